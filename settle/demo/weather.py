"""Invented weather, shaped like that of Texas."""

from typing import NamedTuple

import numpy as np

from settle.demo.story import HOT_SPELLS
from settle.demo.timeline import Timeline, Values, bump, randomness, wander

_DAY_SECONDS = 86_400


class Region(NamedTuple):
    station: str
    zone: str
    latitude: float
    longitude: float
    mean_f: float
    yearly_swing_f: float
    daily_swing_f: float
    dryness_f: float  # how far the dew point lies under the day's mean


class Weather(NamedTuple):
    temp_f: Values
    dew_point_f: Values


NORTH = Region("DEMO_NORTH", "LZ_DEMO_NORTH", 32.9, -97.0, 67, 19, 10, 17)
COAST = Region("DEMO_COAST", "LZ_DEMO_COAST", 29.7, -95.3, 70, 15, 8, 10)
WEST = Region("DEMO_WEST", "LZ_DEMO_WEST", 31.9, -102.2, 65, 19, 13, 28)
REGIONS = (NORTH, COAST, WEST)


def weather_of(region: Region, timeline: Timeline, seed: int) -> Weather:
    own, count = randomness(seed, region.station), len(timeline)
    season = np.cos(2 * np.pi * (timeline.day_of_year - 205) / 365)
    spells = [(bump(timeline.seconds, peak.timestamp(), 2.5 * _DAY_SECONDS), heat) for peak, heat in HOT_SPELLS]
    calm = 1 - sum(spell for spell, _ in spells)

    # Fronts cross the whole state, and are weaker in summer.
    every_half_day = timeline.seconds[::48]
    shared = wander(randomness(seed, "fronts"), len(every_half_day), 5)
    fronts = np.interp(timeline.seconds, every_half_day, shared + 0.4 * wander(own, len(every_half_day), 3))
    mean_f = region.mean_f + region.yearly_swing_f * season + (4.5 - 2.3 * season) * fronts * calm
    mean_f += sum(spell * heat for spell, heat in spells) * 0.8

    angle = 2 * np.pi * (timeline.hour - 16.5) / 24
    swing_f = region.daily_swing_f * (1 + 0.15 * wander(own, count, 200)) * (np.cos(angle) + 0.15 * np.cos(2 * angle))
    temp_f = mean_f + swing_f + 0.6 * wander(own, count, 12)
    dew_point_f = np.minimum(mean_f - region.dryness_f + 3 * wander(own, count, 150), np.minimum(temp_f - 1, 78))
    return Weather(temp_f, dew_point_f)
