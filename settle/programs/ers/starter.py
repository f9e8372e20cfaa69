"""What settling ERS takes."""

from settle.common.clock import PROGRAM_TIME_PERIODS
from settle.tables.starters import ENROLLMENTS, METER, PREMISES, STATIONS, Need, Starter

_PERIOD = {"contract_period": "SUMMER-2026"}
_NEEDS = (
    STATIONS,
    PREMISES,
    Need(
        "resources",
        "Each ERS resource: interruptible, or a generator.",
        {"resource": "MILL", "qse": "QALPHA", "kind": "interruptible", "baseline": "regression"}
        | {"first_day": "2026-01-01"},
        where="kind in ('interruptible', 'generator')",
    ),
    ENROLLMENTS,
    Need(
        "contract_periods",
        "Each ERS contract period, under a name of your choosing.",
        _PERIOD | {"program": "ers", "first_day": "2026-06-01", "last_day": "2026-09-30"},
        where="program = 'ers'",
    ),
    Need(
        "awards",
        "ERCOT's award to each resource in each time period.",
        _PERIOD | {"resource": "MILL", "time_period": "TP3", "mw": "2", "price": "15", "service": "ERS-10"},
        choices={"time_period": PROGRAM_TIME_PERIODS["ers"]},
    ),
    Need(
        "events",
        "Each deployment and test, with the times in ERCOT's messages.",
        {"event": "JULY-14", "kind": "deployment", "instructed_at": "2026-07-14 14:05"}
        | {"released_at": "2026-07-14 15:15", "resource": "MILL"},
        optional=True,
    ),
    METER,
    Need(
        "weather",
        "Temperatures, for the regression and adaptive baselines: `settle fetch weather`.",
        only_if="exists (from resources where baseline in ('regression', 'adaptive'))",
    ),
    Need(
        "supplied_baselines",
        "ERCOT's baselines, for a resource on the supplied method.",
        only_if="""exists (from resources where baseline = 'supplied') and exists (from events)
                and not exists (from supplied_resource_baselines)""",
    ),
)
STARTERS = (
    Starter("ers", _NEEDS, "Emergency Response Service (ERS)", "exists (from contract_periods where program = 'ers')"),
)
