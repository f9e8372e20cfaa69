"""What a user of a program has to load. An area lists its part in `STARTERS`, in its `starter.py`.

`settle init` makes its templates from this, and `settle status` says from it what to load next.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache

from settle.common.areas import declared

EXAMPLE = "e.g. "  # begins each cell of a template's example row
GUIDE_SHEET, GUIDE_TITLE = "Read me", "How to fill in this workbook"


@dataclass(frozen=True)
class Need:
    """A table to load. The conditions are SQL over the published views.

    One with an `example` is typed into a template, and the example's columns are those to fill in. Any other comes as
    files, which `note` names.
    """

    table: str
    note: str
    example: Mapping[str, str] = field(default_factory=dict)
    optional: bool = False
    where: str = "true"  # the rows that meet it
    only_if: str = "true"  # few workspaces have it: these
    unless: str = "false"  # most have it: not these
    choices: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # usual values, beside a column's own


@dataclass(frozen=True)
class Starter:
    """`name` follows `settle init --for`. A workspace of which `sign` is true has begun on it, chosen or not.

    An area that adds to another's starter gives only the name and its needs.
    """

    name: str
    needs: tuple[Need, ...]
    title: str = ""
    sign: str = "false"


@cache
def starters() -> dict[str, Starter]:
    found: dict[str, Starter] = {}
    for each in declared("starter", "STARTERS"):
        first = found.get(each.name)
        found[each.name] = replace(first, needs=(*first.needs, *each.needs)) if first else each
    return found


def needs_of(chosen: Iterable[Starter]) -> dict[str, list[Need]]:
    """By table, those that are typed in first."""
    found: dict[str, list[Need]] = {}
    for need in sorted((need for each in chosen for need in each.needs), key=lambda n: (not n.example, n.optional)):
        if need not in found.setdefault(need.table, []):
            found[need.table].append(need)
    return found


ESI_ID_EXAMPLE = "10443720000000001"
STATIONS = Need(
    "stations",
    "The airport nearest each site.",
    {"station": "KDFW", "latitude": "32.9", "longitude": "-97.04"},
    only_if="coalesce((select bool_or(station is not null) from premises), true)",
)
PREMISES = Need("premises", "Each metered site.", {"esi_id": ESI_ID_EXAMPLE, "station": "KDFW"})
ENROLLMENTS = Need(
    "enrollments",
    "Which sites make up each resource.",
    {"resource": "MILL", "esi_id": ESI_ID_EXAMPLE, "first_day": "2026-01-01"},
)
METER = Need("meter", "Each site's 15-minute readings, as they were sent.")
