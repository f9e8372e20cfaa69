"""The ten earlier pairs of like days that best match the day before the event and its morning, adjusted."""

import numpy as np

from settle.baselines.adjustment import adjustment_bounds, adjustment_window, times_ratio
from settle.baselines.like_days import LikeDays
from settle.baselines.method import Estimate, Event, NoBaseline
from settle.baselines.timeline import SLOTS

_PAIRS = 10
_NOTHING_TO_MATCH = "there is no reading to match on the day before the event or on its morning"


class MatchingDayPair(LikeDays):
    def estimate(self, event: Event) -> Estimate:
        history, timeline = self.history, self.history.timeline
        today, window = history.day(event), adjustment_window(history, event)
        if today == 0:
            raise NoBaseline(_NOTHING_TO_MATCH)
        slots = timeline.slots[np.r_[window, history.intervals(event)]]
        # An event that passes midnight needs the days after each pair too.
        offsets = np.arange(-1, slots[-1] // SLOTS - today + 1)
        runs = np.arange(max(1, today - 364), today - offsets[-1])[:, None] + offsets
        runs = runs[(timeline.business[runs] == timeline.business[today + offsets]).all(axis=1)]
        matched = np.arange(
            (today - 1) * SLOTS, slots[len(window)] - round(4 * history.parameter("blind_hours_before"))
        )
        estimate = Estimate(np.full((len(history.esi_ids), len(slots)), np.nan))
        for row, grid in enumerate(history.by_clock):
            kwh = grid.ravel()
            known = matched[~np.isnan(kwh[matched])]
            days = runs[self.usable[row][runs].all(axis=1), 1][::-1]  # of two equal matches the later wins
            if not len(known):
                estimate.gaps[row] = _NOTHING_TO_MATCH
            elif len(days) < _PAIRS:
                estimate.gaps[row] = f"it needs {_PAIRS} complete, event-free pairs of like days and has {len(days)}"
            else:
                shifts = (days - today)[:, None] * SLOTS
                distance = ((kwh[known + shifts] - kwh[known]) ** 2).sum(axis=1)
                best = np.argsort(distance.round(9), kind="stable")[:_PAIRS]
                estimate.kwh[row] = kwh[slots + shifts[best]].mean(axis=0)
                estimate.models[row] = {"days": [str(timeline.days[day]) for day in np.sort(days[best])]}
        return times_ratio(estimate, history, window, adjustment_bounds(history))
