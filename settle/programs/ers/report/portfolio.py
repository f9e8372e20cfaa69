"""What ERS adds to a contract period's pack: what moved its portfolios, and their factors."""

from collections.abc import Iterator

from settle.common.wording import DASH, day, day_span, money, number, time_period_name
from settle.documents.document import Cell, Grid, Section, grid, section
from settle.documents.pack import FactorSheet, Pack, PackPart
from settle.programs.capacity.kind import CAPACITY
from settle.store.snapshot import Days


def _factors(pack: Pack) -> Iterator[FactorSheet]:
    """A portfolio is scored over the whole term, which may hold other contract periods."""
    if any(award.program == "ers" for award in pack["availability"]):
        days = Days.spanning([pack.days, *(Days(row.term_first_day, row.term_last_day) for row in pack["portfolios"])])
        yield FactorSheet("portfolio_availability", days, {"availability_factor": "final_availability"})
        yield FactorSheet("portfolio_performance", days, {"performance_factor": "final_performance"})
        for name in (
            *("availability_weight", "test_factor", "self_provision", "combined_availability"),
            *("portfolio_event", "portfolio_ipf", "reduction", "supplement", "reserve_day", "other_reading"),
        ):
            yield FactorSheet(name, days)


def _ers_section(pack: Pack) -> Section:
    intro = "What else moved the portfolio's payment, or could."
    grids = (_substitutes(pack), _supplements(pack), _reserve_days(pack), _standings(pack), _readings(pack))
    return section("ers", "ERS portfolio", intro, *grids)


def _substitutes(pack: Pack) -> Grid:
    results = {"accepted": Cell("Accepted", "good"), "untested": Cell("Provisional, not tested", "warn")}
    rows = (
        (
            *(row.resource, row.substitute, day_span(row.first_day, row.last_day)),
            results.get(row.status) or Cell(f"Void: failed {row.failed_event}", "bad"),
        )
        for row in pack["ers_substitutes"]
    )
    note = "Whichever is obligated is measured, and the results are the awarded resource's."
    return grid("Substitutions", "Resource|Substitute|Days|Standing", rows, note=note)


def _supplements(pack: Pack) -> Grid:
    rows = (
        (
            Cell(row.resource, note=f"Void: failed {row.failed_event}" if row.failed_event else row.service),
            *(time_period_name(row.time_period), number(row.mw, 1), number(row.added_mwh, 2)),
        )
        for row in pack["ers_supplemental"]
    )
    note = "They owe nothing and earn nothing. They also add to the portfolio's events."
    return grid("Supplemental resources", "Resource|Time period|>MW|>MW-hours added to availability", rows, note=note)


def _reserve_days(pack: Pack) -> Grid:
    rows = (
        (
            day(row.operating_day),
            row.resource,
            row.load_resources or "Another QSE's",
            number(row.lost_mwh, 2),
            money(row.dollars),
        )
        for row in pack["ers_reserves"]
    )
    note = "A site that is also a Load Resource is unavailable for the whole day. The days share the portfolio's loss."
    return grid("What days of reserves cost", "Day|Resource|Load Resource|>MW-hours lost|>Cost in ERS", rows, note=note)


def _standings(pack: Pack) -> Grid:
    standings = {
        "may_be_suspended": Cell("May be suspended", "warn"),
        "suspended": Cell("Suspended", "bad"),
        "reinstated": Cell("Reinstated", "good"),
    }
    rows = (
        (
            *(Cell(row.resource or "Portfolio", note=row.service), standings[row.standing]),
            *(
                row.grounds.capitalize(),
                day(row.suspended_from),
                day(row.suspended_through) if row.suspended_through else DASH,
            ),
        )
        for row in pack["ers_standing"]
    )
    note = "Suspension is at ERCOT's discretion. A suspended resource sits out one term, and returns by passing a test."
    return grid("Standing", "Resource|Standing|Grounds|From|Through", rows, note=note)


def _readings(pack: Pack) -> Grid:
    rows = ((Cell(f"If {row.reading}", note=row.service), money(-row.change)) for row in pack["ers_readings"])
    note = "The Protocols allow either reading. A positive amount would be paid on top of the statement's."
    return grid("On another reading of the Protocols", "Reading|>Change in the payment", rows, note=note)


_QUERIES = ("portfolios", "ers_substitutes", "ers_supplemental", "ers_reserves", "ers_standing", "ers_readings")
PARTS = (PackPart(12, CAPACITY, _ers_section, _QUERIES, factors=_factors),)
ACRONYMS = ("ERS",)
