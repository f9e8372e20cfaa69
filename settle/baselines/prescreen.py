"""Prescreening: which baseline a load should be held to, and how much it could have bid."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import timedelta
from decimal import ROUND_FLOOR, Decimal
from math import ceil

import numpy as np

from settle.baselines.backtest import NOT_OFFERED, Scenario, Score, is_offered, scores
from settle.baselines.jobs import instant
from settle.baselines.methods import PREDICTING, find_method
from settle.baselines.placebos import Load, PlaceboPlan
from settle.baselines.timeline import SLOTS, Flags, Floats, Timeline
from settle.common.clock import PROGRAM_TIME_PERIODS, TimePeriod
from settle.common.errors import refuse_unknown
from settle.store.arrays import reading_array
from settle.store.session import Session
from settle.tables.vocabulary import BASELINES

_LEAST_DAYS = 5
_LEAST_SHARE_OF_DAYS = 0.75  # of those that the most complete method scored, so that skipping hard days wins nothing
_PREMISES_AT_ONCE = 400


@dataclass(frozen=True)
class Screening:
    resource: str | None
    esi_id: str | None
    baseline: str | None
    rrmse: Decimal | None
    days_tested: int
    time_period: str
    base_load_mw: Decimal
    bid_limit_mw: Decimal | None
    intervals: int
    missing_intervals: int
    note: str


def prescreen(
    session: Session,
    loads: Sequence[Load],
    asked: Sequence[str],
    base_load_mw: Decimal,
    time_periods: Sequence[str] = (),
) -> Iterator[Screening]:
    """One row for each load and time period. A resource is judged on its sum, so its premises share one method."""
    settings, tested = session.settings, defaultdict(list)
    refuse_unknown("time period", time_periods, settings.calendar.time_periods)
    asked = [BASELINES.meant(name, settings.baseline_methods) for name in asked]
    for name in asked:
        find_method(name, settings.baseline_methods)
    methods = {
        load: _offered(session, load, asked) or _offered(session, load, PREDICTING) or PREDICTING for load in loads
    }
    for score in scores(session, methods, PlaceboPlan(), Scenario(inflation=0), {}):
        tested[score.resource, score.esi_id].append(score)
    for load in loads:
        key, program = load.key, load.program or "eils"
        if load.days is None:
            yield Screening(*key, None, None, 0, "", base_load_mw, None, 0, 0, "There are no readings.")
            continue
        limit = settings.rulebook.number("prescreen_rrmse_limit", load.days.last)
        target = settings.rulebook.number("prescreen_availability", load.days.last)
        baseline, best, note = assign(tested[key], limit)
        if left_out := [name for name in asked if name not in methods[load]]:
            note += f" Not tested: {', '.join(left_out)} ({NOT_OFFERED})."
        rrmse = None if best.rrmse is None else round(Decimal(best.rrmse), 4)
        timeline = Timeline.of(load.days.first, load.days.last, settings.calendar)
        load_mw = _load_mw(session, load, timeline)
        counted = _counted(session, load, timeline, load_mw)
        for name in time_periods or PROGRAM_TIME_PERIODS[program]:
            sample = load_mw[counted & within(timeline, settings.calendar.time_periods[name])]
            bid = bid_limit(sample, float(base_load_mw), baseline == "alternate", program, target) if baseline else None
            counts = len(sample), int(np.isnan(sample).sum())
            yield Screening(*key, baseline, rrmse, best.days, name, base_load_mw, bid, *counts, note)


def _offered(session: Session, load: Load, methods: Sequence[str]) -> list[str]:
    return [name for name in methods if is_offered(session, load, name)]


def assign(tested: Sequence[Score], limit: Decimal) -> tuple[str | None, Score, str]:
    """The most accurate method if it is accurate enough, else `alternate`; None if the readings are too few to say."""
    fullest = max(tested, key=lambda score: score.days)
    if fullest.days < _LEAST_DAYS:
        why = f"; {fullest.note}" if fullest.note else ""
        return None, fullest, f"Too little history to judge: {fullest.days} of {_LEAST_DAYS} days could be tested{why}."
    enough = max(_LEAST_DAYS, _LEAST_SHARE_OF_DAYS * fullest.days)
    errors = {score.method: score.rrmse for score in tested if score.rrmse is not None and score.days >= enough}
    if not errors:
        return "alternate", fullest, f"No default method can be scored: {fullest.note}."
    best = next(score for score in tested if score.method == min(errors, key=errors.__getitem__))
    untested = defaultdict(list)
    for score in (score for score in tested if score.method not in errors):
        untested[score.note or "it covers too few of the days"].append(score.method)
    remark = "".join(f" Not tested: {', '.join(methods)} ({why})." for why, methods in untested.items())
    if errors[best.method] < limit:
        return best.method, best, f"Its error is under {limit:%}.{remark}"
    return "alternate", best, f"The best default method, {best.method}, is not under {limit:%}.{remark}"


def bid_limit(load_mw: Floats, base_load_mw: float, alternate: bool, program: str, target: Decimal) -> Decimal | None:
    """The largest MW whose availability reaches `target` and that can be shed.

    A missing reading is unavailable, or the base load. Availability alone would allow more: ERS counts a load as
    available at 0.95 of its MW whatever its base load, and EILS rounds a factor of 0.95 up.
    """
    if np.isnan(load_mw).all():
        return None
    sheddable = np.nan_to_num(load_mw - base_load_mw)
    if not alternate:
        mw = np.sort(sheddable)[::-1][ceil(target * len(load_mw)) - 1]
    elif program == "ers":
        mw = sheddable.mean()  # ERS Technical Requirements, 4
    else:
        mw = min(sheddable.mean() / float(target), sheddable.max())
    return Decimal(f"{max(mw, 0):.9f}").quantize(Decimal("0.001"), ROUND_FLOOR)


def _load_mw(session: Session, load: Load, timeline: Timeline) -> Floats:
    total = np.zeros(timeline.size)
    for first in range(0, len(load.members), _PREMISES_AT_ONCE):
        members = load.members[first : first + _PREMISES_AT_ONCE]
        kwh = reading_array(session, [member.esi_id for member in members], timeline.start, timeline.size)
        total += (kwh * np.array([[member.weight] for member in members])).sum(axis=0)
    return total / 250


def _counted(session: Session, load: Load, timeline: Timeline, load_mw: Floats) -> Flags:
    """From the first reading to the last, less events and recoveries; under EILS, emergencies and notices too."""
    read = ~np.isnan(load_mw)
    counted = np.logical_or.accumulate(read) & np.logical_or.accumulate(read[::-1])[::-1]
    recovery = timedelta(hours=float(session.settings.rulebook.number("blind_hours_after", timeline.days[-1])))
    for span in load.busy:
        if span.is_event or load.program != "ers":
            counted[timeline.touched(span.start, span.end + recovery * span.is_event)] = False
    if load.program == "ers":
        return np.asarray(counted)
    for start, end in session.rows("""
        select epoch_us(instructed_at), epoch_us(released_at) from events
        where kind = 'emergency' and released_at is not null"""):
        counted[timeline.touched(instant(start), instant(end))] = False
    return np.asarray(counted)


def period_slots(period: TimePeriod) -> Flags:
    """A time period's slots: a row for other days, and one for business days."""
    by_kind = np.zeros((2, SLOTS), dtype=bool)
    for business, spans in enumerate((period.other_days, period.business_days)):
        for start, end in spans:
            by_kind[business, start // 15 : end // 15] = True
    return by_kind


def within(timeline: Timeline, period: TimePeriod) -> Flags:
    kinds = timeline.business[timeline.slots // SLOTS].astype(int)
    return np.asarray(period_slots(period)[kinds, timeline.slots % SLOTS])
