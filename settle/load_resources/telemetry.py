"""The stage that reduces raw telemetry to small tables. No other reads the samples."""

from collections.abc import Iterator
from datetime import date

from settle.engine.planning import Planning
from settle.engine.stage import Read, Scope, Stage, reads
from settle.load_resources.steps import if_found
from settle.store.session import Session
from settle.store.snapshot import Days
from settle.tables.common import OPERATING_DAY

_SAMPLES_PER_SHARD = 4_000_000


def _hold_ms(session: Session, day: date) -> int:
    return int(session.settings.rulebook.number("telemetry_hold_seconds", day) * 1000)


def _set_hold(session: Session) -> None:
    """Spares the pass over the samples a join. Days with different values never share a shard."""
    session.db.execute(f"set variable hold_ms = {_hold_ms(session, session.days.first)}")


def _telemetered_days(planning: Planning) -> Iterator[Scope]:
    for day in sorted(planning.days_with("telemetry")):
        days = Days(day, day)
        parts = planning.snapshot.parts_of("telemetry", days)
        yield Scope(
            day.isoformat(),
            days,
            (
                Read("telemetry", days.widened(before=1)),
                Read("as_deployments", days.widened(after=1)),
                *reads(days, "deployment_stretches"),
            ),
            group=f"{day:%Y-%m} {_hold_ms(planning.session, day)}",
            size=sum(part.rows // ((part.days.last - part.days.first).days + 1) for part in parts),
        )


STAGE = Stage(
    "telemetry",
    _telemetered_days,
    (
        _set_hold,
        "telemetry/sample_sums",
        "telemetry/telemetry_periods",
        "telemetry/telemetry_intervals",
        "deployments/openings",
        "telemetry/wanted_windows",
        if_found("from wanted_windows", "telemetry/telemetry_windows"),
    ),
    writes=("telemetry_periods", "telemetry_intervals", "telemetry_windows"),
    after=("deployment_stretches",),
    key=OPERATING_DAY,
    sections=("telemetry_samples", "set_points", "performance"),
    history_days=31,
    shard_size=_SAMPLES_PER_SHARD,
)
