"""Event-day adjustments: a baseline is brought to the level of the hours before the instruction."""

import numpy as np

from settle.baselines.method import Estimate, Event, History, Unadjusted
from settle.baselines.timeline import Floats, Indexes


def hours_before(history: History, event: Event, start_hours: float, length_hours: float) -> Indexes:
    """The intervals that start some hours before the interval of the instruction; none if the history is shorter."""
    first = history.timeline.index(event.instructed_at) - round(4 * start_hours)
    intervals = np.arange(first, first + round(4 * length_hours))
    return intervals if first >= 0 and (intervals < history.timeline.size).all() else intervals[:0]


def adjustment_window(history: History, event: Event) -> Indexes:
    return hours_before(history, event, *map(history.parameter, ("adjustment_start_hours", "adjustment_hours")))


def adjustment_bounds(history: History) -> tuple[float, float]:
    return history.parameter("adjustment_floor"), history.parameter("adjustment_cap")


def bounded_ratio(actual_kwh: Floats, baseline_kwh: Floats, bounds: tuple[float, float]) -> Floats:
    """Actual over baseline, per premise; 1 where a sum is missing, or the baseline's is not positive."""
    actual, baseline = actual_kwh.sum(axis=-1), baseline_kwh.sum(axis=-1)
    usable = ~np.isnan(actual) & (baseline.round(9) > 0)
    return np.where(usable, np.clip(actual / np.where(usable, baseline, 1), *bounds), 1.0)


def times_ratio(estimate: Estimate, history: History, window: Indexes, bounds: tuple[float, float]) -> Estimate:
    """`estimate` covers the window and then the event; the result covers the event."""
    ratio = bounded_ratio(readings(history, window), estimate.kwh[:, : len(window)], bounds)
    estimate.unadjusted = causes_of_no_adjustment(history, window, estimate.kwh[:, : len(window)])
    estimate.kwh = estimate.kwh[:, len(window) :] * ratio[:, None]
    for row, model in estimate.models.items():
        model["adjustment_ratio"] = round(float(ratio[row]), 9)
    return estimate


def causes_of_no_adjustment(
    history: History, window: Indexes, baseline_kwh: Floats | None = None
) -> dict[int, Unadjusted]:
    """For each premise that lacks a reading or an estimate in the window."""
    rows = range(len(history.esi_ids))
    if not len(window):
        return dict.fromkeys(rows, Unadjusted.UNREAD)
    if history.blind is not None and history.blind[window].any():
        return dict.fromkeys(rows, Unadjusted.BLIND)
    needed = {Unadjusted.UNESTIMATED: baseline_kwh, Unadjusted.UNREAD: history.kwh[:, window]}
    return {
        row: cause
        for cause, kwh in needed.items()
        if kwh is not None
        for row in np.flatnonzero(np.isnan(kwh).any(axis=1)).tolist()
    }


def readings(history: History, intervals: Indexes) -> Floats:
    # Row-major, so that a premise's sum is taken in one order whatever the size of its batch.
    return np.ascontiguousarray(history.kwh[:, intervals])
