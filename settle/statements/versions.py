"""A changed result makes a new statement version; an unchanged one makes none."""

from collections import defaultdict
from decimal import Decimal
from typing import Any

from settle.engine.computation import Computation, StageWork
from settle.engine.totals import Total
from settle.engine.uncomputed import UNCOMPUTED
from settle.statements.kinds import kind_named
from settle.statements.version_lines import version_lines
from settle.store.catalog import Catalog, day_columns
from settle.store.database import connect
from settle.store.rules import code_hash


def add_versions(catalog: Catalog, computation: Computation, work: StageWork) -> list[str]:
    """A QSE whose lines have all gone gets a version with none, so that its net due takes the money back."""
    kind, run_id = work.stage.name, computation.run_id
    by_result: dict[int, dict[str, Total]] = defaultdict(dict)
    for each in work.totals:
        by_result[each.result_id][each.qse] = each
    current = {result.scope: result for result in work.added}
    made = []
    for period, result in sorted(({result.scope: result for result in work.removed} | current).items()):
        rows = catalog.rows("select * from statements where kind = ? and period = ? order by version", kind, period)
        previous = {row["qse"]: row for row in rows}
        found = by_result[result.result_id] if period in current else {}
        days = day_columns(result.days)
        if_empty = "incomplete" if period in current and result.digest == UNCOMPUTED else "complete"
        for qse in sorted(found.keys() | previous.keys()):
            total = found.get(qse, Total(result.result_id, qse, Decimal("0.00"), if_empty, "0"))
            content = {"status": total.status, "digest": total.digest} | days
            last: dict[str, Any] = dict(previous[qse]) if qse in previous else {"version": 0, "total": "0"}
            if content.items() <= last.items():
                continue
            alike = (content | {"digest": last.get("digest"), "total": str(total.amount)}).items() <= last.items()
            if alike and _stands_after_upgrade(catalog, computation, last, total):
                continue
            version = last["version"] + 1
            made.append(kind_named(kind).statement_id(qse, period, version))
            named = {"statement_id": made[-1], "qse": qse, "kind": kind, "period": period, "version": version}
            amounts = {"total": str(total.amount), "net_due": str(total.amount - Decimal(last["total"]))}
            origin = {"run_id": run_id, "result_id": result.result_id if period in current else None}
            catalog.insert("statements", named | content | amounts | origin)
    return made


def _stands_after_upgrade(catalog: Catalog, computation: Computation, last: dict[str, Any], total: Total) -> bool:
    """Whether another release made the version, and each line still has its amount, whatever its quantity and price."""
    if catalog.value("select code_sha256 from runs where run_id = ?", last["run_id"]) == code_hash():
        return False
    sides = [("old", total.qse, last["result_id"]), ("new", total.qse, total.result_id)]
    lines = version_lines(computation.snapshot, sides)
    with connect(computation.settings.machine) as db:
        return not db.execute(f"select 1 from ({lines}) group by line_id, amount having count(*) <> 2").fetchone()
