"""The stages that settle Load Resources."""

from collections.abc import Iterator

from settle.engine.planning import Planning
from settle.engine.stage import Scope, Stage, day_scopes, reads
from settle.tables.common import OPERATING_DAY

KINDS = ("clr", "alr", "nclr")
_DAILY_RESULTS = (
    "resource_days",
    "resource_load",
    "missing_readings",
    "prices",
    "instructions",
    "deployment_stretches",
    "resource_baselines",
    "baseline_gaps",
)


def _dispatched_days(planning: Planning) -> Iterator[Scope]:
    return day_scopes(planning.days_with("base_points"), lambda day: reads(day.widened(2, 1), "base_points"))


def _statement_days(planning: Planning) -> Iterator[Scope]:
    newest = planning.newest_metered_day
    position_days = {day for day in planning.days_with("positions") if newest and day <= newest}
    days = planning.resource_days(*KINDS) | position_days
    return day_scopes(days, lambda day: reads(day, "positions", *_DAILY_RESULTS))


STAGES = (
    Stage(
        "deployments",
        _dispatched_days,
        (
            "prices/sced_calendar",
            "deployments/instructed_runs",
            "deployments/instructions",
            "deployments/deployment_stretches",
        ),
        writes=("instructions", "deployment_stretches"),
        key=OPERATING_DAY,
        sections=("sced_runs",),
        history_days=366,
    ),
    Stage(
        "daily",
        _statement_days,
        (
            "load_resources/metered_energy",
            "load_resources/deployed_energy",
            "load_resources/energy_quantities",
            "load_resources/priced_energy",
            "load_resources/energy.lines",
            "load_resources/energy.held_lines",
            "load_resources/waiting.findings",
        ),
        writes=("deployed_energy", "lines", "held_lines"),
        after=_DAILY_RESULTS,
        key=OPERATING_DAY,
        statements=True,
    ),
)
