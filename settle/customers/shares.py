"""Splitting the payments of one month or contract period. The arithmetic is in `sql/customers/steps`."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date

from settle.common.clock import month_end
from settle.common.errors import Problem, Refused, nearest, refuse_unknown
from settle.programs.peaks.kind import SEASON
from settle.statements.kinds import kind_of_days
from settle.statements.last_run import require_qse, settled_session
from settle.statements.periods import Period, standing_periods
from settle.store.catalog import Catalog
from settle.store.session import Session
from settle.store.snapshot import Days, stored_columns
from settle.tables import all_tables
from settle.tables.common import FIRST_DAY, LAST_DAY, QSE
from settle.tables.declare import COUNT, FLAG, TEXT, working_columns

_ASKED = (
    *working_columns(by_day=FLAG, period=TEXT, basis=TEXT, only_customer=TEXT, season=COUNT),
    FIRST_DAY,
    LAST_DAY,
    QSE,
)
_RESULT_RUNS = working_columns(result_id=COUNT, run_id=COUNT, replaced_by_run=COUNT)
_RULES = (
    *("pools", "enrolled", "members", "shed", "used", "weights", "customer_shares"),
    *("asked_payments", "terms.customer_shares", "customer_totals"),
)


def named_period(catalog: Catalog, name: str | None) -> Period:
    """By its name, or by its pack's folder, which tells a contract period from a month of the same name."""
    periods = [*_months_of_fees(catalog), *standing_periods(catalog)]
    known = {period.name: period for period in periods} | {period.folder: period for period in periods}
    if name in known:
        return known[name]
    cause = "Name a month or a contract period" if name is None else f"No period named {name!r} is settled"
    raise Refused(Problem(cause, nearest(name or "", dict.fromkeys(period.name for period in periods))))


def _months_of_fees(catalog: Catalog) -> Iterator[Period]:
    for (season,) in catalog.rows("select distinct scope from results where stage = 'site_fees'"):
        for first in (date(int(season) + 1, month, 1) for month in range(1, 13)):
            yield Period(kind_of_days(), f"{first:%Y-%m}", Days(first, month_end(first)))


@contextmanager
def shared(
    catalog: Catalog, period: Period, qse: str | None, basis: str | None, customer: str | None = None
) -> Iterator[Session]:
    """A session that holds `customer_shares`, `customer_totals`, `asked_payments` and `customer_versions`."""
    with settled_session(catalog, period.days) as session:
        if qse is not None:
            require_qse(session, qse)
        refuse_unknown("customer", [customer], session.column("select distinct customer from customer_terms"))
        season = int(period.name) if period.kind is SEASON else None
        asked = (period.kind.by_day, period.name, basis, customer, season, period.days.first, period.days.last, qse)
        session.put("asked", _ASKED, [asked])
        _list_versions(catalog, session)
        session.execute("create or replace view known_payments as from site_payments")
        session.apply(*(f"customers/steps/{rule}" for rule in _RULES))
        yield session


def _list_versions(catalog: Catalog, session: Session) -> None:
    """From every result that was ever stored for these days, since replaced ones are kept."""
    table, snapshot = all_tables()["site_payments"], session.snapshot
    every = snapshot.scan(stored_columns(table), snapshot.parts_of(table.name, session.days), None)
    session.db.execute(f"create view known_payments as {every}")
    query = "select result_id, run_id, replaced_by_run from results where stage like 'site%' and run_id <= ?"
    session.put("result_runs", _RESULT_RUNS, map(tuple, catalog.rows(query, snapshot.through_run)))
    session.apply("customers/steps/asked_payments", "customers/steps/customer_versions")


def unshared(session: Session) -> list[Problem]:
    reasons = defaultdict(list)
    for resource, reason in session.rows(
        "select distinct resource, reason from customer_shares where reason is not null order by all"
    ):
        reasons[resource].append(reason)
    remedy = "Load what is missing and use `settle run`, or choose the other basis with --by"
    return [Problem(f"A payment of {name} is not shared: {'; '.join(why)}", remedy) for name, why in reasons.items()]
