"""One reader per format. Each is given a table's header, and answers None if it is not of its format."""

import re
from collections.abc import Callable, Iterator

from settle.intake import limits
from settle.intake.grids import Grid
from settle.intake.layouts import ercot, own
from settle.intake.reading import Reading, Rows
from settle.intake.sheet import Sheet

_EXACT: tuple[Callable[[Sheet], list[Rows] | None], ...] = (own.read_own, ercot.read_report)
_WORD = re.compile(r"[^\W\d_]")


def possible_sheets(grid: Grid, reading: Reading) -> Iterator[Sheet]:
    """The table under each row that could be a header."""
    for index, record in enumerate(grid.head[: limits.HEADER_ROWS]):
        if len(record.filled) > 1 and any(map(_WORD.search, record.cells)):
            yield Sheet.under(grid, index, reading)


def read_grid(grid: Grid, reading: Reading) -> list[Rows] | None:
    for sheet in possible_sheets(grid, reading):
        for read in _EXACT:
            if (found := read(sheet)) is not None:
                return found
    return None
