"""Rows to standard output; messages to standard error."""

import re
import sys
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from settle.cli.options import Format
from settle.common.row_formats import Rows, cell_text, write_csv, write_json
from settle.common.wording import aligned

_ROWS_SHOWN = 20
_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")


def say(message: str = "") -> None:
    print(printable(message), file=sys.stderr)


def print_rows(columns: Sequence[str], rows: Rows, form: Format) -> None:
    """Print rows. From a Polars frame: `print_rows(frame.columns, frame.iter_rows(), form)`."""
    if form is Format.csv:
        write_csv(sys.stdout, columns, rows)
    elif form is Format.json:
        write_json(sys.stdout, columns, rows)
    else:
        _print_table(columns, list(rows))


def print_largest(columns: Sequence[str], rows: Sequence[Sequence[Any]], everything: bool, *left_out: str) -> None:
    """For a person: the first rows, without the columns that are blank in all of them."""
    shown = rows if everything else rows[:_ROWS_SHOWN]
    kept = [i for i, name in enumerate(columns) if name not in left_out and any(row[i] is not None for row in shown)]
    if shown:
        _print_table([columns[index] for index in kept], [[row[index] for index in kept] for row in shown])
    if len(shown) < len(rows):
        say(f"These are the first {len(shown)} of {len(rows):,} rows: add --all.")


def printable(text: str) -> str:
    return _CONTROL.sub(lambda match: repr(match[0])[1:-1], text)


def _print_table(columns: Sequence[str], rows: list[Sequence[Any]]) -> None:
    """Aligned columns that never cut a value short, so that a narrow terminal or a log loses no digit."""
    cells = [[printable(cell_text(value)).replace("\n", " ") for value in row] for row in [columns, *rows]]
    numeric = {place for row in rows for place, value in enumerate(row) if type(value) in (int, float, Decimal)}
    cells.insert(1, ["-" * min(max(map(len, column)), 60) for column in zip(*cells, strict=True)])
    for line in aligned(cells, right=numeric):
        print(line)
