"""Sizing a term's offers from history. Nothing is stored, and every figure but the offer itself is an estimate."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from itertools import combinations

from settle.common.clock import PROGRAM_TIME_PERIODS
from settle.common.errors import Problem, Refused, refuse_unknown
from settle.common.sqltext import sql_file
from settle.common.wording import number, some_of
from settle.customers.offers import notes, terms
from settle.customers.offers.loads import Load, Request, chosen_loads
from settle.customers.offers.sizing import Deployment, Size, deployment_moments, sized
from settle.programs.capacity.calendars import time_periods_of
from settle.programs.capacity.replay.history import History, histories
from settle.programs.capacity.replay.scoring import Portfolio
from settle.programs.capacity.replay.term import Term
from settle.store.session import Session
from settle.store.snapshot import Days

__all__ = ["Offer", "Offers", "Point", "Request", "size_offers"]

# Of the offers, for the curve.
SCALES = tuple(Decimal(tenths).scaleb(-1) for tenths in range(5, 16))
_SMALL = "Under the smallest bid, so it is in no total."
Key = tuple[str | None, str | None]


@dataclass(frozen=True)
class Offer:
    """A bid as `settle procure` reads one, and what is behind it."""

    contract_period: str
    resource: str
    time_period: str
    offer_mw: Decimal
    offer_price: Decimal | None
    base_load_mw: Decimal
    service: str | None
    qse: str | None
    limited_by: str
    expected_availability: Decimal | None
    chance_of_missing: Decimal | None
    expected_revenue: Decimal | None
    history: str
    history_days: int
    past_events: int
    note: tuple[str, ...]


@dataclass(frozen=True)
class Point:
    """A portfolio with every offer times `scale`. Its MW are the mean over the hours on offer."""

    contract_period: str
    qse: str | None
    service: str | None
    scale: Decimal
    mw: Decimal
    full_revenue: Decimal | None
    expected_revenue: Decimal | None
    chance_of_missing: Decimal


@dataclass
class Offers:
    term: Term
    # The days that were searched, and the first and last of those that were replayed.
    past: Days
    replayed: Days | None = None
    rows: list[Offer] = field(default_factory=list)
    curve: list[Point] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)

    def remarks_on_rows(self) -> list[str]:
        """The rows' notes, each sentence once, after the resources that it is about."""
        about: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        for row in self.rows:
            for sentence in row.note:
                about[sentence][row.resource].append(row.time_period)
        lines = []
        for sentence, resources in about.items():
            names = [f"{name} in {' '.join(its)}" if sentence == _SMALL else name for name, its in resources.items()]
            lines.append(f"{some_of(names)}: {sentence}")
        return lines


def size_offers(session: Session, request: Request) -> Offers:
    newest = terms.newest_day(session, request.history)
    term, is_loaded = terms.chosen_term(session, request.term, request.program, newest)
    result = Offers(term, terms.history_days(term, request.history, newest))
    time_periods = _time_periods(term, request)
    prices = _prices(session, term, request, time_periods, result.remarks)
    loads, obstacles = chosen_loads(session, term, result.past, request)
    result.remarks += obstacles
    portfolios: dict[Key, dict[Decimal, Portfolio]] = defaultdict(
        lambda: {scale: Portfolio(term, term.number("offer_deployment_chance")) for scale in SCALES}
    )
    by_name, moments = {load.resource: load for load in loads}, deployment_moments(term, time_periods)
    for name, history in histories(session, term, result.past, {load.resource: load.sites for load in loads}):
        load = by_name[name]
        sizes = sized(term, request, load, history, time_periods) if history.own_days else []
        if sizes:
            found = Days(*(date.fromordinal(int(history.ordinals[end])) for end in (0, -1)))
            result.replayed = Days.spanning([found, result.replayed or found])
        result.remarks += _unsized(term, name, sizes, time_periods)
        result.rows += _rows(term, request, load, history, sizes, prices)
        if large := [size for size in sizes if _is_large_enough(term, _mw(size.kw))]:
            deployment = Deployment(term, load, history, large, moments)
            for scale, portfolio in portfolios[load.qse, load.service].items():
                portfolio.add(name, [size.block(float(scale)) for size in large], deployment.response(float(scale)))
    _add_revenue(result, portfolios, sum(term.hours[name] for name in time_periods))
    if not is_loaded and not request.prospect:
        row = f"{term.contract_period},{term.program},{term.days.first},{term.days.last}"
        result.remarks.append(f"Before `settle procure`, load the term into contract_periods: {row}")
    return result


def _time_periods(term: Term, request: Request) -> list[str]:
    known = time_periods_of(term.program, term.settings.calendar)
    refuse_unknown("time period", [*request.time_periods, *request.prices], known)
    chosen = [name for name in known if name in (request.time_periods or PROGRAM_TIME_PERIODS[term.program])]
    for one, other in combinations(chosen, 2):
        if (term.intervals[one] & term.intervals[other]).any():
            raise Refused(Problem(f"The time periods {one} and {other} overlap", "Choose with --time-period"))
    if not (with_hours := [name for name in chosen if term.hours[name]]):
        raise Refused(Problem(f"{term.contract_period} has no hours in {', '.join(chosen)}", "Choose another"))
    return with_hours


def _prices(
    session: Session, term: Term, request: Request, time_periods: Sequence[str], remarks: list[str]
) -> dict[str, Decimal | None]:
    prices = {name: request.prices.get(name, request.prices.get(None)) for name in time_periods}
    borrowed = set()
    values = {"program": term.program, "first": term.days.first}
    for name, price, period in session.rows(sql_file("customers/steps/offers/prices"), values):
        if name in prices and prices[name] is None:
            prices[name] = Decimal(number(price, 2).replace(",", ""))
            borrowed.add(period)
    if borrowed:
        remarks.append(f"Prices are those awarded in {', '.join(sorted(borrowed))}. Give your own with --price.")
    if unpriced := [name for name, price in prices.items() if price is None]:
        remarks.append(f"There is no price for {', '.join(unpriced)}, so no revenue and no valid bid. Give --price.")
    return prices


def _unsized(term: Term, resource: str, sizes: Sequence[Size], time_periods: Sequence[str]) -> Iterator[str]:
    if not sizes:
        days = int(term.number("replay_least_days"))
        yield f"No offer for {resource}: none of its sites has {days} whole days of readings without an event."
    elif unread := [name for name in time_periods if name not in {size.time_period for size in sizes}]:
        yield f"No offer for {resource} in {', '.join(unread)}: no interval there has all of its sites' readings."


def _rows(
    term: Term, request: Request, load: Load, history: History, sizes: Sequence[Size], prices: dict[str, Decimal | None]
) -> Iterator[Offer]:
    cautions = list(notes.cautions(request, load, history)) if sizes else []
    for size in sizes:
        mw, availability = _mw(size.kw), size.block().availability if size.kw else None
        small = [] if _is_large_enough(term, mw) else [_SMALL]
        yield Offer(
            *(term.contract_period, load.resource, size.time_period, mw, prices[size.time_period]),
            *(_mw(size.base_load_kw), load.service, load.qse, size.limited_by),
            expected_availability=None if availability is None else _thousandths(availability.clip(max=1).mean()),
            chance_of_missing=None if availability is None else _thousandths((availability < term.standard).mean()),
            expected_revenue=None,
            history=notes.basis(history),
            history_days=len(history.ordinals),
            past_events=len(load.calls),
            note=(*small, *cautions),
        )


def _add_revenue(result: Offers, portfolios: dict[Key, dict[Decimal, Portfolio]], hours: float) -> None:
    """Once every resource is in its portfolio, since under ERS each is paid on the whole."""
    term, places = result.term, defaultdict(list)
    for place, row in enumerate(result.rows):
        if _is_large_enough(term, row.offer_mw):
            places[row.qse, row.service].append(place)
    for key in sorted(portfolios, key=str):
        priced = {at: result.rows[at] for at in places[key] if result.rows[at].offer_price is not None}
        whole = len(priced) == len(places[key])
        for scale, portfolio in portfolios[key].items():
            shares = portfolio.paid_shares([(row.resource, row.time_period) for row in priced.values()])
            full = [scale * _full_revenue(term, row) for row in priced.values()]
            expected = [round(each * _thousandths(share), 2) for each, share in zip(full, shares, strict=True)]
            totals = (sum((round(each, 2) for each in amounts), Decimal(0)) for amounts in (full, expected))
            revenue = tuple(totals) if whole else (None, None)
            mw, chance = _thousandths(portfolio.mwh / hours), _thousandths(portfolio.chance_of_missing)
            result.curve.append(Point(term.contract_period, *key, scale, mw, revenue[0], revenue[1], chance))
            for (at, row), dollars in zip(priced.items(), expected, strict=True) if scale == 1 else ():
                result.rows[at] = replace(row, expected_revenue=dollars)


def _full_revenue(term: Term, row: Offer) -> Decimal:
    return row.offer_mw * (row.offer_price or 0) * Decimal(term.hours[row.time_period])


def _is_large_enough(term: Term, mw: Decimal) -> bool:
    return mw > 0 and mw >= term.settings.rulebook.number(f"{term.program}_minimum_mw", term.days.first)


def _mw(kw: int) -> Decimal:
    return Decimal(kw).scaleb(-3)


def _thousandths(value: float) -> Decimal:
    return Decimal(f"{value:.3f}")
