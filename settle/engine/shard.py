"""One shard of one stage. The local executor and Dask call the same function, `compute`."""

import hashlib
from collections import defaultdict
from dataclasses import dataclass, field, replace
from pathlib import Path
from time import perf_counter

import duckdb

from settle.common.sqltext import identifier
from settle.engine.stage import Scope, Stage
from settle.engine.step_graph import FINDINGS
from settle.engine.totals import Total, totals_in
from settle.settings import Settings
from settle.store.parts import check_parts, write_part
from settle.store.session import Session
from settle.store.snapshot import RESULT_ID, Days, Part, Role, Snapshot
from settle.tables import all_tables
from settle.tables.common import FIRST_DAY, LAST_DAY, OPERATING_DAY
from settle.tables.declare import TEXT, Column

STORED_FINDINGS = "scope_findings"
_SCOPES = (RESULT_ID, Column("scope", TEXT, "Name of the scope."), FIRST_DAY, LAST_DAY, Column("state", TEXT, ""))


@dataclass(frozen=True)
class Task:
    """A scope to compute, the number that its result gets, and the digest of the result that it would replace."""

    scope: Scope
    result_id: int
    old_digest: str | None


@dataclass(frozen=True)
class Shard:
    stage: Stage
    tasks: tuple[Task, ...]
    snapshot: Snapshot
    settings: Settings
    folder: Path


@dataclass
class Outcome:
    """By result number: the digest of each scope computed, or why it failed. Only changed ones have parts."""

    digests: dict[int, str] = field(default_factory=dict)
    failures: dict[int, str] = field(default_factory=dict)
    parts: list[Part] = field(default_factory=list)
    totals: list[Total] = field(default_factory=list)
    seconds: float = 0

    def add(self, other: "Outcome") -> None:
        self.digests |= other.digests
        self.failures |= other.failures
        self.parts += other.parts
        self.totals += other.totals
        self.seconds += other.seconds


def compute(shard: Shard) -> Outcome:
    """Apply the stage's steps and store what changed. A value beyond all range fails its own scope alone."""
    started = perf_counter()
    try:
        with open_shard(shard) as session:
            shard.stage.graph.run(session)
            return replace(_store(session, shard), seconds=perf_counter() - started)
    except duckdb.DataError as error:
        if len(shard.tasks) == 1:
            return Outcome(failures={shard.tasks[0].result_id: str(error).splitlines()[0]})
    outcome = Outcome()
    for task in shard.tasks:
        outcome.add(compute(replace(shard, tasks=(task,))))
    return outcome


def open_shard(shard: Shard) -> Session:
    stage, scopes = shard.stage, [task.scope for task in shard.tasks]
    spans = defaultdict(set)
    for read in (read for scope in scopes for read in scope.reads):
        spans[read.table].add(read.days)
    readable = {table: Days.spanning(days) for table, days in spans.items()}
    check_parts(shard.snapshot, readable)
    days = Days.spanning([scope.days for scope in scopes])
    session = Session(shard.snapshot, shard.settings, days, readable, stage.parameters)
    rows = ((t.result_id, t.scope.name, t.scope.days.first, t.scope.days.last, t.scope.state) for t in shard.tasks)
    session.put("scopes", _SCOPES, rows)
    # Tables that rules add to start empty. A rule named for one replaces it.
    for name in _outputs(stage):
        table = all_tables()[name]
        key = stage.key or (OPERATING_DAY if stage.statements and name == STORED_FINDINGS else None)
        added = [key] if key and key.name not in table.column_names else []
        session.start_table(_working_name(name), (*table.columns, *added))
    return session


def _outputs(stage: Stage) -> tuple[str, ...]:
    return (*stage.writes, STORED_FINDINGS)


def _working_name(table: str) -> str:
    return FINDINGS if table == STORED_FINDINGS else table


def _typed(stage: Stage, name: str) -> str:
    """The declared columns of an output, with the number of the result that each row belongs to."""
    columns = (f"t.{identifier(c.name)}::{c.kind.sql} as {identifier(c.name)}" for c in all_tables()[name].columns)
    belongs = f"t.{stage.key.name} = scopes.scope::{stage.key.kind.sql}" if stage.key else "true"
    return f"select {', '.join(columns)}, scopes.result_id from {_working_name(name)} t join scopes on {belongs}"


def _store(session: Session, shard: Shard) -> Outcome:
    stage = shard.stage
    contents: dict[int, dict[str, int]] = {task.result_id: {} for task in shard.tasks}
    for name in _outputs(stage):
        if session.rows(f"select 1 from {_working_name(name)} limit 1"):
            row_hash = f"hash(hash({', '.join(map(identifier, all_tables()[name].column_names))}))"
            for result_id, total in session.db.execute(
                f"select result_id, sum({row_hash}) from ({_typed(stage, name)}) group by result_id"
            ).fetchall():
                contents[result_id][name] = total
    outcome = Outcome()
    for task in shard.tasks:
        described = repr((task.scope.days, contents[task.result_id]))
        outcome.digests[task.result_id] = hashlib.sha256(described.encode()).hexdigest()[:32]
    changed = [task for task in shard.tasks if outcome.digests[task.result_id] != task.old_digest]
    for name in _outputs(stage):
        if tasks := [task for task in changed if name in contents[task.result_id]]:
            outcome.parts += filter(None, [_write(session, shard, name, tasks)])
    if stage.statements and changed:
        held = (_typed(stage, name) for name in ("held_lines", "held_statements"))
        outcome.totals = totals_in(session.db, _typed(stage, "lines"), " union all by name ".join(held))
    return outcome


def _write(session: Session, shard: Shard, name: str, tasks: list[Task]) -> Part | None:
    ids, days = [task.result_id for task in tasks], Days.spanning([task.scope.days for task in tasks])
    return write_part(
        session.db,
        f"{_typed(shard.stage, name)} where scopes.result_id in ({', '.join(map(str, ids))})",
        root=shard.snapshot.root,
        table=name,
        role=Role.RESULT,
        bucket="" if days.last.year == 9999 else f"{days.last:%Y-%m}",
        days=days,
        ids=ids,
        folder=shard.folder,
    )
