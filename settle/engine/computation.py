"""Taking a snapshot through every stage. Nothing here writes the catalog."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import count
from pathlib import Path
from time import perf_counter

from settle.common.clock import month_end
from settle.common.progress import track
from settle.engine.executors import Executor, executor_at
from settle.engine.planning import Planning, PlanningSession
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


@dataclass(frozen=True, eq=False)
class _Started:
    """A stage whose shards are being computed. `stale` has each task's fingerprint."""

    work: StageWork
    stored: dict[str, Computed]
    stale: list[tuple[Task, str]]
    outcomes: Iterator[Outcome]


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
        folder: Path = PARTS,
    ) -> None:
        self.snapshot, self.settings, self.work = snapshot, settings, list[StageWork]()
        self.run_id = snapshot.through_run + 1
        self._changes, self._folder = changes, folder
        self._result_ids = count(first_result_id)
        # By table, and then by stage in the order of the stages, which a fingerprint rests on.
        self._results_by_table: dict[str, dict[str, ResultIndex]] = defaultdict(dict)
        self._started: list[_Started] = []

    def run(self, stages: Sequence[Stage], days: Days = ALWAYS, scheduler: str | None = None) -> None:
        """Bring the statements that touch `days` up to date, and whatever they rest on.

        Stages are planned in order, and one is waited for only when a later one reads it. So the numbers of the
        results do not depend on which thread is quicker.
        """
        # Plans read the registry, and a plan misled by a damaged part would drop statements.
        check_parts(self.snapshot, {name: ALWAYS for name, table in input_tables().items() if not table.time})
        self._session = PlanningSession(self.snapshot, self.settings, self._wait_for)
        with self._session, executor_at(scheduler, self.settings.machine) as executor:
            planning = Planning(self._session, self._changes)
            supporting = _supporting_days(self._session, stages, days)
            for stage in stages:
                self._wait_for(stage.reads)
                began = perf_counter()
                work = StageWork(stage, days if stage.statements else supporting.widened(before=stage.history_days))
                self._started.append(self._start(work, list(stage.scopes(planning)), executor))
                work.seconds = perf_counter() - began
                self.work.append(work)
            while self._started:
                self._finish(self._started.pop(0))

    def _wait_for(self, tables: Iterable[str]) -> None:
        wanted = set(tables)
        for started in [each for each in self._started if not wanted.isdisjoint(each.work.stage.writes)]:
            self._started.remove(started)
            self._finish(started)

    def _start(self, work: StageWork, scopes: list[Scope], executor: Executor) -> _Started:
        self._wait_for(read.table for scope in scopes for read in scope.reads)
        stored = {result.scope: result for result in self.snapshot.results if result.stage == work.stage.name}
        planned = {scope.name for scope in scopes}
        work.removed += [old for name, old in stored.items() if name not in planned and old.days.overlaps(work.days)]
        stale = self._stale_scopes(work, scopes, stored)
        tasks = {
            scope.name: Task(scope, next(self._result_ids), stored[scope.name].digest if scope.name in stored else None)
            for scope, _ in stale
        }
        shards = [
            Shard(work.stage, tuple(tasks[scope.name] for scope in shard), self.snapshot, self.settings, self._folder)
            for shard in into_shards(work.stage, (scope for scope, _ in stale))
        ]
        for table in work.stage.writes:
            self._results_by_table[table][work.stage.name] = ResultIndex([])
        outcomes = track(executor(shards), work.stage.name.replace("_", " ").capitalize(), len(shards))
        return _Started(work, stored, [(tasks[scope.name], fingerprint) for scope, fingerprint in stale], outcomes)

    def _finish(self, started: _Started) -> None:
        work, outcome = started.work, Outcome()
        for each in started.outcomes:
            outcome.add(each)
        for task, fingerprint in started.stale:
            scope, old = task.scope, started.stored.get(task.scope.name)
            digest, checked = outcome.digests.get(task.result_id), self.snapshot.through_load
            if digest is None:
                work.failures.append(Failure(work.stage, scope, outcome.failures[task.result_id]))
            elif old and digest == old.digest:
                work.checked.append(replace(old, fingerprint=fingerprint))
            else:
                described = (task.result_id, work.stage.name, scope.name, scope.days, self.run_id)
                work.added.append(Computed(*described, digest, fingerprint, checked))
                work.removed += [old] if old else []
        work.computed, work.parts, work.totals = len(started.stale), outcome.parts, outcome.totals
        work.seconds += outcome.seconds
        if work.failures and states_money(work.stage):
            self._hold_failed(work, started.stored)
        if work.added or work.removed:
            removed = {result.result_id for result in work.removed}
            results = (*(result for result in self.snapshot.results if result.result_id not in removed), *work.added)
            self.snapshot = replace(self.snapshot, parts=(*self.snapshot.parts, *work.parts), results=results)
        self._session.move_to(self.snapshot, work.stage.writes)
        index = ResultIndex([result for result in self.snapshot.results if result.stage == work.stage.name])
        for table in work.stage.writes:
            self._results_by_table[table][work.stage.name] = index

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
        failures = [failure for failure in failures if failure.stage.name not in work.stage.passes_over]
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


def _rests_on(scope: Scope, failure: Failure) -> bool:
    return any(read.table in failure.stage.writes and read.days.overlaps(failure.scope.days) for read in scope.reads)


def _supporting_days(session: Session, stages: Sequence[Stage], days: Days) -> Days:
    """The days asked for and those that they rest on, widened to whole months."""
    if days == ALWAYS:
        return days
    others = (span for stage in stages if stage.supporting_days for span in stage.supporting_days(session, days))
    span = Days.spanning([days, *others]).widened(1, 1)
    return Days(span.first.replace(day=1), month_end(span.last) if span.last.year < 9999 else span.last)
