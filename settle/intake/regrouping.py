"""The pieces of a large file that is not in order of its premises. Its rows are set aside until all are read."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from uuid import uuid4

import numpy as np
import polars as pl

from settle.common import limits
from settle.intake import pieces
from settle.intake.distinct import new_categorical, ranks_of, words_of

_HELD_BYTES = 300 * limits.MB
_BLOCK_ROWS = 50_000


@dataclass
class _Chunk:
    """Consecutive rows of the file, in order of their subjects. They are in memory, or in a scratch file."""

    rows: pl.LazyFrame
    subjects: pl.Series  # the code of each run of rows
    counts: pl.Series


class _Texts:
    """One dictionary for each column of text, so that rows can be set aside as plain codes."""

    def __init__(self) -> None:
        self.columns: dict[str, pl.Series] = {}

    def coded(self, column: pl.Series) -> pl.Series:
        if not isinstance(column.dtype, pl.Categorical):
            return column
        earlier = self.columns.get(column.name)
        words = words_of(column).cast(new_categorical() if earlier is None else earlier.dtype)
        self.columns[column.name] = words  # which also keeps the dictionary alive
        return words.to_physical().gather(column.to_physical())

    def whole(self) -> dict[str, pl.Series]:
        return {name: words_of(column).cast(column.dtype) for name, column in self.columns.items()}


def by_subject(chunks: Iterable[pl.DataFrame], subject: str, scratch: Path | None) -> Iterator[pl.DataFrame]:
    """The pieces come in order of their subjects, and a subject's rows in the order of the file."""
    with TemporaryDirectory(dir=scratch, ignore_cleanup_errors=True) as folder:
        yield from _regrouped(chunks, subject, Path(folder))


def _regrouped(chunks: Iterable[pl.DataFrame], subject: str, scratch: Path) -> Iterator[pl.DataFrame]:
    texts, kept, held = _Texts(), [], 0.0
    for frame in chunks:
        coded = pl.DataFrame([texts.coded(column) for column in frame])
        held += coded.estimated_size() + 16 * len(coded)  # the estimate leaves out each text's own place
        kept.append(_kept(coded, subject, ranks_of(texts.columns[subject]), scratch if held > _HELD_BYTES else None))
    ranks, words = ranks_of(texts.columns[subject]), texts.whole()
    runs = [ranks.gather(chunk.subjects).fill_null(0).to_numpy() for chunk in kept]
    sizes = np.zeros(len(ranks) + 1, np.int64)
    for own, chunk in zip(runs, kept, strict=True):
        sizes[own] += chunk.counts.to_numpy()
    firsts = np.flatnonzero(np.diff((np.cumsum(sizes) - 1).clip(0) // pieces.PIECE_ROWS, prepend=-1))
    bounds = [
        np.append(0, np.cumsum(chunk.counts.to_numpy()))[np.searchsorted(own, [*firsts, len(sizes)])].tolist()
        for own, chunk in zip(runs, kept, strict=True)
    ]
    for n in range(len(firsts)):
        spans = zip(kept, bounds, strict=True)
        if slices := [chunk.rows[at[n] : at[n + 1]].collect() for chunk, at in spans if at[n] < at[n + 1]]:
            rows = pl.concat(slices, rechunk=True)
            yield rows.with_columns(known.gather(rows[name]) for name, known in words.items())


def _kept(rows: pl.DataFrame, subject: str, ranks: pl.Series, folder: Path | None) -> _Chunk:
    order = ranks.gather(rows[subject]).fill_null(0)
    if not order.is_sorted():
        narrow = order.to_numpy().astype(np.min_scalar_type(len(ranks)))  # 16 bits sort in one pass
        rows = rows.rechunk()[np.argsort(narrow, kind="stable").astype(np.uint32)]
    runs, kept = rows[subject].rle().struct.unnest(), rows.lazy()
    if folder:
        with (path := folder / f"{uuid4().hex}.arrow").open("wb") as file:
            rows.write_ipc(file, record_batch_size=_BLOCK_ROWS)
        kept = pl.scan_ipc(path, glob=False, hive_partitioning=False)
    return _Chunk(kept, runs["value"], runs["len"].cast(pl.Int64))
