"""Why a customer is paid less than in full, and how its table reads, in plain words."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any

from settle.common.clock import operating_day
from settle.common.wording import day, days_and_hours, number, time_period_name
from settle.customers.site_charts import WAITING, in_percent, kilowatts
from settle.settings import Settings


def table_notes(payments: Sequence[Any], settings: Settings) -> Iterator[str]:
    """What a reader needs to check a capacity payment by hand."""
    yield "A rate is in dollars per MW per hour, and 1 MW is 1,000 kW. Percentages are cut to two decimals."
    scored = {row.program: row for row in payments if row.performance is not None and row.basis != "portfolio"}
    if "ers" in scored:
        weight = settings.rulebook.number("ers_deployed_weight", scored["ers"].first_day)
        yield f"An ERS score is {in_percent(weight)} of availability plus {in_percent(1 - weight)} of performance."
    if "eils" in scored:
        yield "An EILS score is availability times performance."
    for name in sorted({row.time_period for row in payments} & settings.calendar.time_periods.keys()):
        words = time_period_name(name)
        subject = f"{name} is" if words == name else f"{words.capitalize()} are"
        yield f"{subject} {days_and_hours(settings.calendar.time_periods[name])}."


def shortfall(payments: Sequence[Any]) -> Decimal:
    stated = (row for row in payments if row.amount is not None and row.full_amount is not None)
    return sum((row.full_amount - row.amount for row in stated), Decimal())


def why_short(payments: Sequence[Any], events: Sequence[Any], available: Any) -> str:
    """Of one site. It follows the site's name in a sentence, and is empty if the site is paid in full."""
    if held := [row for row in payments if row.status == "held"]:
        if held[0].basis == "portfolio" and held[0].waits_for != "customer_terms":
            return "is paid with its group of sites, whose payment is not settled yet"
        return f"waits for {WAITING.get(held[0].waits_for, 'an input')} before it can be paid"
    short = [row for row in payments if shortfall([row]) > 0]
    return ", and ".join(_causes(short, events, available)) if short else ""


def _causes(short: Sequence[Any], events: Sequence[Any], available: Any) -> Iterator[str]:
    if pooled := [row for row in short if row.basis == "portfolio"]:
        share = Decimal(sum(row.amount for row in pooled) / sum(row.full_amount for row in pooled))
        yield f"is paid with its group of sites, which earned {in_percent(share)} of its full payment"
    own = [row for row in short if row.basis != "portfolio"]
    if under := {(row.contract_period, row.resource) for row in own if row.performance not in (None, 1)}:
        called = [row for row in events if (row.contract_period, row.resource) == min(under)]
        yield _missed([row for row in called if row.kind == "deployment"] or called)
    if any(row.availability < 1 for row in own):
        yield from _unavailable(available)


def _missed(counted: Sequence[Any]) -> str:
    missed = [row for row in counted if row.factor is not None and row.factor < 1]
    worst = min(missed, key=lambda row: row.factor)
    when = f"the {worst.kind} of {day(operating_day(worst.instructed_at))}"
    others = f" (the worst of {len(missed)} that fell short)" * (len(missed) > 1)
    if worst.inherited:
        return f"scored {in_percent(worst.factor)} with its group in {when}{others}"
    if worst.shed_kw >= worst.committed_kw:
        return f"did not keep {kilowatts(worst.committed_kw)} kW off for the whole of {when}{others}"
    shed = kilowatts(worst.shed_kw) if worst.shed_kw > 0 else "none"
    return f"shed {shed} of its {kilowatts(worst.committed_kw)} kW in {when}{others}"


def _unavailable(row: Any) -> Iterator[str]:
    if row.inherited:
        yield "was not always ready, by the score of the generator's group"
        return
    of_all = f"of {number(row.counted_hours)} hours"
    if row.alternate:
        yield f"used {kilowatts(row.mean_kw)} kW on average, where {kilowatts(row.required_kw)} kW had to be there"
    elif row.short_hours:
        yield f"did not have {kilowatts(row.required_kw)} kW ready to shed in {number(row.short_hours)} {of_all}"
    if row.missing_hours:
        yield f"had no readings in {number(row.missing_hours)} {of_all}"
