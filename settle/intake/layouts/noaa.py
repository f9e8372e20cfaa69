"""NOAA's weather: GHCNh, Global Hourly and ISD-lite, all in UTC and °C, and Local Climatological Data."""

import re
from datetime import UTC, timedelta, timezone, tzinfo

import polars as pl

from settle.intake.distinct import categorical
from settle.intake.grids import Grid, all_rows
from settle.intake.instants import standard_time, zone_of
from settle.intake.layouts.layout import Layout
from settle.intake.layouts.observations import DEGREES, Source, has_time_parts, observations, read_source, without
from settle.intake.layouts.time_columns import TimeColumn, zone_of_file
from settle.intake.numbers import with_numbers
from settle.intake.reading import LINE, Reading, Rows
from settle.intake.sheet import Sheet
from settle.intake.wording import quoted

# Signed tenths of °C, and then a quality code.
ISD_VALUE = r"^([+-]\d{4}),([0-9A-Z])$"
_ISD_LITE = r"^(\d{4}) +(\d\d?) +(\d\d?) +(\d\d?) +(-?\d+) +(-?\d+)(?: +-?\d+){6}$"
_GHCN_STATION = r"[A-Z]{2}[A-Z\d]{9}"
# ISD's codes for an erroneous value. Any letter but its A, C, I, M, P, R and U names a check of GHCNh's that failed.
_ERRONEOUS = r"^[37](\.0)?$|[a-zBD-HJ-LNOQSTV-Z]"


def _universal(sheet: Sheet, time: TimeColumn | None) -> tzinfo:
    """The format is in UTC, so --timezone has no say. Someone who has converted the times must say so in the file."""
    if sheet.reading.options.timezone:
        sheet.reading.note("--timezone not used, as the format has its own")
    return (time and zone_of_file(sheet, time)) or UTC


def _without_erroneous(cells: pl.DataFrame, reading: Reading) -> pl.DataFrame:
    for name in DEGREES:
        if {name, f"{name}_code"} <= set(cells.columns):
            failed = pl.col(f"{name}_code").cast(pl.String).str.contains(_ERRONEOUS)
            cells = without(cells, name, failed, "that NOAA marks as erroneous", reading)
    return cells


def is_ghcnh(sheet: Sheet) -> bool:
    if not sheet.has("temperature") or not (sheet.has("date") or has_time_parts(sheet)):
        return False
    coded = any(re.fullmatch("temperature(quality|measurement|source)code", name) for name in sheet.names)
    stations = sheet.values(sheet.find("station", "stationid"))
    return coded or (bool(stations) and all(re.fullmatch(r"[A-Z]{3}[A-Z\d]{4}\d{4}", each) for each in stations))


def _read_ghcnh(sheet: Sheet) -> list[Rows]:
    """A year's file and the data service have DATE. A station's whole record has a column for each part of the time."""
    time = None if (place := sheet.find("date")) is None else TimeColumn(place)
    places = (sheet.find("temperature") or 0, sheet.find("dewpointtemperature"))
    codes = {
        "temp_f_code": sheet.find("temperaturequalitycode"),
        "dew_point_f_code": sheet.find("dewpointtemperaturequalitycode"),
    }
    zone = _universal(sheet, time)
    return read_source(sheet, Source("NOAA GHCNh", time, *places, "c", zone, marks=codes, decode=_without_erroneous))


def _is_global_hourly(sheet: Sheet) -> bool:
    coded = any(re.match(ISD_VALUE, value) for value in sheet.values(sheet.find("tmp")))
    return coded or sheet.has("wnd", "qualitycontrol")


def _read_global_hourly(sheet: Sheet) -> list[Rows]:
    time, places = TimeColumn(sheet.find("date") or 0), (sheet.find("tmp") or 0, sheet.find("dew"))
    return read_source(sheet, Source("NOAA Global Hourly", time, *places, "c", _universal(sheet, time), decode=_tenths))


def _tenths(cells: pl.DataFrame, reading: Reading) -> pl.DataFrame:
    for name in (name for name in DEGREES if name in cells.columns):
        text = pl.col(name).cast(pl.String).str.strip_chars(" '").replace("", None)
        reading.flag(
            cells.select(LINE, text=text).filter(~pl.col("text").str.contains(ISD_VALUE)),
            lambda row: f"{quoted(row['text'])} is not tenths of a degree and a quality code, such as +0050,5",
            "Download the file again, and do not save it from a spreadsheet",
        )
        tenths, code = (text.str.extract(ISD_VALUE, group) for group in (1, 2))
        cells = cells.with_columns((tenths.replace("+9999", None) + "e-1").alias(name), code.alias(f"{name}_code"))
    return _without_erroneous(cells, reading)


def _read_lcd(sheet: Sheet) -> list[Rows]:
    """Local standard time all year. Version 1 is in °F and version 2 in °C, under the same column names."""
    temperature, time = sheet.find("hourlydrybulbtemperature", "hourlydrybulbtempf") or 0, sheet.find("date") or 0
    station = next(iter(sheet.values(sheet.find("station") or 0)), "")
    pressure = next(iter(sheet.values(sheet.find("hourlystationpressure", "hourlyaltimetersetting"))), "")
    first = re.fullmatch(r"[\dA]\d{9,10}|WBAN:\d+|\d\.\d+E\+10", station) or re.match(r"[23]\d([.,]|$)", pressure)
    second = re.fullmatch(_GHCN_STATION, station) or re.match(r"\d{3}", pressure)
    unit = "f" if sheet.has("hourlydrybulbtempf") or (first and not second) else "c" if second and not first else None
    form = {"f": "NOAA LCD, version 1", "c": "NOAA LCD, version 2"}.get(unit or "", "NOAA LCD")
    zone = _zone_of_reports(sheet, time) or standard_time(zone_of(sheet.reading))
    dew_point = sheet.find("hourlydewpointtemperature", "hourlydewpointtempf")
    return read_source(sheet, Source(form, TimeColumn(time), temperature, dew_point, unit, zone, decode=_unmarked))


def _unmarked(cells: pl.DataFrame, _: Reading) -> pl.DataFrame:
    """s marks a suspect value, and V a variable one."""
    present = [name for name in DEGREES if name in cells.columns]
    return cells.with_columns(pl.col(present).cast(pl.String).str.replace(r"(\d)[sV]+$", "$1"))


def _zone_of_reports(sheet: Sheet, time: int) -> tzinfo | None:
    """The remarks quote each METAR, with its time in UTC."""
    remarks = sheet.find("rem")
    for record in sheet.sample if remarks is not None else ():
        local = re.search(r"[T ](\d\d?):(\d\d)(:00)?$", record.cell(time))
        report = re.search(r"(?:METAR|SPECI) \w{4} \d\d(\d\d)(\d\d)Z", record.cell(remarks or 0))
        if local and report and local[2] == report[2] and 4 <= (behind := (int(report[1]) - int(local[1])) % 24) <= 11:
            return timezone(timedelta(hours=-behind))
    return None


def read_isd_lite(grid: Grid, reading: Reading) -> list[Rows] | None:
    """No header: year, month, day and hour in UTC, and then temperature and dew point in tenths of °C."""
    first = next((record for record in grid.head if record.filled), None)
    if not first or not re.match(_ISD_LITE, " ".join(first.filled)):
        return None
    fields = {str(index): index for index in range(len(first.cells))}
    text = pl.concat_str(pl.col(fields), separator=" ", ignore_nulls=True).str.strip_chars()
    lines = all_rows(grid, 0, fields).select(LINE, text=text).filter(pl.col("text") != "")
    parts = pl.col("text").str.extract_groups(_ISD_LITE).struct
    cells = lines.with_columns(
        when=pl.format("{}-{}-{} {}:00Z", *(parts[index] for index in range(4))),
        **{name: parts[4 + index].replace("-9999", None) + "e-1" for index, name in enumerate(DEGREES)},
    )
    cause = "{} is not twelve whole numbers"
    reading.flag(
        cells.filter(pl.col("when").is_null()), lambda row: cause.format(quoted(row["text"])), "Fetch it again"
    )
    cells = with_numbers(cells.with_columns(categorical(cells["when"])), dict.fromkeys(DEGREES, "degrees"), reading)
    named = re.search(r"(\d{6}-\d{5})-\d{4}[^/]*$", reading.file)
    source = Source("NOAA ISD-lite", None, 4, 5, "c", UTC, station=named and named[1])
    return observations(cells.drop("text"), source, dict.fromkeys(DEGREES, "c"), reading)


LAYOUTS = (
    Layout("NOAA LCD", _read_lcd, ("hourlydrybulbtemp(erature|f)", "date"), telling=None),
    Layout("NOAA GHCNh", _read_ghcnh, fits=is_ghcnh, telling=None),
    Layout("NOAA Global Hourly", _read_global_hourly, ("date", "tmp"), fits=_is_global_hourly, telling=None),
)
