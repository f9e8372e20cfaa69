"""The stage that runs each month's telemetry and performance tests."""

from collections.abc import Iterator

from settle.clock import DAY, month_end
from settle.engine.planning import Planning
from settle.engine.stage import Read, Scope, Stage, reads
from settle.load_resources.daily import KINDS
from settle.store.snapshot import Days
from settle.tables.common import MONTH

_RESULTS = ("resource_days", "resource_load", "telemetry_intervals")


def _reading(month: Days) -> tuple[Read, ...]:
    since_last_month = Days((month.first - DAY).replace(day=1), month.last)
    return (Read("telemetry_intervals", since_last_month), *reads(month, "resource_days", "resource_load"))


def _months(planning: Planning) -> Iterator[Scope]:
    sent = {day.replace(day=1) for day in planning.days_with("telemetry")}
    settled = {day.replace(day=1) for day in planning.resource_days(*KINDS)}
    for first in sorted(settled & (sent | {month_end(first) + DAY for first in sent})):
        month = Days(first, month_end(first))
        yield Scope(first.isoformat(), month, _reading(month))


STAGE = Stage(
    "monthly_tests",
    _months,
    (
        "telemetry/month_terms",
        "telemetry/tested_intervals",
        "telemetry/interval_tests",
        "telemetry/telemetry_days",
        "telemetry/telemetry_validation",
    ),
    writes=("telemetry_validation", "telemetry_days", "device_changes"),
    after=_RESULTS,
    key=MONTH,
    sections=("telemetry_tests", "performance"),
)
