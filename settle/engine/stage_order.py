"""Every stage of the run, each after those whose results it reads."""

from collections.abc import Iterable, Iterator
from functools import cache
from graphlib import CycleError, TopologicalSorter

from settle.common.areas import declared
from settle.common.errors import Problem, Refused, nearest
from settle.common.sqltext import sql_paths
from settle.engine.stage import Stage
from settle.engine.steps import rule_files
from settle.rulebook.charges import built_in_charges
from settle.rulebook.rules import SHARED_RULES, rule_at
from settle.store.snapshot import Snapshot
from settle.tables import input_tables


@cache
def all_stages() -> list[Stage]:
    stages = {stage.name: stage for stage in declared("stages", "STAGES")}
    if problems := list(_stray_files(list(stages.values()))):
        raise Refused(*problems)
    earlier = {name: [other.name for other in _before(stage, stages.values())] for name, stage in stages.items()}
    try:
        return [stages[name] for name in TopologicalSorter(earlier).static_order()]
    except CycleError as error:
        cause = f"These stages read each other's results in a cycle: {' -> '.join(error.args[1])}"
        raise Refused(Problem(cause, "Break it")) from None


def stages_under(names: Iterable[str], snapshot: Snapshot | None = None) -> list[Stage]:
    """The stages of these names, and those that they rest on, in this workspace or in any."""
    needed = set(names)
    for stage in reversed(all_stages()):
        if stage.name in needed and not (snapshot and stage.only_with and not snapshot.parts_of(stage.only_with)):
            read = stage.reads_whole(snapshot) if snapshot and stage.reads_whole else stage.reads
            making = {earlier.name for earlier in all_stages() if not set(read).isdisjoint(earlier.writes)}
            needed |= making.difference(stage.passes_over)
    return [stage for stage in all_stages() if stage.name in needed]


def tables_behind(names: Iterable[str]) -> set[str]:
    """The tables that these stages' numbers rest on. Checks that only hold a statement do not count."""
    needed, tables = set(names), set[str]()
    for stage in reversed(all_stages()):
        if stage.name in needed or not (tables - {"statement_holds"}).isdisjoint(stage.writes):
            tables |= stage.reads
    return tables


def inputs_behind(tables: Iterable[str]) -> set[str]:
    """The inputs among these tables, and those that the results among them are made from."""
    found, waiting = set(), list(tables)
    while waiting:
        if (name := waiting.pop()) not in found:
            found.add(name)
            for graph in (stage.graph for stage in all_stages() if name in stage.writes):
                waiting += (table for step in graph.behind(graph.writers(name)) for table in step.reads)
    return found & input_tables().keys()


def _before(stage: Stage, stages: Iterable[Stage]) -> list[Stage]:
    return [other for other in stages if other is not stage and not stage.reads.isdisjoint(other.writes)]


def _stray_files(stages: list[Stage]) -> Iterator[Problem]:
    steps = [step for stage in stages for step in stage.graph.steps]
    read = {table for step in steps for table in step.reads}
    used = {step.path for step in steps} | {path for name, path in sql_paths(SHARED_RULES).items() if name in read}
    kinds = {charge.path: charge.statement for charge in built_in_charges().values()}
    for path in rule_files():
        if path in kinds and path not in used:
            remedy = nearest(kinds[path], (stage.name for stage in stages if stage.statements))
            yield Problem(f"There is no kind of statement {kinds[path]!r}", remedy, f"sql/{path}.sql")
        elif path not in used:
            remedy = f"Put it in rules/STAGE. {nearest(path.split('/')[-2], (stage.name for stage in stages))}"
            yield Problem("No stage uses this rule", remedy, f"sql/{path}.sql")
        elif rule_at(path).adds and rule_at(path).table in ("lines", "held_lines"):
            yield Problem("Only a charge makes lines", "Give the file a charge's header", f"sql/{path}.sql")
