"""Estimates every request of a session, into the tables `estimates`, `baseline_gaps` and `baseline_models`."""

import json
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pyarrow as pa

from settle.baselines.engine import band_of, estimate_events
from settle.baselines.histories import Histories
from settle.baselines.jobs import Job, requested_jobs
from settle.baselines.method import Estimate, Event, History, Method, Unadjusted
from settle.baselines.methods import find_method
from settle.baselines.stages import SCOPE
from settle.common.clock import DAY, operating_day
from settle.common.errors import Refused
from settle.store.session import Session
from settle.store.snapshot import Days
from settle.tables import all_tables
from settle.tables.declare import FLAG, TEXT, Column, working_columns

_ROWS_BEFORE_INSERT = 100_000
_CAUTIONS = working_columns(scope=TEXT, resource=TEXT, event=TEXT, caution=TEXT)
_UNADJUSTED = (
    *working_columns(scope=TEXT, resource=TEXT, event=TEXT, method=TEXT, esi_id=TEXT, cause=TEXT),
    Column("is_missing", FLAG, "Whether loading more would mend it."),
)


def estimate_requests(session: Session, trial: bool = False) -> None:
    """A trial shows its progress and keeps no models."""
    session.put("estimates", (*all_tables()["baselines"].columns, SCOPE), [])
    session.put("unadjusted_baselines", _UNADJUSTED, [])
    by_method = defaultdict(list)
    for job in requested_jobs(session):
        by_method[job.method].append(job)
    histories, rows = Histories(session), _Rows()
    for name, jobs in by_method.items():
        try:
            method = find_method(name, session.settings.baseline_methods)
        except Refused as refusal:
            for job in jobs:
                for event in job.events:
                    rows.add_gaps(job, event, dict.fromkeys(job.esi_ids, str(refusal).rstrip(".")))
            continue
        for job, history in histories.of(narrowed(jobs, method), method.uses_weather, name if trial else None):
            for event, estimate in zip(job.events, estimate_events(method, history, job.events, job.busy), strict=True):
                rows.add(job, history, event, estimate)
                if not trial:
                    rows.add_models(job, history, event, estimate)
            if rows.size > _ROWS_BEFORE_INSERT:
                rows.insert(session)
    rows.insert(session)
    session.put("baseline_cautions", _CAUTIONS, rows.cautions)


def narrowed(jobs: Sequence[Job], method: type[Method]) -> list[Job]:
    """A method that needs no history is spared the reading of a year."""
    if method.uses_history:
        return list(jobs)
    return [replace(job, days=_event_days(job)) for job in jobs]


def as_json(value: Any, indent: int | None = None) -> str:
    separators = None if indent else (",", ":")
    return json.dumps(value, indent=indent, separators=separators, default=_plain)


def _plain(value: Any) -> Any:
    return value.tolist() if isinstance(value, np.ndarray | np.generic) else str(value)


def _event_days(job: Job) -> Days:
    first = min(operating_day(event.instructed_at) for event in job.events) - DAY
    return Days(first, min(job.days.last, max(operating_day(event.released_at) for event in job.events)))


class _Rows:
    """Gathers results as Arrow tables."""

    def __init__(self) -> None:
        self.tables: dict[str, list[pa.Table]] = defaultdict(list)
        self.size = 0
        self.cautions: set[tuple[str, str | None, str, str]] = set()

    def add(self, job: Job, history: History, event: Event, estimate: Estimate) -> None:
        self.add_gaps(job, event, {history.esi_ids[row]: reason for row, reason in estimate.gaps.items()})
        rows = [row for row in range(len(history.esi_ids)) if row not in estimate.gaps]
        if not rows:
            return
        esi_ids, intervals = pa.array(history.esi_ids, pa.string()).take(rows), history.intervals(event)
        starts = (int(history.timeline.start.timestamp()) + 900 * intervals) * 1_000_000
        kwh = zip(("baseline_kwh", "low_kwh", "high_kwh"), (estimate.kwh, *band_of(estimate)), strict=True)
        self._append(
            "estimates",
            job,
            event,
            esi_id=esi_ids.take(np.repeat(np.arange(len(rows)), len(intervals))),
            interval_start=pa.array(np.tile(starts, len(rows)), pa.timestamp("us", "UTC")),
            **{name: pa.array(each[rows].ravel(), from_pandas=True) for name, each in kwh},
        )
        if causes := estimate.unadjusted:
            self._append(
                "unadjusted_baselines",
                job,
                event,
                esi_id=pa.array([history.esi_ids[row] for row in causes]),
                cause=pa.array([cause.value for cause in causes.values()]),
                is_missing=pa.array([cause is not Unadjusted.BLIND for cause in causes.values()]),
            )
        if estimate.caution:
            self.cautions.add((job.scope, job.resource, event.name, estimate.caution))

    def add_models(self, job: Job, history: History, event: Event, estimate: Estimate) -> None:
        rows = [row for row in range(len(history.esi_ids)) if row not in estimate.gaps]
        if not rows:
            return
        models = [dict(estimate.models.get(row, {})) for row in rows]
        self._append(
            "baseline_models",
            job,
            event,
            esi_id=pa.array([history.esi_ids[row] for row in rows]),
            first_day=pa.repeat(job.days.first, len(rows)),
            last_day=pa.repeat(job.days.last, len(rows)),
            adjustment_ratio=pa.array([model.pop("adjustment_ratio", None) for model in models], pa.float64()),
            model=pa.array(map(as_json, models)),
        )

    def add_gaps(self, job: Job, event: Event, reasons: dict[str, str]) -> None:
        if reasons:
            self._append(
                "baseline_gaps", job, event, esi_id=pa.array(reasons.keys()), reason=pa.array(reasons.values())
            )

    def _append(self, table: str, job: Job, event: Event, **columns: pa.Array) -> None:
        shared = {"scope": job.scope, "resource": job.resource, "event": event.name, "method": job.method}
        repeated = {
            name: pa.repeat(pa.scalar(text, pa.string()), len(columns["esi_id"])) for name, text in shared.items()
        }
        self.tables[table].append(pa.table(repeated | columns))
        self.size += len(columns["esi_id"])

    def insert(self, session: Session) -> None:
        for name, tables in self.tables.items():
            session.db.register("gathered", pa.concat_tables(tables).combine_chunks())
            session.db.execute(f"insert into {name} by name from gathered")
            session.db.unregister("gathered")
        self.tables.clear()
        self.size = 0
