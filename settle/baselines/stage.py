"""The stages that estimate baselines: for the events of a contract period, and for a day's SCED deployments."""

from collections.abc import Callable, Iterator
from datetime import date

from settle.engine.planning import Planning
from settle.engine.stage import Read, Scope, Stage, reads
from settle.metering import SPANS
from settle.store.session import Session
from settle.store.snapshot import ALWAYS, Days
from settle.tables.declare import TEXT, Column

_SCOPE = Column("scope", TEXT, "The contract period or day, and the resource.")
_HISTORY_DAYS = 365
_PREMISES_PER_SHARD = 2000

Sites = dict[str, tuple[tuple[str, ...], tuple[str, ...]]]


def _sites(session: Session) -> Sites:
    """Every premise ever enrolled in each resource, and their stations."""
    rows = session.rows("""
        select resource, list(distinct esi_id), list(distinct station)
        from enrollments left join premises using (esi_id) group by resource""")
    return {resource: (tuple(premises), tuple(stations)) for resource, premises, stations in rows}


def _reading(sites: Sites, resource: str, window: Days, watched_through: date) -> tuple[Read, ...]:
    premises, stations = sites.get(resource, ((), ()))
    watched = Days(window.first, watched_through)
    return (
        *(Read(name, window, watched=False) for name in ("meter", "weather", "supplied_baselines")),
        Read("deployment_stretches", window, watched=False),
        Read("meter", watched, premises),
        Read("supplied_baselines", watched, premises),
        Read("weather", watched, stations),
        Read("premises", ALWAYS, premises),
        Read("stations", ALWAYS, stations),
        *reads(watched, "resources", "enrollments", "events", "unavailability"),
    )


def _contract_scopes(planning: Planning) -> Iterator[Scope]:
    """An open period's baselines are provisional: readings after its last event cause no refit until it closes."""
    session, newest = planning.session, planning.newest_metered_day
    if newest is None or not planning.has_rows("events"):
        return
    session.apply("registry/resource_spans", "baselines/contract/wanted_events")
    sites = _sites(session)
    for name, period, resource, first_day, last_day, last_release in session.rows("""
        select scope, contract_period, resource, first_day, last_day, max(released_at)::date
        from wanted_events group by all order by contract_period, resource"""):
        days, closed = Days(first_day, last_day), newest >= last_day
        window = Days.spanning([Days(last_day, last_day).widened(_HISTORY_DAYS - 1), Days(first_day, last_release)])
        reading = (
            *_reading(sites, resource, window, window.last if closed else last_release),
            *(Read(table, ALWAYS, watched=False) for table in ("contract_periods", "awards")),
        )
        size = len(sites.get(resource, ((), ()))[0])
        yield Scope(name, days, reading, f"{closed} {last_release}", group=period, size=size)


def _sced_scopes(planning: Planning) -> Iterator[Scope]:
    session, newest = planning.session, planning.newest_metered_day
    if newest is None or not planning.has_rows("deployment_stretches"):
        return
    session.apply("registry/resource_spans", "baselines/sced/wanted_events")
    wanted = session.rows(
        """
        select scope, resource, history_last_day, sum(sum(hash(hash(instructed_at, released_at)))) over past_year
        from wanted_events where history_last_day <= ? group by scope, resource, history_last_day
        window past_year as (partition by resource order by history_last_day range interval 365 day preceding)
        order by history_last_day, resource""",
        [newest],
    )
    sites = _sites(session) if wanted else {}
    for name, resource, day, stretches in wanted:
        reading = _reading(sites, resource, Days(day, day).widened(_HISTORY_DAYS - 1), day)
        size = len(sites.get(resource, ((), ()))[0])
        yield Scope(name, Days(day, day), reading, str(stretches), group=f"{day:%Y-%m}", size=size)


def _stage(name: str, plan: Callable[[Planning], Iterator[Scope]], events: str) -> Stage:
    return Stage(
        name,
        plan,
        (
            *SPANS,
            f"baselines/{events}/wanted_events",
            "baselines/baseline_requests",
            "baselines/busy_spans",
            "baselines/requested_intervals",
            "baselines/supplied.baselines",
            "baselines/unestimated.baseline_gaps",
            "baselines/resource_baselines",
        ),
        writes=("baselines", "baseline_gaps", "resource_baselines"),
        after=("deployment_stretches",),
        key=_SCOPE,
        shard_size=_PREMISES_PER_SHARD,
    )


STAGES = (
    _stage("contract_baselines", _contract_scopes, "contract"),
    _stage("sced_baselines", _sced_scopes, "sced"),
)
