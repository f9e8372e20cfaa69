"""The mean load of the sites held out. Summed over a resource, that is the mean times the sites deployed."""

import numpy as np

from settle.baselines.method import Estimate, Event, Method, NoBaseline


class ControlGroup(Method):
    def estimate(self, event: Event) -> Estimate:
        history = self.history
        if history.control_kwh is None:
            raise NoBaseline("no site is held out; load a control_sites table")
        mean_kwh = history.control_kwh[history.intervals(event)]
        if np.isnan(mean_kwh).any():
            raise NoBaseline("no site is held out on that day, or one of them lacks a reading during the event")
        return Estimate(np.tile(mean_kwh, (len(history.esi_ids), 1)))
