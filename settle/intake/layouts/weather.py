"""Weather: Iowa Mesonet's ASOS, Open-Meteo, Meteostat, the NSRDB, and any file of times and temperatures."""

import re
from dataclasses import replace
from datetime import UTC, timedelta, timezone

import polars as pl

from settle.common.clock import CENTRAL
from settle.intake.distinct import categorical
from settle.intake.grids import Grid
from settle.intake.layouts import noaa
from settle.intake.layouts.layout import Layout
from settle.intake.layouts.observations import (
    DEGREES,
    DEW_POINT,
    TEMPERATURE,
    Source,
    given_unit,
    has_time_parts,
    place_of,
    read_source,
    unit_in,
    unit_of,
    without,
)
from settle.intake.layouts.time_columns import TimeColumn, shapes_of, stated_zone, time_columns
from settle.intake.reading import Reading, Rows
from settle.intake.sheet import Sheet, plain
from settle.intake.stamps import shape_of
from settle.intake.wording import quoted

_METEOSTAT_BULK = (
    *("date", "hour", "temp", "dwpt", "rhum", "prcp", "snow"),
    *("wdir", "wspd", "wpgt", "pres", "tsun", "coco"),
)
_NSRDB = ("source", "latitude", "timezone")
_FORECAST = "(?i)forecast|mosmix|model"


def _read_asos(sheet: Sheet) -> list[Rows]:
    temperature = sheet.find("tmpf", "tmpc") or 0
    time = TimeColumn(next(at for at, name in enumerate(sheet.names) if name.startswith(("valid", "utcvalid"))))
    if not (zone := stated_zone(sheet, time)):
        remedy = "Give the --timezone that was chosen for the download, such as UTC or America/Chicago"
        sheet.reading.refuse("An ASOS file does not state its time zone", remedy, sheet.line)
    unit = sheet.names[temperature][-1]
    dew_point = sheet.find(f"dwp{unit}", "dwpf", "dwpc")
    return read_source(sheet, Source("Iowa Mesonet ASOS", time, temperature, dew_point, unit, zone))


def _read_open_meteo(sheet: Sheet) -> list[Rows] | None:
    """A block of metadata with the one offset of the whole series, and then a block for each kind of series."""
    head, reading = sheet.grid.head, sheet.reading
    if (offset := sheet.find("utcoffsetseconds")) is None or not sheet.sample:
        return None
    blocks = [Sheet.under(sheet.grid, at, reading) for at, row in enumerate(head) if "time" in map(plain, row.cells)]
    if not (series := [block for block in blocks if place_of(block, TEMPERATURE) is not None]):
        reading.refuse("This Open-Meteo file has no series of temperature_2m", "Ask for it among the hourly variables")
    if sheet.has("locationid") and sheet.sample[1:] and sheet.sample[1].cell(0) == "1":
        reading.refuse("This Open-Meteo file is of several places", "Download each on its own, and give --station")
    seconds = sheet.sample[0].cell(offset)
    if not re.fullmatch(r"-?\d{1,5}(\.0)?", seconds) or abs(float(seconds)) > 14 * 3600:
        reading.refuse(f"utc_offset_seconds is {quoted(seconds)}", "Correct it", sheet.sample[0].line)
    block = replace(series[-1], ends_at_header=True)
    temperature, zone = place_of(block, TEMPERATURE) or 0, timezone(timedelta(seconds=float(seconds)))
    unit, time = unit_of(block, temperature), TimeColumn(block.names.index("time"))
    return read_source(block, Source("Open-Meteo", time, temperature, place_of(block, DEW_POINT), unit, zone))


def _is_meteostat(sheet: Sheet) -> bool:
    timed = sheet.has("time") or has_time_parts(sheet) or (sheet.has("date") and sheet.has("hour"))
    own_words = sheet.has("tempsource", "coco") or (sheet.has("rhum") and sheet.has("dwpt", "wspd"))
    return timed and sheet.has("temp") and own_words and not _is_metered(sheet)


def _read_meteostat(sheet: Sheet) -> list[Rows]:
    """UTC and °C, unless whoever exported it chose otherwise, which the file does not show."""
    place = sheet.find("date", "time")
    time = None if place is None else TimeColumn(place, sheet.find("hour", "time") if sheet.has("date") else None)
    places = (sheet.find("temp") or 0, sheet.find("dwpt"))
    zone, unit = stated_zone(sheet, time or _year(sheet)) or UTC, _stated_unit(sheet, places[0])
    source = Source("Meteostat", time, *places, unit or given_unit(sheet.reading) or "c", zone, False, decode=_observed)
    return read_source(sheet, replace(source, marks={f"{DEGREES[0]}_source": sheet.find("tempsource")}))


def _observed(cells: pl.DataFrame, reading: Reading) -> pl.DataFrame:
    """Meteostat fills its holes, and the days to come, from forecasts. Its hours may be bare numbers."""
    if "clock" in cells.columns:
        hours = pl.col("clock").cast(pl.String).str.replace(r"^(\d\d?)(\.0)?$", "$1:00")
        cells = cells.with_columns(categorical(cells.select(hours).to_series()))
    if (origin := f"{DEGREES[0]}_source") not in cells.columns:
        return cells
    return without(cells, DEGREES[0], pl.col(origin).cast(pl.String).str.contains(_FORECAST), "of a forecast", reading)


def read_meteostat_bulk(grid: Grid, reading: Reading) -> list[Rows] | None:
    """The older bulk files have no header: a date, an hour, and eleven figures that may be blank."""
    rows = [record.cells for record in grid.head if record.filled]
    if not rows or len(rows[0]) != len(_METEOSTAT_BULK) or shape_of(rows[0][0]) != "date":
        return None
    whole = (";".join(row[1:]) for row in rows if len(row) == len(rows[0]))
    if not all(re.fullmatch(r"([01]?\d|2[0-3])(;[-\d.,]*){11}", row) for row in whole) or reading.options.esi_id:
        return None
    return _read_meteostat(Sheet(grid, reading, _METEOSTAT_BULK, 0))


def _has_parts(sheet: Sheet) -> bool:
    return has_time_parts(sheet) and place_of(sheet, TEMPERATURE) is not None


def _read_nsrdb(metadata: Sheet) -> list[Rows]:
    """Two rows of metadata come first. Their Time Zone is that of the rows, and Local Time Zone the site's."""
    grid, reading = metadata.grid, metadata.reading
    below = (Sheet.under(grid, at, reading) for at in range(metadata.first, len(grid.head)))
    if not (sheet := next(filter(_has_parts, below), None)):
        cause = "This NSRDB file has no table of Year, Month, Day, Hour and Temperature"
        reading.refuse(cause, "Download it again, with air_temperature among the attributes", metadata.line)
    facts, line = dict(zip(metadata.names, metadata.sample[0].cells, strict=False)), metadata.sample[0].line
    if not re.fullmatch(r"[+-]?(0?\d|1[0-4])([.,]\d+)?", hours := facts.get("timezone", "")):
        reading.refuse(f"Time Zone is {quoted(hours)}", "Give the hours from UTC, such as -6", line)
    if not (unit := unit_in(facts.get("temperatureunits") or "c")):
        reading.refuse(f"Temperature Units is {quoted(facts['temperatureunits'])}", "Ask for °C", line)
    zone = timezone(timedelta(hours=float(hours.replace(",", "."))))
    places = (place_of(sheet, TEMPERATURE) or 0, place_of(sheet, DEW_POINT))
    return read_source(sheet, Source("NSRDB", None, *places, unit, zone, False, facts.get("locationid")))


def _is_in_parts(sheet: Sheet) -> bool:
    if not _has_parts(sheet) or any(set(_NSRDB) <= set(map(plain, row.cells)) for row in sheet.preamble):
        return False
    return not (noaa.is_ghcnh(sheet) or _is_meteostat(sheet) or _is_metered(sheet) or sheet.has("observedat"))


def _read_in_parts(sheet: Sheet) -> list[Rows]:
    source = _in_columns(sheet, None)
    if not sheet.has("ghi", "dni", "dhi"):
        return read_source(sheet, source)
    if not stated_zone(sheet, _year(sheet)):
        remedy = "Load the file as it was downloaded, or give --timezone UTC, or -06:00 for standard time"
        sheet.reading.refuse("This NSRDB file has lost the two rows that state its time zone", remedy, sheet.line)
    return read_source(sheet, replace(source, format="NSRDB", unit=source.unit or given_unit(sheet.reading) or "c"))


def read_weather_columns(sheet: Sheet) -> list[Rows] | None:
    if place_of(sheet, TEMPERATURE) is None or _is_metered(sheet):
        return None
    times = time_columns(sheet, shapes_of(sheet))
    return read_source(sheet, _in_columns(sheet, next(iter(times.values())))) if times else None


def has_own_dew_point(sheet: Sheet) -> bool:
    """Whether settle's own layout comes with a dew point under another name, such as dew_point_c."""
    return not sheet.has("dewpointf") and place_of(sheet, DEW_POINT) is not None


def _in_columns(sheet: Sheet, time: TimeColumn | None) -> Source:
    temperature = place_of(sheet, TEMPERATURE) or 0
    for value in filter(re.compile(noaa.ISD_VALUE).match, sheet.values(temperature)):
        cause = f"{quoted(value)} is written as in NOAA's Global Hourly, but the columns are not that format's"
        sheet.reading.refuse(cause, "Name them DATE, TMP and DEW, with the times in UTC", sheet.line)
    unit, zone = _stated_unit(sheet, temperature), stated_zone(sheet, time or _year(sheet)) or CENTRAL
    return Source("weather in columns", time, temperature, place_of(sheet, DEW_POINT), unit, zone, False)


def _stated_unit(sheet: Sheet, temperature: int) -> str | None:
    """In the column's title; else in a column of units or the lines above, if those name only one."""
    if unit := unit_of(sheet, temperature):
        return unit
    said = sheet.values(sheet.find("unit", "units", "tempunit", "temperatureunit", "temperatureunits"))
    units = set(filter(None, map(unit_in, said)))
    if len(units) > 1:
        sheet.reading.refuse("The rows are in both °F and °C", "Split the file by unit", sheet.line)
    worded = (
        cell for record in sheet.preamble for cell in record.filled if re.search("(?i)°|deg|unit|cels|fahr", cell)
    )
    units = units or set(filter(None, map(unit_in, worded)))
    return units.pop() if len(units) == 1 else None


def _year(sheet: Sheet) -> TimeColumn:
    return TimeColumn(sheet.find("year") or 0)


def _is_metered(sheet: Sheet) -> bool:
    """A meter's export may have a column of temperatures beside its readings."""
    options = sheet.reading.options
    has_readings = any(re.search("kwh?|usage|esiid", name) for name in sheet.names)
    return bool(options.esi_id) or (has_readings and not options.station)


LAYOUTS = (
    *noaa.LAYOUTS,
    Layout("Iowa Mesonet ASOS", _read_asos, ("tmp[fc]", "(utc)?valid.*"), telling=None),
    Layout("Open-Meteo", _read_open_meteo, ("utcoffsetseconds",), telling=None),
    Layout("NSRDB", _read_nsrdb, _NSRDB, telling=None),
    Layout("Meteostat", _read_meteostat, fits=_is_meteostat, telling=None),
    Layout("weather by year, month, day and hour", _read_in_parts, fits=_is_in_parts, telling=None),
)
HEADLESS = (noaa.read_isd_lite, read_meteostat_bulk)
