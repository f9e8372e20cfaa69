"""Rows as CSV and JSON, in which no digit is lost and a user's text stays text."""

import csv
import json
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import TYPE_CHECKING, Any, TextIO

from settle.common.clock import CENTRAL

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

Rows = Iterable[Sequence[Any]]
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def columns_of(cursor: "DuckDBPyConnection") -> list[str]:
    return [column[0] for column in cursor.description]


def rows_of(cursor: "DuckDBPyConnection") -> Iterator[tuple[Any, ...]]:
    while rows := cursor.fetchmany(10_000):
        yield from rows


def write_csv(file: TextIO, columns: Sequence[str], rows: Rows) -> None:
    writer = csv.writer(file, lineterminator="\n")
    writer.writerow(map(csv_cell, columns))
    writer.writerows(map(csv_cell, row) for row in rows)


def write_json(file: TextIO, columns: Sequence[str], rows: Rows) -> None:
    names = [json.dumps(column) for column in columns]
    file.write("[")
    for index, row in enumerate(rows):
        fields = ", ".join(f"{name}: {_json(value)}" for name, value in zip(names, row, strict=True))
        file.write(f",\n {{{fields}}}" if index else f"{{{fields}}}")
    file.write("]\n")


def csv_cell(value: Any) -> str:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    return f"'{value}" if isinstance(value, str) and value.startswith(_FORMULA_STARTS) else cell_text(value)


def cell_text(value: Any) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, datetime):
        return (value.astimezone(CENTRAL) if value.tzinfo else value).isoformat()
    return f"{value:f}" if isinstance(value, Decimal) else str(value)


def _json(value: Any) -> str:
    if isinstance(value, Decimal | float):  # written digit for digit, so that money never passes through a float
        return cell_text(value) if Decimal(value).is_finite() else "null"
    return json.dumps(cell_text(value) if isinstance(value, date) else value, default=cell_text)
