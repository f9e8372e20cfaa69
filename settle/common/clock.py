"""The market clock: operating days, intervals, business days and time periods."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, time, timedelta
from functools import cache
from zoneinfo import ZoneInfo

MARKET_ZONE = "America/Chicago"
CENTRAL = ZoneInfo(MARKET_ZONE)
DAY = timedelta(days=1)
INTERVAL = timedelta(minutes=15)

# Nodal Protocols 2.1 lists the holiday; the year it began is our assumption.
_FIRST_KING_DAY_YEAR = 2022
_FEDERAL_HOLIDAYS = ("New Year's Day", "Memorial Day", "Independence Day", "Labor Day", "Thanksgiving")


def day_start(day: date) -> datetime:
    """The instant an operating day begins, in UTC so that arithmetic on it is in real time."""
    return datetime.combine(day, time(), CENTRAL).astimezone(UTC)


def operating_day(instant: datetime) -> date:
    return instant.astimezone(CENTRAL).date()


def today() -> date:
    return operating_day(datetime.now(UTC))


def interval_starts(day: date) -> list[datetime]:
    """The day's 96 intervals: 92 when clocks go forward, 100 when they go back."""
    start = day_start(day)
    return [start + index * INTERVAL for index in range((day_start(day + DAY) - start) // INTERVAL)]


def days_between(first_day: date, last_day: date) -> Iterator[date]:
    """Each day from the first through the last."""
    return (first_day + offset * DAY for offset in range((last_day - first_day).days + 1))


def month_end(day: date) -> date:
    return (day.replace(day=28) + 4 * DAY).replace(day=1) - DAY


@cache
def standard_holidays(year: int) -> frozenset[date]:
    """ERCOT's holidays as observed: a Saturday's on the Friday before, a Sunday's on the Monday after."""
    from holidays.countries.united_states import UnitedStates

    # The next New Year's Day can be observed on 31 December.
    federal = UnitedStates(years=(year, year + 1), observed=False, language="en_US")
    names = (*_FEDERAL_HOLIDAYS, "Martin Luther King") if year >= _FIRST_KING_DAY_YEAR else _FEDERAL_HOLIDAYS
    days = {_observed(day) for name in names for day in federal.get_named(name, "startswith")}
    days |= {day + DAY for day in federal.get_named("Thanksgiving")}
    eve, christmas = _observed(date(year, 12, 24)), _observed(date(year, 12, 25))
    if eve == christmas:  # one of the two moved onto the other, so it moves on
        eve += DAY if eve.weekday() == 0 else -DAY
    return frozenset(day for day in days | {eve, christmas} if day.year == year)


def _observed(day: date) -> date:
    return day + {5: -1, 6: 1}.get(day.weekday(), 0) * DAY


Hours = tuple[tuple[int, int], ...]


@dataclass(frozen=True)
class TimePeriod:
    """Spans of the wall clock, in minutes after midnight, the end left out."""

    business_days: Hours = ()
    other_days: Hours = ()


def _hours(*spans: tuple[int, int]) -> Hours:
    return tuple((start * 60, end * 60) for start, end in spans)


# From "ERCOT Emergency Interruptible Load Service" (2008) and the ERS request for proposals for December 2026.
STANDARD_TIME_PERIODS = {
    "business": TimePeriod(_hours((8, 20))),
    "non_business": TimePeriod(_hours((0, 8), (20, 24)), _hours((0, 24))),
    "TP1": TimePeriod(_hours((5, 9))),
    "TP2": TimePeriod(_hours((9, 13))),
    "TP3": TimePeriod(_hours((13, 16))),
    "TP4": TimePeriod(_hours((16, 19))),
    "TP5": TimePeriod(_hours((19, 22))),
    "TP6": TimePeriod(other_days=_hours((5, 9))),
    "TP7": TimePeriod(other_days=_hours((15, 21))),
    "TP8": TimePeriod(_hours((0, 5), (22, 24)), _hours((0, 5), (9, 15), (21, 24))),
}
PROGRAM_TIME_PERIODS = {"eils": ("business", "non_business"), "ers": tuple(f"TP{number}" for number in range(1, 9))}


@dataclass(frozen=True)
class Calendar:
    """Business days and time periods, with a workspace's own holidays and definitions."""

    holidays_by_year: Mapping[int, tuple[date, ...]] = field(default_factory=dict)
    time_periods: Mapping[str, TimePeriod] = field(default_factory=lambda: dict(STANDARD_TIME_PERIODS))

    def is_holiday(self, day: date) -> bool:
        own = self.holidays_by_year.get(day.year)
        return day in (standard_holidays(day.year) if own is None else own)

    def is_business_day(self, day: date) -> bool:
        return day.weekday() < 5 and not self.is_holiday(day)

    def business_days_after(self, day: date, through: date) -> int:
        """How many business days follow `day`, up to and including `through`."""
        return sum(map(self.is_business_day, days_between(day + DAY, through)))

    def business_day_from(self, day: date) -> date:
        """The day itself, or the next business day."""
        while not self.is_business_day(day):
            day += DAY
        return day

    def in_time_period(self, name: str, interval_start: datetime) -> bool:
        local = interval_start.astimezone(CENTRAL)
        period = self.time_periods[name]
        spans = period.business_days if self.is_business_day(local.date()) else period.other_days
        return any(start <= local.hour * 60 + local.minute < end for start, end in spans)
