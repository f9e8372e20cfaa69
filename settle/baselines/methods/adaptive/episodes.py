"""An event's hours, and the hours around them, cut out of every day of a premise's history."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from settle.baselines.methods.adaptive.neighbours import nearness, neighbours_mean
from settle.baselines.timeline import SLOTS, Flags, Floats, Indexes, known_mean
from settle.baselines.weather import Weather, smoothed

# Edges of the blocks of evidence, in intervals counted from the blind window: finer where they are fresher.
_EDGES_BEFORE = (0, 1, 4, 8, 16, 32, 60)
_EDGES_AFTER = (0, 16, 40)
# How much each of those blocks counts when two days are compared.
EVIDENCE_WEIGHTS = np.array([1.1, 1, 0.6, 0.4, 0.3, 0.3, 0.5, 0.6])
_SEASON_DAYS = 56


@dataclass(frozen=True, eq=False)
class Window:
    """A stretch of the wall clock on every day, with what premises of one station share about it."""

    weather: Weather
    first_slot: int
    length: int
    blind_before: int
    blind_after: int

    @cached_property
    def blocks(self) -> list[Indexes]:
        """Slots from midnight: first each hour of the event, then each block of evidence."""
        hours = np.split(self.first_slot + np.arange(self.length), range(4, self.length, 4))
        last_seen, next_seen = self.first_slot - self.blind_before - 1, self.first_slot + self.length + self.blind_after
        before = [last_seen - np.arange(*edges) for edges in pairwise(_EDGES_BEFORE)]
        return hours + before + [next_seen + np.arange(*edges) for edges in pairwise(_EDGES_AFTER)]

    @property
    def hours(self) -> int:
        return -(-self.length // 4)

    def cut(self, series: Floats, slots: Indexes) -> Floats:
        """Days by slots, out of a series by slot; NaN beyond its ends."""
        places = np.arange(len(series) // SLOTS)[:, None] * SLOTS + slots
        return np.where((places >= 0) & (places < len(series)), series.take(places, mode="clip"), np.nan)

    def block_means(self, series: Floats) -> Floats:
        return np.column_stack([known_mean(self.cut(series, slots)) for slots in self.blocks])

    @cached_property
    def conditions(self) -> dict[str, Floats]:
        """Weather and daylight, each as days by blocks."""
        weather = self.weather
        hourly = {
            "temp_f": weather.temp_f,
            "soak_f": smoothed(weather.temp_f, 24),
            "dew_point_f": weather.dew_point_f,
            "dark": weather.dark,
        }
        return {name: filled(self.block_means(np.repeat(values.ravel(), 4))) for name, values in hourly.items()}

    @cached_property
    def designs(self) -> Floats:
        """Blocks by days by terms, the constant first: a regression on weather and calendar for each block."""
        timeline = self.weather.timeline
        temp_f, soak_f, dew_point_f, dark = (values.T for values in self.conditions.values())
        degrees = [55 - temp_f, temp_f - 55, 40 - temp_f, temp_f - 68, temp_f - 80, soak_f - 60, 55 - soak_f]
        terms = [np.maximum(excess, 0) / 10 for excess in (*degrees, dew_point_f - 55)]
        terms += [dark, terms[0] * ~timeline.business, terms[1] * ~timeline.business]
        days_back = np.arange(len(timeline.days))[::-1]
        knots = range(0, len(days_back) + _SEASON_DAYS - 1, _SEASON_DAYS)
        seasons = [np.maximum(1 - np.abs(days_back - knot) / _SEASON_DAYS, 0) for knot in knots]
        calendar = [timeline.holiday, ~timeline.business, *(timeline.weekday == number for number in range(7))]
        calendar += [*seasons, *(season * timeline.business for season in seasons)]
        return np.stack(np.broadcast_arrays(1.0, *terms, *calendar), axis=2)


@dataclass(frozen=True, eq=False)
class Episodes:
    """One premise's load in a window, day by day, in units of its own spread. Nothing here is NaN."""

    window: Window
    training: Flags  # days to learn from
    read: Flags  # those, and days that only tell of their neighbours
    load: Floats  # days by the event's hours; zero on days not read
    expected: Floats  # the same from weather and calendar, each day left out of its own fit
    evidence: Floats  # days by blocks around the event; the expected load where there is no reading
    surprise: Floats  # evidence less its expected load
    evidence_weights: Floats
    past_only: bool  # whether the event has no later day to learn from

    @property
    def business(self) -> Flags:
        return self.window.weather.timeline.business

    @cached_property
    def adjacent(self) -> Floats:
        """For each day, the mean load in the event's hours of the like days next to it."""
        near = nearness(self.window.weather.timeline, 1.5)
        return neighbours_mean(self.load.mean(axis=1), self.read, near, self.past_only)[:, 0]


def filled(values: Floats) -> Floats:
    """Each column's gaps take its mean."""
    return np.where(np.isnan(values), np.nan_to_num(known_mean(values, axis=0)), values)
