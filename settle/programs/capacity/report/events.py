"""Baseline against actual, in the events of a contract period."""

from typing import Any

from settle.common.wording import as_words, clock, factor, moment, number
from settle.documents.charts import BASELINE, METERED, PALE_AMBER, RED, SHED, Panel, Trace, instant_at, intervals_chart
from settle.documents.document import Cell, Figure, Gallery, Key, Section, grid, section
from settle.documents.glossary import in_words
from settle.documents.pack import Pack, PackPart
from settle.programs.capacity.kind import CAPACITY

_TARGET, _RAMP = Key("Load that scores 1", RED, "line"), Key("Ramp", "#eceff3")
_WINDOW = Key("Scored window", PALE_AMBER)
_MOST_CHARTS = 600


def events_section(pack: Pack) -> Section:
    events = pack["events"]
    table = grid(
        "",
        "Event|Resource|Instructed|Released|>Intervals|>Raw factor|>Factor|Result",
        (
            (
                *(Cell(row.event, note=row.kind.capitalize()), Cell(row.resource, note=_measured(row))),
                *(moment(row.instructed_at), clock(row.released_at) if row.released_at else "Open"),
                *(number(row.intervals), factor(row.raw_factor), factor(row.factor), _result(row)),
            )
            for row in events
        ),
    )
    charted = [row for row in events if row.metered_mw]
    drawn = sorted(sorted(range(len(charted)), key=lambda at: charted[at].raw_factor or 0)[:_MOST_CHARTS])
    gallery = Gallery(
        "Baseline against actual",
        (METERED, BASELINE, _TARGET, SHED, _RAMP, _WINDOW),
        [_event_figure(charted[at]) for at in drawn],
        f"The {len(drawn)} lowest factors of {len(charted):,} are drawn." * (len(drawn) < len(charted)),
    )
    intro = "How far each resource dropped in each deployment and test, against what it was contracted to drop."
    return section("events", "Events", intro, table, gallery)


def _measured(row: Any) -> str:
    return (
        f"Substitute: {row.substitute}"
        if row.substitute
        else "Generator"
        if row.baseline == "generator"
        else f"Baseline: {row.baseline}" * bool(row.baseline)
    )


def _result(row: Any) -> Cell:
    if row.status == "scored":
        return Cell("Met", "good") if row.passed else Cell("Missed", "bad")
    if row.status == "held":
        return Cell(f"Waits for {in_words(row.waits_for)}", "bad")
    return Cell(f"Not scored: {as_words(row.status).lower()}", "quiet")


def _event_figure(row: Any) -> Figure:
    traces = [Trace(BASELINE, row.baseline_mw), Trace(_TARGET, row.target_mw), Trace(METERED, row.metered_mw)]
    windows = [(_RAMP, row.instructed_at, row.response_at), (_WINDOW, row.response_at, row.released_at)]
    chart = intervals_chart(row.chart_from, [Panel("MW", traces, (SHED, row.baseline_mw, row.metered_mw))], windows)
    values = grid(
        "Scored intervals",
        "From|>Fraction|>Baseline kWh|>Actual kWh|>Factor",
        (
            (clock(instant_at(start)), number(fraction), number(baseline, 3), number(actual, 3), factor(ipf))
            for start, fraction, baseline, actual, ipf in row.scores or ()
        ),
    )
    result = _result(row)
    badge = Cell(f"{result.text}: {number(row.factor, 3)}", result.tone) if row.status == "scored" else result
    return Figure(row.resource, f"{row.event}, {moment(row.instructed_at)}", chart, badge, values)


PARTS = (PackPart(30, CAPACITY, events_section, queries=("events",)),)
