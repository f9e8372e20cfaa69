"""The stages that score and pay sites, measure their baselines' noise, and estimate events that wait for an input."""

from collections.abc import Iterator
from datetime import date, timedelta

from settle.baselines.stages import REACH_DAYS
from settle.common.sqltext import sql_file
from settle.customers import trials
from settle.engine.planning import Planning
from settle.engine.stage import Read, Scope, Stage, day_scopes, reads
from settle.engine.steps import Step
from settle.programs.capacity.planning import periods
from settle.programs.peaks.seasons import through_bills
from settle.store.snapshot import ALWAYS, Days
from settle.tables.common import OPERATING_DAY

_LEAST_HISTORY = timedelta(weeks=7)
_TERMS = "customer_terms"


def _with_terms(planning: Planning, days: Days) -> bool:
    query = "from term_spans where first_day <= ? and last_day >= ? limit 1"
    return bool(planning.session.rows(query, [days.last, days.first]))


def _site_scopes(planning: Planning) -> Iterator[Scope]:
    """A scope runs as far as its awards are paid, which after an exhaustion under ERS is to the end of the term."""
    for name, first, last, paid_through in planning.session.rows(sql_file("customers/steps/paid_periods")):
        if _with_terms(planning, days := Days(first, last)):
            reading = (*reads(days.widened(1, 1), "meter", "generator_output"), Read("awards", ALWAYS, (name,)))
            yield Scope(name, Days(first, paid_through), reading)


def _day_scopes(planning: Planning) -> Iterator[Scope]:
    spans = planning.session.rows(sql_file("customers/steps/daily_spans"))
    days = (result.days.first for result in planning.snapshot.results if result.stage == "daily")
    return day_scopes(day for day in days if any(first <= day <= last for first, last in spans))


def _fee_scopes(planning: Planning) -> Iterator[Scope]:
    for season in planning.session.column("select distinct season from peak_scorecard order by 1"):
        yield Scope(str(season), through_bills(season))


def _history(days: Days) -> tuple[Read, ...]:
    return reads(days.widened(REACH_DAYS), *trials.SOURCES)


def _noise_scopes(planning: Planning) -> Iterator[Scope]:
    """Readings end on a Sunday, so that the trials run once a week at most, and no more once the period has opened."""
    if (newest := planning.newest_metered_day) is None:
        return
    oldest = min(planning.days_with("meter"))
    for period in periods(planning):
        first, last = period.days.first, period.days.last
        day = min(newest, first - timedelta(1) if first - oldest >= _LEAST_HISTORY else last)
        through = day - timedelta(day.isoweekday() % 7)
        wanted = planning.settings.rulebook.number("site_noise_trials", first)
        if wanted and through - oldest >= _LEAST_HISTORY - timedelta(6) and _with_terms(planning, period.days):
            registries = reads(Days(date.min, last), "resources", "enrollments")
            history = (
                each for each in _history(Days(through, through)) if each.table not in ("resources", "enrollments")
            )
            yield Scope(period.name, period.days, (*history, *registries), through.isoformat())


def _estimate_scopes(planning: Planning) -> Iterator[Scope]:
    if planning.has_rows("event_performance"):
        for name, first, last in planning.session.rows(sql_file("customers/steps/unscored_periods")):
            days = Days(first, last)
            yield Scope(name, days, (*_history(days.widened(after=1)), Read("site_events", days.widened(366))))


_TRYING = Step(trials.try_baselines, makes=("trial_baselines",), reads=("trial_sites", "trial_events", *trials.SOURCES))

STAGES = (
    Stage(
        "site_noise",
        _noise_scopes,
        [_TRYING],
        folders=("noise",),
        python_parameters=("baselines", "site_noise"),
        only_with=_TERMS,
    ),
    Stage(
        "sites", _site_scopes, folders=("event_sites", "shares"), plan_reads=("resource_obligations",), only_with=_TERMS
    ),
    Stage("site_days", _day_scopes, folders=("shares",), key=OPERATING_DAY, only_with=_TERMS),
    Stage("site_fees", _fee_scopes, only_with=_TERMS),
    Stage(
        "event_estimates",
        _estimate_scopes,
        [_TRYING],
        folders=("event_sites", "noise"),
        python_parameters=("baselines", "site_noise"),
    ),
)
