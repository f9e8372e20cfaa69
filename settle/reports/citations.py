"""The input rows behind a pack's lines. A statement's never change, so they are worked out once and kept."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache
from io import BytesIO
from pathlib import Path
from threading import Lock

import polars as pl

from settle.disputes.explain import citing, determinants, line_runs
from settle.disputes.explain.line_runs import NO_CITATIONS
from settle.disputes.explain.run_session import run_session
from settle.documents.files import REPORTS, put_file
from settle.documents.pack import Pack
from settle.reports.periods import mark_of
from settle.statements.choosing import Statement, newest, statements_within
from settle.statements.kinds import kind_named
from settle.store.catalog import Catalog
from settle.store.session import Session
from settle.store.snapshot import Days

# No QSE's folder starts with a dot.
KEPT = ".citations"
_READINGS_AT_ONCE = 5_000_000
# The files share one folder, and so one draft.
_KEEPING = Lock()


def citations_by_qse(session: Session, packs: Sequence[Pack]) -> dict[str, pl.DataFrame]:
    """Those of each pack's newest statements, as of the run that made each, which is how `settle explain` has them."""
    ids = {row.statement_id for pack in packs for row in pack["statements"] if row.newest}
    found: dict[str, list[pl.DataFrame]] = {pack.qse: [NO_CITATIONS] for pack in packs}
    with Catalog(session.snapshot.root) as catalog:
        missing = []
        for statement in newest(statements_within(catalog, days=session.days)):
            if statement.statement_id not in ids:
                continue
            if (kept := _read(catalog, statement)) is None:
                missing.append(statement)
            else:
                found[statement.qse].append(kept)
        for batch in _batches(session, missing):
            with run_session(catalog, batch[0].run_id, Days.spanning([each.days for each in batch])) as then:
                cited = citing.cited_lines(then, [each.statement_id for each in batch])
            parts = cited.sort(pl.all()).partition_by("statement_id", as_dict=True)
            for statement in batch:
                found[statement.qse].append(own := parts.get((statement.statement_id,), NO_CITATIONS))
                _keep(catalog, statement, own)
    return {qse: pl.concat(frames).sort("statement_id", maintain_order=True) for qse, frames in found.items()}


def _batches(session: Session, statements: Sequence[Statement]) -> Iterator[list[Statement]]:
    """Statements of one run, on as many days as leave their readings room in memory."""
    premises = session.rows("select count(distinct esi_id) from enrollments")[0][0] if statements else 0
    days = max(1, _READINGS_AT_ONCE // (96 * premises + 1))
    batches = defaultdict(list)
    for each in statements:
        stretch = (each.days.first - statements[0].days.first).days // days
        batches[each.run_id, each.kind, stretch if kind_named(each.kind).by_day else each.period].append(each)
    yield from batches.values()


def _file(catalog: Catalog, statement: Statement) -> Path:
    """A new version takes the place of the old."""
    return catalog.root / REPORTS / KEPT / mark_of(statement.kind, statement.period, statement.qse)


def _mark(catalog: Catalog, statement: Statement) -> str:
    """The run's time tells it from a run of the same number before a restore."""
    made_at = catalog.value("select finished_at from runs where run_id = ?", statement.run_id)
    return mark_of(_method(), statement.statement_id, statement.run_id, made_at)


@cache
def _method() -> str:
    return mark_of([Path(str(module.__file__)).read_bytes() for module in (citing, determinants, line_runs)])


def _read(catalog: Catalog, statement: Statement) -> pl.DataFrame | None:
    with suppress(OSError):
        content = _file(catalog, statement).read_bytes()
        if content[:32].decode(errors="replace") == mark_of(_mark(catalog, statement), content[32:]):
            return pl.read_parquet(content[32:])
    return None


def _keep(catalog: Catalog, statement: Statement, citations: pl.DataFrame) -> None:
    """After a mark of the statement and the content, so that a stale or damaged file is passed over."""
    citations.write_parquet(content := BytesIO())
    with _KEEPING, suppress(OSError):  # it only saves time
        mark = mark_of(_mark(catalog, statement), content.getvalue())
        put_file(_file(catalog, statement), mark.encode() + content.getvalue())
