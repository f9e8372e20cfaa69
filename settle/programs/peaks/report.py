"""The section on a season of peaks, for a QSE's pack or for any list of premises."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any

from settle.common.clock import INTERVAL
from settle.common.sqltext import sql_named
from settle.common.wording import DASH, clock, counted, day, money, number
from settle.documents.charts import BASELINE, METERED, PALE_RED, SHED, Panel, Trace, intervals_chart
from settle.documents.document import Block, Cell, Figure, Gallery, Grid, Headline, Key, Point, Section, grid, section
from settle.documents.pack import Pack, PackPart
from settle.programs.peaks.kind import SEASON
from settle.programs.peaks.seasons import season_days
from settle.statements.last_run import named_rows
from settle.store.session import Session
from settle.tables.common import ESI_ID, QSE
from settle.tables.declare import COUNT, Column

Rows = Mapping[str, Sequence[Any]]

_QUERIES = ("peak_totals", "peak_premises", "peak_intervals", "peak_days")
_PARTIES = (QSE, ESI_ID, Column("season", COUNT, ""))
_PEAK = Key("Peak interval", PALE_RED)
_WAITS = {"meter": "No reading", "transmission_rates": "No rate", "power_factor": "No power factor"}
_INTRO = (
    "The utility bills each month of the next year on the mean load in ERCOT's four summer peaks, so none of this is on"
    " a QSE's statement. A saving is the baseline less the metered load, in a peak that a curtailment covered."
)


def peak_sections(session: Session, season: int, premises: Mapping[str, Iterable[str]]) -> dict[str, Section]:
    """A section for each party, over its own premises. One whose premises have no such season is left out.

    The readings are read once for all parties. The session may be of any days.
    """
    return {party: peak_section(rows) for party, rows in rows_by_party(session, season, premises).items()}


def rows_by_party(session: Session, season: int, premises: Mapping[str, Iterable[str]]) -> dict[str, Rows]:
    found: dict[str, Any] = defaultdict(lambda: defaultdict(list))
    with Session(session.snapshot, session.settings, season_days(season)) as summer:
        parties = ((party, esi_id, season) for party, own in premises.items() for esi_id in set(own))
        summer.put("peak_parties", _PARTIES, parties)
        for query in _QUERIES:
            for row in named_rows(summer, sql_named("report", query)):
                found[row.qse][query].append(row)
    return dict(found)


def peak_section(rows: Rows) -> Section:
    blocks: list[Block] = []
    for total in rows["peak_totals"]:
        own = {query: [row for row in rows[query] if row.season == total.season] for query in _QUERIES}
        blocks += _peaks(total, own["peak_intervals"]), _gallery(own), _premises(total, own["peak_premises"])
    return section("peaks", "Transmission peaks", _INTRO, *blocks)


def peak_headlines(rows: Rows) -> list[Headline]:
    (total,), caveat = rows["peak_totals"], caveats(rows["peak_totals"][0])
    effort = [
        Point("Hours off, in all", number(round(total.hours, 2))),
        Point("Saved per hour", money(total.saving_per_hour)),
    ]
    missed = [Point(day(row.peak_start.date()), money(row.missed_cost)) for row in rows["peak_intervals"]]
    saved = f"Off the bills of {total.season + 1}, which still come to {money(total.charge)}. {caveat}"
    caught = f"Over {counted(total.premises, 'premise')}."
    return [
        Headline("What was saved", money(total.saving), saved, "warn" if caveat else "", []),
        Headline("Peaks caught", f"{total.caught:,} of {total.chances:,}", caught, "", effort),
        Headline("What the missed peaks cost", money(total.missed_cost), "The charges on load in them.", "", missed),
    ]


def caveats(total: Any) -> str:
    so_far = f"The season is not over: these are the dollars of {counted(total.peaks, 'peak')} of four. "
    estimated = "Estimated: a peak rests on ERCOT's load until its official interval is loaded. "
    held = f"Totals leave out what is held for {counted(total.held, 'premise')}. "
    applying = ((so_far, total.peaks < 4), (estimated, total.source == "estimated"), (held, total.held))
    return "".join(words for words, applies in applying if applies).strip()


def _pack_section(pack: Pack) -> Section:
    return peak_section({query: pack[query] for query in _QUERIES})


def _pack_headlines(pack: Pack) -> list[Headline]:
    return peak_headlines({query: pack[query] for query in _QUERIES})[:2] if len(pack["peak_totals"]) == 1 else []


def _peaks(total: Any, peaks: Sequence[Any]) -> Grid:
    cited = sorted({row.citation for row in peaks if row.citation})
    return grid(
        f"The peaks of {total.season}",
        "Day|Interval|Source|>ERCOT, MW|Curtailed|>Demand, kW|>Avoided, kW|>Cost of missing it",
        (
            (
                *(day(row.peak_start.date()), _interval(row)),
                Cell("Official", "quiet") if row.source == "official" else Cell("Estimated", "warn"),
                *(_whole(row.system_mw), _caught(row), number(row.actual_kw, 3), number(row.avoided_kw, 3)),
                money(row.missed_cost),
            )
            for row in peaks
        ),
        note=" ".join(["ERCOT labels an interval by its end.", *(f"{each}." for each in cited)]),
    )


def _gallery(rows: Rows) -> Gallery:
    peaks = {row.peak_start: row for row in rows["peak_intervals"]}
    figures = [_figure(row, peaks[row.peak_start]) for row in rows["peak_days"] if row.peak_start in peaks]
    note = "A day on which no premise has every reading is not drawn." * (len(figures) < len(peaks))
    return Gallery("Load on each peak day", (METERED, BASELINE, SHED, _PEAK), figures, note)


def _figure(row: Any, peak: Any) -> Figure:
    traces = [Trace(BASELINE, row.baseline_kw), Trace(METERED, row.metered_kw)]
    panel = Panel("kW", traces, (SHED, row.baseline_kw, row.metered_kw))
    chart = intervals_chart(row.chart_from, [panel], [(_PEAK, row.peak_start, row.peak_start + INTERVAL)])
    caption = f"{peak.source.capitalize()} peak, {_interval(row)}"
    caption += f"; the {row.premises:,} of {peak.premises:,} premises with every reading" * (
        row.premises < peak.premises
    )
    return Figure(day(row.peak_start.date()), caption, chart, _caught(peak))


def _premises(total: Any, premises: Sequence[Any]) -> Grid:
    largest = f"These are the {len(premises)} largest of {total.premises:,} premises; the totals are of all. "
    return grid(
        f"Bills of {total.season + 1}",
        "Premise|Tariff|>Peaks caught|>Hours off|>Demand, kW|>Avoided, kW|>Charges|>Saving|>Saved per hour",
        (
            (
                Cell(row.name, note=row.esi_id) if row.name else row.esi_id,
                *(row.tariff, f"{row.caught} of {row.peaks}", number(round(row.hours_curtailed, 2))),
                *(number(row.demand_kw, 3), number(row.avoided_kw, 3), _amount(row, row.charge)),
                *(_amount(row, row.saving, _range(row)), money(row.saving_per_hour)),
            )
            for row in premises
        ),
        total=(
            *("Total", "", f"{total.caught:,} of {total.chances:,}", number(round(total.hours, 2)), "", ""),
            *(money(total.charge), money(total.saving), money(total.saving_per_hour)),
        )
        * (total.premises > 1),
        note=f"{largest * (len(premises) < total.premises)}A tariff's last rate is taken to hold. {caveats(total)}",
    )


def _amount(row: Any, amount: Decimal | None, note: str = "") -> Cell:
    return Cell(_WAITS.get(row.waits_for, "No baseline"), "bad") if amount is None else Cell(money(amount), note=note)


def _range(row: Any) -> str:
    return "" if row.low_saving is None else f"{money(row.low_saving)} to {money(row.high_saving)}"


def _caught(peak: Any) -> Cell:
    if 0 < peak.caught < peak.premises:
        return Cell(f"{peak.caught:,} of {peak.premises:,} caught it", "warn")
    return Cell("Caught", "good") if peak.caught else Cell("Missed", "bad")


def _interval(row: Any) -> str:
    return f"{clock(row.peak_start)} to {clock(row.peak_start + INTERVAL)}"


def _whole(value: Decimal | None) -> str:
    return DASH if value is None else f"{value:,.0f}"


PARTS = (PackPart(55, SEASON, _pack_section, queries=_QUERIES, tables=("peak_parties",), headlines=_pack_headlines),)
