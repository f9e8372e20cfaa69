"""A contract period: what each award earns, and its availability day by day."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import Any

from settle.common.wording import DASH, counted, day, day_span, factor, money, number, time_period_name
from settle.documents.charts import RED, calendar_chart
from settle.documents.document import Cell, Figure, Gallery, Grid, Key, Section, grid, section
from settle.documents.glossary import in_words
from settle.documents.pack import FactorSheet, Pack, PackPart
from settle.programs.capacity.kind import CAPACITY
from settle.programs.capacity.report.shortfall import CAUSES
from settle.statements.periods import Period

_AVAILABLE, _PARTLY = Key("Available", "#8fd0be"), Key("Partly short", "#f2c063")
_SHORT, _MISSING = Key("Mostly short", RED), Key("Readings missing", "#6b4fa3")
_EXEMPT, _IDLE = Key("Exempt", "#b6c6d8"), Key("Not committed, or not yet metered", "#eef1f4")
_NOTES = {
    "portfolio": "Pooling is the effect of paying on the portfolio's factors: negative where others made up for it.",
    "reductions": "Further cuts apply when the portfolio misses the standard.",
}
_NEARLY_ALL = 95
_BY_MEAN = (
    "On the alternate baseline a day is drawn by its mean load above the base load:"
    f" partly short under {_NEARLY_ALL}% of the award, and mostly short under half."
)
_EPOCH = date(1970, 1, 1)


def of_contract(pack: Pack, query: str, contract: Period) -> list[Any]:
    return [row for row in pack[query] if row.contract_period == contract.name]


def payments_section(pack: Pack) -> Section:
    blocks = []
    for contract in pack.periods_of(CAPACITY):
        payments, outlook = of_contract(pack, "payments", contract), of_contract(pack, "outlook", contract)
        blocks += [
            _outlook(contract, outlook),
            _payments(contract, [each for each in payments if each.closed]),
            _portfolios(contract, of_contract(pack, "portfolios", contract), is_open=bool(outlook)),
            _shortfall(contract, of_contract(pack, "shortfall", contract), is_open=bool(outlook)),
        ]
    return section("capacity", "Capacity", "Each award is paid for its MW and hours, scaled by its factors.", *blocks)


def availability_section(pack: Pack) -> Section:
    blocks: list[Grid | Gallery] = []
    for contract in pack.periods_of(CAPACITY):
        awards = of_contract(pack, "availability", contract)
        resources = of_contract(pack, "availability_days", contract)
        figures, note = [_calendar(contract, row) for row in resources], _BY_MEAN * any(r.by_mean for r in resources)
        legend = (_AVAILABLE, _PARTLY, _SHORT, _MISSING, _EXEMPT, _IDLE)
        blocks += [Gallery(f"{contract.name}, day by day", legend, figures, note), _factors(contract, awards)]
    intro = "Whether the contracted load was there to be shed, in every committed interval that is not exempt."
    return section("availability", "Availability", intro, *blocks)


def _payments(contract: Period, payments: Sequence[Any]) -> Grid:
    is_ers = any(row.program == "ers" for row in payments)
    rows = (
        (
            *(Cell(row.resource, note="Self-provided" * row.self_provided), time_period_name(row.time_period)),
            *(number(row.mw, 1), number(row.hours), number(row.price, 2)),
            *(factor(row.availability_factor), factor(row.performance_factor), *[factor(row.test_factor)] * is_ers),
            Cell(f"Waits for {in_words(row.waits_for)}", "bad") if row.waits_for else money(row.amount),
        )
        for row in payments
    )
    headings = f"Resource|Time period|>MW|>Hours|>$ per MW-hour|>Availability|>Performance{'|>Test' * is_ers}|>Amount"
    note = "Under ERS, availability and performance are those of the portfolio for the service." * is_ers
    return grid(f"{contract.name}: payments", headings, rows, note=note)


def _shortfall(contract: Period, shortfall: Sequence[Any], is_open: bool) -> Grid:
    dollars = {(row.resource, row.cause): row.dollars for row in shortfall}
    causes = [cause for cause in CAUSES if (None, cause) in dollars]

    def amounts(resource: str | None) -> list[str]:
        return [money(dollars.get((resource, cause))) for cause in (*causes, None)]

    return grid(
        f"{contract.name}: what {'is at risk' if is_open else 'was not earned'}, and why",
        "|>".join(["Resource", *map(CAUSES.__getitem__, causes), "In all"]),
        ((resource, *amounts(resource)) for resource, cause in dollars if resource and not cause),
        total=("Total", *amounts(None)),
        note=" ".join(["The full payment less the payment.", *filter(None, map(_NOTES.get, causes))]),
    )


def _portfolios(contract: Period, portfolios: Sequence[Any], is_open: bool) -> Grid:
    met = Cell("Met so far" if is_open else "Met", "good")
    missed = Cell("Short so far", "warn") if is_open else Cell("Missed", "bad")
    rows = (
        (
            row.service,
            *(number(each, 3) for each in (row.availability, row.final_availability)),
            *(number(each, 3) for each in (row.performance, row.final_performance)),
            Cell("Held", "bad") if row.waits_for else met if row.passed else missed,
        )
        for row in portfolios
    )
    return grid(
        f"{contract.name}: portfolio factors{' to date' * is_open}",
        "Service|>Availability|>Final availability|>Performance|>Final performance|Standard",
        rows,
        note="If a portfolio misses the standard, its weak resources' factors are reduced. The final factors are paid.",
    )


def _outlook(contract: Period, outlook: Sequence[Any]) -> Grid:
    rows = (
        (
            Cell(row.resource or "Portfolio", note=time_period_name(row.time_period or "") or row.service or ""),
            Cell("Within reach", "warn" if row.dollars_at_risk else "good")
            if row.recoverable
            else DASH
            if row.recoverable is None
            else Cell("Lost", "bad"),
            *(factor(row.availability_to_date), number(row.remaining_hours), number(row.spare_hours, 2)),
            Cell(money(row.projected_payment), note="Estimate from history" * bool(row.estimated)),
            money(row.dollars_at_risk),
        )
        for row in outlook
    )
    through = next((f", through {day(row.metered_through)}" for row in outlook if row.metered_through), "")
    return grid(
        f"{contract.name} is open: outlook{through}",
        "Resource|Availability standard|>Availability to date|>Hours to come|>Hours to spare|>Projected|>At risk",
        rows,
        note="Projected is what is earned if the factors to date hold. It is on no statement until the period closes.",
    )


def _factors(contract: Period, awards: Sequence[Any]) -> Grid:
    rows = (
        (
            *(Cell(row.resource, note="Supplemental" * bool(row.supplemental)), time_period_name(row.time_period)),
            *(number(row.mw, 1), number(row.exempt_intervals)),
            *(number(row.counted_intervals), DASH if row.baseline == "alternate" else number(row.available_intervals)),
            *(number(row.missing_intervals), factor(row.raw_factor), factor(row.factor)),
        )
        for row in awards
    )
    note = "On the alternate baseline the factor rests on mean load, so a short interval need not lower it."
    return grid(
        f"{contract.name}: intervals and factors",
        "Resource|Time period|>MW|>Exempt|>Counted|>Available|>Missing|>Raw factor|>Factor",
        rows,
        note=note * any(row.baseline == "alternate" for row in awards),
    )


def _calendar(contract: Period, row: Any) -> Figure:
    days = {_EPOCH + timedelta(ordinal): _kind_of_day(*counts) for ordinal, *counts in row.days}
    short = sum(key in (_PARTLY, _SHORT, _MISSING) for key, _ in days.values())
    badge = Cell(f"{counted(short, 'day')} with a shortfall", "warn") if short else Cell("No shortfall", "good")
    return Figure(
        row.resource,
        day_span(contract.days.first, contract.days.last),
        calendar_chart(contract.days.first, contract.days.last, days),
        badge,
    )


def _kind_of_day(committed: int, scored: int, available: int, missing: int, percent: int | None) -> tuple[Key, str]:
    if not scored:
        return _EXEMPT if committed else _IDLE, ""
    if missing:
        return _MISSING, f"{missing} of {scored} counted intervals have no reading"
    if percent is not None:
        if percent >= _NEARLY_ALL:
            return _AVAILABLE, ""
        return _PARTLY if percent >= 50 else _SHORT, f"{max(percent, 0)}% of the award available"
    if available == scored:
        return _AVAILABLE, ""
    return _PARTLY if 2 * available >= scored else _SHORT, f"{available} of {scored} counted intervals available"


def _factor_sheets(pack: Pack) -> list[FactorSheet]:
    availability = FactorSheet("availability", pack.days, {"availability_factor": "factor", "raw_factor": "factor"})
    sheets = [availability, FactorSheet("event_performance", pack.days), FactorSheet("ipf", pack.days)]
    return sheets * bool(pack["availability"])


PARTS = (
    PackPart(10, CAPACITY, payments_section, ("payments", "shortfall", "shortfalls", "outlook")),
    PackPart(20, CAPACITY, availability_section, ("availability", "availability_days"), factors=_factor_sheets),
)
