"""The regression's inputs: weather, calendar and daylight, one row a day. Each term has a ridge penalty."""

from dataclasses import dataclass
from datetime import timedelta
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from settle.baselines.timeline import Floats, Timeline
from settle.baselines.weather import Weather, smoothed

_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_CONSTANT_PENALTY = 1e-9
_CALENDAR_PENALTY = 0.3
_WEATHER_PENALTY = 2.0
_SEASON_PENALTY = 2.0

Terms = dict[str, tuple[ArrayLike, float]]


@dataclass(frozen=True, eq=False)
class Design:
    names: tuple[str, ...]
    values: Floats  # days by terms; zero where the weather is not known
    penalty: Floats


@lru_cache(maxsize=8)
def stage_designs(weather: Weather) -> tuple[Design, Design, Design]:
    """The designs of daily kWh, of the hour's share of the day and of the interval's share of the hour."""
    constant: Terms = {"constant": (np.ones(len(weather.timeline.days)), _CONSTANT_PENALTY)}
    daily = constant | _weather(weather) | _calendar(weather.timeline) | _daylight(weather) | _seasons(weather.timeline)
    within_hour = {name: daily[name] for name in ("constant", "non_business", "cooling_55f", "sunrise", "sunset")}
    return _design(daily), _design(daily | _course_of_day(weather)), _design(within_hour)


def _design(terms: Terms) -> Design:
    values = np.nan_to_num(np.column_stack([values for values, _ in terms.values()]).astype(float))
    return Design(tuple(terms), values, np.array([penalty for _, penalty in terms.values()]))


def _above(temp_f: Floats, base_f: float) -> Floats:
    """Mean excess over a base, per day, in tens of degrees."""
    return np.asarray(np.maximum(temp_f - base_f, 0).mean(axis=1) / 10)


def _below(temp_f: Floats, base_f: float) -> Floats:
    return _above(-temp_f, -base_f)


def _weather(weather: Weather) -> Terms:
    temp_f, other_day = weather.temp_f, ~weather.timeline.business
    days_before_f = smoothed(temp_f, 36)[:, :1]
    terms = {f"heating_{base}f": _below(temp_f, base) for base in (40, 55)}
    terms |= {f"cooling_{base}f": _above(temp_f, base) for base in (55, 68, 80)}
    terms |= {f"{name}_non_business": terms[name] * other_day for name in ("heating_55f", "cooling_55f")}
    terms |= {"cold_build_up": _below(days_before_f, 55), "heat_build_up": _above(days_before_f, 60)}
    if not np.isnan(weather.dew_point_f).all():
        terms["humidity"] = _above(weather.dew_point_f, 55)
    return {name: (values, _WEATHER_PENALTY) for name, values in terms.items()}


def _course_of_day(weather: Weather) -> Terms:
    """How much warmer or colder each quarter of the day was than the whole."""
    terms: Terms = {}
    for hour in (0, 6, 12, 18):
        part, whole = weather.temp_f[:, hour : hour + 6], weather.temp_f
        terms[f"cooling_from_{hour:02}h"] = _above(part, 60) - _above(whole, 60), _WEATHER_PENALTY / 2
        terms[f"heating_from_{hour:02}h"] = _below(part, 55) - _below(whole, 55), _WEATHER_PENALTY / 2
    return terms


def _calendar(timeline: Timeline) -> Terms:
    flags = {name: timeline.weekday == number for number, name in enumerate(_WEEKDAYS)}
    flags |= {"holiday": timeline.holiday, "daylight_saving": timeline.daylight_saving}
    terms: Terms = {name: (values, _CALENDAR_PENALTY) for name, values in flags.items()}
    return terms | {"non_business": (~timeline.business, _CALENDAR_PENALTY / 10)}


def _daylight(weather: Weather) -> Terms:
    """In hours from a typical day's, so that a day's terms are near zero."""
    sunrise, sunset = weather.sun_hours.T
    hours = {"sunrise": sunrise - 7, "sunset": sunset - 19, "hours_of_dark": weather.dark.sum(axis=1) - 12}
    return {name: (values, _WEATHER_PENALTY) for name, values in hours.items()}


def _seasons(timeline: Timeline) -> Terms:
    """Each term is 1 on its day and falls to 0 at the next, so together they draw a level through the year.

    That level follows school terms, shutdowns and step changes, which no weather explains.
    """
    days_back = np.arange(len(timeline.days))[::-1]
    kinds = (("business", timeline.business, 14), ("non_business", ~timeline.business, 56), ("all", True, 56))
    return {
        f"season_{kind}_{timeline.days[-1] - timedelta(days=knot)}": (
            np.maximum(1 - np.abs(days_back - knot) / step, 0) * on_days,
            _SEASON_PENALTY if kind == "business" else _SEASON_PENALTY / 4,
        )
        for kind, on_days, step in kinds
        for knot in reversed(range(0, len(days_back) + step - 1, step))
    }
