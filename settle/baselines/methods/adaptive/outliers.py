"""Days of outlying use. Robust losses cope with an odd day, but not with a reading a thousand times too large."""

import numpy as np

from settle.baselines.timeline import Flags, Floats

# The usual range leaves out this share of days at each end, and at least so many.
_RARE_SHARE, _RARE_DAYS = 0.03, 2
# A level reached on so many days of nine running is the premise's new habit.
_HABIT_DAYS = 3


def without_outliers(by_clock: Floats, event_days: Flags) -> tuple[Floats, Flags]:
    """One premise's days by slots, and the days that stray from its usual range by more than that range's width.

    Those days are blanked. An event's day is still evidence, so its readings are held to the bounds.
    """
    peaks, troughs = np.fmax.reduce(by_clock, axis=1), np.fmin.reduce(by_clock, axis=1)
    read = ~np.isnan(peaks)
    rare = max(_RARE_DAYS, int(_RARE_SHARE * read.sum()))
    if read.sum() <= rare:
        return by_clock, np.zeros_like(read)
    high, low = max(np.sort(peaks[read])[-1 - rare], 0), min(np.sort(troughs[read])[rare], 0)
    floor, cap = 2 * low - high, 2 * high - low
    strays = (peaks > cap) | (troughs < floor)
    outlying = strays & (np.convolve(strays, np.ones(9))[4:-4] < _HABIT_DAYS)
    kwh = by_clock.copy()
    kwh[outlying] = np.where(event_days[outlying, None], np.clip(kwh[outlying], floor, cap), np.nan)
    return kwh, outlying
