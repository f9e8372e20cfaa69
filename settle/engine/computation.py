"""Taking a snapshot through every stage. Nothing here writes the catalog."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import count
from pathlib import Path
from time import perf_counter

from settle.common.clock import month_end
from settle.common.progress import track
from settle.engine.executors import Executor, locally
from settle.engine.planning import Planning
from settle.engine.shard import Outcome, Shard, Task
from settle.engine.stage import Scope, Stage, into_shards
from settle.engine.staleness import ResultIndex, Staleness
from settle.engine.totals import Total
from settle.engine.uncomputed import UNCOMPUTED, held_result, hold_money, states_money
from settle.settings import Settings
from settle.store.catalog import Change
from settle.store.parts import PARTS, check_parts
from settle.store.session import Session
from settle.store.snapshot import ALWAYS, Computed, Days, Part, Snapshot
from settle.tables import input_tables


@dataclass(frozen=True)
class Failure:
    stage: Stage
    scope: Scope
    message: str


@dataclass
class StageWork:
    """What one stage did. `checked` results stand as they were, whether or not they were computed again."""

    stage: Stage
    days: Days
    computed: int = 0
    seconds: float = 0
    added: list[Computed] = field(default_factory=list)
    checked: list[Computed] = field(default_factory=list)
    removed: list[Computed] = field(default_factory=list)
    parts: list[Part] = field(default_factory=list)
    totals: list[Total] = field(default_factory=list)
    failures: list[Failure] = field(default_factory=list)


class Computation:
    """After `run`, `snapshot` holds the new results and `work` says what each stage did.

    New parts go to `folder`: inside the workspace, or any absolute path to leave the workspace alone.
    """

    def __init__(
        self,
        snapshot: Snapshot,
        settings: Settings,
        changes: Sequence[Change],
        first_result_id: int,
        executor: Executor = locally,
        folder: Path = PARTS,
    ) -> None:
        self.snapshot, self.settings, self.work = snapshot, settings, list[StageWork]()
        self.run_id = snapshot.through_run + 1
        self._changes, self._executor, self._folder = changes, executor, folder
        self._result_ids = count(first_result_id)
        self._results_by_table: dict[str, list[ResultIndex]] = defaultdict(list)

    def run(self, stages: Sequence[Stage], days: Days = ALWAYS) -> None:
        """Bring the statements that touch `days` up to date, and whatever they rest on."""
        # Plans read the registry, and a plan misled by a damaged part would drop statements.
        check_parts(self.snapshot, {name: ALWAYS for name, table in input_tables().items() if not table.time})
        with Session(self.snapshot, self.settings) as session:
            planning = Planning(session, self._changes)
            supporting = _supporting_days(session, stages, days)
            for stage in stages:
                started = perf_counter()
                work = StageWork(stage, days if stage.statements else supporting.widened(before=stage.history_days))
                self._run_stage(work, list(stage.scopes(planning)))
                session.move_to(self.snapshot, stage.writes)
                index = ResultIndex([result for result in self.snapshot.results if result.stage == stage.name])
                for table in stage.writes:
                    self._results_by_table[table].append(index)
                work.seconds = perf_counter() - started
                self.work.append(work)

    def _run_stage(self, work: StageWork, scopes: list[Scope]) -> None:
        stored = {result.scope: result for result in self.snapshot.results if result.stage == work.stage.name}
        planned = {scope.name for scope in scopes}
        work.removed += [old for name, old in stored.items() if name not in planned and old.days.overlaps(work.days)]
        stale = self._stale_scopes(work, scopes, stored)
        tasks = {
            scope.name: Task(scope, next(self._result_ids), stored[scope.name].digest if scope.name in stored else None)
            for scope, _ in stale
        }
        outcome = self._compute(work.stage, tasks)
        for scope, fingerprint in stale:
            task, old = tasks[scope.name], stored.get(scope.name)
            digest, checked = outcome.digests.get(task.result_id), self.snapshot.through_load
            if digest is None:
                work.failures.append(Failure(work.stage, scope, outcome.failures[task.result_id]))
            elif old and digest == old.digest:
                work.checked.append(replace(old, fingerprint=fingerprint))
            else:
                described = (task.result_id, work.stage.name, scope.name, scope.days, self.run_id)
                work.added.append(Computed(*described, digest, fingerprint, checked))
                work.removed += [old] if old else []
        work.computed, work.parts, work.totals = len(stale), outcome.parts, outcome.totals
        if work.failures and states_money(work.stage):
            self._hold_failed(work, stored)
        if work.added or work.removed:
            removed = {result.result_id for result in work.removed}
            results = (*(result for result in self.snapshot.results if result.result_id not in removed), *work.added)
            self.snapshot = replace(self.snapshot, parts=(*self.snapshot.parts, *work.parts), results=results)

    def _hold_failed(self, work: StageWork, stored: dict[str, Computed]) -> None:
        """Or amounts from before the inputs changed would go on passing as complete."""
        failed = {each.scope.name: each.scope for each in work.failures}
        outdated = [failed[name] for name in sorted(failed.keys() & stored) if stored[name].digest != UNCOMPUTED]
        for scopes in into_shards(work.stage, outdated):
            tasks = tuple(Task(scope, next(self._result_ids), None) for scope in scopes)
            outcome = hold_money(Shard(work.stage, tasks, self.snapshot, self.settings, self._folder), stored)
            work.parts += outcome.parts
            work.totals += outcome.totals
            work.removed += [stored[scope.name] for scope in scopes]
            work.added += [held_result(stored[task.scope.name], task.result_id, self.run_id) for task in tasks]

    def _stale_scopes(
        self, work: StageWork, scopes: list[Scope], stored: dict[str, Computed]
    ) -> list[tuple[Scope, str]]:
        """The scopes to compute, each with its fingerprint."""
        staleness = Staleness(work.stage, self.settings, self._changes, self._results_by_table)
        failures = [failure for earlier in self.work for failure in earlier.failures]
        stale = []
        for scope in scopes:
            old = stored.get(scope.name)
            if not (scope.days.overlaps(work.days) or (old and old.days.overlaps(work.days))):
                continue
            fingerprint = staleness.fingerprint(scope)
            if cause := next((failure for failure in failures if _rests_on(scope, failure)), None):
                work.failures.append(Failure(work.stage, scope, f"It rests on {cause.stage.name} {cause.scope.name}"))
            elif old and old.fingerprint == fingerprint and not staleness.inputs_changed(scope, old.checked_through):
                work.checked.append(old)
            else:
                stale.append((scope, fingerprint))
        return stale

    def _compute(self, stage: Stage, tasks: dict[str, Task]) -> Outcome:
        shards = [
            Shard(stage, tuple(tasks[scope.name] for scope in scopes), self.snapshot, self.settings, self._folder)
            for scopes in into_shards(stage, (task.scope for task in tasks.values()))
        ]
        outcome = Outcome()
        for each in track(self._executor(shards), stage.name.replace("_", " ").capitalize(), len(shards)):
            outcome.add(each)
        return outcome


def _rests_on(scope: Scope, failure: Failure) -> bool:
    return any(read.table in failure.stage.writes and read.days.overlaps(failure.scope.days) for read in scope.reads)


def _supporting_days(session: Session, stages: Sequence[Stage], days: Days) -> Days:
    """The days asked for and those that they rest on, widened to whole months."""
    if days == ALWAYS:
        return days
    others = (span for stage in stages if stage.supporting_days for span in stage.supporting_days(session, days))
    span = Days.spanning([days, *others]).widened(1, 1)
    return Days(span.first.replace(day=1), month_end(span.last) if span.last.year < 9999 else span.last)
