"""The stage that runs the queries of own charges. The daily stage makes lines of their rows."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import date

import duckdb

from settle.common.clock import DAY, day_start
from settle.common.errors import Problem, Refused
from settle.common.sqltext import literal, sql_file
from settle.engine.planning import Planning
from settle.engine.stage import Scope, Stage, day_scopes, reads
from settle.engine.steps import Step
from settle.programs.daily.stages import statement_days
from settle.programs.own_charges.tables import OWN_CHARGES
from settle.rulebook.charges import built_in_charges
from settle.store.session import Session
from settle.store.snapshot import ALWAYS, Days, Snapshot
from settle.tables import input_tables
from settle.tables.common import OPERATING_DAY

_CHARGES = "select charge, query, coalesce(first_day, $1), coalesce(last_day, $2) from own_charges order by charge"
# One table of each stage whose results a query may read.
_EARLIER = ("prices", "resource_load", "meter_quality", "telemetry_intervals", "baselines", "delivered_capacity")


def _charged_days(planning: Planning) -> Iterator[Scope]:
    """A query sees whole views, as it does in `settle sql`, so a change on any day can change any day's rows."""
    from settle.programs.own_charges.queries import tables_read

    charges, read = planning.session.rows(_CHARGES, [date.min, date.max]), {"own_charges"}
    for _, query, _, _ in charges:
        with suppress(Refused):  # the step says why
            read |= tables_read(planning.session.db, query)
    series = (name for name, table in input_tables().items() if name in read and table.time)
    days = statement_days(planning) | planning.days_with(*series)
    for scope in day_scopes(day for day in days if any(first <= day <= last for _, _, first, last in charges)):
        yield replace(scope, reads=reads(ALWAYS, *sorted(read)))


def _tables_of_charges(snapshot: Snapshot) -> set[str]:
    from settle.programs.own_charges.queries import tables_named

    with duckdb.connect() as db:
        queries = db.execute(f"select query from ({snapshot.relation(OWN_CHARGES)})").fetchall()
        return {name for (query,) in queries for name in tables_named(db, query)}


def _run_queries(session: Session) -> None:
    """A query that fails holds its own lines, and no others."""
    from settle.programs.own_charges.queries import typed_rows

    for charge, query, first, last in session.rows(_CHARGES, [date.min, date.max]):
        if not Days(first, last).overlaps(session.days):
            continue
        days = Days(max(first, session.days.first), min(last, session.days.last))
        try:
            if charge in built_in_charges():
                raise Refused(Problem("This release has a charge of that code", "Withdraw yours, or rename it"))
            since, until = (f"timestamptz {literal(day_start(day))}" for day in (days.first, days.last + DAY))
            within = f"interval_start is null or (interval_start >= {since} and interval_start < {until})"
            rows = f"with given as (from ({typed_rows(session, query)}) where {within})"
            session.execute(
                f"insert into own_charge_rows by name {rows} from ({sql_file('programs/own_charges/steps/checked')})",
                {"charge": charge, "first_day": days.first, "last_day": days.last},
            )
        except (Refused, duckdb.ProgrammingError, duckdb.DataError, duckdb.NotSupportedError) as error:
            session.execute(
                """insert into own_charge_rows by name select ? as charge, operating_day, ? as fault
                   from days where operating_day between ? and ?""",
                [charge, f"its query fails: {str(error).splitlines()[0].rstrip('.')}", days.first, days.last],
            )


STAGES = (
    Stage(
        "own_charges",
        _charged_days,
        [Step(_run_queries, adds_to=("own_charge_rows",), reads=("own_charges",))],
        key=OPERATING_DAY,
        plan_reads=_EARLIER,
        reads_whole=_tables_of_charges,
        only_with="own_charges",
    ),
)
