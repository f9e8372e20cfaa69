"""What must be said beside an offer."""

from collections.abc import Iterator, Sequence

import numpy as np

from settle.common.wording import counted, percent, some_of
from settle.customers.offers.loads import Load, Request
from settle.programs.capacity.replay.history import History

_THIN_DAYS = 28
_FALLEN = 0.75
_NOTABLE_GAPS = 0.01


def basis(history: History) -> str:
    return {len(history.own_days): "season", 0: "all"}.get(history.in_season, "mixed")


def cautions(request: Request, load: Load, history: History) -> Iterator[str]:
    if not load.has_terms and request.can_shed_mw is None:
        yield "No site says what it can shed, so all of its load above the base load is taken to come off."
    if load.without_terms:
        yield f"{_sites(load.without_terms)} without terms: taken to shed nothing."
    if load.leaving:
        yield f"{_sites(load.leaving)} leaving during the term: left out."
    if history.unread:
        yield f"{_sites(history.unread)} with too little history: left out."
    if load.lapsed:
        yield "Its enrollments end before the term, so its last sites were used. Renew them before you bid."
    if (days := min(history.own_days.values())) < _THIN_DAYS:
        yield f"A site has only {counted(days, 'day')} of history, so the risk is understated."
    if (gaps := float(np.isnan(history.load_mw).mean())) >= _NOTABLE_GAPS:
        yield f"{percent(gaps)} of its intervals lack a site's reading and count against it. Load them if you can."
    if 0 <= history.latest_mw < _FALLEN * (replayed := float(np.nan_to_num(history.load_mw).mean())):
        share = percent(history.latest_mw / replayed)
        yield f"Its load in the latest four weeks is {share} of that replayed. Check that it will come back."


def _sites(esi_ids: Sequence[str]) -> str:
    return f"{counted(len(esi_ids), 'site')} ({some_of(sorted(esi_ids))})"
