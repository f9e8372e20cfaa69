"""The stages that estimate baselines: for the events of a contract period, and for a day's SCED deployments."""

from collections.abc import Callable, Iterable, Iterator
from datetime import date

from settle.common.clock import DAY
from settle.common.sqltext import sql_file
from settle.engine.planning import Planning
from settle.engine.stage import Read, Scope, Stage, reads
from settle.engine.steps import Step
from settle.store.session import Session
from settle.store.snapshot import ALWAYS, Days
from settle.tables.declare import TEXT, Column

SCOPE = Column("scope", TEXT, "The contract period or day, and the resource.")
HISTORY_DAYS = 365
# The longest that the blind window may be set to run after a release.
# So an event before the year used can reach into it.
RECOVERY_DAYS = 7
# How far before its last day an estimate reads.
REACH_DAYS = HISTORY_DAYS - 1 + RECOVERY_DAYS
_LONGEST_WEATHER_GAP_DAYS = 60  # that weather_gap_days may be set to
_PREMISES_PER_SHARD = 2000

Sites = dict[str, tuple[tuple[str, ...], tuple[str, ...]]]
WeatherGaps = dict[tuple[str, date], int]


def _sites(session: Session) -> Sites:
    """Every premise ever enrolled in each resource or held out for it, and their stations."""
    rows = session.rows("""
        select resource, list(distinct esi_id), list(distinct station)
        from (select resource, esi_id from enrollments union select resource, esi_id from control_sites)
        left join premises using (esi_id) group by resource""")
    return {resource: (tuple(premises), tuple(stations)) for resource, premises, stations in rows}


def _weather_gaps(planning: Planning) -> WeatherGaps:
    """By station and day: when the weather resumed, after a gap that runs over that day's end."""
    if not planning.has_rows("weather"):
        return {}
    return {
        (station, day): resumed
        for station, day, resumed in planning.session.rows(sql_file("baselines/steps/weather_gaps"))
    }


def _resumptions(gaps: WeatherGaps, stations: Iterable[str], window: Days) -> str:
    """A gap at the end of the days used is filled once it has ended. Other later weather is no reason to fit again."""
    ends = (window.last - DAY, window.last)  # an event that ends at midnight does not take the next day
    return str(sorted((station, gaps[station, day]) for station in stations for day in ends if (station, day) in gaps))


def _reading(premises: tuple[str, ...], stations: tuple[str, ...], resource: str, window: Days) -> tuple[Read, ...]:
    return (
        Read("deployment_stretches", window.widened(RECOVERY_DAYS), watched=False),
        Read("meter", window, premises),
        Read("generator_output", window, premises),
        Read("supplied_baselines", window, premises),
        Read("supplied_resource_baselines", window, (resource,)),
        Read("weather", window, stations),
        Read("weather", window.widened(after=_LONGEST_WEATHER_GAP_DAYS), watched=False),
        Read("premises", ALWAYS, premises),
        Read("stations", ALWAYS, stations),
        *reads(window.widened(RECOVERY_DAYS), "resources", "enrollments", "control_sites", "events", "unavailability"),
        *reads(window.widened(RECOVERY_DAYS), "as_deployments"),
    )


def _contract_scopes(planning: Planning) -> Iterator[Scope]:
    """An open period's baselines are provisional: until it closes they use nothing after the day of its last event."""
    session, newest = planning.session, planning.newest_metered_day
    if newest is None or not planning.has_rows("events"):
        return
    session.apply("baselines/rules/contract_baselines/wanted_events")
    sites, gaps = _sites(session), _weather_gaps(planning)
    programs = dict(session.rows("select contract_period, program from contract_periods"))
    for name, period, resource, first_day, last_day, first_event, last_release, events in session.rows("""
        select scope, contract_period, resource, first_day, last_day, min(instructed_at)::date, max(released_at)::date,
               list(distinct event order by event)
        from wanted_events group by all order by contract_period, resource"""):
        days = Days(first_day, last_day if newest >= last_day else min(last_day, last_release))
        year = Days(Days(last_day, last_day).widened(HISTORY_DAYS - 1).first, days.last)
        window = Days.spanning([year, Days(first_event, last_release).widened(1)])
        premises, stations = sites.get(resource, ((), ()))
        reading = (
            *_reading(premises, stations, resource, window),
            *(Read(table, ALWAYS, watched=False) for table in ("contract_periods", "awards")),
        )
        state = f"{last_day} {last_release} {events} {programs[period]} {_resumptions(gaps, stations, window)}"
        yield Scope(name, days, reading, state, group=period, size=len(premises))


def _sced_scopes(planning: Planning) -> Iterator[Scope]:
    session, newest = planning.session, planning.newest_metered_day
    if newest is None or not (planning.has_rows("deployment_stretches") or planning.has_rows("self_deployments")):
        return
    session.apply("baselines/rules/sced_baselines/wanted_events")
    wanted = session.rows(
        """
        select scope, resource, history_last_day, sum(sum(hash(hash(instructed_at, released_at)))) over past_year
        from wanted_events where history_last_day <= ? group by scope, resource, history_last_day
        window past_year as (partition by resource order by history_last_day range interval 372 day preceding)
        order by history_last_day, resource""",
        [newest],
    )
    sites, gaps = (_sites(session), _weather_gaps(planning)) if wanted else ({}, {})
    for name, resource, day, stretches in wanted:
        (premises, stations), window = sites.get(resource, ((), ())), Days(day, day).widened(HISTORY_DAYS - 1)
        own = Read("self_deployments", window.widened(RECOVERY_DAYS))
        reading = (*_reading(premises, stations, resource, window), own)
        state = f"{stretches} {_resumptions(gaps, stations, window)}"
        yield Scope(name, Days(day, day), reading, state, group=f"{day:%Y-%m}", size=len(premises))


def _estimate(session: Session) -> None:
    from settle.baselines.estimating import estimate_requests

    estimate_requests(session)


def _stage(name: str, plan: Callable[[Planning], Iterator[Scope]]) -> Stage:
    estimating = Step(
        _estimate,
        makes=("estimates", "baseline_cautions", "unadjusted_baselines"),
        adds_to=("baseline_gaps", "baseline_models"),
        reads=("baseline_requests", "busy_spans", "meter", "weather", "premises", "stations", "control_sites"),
    )
    return Stage(
        name,
        plan,
        [estimating],
        folders=("baselines",),
        key=SCOPE,
        python_parameters=("baselines",),
        shard_size=_PREMISES_PER_SHARD,
    )


STAGES = (
    _stage("contract_baselines", _contract_scopes),
    _stage("sced_baselines", _sced_scopes),
)
