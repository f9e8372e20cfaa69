"""Reading results into packs. Every query gives a `qse` column, and a row goes to that QSE's pack alone."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from settle.common.area_sql import with_area_rows
from settle.common.areas import declared
from settle.common.sqltext import sql_file, sql_paths
from settle.documents.pack import Pack, PackPart
from settle.statements.kinds import period_kinds
from settle.statements.last_run import named_rows
from settle.statements.periods import Period
from settle.store.session import Session
from settle.tables.common import FIRST_DAY, LAST_DAY, QSE
from settle.tables.declare import FLAG, TEXT, Column

_KIND = (Column("kind", TEXT, "Of period."), Column("by_day", FLAG, "Whether its periods are days."))
_WANTED = (*_KIND, Column("period", TEXT, "Its name."), FIRST_DAY, LAST_DAY)
_KIND_STAGES = (*_KIND, Column("stage", TEXT, "Its name."), Column("opens", FLAG, "Whether its scopes are periods."))
_SCOPE = ("holdings", "versions", "wanted_results", "raised", "line_groups")
_QUERIES = (
    *("statements", "latest", "charge_totals", "resource_totals", "subtotals", "omissions"),
    *("held", "incomplete", "notices", "stages"),
)


def parts_for(periods: Sequence[Period]) -> list[PackPart]:
    kinds = {None, *(period.kind for period in periods)}
    return sorted((part for part in declared("report", "PARTS") if part.kind in kinds), key=lambda part: part.place)


def gather(session: Session, periods: tuple[Period, ...], also: Iterable[str] = ()) -> list[Pack]:
    """The pack of each QSE that has something in the periods, and of those named."""
    if not periods:
        return [Pack(qse, (), {}) for qse in also]
    _put_kinds(session)
    session.put("wanted", _WANTED, ((p.kind.name, p.kind.by_day, p.name, p.days.first, p.days.last) for p in periods))
    for name in _SCOPE:
        collect(session, name)
    _make(session, "reports/answered/raised")
    parts, paths = parts_for(periods), sql_paths("report")
    for name in dict.fromkeys(name for part in parts for name in part.tables):
        _make(session, paths[name])
    qses = sorted({*also, *(qse for (qse,) in session.rows("select qse from holdings union select qse from versions"))})
    _choose(session, qses)
    collect(session, "histories")
    collect(session, "stage_rulings")
    queries = [*(f"reports/pack/{name}" for name in _QUERIES), *(paths[name] for p in parts for name in p.queries)]
    rows = _by_qse(session, qses, dict.fromkeys(queries))
    titles = dict(session.rows("select charge, title from charge_types"))
    return [Pack(qse, periods, rows[qse], titles) for qse in qses]


def gather_fronts(session: Session, qses: Sequence[str]) -> dict[str, dict[str, list[Any]]]:
    """What a front page shows of all periods: their totals, the latest changes and the open findings."""
    _put_kinds(session)
    _make(session, "reports/front/versions")
    _make(session, "reports/front/raised")
    _choose(session, qses)
    return _by_qse(session, qses, ("reports/front/period_totals", "reports/pack/latest", "reports/pack/notices"))


def collect(session: Session, table: str) -> None:
    """Make a table of `sql/reports/scope`, with the rows of every area's `report/<any name>.<table>.sql`."""
    session.execute(f"create or replace table {table} as {with_area_rows(f'reports/scope/{table}', 'report')}")


def _make(session: Session, path: str) -> None:
    session.execute(f"create or replace table {path.rpartition('/')[2]} as\n{sql_file(path)}")


def _put_kinds(session: Session) -> None:
    stages = ((kind, stage) for kind in period_kinds().values() for stage in (*kind.stages, *kind.other_stages))
    session.put("kind_stages", _KIND_STAGES, ((k.name, k.by_day, stage, stage in k.stages) for k, stage in stages))


def _choose(session: Session, qses: Sequence[str]) -> None:
    """Whose packs are gathered, and which files' names and findings each may see."""
    session.put("chosen", (QSE,), ((qse,) for qse in qses))
    for name in ("unshown", "file_names", "visible", "repeats"):
        collect(session, name)


def _by_qse(session: Session, qses: Sequence[str], paths: Iterable[str]) -> dict[str, dict[str, list[Any]]]:
    found: dict[str, dict[str, list[Any]]] = {qse: defaultdict(list) for qse in qses}
    for path in paths:
        for row in named_rows(session, sql_file(path)):
            if row.qse in found:
                found[row.qse][path.rpartition("/")[2]].append(row)
    return found
