"""The rows that a line of an own charge cites: those of its keys, in each input that its query rests on."""

from collections import defaultdict
from collections.abc import Iterator

from settle.common.sqltext import identifier, literal, sql_file
from settle.engine.stage_order import inputs_behind
from settle.programs.own_charges.queries import tables_named
from settle.programs.own_charges.tables import OWN_CHARGES
from settle.store.session import Session
from settle.tables import input_tables
from settle.tables.declare import Input

_QUOTED = "select unnest(quoted) from line"
# The values that a line can stand for. A table is narrowed by the first of these columns that is in its key.
_SUBJECTS = {
    "resource": "select resource from represented",
    "qse": "select $qse",
    "esi_id": "select esi_id from sites",
    "station": f"select station from described union {_QUOTED}",
    "loss_code": f"select loss_code from described union {_QUOTED}",
    "tariff": f"select tariff from described union {_QUOTED}",
    "settlement_point": f"""select load_zone from served union select settlement_point from represented
        union select settlement_point from described union {_QUOTED}""",
}
# Where a line's span starts, for a series whose rows are longer than an interval.
_STARTS = {"hour_start": "hour_of(since)", "day_start": "since::date::timestamptz"}
# A run or a sample holds until the next, so the last one of the hour before counts too. So does an hourly row.
_HOLDING = {"sced_at", "observed_at", "minutes"}


def _evidence(session: Session) -> Iterator[tuple[str, str]]:
    """One query for each table, which answers for every charge that reads it."""
    if not session.snapshot.parts_of(OWN_CHARGES.name):
        return
    readers = defaultdict(list)
    for charge, query in session.rows("select charge, query from own_charges order by charge"):
        for name in inputs_behind(tables_named(session.db, query)) - {OWN_CHARGES.name}:
            readers[name].append(charge)
    tables = [table for name, table in input_tables().items() if name in readers and session.snapshot.parts_of(name)]
    traded = [table for table in tables if {"qse", "settlement_point"} <= {*table.key}]
    for table in tables:
        keys = sql_file("programs/own_charges/steps/line_keys")
        keys = keys.replace("{readers}", ", ".join(map(literal, readers[table.name])))
        alongside = [each for each in traded if set(readers[each.name]) & set(readers[table.name])]
        yield f"own_{table.name}", f"-- The line's rows of {table.name}\n{keys}{_rows(table, alongside)}"


def _rows(table: Input, traded: list[Input]) -> str:
    """`traded` are the tables in which a QSE names points of its own."""
    wanted, joined, conditions, latest = ["line"], [], list(_conditions(table)), ""
    if subject := next((name for name in _SUBJECTS if name in table.key), None):
        values = [_SUBJECTS[subject], *["select null"] * table.column(subject).optional]
        if subject == "settlement_point":
            values += (
                f"select {subject} from {each.name} where qse = $qse and {each.time}::date = $operating_day::date"
                for each in traded
            )
        wanted.append(f"({' union '.join(values)}) subjects(subject)")
        joined.append(f"t.{subject} {'is not distinct from' if table.column(subject).optional else '='} subject")
    if table.time:
        start = _STARTS.get(table.time, "since")
        if _HOLDING & {*table.key}:
            start, latest = "since - span_of_seconds(3600)", _from_last(table, table.time, "since")
        wanted.append(f"range(epoch_us({start}), epoch_us(until), 900000000) slots(slot)")
        joined.append(f"epoch_us(interval_of(t.{table.time})) = slot")
    elif table.succeeds or ("first_day" in table.key and not table.span):
        conditions.append("t.first_day <= $operating_day::date")
        latest = _from_last(table, "first_day", "$operating_day::date")
    columns = ", ".join(f"t.{identifier(name)}" for name in (*table.column_names, "load_id", "source_line"))
    return f"""select {columns}
from (select distinct * exclude (quoted) from {", ".join(wanted)}) wanted
join {table.name} t on {" and ".join(joined) or "true"}
where {" and ".join(conditions) or "true"} {latest}
order by {", ".join(f"t.{identifier(name)}" for name in table.key)}"""


def _from_last(table: Input, column: str, since: str) -> str:
    """The last row of each series that starts at or before `since`, and those after it."""
    series = ", ".join(f"t.{identifier(name)}" for name in table.key if name != column) or "0"
    last = f"max(if(t.{column} <= {since}, t.{column}, null)) over (partition by {series})"
    return f"qualify t.{column} >= coalesce({last}, {since})"


def _conditions(table: Input) -> Iterator[str]:
    if "qse" in table.column_names:
        yield "t.qse = $qse"
    if "contract_period" in table.key and not table.span:
        wanted_periods = "from contract_periods where $operating_day::date between first_day and last_day"
        yield f"t.contract_period in (select contract_period {wanted_periods})"
    if table.span and not table.succeeds:
        first, last = table.span
        yield f"t.{first}::date <= $operating_day::date and coalesce(t.{last}::date >= $operating_day::date, true)"


EVIDENCE = (_evidence,)
