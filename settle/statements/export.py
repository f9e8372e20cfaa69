"""Each statement version as two files: its lines as CSV, and its summary page as text."""

from collections.abc import Sequence
from pathlib import Path

from settle.paths import safe_name
from settle.settings import Settings
from settle.sqltext import identifier, literal, sql_file
from settle.statements.choosing import Statement, newest, statements_within
from settle.statements.page import pages
from settle.statements.selecting import LINE_COLUMNS, LINE_ORDER, in_sessions
from settle.store.catalog import Catalog
from settle.store.files import move_into_place
from settle.store.writing import Writer
from settle.tables import all_tables
from settle.tables.declare import INTERVAL, TEXT, Column

STATEMENTS = "statements"


def export_statements(writer: Writer) -> None:
    """Write the newest versions that have no file under `statements/`."""
    folder = writer.root / STATEMENTS
    unwritten = [each for each in newest(statements_within(writer.catalog)) if not _file(folder, each).exists()]
    write_statements(writer.catalog, writer.settings, unwritten, folder, writer.scratch)


def write_statements(
    catalog: Catalog, settings: Settings, statements: Sequence[Statement], folder: Path, scratch: Path
) -> list[Path]:
    """`scratch` is an empty folder on the same file system. The CSV file comes last, so it marks a whole pair."""
    cells, written = ", ".join(map(_cell, all_tables()["charges"].columns)), []
    for index, (session, group) in enumerate(in_sessions(catalog, settings, statements)):
        drafts = scratch / f"statements-{index}"
        drafts.mkdir()
        session.execute(f"""
            copy (select number, {cells}, assumes from (\n{sql_file("statements/lines")}))
            to {literal(drafts)} (format csv, partition_by (number), order_by ({LINE_ORDER}))""")
        for number, page in enumerate(pages(catalog, session, group, history=False)):
            file, summary = _file(folder, group[number]), drafts / "page.txt"
            lines = next((drafts / f"number={number}").glob("*.csv"), drafts / "no-lines.csv")
            if not lines.exists():
                lines.write_text(",".join(LINE_COLUMNS) + "\n", encoding="utf-8")
            summary.write_text(page, encoding="utf-8")
            move_into_place(summary, file.with_suffix(".txt"))
            move_into_place(lines, file)
            written += [file.with_suffix(".txt"), file]
    return written


def _file(folder: Path, statement: Statement) -> Path:
    held = "-incomplete" if statement.status == "incomplete" else ""
    name = f"{statement.kind}-{safe_name(statement.period)}-v{statement.version}{held}.csv"
    return folder / safe_name(statement.qse) / name


def _cell(column: Column) -> str:
    name = identifier(column.name)
    if column.kind is TEXT:  # an apostrophe keeps a spreadsheet from running a name as a formula
        return f"if(left({name}, 1) in ('=', '+', '-', '@', chr(9), chr(13)), '''' || {name}, {name}) as {name}"
    if column.kind is INTERVAL:
        return f"strftime({name}, '%Y-%m-%dT%H:%M:%S%z:00') as {name}"
    return name
