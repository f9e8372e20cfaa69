"""Proving what is stored: each file against its hash, each line against its formula, and statements afresh."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path

from settle.common.clock import month_end
from settle.common.errors import Refused
from settle.common.progress import track
from settle.disputes.arithmetic import Fault, amount_faults, arithmetic_faults
from settle.disputes.explain.run_session import run_session
from settle.disputes.replay import UNFIT_PARAMETERS, replay, scratch_folder, without_results
from settle.engine.computation import Computation
from settle.statements.choosing import (
    Statement,
    newest,
    statement_named,
    statements_covering,
    statements_where,
    statements_within,
)
from settle.statements.kinds import period_kinds, statement_kinds
from settle.store.catalog import CATALOG, Catalog
from settle.store.files import file_hash
from settle.store.loads import merged
from settle.store.rules import FIRST_RELEASE_HASHES, code_hash, kept_hash, rules_path
from settle.store.snapshot import ALWAYS, Days
from settle.store.sources import source_path

COLUMNS = ("kind", "name", "problem")


@dataclass
class Proof:
    files: int = 0
    recomputed: int = 0
    # Versions made under other rules, which the installed ones do not reproduce.
    by_arithmetic_only: list[str] = field(default_factory=list)
    # Statements that were chosen, but whose store has damaged parts or has lost their rules.
    skipped: int = 0
    # By their noun, the periods without statements whose amounts were checked.
    other_periods: Counter[str] = field(default_factory=Counter)
    faults: list[Fault] = field(default_factory=list)


def choose(catalog: Catalog, names: Sequence[str], qse: str | None, days: Days, everything: bool) -> list[Statement]:
    """With nothing named, the versions made by the last run that made any."""
    if names:
        return list(dict.fromkeys(statement_named(catalog, name) for name in names))
    if not everything and qse is None and days == ALWAYS:
        return statements_where(catalog, "run_id = (select max(run_id) from statements)")
    found = statements_covering(catalog, qse, days)
    return found if everything else newest(found)


def verify(catalog: Catalog, statements: Sequence[Statement], other_days: Days | None = None) -> Proof:
    """With `other_days`, also the newest amounts of the periods in them that have no statements."""
    proof = Proof(faults=list(_catalog_faults(catalog)))
    files = list(_stored_files(catalog))
    for kind, path, sha256, holding in track(files, "Hashing", len(files)):
        if problem := _file_problem(kind, path, sha256):
            remedy = "Restore it from a backup"
            proof.faults.append((kind, path.relative_to(catalog.root).as_posix(), f"{problem}: {holding}. {remedy}"))
    proof.files = len(files)
    if any(kind == "part" for kind, _, _ in proof.faults):
        proof.skipped = len(statements)
        return proof
    by_run = defaultdict(list)
    for statement in statements:
        by_run[statement.run_id].append(statement)
    for run_id, made in by_run.items():
        # What statements rest on is computed by whole months, so those of one month are taken together.
        for months in merged(Days(s.days.first.replace(day=1), month_end(s.days.last)) for s in made):
            _check(proof, catalog, run_id, [each for each in made if each.days.overlaps(months)])
    if other_days and not any(kind == "rules" for kind, _, _ in proof.faults):
        _check_other_periods(proof, catalog, other_days)
    return proof


def _check_other_periods(proof: Proof, catalog: Catalog, days: Days) -> None:
    results = catalog.snapshot().results
    for kind in (each for name, each in period_kinds().items() if name not in statement_kinds()):
        own = [each for each in results if each.stage in (*kind.stages, *kind.other_stages)]
        if chosen := [each for each in own if each.days.overlaps(days)]:
            span = Days.spanning([each.days for each in chosen])
            with run_session(catalog, max(each.run_id for each in own), span) as session:
                proof.faults += amount_faults(session, kind.name)
            proof.other_periods[kind.period_noun] += sum(e.stage == kind.name and e.days.overlaps(span) for e in own)


def _check(proof: Proof, catalog: Catalog, run_id: int, statements: list[Statement]) -> None:
    days = Days.spanning([each.days for each in statements])
    try:
        session = run_session(catalog, run_id, days)
    except Refused:
        if not any(kind == "rules" for kind, _, _ in proof.faults):
            raise
        proof.skipped += len(statements)
        return
    with session:
        proof.faults += arithmetic_faults(session, statements)
    failed = {tuple(row) for row in catalog.rows("select stage, scope from failures where run_id = ?", run_id)}
    # A version that says only that its run could not compute it claims no amount.
    if not (statements := [s for s in statements if (s.kind, s.period) not in failed or s.status == "complete"]):
        return
    same_rules = code_hash() == catalog.value("select code_sha256 from runs where run_id = ?", run_id)
    try:
        with scratch_folder() as folder:
            kinds = {each.kind for each in statements}
            inputs = without_results(session.snapshot, kinds)
            computation = replay(catalog, inputs, session.settings, days, folder, kinds)
        faults = list(_compared(statements, computation))
        differing = [name for _, name, _ in faults]
    except UNFIT_PARAMETERS:
        if same_rules:
            raise
        faults, differing = [], [each.statement_id for each in statements]
    proof.faults += faults if same_rules else []
    proof.by_arithmetic_only += [] if same_rules else differing
    proof.recomputed += len(statements) - (0 if same_rules else len(differing))


def _stored_files(catalog: Catalog) -> Iterator[tuple[str, Path, str, str]]:
    for row in catalog.rows("select * from parts where replaced_at is null order by path"):
        yield "part", catalog.root / row["path"], row["sha256"], f"it holds rows of {row['table_name']}"
    for sha256, file in catalog.rows("select sha256, min(file) from loads where sha256 is not null group by sha256"):
        yield "source", source_path(catalog.root, sha256), sha256, f"it is the kept copy of {file}"
    for sha256, run_id in catalog.rows("select code_sha256, min(run_id) from runs group by code_sha256 order by 2"):
        if sha256 not in FIRST_RELEASE_HASHES:
            yield "rules", rules_path(catalog.root, sha256), sha256, f"it has the rules of run {run_id}"


def _file_problem(kind: str, path: Path, sha256: str) -> str | None:
    try:
        return None if (kept_hash if kind == "rules" else file_hash)(path) == sha256 else "Changed"
    except FileNotFoundError:
        return "Missing"
    except OSError as error:
        return f"Unreadable ({error.strerror})"


def _catalog_faults(catalog: Catalog) -> Iterator[Fault]:
    if (report := catalog.value("pragma integrity_check(1)")) != "ok":
        yield "catalog", CATALOG.as_posix(), f"Damaged: {report}. Restore it from a backup"
    previous: dict[tuple[str, str, str], Decimal] = defaultdict(Decimal)
    for each in statements_within(catalog):
        key = (each.kind, each.period, each.qse)
        if each.net_due != each.total - previous[key]:
            problem = f"Its net due, {each.net_due}, is not its total, {each.total}, less the one before"
            yield "statement", each.statement_id, problem
        previous[key] = each.total


def _compared(statements: list[Statement], computation: Computation) -> Iterator[Fault]:
    scopes = {result.result_id: (result.stage, result.scope) for result in computation.snapshot.results}
    totals = {(*scopes[each.result_id], each.qse): each for work in computation.work for each in work.totals}
    failures = {(f.stage.name, f.scope.name): f.message for work in computation.work for f in work.failures}
    for stored in statements:
        total = totals.get((stored.kind, stored.period, stored.qse))
        amount, status, digest = (total.amount, total.status, total.digest) if total else (0, "complete", "0")
        if failure := failures.get((stored.kind, stored.period)):
            yield "statement", stored.statement_id, f"It could not be computed again: {failure}"
        elif (amount, status) != (stored.total, stored.status):
            problem = f"Stored as {stored.total} ({stored.status}), but computed again as {amount:.2f} ({status})"
            yield "statement", stored.statement_id, problem
        elif digest != stored.digest:
            yield "statement", stored.statement_id, "Computed again, it has the same total but other lines"
