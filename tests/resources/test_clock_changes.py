"""Uneven runs and samples across both clock changes and their midnights, against a reckoning second by second."""

import random
from datetime import timedelta

import numpy as np
import pytest

from tests.resources.invented import ZONE, Market, starts
from tests.support import rows

SPANS = {"spring": ("2024-03-09", "2024-03-10"), "autumn": ("2024-11-03", "2024-11-04")}
REFERENCE_MW = 60


class Mill:
    """A nodal resource, as values for each second."""

    def __init__(self, name, market):
        chance, self.starts = random.Random(name), starts(*SPANS[name])
        self.length = 900 * len(self.starts)
        market.resource(name, *SPANS[name], settlement="nodal", settlement_point="NODE")
        self.metered = np.array([chance.randrange(20, 65) for _ in self.starts])
        self.node, self.zone = (np.array([chance.randrange(-251, 400) for _ in self.starts]) for _ in range(2))
        market.meter(name, self.starts, None, dict(zip(self.starts, self.metered, strict=True)))
        market.prices("NODE", self.starts, None, dict(zip(self.starts, self.node, strict=True)))
        market.prices(ZONE, self.starts, None, dict(zip(self.starts, self.zone, strict=True)), weighted_more=1)

        runs = {second: chance.choice([60, 60, 45, 20.5]) for second in self._times(chance, 20, 500)}
        market.runs(name, [], REFERENCE_MW, {self._instant(second + 0.25): mw for second, mw in runs.items()})
        self.base_point, self.set_point = np.zeros(self.length), np.zeros(self.length)
        stands = runs[0]
        for (second, mw), until in zip(runs.items(), [*list(runs)[1:], self.length], strict=True):
            self.base_point[second:until] = mw
            self.set_point[second:until] = stands + (mw - stands) * np.minimum(
                (np.arange(until - second) + 0.5) / 300, 1
            )
            stands += (mw - stands) * min((until - second) / 300, 1)

        self.npf = np.zeros(self.length)
        for second in self._times(chance, 2, 280):
            self.npf[second : second + 300] = mw = round(chance.uniform(15, 75), 3)
            market.add("telemetry", resource=name, observed_at=self._instant(second), npf_mw=mw)

    def _times(self, chance, shortest, longest):
        times = np.cumsum([0, *(chance.randint(shortest, longest) for _ in range(3000))])
        return [int(second) for second in times if second < self.length]

    def _instant(self, second):
        return self.starts[0] + timedelta(seconds=second)

    def target(self):
        deploys = self.base_point < REFERENCE_MW
        opening = np.zeros(self.length, bool)
        for begins in np.flatnonzero(deploys & ~np.concatenate([[False], deploys[:-1]])):
            opening[begins : begins + 300] |= np.cumprod(deploys[begins : begins + 300]).astype(bool)
        return np.where(opening, self.npf, self.set_point)


def means(values, seconds=900):
    return values.reshape(-1, seconds).mean(axis=1)


@pytest.fixture(scope="module")
def world(settle):
    market = Market()
    mills = {name: Mill(name, market) for name in SPANS}
    # A third of the samples come later, half of those as corrections,
    # which breaks up the order in which they are stored.
    late = market.tables["telemetry"][::3]
    market.tables["telemetry"] = [row | {"npf_mw": 0} for row in late[::2]] + [
        row for place, row in enumerate(market.tables["telemetry"]) if place % 3
    ]
    return settle(market, later={"telemetry": late}), mills


@pytest.fixture(params=SPANS)
def case(world, request):
    workspace, mills = world
    return workspace, request.param, mills[request.param]


def amounts(case, charge):
    workspace, name, mill = case
    query = "select interval_start, amount::double from charges where resource = $name and charge = $charge"
    # By timestamp, because Python never finds a time in the repeated hour equal to one in another zone.
    found = {start.timestamp(): amount for start, amount in rows(workspace, query, name=name, charge=charge)}
    return [found.get(start.timestamp(), 0) for start in mill.starts]


def test_energy_deployment_and_add_back(case):
    mill = case[2]
    assert len(mill.starts) == {"spring": 188, "autumn": 196}[case[1]]
    deployed = np.minimum(means(REFERENCE_MW - mill.base_point), np.maximum(0, REFERENCE_MW - mill.metered)) / 4
    assert amounts(case, "LOAD_ENERGY") == pytest.approx((mill.zone + 1) * mill.metered / 4, abs=0.0051)
    assert amounts(case, "DEPLOYMENT") == pytest.approx(-mill.node * deployed, abs=0.0053)
    assert amounts(case, "ADD_BACK") == pytest.approx((mill.zone + 1) * deployed, abs=0.0053)


def test_deviation(case):
    mill = case[2]
    s, p = means(mill.target()), means(mill.npf)
    over, under = np.maximum(0, p - np.maximum(1.15 * s, s + 2)), np.maximum(0, np.minimum(0.85 * s, s - 2) - p)
    assert min(np.count_nonzero(over), np.count_nonzero(under)) > 10
    expected = over / 4 * np.maximum(20, -mill.node) + under / 4 * np.maximum(20, mill.node)
    assert amounts(case, "DEVIATION") == pytest.approx(expected, abs=0.0055)


def test_clredp(case):
    workspace, name, mill = case
    s = means(mill.set_point, 300)
    missed_by = np.abs(means(mill.npf, 300) - s)
    query = "select clredp_mw::double, passed from clredp where resource = $name order by period_start"
    found, passed = zip(*rows(workspace, query, name=name), strict=True)
    assert found == pytest.approx(missed_by, abs=3e-6)
    assert list(passed) == list(missed_by < np.maximum(0.15 * s, 2))


def test_telemetry_validation(case):
    workspace, name, mill = case
    within = np.abs(means(mill.npf) - mill.metered) <= 0.1 * mill.metered
    query = "select test, intervals, passed_intervals from telemetry_validation where resource = $name"
    assert rows(workspace, query, name=name) == [("premise", len(within), within.sum())]
