"""The stages that settle the emergency programs. Each program fills the gaps in the shared rules with its own."""

from collections.abc import Callable, Sequence
from functools import partial

from settle.engine.stage import Stage
from settle.interruptible import calendars, planning
from settle.store.session import Session

Steps = Sequence[str | Callable[[Session], None]]

_MEASURED = ("resource_days", "resource_load", "missing_readings", "resource_baselines", "baseline_gaps")
_FACTORS = (
    "availability",
    "availability_days",
    "availability_runs",
    "event_intervals",
    "event_performance",
    "resource_obligations",
)
_EARNINGS = ("delivered_capacity", "capacity_shortfall", "capacity_outlook")


def _scoring_events(program: str) -> Steps:
    return (
        "registry/resource_spans",
        "interruptible/contract",
        f"{program}/terms",
        calendars.list_time_periods,
        "interruptible/commitments",
        "interruptible/registry_problems",
        f"{program}/requirements",
        f"{program}/obligations",
        "interruptible/resource_events",
        "interruptible/event_windows",
        "interruptible/window_intervals",
        f"{program}/judged_events",
        f"{program}/scored_intervals",
        f"{program}/deployment_use",
        "interruptible/event_readings",
        f"{program}/event_intervals",
        "interruptible/event_scores",
        f"{program}/event_performance",
        "interruptible/exemptions",
    )


_SPENDING_NOTICES: Steps = (
    calendars.count_notice,
    "eils/notices",
    "eils/claimed_intervals",
    "eils/notified.exemptions",
    "eils/unavailability_notices",
    "eils/notices.findings",
)
_SCORING_AVAILABILITY = (
    "interruptible/committed_intervals",
    "interruptible/award_days",
    "interruptible/availability_days",
    "interruptible/availability_runs",
    "interruptible/availability",
    "interruptible/holds",
    "interruptible/resource_obligations",
    "interruptible/factors.findings",
)


def _pricing(program: str) -> Steps:
    return (
        f"{program}/delivered_capacity",
        f"{program}/payment_steps",
        "interruptible/capacity_shortfall",
        f"{program}/capacity_outlook",
        "interruptible/outlook.findings",
    )


STAGES = (
    Stage(
        "eils",
        partial(planning.factor_scopes, "eils"),
        (*_scoring_events("eils"), *_SPENDING_NOTICES, *_SCORING_AVAILABILITY, *_pricing("eils")),
        writes=(*_FACTORS, "unavailability_notices", *_EARNINGS),
        after=_MEASURED,
        sections=("eils",),
    ),
    Stage(
        "capacity",
        planning.statement_scopes,
        (
            "interruptible/closed_awards",
            "interruptible/load_shares",
            "interruptible/pools",
            "interruptible/self_providers",
            "ers/self_provision",
            "interruptible/capacity_payments",
            "interruptible/uplift_weights",
            "interruptible/capacity_uplift",
            "interruptible/capacity.lines",
            "interruptible/capacity.held_lines",
            "interruptible/uplift.findings",
        ),
        writes=("capacity_payments", "self_provision", "capacity_uplift", "lines", "held_lines"),
        after=("delivered_capacity",),
        statements=True,
    ),
)
