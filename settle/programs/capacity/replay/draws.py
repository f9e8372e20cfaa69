"""What each replay draws from history.

A draw depends on the week, day or event alone. So resources that have the same history live through the same weeks,
and no resource's figures depend on which others are replayed.
"""

from functools import lru_cache

import numpy as np

from settle.baselines.timeline import Floats, Indexes

REPLAYS = 500
# Stands for all of history in a replay whose weeks hold none of a time period's hours.
_TRACE = 1e-9


@lru_cache(maxsize=4096)
def _draw_times(key: int, count: int = 1) -> Floats:
    """When this key comes up for the first `count` times, in each replay's endless draw with replacement."""
    return np.asarray(-np.log1p(-np.random.default_rng(key).random((count, REPLAYS))).cumsum(axis=0).T)


@lru_cache(maxsize=64)
def week_counts(weeks: tuple[int, ...], count: int) -> Floats:
    """Replays by weeks: how often each is among the first `count` of these weeks to be drawn."""
    drawn = np.stack([_draw_times(week, count) for week in weeks], axis=1)
    last = np.partition(drawn.reshape(REPLAYS, -1), count - 1, axis=1)[:, count - 1]
    return np.asarray((drawn <= last[:, None, None]).sum(axis=2) + _TRACE)


@lru_cache(maxsize=256)
def first_drawn(keys: tuple[int, ...]) -> Indexes:
    """In each replay, the place of the key that comes up first."""
    return np.asarray(np.hstack([_draw_times(key) for key in keys]).argmin(axis=1))
