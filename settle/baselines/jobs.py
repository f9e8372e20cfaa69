"""From the tables `baseline_requests` and `busy_spans` to groups of premises that can be estimated together."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta

from settle.baselines.engine import Span
from settle.baselines.method import Event
from settle.baselines.stages import HISTORY_DAYS, RECOVERY_DAYS
from settle.common.clock import DAY, day_start, operating_day
from settle.common.sqltext import sql_file
from settle.settings import Settings
from settle.store.session import Session
from settle.store.snapshot import Days

BusyRow = tuple[str, int, int | None, int | None]  # reason, then start, end and notice in Unix microseconds


@dataclass(frozen=True)
class Job:
    """Premises of one resource and station that have the same events and were busy at the same times."""

    scope: str
    resource: str | None
    method: str
    station: str | None
    rules_day: date
    days: Days  # the readings and weather that may be used
    events: tuple[Event, ...]
    busy: tuple[Span, ...]
    esi_ids: tuple[str, ...]


def requested_jobs(session: Session) -> list[Job]:
    jobs = []
    for *named, first_day, last_day, wanted, busy, esi_ids in session.rows(sql_file("baselines/steps/jobs")):
        events = tuple(Event(name, instant(start), instant(end)) for name, start, end in wanted)
        # An event that crosses an end of the year used takes its own days with it.
        days = Days(
            min(first_day, *(operating_day(event.instructed_at) - DAY for event in events)),
            max(last_day, *(operating_day(event.released_at - timedelta.resolution) for event in events)),
        )
        scope, resource, method, station = named
        spans = tuple(busy_spans(busy or (), days, session.settings))
        jobs.append(Job(scope, resource, method, station, last_day, days, events, spans, tuple(esi_ids)))
    return jobs


def busy_spans(rows: Iterable[BusyRow], days: Days, settings: Settings) -> Iterator[Span]:
    """Events, and unavailability that was notified in time. An open event lasts to the end of the days."""
    since, until = day_start(days.first - RECOVERY_DAYS * DAY), day_start(days.last + DAY)
    notice_days = settings.rulebook.number("baseline_notice_days", days.last)
    for reason, start_us, end_us, notified_us in rows:
        span = Span(instant(start_us), until if end_us is None else instant(end_us), reason != "unavailability")
        if span.start >= until or span.end <= since:
            continue
        if notified_us is None:
            yield span
        elif notified_us <= start_us:
            notified_on = max(operating_day(instant(notified_us)), operating_day(span.start) - 2 * HISTORY_DAYS * DAY)
            if settings.calendar.business_days_after(notified_on, operating_day(span.start)) >= notice_days:
                yield span


def instant(microseconds: int) -> datetime:
    return datetime(1970, 1, 1, tzinfo=UTC) + timedelta(microseconds=microseconds)
