"""One load's MW and base load in each time period, and how it would answer each replay's deployment."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from math import ceil, floor

import numpy as np

from settle.baselines.prescreen import bid_limit
from settle.baselines.timeline import SLOTS, Floats, Indexes
from settle.customers.offers.loads import Load, Request
from settle.programs.capacity.replay.draws import REPLAYS, first_drawn
from settle.programs.capacity.replay.history import History
from settle.programs.capacity.replay.scoring import Block, Response, Sample
from settle.programs.capacity.replay.term import Term

Moments = tuple[Indexes, Indexes]


@dataclass(frozen=True, eq=False)
class Size:
    time_period: str
    kw: int
    base_load_kw: int
    limited_by: str
    sample: Sample
    # What it could have shed, by day and slot, and the most that each past event allows.
    shed_mw: Floats
    ceilings_mw: Floats

    def block(self, scale: float = 1) -> Block:
        mw, hours = scale * self.kw / 1000, self.sample.term.hours[self.time_period]
        return Block(self.time_period, mw * hours, self.sample.availability(mw, self.base_load_kw / 1000))


def sized(term: Term, request: Request, load: Load, history: History, time_periods: Sequence[str]) -> list[Size]:
    """A time period in which history has no reading is left out."""
    event_mw, shares = load.proven(history)
    sizes = []
    for name in time_periods:
        sample = Sample(term, history, name, load.alternate)
        if np.isnan(sample.load_mw).all():
            continue
        base_mw, declared_mw = _declared(request, load, name)
        shed_mw = np.minimum(history.shed_mw, np.clip(history.load_mw - base_mw, 0, declared_mw))
        most_kw, base_kw = _can_shed(term, sample, shed_mw[sample.within], base_mw)
        limited_by = "commitment" if most_kw + 1 > declared_mw * 1000 else "load"
        ceilings_mw = np.where(shares < 1, np.maximum(event_mw, shares * most_kw / 1000), np.inf)
        if (ceilings_mw < most_kw / 1000).any():
            proven_mw = np.minimum(shed_mw[sample.within], np.minimum(ceilings_mw, most_kw / 1000).mean())
            (most_kw, base_kw), limited_by = _can_shed(term, sample, proven_mw, base_mw), "events"
        kw = _supported(term, request, sample, most_kw, base_kw)
        limited_by = limited_by if kw == most_kw else "availability"
        sizes.append(Size(name, kw, base_kw, limited_by, sample, shed_mw, ceilings_mw))
    return sizes


def _declared(request: Request, load: Load, time_period: str) -> tuple[float, float]:
    """The load that is said to stay on, and the most that is said to come off, in MW."""
    declared_mw = sum(site.most_mw * site.weight for site in load.sites)
    base_mw = sum(site.base_load_mw * site.weight for site in load.sites)
    if request.base_load_mw is not None:
        base_mw = max(base_mw, float(request.base_load_mw))
    elif not load.has_terms:
        base_mw = load.base_loads_mw.get(time_period, max(load.base_loads_mw.values(), default=0))
    return base_mw, declared_mw if request.can_shed_mw is None else min(declared_mw, float(request.can_shed_mw))


def _can_shed(term: Term, sample: Sample, shed_mw: Floats, base_mw: float) -> tuple[int, int]:
    """The kW that it can shed, and its base load. On the alternate baseline that is a level it must get down to."""
    target = term.settings.rulebook.number("prescreen_availability", term.days.first)
    if sample.alternate:
        base_mw = max(base_mw, float(np.nanquantile(sample.load_mw - shed_mw, float(target), method="higher")))
    base_kw = ceil(round(base_mw * 1000, 6))
    # ERS's limit is the plain mean. EILS's adds what its rounding up allows, which no site can shed.
    limits = (
        bid_limit(mw, less, sample.alternate, "ers", target) or Decimal(0)
        for mw, less in ((shed_mw, 0), (sample.load_mw, base_kw / 1000))
    )
    return int(min(limits) * 1000), base_kw


def _supported(term: Term, request: Request, sample: Sample, most_kw: int, base_kw: int) -> int:
    """The most, up to `most_kw`, that still passes in enough replays with the margin put back."""
    risk = term.number("offer_risk") if request.risk is None else float(request.risk)
    kept, allowed = 1 - term.number("offer_margin"), floor(round(risk * REPLAYS, 6))

    def too_risky(kw: int) -> bool:
        return int((sample.availability(kw / 1000 / kept, base_kw / 1000) < term.standard).sum()) > allowed

    if most_kw and not too_risky(most_kw):
        return most_kw
    return bisect_left(range(1, most_kw), True, key=too_risky)


def deployment_moments(term: Term, time_periods: Sequence[str]) -> Moments:
    """For each replay, the kind of day and the slot at which every resource is deployed."""
    slots = term.timeline.slots[np.logical_or.reduce([term.intervals[name] for name in time_periods])]
    drawn = slots[(np.random.default_rng(0).random(REPLAYS) * len(slots)).astype(int)]
    return term.timeline.business[drawn // SLOTS].astype(np.intp), drawn % SLOTS


class Deployment:
    """A load at those moments, on a day of its history, doing as it did in one of its past events."""

    def __init__(self, term: Term, load: Load, history: History, sizes: Sequence[Size], moments: Moments) -> None:
        kinds, slots = moments
        days = np.zeros(REPLAYS, dtype=np.intp)
        for kind in (0, 1):
            if len(own := np.flatnonzero(history.business == kind)):
                days[kinds == kind] = own[first_drawn(tuple(history.ordinals[own].tolist()))][kinds == kind]
        calls = first_drawn(tuple(call.minute for call in load.calls)) if load.calls else None
        self._program, self._alternate = term.program, load.alternate
        self._mw, self._base_mw, self._shed_mw = np.zeros((3, REPLAYS))
        for size in sizes:
            owed = term.slots[size.time_period][kinds, slots]
            shed_mw = np.minimum(size.shed_mw[days, slots], np.inf if calls is None else size.ceilings_mw[calls])
            self._mw[owed], self._base_mw[owed] = size.kw / 1000, size.base_load_kw / 1000
            self._shed_mw[owed] = shed_mw[owed]
        self._left_mw = history.load_mw[days, slots] - self._shed_mw

    def response(self, scale: float) -> Response:
        owed, base, left = scale * self._mw, self._base_mw, self._left_mw
        if not self._alternate:
            met = self._shed_mw
        elif self._program == "ers":
            met = np.maximum(owed + base - left, 0)
        else:
            met = owed * np.divide(base, left, out=np.ones(REPLAYS), where=~(left <= base))
        return Response(owed, np.where(owed > 0, np.nan_to_num(met), 0))
