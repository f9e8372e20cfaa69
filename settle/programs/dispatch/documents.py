"""JSON files for the dispatch commands, and the kinds of value in them."""

import json
import math
from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import date
from pathlib import Path
from typing import Annotated, Any, TypeVar

from msgspec import Meta

from settle.common.decoding import read_text
from settle.common.errors import Problem, Refused
from settle.common.schemas import Document, Place, Schema

LARGEST = 1e6
_PRINTABLE = r"\A(?!\s)[^\x00-\x1f\x7f-\xa0\xad\u2000-\u200f\u2028-\u202f\u2060-\u206f\ud800-\udfff\ufeff]+(?<!\s)\Z"


def between(low: float, high: float = LARGEST) -> Meta:
    return Meta(ge=low, le=high, description=f"a finite number from {low:,.10g} to {high:,.10g}, unquoted")


Number = Annotated[float, between(-LARGEST)]
NonNegative = Annotated[float, between(0)]
Name = Annotated[str, Meta(pattern=_PRINTABLE, description="a name in quotes, with no space at either end")]
Day = Annotated[date, Meta(description='a day, as in "2026-07-31"'), date.fromisoformat]
_Entry = TypeVar("_Entry", bound=Schema)


def read_document(path: Path) -> Document:
    document = Document(None, path.name, read_text(path))
    repeats: list[tuple[dict[str, Any], str]] = []

    def noting_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        found = dict(pairs)
        if len(found) < len(pairs):
            repeats.append((found, Counter(key for key, _ in pairs).most_common(1)[0][0]))
        return found

    try:
        document.content = json.loads(document.text, object_pairs_hook=noting_repeats, parse_int=float)
    except json.JSONDecodeError as error:
        cause = f"This is not valid JSON: {error.msg} (column {error.colno})"
        raise Refused(
            Problem(cause, "Correct it; JSON takes no comments or trailing commas", path.name, error.lineno)
        ) from None
    except RecursionError:
        raise Refused(Problem("The JSON is nested too deeply", "Compare it with docs/dispatch.md", path.name)) from None
    for owner, key in repeats:
        keys = next((keys for keys, part in document.parts() if part is owner), ())
        name = owner.get("resource", owner.get("constraint", "An object"))
        document.problems.append(((*keys, key), f"{name} gives {key} twice", "Keep one"))
    return document


def named_entries(place: Place, entries: Iterable[_Entry]) -> Iterator[tuple[_Entry, Place]]:
    """Each entry of a list with its place. Its first field is its name, which no other entry may have."""
    seen = set()
    for index, entry in enumerate(entries):
        name = getattr(entry, entry.__struct_fields__[0])
        if name and name in seen:
            place.entry(index, name).refuse("is given twice", "Keep one, or rename the other")
        seen.add(name)
        yield entry, place.entry(index, name)


def check_order(entry: Schema, low_key: str, high_key: str, place: Place) -> None:
    low, high = getattr(entry, low_key), getattr(entry, high_key)
    if low is not None and high is not None and low > high:
        (place / low_key).refuse(f"({low:g}) is above {high_key} ({high:g})", "Correct one of the two")


def required_number(entry: Schema, key: str, place: Place, signed: bool = False) -> float:
    """A field that only some kinds of entry need."""
    value = (place / key).read(getattr(entry, key), Number if signed else NonNegative)
    return math.nan if value is None else float(value)


def rounded(value: float) -> float:
    """To the six places of a result."""
    return round(float(value), 6) + 0.0  # adding zero turns -0.0 into 0.0
