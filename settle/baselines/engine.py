"""Runs any method the same way: blind windows hidden, failures turned into reasons, results rounded once."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from functools import cache
from threading import RLock

import numpy as np
from threadpoolctl import ThreadpoolController

from settle.baselines.method import Estimate, Event, History, Method, NoBaseline
from settle.baselines.timeline import Floats
from settle.common.errors import SettleError

_LARGEST_KWH = 1e9
# The limit is the whole process's, so one fit must not lift it under another.
_LIMITING = RLock()


@dataclass(frozen=True, order=True)
class Span:
    """A time when a premise was not itself: an event from instruction to release, or notified unavailability."""

    start: datetime
    end: datetime
    is_event: bool = True


def event_spans(events: Iterable[Event]) -> list[Span]:
    return [Span(event.instructed_at, event.released_at) for event in events]


def with_days_left_out(history: History, spans: Iterable[Span]) -> History:
    recovery = timedelta(hours=history.parameter("blind_hours_after"))
    event_days, unavailable_days = history.event_days.copy(), history.unavailable_days.copy()
    for span in spans:
        days, end = (event_days, span.end + recovery) if span.is_event else (unavailable_days, span.end)
        days[history.timeline.day_of(history.timeline.touched(span.start, end))] = True
    return replace(history, event_days=event_days, unavailable_days=unavailable_days)


def blinded(history: History, spans: Iterable[Span]) -> History:
    before, after = (timedelta(hours=history.parameter(f"blind_hours_{side}")) for side in ("before", "after"))
    blind, kwh = np.zeros(history.timeline.size, dtype=bool), history.kwh.copy()
    for span in spans:
        if span.is_event:
            blind[history.timeline.touched(span.start - before, span.end + after)] = True
    kwh[:, blind] = np.nan
    return replace(history, kwh=kwh, blind=blind)


def as_seen_by(method: type[Method], history: History, spans: Sequence[Span]) -> History:
    history = with_days_left_out(history, spans)
    return history if method.reads_blind_window else blinded(history, spans)


def estimate_events(
    method: type[Method], history: History, events: Sequence[Event], busy: Iterable[Span] = ()
) -> list[Estimate]:
    """One estimate for each event. A premise has either a number for every interval or an entry in `gaps`."""
    spans = [*busy, *event_spans(events)]
    with one_thread(), np.errstate(all="ignore"):
        return _estimates(method, as_seen_by(method, history, spans), events)


@contextmanager
def one_thread() -> Iterator[None]:
    """Linear algebra sums in another order on more threads, and the last digit would follow."""
    with _LIMITING, _thread_pools().limit(limits=1):
        yield


def rounded_kwh(kwh: Floats) -> Floats:
    """To 0.001 kWh, half away from zero. The inner rounding lets a true half survive binary arithmetic."""
    return np.asarray(np.sign(kwh) * np.floor(np.round(np.abs(kwh) * 1000, 5) + 0.5) / 1000 + 0.0)


def band_of(estimate: Estimate) -> tuple[Floats, Floats]:
    """Its low and high kWh, which are NaN if the method gives none."""
    low, high = (estimate.kwh * np.nan if end is None else end for end in (estimate.low_kwh, estimate.high_kwh))
    return low, high


@cache
def _thread_pools() -> ThreadpoolController:
    import scipy.linalg  # noqa: F401  (brings its own BLAS, which must be loaded to be found)

    return ThreadpoolController()


def _estimates(method: type[Method], history: History, events: Sequence[Event]) -> list[Estimate]:
    try:
        fitted = method(history)
    except NoBaseline as reason:
        return [Estimate.none(history, event, str(reason)) for event in events]
    except SettleError:
        raise
    except Exception as error:
        return _one_by_one(method, history, events, error)
    estimates = []
    for event in events:
        try:
            estimates.append(_checked(fitted.estimate(event), history, event))
        except NoBaseline as reason:
            estimates.append(Estimate.none(history, event, str(reason)))
        except SettleError:
            raise
        except Exception as error:
            if len(history.esi_ids) > 1:
                return _one_by_one(method, history, events, error)
            estimates += _one_by_one(method, history, [event], error)
    return estimates


def _one_by_one(method: type[Method], history: History, events: Sequence[Event], error: Exception) -> list[Estimate]:
    """After a failure, finds whose it was, so that the other premises keep their baselines."""
    if len(history.esi_ids) == 1:
        reason = f"the method failed with {type(error).__name__}: {error}"
        return [Estimate.none(history, event, reason) for event in events]
    premises = [_estimates(method, history.of_premise(row), events) for row in range(len(history.esi_ids))]
    return [_stacked(singles) for singles in zip(*premises, strict=True)]


def _stacked(singles: Sequence[Estimate]) -> Estimate:
    low, high = map(np.vstack, zip(*map(band_of, singles), strict=True))
    return Estimate(
        np.vstack([each.kwh for each in singles]),
        low,
        high,
        {row: each.gaps[0] for row, each in enumerate(singles) if each.gaps},
        next((each.caution for each in singles if each.caution), None),
        {row: each.models[0] for row, each in enumerate(singles) if each.models},
        {row: each.unadjusted[0] for row, each in enumerate(singles) if each.unadjusted},
    )


def _checked(estimate: Estimate, history: History, event: Event) -> Estimate:
    shape = (len(history.esi_ids), len(history.intervals(event)))
    if np.shape(estimate.kwh) != shape:
        raise ValueError(f"it gave an array of shape {np.shape(estimate.kwh)} where {shape} was wanted")
    unsound = np.flatnonzero(~(np.abs(estimate.kwh) < _LARGEST_KWH).all(axis=1))
    gaps = dict.fromkeys(unsound.tolist(), "the method gave no usable number for some interval") | estimate.gaps

    def finished(values: Floats) -> Floats:
        values = rounded_kwh(np.broadcast_to(values, shape))
        values[list(gaps)] = np.nan
        return np.where(np.abs(values) < _LARGEST_KWH, values, np.nan)

    return Estimate(
        finished(estimate.kwh),
        None if estimate.low_kwh is None else finished(estimate.low_kwh),
        None if estimate.high_kwh is None else finished(estimate.high_kwh),
        gaps,
        estimate.caution,
        {row: model for row, model in estimate.models.items() if row not in gaps},
        {row: cause for row, cause in estimate.unadjusted.items() if row not in gaps},
    )
