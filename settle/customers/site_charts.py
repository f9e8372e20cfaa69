"""A site's load against its baseline in an event, for a statement or the morning after."""

from collections.abc import Iterable
from decimal import ROUND_DOWN, Decimal
from typing import Any

from settle.common.wording import DASH, number
from settle.documents.charts import BASELINE, METERED, PALE_AMBER, RED, SHED, Panel, Trace, intervals_chart
from settle.documents.document import Cell, Figure, Gallery, Key

_TARGET, _WINDOW = Key("Load that meets the commitment", RED, "line"), Key("Event", PALE_AMBER)
WAITING = {"meter": "readings", "baselines": "a baseline", "customer_terms": "its terms", "events": "ERCOT's notice"}


def site_name(row: Any) -> str:
    return str(row.name or row.esi_id)


def site_cell(row: Any) -> Cell:
    return Cell(row.name, note=row.esi_id) if row.name else Cell(row.esi_id)


def kilowatts(kw: Decimal | None) -> str:
    return DASH if kw is None else number(round(kw, 1))


def in_percent(share: Decimal | None) -> str:
    """Cut short, so that a score under 1 never prints as 100%."""
    return DASH if share is None else f"{number((share * 100).quantize(Decimal('0.01'), ROUND_DOWN))}%"


def in_range(low: Decimal | None, high: Decimal | None) -> str:
    return "" if low is None or low == high else f"{in_percent(low)} to {in_percent(high)}"


def result(row: Any) -> Cell:
    if row.factor is None:
        return Cell(f"Waits for {WAITING.get(row.waits_for, 'an input')}", "warn")
    return Cell("Met", "good") if row.factor == 1 else Cell(f"Short: {in_percent(row.factor)}", "bad")


def by_interval_note(events: Iterable[Any]) -> str:
    """Needed where a site shed its commitment on the whole, and is still short."""
    puzzling = any(
        row.factor < 1 and row.shed_kw >= row.committed_kw for row in events if None not in (row.factor, row.shed_kw)
    )
    return (
        "Shed kW is a mean. Each interval is scored alone, so more in one does not make up for less in another. "
        * puzzling
    )


def event_gallery(title: str, figures: Iterable[Figure], note: str = "") -> Gallery:
    return Gallery(title, (METERED, BASELINE, _TARGET, SHED, _WINDOW), list(figures), note)


def event_figure(row: Any, caption: str) -> Figure:
    """`row` is one of the query `charted_events`."""
    traces = [Trace(BASELINE, row.baseline_kw), Trace(_TARGET, row.target_kw), Trace(METERED, row.metered_kw)]
    panel = Panel("kW", traces, (SHED, row.baseline_kw, row.metered_kw))
    chart = intervals_chart(row.chart_from, [panel], [(_WINDOW, row.response_at, row.released_at)])
    shed = f"Shed {kilowatts(row.shed_kw)} of {kilowatts(row.committed_kw)} kW" * (row.shed_kw is not None)
    return Figure(site_name(row), ". ".join(filter(None, (caption, shed))), chart, result(row))
