"""A grid is rows of cells with line numbers, whatever kind of file they came from."""

import sys
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import Protocol

import polars as pl

from settle.common import limits
from settle.intake.distinct import categorical
from settle.intake.reading import LINE

HEAD_ROWS = limits.HEADER_ROWS + 100


@dataclass(frozen=True)
class Record:
    """A row as trimmed text."""

    line: int
    cells: tuple[str, ...]

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @property
    def trimmed(self) -> tuple[str, ...]:
        """Without the empty cells at its end."""
        return self.cells[: max((index + 1 for index, cell in enumerate(self.cells) if cell), default=0)]

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""


class Grid(Protocol):
    head: list[Record]

    def chunks(
        self, first: int, columns: Mapping[str, int], numbers: Collection[str], width: int | None, rows: int
    ) -> Iterator[pl.DataFrame]:
        """The rows from `head[first]` on, with their lines, in one frame or more of about so many rows.

        `numbers` come as text or as numbers; the other columns as categorical text. Where fields are told apart by
        separators, a row with more than `width` of them is a fault.
        """
        ...


def all_rows(grid: Grid, first: int, columns: Mapping[str, int]) -> pl.DataFrame:
    """As plain text, whatever they hold."""
    return next(grid.chunks(first, columns, columns, None, sys.maxsize)).cast(dict.fromkeys(columns, pl.String))


def trimmed(cell: object) -> str:
    return "" if cell is None else str(cell).strip().strip("\ufeff\x00\x1a\u200b").strip()


class FrameGrid:
    """A table in memory or in Parquet. If `named`, its column names are its header and its lines count its rows."""

    def __init__(self, frame: pl.LazyFrame, named: bool) -> None:
        self.frame, self.named = frame, named
        self.names = frame.collect_schema().names()
        first = frame.head(HEAD_ROWS).collect()
        rows = pl.DataFrame([_readable(column).cast(pl.String) for column in first]).rows()
        self.head = [Record(0, tuple(map(trimmed, self.names)))] if named else []
        self.head += [Record(line, tuple(map(trimmed, row))) for line, row in enumerate(rows, 1)]

    def chunks(
        self, first: int, columns: Mapping[str, int], numbers: Collection[str], width: int | None, rows: int
    ) -> Iterator[pl.DataFrame]:
        skipped, count = max(first - self.named, 0), self.frame.select(pl.len()).collect().item()
        for at in range(skipped, max(count, skipped + 1), rows):
            some = self.frame.slice(at, min(rows, count))
            found = []
            for name, index in columns.items():
                cells = pl.nth(index) if index < len(self.names) else pl.repeat(None, pl.len(), dtype=pl.String)
                column = _readable(some.select(cells).collect().to_series()).alias(name)
                if name not in numbers:
                    found.append(categorical(column))
                else:
                    found.append(column if column.dtype.is_numeric() else column.cast(pl.String))
            yield pl.DataFrame(found).with_row_index(LINE, at + 1)


def _readable(column: pl.Series) -> pl.Series:
    """Types that have no text of their own are given one."""
    if isinstance(column.dtype, pl.Duration):
        minutes = pl.first().dt.total_minutes()
        return (
            column.to_frame()
            .select(pl.format("{}:{}", minutes // 60, (minutes % 60).cast(str).str.zfill(2)))
            .to_series()
        )
    if column.dtype == pl.Binary:
        return pl.Series(column.name, [cell and cell.decode(errors="replace") for cell in column], pl.String)
    if column.dtype.is_nested():
        encoded = column.to_frame().select(pl.struct(v=pl.first()).struct.json_encode().alias(column.name))
        return encoded.to_series().str.slice(5).str.strip_suffix("}").replace("null", None)
    return column
