"""Reads what jobs need from a workspace, a bounded number of premises at a time."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from functools import cached_property, lru_cache

import numpy as np

from settle.baselines.jobs import Job
from settle.baselines.method import ControlSites, History
from settle.baselines.timeline import Timeline
from settle.baselines.weather import Weather, hourly_weather
from settle.common.clock import DAY, day_start
from settle.common.progress import track
from settle.store.arrays import reading_array
from settle.store.session import Session
from settle.store.snapshot import Days
from settle.store.threads import stop_if_asked

_READINGS_AT_ONCE = 16_000_000
_PREMISES_PER_BATCH = 16  # keeps a batch's arrays within the processor's cache


class Histories:
    def __init__(self, session: Session) -> None:
        self.session = session
        self._weather = lru_cache(maxsize=64)(self._read_weather)

    def of(self, jobs: Sequence[Job], with_weather: bool, label: str | None = None) -> Iterator[tuple[Job, History]]:
        """Batches of each job's premises, with nothing hidden yet. With a label, a terminal shows the progress."""
        batches = sum(-(-len(job.esi_ids) // _PREMISES_PER_BATCH) for job in jobs)
        return track(self._batches(jobs, with_weather), label or "", batches if label else 0)

    def _batches(self, jobs: Sequence[Job], with_weather: bool) -> Iterator[tuple[Job, History]]:
        """Readings are read once, however many jobs ask for them."""
        if not jobs:
            return
        timeline = self._timeline(Days.spanning([job.days for job in jobs]))
        jobs_of = defaultdict(list)
        for number, job in enumerate(jobs):
            for esi_id in job.esi_ids:
                jobs_of[esi_id].append(number)
        premises, at_once = sorted(jobs_of), max(1, _READINGS_AT_ONCE // timeline.size)
        for first in range(0, len(premises), at_once):
            esi_ids = premises[first : first + at_once]
            kwh, rows_of = reading_array(self.session, esi_ids, timeline.start, timeline.size), defaultdict(list)
            for row, esi_id in enumerate(esi_ids):
                for number in jobs_of[esi_id]:
                    rows_of[number].append(row)
            for number, rows in sorted(rows_of.items()):
                shared = self._without_premises(jobs[number], with_weather)
                start = timeline.index(shared.timeline.start)
                size = _PREMISES_PER_BATCH * max(1, 35_040 // shared.timeline.size)
                for batch in (rows[at : at + size] for at in range(0, len(rows), size)):
                    stop_if_asked()
                    own_kwh = kwh[batch, start : start + shared.timeline.size]
                    history = replace(shared, esi_ids=[esi_ids[row] for row in batch], kwh=own_kwh)
                    yield jobs[number], self._as_native_load(jobs[number], history)

    @cached_property
    def _native_sites(self) -> dict[str, list[tuple[str, date, date | None]]]:
        query = "select resource, list((esi_id, first_day, last_day)) from enrollments where native_load group by all"
        return dict(self.session.rows(query))

    def _as_native_load(self, job: Job, history: History) -> History:
        """A site that is judged on its native load is estimated on it: its meter plus its generators' output."""
        native = {
            esi_id
            for esi_id, first, last in self._native_sites.get(job.resource or "", ())
            if first <= job.days.last and (last or date.max) >= job.rules_day
        }
        if rows := [row for row, esi_id in enumerate(history.esi_ids) if esi_id in native]:
            esi_ids, timeline = [history.esi_ids[row] for row in rows], history.timeline
            series = ("generator_output", "output_kwh")
            history.kwh[rows] += reading_array(self.session, esi_ids, timeline.start, timeline.size, *series)
        return history

    def _timeline(self, days: Days) -> Timeline:
        return Timeline.of(days.first, days.last, self.session.settings.calendar)

    def _without_premises(self, job: Job, with_weather: bool) -> History:
        timeline = self._timeline(job.days)
        no_days = np.zeros(len(timeline.days), dtype=bool)
        return History(
            timeline,
            esi_ids=(),
            kwh=np.empty((0, timeline.size)),
            event_days=no_days,
            unavailable_days=no_days,
            weather=self._weather(job.station, timeline, job.rules_day) if with_weather else None,
            rulebook=self.session.settings.rulebook,
            rules_day=job.rules_day,
            control=self._control_sites(job.resource, timeline) if job.method == "control-group" else None,
        )

    def _read_weather(self, station: str | None, timeline: Timeline, rules_day: date) -> Weather | None:
        position = self.session.rows(
            "select latitude::double, longitude::double from stations where station = ?", [station]
        )
        if station is None or not position:
            return None
        end = day_start(timeline.days[-1] + DAY)
        observed = self.session.execute(
            """
            select epoch(observed_at), temp_f::double, coalesce(dew_point_f::double, 'nan') from weather
            where station = ? and observed_at >= ? and observed_at < ? order by observed_at""",
            [station, timeline.start, end],
        ).fetchnumpy()
        longest_gap = float(self.session.settings.rulebook.number("weather_gap_days", rules_day))
        ((resumed,),) = self.session.rows(
            """
            select coalesce(epoch(min(observed_at)), 'infinity') from weather
            where station = ? and observed_at >= ? and observed_at < ?""",
            [station, end, end + longest_gap * DAY],
        )
        observations = np.column_stack(list(observed.values()))
        return hourly_weather(station, position[0], timeline, observations, longest_gap, resumed)

    def _control_sites(self, resource: str | None, timeline: Timeline) -> ControlSites | None:
        spans = self.session.rows(
            """
            select esi_id, held_out_from, coalesce(held_out_through, $last) as held_until from control_sites
            where resource = $resource and held_out_from <= $last and held_until >= $first""",
            {"resource": resource, "first": timeline.days[0], "last": timeline.days[-1]},
        )
        if not spans:
            return None
        rows = {esi_id: row for row, esi_id in enumerate(sorted({span[0] for span in spans}))}
        held_out = np.zeros((len(rows), len(timeline.days)), dtype=bool)
        for esi_id, first_day, last_day in spans:
            held_out[rows[esi_id]] |= [first_day <= day <= last_day for day in timeline.days]
        return ControlSites(rows, reading_array(self.session, list(rows), timeline.start, timeline.size), held_out)
