"""How values and spans of time are put in messages."""

from datetime import datetime
from decimal import Decimal

from settle.common.clock import CENTRAL
from settle.common.wording import counted


def quoted(value: object) -> str:
    text = "" if value is None else str(value)
    return repr(text if len(text) <= 60 else f"{text[:57]}...")


def stored_text(value: object) -> str:
    """A value as the workspace holds it."""
    if isinstance(value, datetime):
        return value.astimezone(CENTRAL).isoformat(" ")
    return "blank" if value is None else f"{value.normalize():f}" if isinstance(value, Decimal) else str(value)


def span_text(microseconds: int) -> str:
    for seconds, noun in ((86400, "day"), (3600, "hour"), (60, "minute")):
        if microseconds and not microseconds % (seconds * 1_000_000):
            return counted(microseconds // (seconds * 1_000_000), noun)
    return f"{microseconds / 1e6:g} seconds"
