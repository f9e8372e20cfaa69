"""Working on a large frame without holding it twice."""

from collections.abc import Callable

import polars as pl

_SLICE_ROWS = 250_000


def by_column(frame: pl.DataFrame, change: Callable[[pl.Series], pl.Series] = pl.Series.clone) -> pl.DataFrame:
    """A new frame of the changed columns. `frame` is left empty, so that each old column is freed in turn."""
    return pl.DataFrame([change(frame.drop_in_place(name)) for name in frame.columns])


def by_slice(frame: pl.DataFrame, expression: pl.Expr) -> pl.Series:
    """An expression of each row alone. Its steps reuse one slice's memory."""
    slices = frame.iter_slices(_SLICE_ROWS) if len(frame) else [frame]
    return pl.concat([some.select(expression).to_series() for some in slices], rechunk=False)
