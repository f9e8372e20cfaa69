"""The templates as one workbook: a guide, and a sheet for each table with its example, notes and allowed values."""

import io
import textwrap
from collections.abc import Mapping, Sequence
from typing import Any

import xlsxwriter

from settle.tables import ingested_tables
from settle.tables.declare import Column, Kind
from settle.tables.starters import EXAMPLE, GUIDE_SHEET, GUIDE_TITLE, Need, Starter, needs_of

_LAST_ROW = 1_048_575
_LONGEST_PROMPT = 255  # Excel's limit
_WIDTHS, _LINE_POINTS = (22, 24, 9, 95), 15
_TIME = "yyyy-mm-dd hh:mm"
# A cell formatted as text keeps all 17 or 22 digits of an ESI ID, and does not turn JULY-14 into a date.
_CELL_FORMATS = {Kind.TEXT: "@", Kind.DAY: "yyyy-mm-dd", Kind.INSTANT: _TIME, Kind.INTERVAL: _TIME}
_INSTRUCTIONS = (
    "Type your rows on each sheet. Fill in the dark columns; the light ones may stay blank.",
    "Each sheet's grey row is an example, and is never loaded. Leave it, delete it, or type over all of it.",
    "Write a day as 2026-07-14 and a time as 2026-07-14 14:05, on the clock in Central time.",
    "Save, and give this file to `settle ingest`. Then `settle status` says what is still missing.",
    "Load it again after any change. Deleting a row here does not unload it: `settle withdraw` does.",
)
_STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 14},
    "needed": {"bold": True, "font_color": "white", "bg_color": "#1F3A5F"},
    "optional": {"font_color": "#1F3A5F", "bg_color": "#E4EAF2"},
    "text": {"text_wrap": True, "valign": "top"},
    "link": {"font_color": "#0B57D0", "underline": 1, "valign": "top"},
    "example": {"italic": True, "font_color": "#767676"},
}


def template_book(chosen: Sequence[Starter]) -> bytes:
    needs, file = needs_of(chosen), io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        styles = {name: book.add_format(style) for name, style in _STYLES.items()}
        styles |= {code: book.add_format({"num_format": code}) for code in _CELL_FORMATS.values()}
        _write_guide(book.add_worksheet(GUIDE_SHEET), styles, chosen, needs)
        for table, own in needs.items():
            if own[0].example:
                _write_table(book.add_worksheet(table), styles, own)
        for sheet in book.worksheets():
            sheet.set_landscape()
            sheet.fit_to_pages(1, 0)
    return file.getvalue()


def _write_guide(
    sheet: Any, styles: Mapping[str, Any], chosen: Sequence[Starter], needs: Mapping[str, Sequence[Need]]
) -> None:
    sheet.hide_gridlines(2)
    for place, width in enumerate(_WIDTHS):
        sheet.set_column(place, place, width)
    sheet.write_string(0, 0, GUIDE_TITLE, styles["title"])
    sheet.write_column(1, 0, [f"For: {', '.join(each.title for each in chosen)}.", *_INSTRUCTIONS])
    tables = [
        (table, "Its sheet" if own[0].example else "Files, as they are", _how_needed(own), _notes(own))
        for table, own in needs.items()
    ]
    columns = [
        (table, column.name, "Yes" if column.name in _example(own) else "", _meaning(column, own))
        for table, own in needs.items()
        if own[0].example
        for column in _columns(own)
    ]
    row = len(_INSTRUCTIONS) + 3
    for titles, rows in (
        (("Table", "Comes from", "Needed", "Holds"), tables),
        (("Sheet", "Column", "Fill in", "Meaning"), columns),
    ):
        sheet.write_row(row, 0, titles, styles["needed"])
        for at, cells in enumerate(rows, row + 1):
            sheet.write_row(at, 0, cells, styles["text"])
            if (
                lines := len(textwrap.wrap(cells[-1], _WIDTHS[-1] - 5))
            ) > 1:  # not every spreadsheet fits the row itself
                sheet.set_row(at, _LINE_POINTS * lines)
            if needs[cells[0]][0].example:
                sheet.write_url(at, 0, f"internal:{cells[0]}!A3", styles["link"], cells[0])
        row += len(rows) + 2


def _write_table(sheet: Any, styles: Mapping[str, Any], needs: Sequence[Need]) -> None:
    example, columns = _example(needs), _columns(needs)
    sheet.freeze_panes(1, 0)
    sheet.set_selection(2, 0, 2, 0)
    for place, column in enumerate(columns):
        shown = EXAMPLE + example[column.name] if column.name in example else ""
        cell = styles.get(_CELL_FORMATS.get(column.kind, ""))
        sheet.set_column(place, place, max(len(column.name), len(shown), 12) + 3, cell)
        sheet.write_string(0, place, column.name, styles["needed" if shown else "optional"])
        if shown:
            sheet.write_string(1, place, shown, cell)
        rule: dict[str, Any] = {"validate": "any"}
        if values := _values(column, needs):
            closed = column.choices or column.kind is Kind.FLAG
            rule = {"validate": "list", "source": list(values), "error_type": "stop" if closed else "warning"}
        prompt = {"input_title": column.name, "input_message": _plain(column.meaning)[:_LONGEST_PROMPT]}
        sheet.data_validation(1, place, _LAST_ROW, place, rule | prompt)
    # By condition, so that a value typed over the example looks like any other.
    greyed = {"type": "text", "criteria": "begins with", "value": EXAMPLE, "format": styles["example"]}
    sheet.conditional_format(1, 0, 1, len(columns) - 1, greyed)


def _example(needs: Sequence[Need]) -> dict[str, str]:
    return {name: value for need in reversed(needs) for name, value in need.example.items()}


def _columns(needs: Sequence[Need]) -> list[Column]:
    """Those to fill in come first."""
    example = _example(needs)
    return sorted(ingested_tables()[needs[0].table].columns, key=lambda column: column.name not in example)


def _values(column: Column, needs: Sequence[Need]) -> tuple[str, ...]:
    if column.kind is Kind.FLAG:
        return ("true", "false")
    usual = tuple(value for need in needs for value in need.choices.get(column.name, ()))
    return column.choices or usual or tuple(column.vocabulary.spellings if column.vocabulary else ())


def _meaning(column: Column, needs: Sequence[Need]) -> str:
    values, lead = _values(column, needs), "One of" if column.choices else "Usually"
    allowed = f" {lead}: {', '.join(values)}." if values and column.kind is not Kind.FLAG else ""
    return _plain(column.meaning) + allowed


def _how_needed(needs: Sequence[Need]) -> str:
    return "If any" if all(need.optional or need.only_if != "true" for need in needs) else "Yes"


def _notes(needs: Sequence[Need]) -> str:
    return " ".join(dict.fromkeys(need.note for need in needs))


def _plain(text: str) -> str:
    return text.replace("`", "")
