"""A query's rows as a file: CSV, JSON, Parquet or a workbook, told by the name's ending."""

import math
import tempfile
import warnings
from collections.abc import Callable
from datetime import date
from decimal import Decimal
from itertools import count
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection

from settle.common.errors import Problem, Refused, nearest
from settle.common.row_formats import cell_text, columns_of, rows_of, write_csv, write_json

_OWN_FOLDERS = ("store", "inbox", "statements", "reports")
_SHEET_ROWS, _CELL_CHARACTERS, _SHEET_DIGITS = 1_048_575, 32_767, 15
_BATCH = 100_000


def check_outside_workspace(root: Path, target: Path) -> None:
    """What settle keeps, or would load, is never written over."""
    for name in _OWN_FOLDERS:
        if target.resolve().is_relative_to((root / name).resolve()):
            raise Refused(Problem(f"{target} is in the workspace's own folder {name}", "Write it elsewhere"))


def check_target(root: Path, target: Path) -> None:
    check_outside_workspace(root, target)
    if target.suffix.lower() not in _WRITERS:
        raise Refused(Problem(f"{target.name} does not end as a known format does", nearest("", _WRITERS)))
    if not target.parent.is_dir() or target.is_dir():
        raise Refused(Problem(f"{target} is no file in a folder that exists", "Correct the path"))


def export(cursor: DuckDBPyConnection, target: Path) -> int:
    """Returns the number of rows. The file appears whole or not at all."""
    with tempfile.TemporaryDirectory(dir=target.parent, prefix=".settle-") as folder:
        draft = Path(folder) / "rows"
        rows = _WRITERS[target.suffix.lower()](cursor, draft)
        draft.replace(target)
    return rows


def _as_text(write: Callable[..., None]) -> Callable[[DuckDBPyConnection, Path], int]:
    def writer(cursor: DuckDBPyConnection, path: Path) -> int:
        written = count()
        with path.open("w", encoding="utf-8", newline="") as file:
            write(file, columns_of(cursor), (row for row, _ in zip(rows_of(cursor), written, strict=False)))
        return next(written)

    return writer


def _write_parquet(cursor: DuckDBPyConnection, path: Path) -> int:
    from pyarrow.parquet import ParquetWriter

    with warnings.catch_warnings(action="ignore", category=UserWarning):  # of a copy, one batch at a time
        batches: Any = cursor.to_arrow_reader(_BATCH)
    rows = 0
    with ParquetWriter(path, batches.schema, compression="zstd") as writer:
        for batch in batches:
            writer.write_batch(batch)
            rows += len(batch)
    return rows


def _write_workbook(cursor: DuckDBPyConnection, path: Path) -> int:
    from xlsxwriter import Workbook

    columns, number = columns_of(cursor), 0
    with Workbook(path, {"constant_memory": True, "use_zip64": True}) as book:
        sheet, bold = book.add_worksheet("rows"), book.add_format({"bold": True})
        day, cents = book.add_format({"num_format": "yyyy-mm-dd"}), book.add_format({"num_format": "#,##0.00"})
        for index, (name, kind, *_) in enumerate(cursor.description):
            width = 26 if str(kind).startswith(("TIMESTAMP", "VARCHAR")) else 14
            sheet.set_column(index, index, max(width, len(name) + 3), cents if str(kind).endswith(",2)") else None)
            sheet.write_string(0, index, name, bold)
        for number, row in enumerate(rows_of(cursor), 1):
            if number > _SHEET_ROWS:
                raise Refused(Problem(f"A sheet holds at most {_SHEET_ROWS:,} rows", "Export to .csv or .parquet"))
            for index, value in enumerate(row):
                _write_cell(sheet, number, index, value, day)
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, number, len(columns) - 1)
    return number


def _write_cell(sheet: Any, row: int, column: int, value: Any, day_format: Any) -> None:
    """A time goes as text with its offset, since a sheet cannot tell the two 01:30s of autumn apart."""
    if isinstance(value, bool):
        sheet.write_boolean(row, column, value)
    elif _fits_a_cell(value):
        sheet.write_number(row, column, value)
    elif type(value) is date and value.year >= 1900:
        sheet.write_datetime(row, column, value, day_format)
    elif len(text := cell_text(value)) > _CELL_CHARACTERS:
        raise Refused(Problem(f"Row {row} has more text than a cell holds", "Export to .csv or .parquet"))
    elif text.startswith("<r>"):  # XlsxWriter would take this for ready-made markup
        sheet.write_rich_string(row, column, text[0], text[1], text[2:])
    elif text:
        sheet.write_string(row, column, text)


def _fits_a_cell(value: Any) -> bool:
    if isinstance(value, int | Decimal):
        return len(f"{Decimal(value).copy_abs():f}".replace(".", "").strip("0")) <= _SHEET_DIGITS
    return isinstance(value, float) and math.isfinite(value)


_WRITERS = {
    ".csv": _as_text(write_csv),
    ".json": _as_text(write_json),
    ".parquet": _write_parquet,
    ".xlsx": _write_workbook,
}
