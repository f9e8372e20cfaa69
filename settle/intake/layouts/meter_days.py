"""Meter readings with one row for each day, and a column for each interval."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import groupby

import polars as pl

from settle.common.clock import CENTRAL
from settle.common.wording import counted
from settle.intake import remarks
from settle.intake.energy import Metering, meter_rows, places_of
from settle.intake.instants import WHICH_HOUR, day_bounds, revisions, zone_text
from settle.intake.layouts import meter_header, meter_marks
from settle.intake.layouts.layout import Layout
from settle.intake.layouts.meter_header import FIGURE
from settle.intake.layouts.time_columns import TimeColumn, shapes_of, stated_zone
from settle.intake.numbers import with_numbers
from settle.intake.reading import EXPORT, LINE, METER, REVISED_AT, TIME, UTC_TIME, Reading, Rows
from settle.intake.sheet import Sheet
from settle.intake.stamps import HOUR, read_stamps, shape_of
from settle.intake.totals import check_day_totals
from settle.intake.units import REACTIVE, unit_in
from settle.intake.wording import span_text

_FORMAT = "meter readings, one row per day"
_TOTAL = re.compile("^(?!.*(cost|price|charge|kva|count|interval|read(ing)?s|month|peak))(.*total|sum$)")
_PER_HOUR = {24: 1, 25: 1, 48: 2, 50: 2, 92: 4, 96: 4, 100: 4, 288: 12, 300: 12}


@dataclass(frozen=True)
class _Slots:
    """The columns of a day's readings. `again` are those that are labelled as the repeated hour."""

    places: list[int]
    per_hour: int
    by_clock: bool
    again: Sequence[int] = ()
    by_ends: bool = False


def _columns(sheet: Sheet) -> tuple[_Slots, Sheet, list[int]] | None:
    """The columns of readings, the table without them, and its columns of dates."""
    if len(sheet.header) < 25 or not (slots := _labelled(sheet) or _numbered(sheet)):
        return None
    others = sheet.without({*slots.places, *slots.again})
    days = [index for index, shape in shapes_of(others).items() if shape in ("date", "stamp")]
    named = meter_header.described_columns(others)["esi_id"] is not None or sheet.reading.options.esi_id
    return (slots, others, days) if days and (named or slots.per_hour >= 4) else None


def read_meter_days(sheet: Sheet) -> list[Rows] | None:
    if not (found := _columns(sheet)):
        return None
    slots, others, days = found
    reading, described = sheet.reading, meter_header.described_columns(others)
    if slots.per_hour < 4 and not reading.coarse:
        cause = f"Each reading is of {span_text(HOUR // slots.per_hour)}, so this is not 15-minute data"
        reading.refuse(cause, "Ask for 15-minute data", sheet.line)
    total = next((index for index, name in enumerate(others.names) if _TOTAL.search(name)), None)
    columns = {f"{order}": index for order, index in enumerate([*slots.places, *slots.again])}
    numbers = columns | ({"total": total} if total is not None else {})
    needed = ["when"] if described["esi_id"] is not None else []
    cells = sheet.cells({"when": days[0]} | described | numbers, numbers, "when", needed)
    first = [sheet.title(slots.places[0])]
    baseline = meter_marks.is_baseline(sheet, first)
    if REACTIVE.search(first[0]):
        reading.refuse(f"{first[0]} is reactive power, and no reading of real energy", "Check the file", sheet.line)
    unit, cells = meter_header.stated_unit(sheet, meter_marks.without_other_quantities(sheet, cells), first)
    titles = {name: sheet.title(index) for name, index in numbers.items()}
    cells = with_numbers(cells, titles, reading, places=places_of(unit or ""))
    unit = unit or _unit_by_total(cells, list(columns), slots, titles.get("total", ""), sheet)
    cells = meter_marks.with_marks(sheet, cells, list(columns))
    cells = meter_header.with_premises(sheet, cells, described["esi_id"])
    cells = meter_header.with_directions(sheet, cells, described["direction"], False)
    zone = stated_zone(sheet, TimeColumn(days[0])) or CENTRAL
    reading.note_zone(zone_text(zone))
    filled = cells.select(pl.sum_horizontal(pl.col(columns).is_not_null())).to_series()
    stamps = read_stamps(cells, reading, "when", sheet.header[days[0]], series=True, weights=filled)
    begins, ends = day_bounds(stamps, zone)
    cells = cells.with_columns(begins=begins, hours=((ends - begins) // HOUR).fill_null(24))
    if total is not None:
        check_day_totals(cells, list(columns), unit, slots.per_hour, titles["total"], reading)
    if REVISED_AT in cells.columns:
        cells = cells.with_columns(revisions(cells, reading, ["when"]))
    metering = Metering(_FORMAT, unit, zone, length=HOUR // slots.per_hour, baseline=baseline)
    return meter_rows(_readings(cells, slots, reading), metering, reading)


LAYOUTS = (
    Layout(
        _FORMAT,
        read_meter_days,
        fits=lambda sheet: bool(_columns(sheet)),
        telling="^saverecorder$|^settlementpoint(name)?$|^lmp|price$",
    ),
)


def _labelled(sheet: Sheet) -> _Slots | None:
    """Columns named for times of day. Those of the repeated hour come a second time, or are marked DST."""
    first: dict[int, int] = {}
    again = []
    for index, title in enumerate(sheet.header):
        if clock := re.search(r"(\d\d?):(\d\d)(?::\d\d(?:\.\d+)?)? ?([AP])?", title.upper()):
            hour = int(clock[1]) % 12 + 12 * (clock[3] == "P") if clock[3] else int(clock[1])
            minute = -(-(hour * 60 + int(clock[2])) // 5) * 5 if clock[2][1] in "49" else hour * 60 + int(clock[2])
            minute = 1440 if not minute and first else minute
            if minute in first or (first and re.search(r"(?i)dst|repeat|\*", title)):
                again.append(index)
            else:
                first[minute] = index
    per_hour = _PER_HOUR.get(len(first))
    if not per_hour or len(again) not in (0, per_hour) or list(first) != sorted(first):
        return None
    return _Slots(list(first.values()), per_hour, len(first) == 24 * per_hour, again, 0 not in first)


def _numbered(sheet: Sheet) -> _Slots | None:
    """Columns named 1 to 96, INT001 to INT100 and the like. Others, such as flags, may stand between them."""
    matches = [(index, re.fullmatch(r"(\D*)(\d{1,3})(\D*)", name)) for index, name in enumerate(sheet.names)]
    parts = sorted((match[1], match[3], index, int(match[2])) for index, match in matches if match)
    runs = [list(group) for _, group in groupby(parts, key=lambda part: part[:2])]
    for run in sorted(runs, key=lambda run: run[0][2]):
        if len(run) in _PER_HOUR and [part[3] for part in run] in (list(range(n, n + len(run))) for n in (0, 1)):
            return _Slots([part[2] for part in run], _PER_HOUR[len(run)], by_clock=False)
    return None


def unnamed_days(sheet: Sheet) -> Sheet:
    """Give names to the columns of a file without a header, if a date and a day's readings follow one another."""
    cells = list(sheet.sample[0].cells)
    day = next((index for index, cell in enumerate(cells) if shape_of(cell) in ("date", "stamp")), len(cells))
    first = next((index for index in range(day + 1, len(cells)) if FIGURE.fullmatch(cells[index])), len(cells))
    if len(cells) - first < 92:
        return sheet
    figures = [float(cell) if re.fullmatch(r"-?\d*\.?\d+", cell) else 0 for cell in cells[first:]]
    count = len([cell for cell in cells[first:] if cell])
    summed = abs(figures[0] - sum(figures[1:])) <= abs(figures[0]) / 1000 and (figures[0] > 0 or count % 4 == 1)
    names = [*sheet.header[:first], *(["total"] if summed else []), *(f"interval {n}" for n in range(1, 101))]
    return Sheet(sheet.grid, sheet.reading, tuple(names), sheet.first, sheet.line)


def _unit_by_total(cells: pl.DataFrame, columns: list[str], slots: _Slots, title: str, sheet: Sheet) -> str:
    """The values are kW if their sum is four times the day's energy, and otherwise kWh, as is usual in this layout."""
    if "total" in cells.columns and (unit := unit_in(title) or "kwh") in ("kwh", "wh"):
        share = cells.select((pl.sum_horizontal(columns) / pl.col("total")).fill_nan(None).median()).item() or 0
        if abs(share - slots.per_hour) < 0.05:
            return unit.removesuffix("h")
        if abs(share - 1) < 0.01:
            return unit
    reading = sheet.reading
    if title and unit_in(title) not in (None, "kwh"):
        reading.refuse(f"Nothing says the unit of the readings beside {title}", "Give --unit")
    if remarks.units_said(sheet) or remarks.says_power(sheet):
        reading.refuse("Its titles leave it open whether the readings are in kWh or in kW", "Give --unit kwh or kw")
    reading.note("no unit stated")
    return "kwh"


def _readings(cells: pl.DataFrame, slots: _Slots, reading: Reading) -> pl.DataFrame:
    """A row for each reading. On the day of a clock change, the columns are first put in order of real time."""
    each, rows = slots.per_hour, []
    plain = [str(order) for order in range(len(slots.places))]
    again = [str(len(plain) + order) for order in range(len(slots.again))]
    for (hours,), days in cells.group_by("hours", maintain_order=True):
        if hours == 25 and again:
            at = _place_of_repeat(slots)
            rows.append(_stacked(days, [*plain[:at], *again, *plain[at:]], each))
        elif hours == 25:
            rows += _autumn(days, plain, each, reading)
        else:
            # Of 25 hours' columns, those of the repeated hour may be the ones left blank, and not the last.
            inner, last = plain[2 * each : 3 * each], plain[24 * each :]
            kept_free = _all(inner, lambda cell: cell.is_null()) & ~_all(last, lambda cell: cell.fill_null(0) == 0)
            outer = [name for name in plain if name not in inner]
            rows += _unrepeated(days.filter(~kept_free), hours, plain, again, slots, reading)
            rows += _unrepeated(days.filter(kept_free), hours, outer, again, slots, reading) if last else []
    return pl.concat(rows) if rows else _stacked(cells, plain, each)


def _place_of_repeat(slots: _Slots) -> int:
    """By a wall clock's ends, the hour is repeated after 01:45, and 02:00 ends its second round."""
    before = sum(place < slots.again[0] for place in slots.places)
    together = before == sum(place < slots.again[-1] for place in slots.places)
    return before if together and before == 2 * slots.per_hour - 1 else 2 * slots.per_hour


def _unrepeated(
    days: pl.DataFrame, hours: int, plain: list[str], again: list[str], slots: _Slots, reading: Reading
) -> list[pl.DataFrame]:
    each = slots.per_hour
    if hours != 23:
        _flag_extra(days, [*plain[24 * each :], *again], 24 * each, reading)
        return [_stacked(days, plain[: 24 * each], each)]
    # No clock shows 02:00 that day, so the interval from 01:45 may stand under its end, 03:00.
    unshown = plain[2 * each - 1 : 3 * each - 1]
    by_ends = _all(unshown, lambda cell: cell.is_null()) & pl.col(plain[3 * each - 1]).is_not_null() & slots.by_ends
    by_ends &= ~_all(plain[23 * each : 24 * each], lambda cell: cell.is_null())
    shown = _stacked(days.filter(by_ends), [name for name in plain[: 24 * each] if name not in unshown], each)
    return [shown, *_spring(days.filter(~by_ends), plain, again, slots, reading)]


def _spring(
    days: pl.DataFrame, plain: list[str], again: list[str], slots: _Slots, reading: Reading
) -> list[pl.DataFrame]:
    """Either the hour that does not exist is left empty, or the readings close up and the last hour's columns are."""
    each = slots.per_hour
    skipped, last = plain[2 * each : 3 * each], plain[23 * each : 24 * each]
    blank_end, empty_end = _all(last, lambda cell: cell.is_null()), _all(last, lambda cell: cell.fill_null(0) == 0)
    blank, empty = _all(skipped, lambda cell: cell.is_null()), _all(skipped, lambda cell: cell.fill_null(0) == 0)
    gapped = empty & (~empty_end | (blank & ~blank_end) | (slots.by_clock & (blank | ~blank_end)))
    _flag_extra(days.filter(~gapped), plain[23 * each :] + again, 23 * each, reading)
    closed_up = _stacked(days.filter(~gapped), plain[: 23 * each], each)
    return [closed_up, _stacked(days.filter(gapped), plain[: 2 * each] + plain[3 * each : 24 * each], each)]


def _autumn(days: pl.DataFrame, plain: list[str], each: int, reading: Reading) -> list[pl.DataFrame]:
    """A row of only 24 hours has one reading for two: it cannot be told which."""
    short = _all(plain[24 * each :], lambda cell: cell.is_null()) & ~_all(
        plain[23 * each :], lambda cell: cell.is_null()
    )
    hour = plain[each : 2 * each]
    unread: list[str | None] = [None] * each
    choices: dict[str, list[str | None]] = {"second": [*unread, *hour], "skip": [*unread, *unread]}
    which = reading.options.repeated_hour
    if not which:
        cause = f"This day has 25 hours but {24 * each} readings, so those from 01:00 are ambiguous"
        reading.flag(days.filter(short), lambda _: cause, WHICH_HOUR)
    by_clock = [*plain[:each], *choices.get(which or "", [*hour, *unread]), *plain[2 * each : 24 * each]]
    return [_stacked(days.filter(~short), plain, each), _stacked(days.filter(short), by_clock, each)]


def _all(columns: Sequence[str], holds: Callable[[pl.Expr], pl.Expr]) -> pl.Expr:
    return pl.all_horizontal(pl.col(LINE) >= 0, *(holds(pl.col(name)) for name in columns))


def _flag_extra(days: pl.DataFrame, extra: Sequence[str], count: int, reading: Reading) -> None:
    cause = f"This day has {counted(count, 'interval')}, but the row has readings beyond them"
    remedy = "Check the date, or give the file's own --timezone, such as -06:00 for standard time all year"
    reading.flag(days.filter(~_all(extra, lambda cell: cell.fill_null(0) == 0)), lambda _: cause, remedy)


def _stacked(days: pl.DataFrame, columns: Sequence[str | None], per_hour: int) -> pl.DataFrame:
    kept = days.select(
        pl.selectors.by_name(LINE, "esi_id", METER, "quality", EXPORT, REVISED_AT, "begins", require_all=False)
    )
    slots = pl.Series([order for order, name in enumerate(columns) if name], dtype=pl.Int64)
    values = days.select(pl.concat_arr(list(filter(None, columns)))).to_series().explode(empty_as_null=False)
    place = pl.int_range(len(days) * len(slots), dtype=pl.UInt32, eager=True)
    since = slots.gather(place % len(slots)) * (HOUR // per_hour)
    rows = kept[place // len(slots)].with_columns(kwh=values)
    return rows.with_columns((pl.col("begins") + since).cast(UTC_TIME).alias(TIME)).drop("begins")
