"""Two-step Security-Constrained Economic Dispatch, with loads."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from settle.programs.dispatch.clearing import Cleared, Network, clear
from settle.programs.dispatch.documents import rounded
from settle.programs.dispatch.limits import Limits, dispatch_limits
from settle.programs.dispatch.market import Load, Market, Resource
from settle.programs.dispatch.program import EXACT, Mask, Vector
from settle.programs.dispatch.stack import build_stack
from settle.programs.dispatch.terms import Terms, terms_of
from settle.rulebook import Rulebook, standard_rulebook


@dataclass(frozen=True)
class Dispatch:
    """The result of one run, in MW and $/MWh to six places."""

    system_lambda: float
    lmps: dict[str, float]
    base_points: dict[str, float]
    shadow_prices: dict[str, float]
    reference_lmps: dict[str, float]
    ldl_mw: dict[str, float]
    hdl_mw: dict[str, float]
    flows_mw: dict[str, float]
    overloads_mw: dict[str, float]
    shortage_mw: float
    surplus_mw: float
    blocks_taken: list[str]


def run_sced(market: Market, rulebook: Rulebook | None = None) -> Dispatch:
    """Step 1 observes the competitive constraints and gives reference LMPs. Step 2 observes all, offers mitigated."""
    terms = terms_of(market, rulebook or standard_rulebook())
    limits = [_limits(resource, terms) for resource in market.resources]
    grid = _Grid(market, terms, limits)
    competitive = np.array([constraint.competitive for constraint in market.constraints], dtype=bool)

    cleared = clear(build_stack(market, terms, limits, {}), grid.network(competitive), terms)
    shadow_prices = np.zeros(len(competitive))
    shadow_prices[competitive] = cleared.shadow_prices
    reference_lmps = cleared.system_lambda - shadow_prices @ grid.point_factors

    # If step 1 overloads nothing that it ignored, it solves step 2 as well: no offer is mitigated past its LMP.
    # That argument does not hold for blocks.
    overloads = (grid.spare_mw(cleared)[~competitive] < -EXACT).any()
    if overloads or (any(load.block for load in market.loads) and not competitive.all()):
        references = dict(zip(market.settlement_points, reference_lmps.tolist(), strict=True))
        cleared = clear(build_stack(market, terms, limits, references), grid.network(np.ones_like(competitive)), terms)
        shadow_prices = cleared.shadow_prices

    resources = [resource.name for resource in market.resources]
    constraints = [constraint.name for constraint in market.constraints]
    missing_mw, spare_mw = grid.needed_mw - cleared.supplied_mw.sum(), grid.spare_mw(cleared)
    return Dispatch(
        rounded(cleared.system_lambda),
        _named(market.settlement_points, cleared.system_lambda - shadow_prices @ grid.point_factors),
        _named(resources, grid.start_mw + grid.sign * cleared.supplied_mw),
        _named(constraints, shadow_prices),
        _named(market.settlement_points, reference_lmps),
        _named(resources, grid.ldl_mw),
        _named(resources, grid.hdl_mw),
        _named(constraints, grid.limit_mw - spare_mw),
        _named(constraints, np.maximum(-spare_mw, 0)),
        rounded(max(missing_mw, 0)),
        rounded(max(-missing_mw, 0)),
        sorted(resources[block.owner] for block in cleared.taken),
    )


def _limits(resource: Resource, terms: Terms) -> Limits:
    if isinstance(resource, Load) and not resource.is_dispatched:
        return Limits(resource.npf_mw, resource.npf_mw)  # it has not offered to move
    return dispatch_limits(resource, terms.holds_reserves)


class _Grid:
    """The market as arrays, measured from where the stack starts."""

    def __init__(self, market: Market, terms: Terms, limits: list[Limits]) -> None:
        points, constraints = market.settlement_points, market.constraints
        place = {point: index for index, point in enumerate(points)}
        factors = [[each.shift_factors.get(point, 0.0) for point in points] for each in constraints]
        self.point_factors = np.array(factors).reshape(len(constraints), len(points))
        self.factors = self.point_factors[:, [place[resource.settlement_point] for resource in market.resources]]
        self.sign = np.repeat([1.0, -1.0], [len(market.generators), len(market.loads)])
        self.ldl_mw, self.hdl_mw = np.array(limits).T
        self.start_mw = np.where(self.sign > 0, self.ldl_mw, self.hdl_mw)
        start_injection_mw = self.sign * self.start_mw
        moved_mw = start_injection_mw - [resource.injection_mw for resource in market.resources]
        self.needed_mw = market.demand_mw - sum(load.npf_mw for load in market.loads) - float(start_injection_mw.sum())
        self.limit_mw = np.array([each.limit_mw for each in constraints])
        self.headroom_mw = self.limit_mw - [each.flow_mw for each in constraints] - self.factors @ moved_mw
        self.max_shadow_prices = np.array(
            [terms.max_shadow_price if each.max_shadow_price is None else each.max_shadow_price for each in constraints]
        )

    def network(self, observed: Mask) -> Network:
        return Network(
            self.needed_mw, self.headroom_mw[observed], self.factors[observed], self.max_shadow_prices[observed]
        )

    def spare_mw(self, cleared: Cleared) -> Vector:
        return np.asarray(self.headroom_mw - self.factors @ cleared.supplied_mw)


def _named(names: Iterable[str], values: Vector) -> dict[str, float]:
    return dict(zip(names, (np.round(values, 6) + 0.0).tolist(), strict=True))
