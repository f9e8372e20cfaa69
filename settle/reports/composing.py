"""A pack as a document: which sections it has, and in what order."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import polars as pl

from settle.documents.document import Cell, Document, Section, Story, imprint
from settle.documents.glossary import explained
from settle.documents.pack import Pack, PackPart
from settle.reports.gathering import parts_for
from settle.reports.inputs import InForce
from settle.reports.lines import Workings
from settle.reports.periods import PAGE, months_first
from settle.reports.sections.changes import changes_section
from settle.reports.sections.findings import findings_section
from settle.reports.sections.headlines import headlines
from settle.reports.sections.sources import inputs_section, rules_section
from settle.reports.sections.statements import periods_section, statements_section
from settle.statements.periods import Period


@dataclass(frozen=True)
class Support:
    """What a pack's results rest on. `run` is the row of `runs` as of which it is written, if there is one."""

    run: Any
    lines: Sequence[Workings]
    factors: Sequence[Workings]
    parameters: Sequence[InForce]
    files: Sequence[Any]
    citations: pl.DataFrame
    # What a page carries of the lines and citations, once one has been written. A front page carries the same.
    packed: list[dict[str, str]] = field(default_factory=list)

    @property
    def line_count(self) -> int:
        return sum(len(each.frame) for each in self.lines)


def compose(pack: Pack, support: Support, all_periods: Sequence[Period] | None = None) -> Document:
    """A front page lists `all_periods`, and any other links back to it."""
    parts = parts_for(pack.periods)
    leading = _of_areas(pack, [part for part in parts if part.place < 0])
    sections = [
        *(*leading, changes_section(pack), statements_section(pack), findings_section(pack)),
        *_of_areas(pack, [part for part in parts if part.place >= 0]),
        *(rules_section(pack, support.lines, support.parameters), inputs_section(support.files)),
        periods_section(pack, all_periods or ()),
    ]
    shortfalls = [block.summary for each in leading for block in each.blocks if isinstance(block, Story)]
    trail = [Cell(f"Front page of {pack.qse}", link=f"../{PAGE}"), Cell("All periods", link=f"../{PAGE}#periods")]
    document = Document(
        "Settlement audit report",
        pack.qse,
        _subtitle(pack.periods),
        imprint(support.run),
        headlines(pack, parts, shortfalls, all_periods or ()),
        [each for each in sections if each.blocks],
        trail=trail * (all_periods is None),
    )
    return explained(document, [term for part in parts for term in part.terms(pack)])


def _of_areas(pack: Pack, parts: Sequence[PackPart]) -> list[Section]:
    by_anchor: dict[str, Section] = {}
    for each in (part.section(pack) for part in parts if part.section):
        earlier = by_anchor.get(each.anchor)
        by_anchor[each.anchor] = replace(earlier, blocks=[*earlier.blocks, *each.blocks]) if earlier else each
    return list(by_anchor.values())


def _subtitle(periods: Sequence[Period]) -> str:
    if len(periods) == 1:
        return periods[0].full_title
    return " · ".join(period.short_title for period in months_first(periods))
