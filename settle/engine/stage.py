"""What a stage of the run declares."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cache, cached_property

from settle.common.clock import DAY, month_end
from settle.common.sqltext import sql_paths
from settle.engine.charge_steps import charge_steps
from settle.engine.planning import Planning
from settle.engine.step_graph import StepGraph
from settle.engine.steps import Step, rule_step
from settle.rulebook import standard_rulebook
from settle.rulebook.charges import built_in_charges
from settle.store.session import Session
from settle.store.snapshot import Days, Snapshot
from settle.tables.declare import Column


@dataclass(frozen=True)
class Read:
    """A table that a scope reads. The scope is computed again when the table changes on these days.

    `subjects` narrows that to some values of an input's first key column; it is no part of the
    fingerprint, so also watch whatever decides it. A table that is not `watched`
    can be read, but the planner must put what matters of it in the scope's `state`.
    """

    table: str
    days: Days
    subjects: tuple[str, ...] | None = None
    watched: bool = True


@dataclass(frozen=True)
class Scope:
    """A unit of results that is replaced whole: a day, a month, a contract period.

    It reads the stage's tables over its own days, as far as the rules' `reach`; `reads` says where that differs.
    `state` is anything else that decides the result. Neighbouring scopes of one `group` share a shard.
    """

    name: str
    days: Days
    reads: tuple[Read, ...] = ()
    state: str = ""
    group: str | None = None
    size: int = 1


@dataclass(frozen=True, eq=False)
class Stage:
    """One part of the run. A scope's result must not depend on which other scopes share its shard.

    Its rules are the files under `rules/<name>` in any area. What it reads and stores follows from them.
    """

    name: str
    plan: Callable[[Planning], Iterable[Scope]]
    # The steps that are Python.
    steps: Sequence[Step] = ()
    # More folders under `rules`, which it shares with another stage.
    folders: tuple[str, ...] = ()
    # The column by which each written row names its scope; None if every shard is one scope.
    key: Column | None = None
    # The result tables that its plan reads, and the parameters, or whole sections, that its Python or views read.
    plan_reads: tuple[str, ...] = ()
    python_parameters: tuple[str, ...] = ()
    # The tables that it reads on all days, if only a workspace can say which. `plan_reads` is then what they may be.
    reads_whole: Callable[[Snapshot], Collection[str]] | None = None
    # Stages that store rows in tables that it reads, none of which it uses.
    passes_over: tuple[str, ...] = ()
    # Whether it makes statements of the charges whose `statement` is its name. Its key is the operating day, or None.
    statements: bool = False
    # An input without which it has nothing to do, and needs no earlier stage.
    only_with: str | None = None
    # How far before a run's --from day later stages read its results.
    history_days: int = 0
    # The other days on which statements for these days rest, for a run with --from or --to.
    supporting_days: Callable[[Session, Days], Iterable[Days]] | None = None
    # The most that the sizes of a shard's scopes add up to.
    shard_size: int = 31

    @property
    def graph(self) -> StepGraph:
        return _graph(self)

    @property
    def writes(self) -> tuple[str, ...]:
        """The result tables that it stores. Any stage may also add to `findings`."""
        return self.graph.writes

    @cached_property
    def reads(self) -> frozenset[str]:
        return frozenset([*self.graph.reach(), *self.plan_reads])

    @cached_property
    def parameters(self) -> tuple[str, ...]:
        named = {*self.python_parameters, *(name for step in self.graph.steps for name in step.parameters)}
        return tuple(name for name, each in standard_rulebook().parameters.items() if named & {name, each.section})

    def scopes(self, planning: Planning) -> Iterator[Scope]:
        """The plan's scopes, each with every table that the steps read."""
        if self.only_with and not planning.has_rows(self.only_with):
            return
        reach = self.graph.reach(planning.has_rows)
        for scope in self.plan(planning):
            planned = {read.table for read in scope.reads}
            rest = (Read(table, scope.days.widened(*days)) for table, days in reach.items() if table not in planned)
            yield replace(scope, reads=(*scope.reads, *rest))


@cache
def _graph(stage: Stage) -> StepGraph:
    folders = (stage.name, *stage.folders, *["statements"] * stage.statements)
    charges = {charge.path: charge for charge in built_in_charges().values()}
    paths = [path for folder in folders for path in sql_paths(f"rules/{folder}").values() if path not in charges]
    own = [charge for charge in charges.values() if charge.statement == stage.name]
    charging = charge_steps(stage.name, own, by_day=stage.key is not None) if stage.statements else ()
    return StepGraph([*stage.steps, *charging, *map(rule_step, paths)])


def reads(days: Days, *tables: str) -> tuple[Read, ...]:
    return tuple(Read(table, days) for table in tables)


def day_scopes(days: Iterable[date]) -> Iterator[Scope]:
    """A scope for each day. Consecutive days of one month share a shard."""
    for day in sorted(days):
        yield Scope(day.isoformat(), Days(day, day), group=f"{day:%Y-%m}")


def month_scopes(days: Iterable[date]) -> Iterator[Scope]:
    """A scope for each calendar month that holds one of the days, named by its first day."""
    for first in sorted({day.replace(day=1) for day in days}):
        yield Scope(first.isoformat(), Days(first, month_end(first)))


def into_shards(stage: Stage, scopes: Iterable[Scope]) -> list[list[Scope]]:
    shards: list[list[Scope]] = []
    for scope in scopes:
        last = shards[-1][-1] if shards else None
        if (
            last is not None
            and scope.group is not None
            and scope.group == last.group
            and scope.days.first <= last.days.last + DAY
            and sum(each.size for each in shards[-1]) + scope.size <= stage.shard_size
        ):
            shards[-1].append(scope)
        else:
            shards.append([scope])
    return shards
