"""One event, site by site. Its dollars come from settling again on supposed readings, by the program's own rules."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from settle.common.errors import Problem, Refused, nearest
from settle.common.sqltext import literal, sql_file
from settle.engine.what_if import WhatIf, what_if
from settle.statements.last_run import last_run, named_rows, require_qse, settled_session
from settle.store.catalog import Catalog
from settle.store.session import Session
from settle.store.snapshot import ALWAYS, Days
from settle.tables.common import EVENT, QSE
from settle.tables.declare import TEXT, working_columns

SITE_COLUMNS = (
    *("resource", "esi_id", "name", "customer", "committed_kw", "shed_kw", "factor", "low_factor", "high_factor"),
    *("cost", "likely_kw", "status"),
)
_STEPS = "customers/steps/morning"
_MOST_CHARTS = 24
_PAYMENTS = """
    select [contract_period, qse, coalesce(service, resource)] as pool, -sum_of_all(amount) as payment,
           -sum(full_amount) as full_payment
    from delivered_capacity group by all"""


@dataclass(frozen=True)
class Review:
    """`payments` has the contract period's `full` payment, and its `low`, `likely` and `high` so far."""

    event: str
    qse: str | None
    resources: list[Any]
    sites: list[Any]
    charts: list[Any]
    payments: dict[str, Decimal | None]
    is_open: bool
    run: Any


def reviewed(catalog: Catalog, event: str | None, qse: str | None) -> Review:
    with settled_session(catalog, ALWAYS) as whole:
        if qse is not None:
            require_qse(whole, qse)
        event, days = _chosen_event(whole, event, qse)
        with Session(whole.snapshot, whole.settings, days) as session:
            session.put("asked", (EVENT, QSE), [(event, qse)])
            session.apply(*(f"{_STEPS}/{rule}" for rule in ("resources_called", "estimated", "shortfalls")))
            _list_payments(whole, session)
            sites = named_rows(session, sql_file(f"{_STEPS}/sites"))
            session.execute(f"""
                create table charted as
                from site_events semi join resources_called using (contract_period, resource, event)
                where factor < 1 order by factor, committed_kw desc, esi_id limit {_MOST_CHARTS}""")
            charts = sorted(
                named_rows(session, sql_file("customers/report/charted_events")), key=lambda row: row.factor
            )
            resources = named_rows(session, "from resources_called")
            open_periods = whole.column(sql_file(f"{_STEPS}/open_periods"))
            is_open = any(row.contract_period in open_periods for row in resources)
            return Review(event, qse, resources, sites, charts, _totals(session), is_open, last_run(session))


def _chosen_event(whole: Session, event: str | None, qse: str | None) -> tuple[str, Days]:
    """With the days of its contract periods."""
    known = whole.rows(
        """select event, min(p.first_day), max(p.last_day)
           from event_performance join settled_periods s using (contract_period)
           join contract_periods p on p.contract_period = awarded_in
           where coalesce(qse = ?, true) group by event order by max(instructed_at), event""",
        [qse],
    )
    if not known:
        remedy = "Load the event, its contract period and awards, and use `settle run`"
        raise Refused(Problem("No deployment or test has called a resource with an award", remedy))
    days = {name: Days(first, last) for name, first, last in known}
    event = known[-1][0] if event is None else event
    if event not in days:
        raise Refused(Problem(f"No deployment or test named {event!r} has been settled", nearest(event, days)))
    return event, days[event]


def _list_payments(whole: Session, session: Session) -> None:
    """Make `payments`: as things stand or in each bound of the estimates, and `kept` without the shortfalls."""
    session.execute(f"create table payments as select 'stated' as scenario, * from ({_PAYMENTS})")
    bounds = ("low", "high", "likely") if session.rows("from estimated limit 1") else ()
    if not bounds:
        session.execute(
            "insert into payments select * replace (unnest(['low', 'likely', 'high']) as scenario) from payments"
        )
    short = bool(session.rows("from shortfalls limit 1"))
    if not bounds and not short:
        return
    with what_if(whole, ["delivered_capacity"], session.days) as trial:
        _keep_baselines(trial, whole, session)
        session.apply(f"{_STEPS}/usual_readings")
        trial.suppose("meter", session, "from usual_readings")
        for bound in bounds:
            session.put("scenario", working_columns(bound=TEXT), [(bound,)])
            session.apply(f"{_STEPS}/supposed_sites")
            trial.suppose("meter", session, "from supposed_sites where late and kwh is not null")
            trial.suppose("supplied_baselines", session, "from supposed_sites where baseline_kwh is not null")
            _add_payments(trial, session, bound)
        if short:
            trial.suppose("meter", session, sql_file(f"{_STEPS}/kept_readings"))
            _add_payments(trial, session, "kept")
    # Where nothing says what a site likely did, the scenario would keep the readings of the one before.
    session.execute("""
        update payments set payment = null where scenario = 'likely'
        and pool[:2] in (select [contract_period, qse] from estimated where likely_kwh is null)""")


def _keep_baselines(trial: WhatIf, whole: Session, session: Session) -> None:
    """Take the estimated baselines as supplied, so that a supposed reading moves none of them."""
    changed = session.column("select performer from estimated union select performer from shortfalls")
    fitted = f"resource in ({', '.join(map(literal, changed))})"
    stored = "select distinct on (esi_id, interval_start) esi_id, interval_start, baseline_kwh from baselines"
    trial.suppose("supplied_baselines", whole, f"{stored} where {fitted} and method <> 'supplied' order by all")
    methods = f"from resources where {fitted} and baseline not in ('alternate', 'schedule', 'supplied')"
    trial.suppose("resources", whole, f"select * replace ('supplied' as baseline) {methods}")


def _add_payments(trial: WhatIf, session: Session, scenario: str) -> None:
    with trial.settled() as settled:
        session.db.register("settled_payments", settled.frame(_PAYMENTS).to_arrow())
    session.execute("insert into payments select ?, * from settled_payments", [scenario])


def _totals(session: Session) -> dict[str, Decimal | None]:
    """Over all the awards of the QSEs that were called."""
    rows = session.rows("""
        select scenario, sum_of_all(payment), sum(full_payment) from payments
        where pool[:2] in (select [contract_period, qse] from resources_called) group by scenario""")
    totals = dict.fromkeys(("low", "likely", "high")) | {scenario: payment for scenario, payment, _ in rows}
    return totals | {"full": rows[0][2] if rows else None}
