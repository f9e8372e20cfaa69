"""ERCOT's reports of its whole load, and its workbook of the four coincident peaks."""

import re
from calendar import monthrange
from datetime import datetime

import polars as pl

from settle.common.clock import CENTRAL, INTERVAL
from settle.intake.distinct import categorical
from settle.intake.grids import all_rows
from settle.intake.hours import hour_ending_stamps
from settle.intake.instants import instants, placed
from settle.intake.layouts.ercot_times import report, report_rows
from settle.intake.layouts.layout import Layout, any_of
from settle.intake.numbers import with_numbers, without_blanks
from settle.intake.reading import LINE, UTC_TIME, Rows
from settle.intake.sheet import Sheet
from settle.intake.wording import quoted
from settle.tables import input_tables

_HOUR_ENDING = ("hourending", "hourend")
_DAY_AND_HOUR = r"^(?<day>\d\d?/\d\d?/\d{4}) +(?<hour>(?:0?[1-9]|1\d|2[0-4]):00(?::00)?(?: ?DST)?)$"
_DATE_CELLS = ("%Y-%m-%d %H:%M:%S%.f", "%Y-%m-%dT%H:%M:%S%.f", "%Y-%m-%d %H:%M", "%m/%d/%Y %H:%M", "%Y-%m-%d")
_MONTHS = {"june": 6, "july": 7, "august": 8, "september": 9}
_PEAK_END = re.compile(r"(\d\d?)/(\d\d?)/(\d{4})\s+(\d\d?):(\d\d)")


def _hourly(sheet: Sheet, rows: pl.DataFrame, form: str) -> list[Rows]:
    rows = without_blanks(rows, "load_mw", sheet.reading).with_columns(minutes=pl.lit(60, pl.Int64))
    return [Rows(input_tables()["system_load"], rows, form)]


def _daily_report(sheet: Sheet) -> list[Rows]:
    rows = report_rows(sheet, "interval_start", {}, {"load_mw": sheet.find("total")})
    return _hourly(sheet, rows, "ERCOT NP6-346" if sheet.has("houston") else "ERCOT NP6-345")


def _native_load(sheet: Sheet) -> list[Rows]:
    reading, when = sheet.reading, sheet.find(*_HOUR_ENDING)
    cells = sheet.cells({"when": when, "load_mw": sheet.find("ercot")}, ["load_mw"], "when", ["when"])
    cells = without_blanks(with_numbers(cells, {"load_mw": "ERCOT"}, reading), "load_mw", reading)
    cells = cells.with_columns(map(categorical, _days_and_hours(cells["when"].cast(pl.String))))
    stamps = hour_ending_stamps(cells, reading, "day", sheet.header[when or 0], CENTRAL, "mdy")
    starts = instants(placed(stamps, CENTRAL), cells, reading, CENTRAL, [])
    return _hourly(sheet, cells.select(LINE, "load_mw", interval_start=starts), "ERCOT Native Load")


def _days_and_hours(texts: pl.Series) -> list[pl.Series]:
    """Most are text that runs to 24:00. A date cell can be off by a moment, and its midnight ends the day before."""
    text = pl.col(texts.name)
    end = pl.coalesce(text.str.to_datetime(form, time_unit="us", strict=False) for form in _DATE_CELLS).dt.round("1m")
    start = pl.when(end.dt.minute() == 0).then(end - pl.duration(hours=1))
    written = text.str.extract_groups(_DAY_AND_HOUR).struct
    return (
        texts.to_frame()
        .select(
            day=pl.coalesce(written["day"], start.dt.strftime("%m/%d/%Y"), text),
            hour=pl.coalesce(written["hour"], (start.dt.hour() + 1).cast(pl.String), pl.lit("?")),
        )
        .get_columns()
    )


def _peak_columns(sheet: Sheet) -> dict[int, int]:
    """The place of each month's column, whose title has the end of its peak interval."""
    titled = ((month, at) for name, month in _MONTHS.items() for at, title in enumerate(sheet.names) if name in title)
    return {month: at for month, at in titled if _PEAK_END.search(sheet.header[at])}


def _coincident_peaks(sheet: Sheet) -> list[Rows]:
    """The rows are the utilities' loads. Only their total is used, if it is in MW."""
    columns = _peak_columns(sheet)
    starts = [_peak_start(sheet, month, sheet.header[at]) for month, at in columns.items()]
    places = {f"column {at}": at for at in range(len(sheet.header))}
    cells = all_rows(sheet.grid, sheet.first, places)
    totals = cells.filter(pl.any_horizontal(pl.col(places).str.contains(r"(?i)^\s*total\s*$")))
    rows = pl.DataFrame({LINE: sheet.line or 0, "peak_start": starts}).cast({"peak_start": UTC_TIME})
    if len(totals) == 1 and not any("kw" in name for name in sheet.names):
        loads = pl.Series("system_mw", [totals[f"column {at}"][0] for at in columns.values()], pl.String)
        rows = with_numbers(rows.with_columns(loads), {"system_mw": "Total"}, sheet.reading)
    sheet.reading.note("each peak moved from the end of its interval to the start")
    return [Rows(input_tables()["coincident_peaks"], rows, "ERCOT NP9-83")]


def _peak_start(sheet: Sheet, month: int, title: str) -> datetime:
    named, day, year, hour, minute = map(int, _PEAK_END.findall(title)[0])
    if named != month or not (year and 0 < day <= monthrange(year, month)[1] and hour < 24 and minute < 60):
        sheet.reading.refuse(f"The title {quoted(title)} has no time in its month", "Correct it", sheet.line)
    return datetime(year, month, day, hour, minute, tzinfo=CENTRAL) - INTERVAL


def _is_actual(sheet: Sheet) -> bool:
    """The forecasts have the same zones, under a delivery date."""
    return sheet.has("operday", "operatingday")


LAYOUTS = (
    report("ERCOT NP6-345", 60, _daily_report, ("total", "coast", "farwest"), "", _is_actual),
    report("ERCOT NP6-346", 60, _daily_report, ("total", "houston", "north", "south", "west"), "", _is_actual),
    Layout("ERCOT Native Load", _native_load, (any_of(*_HOUR_ENDING), "ercot", "coast")),
    Layout("ERCOT NP9-83", _coincident_peaks, fits=lambda sheet: len(_peak_columns(sheet)) == 4, telling=None),
)
