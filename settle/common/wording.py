"""Numbers, days and names as a report prints them. Nothing here depends on the locale."""

import re
from collections.abc import Collection, Sequence
from datetime import date, datetime
from decimal import Decimal

from settle.common.clock import CENTRAL, Hours, TimePeriod, month_end

MINUS, DASH, TIMES = "\N{MINUS SIGN}", "\N{EN DASH}", "\N{MULTIPLICATION SIGN}"
MONTHS = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)
_TIME_PERIODS = {"business": "business hours", "non_business": "non-business hours"}
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ufffe\uffff]")


def money(amount: Decimal | None) -> str:
    return DASH if amount is None else f"{MINUS if amount < 0 else ''}${abs(amount):,.2f}"


def number(value: Decimal | int | None, places: int = 0) -> str:
    """Every digit that the value has, and at least `places` decimals."""
    if value is None:
        return DASH
    whole, _, decimals = f"{abs(Decimal(value)):,f}".partition(".")
    decimals = decimals.rstrip("0").ljust(places, "0")
    return f"{MINUS if value < 0 else ''}{whole}{'.' if decimals else ''}{decimals}"


def factor(value: Decimal | None) -> str:
    return number(value, 6)


def percent(share: Decimal | float | None) -> str:
    return DASH if share is None else f"{share:.1%}".replace("-", MINUS)


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def some_of(names: Sequence[str], most: int = 5) -> str:
    return ", ".join(names[:most]) + (f" and {len(names) - most:,} more" if len(names) > most else "")


def day(when: date) -> str:
    return f"{when.day} {MONTHS[when.month - 1][:3]} {when.year}"


def month_name(first: date) -> str:
    return f"{MONTHS[first.month - 1]} {first.year}"


def day_span(first: date, last: date) -> str:
    if first == last:
        return day(first)
    if first.day == 1 and last == month_end(first):
        return month_name(first)
    if first.year != last.year:
        return f"{day(first)} to {day(last)}"
    return f"{first.day if first.month == last.month else day(first).rpartition(' ')[0]} to {day(last)}"


def clock(instant: datetime) -> str:
    return f"{instant.astimezone(CENTRAL):%H:%M}"


def moment(instant: datetime) -> str:
    local = instant.astimezone(CENTRAL)
    return f"{day(local.date())} {local:%H:%M %Z}"


def time_period_name(name: str) -> str:
    """A name that the market or the user gave stays as it is."""
    return _TIME_PERIODS.get(name, name)


def days_and_hours(period: TimePeriod) -> str:
    kinds = (("business days", period.business_days), ("other days", period.other_days))
    return "; ".join(f"{_clock_spans(spans)} on {kind}" for kind, spans in kinds if spans)


def _clock_spans(spans: Hours) -> str:
    *others, last = (" to ".join(f"{minute // 60:02}:{minute % 60:02}" for minute in span) for span in spans)
    return f"{', '.join(others)} and {last}" if others else last


def as_words(code: str) -> str:
    return code.replace("_", " ").capitalize()


def typeset(expression: str) -> str:
    return expression.replace("*", TIMES).replace("-", MINUS)


def aligned(rows: Sequence[Sequence[str]], right: Collection[int] = ()) -> list[str]:
    """Lines with the cells in columns. Those at the places in `right` are set flush right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    pads = [str.rjust if place in right else str.ljust for place in range(len(widths))]
    return ["  ".join(pad(c, w) for pad, c, w in zip(pads, row, widths, strict=True)).rstrip() for row in rows]


def printable(text: str) -> str:
    """Control characters are spelled out: XML forbids them, and some would reorder the text around them."""
    return _UNPRINTABLE.sub(lambda match: ascii(match[0])[1:-1], text)
