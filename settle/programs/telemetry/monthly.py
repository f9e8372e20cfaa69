"""The stage that runs each month's telemetry tests and CLREDP."""

from collections.abc import Iterator
from datetime import date

from settle.common.clock import DAY, month_end
from settle.engine.planning import Planning
from settle.engine.stage import Read, Scope, Stage, reads
from settle.engine.steps import Step
from settle.programs.daily.stages import newest_settled_day, unmetered_days
from settle.programs.telemetry.aders import ader_months
from settle.store.session import Session
from settle.store.snapshot import Days
from settle.tables.common import LOAD_RESOURCE_KINDS, MONTH


def _reading(month: Days, emergencies_end: date, with_aders: bool) -> tuple[Read, ...]:
    """An ADER's last windows run into the next month."""
    after = int(with_aders)
    since_last_month = Days((month.first - DAY).replace(day=1), month.last)
    return (
        Read("telemetry_intervals", since_last_month.widened(after=after)),
        Read("dispatch_periods", since_last_month),
        *reads(month.widened(after=after), "resource_days", "meter", "device_meter"),
        Read("telemetry_periods", month.widened(1, 1)),
        Read("clredp", Days(month.first, max(month.last, emergencies_end))),
        Read("resource_load", month.widened(1, after)),
        *reads(month.widened(before=1), "self_deployments", "as_deployments"),
    )


def _months(planning: Planning) -> Iterator[Scope]:
    """A month runs through its last settled day."""
    sent = {day.replace(day=1) for day in planning.days_with("telemetry")}
    if not sent or (newest := newest_settled_day(planning)) is None:
        return
    settled = {day.replace(day=1) for day in planning.resource_days(*LOAD_RESOURCE_KINDS) | unmetered_days(planning)}
    emergencies_end = dict(
        planning.session.rows(
            """select date_trunc('month', instructed_at::date)::date, max(coalesce(released_at::date, ?))
               from events where kind = 'emergency' group by all""",
            [newest],
        )
    )
    with_aders = bool(ader_months(planning))
    for first in sorted(settled & (sent | {month_end(first) + DAY for first in sent})):
        month = Days(first, min(month_end(first), newest))
        yield Scope(first.isoformat(), month, _reading(month, emergencies_end.get(first, first), with_aders))


def _diagnose(session: Session) -> None:
    from settle.programs.telemetry.diagnosis import diagnose_failures

    diagnose_failures(session)


_DIAGNOSING = Step(
    _diagnose,
    makes=("telemetry_causes", "telemetry_diagnoses"),
    reads=(
        "failed_tests",
        "suspect_loads",
        "interval_tests",
        "telemetry_faults",
        "telemetry_periods",
        "tested_intervals",
    ),
    only_with=("telemetry_validation where not passed",),
)
STAGE = Stage("monthly_tests", _months, [_DIAGNOSING], key=MONTH, python_parameters=("device_change_least_intervals",))
