"""A CSV file under `statements/` for each statement version, written once."""

from collections import defaultdict
from pathlib import Path
from sqlite3 import Row

from settle.paths import safe_name
from settle.sqltext import identifier, literal
from settle.store.catalog import days_of
from settle.store.files import move_into_place
from settle.store.session import Session
from settle.store.snapshot import Days
from settle.store.writing import Writer
from settle.tables import all_tables
from settle.tables.declare import INTERVAL, TEXT, Column

STATEMENTS = "statements"
_ORDER = "interval_start, time_period, charge, resource, settlement_point, service"


def export_statements(writer: Writer) -> None:
    """Write the newest versions that have no file."""
    newest = writer.catalog.rows("select *, max(version) from statements group by kind, period, qse")
    months = defaultdict(list)
    for statement in newest:
        if not _file(writer.root, statement).exists():
            months[statement["last_day"][:7]].append(statement)
    for statements in months.values():
        days = Days.spanning([days_of(statement) for statement in statements])
        with Session(writer.catalog.snapshot(), writer.settings, days) as session:
            session.execute(
                "create table chosen as from charges where statement_id in (select unnest($1)) order by statement_id",
                [[statement["statement_id"] for statement in statements]],
            )
            cells = ", ".join(map(_cell, all_tables()["charges"].columns))
            for statement in statements:
                lines = f"from chosen where statement_id = {literal(statement['statement_id'])} order by {_ORDER}"
                draft = writer.scratch / "statement.csv"
                session.db.execute(f"copy (select {cells} from ({lines})) to {literal(draft)}")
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
