"""Each table's declared checks. `_checks` states each once, for both the screen of all rows and pandera's schema."""

from collections.abc import Collection, Iterator
from datetime import datetime
from functools import partial
from typing import Any, NamedTuple

import polars as pl

from settle.common.clock import CENTRAL
from settle.common.decoding import UNDECODED
from settle.common.errors import nearest
from settle.common.sqltext import words_in
from settle.intake.distinct import constant, per_word, words_of
from settle.intake.keys import one_per_key, shown
from settle.intake.numbers import MILLION, as_decimal
from settle.intake.reading import LINE, UTC_TIME, Reading, Rows
from settle.intake.sheet import plain
from settle.intake.stamps import MINUTE
from settle.intake.wording import quoted
from settle.tables.common import PLACEHOLDERS
from settle.tables.declare import Column, Input, Kind
from settle.tables.vocabulary import Vocabulary

_TYPES: dict[Kind, pl.DataType] = {
    Kind.DAY: pl.Date(),
    Kind.INSTANT: UTC_TIME,
    Kind.INTERVAL: UTC_TIME,
    Kind.NUMBER: pl.Int64(),
    Kind.MONEY: pl.Int64(),
    Kind.FLOAT: pl.Float64(),
    Kind.COUNT: pl.Int64(),
    Kind.FLAG: pl.Boolean(),
}
_MILLIONTHS = {Kind.NUMBER: 6, Kind.MONEY: 2}
_FORMULA_ERROR = r"^#(ERROR!|N/A|REF!|VALUE!|NAME\?|DIV/0!)$"
ROUNDED_ID = r"^\d([.,]\d+)?[eE]\+?[12]\d$|^\d{16,}[.,]0+$"
_ROUNDED_CAUSE = "is an ESI ID that a spreadsheet has turned into a number, as in scientific notation: digits are gone"
_ROUNDED_REMEDY = "Fetch the file again, and do not save it from a spreadsheet unless that column is formatted as text"
_EXPLAINED_ROWS = 100_000
# One reading with a mistyped year would become the newest metered day, and every day up to it would be settled.
_SERIES_YEARS = (1950, datetime.now(CENTRAL).year + 5)
_TEXT_LENGTH = 500
_BLANK = "is blank"


class _Check(NamedTuple):
    holds: pl.Expr  # null counts as true
    cause: str
    remedy: str


def checked(rows: Rows, reading: Reading) -> pl.DataFrame:
    """One sound row for each key, or `Refused` with every fault found since the file was opened."""
    table, frame = rows.table, rows.frame
    if reading.skipped_lines and table.time:
        frame = frame.filter(pl.col(table.time).is_not_null() | ~pl.col(LINE).is_in(list(reading.skipped_lines)))
    absent = [column.name for column in table.columns if column.optional_for and column.name not in frame.columns]
    frame = frame.with_columns(pl.lit(None).alias(name) for name in absent if not rows.amends)
    present = tuple(column for column in table.columns if column.name in frame.columns)
    if rows.amends:
        present = tuple(column if column.name in table.key else column.as_optional() for column in present)
    frame = frame.with_columns(_checked_text(frame, column, reading) for column in present if column.kind is Kind.TEXT)
    _validate(frame, table, present, reading)
    if not rows.keyed:
        key = [name for name in table.key if name in frame.columns]
        frame = one_per_key(reading.sound(frame), table, key, reading)
    if table.disjoint and table.span and {*table.key, *table.span} <= set(frame.columns):
        _flag_overlaps(reading.sound(frame), table.key[0], *table.span, reading)
    reading.stop_if_faulty()
    return frame


def _flag_overlaps(frame: pl.DataFrame, subject: str, first: str, last: str, reading: Reading) -> None:
    """A blank last day, like 9999-12-31, holds until the next row."""
    earlier = {"earlier_line": pl.col(LINE), "earlier_last": pl.col(last).cast(pl.Date)}
    rows = frame.sort(first).with_columns(**{name: cell.shift().over(subject) for name, cell in earlier.items()})
    reading.flag(
        rows.filter(pl.col(first) <= pl.col("earlier_last"), pl.col("earlier_last").dt.year() < 9999),
        lambda row: (
            f"This row of {quoted(row[subject])} starts on {row[first]} and overlaps the one on line"
            f" {row['earlier_line']}, which runs to {row['earlier_last']}"
        ),
        "End the earlier one on the day before",
    )


def as_stored(table: Input, present: Collection[str]) -> list[pl.Expr]:
    return [*(_stored(column, column.name in present) for column in table.columns), pl.col(LINE).cast(pl.UInt32)]


def _stored(column: Column, present: bool) -> pl.Expr:
    cell = pl.col(column.name) if present else pl.lit(None, _TYPES.get(column.kind, pl.String)).alias(column.name)
    if column.kind in _MILLIONTHS:
        return as_decimal(cell, _MILLIONTHS[column.kind]).alias(column.name)
    return cell


def _checked_text(frame: pl.DataFrame, column: Column, reading: Reading) -> pl.Series:
    """Choices in their declared spelling; and a fault for text that has been damaged on its way."""
    cells = frame[column.name]
    if cells.dtype == pl.Null:
        cells = constant(None, len(cells)).alias(column.name)
    words = words_of(cells)
    damage = [
        (words.str.contains(UNDECODED), "has letters of an unknown code page", "Give --encoding, or save as UTF-8"),
        (words.str.contains(_FORMULA_ERROR), "is a spreadsheet's error", "Correct the formula"),
        (words.str.len_chars() > _TEXT_LENGTH, f"is over {_TEXT_LENGTH} characters long", "Check the quotation marks"),
    ]
    if column.name == "esi_id":
        damage.append((words.str.contains(ROUNDED_ID), _ROUNDED_CAUSE, _ROUNDED_REMEDY))
    for damaged, cause, remedy in damage:
        if damaged.any():
            rows = frame.select(LINE, text=cells, cause=pl.lit(cause))
            rows = rows.filter(cells.to_physical().is_in(damaged.arg_true().implode()))
            reading.flag(rows, lambda row: f"{column.name} {quoted(row['text'])} {row['cause']}", remedy)
    spellings = {plain(choice): choice for choice in column.choices}
    respelled = {word: spellings[plain(word)] for word in words if plain(word) in spellings} if spellings else {}
    if column.vocabulary:
        respelled = _names_meant(frame.select(LINE, text=cells), column.name, column.vocabulary, reading)
    return per_word(cells, lambda text: text.replace(respelled)) if respelled else cells


def _names_meant(rows: pl.DataFrame, name: str, vocabulary: Vocabulary, reading: Reading) -> dict[str, str]:
    own, meant = reading.own_names.get(vocabulary.section, ()), {}
    for (text,), written in rows.drop_nulls().group_by("text", maintain_order=True):
        meant[text] = vocabulary.meant(text, own)
        if near := vocabulary.nearly_meant(text, own):
            remedy = f"Write {near}, or if it is your own, name it first under [{vocabulary.section}] in settle.toml"
            reading.flag(written, lambda row: f"{name} {quoted(row['text'])} is not known", remedy)
    return meant


def _checks(column: Column, table: Input, present: Collection[Column]) -> Iterator[_Check]:
    cell = pl.col(column.name)
    if not column.optional:
        yield _Check(cell.is_not_null(), _BLANK, "Fill it in, or remove the row")
    elif column.optional_for and table.column(column.optional_for[0]) in present:
        other, value = column.optional_for
        excused = pl.col(other).cast(pl.String) == value
        yield _Check(cell.is_not_null() | excused, _BLANK, f"Fill it in. It may be blank only where {other} is {value}")
    if column.choices:
        yield _Check(cell.cast(pl.String).is_in(column.choices), "is not known", nearest("", column.choices))
    if required := column.requires:
        yield _Check(required.holds(cell), required.cause, required.remedy)
    if column.bounds:
        scale = MILLION if column.kind in _MILLIONTHS else 1
        low, high = (bound if column.kind is Kind.FLOAT else round(bound * scale) for bound in column.bounds)
        span = " and ".join(f"{bound:,f}".rstrip("0").rstrip(".") for bound in column.bounds)
        yield _Check(cell.is_between(low, high), f"is not between {span}", "Check the value and its unit")
        if low < max(PLACEHOLDERS) * scale:
            placeholder = cell.is_in([round(each * scale) for each in PLACEHOLDERS])
            yield _Check(~placeholder, "stands for a missing value", "Give the real value, or remove the row")
    for limit in table.limits:
        if limit.column == column.name and words_in(limit.holds) & set(table.column_names) <= {c.name for c in present}:
            yield _Check(pl.sql_expr(limit.holds), limit.cause, limit.remedy)
    if column.kind is Kind.INTERVAL:
        minutes, step = (60, "an hour") if column.name == "hour_start" else (15, "a quarter hour")
        yield _Check(cell.to_physical() % (minutes * MINUTE) == 0, f"is not on {step}", "Correct the time")
    if column.name == table.time and column.kind is not Kind.DAY:
        first, last = (int(datetime(year, 1, 1, tzinfo=CENTRAL).timestamp()) * MILLION for year in _SERIES_YEARS)
        span = " and ".join(map(str, _SERIES_YEARS))
        yield _Check(cell.to_physical().is_between(first, last), f"is not between {span}", "Correct the date")
    for earlier, later in table.ordered:
        if later == column.name and table.column(earlier) in present:
            yield _Check(cell >= pl.col(earlier), f"is before {earlier}", "Correct one of the two")


def _validate(frame: pl.DataFrame, table: Input, present: tuple[Column, ...], reading: Reading) -> None:
    """pandera takes longer to import than most files take to load, so it is given only the rows that fail a check."""
    checks = {column: {check.cause: check for check in _checks(column, table, present)} for column in present}
    sound = pl.all_horizontal(check.holds.fill_null(True) for named in checks.values() for check in named.values())
    frame = frame.lazy().filter(~sound).head(_EXPLAINED_ROWS).collect()
    if frame.is_empty():
        return
    import pandera.polars as pa
    from pandera.config import ValidationDepth, config_context

    def as_pandera(check: _Check) -> Any:
        holds = check.holds.fill_null(True)
        return pa.Check(lambda data: data.lazyframe.select(holds), error=check.cause, ignore_na=False)

    columns = {
        column.name: pa.Column(checks=list(map(as_pandera, named.values())), nullable=True)
        for column, named in checks.items()
    }
    explained = pl.col(LINE).is_in(list(reading.faulty_lines))  # a cell that could not be read is null too
    try:
        with config_context(validation_enabled=True, validation_depth=ValidationDepth.SCHEMA_AND_DATA):
            pa.DataFrameSchema(columns).validate(frame, lazy=True)
    except pa.errors.SchemaErrors as errors:
        for (name, cause), cases in errors.failure_cases.group_by("column", "check", maintain_order=True):
            column, rows = table.column(name), frame[cases["index"]]
            rows = rows.filter(~explained) if cause == _BLANK else rows
            reading.flag(rows, partial(_cause, column, cause), checks[column][cause].remedy)


def _cause(column: Column, cause: str, row: dict[str, Any]) -> str:
    return " ".join(filter(None, (column.name, shown(row[column.name], column), cause)))
