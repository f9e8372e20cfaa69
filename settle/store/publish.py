"""`settle.duckdb`: commented views over the parts, built beside the old file and renamed over it."""

import hashlib
import os
import shutil
import time
from contextlib import suppress
from functools import cache
from graphlib import TopologicalSorter
from pathlib import Path

import duckdb

from settle.common.sqltext import identifier, literal, sql_file, words_in
from settle.settings import Machine
from settle.store.catalog import Catalog
from settle.store.database import connect, create_table
from settle.store.files import move_into_place
from settle.store.records import record_rows
from settle.store.snapshot import Snapshot, stored_columns
from settle.store.views import view_query, view_sql
from settle.tables import all_tables, input_tables
from settle.tables.declare import TEXT, Column, Record, Table, View

DATABASE = "settle.duckdb"
# Left by a client that wrote to the file. DuckDB replays it into whichever file then has that name.
_CLIENT_LOG = f"{DATABASE}.wal"
_DRAFT = Path("store/publishing.duckdb")
_MARKS = (Column("name", TEXT, "A view, or a fact about this file."), Column("mark", TEXT, "What it was built from."))


def attach(db: duckdb.DuckDBPyConnection, root: Path) -> dict[str, str]:
    """Attach the published file read-only, and say what it was built from.

    Nothing if it cannot be read, or if a client has written to it: most open a file for writing unless told not to.
    """
    if (root / _CLIENT_LOG).exists():
        return {}
    try:
        db.execute(f"attach {literal(root / DATABASE)} as settle (read_only); use settle")
        marks = dict(db.execute("select * from private.marks").fetchall())
        return marks if marks.get(".modified") == str(int((root / DATABASE).stat().st_mtime)) else {}
    except (duckdb.Error, OSError):
        return {}


def is_current(marks: dict[str, str], catalog: Catalog) -> bool:
    return _state(catalog).items() <= marks.items()


def published_marks(root: Path, machine: Machine) -> dict[str, str]:
    with connect(machine) as db:
        return attach(db, root)


def publish(catalog: Catalog, machine: Machine) -> bool:
    """Bring the file up to date. False if a reader's hold forbids the rename, as it does on Windows."""
    with connect(machine) as db:
        if is_current(marks := attach(db, catalog.root), catalog):
            return True
        db.execute("use memory; detach database if exists settle")
        modified = _draft(db, catalog, marks)
    root, draft = catalog.root, catalog.root / _DRAFT
    with suppress(PermissionError):  # some shared drives forbid it; the file is then built anew each time
        os.utime(draft, (modified, modified))
    try:
        (root / _CLIENT_LOG).unlink(missing_ok=True)
        move_into_place(draft, root / DATABASE)
    except PermissionError:
        return False
    return True


def _draft(db: duckdb.DuckDBPyConnection, catalog: Catalog, marks: dict[str, str]) -> int:
    """Build the next file. Returns the time that it must bear."""
    root, draft = catalog.root, catalog.root / _DRAFT
    for leftover in draft.parent.glob(f"{draft.name}*"):
        leftover.unlink()
    state = _state(catalog)
    if marks.get(".layout") == state[".layout"]:
        shutil.copyfile(root / DATABASE, draft)  # most views stand as they were
    else:
        marks = {}
    # In the past, so that any later write shows, and even, as some file systems keep no odd seconds.
    modified = int(time.time()) // 2 * 2 - 2
    # The old storage version lets older DuckDB clients open the file.
    db.execute(f"attach {literal(draft)} as settle (storage_version 'v1.2.0', block_size 16384); use settle")
    db.execute("begin")
    if not marks:
        db.execute(f"create schema private; {sql_file('macros')}")
    marks = _refresh(db, catalog.snapshot(), marks) | state | {".modified": str(modified)}
    db.execute("use settle.private")
    create_table(db, "marks", _MARKS, marks.items())
    db.execute("commit; checkpoint settle")
    return modified


def _refresh(db: duckdb.DuckDBPyConnection, snapshot: Snapshot, marks: dict[str, str]) -> dict[str, str]:
    """Make each table and view whose definition differs from its mark, and return the new marks."""
    fresh = {}
    for table in _in_order():
        rows = record_rows(snapshot, table) if isinstance(table, Record) else None
        definition = snapshot.relation(table) if rows is None else repr(rows)
        fresh[table.name] = _hash(definition)
        if fresh[table.name] == marks.get(table.name):
            continue
        if rows is None:
            db.execute(f"create or replace view {table.name} as\n{definition}")
        else:
            create_table(db, table.name, table.columns, rows)
        db.execute(_comments(table))
    return fresh


def _comments(table: Table) -> str:
    kind = "table" if isinstance(table, Record) else "view"
    columns = table.columns if isinstance(table, Record | View) else stored_columns(table)
    return f"comment on {kind} {table.name} is {literal(table.meaning)};" + "".join(
        f"comment on column {table.name}.{identifier(column.name)} is {literal(column.meaning)};" for column in columns
    )


@cache
def _in_order() -> list[Table]:
    """Every table, each view after those it reads."""
    tables = all_tables()
    reads = {
        name: sorted(words_in(view_sql(name)) & tables.keys() - {name}) if isinstance(table, View) else []
        for name, table in tables.items()
    }
    return [tables[name] for name in TopologicalSorter(reads).static_order()]


def _state(catalog: Catalog) -> dict[str, str]:
    last_run = catalog.value("select started_at from runs order by run_id desc limit 1")
    last_load = catalog.value("select loaded_at || coalesce(sha256, '') from loads order by load_id desc limit 1")
    # The times tell apart two histories that reached the same revision, as after restoring a backup.
    return {".root": str(catalog.root), ".revision": f"{catalog.revision} {last_run} {last_load}", ".layout": _layout()}


@cache
def _layout() -> str:
    views = [view_query(table) for table in all_tables().values() if isinstance(table, View)]
    # Not the whole declarations, whose checks need not print alike in two processes.
    tables = [(t.name, t.meaning, [(c.name, c.kind.sql, c.meaning) for c in t.columns]) for t in all_tables().values()]
    keys = [table.key for table in input_tables().values()]
    return _hash(repr((tables, keys, views, sql_file("macros"))))


def _hash(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:32]
