"""Every method on awkward premises: a sound baseline, or the reason for none."""

from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pytest

from settle.baselines.engine import Span, estimate_events
from settle.baselines.method import Estimate, Method
from tests.baselines.invented import (
    BLIND,
    FITTED,
    at,
    changed,
    estimate,
    estimates,
    event,
    observations,
    offices,
    with_weather,
)

TUESDAY = event("2024-10-22 14:10")


def error(name, history, events, truth=None):
    """The largest miss over an event, as a share of an ordinary office's afternoon."""
    results = estimates(name, history, events)
    assert [result.gaps for result in results] == [{}] * len(events)
    true_kwh = [(truth or history).kwh[:, history.intervals(each)] for each in events]
    return max(abs((result.kwh - kwh).mean()) / 100 for result, kwh in zip(results, true_kwh, strict=True))


@pytest.mark.parametrize("name", BLIND)
def test_nonsense_in_the_blind_window_moves_no_estimate(name):
    history, events = offices(2), [event("2024-10-15 09:00"), TUESDAY]
    spoiled = history
    for start, end in (("2024-10-15 08:00", "2024-10-15 21:00"), ("2024-10-22 13:00", "2024-10-23 02:15")):
        spoiled = changed(spoiled, start, end, lambda kwh: np.random.default_rng(0).normal(0, 1e6, kwh.shape))
    for before, after in zip(estimates(name, history, events), estimates(name, spoiled, events), strict=True):
        assert not before.gaps
        assert np.array_equal(before.kwh, after.kwh)
        assert np.array_equal(before.high_kwh, after.high_kwh)
    just_outside = changed(history, "2024-10-22 12:45", "2024-10-22 13:00", lambda kwh: kwh * 1.5)
    assert not np.array_equal(estimates(name, just_outside, events)[1].kwh, before.kwh)


@pytest.mark.parametrize("name", BLIND)
def test_a_premise_is_the_same_alone_as_in_a_batch(name):
    history = offices(3)
    history.kwh[0] = np.nan
    together = estimate(name, history, TUESDAY)
    assert list(together.gaps) == [0]
    assert np.array_equal(together.kwh[2], estimate(name, history.of_premise(2), TUESDAY).kwh[0])


@pytest.mark.parametrize("name", BLIND)
@pytest.mark.parametrize(
    "events",
    [
        [event("2024-10-22 23:05", 3)],
        [event("2024-10-25 22:00", 30)],
        [event("2024-10-22 14:00"), event("2024-10-23 14:00"), event("2024-10-23 17:00", 1)],
        [event("2024-10-22 14:03", 0.1)],
    ],
    ids=["across midnight", "into a weekend", "consecutive", "six minutes"],
)
def test_awkward_times(name, events):
    history = offices()
    if events[0].released_at - events[0].instructed_at > timedelta(days=1):  # enough Fridays to match
        history = offices(first_day=date(2024, 6, 1))
    assert error(name, history, events) < (0.06 if name in FITTED else 0.15)


@pytest.mark.parametrize("name", BLIND)
@pytest.mark.parametrize(("day", "first_day"), [("2024-11-03", date(2024, 7, 1)), ("2024-03-10", date(2023, 11, 10))])
def test_clock_change_days(name, day, first_day):
    history = offices(first_day=first_day, last_day=first_day + timedelta(days=140))
    across = event(f"{day} 00:30", 3)
    assert estimate(name, history, across).kwh.shape == (1, 12)
    assert error(name, history, [across]) < 0.06


@pytest.mark.parametrize("name", FITTED)
def test_solar_export(name):
    history = offices()
    sun = np.maximum(np.sin((history.timeline.slots % 96 - 28) * np.pi / 48), 0)
    exporter = replace(history, kwh=history.kwh - 220 * sun)
    assert exporter.kwh[0, history.intervals(TUESDAY)].max() < 0
    assert error(name, exporter, [TUESDAY]) < 0.08


@pytest.mark.parametrize("name", FITTED)
@pytest.mark.parametrize(
    ("start", "end", "change"),
    [
        ("2024-08-01", "2024-10-01", lambda kwh: kwh * 0),
        ("2024-09-15", "2024-11-21", lambda kwh: kwh * 0),
        ("2024-07-01", "2024-11-21", lambda kwh: kwh * 0),
        ("2024-07-01", "2024-11-21", lambda kwh: kwh * 0 + 80),
        ("2024-10-10", "2024-11-21", lambda kwh: kwh * 1.5),
        ("2024-07-01", "2024-11-21", lambda kwh: np.where(np.arange(kwh.shape[1]) % 37 == 0, np.nan, kwh)),
        ("2024-10-21", "2024-10-22 14:00", lambda kwh: kwh * np.nan),
    ],
    ids=["was shut", "is shut", "always off", "constant", "step change", "scattered gaps", "no morning"],
)
def test_odd_histories(name, start, end, change):
    history = changed(offices(), start, end, change)
    truth = replace(history, kwh=np.where(np.isnan(history.kwh), offices().kwh, history.kwh))
    assert error(name, history, [TUESDAY], truth) < 0.08


@pytest.mark.parametrize("name", FITTED)
def test_short_history(name):
    three_weeks = offices(first_day=date(2024, 10, 1), last_day=date(2024, 10, 22))
    assert error(name, three_weeks, [TUESDAY]) < 0.08
    one_week = offices(first_day=date(2024, 10, 15), last_day=date(2024, 10, 22))
    assert estimate(name, one_week, TUESDAY).gaps == {
        0: "it needs 14 event-free days with readings and weather and has 7"
    }


@pytest.mark.parametrize("name", FITTED)
def test_missing_weather(name):
    history = offices()
    rows = observations(history.timeline)
    before, after = rows[:, 0] < at("2024-10-21").timestamp(), rows[:, 0] > at("2024-10-24").timestamp()
    bridged = with_weather(history, rows[before | after])
    assert "lacks weather on 2024-10-22" in estimate(name, bridged, TUESDAY).caution
    assert error(name, bridged, [TUESDAY]) < 0.08
    not_yet = estimate(name, with_weather(history, rows[before]), TUESDAY)
    assert not_yet.gaps == {0: "station KAUS lacks weather for 2024-10-22"}
    assert "no whole day of weather" in estimate(name, with_weather(history, rows[:0]), TUESDAY).gaps[0]
    assert "station is not known" in estimate(name, replace(history, weather=None), TUESDAY).gaps[0]
    assert error(name, with_weather(history, rows * [1, 1, np.nan]), [TUESDAY]) < 0.04


@pytest.mark.parametrize("name", FITTED)
def test_days_of_notified_unavailability_are_not_read(name):
    notice = [Span(at("2024-10-16 08:00"), at("2024-10-18 20:00"), is_event=False)]
    spoiled = changed(offices(), "2024-10-16", "2024-10-19", lambda kwh: kwh * 0.9)
    assert np.array_equal(estimate(name, offices(), TUESDAY, notice).kwh, estimate(name, spoiled, TUESDAY, notice).kwh)


@pytest.mark.parametrize("name", FITTED)
@pytest.mark.parametrize(
    ("start", "end", "times"),
    [
        ("2024-10-21", "2024-10-22", 5),
        ("2024-08-08", "2024-08-09", 1000),
        ("2024-10-21 15:00", "2024-10-21 15:15", 1000),
        ("2024-10-17 15:00", "2024-10-17 15:15", -1000),
    ],
)
def test_a_day_of_outlying_use_is_dropped(name, start, end, times):
    history = changed(offices(), start, end, lambda kwh: kwh * times)
    assert start[:10] in estimate(name, history, TUESDAY).models[0]["outlying_days"]
    assert error(name, history, [TUESDAY]) < 0.03


@pytest.mark.parametrize("name", FITTED)
def test_a_wild_reading_that_morning_cannot_run_away(name):
    history = changed(offices(), "2024-10-22 12:45", "2024-10-22 13:00", lambda kwh: kwh * 1000)
    assert estimate(name, history, TUESDAY).kwh.max() < 2.2 * history.kwh[0, history.intervals(TUESDAY)].mean()


def test_adaptive_takes_a_week_at_three_times_the_load_as_real():
    history = changed(offices(last_day=date(2024, 10, 22)), "2024-10-14", "2024-10-23", lambda kwh: kwh * 3)
    assert error("adaptive", history, [TUESDAY]) < 0.25


class Fragile(Method):
    def estimate(self, event):
        first = self.history.kwh[:, 0]
        if (first == 13).any():
            raise ZeroDivisionError("unlucky")
        return Estimate(np.outer(first, np.ones(len(self.history.intervals(event)))))


def test_a_failure_costs_only_its_own_premise():
    history = offices(3)
    history.kwh[:, 0] = [5, 13, np.inf]
    result = estimate_events(Fragile, history, [TUESDAY])[0]
    assert set(result.kwh[0]) == {5}
    assert result.gaps == {
        1: "the method failed with ZeroDivisionError: unlucky",
        2: "the method gave no usable number for some interval",
    }
