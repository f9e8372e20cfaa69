"""A pack as a document: which sections it has, and in what order."""

from collections.abc import Sequence

from settle.reports.document import Document
from settle.reports.gathering import Pack
from settle.reports.periods import CAPACITY, Period
from settle.reports.sections.headlines import headlines
from settle.reports.sections.statements import findings_section, periods_section, statements_section
from settle.reports.wording import day_span
from settle.version import __version__


def compose(pack: Pack, all_periods: Sequence[Period] = ()) -> Document:
    sections = [statements_section(pack), findings_section(pack), periods_section(pack, all_periods)]
    return Document(
        "Settlement audit report",
        pack.qse,
        _subtitle(pack.periods),
        f"Prepared by settle {__version__}. This is no statement of ERCOT's. Times are Central prevailing time.",
        headlines(pack),
        [each for each in sections if each.blocks],
    )


def _subtitle(periods: Sequence[Period]) -> str:
    if len(periods) == 1 and periods[0].kind == CAPACITY:
        return f"{periods[0].title}, {day_span(periods[0].days.first, periods[0].days.last)}"
    ordered = sorted(periods, key=lambda period: period.kind == CAPACITY)
    return " · ".join(period.name if period.kind == CAPACITY else period.title for period in ordered)
