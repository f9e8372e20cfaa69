"""Statements and their totals, and the list of a QSE's periods."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import groupby
from typing import Any
from urllib.parse import quote

from settle.common.wording import DASH, counted, day_span, moment, money, number
from settle.documents.charts import BLUE, TEAL, days_chart
from settle.documents.document import Cell, Figure, Gallery, Grid, Key, Section, grid, section
from settle.documents.pack import Pack
from settle.documents.stories import listed
from settle.reports.periods import PAGE, PDF, WORKBOOK, months_first, saved_name
from settle.reports.sections.findings import awaited, plainly
from settle.reports.sections.headlines import statement_name, status_badge
from settle.statements.kinds import kind_named
from settle.statements.periods import Period

_PAID, _CHARGED, _INCOMPLETE = Key("Paid", TEAL), Key("Charged", BLUE), Key("Incomplete", "#e08f87")
_MARKETS = {"DAM": "Day-ahead", "RTM": "Real-time"}


def statements_section(pack: Pack) -> Section:
    newest = [statement for statement in pack["statements"] if statement.newest]
    total = money(newest[0].pack_total) if newest else ""
    by_charge = grid(
        "By charge",
        "Charge|ERCOT code|>Lines|>Amount",
        (
            (pack.title_of(r.charge), r.ercot_codes or DASH, number(r.lines), money(r.amount))
            for r in pack["charge_totals"]
        ),
        total=("Total", "", "", total),
    )
    by_statement = grid(
        "By statement",
        "Statement|>Total|Status|>Version|>Net due|Made",
        (
            (
                statement_name(s),
                money(s.total),
                status_badge(s.status),
                str(s.version),
                money(s.net_due),
                moment(s.made_at),
            )
            for s in newest
        ),
        total=("Total", total, "", "", "", ""),
        opens=[statement.statement_id for statement in newest],
    )
    subtotals: dict[str, list[Any]] = defaultdict(list)
    for row in pack["subtotals"]:
        subtotals[row.statement_id].append(row)
    reasons = _why_incomplete(pack)
    by_statement = replace(
        by_statement,
        under=[_under(reasons[each.statement_id], subtotals[each.statement_id]) for each in newest],
        keywords=[" | ".join(each.resources or ()) for each in newest],
    )
    incomplete = grid(
        "Why statements are incomplete",
        "Statement|~Why",
        ((statement_name(each), " ".join(reasons[each.statement_id])) for each in newest if reasons[each.statement_id]),
        note="The findings say what would put each right. Until then its total may change.",
    )
    by_resource = grid(
        "By resource",
        "Resource|Charge|>Lines|>Quantity|>Amount",
        (
            (
                r.resource or "The QSE itself",
                pack.title_of(r.charge),
                number(r.lines),
                number(r.quantity, 6),
                money(r.amount),
            )
            for r in pack["resource_totals"]
        ),
        total=("Total", "", "", "", total),
        note="A quantity is MWh of energy, or MW-hours of capacity.",
    )
    intro = f"As on ERCOT's statements, a negative amount is paid to {pack.qse} and a positive one is charged to it."
    blocks = (by_charge, _by_day(pack), by_statement, incomplete, by_resource, _by_code(pack["subtotals"]))
    return section("statements", "Statements", intro, *blocks, _omissions(pack["omissions"]))


def periods_section(pack: Pack, periods: Sequence[Period]) -> Section:
    totals = {(row.kind, row.period): row for row in pack["period_totals"]}
    rows = []
    for period in reversed(periods):
        row, folder = totals.get((period.kind.name, period.name)), quote(period.folder)
        days = "" if period.kind.by_day else day_span(period.days.first, period.days.last)
        rows.append(
            (
                Cell(period.title, note=days, link=f"{folder}/{PAGE}"),
                money(row and row.total),
                status_badge("incomplete" if row.incomplete else "complete") if row else Cell("No statement", "quiet"),
                number(row and row.statements),
                number(row and row.revised),
                Cell("PDF", link=f"{folder}/{PDF}", saved_as=saved_name(pack.qse, period, PDF)),
                Cell("Workbook", link=f"{folder}/{WORKBOOK}", saved_as=saved_name(pack.qse, period, WORKBOOK)),
            )
        )
    kinds = (period.kind for period in months_first(periods))
    nouns = dict.fromkeys("month" if kind.by_day else kind.period_noun for kind in kinds)
    intro = f"Each {listed([*nouns])} has a pack of its own, which can be sent as one folder."
    return section(
        "periods", "All periods", intro, grid("", "Period|>Total|Status|>Statements|>Revised|Report|Formulas", rows)
    )


def _why_incomplete(pack: Pack) -> dict[str, list[str]]:
    reasons = defaultdict(list)
    for row in pack["incomplete"]:
        waiting = row.lines and f"{counted(row.lines, 'line waits', 'lines wait')} for {awaited(row.waits_for)}"
        reasons[row.statement_id].append(f"{waiting or plainly(row.reason)}.")
    return reasons


def _under(reasons: Sequence[str], subtotals: Sequence[Any]) -> list[Grid]:
    tables = grid("Incomplete", "~Why", ([reason] for reason in reasons)), _by_code(subtotals)
    return [table for table in tables if table.rows]


def _by_code(subtotals: Sequence[Any]) -> Grid:
    """With the sum of each of ERCOT's statements, which is what a reader compares first."""
    rows: list[tuple[Cell | str, ...]] = []
    for market, of_market in groupby(subtotals, lambda row: row.market):
        codes = {code: list(same) for code, same in groupby(of_market, lambda row: row.ercot_code or "No code")}
        whole = {"All codes": [row for same in codes.values() for row in same]} if len(codes) > 1 else {}
        rows += (
            (
                _MARKETS[market],
                Cell(code, "quiet" if code in whole else ""),
                money(Decimal(sum(r.amount for r in same))),
            )
            for code, same in (codes | whole).items()
        )
    return grid("By ERCOT code", "ERCOT's statement|ERCOT code|>Amount", rows)


def _omissions(omitted: Sequence[Any]) -> Grid:
    return grid(
        "On ERCOT's statements, but not computed here",
        "~Charge|~ERCOT code|Protocols section|>Statements",
        (
            (
                Cell(row.title, note=_MARKETS.get(row.market, "") + (f"; {plainly(row.reason)}" if row.reason else "")),
                *(row.ercot_code or DASH, row.section or DASH, number(row.statements)),
            )
            for row in omitted
        ),
        note="No total in this report has these, so it is not ERCOT's whole bill.",
    )


def _by_day(pack: Pack) -> Gallery:
    bars = {
        s.first_day: (
            s.total,
            _INCOMPLETE if s.status == "incomplete" else _PAID if s.total < 0 else _CHARGED,
            money(s.total),
        )
        for s in pack["statements"]
        if s.newest and kind_named(s.kind).by_day
    }
    figures = [Figure("Daily totals", "", days_chart("$", bars))] if len(bars) > 1 else []
    return Gallery(
        "By day", [key for key in (_PAID, _CHARGED, _INCOMPLETE) if any(b[1] is key for b in bars.values())], figures
    )
