"""Files in, checked rows out.

    files       what a file is: archive, workbook, Parquet, JSON, XML or text
    sheet       its header and cells, without titles, totals and empty rows
    layouts     one reader per format, over `numbers`, `stamps` and `instants`
    pieces      a large meter file, some premises at a time
    checks      each table's declared checks, and one row per key
    conflicts   what is done where files that arrive together share keys

Polars is imported on first use, so that reading settle.toml stays quick.
"""

from pathlib import Path
from typing import TYPE_CHECKING

from settle.common.decoding import read_text
from settle.settings.file_options import ReadOptions
from settle.tables.declare import Input
from settle.tables.vocabulary import OwnNames

if TYPE_CHECKING:
    import polars as pl

__all__ = ["ReadOptions", "read_table", "read_text"]


def read_table(
    path: Path, table: Input, options: ReadOptions | None = None, own_names: OwnNames | None = None
) -> "pl.DataFrame":
    """The rows of a file that holds `table`, typed and checked, with their `source_line`."""
    from settle.intake.files import table_of

    return table_of(path, table, options or ReadOptions(), own_names)
