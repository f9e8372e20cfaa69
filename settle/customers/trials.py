"""Baselines that no statement uses: for pretended events, and as stand-ins for those that are missing."""

from datetime import UTC, date, datetime, time, timedelta

from settle.baselines.stages import SCOPE
from settle.common.clock import CENTRAL
from settle.store.session import Session
from settle.tables import all_tables
from settle.tables.declare import DAY, INSTANT, working_columns

SOURCES = (
    *("meter", "weather", "premises", "stations", "resources", "enrollments", "control_sites", "curtailments"),
    *("events", "unavailability", "deployment_stretches", "as_deployments"),
)
_PRETENDED = working_columns(through=DAY, instructed_at=INSTANT, released_at=INSTANT)
_STARTS, _LENGTH = (time(10), time(13), time(16)), timedelta(hours=2)


def try_baselines(session: Session) -> None:
    """Make `trial_baselines`, for the sites in `trial_sites`: in pretended events, and in those of `trial_events`."""
    session.start_table("estimates", (*all_tables()["baselines"].columns, SCOPE))
    session.put("pretended_events", _PRETENDED, _pretended_events(session))
    if session.rows("from trial_sites limit 1"):
        from settle.baselines.estimating import estimate_requests

        for name in ("baseline_gaps", "baseline_models"):
            session.db.execute(f"drop view if exists {name}")  # the stored ones, whose names the estimates need
            session.start_table(name, (*all_tables()[name].columns, SCOPE))
        session.execute("create or replace table baseline_requests as select distinct esi_id from trial_sites")
        session.apply("baselines/rules/baselines/busy_spans", "customers/steps/trials/curtailed.busy_spans")
        session.apply("customers/steps/trials/baseline_requests")
        estimate_requests(session, trial=True)
    session.apply("customers/steps/trials/trial_baselines")


def _pretended_events(session: Session) -> list[tuple[date, datetime, datetime]]:
    """One a week, on each weekday and at each of the hours in turn."""
    count, events = int(session.settings.rulebook.number("site_noise_trials", session.days.first)), []
    for through in session.column("select distinct through from trial_sites"):
        friday = through - timedelta((through.weekday() - 4) % 7)
        for turn in range(count):
            day = friday - timedelta(weeks=turn, days=turn % 5)
            if session.settings.calendar.is_business_day(day):
                start = datetime.combine(day, _STARTS[turn % len(_STARTS)], CENTRAL).astimezone(UTC)
                events.append((through, start, start + _LENGTH))
    return events
