"""What the methods that learn from weather share: which days they may use, and when they must decline."""

import numpy as np

from settle.baselines.method import Event, History, Method, NoBaseline
from settle.baselines.timeline import Flags


class WeatherMethod(Method):
    uses_weather = True

    def __init__(self, history: History) -> None:
        super().__init__(history)
        if history.weather is None:
            raise NoBaseline("its weather station is not known; load it in the premises and stations tables")
        if not history.weather.known.any():
            raise NoBaseline(f"station {history.weather.station} has no whole day of weather in the year used")
        self.weather = history.weather

    def weather_caution(self, event: Event) -> str | None:
        """Declines an event without weather, and says so of one whose weather is filled in."""
        timeline, station = self.history.timeline, self.weather.station
        days = np.unique(timeline.day_of(self.history.intervals(event)))
        for day in days[~self.weather.known[days]]:
            raise NoBaseline(f"station {station} lacks weather for {timeline.days[day]}")
        filled = ", ".join(str(timeline.days[day]) for day in days[~self.weather.observed[days]])
        return f"station {station} lacks weather on {filled}, so the days around it stand in" if filled else None

    def too_few_days(self, event: Event, training_days: Flags) -> dict[int, str]:
        """The reason for each premise whose history is too short. `training_days` is premises by days."""
        history, business = self.history, self.history.timeline.business
        needs = [("days", np.ones_like(business), history.parameter("fit_least_days"))]
        for kind in np.unique(business[history.timeline.day_of(history.intervals(event))]):
            label = "business days" if kind else "non-business days"
            needs.append((label, business == kind, history.parameter("fit_least_like_days")))
        return {
            row: f"it needs {least:g} event-free {label} with readings and weather and has {count}"
            for label, days, least in reversed(needs)
            for row, count in enumerate((training_days & days).sum(axis=1).tolist())
            if count < least
        }
