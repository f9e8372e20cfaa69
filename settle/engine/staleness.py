"""Deciding whether a stored result still stands."""

import hashlib
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import date

from settle.engine.stage import Read, Scope, Stage
from settle.settings import Settings
from settle.store.catalog import Change
from settle.store.rules import code_hash
from settle.store.snapshot import Computed, Days


class ResultIndex:
    """The results of one stage, looked up by day."""

    def __init__(self, results: Sequence[Computed]) -> None:
        grouped = defaultdict(list)
        for result in results:
            grouped[result.days].append(result.result_id)
        self._spans = sorted(grouped, key=lambda days: (days.first, days.last))
        self._marks = [_hash(sorted(grouped[days])) for days in self._spans]
        self._firsts = [days.first for days in self._spans]
        self._longest = max(((days.last - days.first).days for days in self._spans), default=0)

    def marks(self, days: Days) -> list[str]:
        start = bisect_left(self._firsts, days.widened(before=self._longest).first)
        nearby = range(start, bisect_right(self._firsts, days.last))
        return [self._marks[index] for index in nearby if self._spans[index].overlaps(days)]


class Staleness:
    """A result stands while its fingerprint is the same and no later load has changed what it reads."""

    def __init__(
        self,
        stage: Stage,
        settings: Settings,
        changes: Sequence[Change],
        results_by_table: Mapping[str, Mapping[str, ResultIndex]],
    ) -> None:
        self._changes, self._load_ids = changes, [change.load_id for change in changes]
        self._results_by_table = results_by_table
        self._parameters = [settings.rulebook.parameters[name] for name in stage.parameters]
        self._change_days = sorted({entry.first_day for each in self._parameters for entry in each.entries})
        self._values = [self._values_on(day) for day in self._change_days]
        self._rules = _hash((code_hash(), settings.calendar, settings.baseline_methods))

    def _values_on(self, day: date) -> str:
        return _hash([each.value_on(day) for each in self._parameters])

    def _in_force(self, days: Days) -> tuple[list[str], list[date]]:
        """The parameters' values over these days, and the days among them on which they change."""
        first, last = (bisect_right(self._change_days, day) for day in (days.first, days.last))
        return self._values[max(first - 1, 0) : last], self._change_days[first:last]

    def fingerprint(self, scope: Scope) -> str:
        watched = [read for read in scope.reads if read.watched]
        upstream = [
            index.marks(read.days) for read in watched for index in self._results_by_table.get(read.table, {}).values()
        ]
        read = [(each.table, each.days.first.toordinal(), each.days.last.toordinal()) for each in watched]
        return _hash((self._rules, self._in_force(scope.days), scope.days, scope.state, read, upstream))

    def inputs_changed(self, scope: Scope, since_load: int) -> bool:
        later = self._changes[bisect_right(self._load_ids, since_load) :]
        return any(touches(change, read) for change in later for read in scope.reads)


def touches(change: Change, read: Read) -> bool:
    if change.table != read.table or not read.watched or not change.days.overlaps(read.days):
        return False
    return read.subjects is None or change.subjects is None or not change.subjects.isdisjoint(read.subjects)


def _hash(value: object) -> str:
    return hashlib.sha256(repr(value).encode()).hexdigest()[:32]
