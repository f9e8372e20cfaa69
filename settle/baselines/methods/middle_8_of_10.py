"""The ten latest like days, less the highest and the lowest by daily kWh, adjusted to the event day."""

from settle.baselines.adjustment import adjustment_bounds, adjustment_window, times_ratio
from settle.baselines.like_days import LikeDays, by_energy
from settle.baselines.method import Estimate, Event


class Middle8Of10(LikeDays):
    def estimate(self, event: Event) -> Estimate:
        window = adjustment_window(self.history, event)
        average = self.average(event, window, 10, None, lambda kwh: by_energy(kwh)[1:-1])
        return times_ratio(average, self.history, window, adjustment_bounds(self.history))
