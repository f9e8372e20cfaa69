"""A file too large to hold, in pieces that each have all the rows of some premises."""

from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor

import polars as pl

from settle.intake.distinct import ranks_of

PIECE_ROWS = 1_500_000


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
    return not subjects.has_nulls() and ranks_of(subjects).gather(subjects.to_physical()).is_sorted()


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
