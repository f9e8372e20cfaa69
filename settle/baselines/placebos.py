"""The loads that a back-test scores, and the event-free days on which it pretends that they were deployed."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from functools import cache

import numpy as np

from settle.baselines.engine import Span
from settle.baselines.jobs import Job, busy_spans
from settle.baselines.method import Event
from settle.baselines.stages import HISTORY_DAYS
from settle.baselines.timeline import Timeline
from settle.baselines.trial import BUSY_RULES, Choice, choose
from settle.common.clock import CENTRAL
from settle.settings import Settings
from settle.store.session import Session
from settle.store.snapshot import Days

_WARM_UP_DAYS = 21  # gives the day-matching methods ten business days to start from
_LEAST_SPACING_DAYS = 4  # a pretended event and its recovery spoil two days for the others


@dataclass(frozen=True)
class PlaceboPlan:
    """How many events to pretend, and at which hours in turn."""

    count: int = 24
    starts: tuple[time, ...] = (time(8), time(12), time(16))
    hours: int = 4
    past_only: bool = False  # whether the days after each are hidden from it


@dataclass(frozen=True)
class Member:
    esi_id: str
    weight: float  # under ERS, times its loss factor
    station: str | None
    busy: tuple[Span, ...]


@dataclass(frozen=True, eq=False)
class Load:
    """A resource, or a premise that is in none. `days` is None if it has no readings."""

    resource: str | None
    members: tuple[Member, ...]
    days: Days | None
    program: str | None = None

    @property
    def key(self) -> tuple[str | None, str | None]:
        """Its resource, and the ESI ID of a premise that is in none."""
        return self.resource, None if self.resource else self.members[0].esi_id

    @property
    def busy(self) -> frozenset[Span]:
        return frozenset(span for member in self.members for span in member.busy)


def chosen_loads(session: Session, choice: Choice, program: str | None = None) -> list[Load]:
    """Each with the last year of its readings, under `program` or else that of its latest award."""
    choose(session, choice)
    session.apply("baselines/steps/backtest/members")
    session.execute("create or replace table baseline_requests as select esi_id from members")
    session.apply(*BUSY_RULES)
    awarded = dict(
        session.rows("""
        select resource, arg_max(program, (last_day, contract_period))
        from awards join contract_periods using (contract_period) group by resource""")
    )
    loads = []
    for resource, oldest, newest, rows in session.rows("""
        with busy as (
            select esi_id, list((reason, epoch_us(start_at), epoch_us(end_at), epoch_us(notified_at))) as spans
            from busy_spans group by esi_id
        )
        select resource, min(oldest), max(newest),
               list((esi_id, weight, coalesce(loss_factor, 1)::double, station, spans) order by esi_id)
        from members left join premises using (esi_id) left join busy using (esi_id)
        group by resource, if(resource is null, esi_id, null) order by resource nulls last, min(esi_id)"""):
        days = newest and Days(max(oldest, newest - timedelta(days=HISTORY_DAYS - 1)), newest)
        under, members = program or awarded.get(resource), []
        for esi_id, weight, loss_factor, station, spans in rows:
            told = [span for span in spans or () if not (under and span[0] == "self_deployment")]
            busy = tuple(sorted(set(busy_spans(told, days, session.settings)))) if days else ()
            members.append(Member(esi_id, weight * loss_factor if under == "ers" else weight, station, busy))
        loads.append(Load(resource, tuple(members), days, under))
    return loads


def placebo_events(load: Load, placebos: PlaceboPlan, settings: Settings) -> tuple[Event, ...]:
    """Spread evenly over the business days on which no premise of the load was busy."""
    if load.days is None:
        return ()
    timeline = Timeline.of(load.days.first, load.days.last, settings.calendar)
    recovery = timedelta(hours=float(settings.rulebook.number("blind_hours_after", load.days.last)))
    return _spread(timeline, load.busy, placebos, recovery)


@cache
def _spread(timeline: Timeline, busy: frozenset[Span], placebos: PlaceboPlan, recovery: timedelta) -> tuple[Event, ...]:
    free = timeline.business.copy()
    for span in busy:  # also the day that a blind window starts on
        free[
            timeline.day_of(timeline.touched(span.start - timedelta(hours=1), span.end + recovery * span.is_event))
        ] = False
    past_midnight = max(start.hour + start.minute / 60 for start in placebos.starts) + placebos.hours > 24
    if past_midnight:
        free &= np.r_[free[1:], False]
    free[:_WARM_UP_DAYS] = False
    spaced: list[int] = []
    for day in np.flatnonzero(free).tolist():
        if not spaced or day - spaced[-1] >= _LEAST_SPACING_DAYS:
            spaced.append(day)
    picks = np.linspace(0, len(spaced) - 1, min(placebos.count, len(spaced))).round().astype(int)
    return tuple(
        _event(timeline.days[spaced[pick]], placebos.starts[turn % len(placebos.starts)], placebos.hours)
        for turn, pick in enumerate(picks)
    )


def _event(day: date, start: time, hours: int) -> Event:
    instructed_at = datetime.combine(day, start, CENTRAL).astimezone(UTC)
    return Event(f"{day} {start:%H:%M}", instructed_at, instructed_at + timedelta(hours=hours))


def placebo_jobs(events_of: dict[Load, tuple[Event, ...]], method: str) -> list[Job]:
    grouped = defaultdict(list)
    for load, events in events_of.items():
        for member in load.members if events and load.days else ():
            grouped[load.resource, member.station, load.days, events, member.busy].append(member.esi_id)
    return [
        Job("", resource, method, station, days.last, days, events, busy, tuple(esi_ids))
        for (resource, station, days, events, busy), esi_ids in grouped.items()
        if days
    ]
