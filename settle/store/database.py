"""In-memory DuckDB connections, set up so that no result depends on the machine."""

import json
import os
import tempfile
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import lru_cache
from itertools import chain, count
from pathlib import Path
from typing import TYPE_CHECKING, Any
from uuid import uuid4

import duckdb

from settle.common.clock import MARKET_ZONE
from settle.common.sqltext import identifier, literal, sql_file
from settle.settings import Machine
from settle.store.threads import stoppable
from settle.tables.declare import Column

if TYPE_CHECKING:
    import polars as pl

_CONNECTION_SETTINGS = (
    f"set timezone = {literal(MARKET_ZONE)}; set calendar = 'gregorian'; set enable_progress_bar = false"
)


def connect(machine: Machine) -> duckdb.DuckDBPyConnection:
    config: dict[str, Any] = {
        "memory_limit": f"{machine.memory_gb}GB",
        "temp_directory": str(Path(tempfile.gettempdir()) / f"settle-{uuid4().hex}"),
        "autoinstall_known_extensions": False,
    }
    db = duckdb.connect(config=config | ({"threads": machine.threads} if machine.threads else {}))
    return db.execute(_CONNECTION_SETTINGS)


@contextmanager
def private_database(machine: Machine) -> Iterator[duckdb.DuckDBPyConnection]:
    """An empty database that has the macros. Starting DuckDB takes 40 ms, so they all share one engine."""
    name, engine = f"session_{uuid4().hex}", _engine(machine, os.getpid())
    with engine.cursor() as db:
        db.execute(f"{_CONNECTION_SETTINGS}; attach ':memory:' as {name}; set search_path = '{name}.main,memory.main'")
        try:
            with stoppable(db):
                yield db
        finally:
            with suppress(duckdb.Error):  # which would hide the error that spoilt the connection
                db.execute(f"use memory; detach {name}")


@lru_cache(maxsize=16)
def _engine(machine: Machine, _process: int) -> duckdb.DuckDBPyConnection:
    return connect(machine).execute(
        f"set enable_external_file_cache = false; set parquet_metadata_cache = true; {sql_file('macros')}"
    )


def as_frame(cursor: duckdb.DuckDBPyConnection) -> "pl.DataFrame":
    import polars as pl

    # The copy is small beside the query. `catch_warnings` is not safe among threads.
    warnings.filterwarnings("ignore", "Arrow output on a DB-API result")
    rows: Any = cursor.to_arrow_table()
    names: list[str] = []
    for name in rows.column_names:  # a frame cannot have two of one name, so they are numbered as in a subquery
        numbered = chain([name], (f"{name}_{number}" for number in count(1)))
        names.append(next(each for each in numbered if each not in names))
    return pl.DataFrame(rows.rename_columns(names))


def create_table(
    db: duckdb.DuckDBPyConnection, name: str, columns: Sequence[Column], rows: Iterable[Sequence[Any]]
) -> None:
    """A small table from Python values. They travel as one JSON text, which is far faster than row by row."""
    cells = ", ".join(
        f"cells[{index}]::{column.kind.sql} as {identifier(column.name)}" for index, column in enumerate(columns, 1)
    )
    text = json.dumps([[None if value is None else str(value) for value in row] for row in rows])
    source = """(select unnest(from_json($1, '[["varchar"]]')) as cells)"""
    db.execute(f"create or replace table {identifier(name)} as select {cells} from {source}", [text])
