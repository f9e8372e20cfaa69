"""What every weather format shares: from its cells to temperatures in °F at instants."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import tzinfo

import polars as pl

from settle.intake.distinct import categorical, constant
from settle.intake.instants import instants, placed
from settle.intake.layouts.time_columns import TimeColumn
from settle.intake.numbers import MILLION, NO_READING, divided, with_numbers
from settle.intake.reading import LINE, Reading, Rows
from settle.intake.sheet import Sheet, plain
from settle.intake.stamps import Stamps, read_stamps
from settle.intake.wording import quoted
from settle.tables import input_tables

DEGREES = ("temp_f", "dew_point_f")
_UNIT = r"(?:deg(?:rees)?)?(?P<unit>f|c|fahrenheit|celsius|centigrade)?"
TEMPERATURE = re.compile(rf"(?:(air|outdoor|outside|ambient|drybulb)?(temp(erature)?|tmp)(2m|air)?|oat){_UNIT}")
DEW_POINT = re.compile(rf"(?:(dewpoint|dewpt?|dew|dwpt?)(temp(erature)?)?|tempdew)(2m)?{_UNIT}")
STATION_NAMES = ("station", "stationid", "stid", "icao", "stationname")
_MISSING = (*NO_READING, "-9999", "-999", "9999", "999.9", "9999.9", "-99.9", "-9999.0", "-999.0", "-999.9", "t")
_PARTS = ("year", "month", "day", "hour", "minute")
_MOST_REPORTS_IN_A_MINUTE = 4


@dataclass(frozen=True)
class Source:
    """Where a sheet has its observations. With no `time`, that is in columns of year, month, day, hour and minute."""

    format: str
    time: TimeColumn | None
    temperature: int
    dew_point: int | None
    unit: str | None
    zone: tzinfo
    # Whether the source is known to make two reports in one minute.
    averaged: bool = True
    # The station of a file that has no column for it.
    station: str | None = None
    # More columns, and what makes plain numbers of the cells with their help.
    marks: Mapping[str, int | None] = field(default_factory=dict)
    decode: Callable[[pl.DataFrame, Reading], pl.DataFrame] | None = None


def place_of(sheet: Sheet, pattern: re.Pattern[str]) -> int | None:
    return next((index for index, name in enumerate(sheet.names) if pattern.fullmatch(name)), None)


def has_time_parts(sheet: Sheet) -> bool:
    return all(map(sheet.has, _PARTS[:4]))


def unit_of(sheet: Sheet, place: int) -> str | None:
    """The unit in a column's name, or in the row of units under it."""
    title = plain(sheet.title(place))
    if named := TEMPERATURE.fullmatch(title) or DEW_POINT.fullmatch(title):
        return named["unit"] and named["unit"][0]
    return unit_in(sheet.title(place))


def unit_in(text: str) -> str | None:
    found = re.search(r"(?i)(?:^|[\W_]|deg|temp)([fc])\W*$|(f)ahrenheit|(c)elsius|°\s?([fc])\b", text)
    return next(filter(None, found.groups())).lower() if found else None


def given_unit(reading: Reading) -> str | None:
    return reading.options.unit if reading.options.unit in ("f", "c") else None


def read_source(sheet: Sheet, source: Source) -> list[Rows]:
    reading = sheet.reading
    if not (unit := source.unit or given_unit(reading)):
        cause = f"Nothing says whether {sheet.header[source.temperature]} is in °F or °C"
        reading.refuse(cause, "Give --unit f or --unit c", sheet.line)
    numbers = {n: at for n, at in zip(DEGREES, (source.temperature, source.dew_point), strict=True) if at is not None}
    places = {"station": sheet.find(*STATION_NAMES), **source.marks, **numbers}
    if source.time:
        cells = sheet.cells({"when": source.time.place, "clock": source.time.clock} | places, numbers, "when", ["when"])
    else:
        cells = _with_time(
            sheet.cells({name: sheet.find(name) for name in _PARTS} | places, numbers, "year", _PARTS[:4])
        )
    if source.decode:
        cells = source.decode(cells, reading)
    cells = cells.with_columns(
        pl.col(name).replace(_MISSING, None) for name in numbers if cells[name].dtype == pl.String
    )
    cells = with_numbers(cells, {name: sheet.title(at) for name, at in numbers.items()}, reading, _MISSING)
    cells = cells.with_columns(pl.when(pl.col(name) != -9999 * MILLION).then(name).alias(name) for name in numbers)
    return observations(cells, source, {name: unit_of(sheet, at) or unit for name, at in numbers.items()}, reading)


def _with_time(cells: pl.DataFrame) -> pl.DataFrame:
    parts = (pl.col(name).cast(pl.String) if name in cells.columns else pl.lit("0") for name in _PARTS)
    when = pl.format(
        "{}-{}-{} {}:{}", *(part.str.replace(r"[.,]0+$", "").fill_null("?").str.zfill(2) for part in parts)
    )
    return cells.with_columns(categorical(cells.select(when=when).to_series()))


def without(cells: pl.DataFrame, name: str, unusable: pl.Expr, why: str, reading: Reading) -> pl.DataFrame:
    """Blank the values of a column that the file itself disowns."""
    unusable = unusable.fill_null(False) & pl.col(name).is_not_null()
    noun = "temperature" if name == DEGREES[0] else "dew point"
    reading.tally(cells.select(unusable.sum()).item(), noun, f"left out {{}} {why}")
    return cells.with_columns(pl.when(~unusable).then(name).alias(name))


def observations(cells: pl.DataFrame, source: Source, units: dict[str, str], reading: Reading) -> list[Rows]:
    """`cells` has `when`, and millionths of a degree in these `units`."""
    dew_unit = units.get("dew_point_f", units["temp_f"])
    reading.note(f"°{units['temp_f'].upper()}" + f", dew point in °{dew_unit.upper()}" * (dew_unit != units["temp_f"]))
    cells = _with_station(cells, source, reading)
    stamps = read_stamps(cells, reading, "when", "The time", "clock" if "clock" in cells.columns else None, series=True)
    _require_times_of_day(stamps, cells, reading)
    unread = pl.col("temp_f").is_null()
    observed = instants(placed(stamps, source.zone), cells, reading, source.zone, ["station"], unread)
    in_fahrenheit = [
        (divided(pl.col(name) * 9, 5) + 32 * MILLION if unit == "c" else pl.col(name)).alias(name)
        for name, unit in units.items()
    ]
    rows = cells.select(LINE, "station", *in_fahrenheit, observed_at=observed).drop_nulls("temp_f")
    reading.tally(len(cells) - len(rows), "row", "left out {} without a temperature")
    if source.averaged:
        means = (pl.when(pl.count(name) > 0).then(divided(pl.sum(name), pl.count(name))).alias(name) for name in units)
        timed = rows.drop_nulls("observed_at")
        once = timed.group_by("station", "observed_at", maintain_order=True).agg(pl.min(LINE), *means)
        reading.tally(len(timed) - len(once), "report", "{} averaged with another of the same minute")
        rows = pl.concat([once.select(rows.columns), rows.filter(pl.col("observed_at").is_null())])
    return [Rows(input_tables()["weather"], rows, source.format)]


def _with_station(cells: pl.DataFrame, source: Source, reading: Reading) -> pl.DataFrame:
    given = reading.options.station
    if "station" in cells.columns and (not given or cells.drop_nulls(["station", "temp_f"])["station"].n_unique() > 1):
        if given:
            reading.note("--station not used, as the file has several")
        return cells
    if not (station := given or source.station):
        reading.refuse("The file does not say which station it is of", "Give --station")
    return cells.with_columns(station=constant(station, len(cells)))


def _require_times_of_day(stamps: Stamps, cells: pl.DataFrame, reading: Reading) -> None:
    """A spreadsheet that shows only dates saves only dates, and a day's reports would be averaged into its midnight."""
    times = {name: stamps.spread(pl.col(name)) for name in ("text", "time", "wall")}
    rows = cells.select(LINE, "station", "temp_f", **times).drop_nulls(["temp_f", "wall"])
    midnights = rows.filter(pl.col("time") == 0).with_columns(reports=pl.len().over("station", "wall"))
    is_lost = pl.col("reports") > _MOST_REPORTS_IN_A_MINUTE
    if len(midnights) == len(rows):
        is_lost = (pl.col("reports") > 1) | ~pl.col("text").str.contains(r":|\d{9}|(?i)am")
    if not (lost := midnights.filter(is_lost)).is_empty():
        cause = f"{quoted(lost['text'][0])} has no time of day, so that day's reports cannot be placed in their hours"
        reading.refuse(cause, "Download the file again, and do not save it from a spreadsheet", lost[LINE][0])
