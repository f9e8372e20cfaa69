"""Why a payment fell short: the section that opens a pack, and the waterfall from the full payment to what is paid."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import accumulate, pairwise

from settle.common.wording import money
from settle.documents.document import Bar, Section, Story, section

_MOST_NAMED, _ZERO = 5, Decimal(0)
ANCHOR = "shortfall"


def shortfall_section(stories: Iterable[Story]) -> Section:
    intro = "Each payment that falls short of what it would be in full. Amounts here are positive when they are paid."
    return section(ANCHOR, "Why it is paid less", intro, *stories)


def waterfall(full: Decimal, losses: Sequence[tuple[str, Decimal]], result: str) -> list[Bar]:
    """Each loss is taken from what the one before left. One below zero is a gain."""
    levels = list(accumulate((-loss for _, loss in losses), initial=full))
    low, high = min(_ZERO, *levels), max(_ZERO, *levels)

    def placed(one: Decimal, other: Decimal) -> tuple[float, float]:
        span = high - low or 1
        return round(float((min(one, other) - low) / span), 4), round(float(abs(one - other) / span), 4)

    steps = (
        Bar(label, f"{'+' * (loss < 0)}{money(-loss)}", *placed(*between), "bad" if loss > 0 else "good")
        for (label, loss), between in zip(losses, pairwise(levels), strict=True)
    )
    first, last = (
        Bar(label, money(at), *placed(_ZERO, at), "") for label, at in (("In full", full), (result, levels[-1]))
    )
    return [first, *steps, last]


def first_few(sentences: Sequence[str]) -> str:
    """A story names the worst, and leaves the rest to the tables."""
    rest = len(sentences) - _MOST_NAMED
    return " ".join([*sentences[:_MOST_NAMED], *[f"The tables below have {rest:,} more."] * (rest > 0)])


def listed(things: Sequence[str], most: int = _MOST_NAMED) -> str:
    """As "a, b and c", or "a, b and 7 more"."""
    named = [*things[:most], *[f"{len(things) - most:,} more"] * (len(things) > most)]
    return " and ".join(filter(None, [", ".join(named[:-1]), *named[-1:]]))
