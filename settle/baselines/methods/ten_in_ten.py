"""CAISO's method: the ten latest like days, times the ratio over the fourth to second hours before the event."""

import numpy as np

from settle.baselines.adjustment import hours_before, times_ratio
from settle.baselines.like_days import LikeDays
from settle.baselines.method import Estimate, Event


class TenInTen(LikeDays):
    def estimate(self, event: Event) -> Estimate:
        history = self.history
        window = hours_before(history, event, 4, 3)
        within_days = int(history.parameter("ten_in_ten_within_days"))
        average = self.average(event, window, 10, within_days, lambda kwh: np.arange(len(kwh)))
        bounds = history.parameter("ten_in_ten_floor"), history.parameter("ten_in_ten_cap")
        return times_ratio(average, history, window, bounds)
