"""The last interval that ends at or before the instruction, held for the whole event."""

import numpy as np

from settle.baselines.method import Estimate, Event, Method, NoBaseline

_UNREAD = "there is no reading for the last interval before the instruction"


class MeterBefore(Method):
    uses_history = False
    reads_blind_window = True

    def estimate(self, event: Event) -> Estimate:
        intervals = self.history.intervals(event)
        if intervals[0] == 0:
            raise NoBaseline(_UNREAD)
        before = self.history.kwh[:, intervals[0] - 1]
        return Estimate(
            np.repeat(before[:, None], len(intervals), axis=1),
            gaps=dict.fromkeys(np.flatnonzero(np.isnan(before)).tolist(), _UNREAD),
            models={row: {"reading_kwh": float(kwh)} for row, kwh in enumerate(before)},
        )
