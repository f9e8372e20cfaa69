"""A large file holds few distinct names and times. Each is worked on once, and the answer spread over the rows."""

from collections.abc import Callable, Sequence

import polars as pl

_DENSE_CODES = 1 << 24


def new_categorical() -> pl.Categorical:
    return pl.Categorical(pl.Categories.random())


def categorical(values: pl.Series) -> pl.Series:
    """Values of any type as categorical text."""
    if isinstance(values.dtype, pl.String | pl.Categorical | pl.Enum | pl.Null):
        return values.cast(pl.String).cast(new_categorical())
    known = values.unique().drop_nulls().sort()
    if known.is_empty():
        return constant(None, len(values)).alias(values.name)
    places = known.search_sorted(values).clip(0, len(known) - 1).set(values.is_null(), None)
    return known.cast(pl.String).cast(new_categorical()).gather(places)


def constant(text: str | None, rows: int) -> pl.Series:
    return pl.Series([text], dtype=new_categorical()).new_from_index(0, rows)


def words_of(column: pl.Series) -> pl.Series:
    """A categorical column's texts, by code. Some may be of rows that have been dropped since."""
    assert isinstance(column.dtype, pl.Categorical)
    return column.dtype.categories.to_series().alias(column.name)


def ranks_of(column: pl.Series) -> pl.Series:
    """Each text's place in order, from 1, by code."""
    return words_of(column).rank("ordinal")


def per_word(column: pl.Series, change: Callable[[pl.Expr], pl.Expr]) -> pl.Series:
    """An expression of each text of a categorical column. A result that is text is categorical too."""
    words = words_of(column).extend_constant(None, 1)
    changed = words.to_frame().select(change(pl.first()).alias(column.name)).to_series()
    if changed.dtype == pl.String:
        if changed.equals(words):
            return column
        changed = changed.cast(new_categorical())
    # Chunk for chunk, or the frame that takes it back would copy all its other columns to match.
    chunks = column.to_physical().get_chunks()
    return pl.concat([changed.gather(codes.fill_null(len(words) - 1)) for codes in chunks], rechunk=False)


def distinct(cells: pl.DataFrame, columns: Sequence[str]) -> tuple[pl.DataFrame, pl.Series]:
    """The distinct combinations of categorical columns, as text; and for each row, which one it has."""
    codes, space = pl.lit(0, pl.UInt32), 1
    for name in columns:
        words = len(words_of(cells[name]))
        own = pl.col(name).to_physical().fill_null(words)
        if space * (words + 1) <= _DENSE_CODES:
            codes, space = own if space == 1 else codes * (words + 1) + own, space * (words + 1)
        else:
            ranks = cells.select((codes.cast(pl.UInt64) * (words + 1) + own).rank("dense") - 1).to_series()
            codes, space = pl.lit(ranks), ranks.n_unique()
    places = cells.select(codes).to_series()
    a_row = pl.repeat(None, space, dtype=pl.UInt32, eager=True)
    a_row.scatter(places, pl.int_range(len(places), dtype=pl.UInt32, eager=True))
    used = a_row.drop_nulls()
    if a_row.head(len(used)).has_nulls():
        places = a_row.is_not_null().cum_sum().gather(places) - 1
    return cells.select(columns)[used].cast(pl.String), places
