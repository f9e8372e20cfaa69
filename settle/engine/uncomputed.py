"""What stands for a scope that could not be computed again: its earlier result, with the money held.

A file in an `uncomputed` folder gives the rows of the table of its name, from the earlier ones. Others are copied.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from settle.common.sqltext import sql_file, sql_paths
from settle.engine.shard import Outcome, Shard
from settle.engine.stage import Stage
from settle.engine.totals import totals_in
from settle.store.parts import write_part
from settle.store.session import Session
from settle.store.snapshot import Computed, Days, Part, Role, stored_columns
from settle.tables import all_tables

# The digest and the fingerprint of such a result. No computation gives it, so the scope is tried again each run.
UNCOMPUTED = "uncomputed"


def states_money(stage: Stage) -> bool:
    return not sql_paths(UNCOMPUTED).keys().isdisjoint(stage.writes)


def held_result(old: Computed, result_id: int, run_id: int) -> Computed:
    return replace(old, result_id=result_id, run_id=run_id, digest=UNCOMPUTED, fingerprint=UNCOMPUTED)


def hold_money(shard: Shard, stored: Mapping[str, Computed]) -> Outcome:
    """`stored` has each scope's earlier result."""
    snapshot, days = shard.snapshot, Days.spanning([stored[task.scope.name].days for task in shard.tasks])
    new_ids = {stored[task.scope.name].result_id: task.result_id for task in shard.tasks}
    renumbered = f"case result_id {' '.join(f'when {old} then {new}' for old, new in new_ids.items())} end::bigint"
    with Session(snapshot, shard.settings, days, readable={}) as session:
        for name in shard.stage.writes:
            rows = snapshot.scan(stored_columns(all_tables()[name]), snapshot.parts_of(name, days), frozenset(new_ids))
            session.db.execute(f"create view {name} as select * replace ({renumbered} as result_id) from ({rows})")
        outcome = Outcome(parts=list(_parts(session, shard)))
        if shard.stage.statements:
            outcome.totals = totals_in(session.db, _rows("lines"), _rows("held_statements"))
    return outcome


def _parts(session: Session, shard: Shard) -> Iterator[Part]:
    for name in shard.stage.writes:
        if part := write_part(
            session.db,
            _rows(name),
            root=shard.snapshot.root,
            table=name,
            role=Role.RESULT,
            bucket=f"{session.days.last:%Y-%m}",
            days=session.days,
            ids=[task.result_id for task in shard.tasks],
            folder=shard.folder,
        ):
            yield part


def _rows(table: str) -> str:
    path = sql_paths(UNCOMPUTED).get(table)
    return sql_file(path) if path else f"from {table}"
