"""A CSV file under `statements/` for each statement version, written once."""

from collections import defaultdict
from pathlib import Path
from sqlite3 import Row

from settle.paths import safe_name
from settle.sqltext import identifier, literal
from settle.store.catalog import days_of
from settle.store.files import make_folder, move_into_place
from settle.store.session import Session
from settle.store.snapshot import Days
from settle.store.writing import Writer
from settle.tables import all_tables
from settle.tables.declare import COUNT, INTERVAL, TEXT, Column
from settle.tables.records import STATEMENT_ID

STATEMENTS = "statements"
_CHOSEN = (STATEMENT_ID, Column("number", COUNT, "Names its draft file."))
_ORDER = "interval_start::timestamptz, time_period, charge, resource, settlement_point, service"


def export_statements(writer: Writer) -> None:
    """Write the newest versions that have no file."""
    newest = writer.catalog.rows("select *, max(version) from statements group by kind, period, qse")
    months, columns = defaultdict(list), all_tables()["charges"].columns
    for statement in newest:
        if not _file(writer.root, statement).exists():
            months[statement["last_day"][:7]].append(statement)
    for month, statements in months.items():
        drafts = writer.scratch / month
        with Session(writer.catalog.snapshot(), writer.settings, Days.spanning([*map(days_of, statements)])) as session:
            session.put("chosen", _CHOSEN, ((each["statement_id"], number) for number, each in enumerate(statements)))
            session.execute(f"""
                copy (select number, {", ".join(map(_cell, columns))} from charges join chosen using (statement_id))
                to {literal(drafts)} (format csv, partition_by (number), order_by ({_ORDER}))""")
        for number, statement in enumerate(statements):
            draft = next((drafts / f"number={number}").glob("*.csv"), drafts / "no-lines.csv")
            if not draft.exists():
                make_folder(drafts)
                draft.write_text(",".join(column.name for column in columns) + "\n", encoding="utf-8")
            move_into_place(draft, _file(writer.root, statement))


def _file(root: Path, statement: Row) -> Path:
    held = "-incomplete" if statement["status"] == "incomplete" else ""
    name = f"{statement['kind']}-{safe_name(statement['period'])}-v{statement['version']}{held}.csv"
    return root / STATEMENTS / safe_name(statement["qse"]) / name


def _cell(column: Column) -> str:
    name = identifier(column.name)
    if column.kind is TEXT:  # an apostrophe keeps a spreadsheet from running a name as a formula
        return f"if(left({name}, 1) in ('=', '+', '-', '@', chr(9), chr(13)), '''' || {name}, {name}) as {name}"
    if column.kind is INTERVAL:
        return f"strftime({name}, '%Y-%m-%dT%H:%M:%S%z:00') as {name}"
    return name
