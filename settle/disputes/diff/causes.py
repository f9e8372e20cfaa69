"""What changed between two runs that could bear on some statements: files, parameters and settings."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import groupby
from sqlite3 import Row

from settle.engine.planning import Planning
from settle.engine.stage import Read, Scope
from settle.engine.stage_order import all_stages, stages_under
from settle.engine.staleness import touches
from settle.rulebook import Parameter, Rulebook
from settle.settings import Settings
from settle.statements.choosing import Statement, settings_then
from settle.store.catalog import Catalog
from settle.store.session import Session
from settle.store.snapshot import Days
from settle.tables import input_tables
from settle.tables.disputes import DISPUTES
from settle.tables.downloads import DOWNLOADS


@dataclass(frozen=True)
class Cause:
    """`kind` is file, withdrawal, parameter, setting or product."""

    kind: str
    name: str
    sha256: str | None = None


@dataclass(frozen=True)
class Conditions:
    """The inputs and settings once a cause, and all before it, have taken effect."""

    cause: Cause
    through_load: int
    settings: Settings


class Dependencies:
    """The stages, and the reads, on which statements rest in any of some runs."""

    def __init__(self, catalog: Catalog, statements: Sequence[Statement]) -> None:
        snapshots = [catalog.snapshot(run_id) for run_id in {each.run_id for each in statements}]
        under = {stage for snapshot in snapshots for stage in stages_under({s.kind for s in statements}, snapshot)}
        self.stages = [stage for stage in all_stages() if stage in under]
        self.reads: set[Read] = set()
        self._days_by_stage: dict[str, list[Days]] = defaultdict(list)
        for snapshot in snapshots:
            with Session(snapshot, settings_then(catalog, snapshot.through_run)) as session:
                self._trace(Planning(session, catalog.changes(snapshot.through_load)), statements)

    def days_under(self, parameter: Parameter) -> Days | None:
        """None if no stage here can read the parameter."""
        reading = (stage.name for stage in self.stages if parameter.name in stage.parameters)
        spans = [days for name in reading for days in self._days_by_stage[name]]
        return Days.spanning(spans) if spans else None

    def _trace(self, planning: Planning, statements: Sequence[Statement]) -> None:
        named, found = {(each.kind, each.period) for each in statements}, set[Read]()
        for stage in reversed(self.stages):
            wanted = {read.days for read in found if read.table in stage.writes}
            scopes = [
                each for each in stage.scopes(planning) if (stage.name, each.name) in named or _meets(each, wanted)
            ]
            self._days_by_stage[stage.name] += [scope.days for scope in scopes]
            found |= {read for scope in scopes for read in scope.reads}
        self.reads |= {replace(read, watched=True) for read in found if read.table in input_tables()}


def _meets(scope: Scope, spans: set[Days]) -> bool:
    return any(scope.days.overlaps(days) for days in spans)


def causes_between(catalog: Catalog, old_run: int, new_run: int, dependencies: Dependencies) -> list[Conditions]:
    """Files in the order loaded, then parameters by name, then other settings."""
    first, last = (catalog.value("select through_load from runs where run_id = ?", run) for run in (old_run, new_run))
    settings, final = settings_then(catalog, old_run), settings_then(catalog, new_run)
    steps = [Conditions(cause, load, settings) for cause, load in _files(catalog, first, last, dependencies)]
    for name, parameter in sorted(final.rulebook.parameters.items()):
        if change := _change(
            settings.rulebook.parameters.get(name, parameter), parameter, dependencies.days_under(parameter)
        ):
            settings = replace(settings, rulebook=Rulebook({**settings.rulebook.parameters, name: parameter}))
            steps.append(Conditions(Cause("parameter", f"{name}: {change}"), last, settings))
    for field, name in (("calendar", "holidays or time_periods"), ("baseline_methods", "baseline_methods")):
        if getattr(settings, field) != getattr(final, field):
            settings = replace(settings, **{field: getattr(final, field)})
            steps.append(Conditions(Cause("setting", f"{name} in settle.toml"), last, settings))
    return steps


def _files(catalog: Catalog, after: int, through: int, dependencies: Dependencies) -> Iterator[tuple[Cause, int]]:
    """Each with its last load. A registry can decide what is planned without being read, so it always counts."""
    bearing = {
        change.load_id
        for change in catalog.changes(through)
        if change.load_id > after
        and change.table not in (DOWNLOADS.name, DISPUTES.name)
        and (not input_tables()[change.table].time or any(touches(change, read) for read in dependencies.reads))
    }
    loads = catalog.rows("select * from loads where load_id > ? and load_id <= ? order by load_id", after, through)
    for _, group in groupby(loads, lambda load: load["sha256"] or load["load_id"]):
        if found := [load for load in group if load["load_id"] in bearing]:
            yield _file_cause(catalog, found), found[-1]["load_id"]


def _file_cause(catalog: Catalog, loads: list[Row]) -> Cause:
    load, tables = loads[0], ", ".join(dict.fromkeys(each["table_name"] for each in loads))
    if load["sha256"]:
        return Cause("file", f"{load['file']} (load {load['load_id']}, {tables})", load["sha256"])
    undone = catalog.rows("select * from loads where withdrawn_by = ?", load["load_id"])
    what = undone[0] if undone else load
    return Cause("withdrawal", f"{what['file']} (load {what['load_id']}, {tables})", what["sha256"])


def _change(old: Parameter, new: Parameter, days: Days | None) -> str | None:
    """The first difference within the days, in words."""
    if days is None:
        return None
    starts = {entry.first_day for entry in (*old.entries, *new.entries) if days.first < entry.first_day <= days.last}
    for day in sorted({days.first, *starts}):
        if (before := _value(old, day)) != (after := _value(new, day)):
            return f"{before} to {after}{f' from {day}' if day in starts else ''}".lower()
    return None


def _value(parameter: Parameter, day: date) -> object:
    return parameter.on(day).value if parameter.entries[0].first_day <= day else None
