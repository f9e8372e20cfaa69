"""Which bids may enter the stack."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from settle.common.wording import number
from settle.programs.capacity.procurement.bids import SITE_BASELINES, Bid, Refusal
from settle.programs.capacity.procurement.funds import Offering
from settle.store.session import Session
from settle.tables.common import RESOURCE


@dataclass(frozen=True)
class Bidder:
    """What the workspace knows of a resource. The text fields name what is at fault, if anything."""

    resource: str
    registered: bool
    load_resource: bool
    baselines: list[str]
    sites: int
    first_sites: int
    sampled: bool
    unmetered: str | None
    generator: bool
    in_load_resources: str | None
    under_other_qse: str | None
    enrolled_twice: str | None


def screen(
    session: Session, offering: Offering, bids: Sequence[Bid], assigned: Sequence[tuple[str, str]]
) -> dict[Bid, Refusal]:
    """The first reason against each ineligible bid; its detail gives them all."""
    session.put("site_baselines", SITE_BASELINES.columns, assigned)
    session.put("bidding", (RESOURCE,), {(bid.resource,) for bid in bids})
    session.apply("programs/capacity/steps/bidders")
    bidders = {row["resource"]: Bidder(**row) for row in session.frame("from bidders").iter_rows(named=True)}
    largest: dict[str, Decimal] = defaultdict(Decimal)
    for bid in bids:
        largest[bid.resource] = max(largest[bid.resource], bid.offer_mw)
    growth_mw = offering.parameter(session, "ers_weather_growth_mw")
    suspended = {}
    if offering.program == "ers":
        session.apply("programs/ers/steps/suspended_bidders")
        suspended = {resource: terms for resource, *terms in session.rows("from suspended_bidders")}
    refused = {}
    for bid in bids:
        bidder = bidders[bid.resource]
        faults = [*_of_offer(session, offering, bid, bidder), *_of_load(offering, bid, bidder)]
        if bid.resource in suspended:
            faults += _of_suspension(bid, *suspended[bid.resource])
        if offering.program == "ers" and bid.weather_sensitive:
            faults += _of_weather_sensitive(bid, bidder, largest[bid.resource], growth_mw)
        if faults:
            refused[bid] = Refusal(faults[0].reason, " ".join(fault.detail for fault in faults))
    return refused


def _of_offer(session: Session, offering: Offering, bid: Bid, bidder: Bidder) -> Iterator[Refusal]:
    if bid.time_period not in offering.time_periods:
        yield Refusal("unknown_time_period", f"The time periods are {', '.join(offering.time_periods)}.")
    if bid.offer_mw < (least := offering.minimum_mw(session, bid)) or not bid.offer_mw:
        yield Refusal("too_small", f"It offers {number(bid.offer_mw)} MW, and the minimum is {number(least)}.")
    if bidder.generator:
        if offering.program != "ers" or bid.weather_sensitive:
            yield Refusal("generator", "A generator can offer only ERS-10 or ERS-30.")
        if bid.injection_mw is None or bid.self_serve_mw is None:
            yield Refusal(
                "no_generator_capacity", "It must declare injection_mw and self_serve_mw; 0 is a declaration."
            )
    elif bid.base_load_mw is None:
        yield Refusal("no_base_load", "It declares no base_load_mw; 0 is a declaration.")
    if bid.self_provided:
        return
    if bid.offer_price is None:
        yield Refusal("no_price", "It has no offer_price, and is not self_provided.")
    elif offering.program == "ers" and bid.offer_price > (cap := offering.parameter(session, "ers_offer_cap")):
        yield Refusal("over_offer_cap", f"Its price is above the cap of ${number(cap)}.")


def _of_load(offering: Offering, bid: Bid, bidder: Bidder) -> Iterator[Refusal]:
    if not bidder.registered:
        yield Refusal("unknown_resource", "It is not in resources, under one QSE, for every day of the period.")
        return
    if bidder.load_resource:
        yield Refusal("ancillary_service", "It is a Load Resource. Register the load to be bid on its own.")
    if offering.program == "ers" and bidder.under_other_qse:
        yield Refusal("other_qse", f"A resource of another QSE also holds {bidder.under_other_qse}.")
    if offering.program == "eils" and bidder.in_load_resources:
        yield Refusal("ancillary_service", f"A Load Resource also holds {bidder.in_load_resources}.")
    # Load beyond what carries the Ancillary Service may be bid, so that load must lie within the base load.
    if bid.ancillary_mw and bid.ancillary_mw > (bid.base_load_mw or 0):
        detail = f"{number(bid.ancillary_mw)} MW carry an Ancillary Service, which is more than its base load."
        yield Refusal("ancillary_service", detail)
    if bidder.enrolled_twice:
        yield Refusal("enrolled_twice", f"Another resource also holds {bidder.enrolled_twice}.")
    if not bidder.sites:
        yield Refusal("no_interval_meter", "No premise is enrolled in it during the period.")
    if bidder.unmetered:
        yield Refusal("no_interval_meter", f"There is no reading in or since the year before for {bidder.unmetered}.")
    if bidder.sampled and not bid.sample_approved:
        yield Refusal("no_approved_sample", "Its premises are a weighted sample, and sample_approved is not true.")
    if len(bidder.baselines) > 1:
        yield Refusal("mixed_baselines", f"It mixes the baselines {', '.join(bidder.baselines)}.")


def _of_suspension(
    bid: Bid, suspended_on: date | None, reinstated_mw: Decimal | None, thirty_minutes_only: bool | None
) -> Iterator[Refusal]:
    """Nodal Protocols 8.1.3.3.1(9), and ERS Technical Requirements, 15."""
    if suspended_on:
        yield Refusal("suspended", f"It, or one of its sites, is suspended from {suspended_on} and not reinstated.")
    elif reinstated_mw is not None and bid.offer_mw > reinstated_mw:
        yield Refusal("over_reinstatement", f"It was reinstated for {number(reinstated_mw)} MW.")
    elif thirty_minutes_only and bid.ers_service.endswith("10"):
        yield Refusal("over_reinstatement", "It was reinstated for ERS-30 alone.")


def _of_weather_sensitive(bid: Bid, bidder: Bidder, largest_mw: Decimal, growth_mw: Decimal) -> Iterator[Refusal]:
    """Nodal Protocols 3.14.3.1(5), (13) and (14)."""
    if "alternate" in bidder.baselines:
        yield Refusal("no_default_baseline", "A weather-sensitive load cannot use the alternate baseline.")
    if bid.projected_sites is None:
        yield Refusal("no_projected_sites", "A weather-sensitive offer must give projected_sites.")
        return
    added = bid.projected_sites - bidder.first_sites
    if added > bidder.first_sites and added * largest_mw > growth_mw * bid.projected_sites:
        yield Refusal("site_growth", f"It may not grow from {bidder.first_sites} sites to {bid.projected_sites}.")
