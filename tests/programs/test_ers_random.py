"""Random ERS portfolios, against the Protocols' formulas worked in fractions."""

import random
from datetime import timedelta
from fractions import Fraction as F
from math import floor

import pytest

from tests.programs.contracts import D, Period, settled

DAYS = ("2026-06-08", "2026-06-09")
# Tuesday 14:02 to 16:40: a fifth of 14:00, then nine full intervals across the change from TP3 to TP4.
FRACTIONS = [F(1, 5), *[F(1)] * 9]
STANDARD = F(95, 100)


def places(number, count):
    return F(floor(number * 10**count + F(1, 2)), 10**count)


def clipped(number):
    return places(min(max(number, 0), 1), 6)


def weighted(values, weights):
    return sum(value * weight for value, weight in zip(values, weights, strict=True)) / sum(weights)


class Site:
    def __init__(self, period, name, qse, draw):
        self.name, self.mw = name, {each: F(draw.randint(5, 40), 10) for each in ("TP3", "TP4")}
        period.resource(name, qse, awards={each: float(mw) for each, mw in self.mw.items()}, price=7.77)
        idle, effort = draw.choice([0, 0.1, 0.3]), draw.choice([0.6, 0.9, 1.1, 1.2])
        self.counted = {"TP3": [], "TP4": []}
        for day, clock, count, time_period in (
            (0, "13:00", 12, "TP3"),
            (0, "16:00", 12, "TP4"),
            (1, "13:00", 4, "TP3"),
        ):
            loads = [0 if draw.random() < idle else 5 for _ in range(count)]
            period.set(name, DAYS[day], clock, loads)
            self.counted[time_period] += loads
        self.owed = [f * self.mw["TP3" if index < 8 else "TP4"] for index, f in enumerate(FRACTIONS)]
        self.actual = [places(5 - owed * F(effort + draw.uniform(-0.15, 0.15)), 3) for owed in self.owed]
        period.event(name, "E", DAYS[1], "14:02", timedelta(minutes=158))
        period.set(name, DAYS[1], "14:00", [D(mw.numerator) / mw.denominator for mw in self.actual])
        weights = [self.mw[each] * len(loads) for each, loads in self.counted.items()]
        shares = [places(F(loads.count(5), len(loads)), 6) for loads in self.counted.values()]
        self.weight, self.availability = sum(weights), places(weighted(shares, weights), 6)

    def ipfs(self, scale):
        return [clipped((5 * scale - actual) / owed) for actual, owed in zip(self.actual, self.owed, strict=True)]

    def factor(self, scale):
        return places(weighted(self.ipfs(scale), FRACTIONS), 6)

    def reduced_scale(self):
        factor = self.factor(1)
        target = factor ** (2 if factor < STANDARD else 1) * (F(3, 4) if self.ipfs(1)[1] < STANDARD else 1)
        low, high = F(0), F(1)
        for _ in range(30):
            middle = (low + high) / 2
            low, high = (middle, high) if self.factor(middle) <= places(target, 6) else (low, middle)
        return low


def performance(sites, scales):
    owed = [sum(site.owed[index] for site in sites) for index in range(10)]
    shed = [sum(5 * k - site.actual[index] for site, k in zip(sites, scales, strict=True)) for index in range(10)]
    ipfs = [clipped(each / total) for each, total in zip(shed, owed, strict=True)]
    return places(weighted(ipfs, owed), 3), places(ipfs[1], 3)


def final_factors(sites):
    weights, own = [site.weight for site in sites], [site.availability for site in sites]
    if places(weighted(own, weights), 3) < STANDARD:
        own = [places(each**2, 6) if each < F(85, 100) else each for each in own]
    scales = [1] * len(sites)
    if min(performance(sites, scales)) < STANDARD:
        scales = [site.reduced_scale() for site in sites]
    return places(weighted(own, weights), 3), performance(sites, scales)[0]


@pytest.fixture(scope="module")
def market(tmp_path_factory):
    period, draw = Period("P", "ers", *DAYS), random.Random(5)
    portfolios = {f"Q{q}": [Site(period, f"R{q}_{r}", f"Q{q}", draw) for r in range(1 + q % 4)] for q in range(24)}
    period.market_load(Q0=1.234, Q1=77, RETAIL=500.5)
    return portfolios, settled(tmp_path_factory.mktemp("random"), period)


def test_every_payment_is_as_worked_apart(market):
    portfolios, results = market
    for qse, sites in portfolios.items():
        availability, performed = final_factors(sites)
        expected = {
            (site.name, each): -places(F(777, 100) * mw * 6 * (availability + 3 * performed) / 4, 2)
            for site in sites
            for each, mw in site.mw.items()
        }
        found = results("charges", "resource time_period amount", qse=qse, charge="CAPACITY")
        assert {(resource, each): F(amount) for resource, each, amount in found} == expected
    assert 0 < len(set(results("ers_reductions", "qse"))) < len(portfolios)


def test_the_market_nets_to_nothing(market):
    _, results = market
    assert len(results("charges", "amount", charge="CAPACITY_UPLIFT")) == 6
    assert sum(results("statements", "total")) == 0
