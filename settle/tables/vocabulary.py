"""The names that a text column knows, however people write them. `settle.toml` may add more."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from difflib import get_close_matches

from settle.common.clock import STANDARD_TIME_PERIODS

OwnNames = Mapping[str, Collection[str]]  # by their section of settle.toml
_LEAST_LIKENESS = 0.8


@dataclass(frozen=True, eq=False)
class Vocabulary:
    """`spellings` gives each name's other forms. `section` is where `settle.toml` lists a workspace's own names.

    Letter case, spaces and punctuation never count. A near miss is refused at ingest, unless the names are
    `numbered`. Any other name loads, since `settle.toml` may name it later.
    """

    section: str
    spellings: Mapping[str, tuple[str, ...]]
    numbered: bool = False  # so that TP10 is no misspelling of TP1

    def names(self, own: Collection[str] = ()) -> dict[str, str]:
        """The name for each way to write one. Look up the text itself, then its bare letters and digits."""
        built_in = {_bare(form): name for name, forms in self.spellings.items() for form in (name, *forms)}
        return {_bare(name): name for name in own if _bare(name)} | built_in | {name: name for name in own}

    def meant(self, text: str, own: Collection[str] = ()) -> str:
        """The name that the text stands for; the text itself if there is none."""
        names = self.names(own)
        return names.get(text) or names.get(_bare(text), text)

    def nearly_meant(self, text: str, own: Collection[str] = ()) -> str | None:
        """The name of which the text seems a misspelling. Only built-in names count: one's own come in families."""
        if self.numbered or self.meant(text, own) in (*self.spellings, *own):
            return None
        names = self.names()
        return next((names[form] for form in get_close_matches(_bare(text), names, 1, _LEAST_LIKENESS)), None)


def _bare(text: str) -> str:
    return re.sub(r"[\W_]", "", text.lower())


TIME_PERIOD_NAMES = Vocabulary("time_periods", dict.fromkeys(STANDARD_TIME_PERIODS, ()), numbered=True)
BASELINES = Vocabulary(
    "baseline_methods",
    {
        "regression": ("Regression Model", "Statistical Regression", "Statistical Regression Model"),
        "adaptive": (),
        "middle-8-of-10": (
            *("Middle 8-of-10 Like Days", "Middle 8-of-10 Preceding Like Days"),
            *(
                "Middle 8-of-10 Preceding Like Days Model",
                "Middle Eight of Ten",
                "Mid 8-of-10",
                "Middle 8/10",
                "M8of10",
            ),
        ),
        "nearest-20": ("Nearest-20 Like Days", "Nearest-20 Like Days Model", "Nearest Twenty", "Near 20"),
        "matching-day-pair": ("Matching Day Pair Model", "Matching Day Pairs", "MDP"),
        "meter-before": ("Meter Before/Meter After", "Meter Before and Meter After", "Meter Before/After", "MBMA"),
        "control-group": ("Control Group Model",),
        "10-in-10": ("Ten-in-Ten", "10-of-10"),
        "high-4-of-5": ("Highest 4 of 5", "High Four of Five"),
        "alternate": (
            *("MBL", "Maximum Base Load", "Maximum Base Load (MBL)", "MBL (Alternate)", "Alternate (MBL)"),
            *("Alternate Baseline", "Drop To"),
        ),
        "schedule": (),
        "supplied": (),
    },
)
