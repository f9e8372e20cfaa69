"""The days and hours of the time periods that a pack names."""

from collections.abc import Iterator

from settle.common.clock import STANDARD_TIME_PERIODS, TimePeriod
from settle.common.wording import days_and_hours, time_period_name
from settle.documents.document import Term
from settle.documents.pack import Pack, PackPart
from settle.programs.capacity.kind import CAPACITY


def _terms(pack: Pack) -> Iterator[Term]:
    for row in pack["time_periods"]:
        # A user's name may be a common word, such as peak, which the page would explain wherever it stands.
        name = time_period_name(row.time_period)
        name = name[0].upper() + name[1:] if row.time_period in STANDARD_TIME_PERIODS else f"Time period {name}"
        yield Term(name, f"{days_and_hours(TimePeriod(row.business_days, row.other_days))}.", row.time_period)


PARTS = (PackPart(10, CAPACITY, queries=("time_periods",), terms=_terms),)
