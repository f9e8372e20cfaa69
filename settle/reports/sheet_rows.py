"""Long sheets, filled a column at a time. XlsxWriter takes a cell at a time, far too slow for a month of lines.

It still writes the workbook, with each sheet's headings and column formats. The rows are then added to the sheets'
XML (ECMA-376, part 1, 18.3.1), and their texts to the shared strings (18.4). Every cell has its reference and its own
formula: the format can do without both, but some readers cannot.
"""

import re
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from typing import IO
from xml.sax.saxutils import escape

import polars as pl
from xlsxwriter.utility import xl_col_to_name

from settle.common.wording import printable
from settle.reports.lines import as_text

# Stands for a cell's own row in a formula that is filled down.
THIS_ROW = "{row}"
_ROWS_AT_ONCE = 20_000
# Only a part that may pass 2 GB is written as ZIP64, which some readers lack.
_CELLS_IN_2_GB = 20_000_000
_STRINGS = "xl/sharedStrings.xml"
_COLUMN_STYLE = re.compile(r'<col min="(\d+)" max="(\d+)"[^>]* style="(\d+)"')
_NEEDS_ESCAPE = r"[^ -~]|[&<>]|_x"


@dataclass(frozen=True)
class Filling:
    """A column's values. A formula is one to be filled down, or else one for each row."""

    values: pl.Series
    formula: str | pl.Series | None = None


class _SharedStrings:
    """The skeleton's texts, and then those of each column."""

    def __init__(self, xml: str) -> None:
        self.start = re.sub(r' (count|uniqueCount)="\d+"', "", xml.removesuffix("</sst>"), count=2)
        self.count = xml.count("<si>")
        self.added: list[pl.Series] = []

    def places(self, values: pl.Series) -> pl.Series:
        distinct = values.drop_nulls().unique(maintain_order=True)
        places = pl.int_range(self.count, self.count + len(distinct), eager=True)
        self.added.append(distinct)
        self.count += len(distinct)
        return values.to_physical().replace_strict(distinct.to_physical(), places, default=None)

    def write(self, part: IO[bytes]) -> None:
        part.write(self.start.encode())
        for texts in (
            each[at : at + _ROWS_AT_ONCE] for each in self.added for at in range(0, len(each), _ROWS_AT_ONCE)
        ):
            items = '<si><t xml:space="preserve">' + _escaped(as_text(texts)) + "</t></si>"
            part.write(items.str.join("").item().encode())
        part.write(b"</sst>")


def fill_sheets(skeleton: BytesIO, target: Path, sheets: Mapping[int, Sequence[Filling]], first_row: int) -> None:
    """Copy the workbook, adding rows from `first_row` on to the sheets with these numbers. Both count from 1."""
    parts = {f"xl/worksheets/sheet{number}.xml": columns for number, columns in sheets.items()}
    with (
        zipfile.ZipFile(skeleton) as source,
        zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book,
    ):
        strings = _SharedStrings(source.read(_STRINGS).decode())
        for name in sorted(source.namelist(), key=_STRINGS.__eq__):
            cells = sum(len(column.values) for column in parts.get(name, ()))
            with book.open(name, "w", force_zip64=cells > _CELLS_IN_2_GB) as part:
                if name == _STRINGS:
                    strings.write(part)
                elif name in parts:
                    part.writelines(
                        map(str.encode, _sheet(source.read(name).decode(), parts[name], strings, first_row))
                    )
                else:
                    part.write(source.read(name))


def _sheet(xml: str, columns: Sequence[Filling], strings: _SharedStrings, first_row: int) -> Iterator[str]:
    top, end, bottom = xml.partition("</sheetData>")
    count, spans = len(columns[0].values), _COLUMN_STYLE.findall(top)
    styles = {index: style for first, last, style in spans for index in range(int(first) - 1, int(last))}
    corner = f"{xl_col_to_name(len(columns) - 1)}{first_row + count - 1}"
    yield re.sub(r'<dimension ref="[^"]*"', f'<dimension ref="A1:{corner}"', top)
    frame = {"row": pl.int_range(first_row, first_row + count, eager=True).cast(pl.String)}
    pieces: list[str | pl.Expr] = ['<row r="', pl.col("row"), '">']
    for index, column in enumerate(columns):
        letter = xl_col_to_name(index)
        kind, frame[letter] = _stored(column, strings)
        if isinstance(column.formula, pl.Series):
            frame[f"={letter}"] = _escaped(column.formula)
        pieces += _cell(letter, styles.get(index, "0"), kind, column)
    row = pl.concat_str(*(pl.lit(p) if isinstance(p, str) else p for p in [*pieces, "</row>"]), ignore_nulls=True)
    for rows in pl.DataFrame(frame).iter_slices(_ROWS_AT_ONCE):
        yield rows.select(row.str.join("")).item()
    yield end + bottom


def _stored(column: Filling, strings: _SharedStrings) -> tuple[str, pl.Series]:
    """The cells' type and values. Text is a string cell, which no spreadsheet reads as a formula."""
    values = column.values
    if values.dtype == pl.Boolean:
        return ' t="b"', values.cast(pl.Int8)
    if values.dtype.is_numeric() or values.null_count() == len(values):
        return "", values
    return (' t="s"', strings.places(values)) if column.formula is None else (' t="str"', _escaped(as_text(values)))


def _cell(letter: str, style: str, kind: str, column: Filling) -> Iterator[str | pl.Expr]:
    """The pieces of its XML, of which a null is left out. A missing value is an empty cell."""
    value, has_gaps = pl.col(letter).cast(pl.String), column.values.has_nulls()
    yield from (f'<c r="{letter}', pl.col("row"))
    if has_gaps:
        yield pl.when(value.is_null()).then(pl.lit(f'" s="{style}">')).otherwise(pl.lit(f'" s="{style}"{kind}>'))
    else:
        yield f'" s="{style}"{kind}>'
    if isinstance(column.formula, str):
        first, *others = f"<f>{escape(column.formula)}</f>".split(THIS_ROW)
        yield from (first, *(each for text in others for each in (pl.col("row"), text)))
    elif column.formula is not None:
        yield "<f>" + pl.col(f"={letter}") + "</f>"
    yield from ("<v>" + value + "</v>", "</c>") if has_gaps else ("<v>", value, "</v></c>")


def _escaped(texts: pl.Series) -> pl.Series:
    """`_x0041_` is a spreadsheet's own way to write a letter, so it needs escaping too."""
    awkward = texts.filter(texts.str.contains(_NEEDS_ESCAPE)).unique().to_list()
    if not awkward:
        return texts
    return texts.replace(
        {text: re.sub(r"_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", escape(printable(text))) for text in awkward}
    )
