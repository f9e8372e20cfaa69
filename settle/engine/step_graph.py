"""The order of a stage's steps, which follows from the tables that each makes and reads."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from graphlib import CycleError, TopologicalSorter

import duckdb

from settle.common.errors import Problem, Refused, nearest
from settle.common.sqltext import sql_paths
from settle.engine.steps import Step
from settle.rulebook.rules import SHARED_RULES
from settle.store.session import CLOCK_TABLES, KNOWN_NAMES, Session
from settle.tables import all_tables
from settle.tables.declare import Result

FINDINGS = "findings"


class StepGraph:
    """A step runs only if a stored table or a finding needs it. A step that none can need is refused."""

    def __init__(self, steps: Sequence[Step]) -> None:
        self.steps = steps
        self._writers: dict[str, list[Step]] = defaultdict(list)
        for step in steps:
            for table in (*step.makes, *step.adds_to):
                self._writers[table].append(step)
        self.writes = tuple(sorted(name for name in self._writers if isinstance(all_tables().get(name), Result)))
        self._last = [step for step in steps if {*step.makes, *step.adds_to} & {*self.writes, FINDINGS}]
        self._earlier = {step: self._steps_before(step) for step in steps}
        if problems := list(self._problems()):
            raise Refused(*problems)

    def run(self, session: Session) -> None:
        def has_rows(source: str) -> bool:
            if source in all_tables() and source not in self._writers:
                return bool(session.snapshot.parts_of(source, session.days.widened(1, 1)))
            return bool(session.rows(f"select 1 from {source} limit 1"))

        def wanted(step: Step) -> bool:
            in_force = step not in self._last or step.days.overlaps(session.days)
            return in_force and (not step.only_with or any(map(has_rows, step.only_with)))

        for step in self._needed(self._last, wanted, set()):
            if step.days.overlaps(session.days):
                for name in sorted(step.parameters):  # refuses a day that has no value
                    session.settings.rulebook.parameters[name].on(max(step.days.first, session.days.first))
            try:
                step.run(session)
            except (duckdb.BinderException, duckdb.CatalogException) as error:
                cause = f"This rule cannot run ({str(error).splitlines()[0]})"
                remedy = "Correct the name. If it is a parameter, declare it in the area's parameters"
                raise Refused(Problem(cause, remedy, step.name)) from error

    def reach(self, is_stored: Callable[[str], bool] = lambda _: True) -> dict[str, tuple[int, int]]:
        """The declared tables that it reads and does not make, each with its days before and after a scope.

        The steps that wait for a table of which nothing `is_stored` read nothing else.
        """

        def wanted(step: Step) -> bool:
            return not step.only_with or any(table in self._writers or is_stored(table) for table in _gates(step))

        steps = list(self._needed(self._last, wanted, set()))
        tables = {table for step in steps for table in step.reads} | {t for step in self.steps for t in _gates(step)}
        reaches = {
            table: [step.reach.get(table, (0, 0)) for step in steps]
            for table in sorted((tables & all_tables().keys()) - self._writers.keys() - {FINDINGS})
        }
        return {
            table: (max((each[0] for each in found), default=0), max((each[1] for each in found), default=0))
            for table, found in reaches.items()
        }

    def writers(self, table: str) -> list[Step]:
        return self._writers.get(table, [])

    def behind(self, steps: Iterable[Step]) -> list[Step]:
        """These steps and all that they rest on, in order."""
        return list(self._needed(steps, lambda _: True, set()))

    def _needed(self, steps: Iterable[Step], wanted: Callable[[Step], bool], met: set[Step]) -> Iterable[Step]:
        """Lazy, so that `wanted` can ask a table that an earlier step has just made."""
        for step in steps:
            if step not in met:
                met.add(step)
                gating = [writer for table in _gates(step) for writer in self._writers.get(table, ())]
                yield from self._needed(gating, wanted, met)
                if wanted(step):
                    yield from self._needed(self._earlier[step], wanted, met)
                    yield step

    def _steps_before(self, step: Step) -> list[Step]:
        """A step that adds to a table comes after its maker. If it reads that table too, after the others that add."""
        earlier = []
        for table in sorted({*step.reads, *step.adds_to, *_gates(step)}):
            for other in self._writers.get(table, ()):
                read_first = table in step.reads and table not in other.reads
                if table not in step.adds_to or table in other.makes or read_first:
                    earlier.append(other)
        return earlier

    def _problems(self) -> Iterable[Problem]:
        try:
            TopologicalSorter(self._earlier).prepare()
        except CycleError as error:
            names = " -> ".join(step.name for step in error.args[1])
            yield Problem(f"These rules read each other's tables in a cycle: {names}", "Break it")
            return
        made = {table for step in self.steps for table in step.makes}
        known = {*made, *all_tables(), *sql_paths(SHARED_RULES), *CLOCK_TABLES, KNOWN_NAMES, "scopes"}
        used = set(self.behind(self._last))
        for step in self.steps:
            if step not in used:
                remedy = "Read its table in another rule, declare it as a result, or give the file a charge's header"
                yield Problem("Nothing uses this rule", remedy, step.name)
            for table in sorted({*step.reads, *step.adds_to, *_gates(step)} - known):
                yield Problem(f"There is no table {table!r}", nearest(table, known), step.name)
            for table in step.makes:
                if (first := next(each for each in self._writers[table] if table in each.makes)) is not step:
                    yield Problem(f"{first.name} makes {table} too", "Rename one", step.name)
            if step.only_with and step.makes and step not in self._last:
                yield Problem("A table that others read must exist", "Move only_with to those others", step.name)


def _gates(step: Step) -> list[str]:
    return [source.split()[0] for source in step.only_with]
