"""What each program's story of a shortfall has in common: how it opens, its waterfall, and who fell short."""

from collections.abc import Iterable, Sequence
from typing import Any

from settle.common.clock import CENTRAL
from settle.common.wording import counted, day, money, number
from settle.documents.document import Point, Story
from settle.documents.pack import Pack
from settle.documents.stories import ANCHOR, first_few, listed, waterfall

# In the order in which they are taken off the full payment.
CAUSES = {
    "missing_readings": "Missing readings",
    "availability": "Availability",
    "event_performance": "Event performance",
    "portfolio": "Pooling",
    "reductions": "Further cuts",
    "tests": "Failed tests",
}


def shortfalls_of(pack: Pack, program: str) -> list[Any]:
    return [row for row in pack["shortfalls"] if row.program == program]


def within(pack: Pack, query: str, shortfall: Any) -> list[Any]:
    """The rows of its contract period, and of its service if they have one."""
    rows = (row for row in pack[query] if row.contract_period == shortfall.contract_period)
    return [row for row in rows if getattr(row, "service", shortfall.service) == shortfall.service]


def story(pack: Pack, shortfall: Any, rule: str, paragraphs: Iterable[str]) -> Story:
    """`rule` says how the program pays."""
    lost, name = money(shortfall.full_payment - shortfall.paid), shortfall.service or shortfall.program.upper()
    awards = f"{pack.qse}'s {counted(shortfall.awards, f'{name} award')}"
    opening = f"In full, {awards} would earn {money(shortfall.full_payment)}. "
    if shortfall.closed:
        opening += f"The payment is {money(shortfall.paid)}, which is {lost} less."
        title = f"{lost} less than in full for {name} in {shortfall.contract_period}"
    else:
        opening += f"The period is still open: on the factors to date it would be {money(shortfall.paid)}."
        title = f"{lost} at risk so far for {name} in {shortfall.contract_period}"
    if shortfall.held:
        opening += f" That leaves out {counted(shortfall.held, 'award that waits', 'awards that wait')} for an input."
    losses = [(label, shortfall.causes[cause]) for cause, label in CAUSES.items() if cause in shortfall.causes]
    return Story(
        title,
        [opening, rule, *filter(None, (_missing_readings(pack, shortfall), *paragraphs))],
        waterfall(shortfall.full_payment, losses, "Paid" if shortfall.closed else "Projected"),
        Point(title, tone="warn", link=f"#{ANCHOR}"),
    )


def cost(shortfall: Any, cause: str, sentences: Sequence[str]) -> str:
    """A paragraph on a cause, if it moved the payment."""
    if cause not in shortfall.causes:
        return ""
    return f"{CAUSES[cause]} cost {money(shortfall.causes[cause])}. {first_few(sentences)}".strip()


def short_events(pack: Pack, shortfall: Any, kinds: Sequence[str] = ("deployment",)) -> list[str]:
    """A sentence for each response that scored under 1, the lowest first."""
    scored = (row for row in within(pack, "events", shortfall) if row.status == "scored" and row.kind in kinds)
    short = sorted((row for row in scored if row.factor < 1), key=lambda row: row.factor)
    return [_response(row) for row in short]


def _response(row: Any) -> str:
    who = f"{row.substitute}, standing in for {row.resource}," if row.substitute else row.resource
    did = "generated" if row.baseline == "generator" else "shed"
    # The alternate baseline has no estimate, so its factor is no share of anything shed.
    result = (
        f"scored {number(row.factor)}" if row.baseline == "alternate" else f"{did} {number(row.factor)} of what it owed"
    )
    return f"In {row.event}, on {day(row.instructed_at.astimezone(CENTRAL).date())}, {who} {result}."


def _missing_readings(pack: Pack, shortfall: Any) -> str:
    unread = [row for row in within(pack, "availability", shortfall) if row.missing_intervals]
    intervals = counted(sum(row.missing_intervals for row in unread), "interval")
    names = listed(list(dict.fromkeys(row.resource for row in unread)))
    return cost(
        shortfall, "missing_readings", [f"The meters of {names} lack {intervals}. The readings may win that back."]
    )
