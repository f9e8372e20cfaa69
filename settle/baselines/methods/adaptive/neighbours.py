"""How near one day is to another: in time, in kind and in weekday."""

from functools import lru_cache

import numpy as np

from settle.baselines.timeline import Flags, Floats, Timeline

# Stands for days that showed nothing unusual, so that a mean over few and far neighbours fades to zero.
_PRIOR_WEIGHT = 0.05


@lru_cache(maxsize=24)
def nearness(timeline: Timeline, scale_days: float, same_weekday: bool = False) -> Floats:
    """Days by days: 1 for a day and itself, fading with time, and 0 between a business day and another kind."""
    days = np.arange(len(timeline.days))
    kind = timeline.weekday * 2 * same_weekday + timeline.business
    near: Floats = np.exp(-np.abs(days[:, None] - days) / scale_days) * (kind[:, None] == kind)
    return np.where(near > 1e-12, near, 0)


def neighbours_mean(values: Floats, known: Flags, near: Floats, past_only: bool) -> Floats:
    """For each day, the weighted mean of the values of other days."""
    weighted = np.column_stack([values, np.ones(len(values))]) * known[:, None]
    sums = np.tril(near, -1) @ weighted if past_only else near @ weighted - weighted
    mean: Floats = sums[:, :-1] / (sums[:, -1:] + _PRIOR_WEIGHT)
    return mean
