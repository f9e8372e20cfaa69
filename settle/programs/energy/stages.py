"""The stages that turn base points into instructions and set points, and that add losses to consumption."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from decimal import Decimal

from settle.common.clock import days_between
from settle.engine.planning import Planning
from settle.engine.stage import Scope, Stage, day_scopes, reads
from settle.engine.steps import Step
from settle.metering.stages import with_premise_terms
from settle.settings import Settings
from settle.store.session import Session
from settle.store.snapshot import Days
from settle.tables.common import LOAD_RESOURCE_KINDS, OPERATING_DAY
from settle.tables.declare import NUMBER, Column

# A day sees the stretches of the day before, and the ramps and guarantees that lead into those.
_DAYS_BEFORE = 2
_TIMES = (
    OPERATING_DAY,
    Column("minutes", NUMBER, "The minimum run time."),
    Column("hold_minutes", NUMBER, "How long a SCED run holds."),
    Column("hold_hours", NUMBER, "The longest that it holds through an outage."),
)


def _minimum_run_times(settings: Settings, days: Days) -> list[tuple[date, Decimal, Decimal, Decimal]]:
    """The days that have one. A deployment keeps that of the day on which it began, which `in_force` may not hold."""
    seen, number = days.widened(_DAYS_BEFORE), settings.rulebook.number
    return [
        (day, minutes, number("sced_hold_minutes", day), number("sced_longest_hold_hours", day))
        for day in days_between(seen.first, seen.last)
        if (minutes := number("minimum_run_minutes", day))
    ]


def _dispatched_days(planning: Planning) -> Iterator[Scope]:
    for scope in day_scopes(planning.days_with("base_points")):
        reading = reads(scope.days.widened(_DAYS_BEFORE, 1), "base_points", "resources")
        yield replace(scope, reads=reading, state=str(_minimum_run_times(planning.settings, scope.days)))


def _days_with_losses(planning: Planning) -> Iterator[Scope]:
    """Until a workspace has any loss factors, its energy is as metered. From then on, a code without them is held."""
    if any(map(planning.has_rows, ("loss_factors", "distribution_losses", "transmission_losses"))):
        yield from (
            with_premise_terms(scope, planning) for scope in day_scopes(planning.resource_days(*LOAD_RESOURCE_KINDS))
        )


def _list_minimum_run_times(session: Session) -> None:
    session.put("minimum_run_times", _TIMES, _minimum_run_times(session.settings, session.days))


STAGES = (
    Stage(
        "deployments",
        _dispatched_days,
        [Step(_list_minimum_run_times, makes=("minimum_run_times",))],
        key=OPERATING_DAY,
        python_parameters=("minimum_run_minutes", "sced_hold_minutes", "sced_longest_hold_hours"),
        history_days=366,
    ),
    Stage("losses", _days_with_losses, key=OPERATING_DAY),
)
