"""Telemetry against meters, the monthly tests, and how well resources followed their instructions."""

from decimal import ROUND_DOWN, Decimal
from typing import Any

from settle.common.clock import day_start
from settle.common.wording import DASH, day, moment, money, month_name, number, percent
from settle.documents.charts import METERED, Panel, Trace, intervals_chart
from settle.documents.document import Cell, Figure, Gallery, Key, Section, grid, section, verdict
from settle.documents.glossary import in_words
from settle.documents.pack import Pack, PackPart
from settle.programs.daily.kind import DAILY

# Drawn wide and pale, so that it still shows where the meters agree with it.
_TELEMETERED = Key("Telemetered net power flow", "#f0b070", "line")
_COMPARED = {
    "premise": "Whether telemetry is close to the meters",
    "device": "Whether telemetry is close to the devices' meters",
    "mixed": "Whether telemetry is close to the meters of sites and devices",
    "device-level": "Whether telemetry is below the meters",
    **dict.fromkeys(("change", "device-change"), "Whether telemetry changes as the meters do"),
    "spc2": "Whether the two-hour forecast held",
}
_QUERIES = ("telemetry_tests", "telemetry", "ader_tests", "following", "estimates")


def telemetry_section(pack: Pack) -> Section:
    tests = grid(
        "Monthly tests",
        "Resource|Test|Month|>Intervals|>Passed|>Needed|Result",
        (
            (
                *(row.resource, _test(row.test), month_name(row.month), number(row.intervals)),
                *(_rate(row.pass_rate), _rate(row.required_rate), verdict(row.passed, row.month_closed)),
            )
            for row in pack["telemetry_tests"]
        ),
    )
    causes = grid(
        "Why tests failed",
        "Resource|Test|Month|~Diagnosis",
        (
            (r.resource, in_words(r.test), month_name(r.month), r.diagnosis)
            for r in pack["telemetry_tests"]
            if r.diagnosis
        ),
    )
    gallery = Gallery("Each resource's worst day", (METERED, _TELEMETERED), [*map(_figure, pack["telemetry"])])
    following = grid(
        "Following base points (CLREDP)",
        "Resource|Month|>Five-minute intervals|>Missed|>Inside tolerance|>Without frequency data|Result",
        (
            (
                r.resource,
                month_name(r.month),
                number(r.periods),
                number(r.missed),
                _rate(r.pass_rate),
                number(r.without_frequency_response),
                verdict(r.passed, r.month_closed),
            )
            for r in pack["following"]
        ),
        note="An interval without frequency data is scored as if the resource gave no frequency response."
        * any(r.without_frequency_response for r in pack["following"]),
    )
    estimates = grid(
        "Estimated from the consumption that SCED saw, where there is no telemetry. On no statement",
        "Resource|Month|>Intervals off the set point|>Estimated charge|>Five-minute intervals|>Estimated CLREDP",
        (
            (
                *(row.resource, month_name(row.month), number(row.deviating_intervals), money(row.estimated_amount)),
                *(number(row.periods), _rate(row.pass_rate)),
            )
            for row in pack["estimates"]
        ),
    )
    windows = grid(
        "ADER windows, of which ERCOT picks one",
        "Resource|Test|Month|>Passed|>With a miss|>Too idle|>Not known|First that passed",
        (
            (
                *(row.resource, in_words(row.test), month_name(row.month)),
                *map(number, (row.passing, row.missed, row.idle, row.unknown)),
                moment(row.first_passed) if row.first_passed else DASH,
            )
            for row in pack["ader_tests"]
        ),
    )
    intro = "Whether what each Load Resource told ERCOT agrees with its meters, and with its instructions."
    return section("telemetry", "Telemetry", intro, gallery, tests, windows, causes, following, estimates)


def _test(name: str) -> Cell:
    return Cell(in_words(name), note=_COMPARED.get(name.removeprefix("ader-"), ""))


def _rate(share: Decimal | None) -> str:
    """Cut short, as a finding's is, so that a rate that fails never reads as the one that was needed."""
    return percent(share and share.quantize(Decimal("0.001"), ROUND_DOWN))


def _figure(row: Any) -> Figure:
    panel = Panel("MW", [Trace(_TELEMETERED, row.npf_mw, width=4.5), Trace(METERED, row.metered_mw)], height=120)
    gap = "Nothing to compare" if row.mean_gap_mw is None else f"Mean gap {row.mean_gap_mw:,.2f} MW"
    chart = intervals_chart(day_start(row.operating_day), [panel])
    return Figure(row.resource, day(row.operating_day), chart, Cell(gap, "quiet"))


PARTS = (PackPart(50, DAILY, telemetry_section, _QUERIES, ("months",)),)
