"""The bid stacks. They draw on one budget, so their bids are taken in one order, cheapest first."""

import hashlib
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import ROUND_DOWN, Decimal

from settle.common.wording import number
from settle.programs.capacity.procurement.bids import Bid, Refusal

CENT = Decimal("0.01")
UNLIMITED = Decimal("Infinity")
_KILOWATT = Decimal("0.001")
_NO_PRICE = Decimal("0.000000")


@dataclass
class Stack:
    """One time period, paid as bid. Self-provision is bid at a price of 0."""

    hours: Decimal
    most_dollars: Decimal
    most_mw: Decimal
    mw: Decimal = Decimal(0)
    cost: Decimal = Decimal(0)
    highest_price: Decimal = Decimal(0)

    def cost_with(self, mw: Decimal, price: Decimal) -> Decimal:
        return self.cost + mw * price * self.hours

    def affordable_mw(self, price: Decimal, dollars: Decimal) -> Decimal:
        """What can be added at this price before the stack costs `dollars`."""
        rate = price * self.hours
        return (dollars - self.cost_with(Decimal(0), price)) / rate if rate else UNLIMITED

    def take(self, mw: Decimal, price: Decimal) -> None:
        self.cost, self.mw, self.highest_price = self.cost_with(mw, price), self.mw + mw, price

    def price_paid(self, price: Decimal) -> Decimal:
        return price

    def service(self, bid: Bid) -> str | None:
        return None


class ClearingPriceStack(Stack):
    """The highest price taken is paid to all, self-provision included (Nodal Protocols 22, Attachment Q)."""

    def cost_with(self, mw: Decimal, price: Decimal) -> Decimal:
        return (self.mw + mw) * price * self.hours

    def price_paid(self, price: Decimal) -> Decimal:
        return self.highest_price

    def service(self, bid: Bid) -> str | None:
        return bid.ers_service


@dataclass(frozen=True)
class LoadedAward:
    """An award of the period on offer that the workspace holds already. A new bid for it takes its place."""

    resource: str
    time_period: str
    mw: Decimal
    price: Decimal
    service: str | None
    bid_again: bool


@dataclass(frozen=True)
class Funds:
    stacks: Mapping[str, Stack]
    # The sets of time periods that hold some interval together.
    simultaneous: Sequence[set[str]]
    loaded: Sequence[LoadedAward]
    most_mw: Decimal
    budget: Decimal
    year_left: Decimal
    minimum_mw: Mapping[Bid, Decimal]


@dataclass(frozen=True)
class Award:
    bid: Bid
    mw: Decimal
    price: Decimal
    service: str | None


def clear(bids: Sequence[Bid], funds: Funds, seed: int) -> tuple[list[Award], dict[Bid, Refusal]]:
    """Fill the stacks. A bid that does not fit is prorated if it allows that, else passed over for the next."""
    auction, refused = _Auction(funds), {}
    for bid in sorted(bids, key=lambda bid: (not bid.self_provided, _price(bid), _lot(bid, seed))):
        if refusal := auction.clash(bid) or auction.take(bid):
            refused[bid] = refusal
    awards = [
        Award(
            bid, mw, funds.stacks[bid.time_period].price_paid(_price(bid)), funds.stacks[bid.time_period].service(bid)
        )
        for bid, mw in auction.won.items()
    ]
    return sorted(awards, key=lambda award: (award.bid.time_period, award.bid.resource)), refused


def loose_ends(awards: Sequence[Award], loaded: Sequence[LoadedAward]) -> Iterator[str]:
    """What would be wrong with the period if these awards were loaded beside those that it has."""
    won = {(award.bid.resource, award.bid.time_period) for award in awards}
    for old in loaded:
        if old.bid_again and (old.resource, old.time_period) not in won:
            yield (
                f"{old.resource} lost {old.time_period}, but its earlier award of {number(old.mw)} MW is still loaded "
                "and would be paid. Take it back with `settle withdraw awards`."
            )
    clearing_prices = {award.bid.time_period: award.price for award in awards if award.service}
    for name, price in clearing_prices.items():
        if others := {old.price for old in loaded if old.time_period == name and not old.bid_again} - {price}:
            yield (
                f"{name} cleared at ${price:,.2f}, but has loaded awards at ${max(others):,.2f}. "
                "ERS pays one price: clear all of its bids together."
            )


class _Auction:
    def __init__(self, funds: Funds) -> None:
        self.funds = funds
        self.won: dict[Bid, Decimal] = {}
        self._services: dict[str, str | None] = {}
        self._time_periods: dict[str, set[str]] = defaultdict(set)
        self._mw: dict[str, Decimal] = defaultdict(Decimal)
        for award in funds.loaded:
            if not award.bid_again:
                self._hold(award.resource, award.time_period, award.mw, award.service)

    def clash(self, bid: Bid) -> Refusal | None:
        service = self.funds.stacks[bid.time_period].service(bid)
        if self._services.get(bid.resource, service) != service:
            return Refusal("other_service", f"The resource already has an award in {self._services[bid.resource]}.")
        if held := self._time_periods[bid.resource] & set().union({bid.time_period}, *self._sharing_hours(bid)):
            return Refusal("overlapping_award", f"The resource already has an award for these hours, in {min(held)}.")
        return None

    def take(self, bid: Bid) -> Refusal | None:
        room, reason, limit = min(self._rooms(bid))
        mw = bid.offer_mw if bid.offer_mw <= room else max(room, Decimal(0)).quantize(_KILOWATT, ROUND_DOWN)
        least = bid.offer_mw if bid.prorate_to_mw is None else min(bid.prorate_to_mw, bid.offer_mw)
        if mw < max(least, self.funds.minimum_mw[bid]) or not mw:
            return Refusal(reason, f"{limit} leaves room for {number(mw)} MW of it.")
        stack = self.funds.stacks[bid.time_period]
        stack.take(mw, _price(bid))
        self.won[bid] = mw
        self._hold(bid.resource, bid.time_period, mw, stack.service(bid))
        return None

    def _rooms(self, bid: Bid) -> Iterator[tuple[Decimal, str, str]]:
        """The MW that each limit would still admit."""
        funds, name, price = self.funds, bid.time_period, _price(bid)
        stack = funds.stacks[name]
        yield stack.most_mw - self._mw[name], "mw_limit", f"The limit of {number(stack.most_mw)} MW in {name}"
        for together in self._sharing_hours(bid):
            held = sum(self._mw[each] for each in together)
            yield funds.most_mw - held, "mw_limit", f"The limit of {number(funds.most_mw)} MW"
        limit = stack.most_dollars
        yield stack.affordable_mw(price, limit), "over_budget", f"At its price, the ${limit:,.2f} for {name}"
        left = funds.budget - sum(other.cost for other in funds.stacks.values() if other is not stack)
        yield stack.affordable_mw(price, left), "over_budget", f"At its price, the budget of ${funds.budget:,.2f}"

    def _sharing_hours(self, bid: Bid) -> list[set[str]]:
        return [together for together in self.funds.simultaneous if bid.time_period in together]

    def _hold(self, resource: str, time_period: str, mw: Decimal, service: str | None) -> None:
        self._services[resource] = service
        self._time_periods[resource].add(time_period)
        self._mw[time_period] += mw


def _price(bid: Bid) -> Decimal:
    return _NO_PRICE if bid.self_provided or bid.offer_price is None else bid.offer_price


def _lot(bid: Bid, seed: int) -> bytes:
    """Equal prices are taken in a random order, which the seed fixes whatever the order of the file."""
    return hashlib.sha256(repr((seed, bid.resource, bid.time_period, bid.service)).encode()).digest()
