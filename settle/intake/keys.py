"""One row for each key, in the key's order."""

from collections.abc import Sequence
from datetime import date, datetime
from typing import Any

import polars as pl

from settle.common.clock import CENTRAL
from settle.intake.distinct import ranks_of
from settle.intake.memory import by_column, by_slice
from settle.intake.numbers import number_text
from settle.intake.reading import LINE, REVISED_AT, Reading
from settle.intake.wording import quoted
from settle.tables.declare import Column, Input, Kind


def one_per_key(frame: pl.DataFrame, table: Input, key: Sequence[str], reading: Reading) -> pl.DataFrame:
    """Keep the latest revision of each key, once. Different values that no date puts in order are a fault.

    `frame` is used up.
    """
    if len(frame) < 2:
        return frame
    codes = _key_codes(frame, key)
    if (codes[1:] > codes[:-1]).all():
        return frame
    order = codes.arg_sort()
    codes = codes.gather(order)
    repeats = (codes[1:] == codes[:-1]).arg_true()
    del codes
    if not repeats.is_empty():
        places = pl.concat([repeats, repeats + 1]).unique()
        rows = frame[order.gather(places)].with_columns(place=places)
        kept = _latest(rows.sort(LINE), table, key, reading)["place"]
        reading.tally(len(rows) - len(kept), "repeated or revised row", "left out {}")
        left_out = places.filter(~places.is_in(kept.implode()))
        order = order.scatter(left_out, None).drop_nulls()
    return by_column(frame, lambda column: column.gather(order))


def _key_codes(frame: pl.DataFrame, key: Sequence[str]) -> pl.Series:
    """A whole number for each row, which sorts as its key does."""
    codes, space = pl.lit(0, pl.UInt64), 1
    for name in key:
        column = frame[name]
        if isinstance(column.dtype, pl.Categorical):
            ranks = ranks_of(column).cast(pl.UInt64)
            own, size = pl.lit(ranks).gather(pl.col(name).to_physical()).fill_null(0), len(ranks) + 1
        else:
            figure = pl.col(name).to_physical().cast(pl.Int64)
            low, high = frame.select(low=figure.min(), high=figure.max()).fill_null(0).row(0)
            own, size = ((figure - low) + 1).cast(pl.UInt64).fill_null(0), high - low + 2
            if space * size >= 2**64:
                frame = frame.with_columns(pl.col(name).rank("dense").cast(pl.UInt64).fill_null(0))
                own, size = pl.col(name), len(frame) + 1
        if space * size >= 2**64:
            frame = frame.with_columns(earlier_keys=codes.rank("dense").cast(pl.UInt64))
            codes, space = pl.col("earlier_keys"), len(frame) + 1
        codes, space = codes * pl.lit(size, pl.UInt64) + own, space * size
    return by_slice(frame, codes)


def _latest(rows: pl.DataFrame, table: Input, key: Sequence[str], reading: Reading) -> pl.DataFrame:
    if REVISED_AT in rows.columns:
        revised = pl.col(REVISED_AT)
        rows = rows.filter((revised == revised.max().over(key)) | revised.has_nulls().over(key))
    values = [name for name in table.column_names if name in rows.columns and name not in key]
    # The same reading marked in two ways is no disagreement; "actual" sorts first, and is kept.
    compared = [name for name in values if name != "quality"]
    rows = rows.sort(*(pl.col(name).cast(pl.String) for name in values if name == "quality"), LINE, nulls_last=True)
    rows = rows.unique([*key, *compared], keep="first", maintain_order=True).sort(LINE, maintain_order=True)
    first = rows.select(pl.struct(key).is_first_distinct()).to_series()
    if not first.all():
        firsts = [pl.col(name).first().over(key).alias(f"first {name}") for name in [LINE, *compared]]
        reading.flag(
            rows.with_columns(firsts).filter(~first),
            lambda row: _disagreement(row, table, key, compared),
            "Remove one of the two, or add a revised_at column that says which is the later",
        )
    return rows.filter(first)


def _disagreement(row: dict[str, Any], table: Input, key: Sequence[str], compared: Sequence[str]) -> str:
    named = ", ".join(f"{name} {shown(row[name], table.column(name))}" for name in key if name in table.column_names)
    column = table.column(next(name for name in compared if row[name] != row[f"first {name}"]))
    here, there = (shown(row[name], column) or "blank" for name in (column.name, f"first {column.name}"))
    return f"Two values for {named}: {column.name} is {here} here and {there} on line {row[f'first {LINE}']}"


def shown(value: Any, column: Column) -> str:
    if value is None:
        return ""
    if isinstance(value, datetime):
        return value.astimezone(CENTRAL).isoformat(" ") if 1 < value.year < 9999 else str(value)
    if column.kind in (Kind.NUMBER, Kind.MONEY):
        return number_text(value)
    return str(value) if isinstance(value, date | int | float) else quoted(value)
