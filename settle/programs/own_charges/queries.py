"""What the query of an own charge may do: read inputs and earlier results, and give the same rows each time."""

import re
from collections.abc import Iterator
from functools import cache

import duckdb

from settle.common.errors import Problem, Refused, nearest
from settle.common.sql_trees import SERIES, Tree, is_writing, nodes, parsed, tables_in
from settle.engine.stage_order import stages_under
from settle.engine.steps import with_indirect_reads
from settle.store.session import Session
from settle.tables import all_tables, input_tables
from settle.tables.declare import View

STAGE = "own_charges"
COLUMNS = ("qse", "resource", "interval_start", "quantity", "price")
_NUMBER = re.compile(r"DECIMAL.*|DOUBLE|FLOAT|U?(TINY|SMALL|BIG|HUGE)?INT(EGER)?|\"?NULL\"?")
_OF_THE_CATALOG = re.compile("duckdb_|pragma_")
# Words of SQL that read the clock or the session, and are in no catalog of functions.
_UNSTEADY = {"current_date", "current_time", "current_timestamp", "localtime", "localtimestamp"}
_UNSTEADY |= {"current_localtime", "current_localtimestamp", "current_setting", "getvariable", "getenv", "version"}
# It plans the SQL that it is given as text, which opens the files and reads the clock that the SQL names.
_UNSTEADY |= {"json_serialize_plan"}


def tables_read(db: duckdb.DuckDBPyConnection, query: str) -> frozenset[str]:
    """Refuses a query that may not run."""
    tree = parsed(db, query)
    if tree["error"] and tree.get("error_type") == "parser":
        line = query.count("\n", 0, int(tree.get("position") or 0)) + 1
        raise Refused(
            Problem(f"This is not valid SQL: {tree['error_message'].splitlines()[0]}", "Correct it", line=line)
        )
    if tree["error"] or len(tree["statements"]) != 1 or any(map(is_writing, nodes(tree))):
        raise Refused(Problem("A charge is one select, and can write or change nothing", "Leave only the select"))
    if problems := [*_unsafe_parts(db, query, tree), *_unreadable_tables(tree)]:
        raise Refused(*dict.fromkeys(problems))
    return with_indirect_reads(tables_in(tree))


def tables_named(db: duckdb.DuckDBPyConnection, query: str) -> frozenset[str]:
    """The same, without asking whether it may run."""
    return with_indirect_reads(tables_in(parsed(db, query)))


def typed_rows(session: Session, query: str) -> str:
    """The query with its five columns in the types of a line. A number that is not finite, or is too large, is null."""
    session.provide(tables_read(session.db, query))
    columns = [(name.lower(), kind) for name, kind, *_ in session.db.execute(f"describe {query}").fetchall()]
    if problems := list(_column_problems([name for name, _ in columns], dict(columns))):
        raise Refused(*problems)
    session.db.execute(f"create or replace view own_query as {query}")
    return """select qse::varchar as qse, resource::varchar as resource, interval_start,
                     try_cast(quantity as decimal(18, 6)) as quantity, try_cast(price as decimal(18, 6)) as price
              from own_query"""


def _column_problems(names: list[str], types: dict[str, str]) -> Iterator[Problem]:
    for name in COLUMNS:
        if (count := names.count(name)) != 1:
            cause = f"The query gives {'more than one' if count else 'no'} column {name}"
            yield Problem(cause, f"Give each of these once: {', '.join(COLUMNS)}")
        elif name in ("quantity", "price") and not _NUMBER.fullmatch(types[name]):
            yield Problem(f"The column {name} is {types[name]}, not a number", "Cast it to a decimal")
        elif name == "interval_start" and types[name] != "TIMESTAMP WITH TIME ZONE":
            yield Problem(f"The column {name} is {types[name]}, not an instant", "Cast it to timestamptz")
    if "amount" in types:
        yield Problem("The query gives an amount, but a line's is quantity × price", "Leave that column out")


def _unsafe_parts(db: duckdb.DuckDBPyConnection, query: str, tree: Tree) -> Iterator[Problem]:
    unsteady = _unsteady_functions(db)
    for node in nodes(tree):
        line = query.count("\n", 0, at) + 1 if (at := node.get("query_location", len(query))) < len(query) else None
        name = str(node.get("function_name") or node.get("column_names", [""])[-1]).lower()
        if node.get("type") == "TABLE_FUNCTION":
            if (name := str(node["function"].get("function_name"))).lower() not in SERIES:
                remedy = "Write the values into the query, or read a table that is loaded"
                yield Problem(f"A charge cannot read a file, or use the table function {name}", remedy, line=line)
        elif node.get("type") == "SHOW_REF":
            yield Problem("A charge cannot describe or list tables", "Select from them", line=line)
        elif node.get("sample") or name in (unsteady if node.get("type") == "FUNCTION" else _UNSTEADY - {"version"}):
            cause = f"{name or 'A sample'} can give another value each time, so a statement could not be proved"
            yield Problem(cause, "Leave it out", line=line)


def _unsteady_functions(db: duckdb.DuckDBPyConnection) -> set[str]:
    """Those that read the clock, chance or the catalog, or act on something, and the macros that call them."""
    # DuckDB also marks all that read the time zone, such as + and hour. That is fixed here, and they take arguments.
    changing = "stability = 'VOLATILE' or (stability <> 'CONSISTENT' and len(parameter_types) = 0)"
    functions = db.execute(f"select function_name, {changing}, macro_definition from duckdb_functions()").fetchall()
    direct = {name for name, changes, _ in functions if changes}
    direct = _UNSTEADY | {"age", "current_schemas", "in_search_path"} | direct - {"error", *SERIES}
    bodies = ((name, set(re.findall(r"\w+", body.lower()))) for name, _, body in functions if body)
    return direct | {name for name, words in bodies if direct & words or any(map(_OF_THE_CATALOG.match, words))}


def _unreadable_tables(tree: Tree) -> Iterator[Problem]:
    for name in sorted(set(tables_in(tree)) - _readable()):
        if name in all_tables():
            cause = f"A charge cannot read {name}, which is made with the lines or after them"
            yield Problem(cause, "Read inputs, prices, loads, baselines or scores")
        else:
            yield Problem(f"There is no table {name!r}, and a charge cannot read a file", nearest(name, _readable()))


@cache
def _readable() -> frozenset[str]:
    stored = {
        *input_tables(),
        *(name for stage in stages_under([STAGE]) if stage.name != STAGE for name in stage.writes),
    }
    views = {name for name, table in all_tables().items() if isinstance(table, View)} - {"findings"}
    return frozenset(stored | {name for name in views if with_indirect_reads([name]) - views <= stored})
