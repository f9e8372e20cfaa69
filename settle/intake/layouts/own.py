"""settle's own layout: a column for each declared one, in any order."""

import re
from collections.abc import Iterable
from difflib import get_close_matches

import polars as pl

from settle.common.clock import CENTRAL
from settle.common.errors import Problem
from settle.intake import remarks
from settle.intake.distinct import per_word
from settle.intake.examples import without_examples
from settle.intake.instants import FLAG_NAMES, REVISION_NAMES, instants, placed, revisions
from settle.intake.layouts import meter_columns, weather
from settle.intake.layouts.layout import Layout
from settle.intake.layouts.time_columns import TimeColumn, shapes_of, stated_zone, time_columns
from settle.intake.numbers import MILLION, NO_READING, NO_VALUE, with_numbers, without_blanks
from settle.intake.reading import LINE, REVISED_AT, Rows
from settle.intake.sheet import Sheet, plain
from settle.intake.stamps import DAY, NO, YES, read_stamps
from settle.intake.units import UNIT_NAMES, contradicts, unit_in
from settle.intake.wording import quoted
from settle.tables import ingested_tables
from settle.tables.declare import Column, Input, Kind

_FIGURES = (Kind.NUMBER, Kind.MONEY, Kind.FLOAT, Kind.COUNT)
_TIMES = (Kind.DAY, Kind.INSTANT, Kind.INTERVAL)
# Of these a blank is a reading that was not taken. Any other blank in a required column is a fault.
_READINGS = {
    "generator_output": "output_kwh",
    "meter": "kwh",
    "weather": "temp_f",
    "supplied_baselines": "baseline_kwh",
    "supplied_resource_baselines": "baseline_kwh",
    "telemetry": "npf_mw",
}
_REPEATED = "repeated"
_PROVENANCE = ("loadid", "sourceline")


def _required(table: Input) -> set[str]:
    """The columns that tell a table's header. A premise may lack a station, but an ESI ID alone tells nothing."""
    return {plain(column.name) for column in table.columns if not column.optional or column.name == "station"}


def fits(sheet: Sheet, table: Input) -> bool:
    """A table that needs no column in particular needs one of its figures."""
    if table.name == "premises" and "esiid" in sheet.names:
        only_its_own = {*sheet.names} <= {*map(plain, table.column_names), *_PROVENANCE, ""}
        # A bare list of ESI IDs would blank all that is known of them, such as their loss factors.
        describes = only_its_own and bool({*sheet.names} - {"esiid", *_PROVENANCE, ""})
        return "station" in sheet.names or describes or sheet.reading.options.table == table.name
    figures = (plain(column.name) for column in table.columns if column.kind in _FIGURES)
    return required.issubset(sheet.names) if (required := _required(table)) else sheet.has(*figures)


def _fitting(sheet: Sheet) -> list[Input]:
    return [table for table in ingested_tables().values() if fits(sheet, table) and not _is_of_readings(sheet, table)]


def _is_of_readings(sheet: Sheet, table: Input) -> bool:
    """Readings that name their station and its place have every column of a registry."""
    if table.name == "weather":  # the reader of any temperatures converts it
        return any(re.fullmatch("dewpoint(deg)?c(elsius)?", name) for name in sheet.names)
    if table.name not in ("stations", "premises"):
        return False
    keys = sheet.values(sheet.find(plain(table.key[0])))
    measured = any(re.search("temp|^tmp", name) for name in sheet.names)
    timed = time_columns(sheet, shapes_of(sheet)) or (measured and sheet.has("date", "hour"))
    return (measured or len(set(keys)) < len(keys)) and bool(timed)


def _read(sheet: Sheet) -> list[Rows]:
    table = _table_of(sheet)
    if table.name == "weather" and weather.has_own_dew_point(sheet) and (found := weather.read_weather_columns(sheet)):
        return found
    return meter_columns.read_own_meter(sheet) if table.name == "meter" else [read_declared(sheet, table)]


# The names of a table's columns are settle's own, so others beside them cast no doubt on which table it is.
LAYOUT = Layout("one of settle's tables", _read, fits=lambda sheet: bool(_fitting(sheet)), telling=None)


def _table_of(sheet: Sheet) -> Input:
    fitting = _fitting(sheet)
    if chosen := [table for table in fitting if table.name == sheet.reading.options.table]:
        return chosen[0]
    if "supplied_baselines" in (table.name for table in fitting):  # a premise's row may name its resource too
        fitting = [table for table in fitting if table.name != "supplied_resource_baselines"]
    whole = [t for t in fitting if all(_required(other) <= set(map(plain, t.column_names)) for other in fitting)]
    if not whole:
        names = [table.name for table in fitting]
        remedy = f"Give --table {' or --table '.join(names)}"
        sheet.reading.refuse(f"The header fits more than one table: {', '.join(names)}", remedy, sheet.line)
    return max(whole, key=lambda table: len(_required(table)))


def read_declared(sheet: Sheet, table: Input) -> Rows:
    reading = sheet.reading
    places = {column.name: sheet.find(plain(column.name)) for column in table.columns}
    places |= {REVISED_AT: sheet.find(*REVISION_NAMES), _REPEATED: sheet.find(*FLAG_NAMES) if table.time else None}
    _check_other_columns(sheet, table, places)
    present = [column for column in table.columns if places[column.name] is not None]
    figures = [column for column in present if column.kind in _FIGURES]
    needed = [column.name for column in present if not column.optional]
    anchor = next((name for name in (table.time, *table.key) if name and places.get(name) is not None), None)
    if anchor is None:
        reading.refuse("No column says what each row is for", f"Add one such as {table.key[0]}", sheet.line)
    cells = without_examples(sheet.cells(places, [column.name for column in figures], anchor, needed), reading)
    _check_units(sheet, [column.name for column in figures])
    floats = [column.name for column in figures if column.kind is Kind.FLOAT]
    missing = NO_READING if table.name in _READINGS else NO_VALUE
    cells = with_numbers(cells, {column.name: column.name for column in figures}, reading, missing, floats)
    rows = cells.with_columns(_typed(cells, column, table, sheet) for column in present)
    if REVISED_AT in cells.columns:
        rows = rows.with_columns(revisions(cells, reading, [c.name for c in present if c.kind in _TIMES]))
    if table.name in _READINGS:
        rows = without_blanks(rows, _READINGS[table.name], reading)
    return Rows(table, rows.drop(_REPEATED, strict=False), f"{table.name} table")


def _check_units(sheet: Sheet, figures: list[str]) -> None:
    """The columns' names give their units. A title, or a column of units, may not give others."""
    remarks.refuse_other_unit(sheet, figures)
    if (place := sheet.find(*UNIT_NAMES)) is None:
        return
    with_units = [name for name in figures if unit_in(name) or name.endswith("_f")] or figures
    for unit in sorted(sheet.words(place)):
        if with_units and all(contradicts(name, unit) for name in with_units):
            cause = f"{sheet.header[place]} says {quoted(unit)}, but the column is {with_units[0]}, so the two disagree"
            sheet.reading.refuse(cause, "Convert the values, or correct the unit", sheet.line)


def _check_other_columns(sheet: Sheet, table: Input, places: dict[str, int | None]) -> None:
    """A misspelt optional column would otherwise be read as blank."""
    absent = {plain(name): name for name in table.column_names if places[name] is None}
    others = [i for i, name in enumerate(sheet.names) if name and i not in places.values() and name not in _PROVENANCE]
    for index in others:
        if near := get_close_matches(sheet.names[index], absent, 1, 0.85):
            cause = f"{table.name} has no column {quoted(sheet.header[index])}, but has {absent[near[0]]}"
            sheet.reading.fault(cause, "Correct its name, or remove it", sheet.line)
    if others:
        names = ", ".join(sheet.header[index] for index in others[:8]) + (" and more" if len(others) > 8 else "")
        sheet.reading.note(f"columns not used: {names}")


def _typed(cells: pl.DataFrame, column: Column, table: Input, sheet: Sheet) -> pl.Series:
    name, reading = column.name, sheet.reading
    if column.kind in _TIMES:
        return _times(cells, column, table, sheet).alias(name)
    if column.kind is Kind.FLAG:
        marks = dict.fromkeys(YES, True) | dict.fromkeys(NO, False)
        flags = per_word(cells[name], lambda text: text.str.to_lowercase().replace_strict(marks, default=None))
        wrong = cells.select(LINE, name).filter(flags.is_null() & cells[name].is_not_null())
        reading.flag(wrong, lambda row: f"{name} is {quoted(row[name])}", "Write true or false")
        return flags
    if column.kind is Kind.COUNT:
        wrong = cells.select(LINE, name).filter(pl.col(name) % MILLION != 0)
        reading.flag(wrong, lambda _: f"{name} is not a whole number", "Correct it")
        return cells[name] // MILLION
    if column.optional and column.kind is Kind.TEXT:
        return per_word(cells[name], lambda text: pl.when(~text.is_in(("NULL", "null", "\\N"))).then(text))
    return cells[name]


def _times(cells: pl.DataFrame, column: Column, table: Input, sheet: Sheet) -> pl.Series:
    name, series, reading = column.name, column.name == table.time, sheet.reading
    kin = [other.name for other in table.columns if other.kind in _TIMES and other.name in cells.columns]
    stamps = read_stamps(cells, reading, name, name, repeated=_REPEATED, series=series, kin=kin)
    if column.kind is Kind.DAY:
        stamps.flag(pl.col("wall") % DAY != 0, cells, reading, f"{name} is {{}}, with a time", "Write the day alone")
        return stamps.spread((pl.col("wall") // DAY).cast(pl.Int32).cast(pl.Date))
    subjects = [key for key in (*table.key, REVISED_AT) if key != name and key in cells.columns]
    zone = stated_zone(sheet, TimeColumn(sheet.names.index(plain(name)))) or CENTRAL
    if column.kind is Kind.INTERVAL and remarks.stamp_said(sheet) == "end" and name.endswith("start"):
        reading.refuse(f"A remark says that the times end their intervals, but the column is {name}", "Correct one")
    return instants(placed(stamps, zone), cells, reading, zone, subjects if series else None)


def nearest_table(sheets: Iterable[Sheet], tables: Iterable[Input]) -> Problem | None:
    """Which columns a header lacks, if it has most of some table's."""
    tables = list(filter(_required, tables))
    scored = (
        (len(has := _required(table) & set(sheet.names)) / len(_required(table)), len(has), sheet, table)
        for sheet in sheets
        for table in tables
    )
    best = max(scored, key=lambda score: score[:2], default=None)
    if not best or best[0] < 0.5 or (best[1] < 2 and len(best[2].names) > len(best[3].columns)):
        return None
    sheet, table = best[2:]
    if not (missing := [name for name in table.column_names if plain(name) in _required(table) - {*sheet.names}]):
        return None
    others = [title for title in sheet.header if plain(title) not in map(plain, table.column_names)]
    near = [title for name in missing for title in get_close_matches(name, others, 1)]
    remedy = f"Rename {' and '.join(map(quoted, near))}" if len(near) == len(missing) else "Add what it lacks"
    if not near and all(table.column(name).optional for name in missing):
        remedy = f"If it is, add that column, blank where it is not known, or give --table {table.name}"
    cause = f"This looks like the {table.name} table, but it has no column {' or '.join(missing)}"
    return Problem(cause, remedy, sheet.reading.file, sheet.line)
