"""A file too large to hold, in pieces that each have all the rows of some premises.

One that is in order of its premises is cut as it is read. Any other is set aside and regrouped.
"""

import io
import tempfile
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import IO

import numpy as np
import polars as pl

from settle.common import limits
from settle.intake.distinct import new_categorical, words_of

PIECE_ROWS = 1_500_000
_HELD_BYTES = 300 * limits.MB
_BLOCK_ROWS = 50_000


class CutTooSoon(Exception):
    """A later part of the file bears on a piece that was already read."""


def read_ahead(frames: Iterator[pl.DataFrame]) -> Iterator[pl.DataFrame]:
    """Each is made while the one before it is worked on."""
    frame = next(frames, None)
    with ThreadPoolExecutor(1) as reader:
        while frame is not None:
            coming = reader.submit(next, frames, None)
            yield frame
            frame = coming.result()


def is_in_order(subjects: pl.Series) -> bool:
    return not subjects.has_nulls() and _ranks(subjects).gather(subjects.to_physical()).is_sorted()


def as_they_come(chunks: Iterable[pl.DataFrame], subject: str) -> Iterator[pl.DataFrame]:
    """Each chunk, with the rows of its last subject that begin the next."""
    piece = None
    for chunk in filter(len, chunks):
        subjects = chunk[subject]
        if not is_in_order(subjects) or (piece is not None and subjects[0] < piece[subject][-1]):
            raise CutTooSoon
        if piece is not None and subjects[0] == piece[subject][-1]:
            count = int((subjects.to_physical() == subjects.to_physical()[0]).sum())
            piece = pl.concat([piece, chunk[:count].cast({pl.Categorical: pl.String}).cast(piece.schema)])
            chunk = chunk[count:]
        if len(chunk):
            if piece is not None:
                yield piece
            piece = chunk
    if piece is not None:
        yield piece


@dataclass
class _Chunk:
    """Consecutive rows of the file, in order of their subjects. A block is in memory, or a place in the spill file."""

    blocks: list[pl.DataFrame | tuple[int, int]]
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
    texts, kept, held = _Texts(), [], 0.0
    with tempfile.TemporaryFile(dir=scratch) as spill:
        for frame in chunks:
            coded = pl.DataFrame([texts.coded(column) for column in frame])
            held += coded.estimated_size() + 16 * len(coded)  # the estimate leaves out each text's own place
            kept.append(_kept(coded, subject, _ranks(texts.columns[subject]), spill if held > _HELD_BYTES else None))
        ranks, words = _ranks(texts.columns[subject]), texts.whole()
        runs = [ranks.gather(chunk.subjects).fill_null(0).to_numpy() for chunk in kept]
        sizes = np.zeros(len(ranks) + 1, np.int64)
        for own, chunk in zip(runs, kept, strict=True):
            sizes[own] += chunk.counts.to_numpy()
        firsts = np.flatnonzero(np.diff((np.cumsum(sizes) - 1).clip(0) // PIECE_ROWS, prepend=-1))
        bounds = [
            np.append(0, np.cumsum(chunk.counts.to_numpy()))[np.searchsorted(own, [*firsts, len(sizes)])]
            for own, chunk in zip(runs, kept, strict=True)
        ]
        for n in range(len(firsts)):
            spans = zip(kept, bounds, strict=True)
            if blocks := [block for chunk, at in spans for block in _between(chunk, int(at[n]), int(at[n + 1]), spill)]:
                rows = pl.concat(blocks, rechunk=True)
                yield rows.with_columns(known.gather(rows[name]) for name, known in words.items())


def _ranks(column: pl.Series) -> pl.Series:
    return words_of(column).rank("ordinal")


def _kept(rows: pl.DataFrame, subject: str, ranks: pl.Series, spill: IO[bytes] | None) -> _Chunk:
    order = ranks.gather(rows[subject]).fill_null(0)
    if not order.is_sorted():
        narrow = order.to_numpy().astype(np.min_scalar_type(len(ranks)))  # 16 bits sort in one pass
        rows = rows.rechunk()[np.argsort(narrow, kind="stable").astype(np.uint32)]
    runs = rows[subject].rle().struct.unnest()
    blocks = [_written(block, spill) if spill else block for block in rows.iter_slices(_BLOCK_ROWS)]
    return _Chunk(blocks, runs["value"], runs["len"].cast(pl.Int64))


def _written(block: pl.DataFrame, spill: IO[bytes]) -> tuple[int, int]:
    return spill.tell(), spill.write(block.write_ipc(None).getbuffer())


def _between(chunk: _Chunk, start: int, end: int, spill: IO[bytes]) -> Iterator[pl.DataFrame]:
    for index in range(start // _BLOCK_ROWS, -(-end // _BLOCK_ROWS)) if start < end else ():
        if isinstance(block := chunk.blocks[index], tuple):
            spill.seek(block[0])
            block = pl.read_ipc(io.BytesIO(spill.read(block[1])))
        yield block[max(start - index * _BLOCK_ROWS, 0) : end - index * _BLOCK_ROWS]
