"""A total that a meter file states must be that of its readings, or one of the two is not what it seems."""

import re
from collections.abc import Sequence
from dataclasses import replace

import polars as pl

from settle.common.errors import Refused
from settle.intake.numbers import number_text, with_numbers
from settle.intake.reading import LINE, Reading
from settle.intake.sheet import Sheet
from settle.intake.units import unit_in

_SHARE = 0.002
_REMEDY = "Check the unit, and that no reading is lost. If the readings are right, remove the total"


def _rounding(values: pl.DataFrame) -> int:
    """Half of the last place to which these are written, in millionths."""
    for place in (10**power for power in range(6, 0, -1)):
        if values.select(pl.all_horizontal(True, pl.all().fill_null(0) % place == 0).all()).item():
            return int(place) // 2
    return 1


def check_day_totals(
    cells: pl.DataFrame, values: Sequence[str], unit: str, per_hour: int, title: str, reading: Reading
) -> None:
    """`cells` has a row for each day, with its `total` and `hours`. A day that lacks readings is not judged."""
    own = unit_in(title)
    as_energy = 1 if unit.endswith("h") else 1 / per_hour
    if own:
        scale = 1000 ** ("wkm".index(unit[0]) - "wkm".index(own[0]))
        factors = [scale * (as_energy if own.endswith("h") else as_energy * per_hour)]
    else:
        factors = [1, as_energy]
    total, summed = pl.col("total"), pl.sum_horizontal(pl.col(values).cast(pl.Float64))
    slack = summed.abs() * _SHARE + _rounding(cells.select(values)) * len(values) ** 0.5 * 2
    last_place = _rounding(cells.select(total))
    agrees = pl.any_horizontal((summed * factor - total).abs() <= slack * factor + last_place for factor in factors)
    whole = pl.sum_horizontal(pl.col(values).is_not_null()) >= pl.col("hours") * per_hour
    wrong = cells.filter(whole & ~agrees).select(LINE, total, summed=(summed * factors[-1]).round())
    per = 1000 if unit.startswith("m") else 1
    reading.flag(
        wrong,
        lambda row: (
            f"{title} is {_text(row['total'] / per)}, but the day's readings come to {_text(row['summed'] / per)}"
        ),
        _REMEDY,
    )


def check_total_rows(sheet: Sheet, cells: pl.DataFrame, column: str, unit: str, places: int) -> None:
    """A total may be of all the rows, of those since any earlier total or remark, or of those up to the next."""
    if sheet.totals is None or column not in sheet.totals.columns or cells[column].has_nulls():
        return
    apart = replace(sheet.reading, notes=[], problems=[], faulty_lines=set())
    try:
        totals = with_numbers(sheet.totals, {column: unit}, apart, places=places).drop_nulls(column)
    except Refused:
        return
    ordered = cells.select(LINE, pl.col(column).cast(pl.Float64)).sort(LINE)
    running = pl.concat([pl.Series([0.0]), ordered[column].cum_sum()])
    marks = [
        0,
        *ordered[LINE].search_sorted(pl.Series([r.line for r in sheet.captions], dtype=pl.UInt32)),
        len(ordered),
    ]
    at_marks = running.gather(marks)
    slack = _rounding(cells.select(column)) * len(cells) ** 0.5 * 2
    last_place = _rounding(totals.select(column))
    # Under readings of power stands either their sum or the energy, by any length of reading.
    factors = [1] if unit.endswith("h") else [1, 1 / 2, 1 / 4, 1 / 12, 1 / 20, 1 / 60]
    for line, label, total in totals.select(LINE, "label", column).rows():
        here = running[ordered[LINE].search_sorted(line)]
        sums = pl.concat([(at_marks - here).abs(), pl.Series([abs(running[-1])])])
        near = (((sums * f - abs(total)).abs() <= (sums * _SHARE + slack) * f + last_place).any() for f in factors)
        if not any(near) and not re.search(r"(?i)cost|\$|kva|days|rows|count|records|intervals", label):
            per = 1000 if unit.startswith("m") else 1
            cause = f"{label} is {_text(total / per)}, but the readings come to {_text(running[-1] / per)}"
            sheet.reading.fault(cause, _REMEDY, line)


def _text(millionths: float) -> str:
    return number_text(round(millionths))
