"""Giving each change its cause, by computing the statements again between the two runs."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path

from duckdb import DuckDBPyConnection

from settle.common.errors import Refused
from settle.common.sqltext import sql_file
from settle.disputes.diff.causes import Cause, Conditions, Dependencies, causes_between
from settle.disputes.diff.changed_rules import changed_rules
from settle.disputes.diff.corrections import corrected_lines
from settle.disputes.diff.pairs import Pair
from settle.disputes.explain.run_session import run_session
from settle.disputes.replay import UNFIT_PARAMETERS, replay, scratch_folder
from settle.settings import Settings, read_settings
from settle.statements.choosing import settings_then
from settle.statements.version_lines import version_lines
from settle.store.catalog import Catalog
from settle.store.database import as_frame, connect, create_table
from settle.store.rules import code_hash, rules_of_run
from settle.store.snapshot import Days, Snapshot
from settle.tables.declare import COUNT, TEXT, Column

_MOVES = (
    Column("earlier", COUNT, "The state before the cause."),
    Column("later", COUNT, "The state after it."),
    Column("turn", COUNT, "The cause's place in order."),
    *(Column(name, TEXT, "A field of the cause.") for name in ("cause", "source", "sha256")),
)


@dataclass(frozen=True)
class _State:
    """The statements' lines under some conditions. They stand in the table `states` under `number`."""

    number: int
    snapshot: Snapshot
    digest: object


@contextmanager
def compared(catalog: Catalog, pairs: Sequence[Pair]) -> Iterator[DuckDBPyConnection]:
    """A connection with the table `changes`: a row for each line and each cause that moved it."""
    by_runs = defaultdict(list)
    for pair in pairs:
        if pair.old != pair.new:
            by_runs[pair.old.run_id, pair.new.run_id].append(pair)
    with connect(read_settings(catalog.root).machine) as db, scratch_folder() as folder:
        db.execute(f"create table states as select 0 as state, * from ({version_lines(catalog.snapshot(), ())})")
        numbers = count(1)
        moves = [move for group in by_runs.values() for move in _Walk(catalog, db, folder, group, numbers).moves()]
        rows = ((a.number, b.number, turn, c.kind, c.name, c.sha256) for turn, (a, b, c) in enumerate(moves))
        create_table(db, "moves", _MOVES, rows)
        db.execute(f"create table changes as\n{sql_file('diff/changes')}")
        for runs, group in by_runs.items():
            with suppress(Refused):  # with the rules lost, the releases are still named
                _name_rules(catalog, db, runs, group)
        yield db


def _name_rules(catalog: Catalog, db: DuckDBPyConnection, runs: tuple[int, int], pairs: list[Pair]) -> None:
    """Adds to each change that a release made its correction in words, or else the rules of its charge that differ."""
    if catalog.value("select count(distinct code_sha256) from runs where run_id in (?, ?)", *runs) == 1:
        return
    old, new = (rules_of_run(catalog, run_id) for run_id in runs)
    ours = "from changes where statement_id in (select unnest($1))"
    changed = as_frame(db.execute(f"select rowid as number, * {ours}", [[pair.new.statement_id for pair in pairs]]))
    with run_session(catalog, runs[1], Days.spanning([pair.new.days for pair in pairs])) as session:
        named = dict(corrected_lines(session, old, changed))
    for (charge,), lines in changed.filter(cause="product").partition_by("charge", as_dict=True).items():
        if (rest := set(lines["number"]) - named.keys()) and (rules := changed_rules(old, new, charge)):
            named |= dict.fromkeys(rest, rules)
    wording = "select unnest($1::bigint[]) as number, unnest($2::varchar[]) as words"
    adding = f"update changes set source = source || ': ' || words from ({wording}) where changes.rowid = number"
    db.execute(adding, [list(named), list(named.values())])


Move = tuple[_State, _State, Cause]


class _Walk:
    """From one run to another, for pairs that share both."""

    def __init__(
        self, catalog: Catalog, db: DuckDBPyConnection, folder: Path, pairs: list[Pair], numbers: Iterator[int]
    ) -> None:
        self.catalog, self.db, self.folder, self.pairs, self.numbers = catalog, db, folder, pairs, numbers
        self.runs = (pairs[0].old.run_id, pairs[0].new.run_id)
        self.dependencies = Dependencies(catalog, [statement for pair in pairs for statement in pair])

    def moves(self) -> Iterator[Move]:
        start, end = (
            self._state(self.catalog.snapshot(run_id), [pair[side].result_id for pair in self.pairs])
            for side, run_id in enumerate(self.runs)
        )
        steps = causes_between(self.catalog, *self.runs, self.dependencies)
        old, new = (self.catalog.rows("select * from runs where run_id = ?", run_id)[0] for run_id in self.runs)
        releases = [f"settle {run['product_version']} (rules {run['code_sha256'][:8]})" for run in (old, new)]
        product = Cause("product", " to ".join(dict.fromkeys(releases)))
        if not steps:
            yield start, end, product
        elif old["code_sha256"] == new["code_sha256"] and (len(steps) == 1 or new["code_sha256"] == code_hash()):
            yield from self._narrowed(start, end, steps)
        else:
            try:
                yield from list(self._across_releases(start, end, steps, product, new["code_sha256"] == code_hash()))
            except UNFIT_PARAMETERS:
                yield start, end, product

    def _across_releases(
        self, start: _State, end: _State, steps: Sequence[Conditions], product: Cause, ends_installed: bool
    ) -> Iterator[Move]:
        """Only this release can compute. What it does not reproduce at either end is the product's doing."""
        first = self._replayed(start, start.snapshot.through_load, settings_then(self.catalog, self.runs[0]))
        last = end if ends_installed else self._replayed(first, steps[-1].through_load, steps[-1].settings)
        yield from ((start, first, product), *self._narrowed(first, last, steps), (last, end, product))

    def _narrowed(self, start: _State, end: _State, steps: Sequence[Conditions]) -> Iterator[Move]:
        """Halving finds the few files that matter among a night's many."""
        if start.digest == end.digest:
            return
        if len(steps) == 1:
            yield start, end, steps[0].cause
            return
        half = len(steps) // 2
        middle = self._replayed(start, steps[half - 1].through_load, steps[half - 1].settings)
        yield from self._narrowed(start, middle, steps[:half])
        yield from self._narrowed(middle, end, steps[half:])

    def _replayed(self, start: _State, through_load: int, settings: Settings) -> _State:
        # A stored result may have been checked by later runs too, which says nothing of the states between.
        known = start.snapshot.through_load
        results = tuple(replace(r, checked_through=min(r.checked_through, known)) for r in start.snapshot.results)
        loads = self.catalog.standing_loads(through_load)
        snapshot = replace(start.snapshot, results=results, loads=loads, through_load=through_load)
        days = Days.spanning([statement.days for pair in self.pairs for statement in pair])
        kinds = {pair.new.kind for pair in self.pairs}
        computation = replay(self.catalog, snapshot, settings, days, self.folder, kinds)
        checked = {result.result_id: result for work in computation.work for result in work.checked}
        results = tuple(checked.get(result.result_id, result) for result in computation.snapshot.results)
        current = {(result.stage, result.scope): result.result_id for result in results}
        result_ids = [current.get((pair.new.kind, pair.new.period)) for pair in self.pairs]
        return self._state(replace(computation.snapshot, results=results), result_ids)

    def _state(self, snapshot: Snapshot, result_ids: list[int | None]) -> _State:
        number = next(self.numbers)
        held = ((new.statement_id, new.qse, result) for (_, new), result in zip(self.pairs, result_ids, strict=True))
        self.db.execute(f"insert into states select {number}, * from ({version_lines(snapshot, held)})")
        digest = "select sum(hash(hash(statement_id, line_id, quantity, price, amount))) from states where state = $1"
        return _State(number, snapshot, self.db.execute(digest, [number]).fetchall())
