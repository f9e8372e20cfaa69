"""Meter readings in columns, a row for each interval: ours, Smart Meter Texas's, ERS's and anyone's."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import polars as pl

from settle.common.clock import CENTRAL
from settle.intake import remarks
from settle.intake.distinct import categorical
from settle.intake.energy import Metering, meter_rows, places_of
from settle.intake.instants import FLAG_NAMES, revisions
from settle.intake.layouts import meter_header, meter_marks
from settle.intake.layouts.layout import Layout
from settle.intake.layouts.meter_header import ESI_ID
from settle.intake.layouts.meter_times import Timing, with_times
from settle.intake.layouts.time_columns import TimeColumn, shapes_of, stated_zone, time_columns
from settle.intake.numbers import with_numbers
from settle.intake.reading import EXPORT, LINE, METER, REVISED_AT, TIME, Reading, Rows
from settle.intake.sheet import Sheet, plain
from settle.intake.totals import check_total_rows
from settle.intake.units import unit_in
from settle.tables import input_tables

_HOUR_NAMES = ("hourending", "he", "deliveryhour")
_INTERVAL_NAMES = ("interval", "deliveryinterval", "intervalnumber", "intervalno", "period")
_SMART_METER = ("usagedate", "usageendtime", "usagekwh")
_REGISTER_ROWS = 48


@dataclass(frozen=True)
class _Columns:
    """The `titles` of the columns of readings, whether each is of `exports`, and those that describe a reading."""

    titles: dict[str, str]
    exports: list[bool]
    described: dict[str, int | None]
    meter_id: str | None
    by_premise: bool


def read_own_meter(sheet: Sheet) -> list[Rows]:
    column = TimeColumn(sheet.names.index("intervalstart"))
    end = TimeColumn(place) if (place := sheet.find("intervalend")) is not None else None
    timing = Timing("start", column, "interval_start", end=end, sparse=True)
    return _read(sheet, timing, meter_header.reading_columns(sheet, (), False), Metering("meter table"))


def _read_smart_meter_texas(sheet: Sheet) -> list[Rows]:
    """Its start times are wrong in the repeated hour, so the end times and the order of rows are used."""
    day, clock, value = map(sheet.names.index, _SMART_METER)
    column = TimeColumn(day, clock)
    timing = Timing("end", column, "USAGE_DATE", order="mdy", wraps=True)
    start = sheet.find("usagestarttime")
    quarters = {_minute(record.cell(clock)) - _minute(record.cell(start or 0)) for record in sheet.sample}
    timing = replace(timing, sparse=bool(quarters & {15, -45}))
    return _read(sheet, timing, {value: False}, Metering("Smart Meter Texas CSV", delivered=True))


LAYOUTS = (Layout("Smart Meter Texas CSV", _read_smart_meter_texas, _SMART_METER, telling=None),)


def _minute(clock: str) -> int:
    return int(minute[1]) if (minute := re.search(r":(\d\d)", clock)) else 0


def read_meter_columns(sheet: Sheet) -> list[Rows] | None:
    reading, shapes, described = sheet.reading, shapes_of(sheet), meter_header.described_columns(sheet)
    meter_id = _ers_meter(sheet)
    named = bool(meter_id or reading.options.esi_id) or described["esi_id"] is not None
    if not shapes or (not named and _other_tables_columns() & set(sheet.names)):
        return None
    timing = _timing(sheet, shapes)
    taken = [*shapes, *described.values(), sheet.find(*_HOUR_NAMES), sheet.find(*_INTERVAL_NAMES)]
    if by_premise := [i for i, title in enumerate(sheet.header) if i not in taken and re.search(ESI_ID, title)]:
        values = dict.fromkeys(by_premise, False)
    elif not (values := meter_header.reading_columns(sheet, taken, named or bool(reading.options.unit))):
        return None
    if timing is None:
        if "date" not in shapes.values() or not (named or unit_in(sheet.title(min(values)))):
            return None
        cause = "The rows have a date but no time within the hour, so they are not 15-minute data"
        reading.refuse(cause, "Ask for 15-minute data, or name its columns Date, Hour Ending and Interval", sheet.line)
    if meter_id and timing.role == "either" and not reading.options.stamp and remarks.stamp_said(sheet) != "start":
        timing = replace(timing, role="end", order="mdy")
    metering = Metering("ERS interval file, column form" if meter_id else "meter readings in columns")
    return _read(sheet, timing, values, metering, meter_id, bool(by_premise))


def _other_tables_columns() -> set[str]:
    tables = input_tables()
    names = {name for table in tables.values() for name in table.column_names if name.endswith(("_mw", "_kwh"))}
    return set(map(plain, (*names, "resource", "resource_code", "qse", "qse_name", "settlement_point")))


def _ers_meter(sheet: Sheet) -> str | None:
    """The meter's ID alone in row 1, a blank row, and then three columns. An ESI ID is known under a title too."""
    if not sheet.preamble or len(list(filter(None, sheet.header))) != 3:
        return None
    above = sheet.preamble[-1]
    if any(record.filled for record in sheet.grid.head if record.line == above.line + 1):
        return None
    alone = above.filled[0].strip("'=\"") if len(above.filled) == 1 else ""
    if above.line > 1:
        return alone if re.fullmatch(ESI_ID, alone) else None
    labelled = Sheet.after_label(above.filled, r"(unique )?meter[ _]?id")
    return labelled or (alone if re.fullmatch(r"\S*\d\S*" if sheet.line else r".{1,64}", alone) else None)


def _timing(sheet: Sheet, shapes: dict[int, str]) -> Timing | None:
    found = time_columns(sheet, shapes)
    role = next((role for role in ("start", "end", "either") if role in found), "numbered")
    numbered = sheet.has(*_INTERVAL_NAMES) or (sheet.reading.coarse and sheet.has(*_HOUR_NAMES))
    if role != "numbered":
        column = found[role]
    elif "date" in shapes.values() and numbered and not sheet.has("hour"):
        column = TimeColumn(next(index for index, shape in shapes.items() if shape == "date"))
    else:
        return None
    end = found.get("end") if role == "start" else None
    title = " and ".join(sheet.header[index] or "the time" for index in sorted(column.places))
    return Timing(role, column, title, end=end)


def _read(
    sheet: Sheet,
    timing: Timing,
    values: dict[int, bool],
    metering: Metering,
    meter_id: str | None = None,
    by_premise: bool = False,
) -> list[Rows]:
    """`values` are the columns of readings: one, one for each direction, or one for each premise."""
    reading, described = sheet.reading, meter_header.described_columns(sheet)
    if by_premise:
        described["esi_id"] = described[METER] = None
    places = timing.places() | described | {"repeated": sheet.find(*FLAG_NAMES)}
    if timing.role == "numbered":
        places |= {"hour": sheet.find(*_HOUR_NAMES), "interval": sheet.find(*_INTERVAL_NAMES)}
    titles = {f"value {index}": sheet.title(index) for index in values}
    places |= dict(zip(titles, values, strict=True))
    needed = ["when"] if described["esi_id"] is not None else []
    if needed and not reading.options.esi_id:
        reading.regroup |= meter_header.is_channel(sheet, described["direction"])
        pieces = sheet.pieces(places, titles, "when", needed, by="esi_id")
    else:
        pieces = iter([sheet.cells(places, titles, "when", needed)])
    first = [next(pieces)]  # by now the remarks are known: a later one has the file read again
    names = [plain(title) for title in titles.values()]
    delivered = metering.delivered or any(meter_header.is_export(name) is False and "net" not in name for name in names)
    baseline, timing = meter_marks.is_baseline(sheet, list(titles.values())), _as_remarked(sheet, timing)
    meter_header.note_baselines_left(sheet, values)
    metering = replace(metering, zone=timing.zone, delivered=delivered, baseline=baseline)
    columns = _Columns(titles, list(values.values()), described, meter_id, by_premise)
    rows = _rows(sheet, first.pop(), columns, timing, metering)
    later = (_rows(sheet, cells, columns, timing, metering) for cells in pieces)
    return [replace(rows, rest=_read_alike(later, rows.format, reading))]


def _read_alike(pieces: Iterable[Rows], form: str, reading: Reading) -> Iterator[Rows]:
    """What a file leaves open is decided for each piece, and must come out the same."""
    decided = reading.read_as.get("stamp"), reading.date_order
    for rows in pieces:
        if rows.format != form:
            reading.refuse("Many of its premises have exported energy alone", "Put those in a file of their own")
        if reading.read_as.get("stamp") != decided[0] or decided[1] not in (None, reading.date_order):
            reading.refuse("Its premises do not all write their times alike", "Give --stamp, or split the file")
        decided = decided[0], reading.date_order
        yield rows


def _rows(sheet: Sheet, cells: pl.DataFrame, columns: _Columns, timing: Timing, metering: Metering) -> Rows:
    reading, titles = sheet.reading, columns.titles
    alike = not {"unit", "direction"} & set(cells.columns)
    cells = meter_marks.without_other_quantities(sheet, cells)
    stated, cells = meter_header.stated_unit(sheet, cells, list(titles.values()))
    if not (unit := stated or (columns.meter_id and "kwh") or ""):
        cause = f"Nothing says whether {next(iter(titles.values()))} is energy in kWh or power in kW"
        reading.fault(cause, "Give --unit kwh, kw or mw", sheet.line)
    cells = with_numbers(cells, titles, reading, places=places_of(unit))
    for name in titles if alike and unit else ():
        check_total_rows(sheet, cells, name, unit, places_of(unit))
    cells = meter_marks.with_marks(sheet, cells, list(titles))
    if not columns.by_premise:
        cells = meter_header.with_premises(sheet, cells, columns.described["esi_id"], columns.meter_id)
    if len(titles) == 1:
        cells = meter_header.with_directions(sheet, cells, columns.described["direction"], any(columns.exports))
    cells, ending = with_times(_without_total(cells, list(titles), reading), timing, reading, list(titles))
    if REVISED_AT in cells.columns:
        cells = cells.with_columns(revisions(cells, reading, [], timing.order))
    cells = _in_one_column(cells.drop("direction", strict=False), titles, columns.exports, columns.by_premise)
    if not timing.sparse and not reading.options.column:
        _refuse_register(cells, reading)
    return meter_rows(cells, replace(metering, unit=unit or "kwh", ending=ending), reading)[0]


def _as_remarked(sheet: Sheet, timing: Timing) -> Timing:
    """With the zone, and the end of the interval, that the file gives its times."""
    said = remarks.stamp_said(sheet)
    if (
        said
        and timing.role in ("start", "end")
        and said != timing.role
        and not (timing.end or timing.wraps or timing.column.range)
    ):
        cause = f"A remark says that each time is its interval's {said}, but the column is {timing.title}"
        sheet.reading.refuse(cause, "Correct whichever is wrong", sheet.line)
    role = said if said and timing.role == "either" else timing.role
    return replace(timing, role=role, zone=stated_zone(sheet, timing.column) or CENTRAL)


def _without_total(cells: pl.DataFrame, values: list[str], reading: Reading) -> pl.DataFrame:
    """A last row without a time or a label, whose figures are the sums of those above."""
    if len(cells) < 3 or cells["when"][-1] is not None:
        return cells
    above = pl.col(values).head(len(cells) - 1).sum()
    if not all(cells.select((above - pl.col(values).last()).abs() <= above.abs() // 1000).row(0)):
        return cells
    reading.note(f"left out the total on line {cells[LINE][-1]}")
    return cells.head(-1)


def _in_one_column(cells: pl.DataFrame, titles: dict[str, str], exports: list[bool], by_premise: bool) -> pl.DataFrame:
    rest = cells.drop(titles)
    if by_premise:
        ids = pl.Series([re.findall(ESI_ID, title)[0] for title in titles.values()])
        stacked = pl.concat(rest.with_columns(kwh=cells[name]) for name in titles)
        return stacked.with_columns(
            esi_id=categorical(ids).gather(pl.int_range(len(stacked), eager=True) // max(len(rest), 1))
        )
    if len(titles) == 1:
        return rest.with_columns(kwh=cells[next(iter(titles))])
    sides = [rest.with_columns(kwh=cells[name], **{EXPORT: side}) for name, side in zip(titles, exports, strict=True)]
    # A column of exports that is blank throughout is that of a premise without generation.
    return pl.concat(side for side in sides if side["kwh"].count() or not side[EXPORT].any())


def _refuse_register(cells: pl.DataFrame, reading: Reading) -> None:
    """A meter's dial only ever rises, by little beside its level, and would pass for a very large load."""
    first = cells.head(5000).filter(pl.col("esi_id") == pl.first("esi_id")).drop_nulls("kwh").sort(TIME)["kwh"]
    rises = first.diff().drop_nulls()
    if len(first) >= _REGISTER_ROWS and (rises >= 0).all() and rises.n_unique() > 5 and (rises * 20 < first[0]).all():
        cause = "The values only ever rise, like a meter's dial, so they are not the energy of each interval"
        reading.refuse(cause, "Load their differences. If they are as they should be, name their column with --column")
