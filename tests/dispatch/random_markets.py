"""Seeded random markets, and the conditions of optimality worked out from their JSON alone."""

import random

import numpy as np
from pytest import approx

OFFER_CAP, SHORTAGE_PRICE, SURPLUS_PRICE, MAX_SHADOW_PRICE = 5000, 10000.01, -250, 5251
MW, DOLLARS = 1e-4, 1e-4


def random_market(seed):
    """Odd seeds draw from a few round numbers, which gives ties, steps and degenerate corners."""
    draw = random.Random(seed)
    coarse = seed % 2

    def number(low, high, step):
        return float(draw.randrange(low, high + 1, step)) if coarse else round(draw.uniform(low, high), 2)

    def curve(low, high, falling):
        size = draw.randint(2, 5)
        levels = sorted([low, high, *(min(high, low + number(0, 200, 50)) for _ in range(size - 2))])
        top = draw.choice([40, 40, 200, 5000])
        prices = sorted((number(0, top, top // 4) for _ in range(size)), reverse=falling)
        flat = draw.random() < (0.6 if coarse else 0.2)
        return [[mw, prices[0] if flat else price] for mw, price in zip(levels, prices, strict=True)]

    def resource(name):
        ramps = {key: draw.choice([9999, number(0, 20, 10)]) for key in ("ramp_up", "ramp_down")}
        return {"resource": name, "settlement_point": draw.choice(points), **ramps}

    points = [f"P{index}" for index in range(draw.randint(1, 12))]
    generators, loads = [], []
    for index in range(draw.randint(1, 25)):
        lsl, room = number(0, 100, 50), number(0, 300, 50)
        levels = {"lsl_mw": lsl, "hsl_mw": lsl + room, "output_mw": lsl + min(room, number(0, 300, 50))}
        generators.append(resource(f"G{index}") | levels | {"offer": curve(lsl, lsl + room, falling=False)})
        if draw.random() < 0.3:
            generators[-1] |= {"mitigated_cap": number(10, 130, 30), "mitigated_floor": number(-20, 10, 10)}
    for index in range(draw.randint(0, 6)):
        lpc, room = number(0, 50, 50), number(50, 150, 50)
        levels = {"lpc_mw": lpc, "mpc_mw": lpc + room, "npf_mw": lpc + min(room, number(0, 150, 50))}
        bid = {"bid": curve(0, number(50, 200, 50), falling=True), "extension": draw.choice(["cap", "first-price"])}
        loads.append(resource(f"L{index}") | levels | bid)
    constraints = [
        {
            "constraint": f"C{index}",
            "limit_mw": 500,
            "flow_mw": number(400, 600, 50),
            "competitive": draw.random() < 0.6,
            "shift_factors": {point: number(-100, 100, 50) / 100 for point in points if draw.random() < 0.7},
        }
        for index in range(draw.randint(0, 6))
    ]
    demand = sum(each["output_mw"] for each in generators) + draw.choice([1, 1, 1, 8]) * number(-200, 200, 50)
    market = {"generators": generators, "loads": loads, "constraints": constraints}
    return {"offer_cap": OFFER_CAP, "demand_mw": demand, **market}


def assert_optimal(market, result):
    """These conditions are sufficient as well as necessary, since the program is convex."""
    moved = {}
    for each in market["generators"]:
        low = max(each["output_mw"] - 5 * each["ramp_down"], each["lsl_mw"])
        high = min(each["output_mw"] + 5 * each["ramp_up"], each["hsl_mw"])
        mw, point = result.base_points[each["resource"]], each["settlement_point"]
        floor = min(result.reference_lmps[point], each.get("mitigated_floor", -np.inf))
        cap = max(result.reference_lmps[point], each.get("mitigated_cap", np.inf))
        below, above = (np.clip(_price(each["offer"], mw + step), floor, cap) for step in (-MW, MW))
        _assert_best_response(mw, low, high, below - result.lmps[point], above - result.lmps[point])
        moved[point] = moved.get(point, 0) + mw - each["output_mw"]
    for each in market["loads"]:
        low = max(each["npf_mw"] - 5 * each["ramp_up"], each["lpc_mw"])
        high = min(each["npf_mw"] + 5 * each["ramp_down"], each["mpc_mw"])
        mw, point = result.base_points[each["resource"]], each["settlement_point"]
        below, above = (_bid_price(each, mw + step) for step in (-MW, MW))
        _assert_best_response(mw, low, high, result.lmps[point] - below, result.lmps[point] - above)
        moved[point] = moved.get(point, 0) + each["npf_mw"] - mw

    missing = market["demand_mw"] - sum(each["output_mw"] for each in market["generators"]) - sum(moved.values())
    assert missing == approx(result.shortage_mw - result.surplus_mw, abs=MW)
    assert SURPLUS_PRICE - DOLLARS <= result.system_lambda <= SHORTAGE_PRICE + DOLLARS
    if abs(missing) > MW:
        assert result.system_lambda == approx(SHORTAGE_PRICE if missing > 0 else SURPLUS_PRICE, abs=DOLLARS)

    lmps = dict.fromkeys(result.lmps, result.system_lambda)
    for each in market["constraints"]:
        shadow_price = result.shadow_prices[each["constraint"]]
        overload = each["flow_mw"] - each["limit_mw"]
        for point, factor in each["shift_factors"].items():
            overload += factor * moved.get(point, 0)
            lmps[point] -= factor * shadow_price
        assert 0 <= shadow_price <= MAX_SHADOW_PRICE
        assert result.overloads_mw[each["constraint"]] == approx(max(overload, 0), abs=MW)
        if abs(overload) > MW:
            assert shadow_price == approx(MAX_SHADOW_PRICE if overload > 0 else 0, abs=DOLLARS)
    assert result.lmps == approx(lmps, abs=DOLLARS)


def _assert_best_response(mw, low, high, gain_from_less, loss_from_more):
    assert low - MW <= mw <= high + MW
    assert mw <= low + MW or gain_from_less <= DOLLARS
    assert mw >= high - MW or loss_from_more >= -DOLLARS


def _price(curve, mw):
    return np.interp(mw, *zip(*curve, strict=True))


def _bid_price(load, mw):
    unshifted = mw - max(load["mpc_mw"] - load["bid"][-1][0], 0)
    return OFFER_CAP if unshifted < 0 and load["extension"] == "cap" else _price(load["bid"], unshifted)
