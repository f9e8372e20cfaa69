"""`settle.toml`. To add a section, declare a `Schema` and give `Settings` a field of it, with a default."""

import re
import sys
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Any, Literal

import msgspec
from msgspec import Meta

from settle.common.clock import STANDARD_TIME_PERIODS, Calendar, Hours, TimePeriod
from settle.common.decoding import read_text
from settle.common.errors import Problem, Refused, nearest
from settle.common.schemas import Document, Place, Schema, shown
from settle.rulebook import Parameter, Rulebook, Value, as_value, standard_rulebook
from settle.settings.file_options import OPTION_NAMES, faults

SETTINGS_FILE = "settle.toml"
_CLOCK_SPAN = re.compile(r"(\d\d?):(00|15|30|45) *- *(\d\d?):(00|15|30|45)")

_Day = Annotated[date, Meta(description="a date, such as 2026-01-01")]
_Duration = Annotated[float, Meta(ge=0, le=sys.float_info.max, description="a number of at least 0")]
_ClassPath = Annotated[str, Meta(pattern=r"\A[\w.]+:\w+\Z", description='a class, as "package.module:Class"')]
_Account = Annotated[str, Meta(pattern=r"\S", description='a name or number in quotes, such as "4000"')]
_ClockSpans = Annotated[str | tuple[str, ...], Meta(description='hours in quotes, such as ["13:00-16:00"]')]


class Machine(Schema, frozen=True):
    """Limits and housekeeping. None of these changes a result."""

    memory_gb: Annotated[float, Meta(ge=0.25, le=sys.float_info.max, description="a number of at least 0.25")] = 3
    threads: Annotated[int, Meta(ge=1, description="a whole number of at least 1")] | None = None
    keep_replaced_parts_hours: _Duration = 168
    refresh_reports: bool = True
    inbox_quiet_seconds: _Duration = 1


class Notify(Schema, frozen=True):
    """A command that is given a run's summary when something is new."""

    command: Annotated[str | tuple[str, ...], Meta(description='a command, such as ["mail", "ops"]')] = ()
    format: Literal["text", "json"] = "text"
    timeout_seconds: Annotated[float, Meta(gt=0, le=86400, description="a number of seconds, up to a day")] = 60


class Fetch(Schema, frozen=True):
    """Downloads. The account and the addresses are in the environment, never here."""

    before_run: bool = False
    attempts: Annotated[int, Meta(ge=1, le=20, description="a whole number from 1 to 20")] = 5
    first_wait_seconds: _Duration = 1
    timeout_seconds: Annotated[float, Meta(gt=0, le=3600, description="a number above 0, up to 3600")] = 120
    requests_per_minute: Annotated[int, Meta(ge=1, le=10**6, description="a whole number of at least 1")] = 30
    stations: Mapping[str, str] = {}


class Aggregator(Schema, frozen=True):
    """Who customers' statements are from."""

    name: str = ""
    logo: Annotated[str, Meta(description='a PNG, JPEG or SVG file, such as "logo.png"')] = ""
    contact: str = ""


class Ledger(Schema, frozen=True):
    """The accounts of the journal."""

    accrued_revenue: _Account = "Accrued revenue"
    settled_revenue: _Account = "Receivable from ERCOT"
    accrued_payables: _Account = "Accrued customer payments"
    customer_payables: _Account = "Customer payables"
    margin: _Account = "Margin"
    suspense: _Account = "Suspense"


@dataclass(frozen=True)
class Settings:
    """Each field after `calendar` is the section of its name."""

    text: str = ""
    rulebook: Rulebook = field(default_factory=standard_rulebook)
    calendar: Calendar = field(default_factory=Calendar)
    machine: Machine = field(default_factory=Machine)
    notify: Notify = field(default_factory=Notify)
    baseline_methods: dict[str, _ClassPath] = field(default_factory=dict)
    files: Annotated[tuple[dict[str, Any], ...], Meta(description="each entry under [[files]]")] = ()
    fetch: Fetch = field(default_factory=Fetch)
    aggregator: Aggregator = field(default_factory=Aggregator)
    ledger: Ledger = field(default_factory=Ledger)

    @property
    def own_names(self) -> dict[str, tuple[str, ...]]:
        """What the workspace adds to each column's vocabulary, by section."""
        return {"baseline_methods": tuple(self.baseline_methods), "time_periods": tuple(self.calendar.time_periods)}


class _Rules(Schema, frozen=True):
    """The sections that the rulebook and the calendar are made from."""

    parameters: Mapping[str, Any] = {}
    holidays: Mapping[str, tuple[_Day, ...]] = {}
    time_periods: Mapping[str, dict[Literal["business_days", "other_days"], _ClockSpans]] = {}


class _DatedValue(Schema, frozen=True):
    first_day: _Day = msgspec.field(name="from")
    value: Any = None


_SECTIONS = {section.name: section.type for section in fields(Settings)[3:]}
_File: Any = msgspec.defstruct("_File", [(name, kind, None) for name, kind in _SECTIONS.items()], bases=(_Rules,))


def read_settings(root: Path) -> Settings:
    file = root / SETTINGS_FILE
    return parse_settings(read_text(file)) if file.exists() else Settings()


def parse_settings(text: str, rulebook: Rulebook | None = None) -> Settings:
    try:
        document = Document(tomllib.loads(text, parse_float=Decimal), SETTINGS_FILE, text, is_toml=True)
    except tomllib.TOMLDecodeError as error:
        line = re.search(r"line (\d+)", str(error))
        problem = Problem(f"This is not valid TOML: {error}", "Correct it", SETTINGS_FILE, line and int(line[1]))
        raise Refused(problem) from None
    given, top = document.read(_File)
    rulebook = rulebook or standard_rulebook()
    overrides = _overrides(given.parameters, rulebook, top / "parameters")
    calendar = _calendar(given, top)
    for index, entry in enumerate(given.files or ()):
        _check_file_options(entry, (top / "files").entry(index))
    document.raise_problems()
    sections = {name: getattr(given, name) for name in _SECTIONS if name in document.content}
    return Settings(text, rulebook.overridden(overrides), calendar, **sections)


def _overrides(given: Mapping[str, Any], rulebook: Rulebook, section: Place) -> dict[str, dict[date, Value]]:
    overrides = {}
    for name, value in given.items():
        place, values = section / name, {date.min: as_value(value)}
        if name not in rulebook.parameters:
            place.report(f"There is no parameter named {name!r}", nearest(name, rulebook.parameters))
            continue
        if isinstance(value, list):
            values = {each.first_day: as_value(each.value) for each in place.read(value, tuple[_DatedValue, ...])}
            if not place.sound:
                continue
            if not value or len(values) < len(value):
                place.refuse("needs one value for each day", "Write [{ from = 2026-01-01, value = 1 }]")
        for each in values.values():
            if wanted := _wanted_instead(rulebook.parameters[name], each):
                place.refuse(f"is {shown(each)}", f"Give {wanted}")
        overrides[name] = values
    return overrides


def _calendar(given: _Rules, top: Place) -> Calendar:
    holidays, periods = {}, dict(STANDARD_TIME_PERIODS)
    for year, days in given.holidays.items():
        if year.isdecimal() and all(day.year == int(year) for day in days):
            holidays[int(year)] = tuple(sorted(days))
        else:
            (top / "holidays" / year).refuse("is not a year with a list of its dates", "Write 2026 = [2026-01-01]")
    for name, spans in given.time_periods.items():
        place = top / "time_periods" / name
        if not spans and place.sound:
            place.refuse("has no hours", "Give it business_days or other_days")
        periods[name] = TimePeriod(**{days: _hours(spans[days], place / days) for days in spans})
    return Calendar(holidays, periods)


def _hours(spans: _ClockSpans, place: Place) -> Hours:
    minutes: list[tuple[int, int]] = []
    for span in [spans] if isinstance(spans, str) else spans:
        match = _CLOCK_SPAN.fullmatch(span.strip())
        start, end = (int(match[1]) * 60 + int(match[2]), int(match[3]) * 60 + int(match[4])) if match else (0, 0)
        if start < end <= 1440 and not any(start < until and since < end for since, until in minutes):
            minutes.append((start, end))
        else:
            remedy = 'Write quarter hours within one day that do not overlap, such as "13:00-16:00"'
            place.refuse(f"has the hours {span!r}, which are not understood", remedy)
    return tuple(sorted(minutes))


def _check_file_options(entry: Mapping[str, Any], place: Place) -> None:
    if not isinstance(entry.get("pattern"), str):
        place.report("Each entry of files needs a pattern", 'Write [[files]], then pattern = "*.csv"')
    for name in entry.keys() - {"pattern", *OPTION_NAMES}:
        (place / name).report(f"There is no file option named {name!r}", nearest(name, ("pattern", *OPTION_NAMES)))
    for name, cause, remedy in faults({name: entry[name] for name in OPTION_NAMES if name in entry}):
        (place / name).report(cause, remedy)


def _wanted_instead(parameter: Parameter, value: Any) -> str | None:
    """What the parameter takes, if this value is not that."""
    standard = parameter.entries[0].value
    if isinstance(standard, bool):
        return None if isinstance(value, bool) else "true or false"
    if parameter.choices:
        return None if value in parameter.choices else f"one of: {', '.join(parameter.choices)}"
    if isinstance(standard, str):
        return None if isinstance(value, str) else "text in quotes"
    low, high = parameter.bounds or (Decimal(-(10**11)), Decimal(10**11))
    fits = isinstance(value, Decimal) and value.is_finite() and low <= value <= high and value == round(value, 6)
    return None if fits else f"a number from {low:,} to {high:,}, of at most six decimals"
