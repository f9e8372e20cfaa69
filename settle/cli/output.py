"""Rows to standard output; messages to standard error."""

import csv
import json
import re
import sys
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from settle.cli.options import Format
from settle.clock import CENTRAL

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")


def say(message: str = "") -> None:
    print(printable(message), file=sys.stderr)


def print_rows(columns: Sequence[str], rows: Iterable[Sequence[Any]], form: Format) -> None:
    """Print rows. From a Polars frame: `print_rows(frame.columns, frame.iter_rows(), form)`."""
    if form is Format.csv:
        writer = csv.writer(sys.stdout, lineterminator="\n")
        writer.writerow(map(csv_cell, columns))
        writer.writerows(map(csv_cell, row) for row in rows)
    elif form is Format.json:
        objects = (", ".join(f"{json.dumps(c)}: {_json(v)}" for c, v in zip(columns, row, strict=True)) for row in rows)
        print("[" + ",\n ".join(f"{{{fields}}}" for fields in objects) + "]")
    else:
        _print_table(columns, list(rows))


def csv_cell(value: Any) -> str:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    return f"'{value}" if isinstance(value, str) and value.startswith(_FORMULA_STARTS) else _text(value)


def printable(text: str) -> str:
    return _CONTROL.sub(lambda match: repr(match[0])[1:-1], text)


def _text(value: Any) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, datetime):
        return (value.astimezone(CENTRAL) if value.tzinfo else value).isoformat()
    return f"{value:f}" if isinstance(value, Decimal) else str(value)


def _json(value: Any) -> str:
    if isinstance(value, Decimal | float):  # written digit for digit, so that money never passes through a float
        return _text(value) if Decimal(value).is_finite() else "null"
    return json.dumps(_text(value) if isinstance(value, date) else value, default=_text)


def _print_table(columns: Sequence[str], rows: list[Sequence[Any]]) -> None:
    """Aligned columns that never cut a value short, so that a narrow terminal or a log loses no digit."""
    cells = [[printable(_text(value)).replace("\n", " ") for value in row] for row in [columns, *rows]]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    numeric = [any(type(row[index]) in (int, float, Decimal) for row in rows) for index in range(len(columns))]
    cells.insert(1, ["-" * min(width, 60) for width in widths])
    for line in cells:
        padded = (c.rjust(w) if right else c.ljust(w) for c, w, right in zip(line, widths, numeric, strict=True))
        print("  ".join(padded).rstrip())
