"""What EILS adds to a contract period's pack: why it paid less than in full, and a sheet of the workbook."""

from typing import Any

from settle.common.wording import number, time_period_name
from settle.documents.document import Section, Story
from settle.documents.pack import FactorSheet, Pack, PackPart
from settle.documents.stories import shortfall_section
from settle.programs.capacity.kind import CAPACITY
from settle.programs.capacity.report.shortfall import cost, short_events, shortfalls_of, story, within


def _factors(pack: Pack) -> list[FactorSheet]:
    return [FactorSheet("performance", pack.days)] * any(award.program == "eils" for award in pack["availability"])


def _shortfalls(pack: Pack) -> Section:
    return shortfall_section(_story(pack, each) for each in shortfalls_of(pack, "eils"))


def _story(pack: Pack, shortfall: Any) -> Story:
    standard = number(within(pack, "eils_standards", shortfall)[0].standard)
    rule = (
        "EILS multiplies each award by its own availability, and by its mean event performance in deployments."
        f" A factor counts as 1 if it reaches the standard of {standard}."
    )
    short = (row for row in within(pack, "availability", shortfall) if row.factor is not None and row.factor < 1)
    unavailable = [_unavailable(row) for row in sorted(short, key=lambda row: row.factor)]
    causes = (
        cost(shortfall, "availability", unavailable),
        cost(shortfall, "event_performance", short_events(pack, shortfall)),
    )
    return story(pack, shortfall, rule, causes)


def _unavailable(award: Any) -> str:
    name, factor = time_period_name(award.time_period), number(award.factor)
    hours = f"In the time period {name}" if name == award.time_period else f"In {name}"
    if award.baseline == "alternate":
        return f"{hours}, the mean load of {award.resource} above its base load was {factor} of its award."
    counts = f"{award.available_intervals:,} of {award.counted_intervals:,} intervals"
    return f"{hours}, {award.resource} had its load there to shed in {counts}, which gives {factor}."


PARTS = (PackPart(-20, CAPACITY, _shortfalls, ("eils_standards",)), PackPart(11, CAPACITY, factors=_factors))
ACRONYMS = ("EILS",)
