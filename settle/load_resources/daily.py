"""The stage that makes each day's statements."""

from collections.abc import Iterator

from settle.engine.planning import Planning
from settle.engine.stage import Read, Scope, Stage, day_scopes, reads
from settle.load_resources import ancillary
from settle.load_resources.steps import if_stored
from settle.store.snapshot import Days
from settle.tables.common import OPERATING_DAY

KINDS = ("clr", "alr", "nclr")
_RESULTS = (
    "resource_days",
    "resource_load",
    "missing_readings",
    "prices",
    "instructions",
    "deployment_stretches",
    "dispatch_periods",
    "resource_baselines",
    "baseline_gaps",
    "telemetry_periods",
    "telemetry_intervals",
    "telemetry_windows",
)
_INPUTS = ("positions", "qse_load", "system_frequency", "frequency_responses")


def _reading(day: Days) -> tuple[Read, ...]:
    return (
        *reads(day, *_RESULTS, *_INPUTS),
        *reads(day.widened(before=1), "as_deployments", "operating_conditions"),
        *ancillary.reading(day),
    )


def _statement_days(planning: Planning) -> Iterator[Scope]:
    newest = planning.newest_metered_day
    position_days = {day for day in planning.days_with("positions", *ancillary.QSE_INPUTS) if newest and day <= newest}
    return day_scopes(planning.resource_days(*KINDS) | position_days, _reading)


STAGE = Stage(
    "daily",
    _statement_days,
    (
        "load_resources/metered_energy",
        "load_resources/deployed_energy",
        "load_resources/energy_quantities",
        "load_resources/priced_lines",
        if_stored(
            ("telemetry",),
            "load_resources/followed_periods",
            "load_resources/excused_intervals",
            "load_resources/deviations",
            "load_resources/deviation_refunds",
            "load_resources/deviation.priced_lines",
            "load_resources/clredp",
        ),
        "load_resources/priced.lines",
        "load_resources/waiting.held_lines",
        "load_resources/waiting.findings",
        *ancillary.STEPS,
    ),
    writes=(
        "deployed_energy",
        "price_floors",
        "deviations",
        "deviation_refunds",
        "clredp",
        "lines",
        "held_lines",
        *ancillary.WRITES,
    ),
    after=_RESULTS,
    key=OPERATING_DAY,
    sections=("deviation", "performance", "telemetry_samples", *ancillary.SECTIONS),
    statements=True,
)
