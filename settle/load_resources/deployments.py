"""The stage that turns base points into instructions, stretches of deployment and set points."""

from collections.abc import Iterator

from settle.engine.planning import Planning
from settle.engine.stage import Scope, Stage, day_scopes, reads
from settle.tables.common import OPERATING_DAY


def _dispatched_days(planning: Planning) -> Iterator[Scope]:
    return day_scopes(planning.days_with("base_points"), lambda day: reads(day.widened(2, 1), "base_points"))


STAGE = Stage(
    "deployments",
    _dispatched_days,
    (
        "prices/sced_calendar",
        "deployments/instructed_runs",
        "deployments/ramped_runs",
        "deployments/instructions",
        "deployments/deployment_stretches",
        "deployments/set_point_ramps",
        "deployments/openings",
        "deployments/dispatch_periods",
    ),
    writes=("instructions", "deployment_stretches", "set_point_ramps", "dispatch_periods", "minimum_runs"),
    key=OPERATING_DAY,
    sections=("sced_runs", "set_points", "minimum_run"),
    history_days=366,
)
