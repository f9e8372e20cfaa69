"""A market as SCED sees it at one instant, and how it is read from JSON."""

from collections.abc import Collection, Iterable, Mapping
from operator import attrgetter
from typing import Annotated, Literal

from msgspec import Meta, field

from settle.common.errors import nearest
from settle.common.schemas import Document, Place, Schema
from settle.common.wording import some_of
from settle.programs.dispatch.curves import NEGLIGIBLE_MW, Curve, Extension, check_curve
from settle.programs.dispatch.documents import Day, Name, NonNegative, Number, between, check_order, named_entries

Service = Literal["REGUP", "REGDN", "RRS", "ECRS", "NSPIN"]
ShiftFactors = Annotated[
    dict[str, Annotated[float, between(-10, 10)]], Meta(description='each point its factor, as in {"WEST": 0.4}')
]


class _Dispatched(Schema, frozen=True, kw_only=True):
    name: Name = field(name="resource")
    settlement_point: Name
    ramp_up: Annotated[float, between(0, 1e12)]  # MW a minute; for a load, the rate at which it sheds
    ramp_down: Annotated[float, between(0, 1e12)]
    as_responsibility: Mapping[Service, NonNegative] = {}
    deployed_by_sced: bool = False


class Generator(_Dispatched, frozen=True, kw_only=True):
    output_mw: Number
    lsl_mw: Number
    hsl_mw: Number
    offer: Curve
    mitigated_cap: Number | None = None
    mitigated_floor: Number | None = None

    @property
    def injection_mw(self) -> float:
        return self.output_mw


class Load(_Dispatched, frozen=True, kw_only=True):
    npf_mw: Number
    lpc_mw: NonNegative
    mpc_mw: NonNegative
    bid: Curve = ()
    extension: Extension | None = None
    bid_floor: Number | None = None
    block: bool = False
    block_taken: bool = False

    @property
    def injection_mw(self) -> float:
        return -self.npf_mw

    @property
    def carries_reserves(self) -> bool:
        return any(self.as_responsibility.values())

    @property
    def is_dispatched(self) -> bool:
        return bool(self.bid) or self.carries_reserves


Resource = Generator | Load


class Line(Schema, frozen=True, kw_only=True):
    name: Name = field(name="constraint")
    limit_mw: Number
    flow_mw: Number
    shift_factors: ShiftFactors


class Constraint(Line, frozen=True, kw_only=True):
    competitive: bool
    max_shadow_price: NonNegative | None = None


class System(Schema, frozen=True, kw_only=True):
    """All of a market but its demand."""

    generators: tuple[Generator, ...] = ()
    loads: tuple[Load, ...] = ()
    constraints: tuple[Constraint, ...] = ()
    settlement_points: tuple[Name, ...] = ()
    day: Day | None = None
    offer_cap: NonNegative | None = None
    shortage_price: NonNegative | None = None

    @property
    def resources(self) -> tuple[Resource, ...]:
        return (*self.generators, *self.loads)


class Market(System, frozen=True, kw_only=True):
    demand_mw: Number


def parse_market(document: Document) -> Market:
    given, top = document.read(Market)
    market = checked_market(given, given.demand_mw, top)
    document.raise_problems()
    return market


def checked_market(given: System, demand_mw: float, top: Place) -> Market:
    """Resources, constraints and points are put in order of name, so that the order of a file changes nothing."""
    for key in ("generators", "loads"):
        for resource, place in named_entries(top / key, getattr(given, key)):
            check_resource(resource, place)
            check_point(resource.settlement_point, given.settlement_points, place)
    if not given.resources:
        (top / "generators").refuse("and loads are both empty", "Give at least one resource")
    for name in sorted({each.name for each in given.generators} & {each.name for each in given.loads} - {""}):
        (top / "loads").refuse(f"and generators both name {name}", "Rename one of the two")
    points = {each.settlement_point for each in given.resources}
    check_constraints(given.constraints, given.settlement_points, points, top)
    points.update(given.settlement_points, *(each.shift_factors for each in given.constraints))
    return Market(
        demand_mw=demand_mw,
        generators=tuple(sorted(given.generators, key=attrgetter("name"))),
        loads=tuple(sorted(given.loads, key=attrgetter("name"))),
        constraints=tuple(sorted(given.constraints, key=attrgetter("name"))),
        settlement_points=tuple(sorted(points)),
        day=given.day,
        offer_cap=given.offer_cap,
        shortage_price=given.shortage_price,
    )


def check_resource(resource: Resource, place: Place) -> None:
    low, high = ("lsl_mw", "hsl_mw") if isinstance(resource, Generator) else ("lpc_mw", "mpc_mw")
    check_order(resource, low, high, place)
    if isinstance(resource, Generator):
        check_curve(resource.offer, True, place / "offer")
    elif resource.bid:
        check_curve(resource.bid, False, place / "bid")
    total_mw, range_mw = sum(resource.as_responsibility.values()), getattr(resource, high) - getattr(resource, low)
    if total_mw > range_mw + NEGLIGIBLE_MW and place.sound:
        cause = f"adds up to {total_mw:g} MW, more than the {range_mw:g} MW between its limits"
        (place / "as_responsibility").refuse(cause, "Lower it, or correct the limits")


def check_point(point: str, declared: Collection[str], place: Place) -> None:
    if declared and point not in declared:
        (place / "settlement_point").refuse(f"is {point!r}, which is unknown", nearest(point, declared))


def check_constraints(constraints: Iterable[Line], declared: Collection[str], occupied: set[str], top: Place) -> None:
    """Without declared points, a misspelt one cannot be told from a bus that has no resource."""
    stray: set[str] = set()
    for constraint, place in named_entries(top / "constraints", constraints):
        if declared:
            (place / "shift_factors").known(constraint.shift_factors, set(declared))
        else:
            for point in constraint.shift_factors.keys() - occupied - stray:
                stray.add(point)
                (place / "shift_factors" / point).read(point, Name)
    if stray:
        top.document.warnings.append(
            f"shift_factors name points that have no resource: {some_of(sorted(stray))}. "
            "Check the spelling, or list every point in settlement_points to have it checked."
        )
