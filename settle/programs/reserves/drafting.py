"""Drafting rows of `resources` from the 60-day disclosures that a workspace holds."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from settle.common.errors import Problem, Refused, nearest
from settle.common.row_formats import columns_of
from settle.common.sqltext import sql_file
from settle.store.session import Session

_LOAD_THEM = "Use `settle ingest` on NP3-965's Load Resource Data in SCED, or NP3-966's Load Resource AS Offers"


@dataclass(frozen=True)
class Draft:
    """`registered` are the resources that were chosen and left out, because the registry has them."""

    columns: list[str]
    rows: list[tuple[Any, ...]]
    registered: list[str]


def draft_resources(
    session: Session, qse: str | None, resources: Sequence[str], first_day: date | None, load_zone: str | None
) -> Draft:
    if not qse and not resources:
        raise Refused(Problem("Nothing is chosen", "Give --qse, or --resource"))
    chosen = {"qse": qse, "resources": list(resources), "first_day": first_day, "load_zone": load_zone}
    cursor = session.execute(sql_file("programs/reserves/steps/drafted_resources"), chosen)
    columns, rows = columns_of(cursor), cursor.fetchall()
    found = {row[0] for row in rows}
    if problems := [_not_found(session, name, qse) for name in resources if name not in found]:
        raise Refused(*problems)
    if not rows:
        known = session.column("select distinct qse from disclosed_resources")
        cause = f"The disclosures that are loaded name no Load Resource of {qse!r}{' on those days' * (qse in known)}"
        raise Refused(Problem(cause, nearest(qse or "", known) if known else _LOAD_THEM))
    registered = sorted({row[0] for row in rows if row[-1]})
    return Draft(columns[:-1], [row[:-1] for row in rows if not row[-1]], registered)


def _not_found(session: Session, resource: str, qse: str | None) -> Problem:
    owners = dict(session.rows("select load_resource, arg_max(qse, day_start) from disclosed_resources group by all"))
    if resource in owners:
        return Problem(f"The disclosures give {resource} to {owners[resource]}, and not to {qse}", "Leave out --qse")
    remedy = f"{nearest(resource, owners) if owners else _LOAD_THEM}. If the files have no QSE column, give --qse too"
    return Problem(f"The disclosures that are loaded name no QSE for {resource!r}", remedy)
