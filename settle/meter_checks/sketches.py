"""Fills `meter_days`, and the gaps and flat runs of `meter_runs`, in one pass over the readings."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from settle.common.clock import DAY, INTERVAL, day_start, days_between
from settle.store.arrays import Floats, reading_array
from settle.store.session import Session

# Under 32 MB, the allocator hands the same memory out again, and fresh memory is slow to touch.
_READINGS_AT_ONCE = 3_500_000
Columns = Mapping[str, Any]


def sketch_days(session: Session) -> None:
    start = day_start(session.days.first - DAY)
    days = list(days_between(session.days.first, session.days.last))
    edges = [(day_start(day) - start) // INTERVAL for day in (*days, days[-1] + DAY)]
    premises = [esi_id for (esi_id,) in session.rows("select distinct esi_id from meter order by esi_id")]
    at_once = _READINGS_AT_ONCE // edges[-1]
    for first in range(0, len(premises), at_once):
        esi_ids = premises[first : first + at_once]
        kwh, names = reading_array(session, esi_ids, start, edges[-1]), pl.Series("esi_id", esi_ids)
        sketches, runs = [], []
        for day, since, until in zip(days, edges, edges[1:], strict=False):
            flat_intervals = int(session.settings.rulebook.number("flat_hours", day) * 4)
            today, looking_back = kwh[:, since:until].copy(), kwh[:, max(since - flat_intervals + 1, 0) : until]
            sketches.append((day, _sketches(today)))
            runs += [(day, _gaps(today)), (day, _flat_runs(looking_back, flat_intervals, until - since))]
        session.db.register("sketches", _as_frame(names, sketches))
        session.db.register("runs", _as_frame(names, runs))
        session.apply("meter_checks/steps/sketched.meter_days", "meter_checks/steps/found.meter_runs")


def _as_frame(names: pl.Series, days: Sequence[tuple[date, Columns]]) -> pl.DataFrame:
    """`row` picks the premise. NaN becomes null."""
    columns = {name: np.concatenate([each[name] for _, each in days]) for name in days[0][1]}
    dates = np.repeat(np.array([day for day, _ in days], "datetime64[D]"), [len(each["row"]) for _, each in days])
    premises = names.gather(columns.pop("row"))
    return pl.DataFrame({"esi_id": premises, "operating_day": dates, **columns}, nan_to_null=True)


def _sketches(kwh: Floats) -> Columns:
    size, readings = np.abs(kwh), np.full(len(kwh), kwh.shape[1])
    if (missing := np.isnan(kwh)).any():
        readings -= np.count_nonzero(missing, axis=1)
        size[missing] = -1
    peak_interval = size.argmax(axis=1)
    hourly_kw = kwh[:, 0::4] + kwh[:, 1::4] + kwh[:, 2::4] + kwh[:, 3::4]
    ranked = -np.sort(-hourly_kw)  # highest first, NaN last
    return {
        "row": np.arange(len(kwh)),
        "readings": readings,
        "peak_kwh": kwh[np.arange(len(kwh)), peak_interval],
        "peak_interval": peak_interval,
        "low_kw": ranked[:, -1],
        "mean_kw": hourly_kw.mean(axis=1),
        "high_kw": ranked[:, 2],
        "shape": _shapes(hourly_kw, ranked[:, -1], ranked[:, 0]),
    }


def _shapes(hourly_kw: Floats, low: Floats, top: Floats) -> NDArray[np.bytes_]:
    """Empty for a day that is flat, incomplete or has a clock change."""
    if hourly_kw.shape[1] != 24:
        return np.zeros(len(hourly_kw), "S24")
    with np.errstate(invalid="ignore", divide="ignore"):
        digits = ((hourly_kw - low[:, None]) * (9 / (top - low))[:, None] + (ord("0") + 0.5)).astype(np.uint8)
    return np.where(top > low, digits.view("S24").ravel(), b"")


def _gaps(kwh: Floats) -> Columns:
    """A day with no reading at all has no sketch, which says as much."""
    missing = np.isnan(kwh)
    rows = np.flatnonzero(missing.any(axis=1) & ~missing.all(axis=1))
    row, since, until = _runs(missing[rows])
    return {"row": rows[row], "since": since, "until": until, "kwh": np.full(len(row), np.nan)}


def _flat_runs(kwh: Floats, least: int, day_intervals: int) -> Columns:
    """Runs of at least that many equal readings. The array ends with the day, from whose start they are counted."""
    repeats = kwh[:, 1:] == kwh[:, :-1]
    rows = np.flatnonzero(np.count_nonzero(repeats, axis=1) >= least - 1)
    row, since, last = _runs(repeats[rows])
    long = last + 1 - since >= least
    row, since, until, before = rows[row[long]], since[long], last[long] + 1, kwh.shape[1] - day_intervals
    return {"row": row, "since": since - before, "until": until - before, "kwh": kwh[row, since]}


def _runs(marked: NDArray[np.bool_]) -> tuple[NDArray[np.intp], NDArray[np.intp], NDArray[np.intp]]:
    """The row, first column and end column of each run of marks."""
    row, column = np.nonzero(np.diff(marked, axis=1, prepend=False, append=False))
    return row[::2], column[::2], column[1::2]
