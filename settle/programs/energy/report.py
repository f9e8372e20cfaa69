"""The audit pack's sections on the days that SCED deployed a resource, and on what it did not deliver."""

from decimal import Decimal
from typing import Any

from settle.common.wording import clock, counted, day, money, number
from settle.documents.charts import (
    BASELINE,
    METERED,
    ORANGE,
    PALE_AMBER,
    SHED,
    TEAL,
    Panel,
    Trace,
    instant_at,
    intervals_chart,
)
from settle.documents.document import Cell, Figure, Gallery, Key, Point, Section, Story, grid, section
from settle.documents.pack import Pack, PackPart
from settle.documents.stories import ANCHOR, first_few, listed, shortfall_section, waterfall
from settle.programs.daily.kind import DAILY

_BASE_POINT, _PRICE = Key("Base point", ORANGE, "line"), Key("Price", TEAL, "line")
_DEPLOYED = Key("Deployed", PALE_AMBER)


def dispatch_section(pack: Pack) -> Section:
    days = pack["dispatch"]
    drawn, deployed = sum(row.instructed_mwh > 0 for row in days), days[0].deployed_days if days else 0
    gallery = Gallery(
        "",
        (METERED, BASELINE, _BASE_POINT, _PRICE, SHED, _DEPLOYED),
        [_dispatch_figure(row) for row in days],
        (
            f"Each resource's largest deployments are drawn: {drawn} of {deployed:,} days."
            " A report of fewer days draws more of them."
        )
        * (drawn < deployed),
    )
    intro = (
        "Price against base points, and baseline against actual, on the days that SCED told a resource to shed load."
    )
    return section("dispatch", "Dispatch", intro, gallery)


def _dispatch_figure(row: Any) -> Figure:
    traces = [Trace(BASELINE, row.baseline_mw), Trace(_BASE_POINT, row.base_point_mw), Trace(METERED, row.metered_mw)]
    panels = [
        Panel("MW", traces, (SHED, row.baseline_mw, row.metered_mw), 130),
        Panel("$/MWh", [Trace(_PRICE, row.price)], height=60),
    ]
    windows = [(_DEPLOYED, instant_at(since), instant_at(until)) for since, until in row.windows or ()]
    values = grid(
        f"{counted(len(row.scores or ()), 'deployed interval')}, in MWh",
        "From|>Instructed|>Baseline|>Metered|>Deployed",
        ((clock(instant_at(start)), *(number(mwh, 6) for mwh in energy)) for start, *energy in row.scores or ()),
    )
    badge = Cell(f"Told to shed {row.instructed_mwh:,.1f} MWh" if row.instructed_mwh else "Never deployed", "quiet")
    peak = "is missing" if row.peak_price is None else f"reached {money(row.peak_price)} per MWh"
    caption = f"{day(row.operating_day)}. The price at {row.settlement_point} {peak}"
    chart = intervals_chart(row.chart_from, panels, windows)
    return Figure(row.resource, caption, chart, badge, values if 0 < len(values.rows) <= 32 else None)


def _shortfall(pack: Pack) -> Section:
    resources = pack["undelivered"]
    paid, lost = (Decimal(sum(getattr(row, name) for row in resources)) for name in ("paid", "lost"))
    unpriced = sum(row.unpriced for row in resources)
    if lost <= 0:
        return shortfall_section(())
    paragraphs = [
        f"Had every instruction been met, {pack.qse}'s deployments would have earned {money(paid + lost)}."
        f" The payment is {money(paid)}, which is {money(lost)} less.",
        "Each interval is paid for the lesser of what SCED asked for and what was shed, measured from the baseline."
        " Shedding more in one interval does not make up for another.",
        first_few([_undelivered(row) for row in resources if row.lost > 0]),
    ]
    days = listed([period.short_title for period in pack.periods_of(DAILY)])
    title = f"{money(lost)} less than in full for deployments in {days}"
    note = f"It leaves out the shortfall in {counted(unpriced, 'interval')} paid at several prices." * bool(unpriced)
    bars = waterfall(paid + lost, [("Not shed", lost)], "Paid")
    return shortfall_section([Story(title, paragraphs, bars, Point(title, "", "warn", f"#{ANCHOR}"), note)])


def _undelivered(row: Any) -> str:
    energy = f"told to shed {number(row.instructed_mwh)} MWh and is paid for {number(row.deployed_mwh)}"
    worst = "," if row.worst_lost == row.lost else f"; {money(row.worst_lost)} of that was"
    return f"{row.resource} was {energy}, which cost {money(row.lost)}{worst} on {day(row.worst_day)}."


PARTS = (
    PackPart(-10, DAILY, _shortfall, queries=("undelivered",)),
    PackPart(40, DAILY, dispatch_section, queries=("dispatch",), tables=("dispatch_days",)),
)
