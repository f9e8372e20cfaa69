"""The SQL of the public views. Where a view's file says `$name`, areas and charges contribute rows."""

import re
from collections.abc import Iterator
from datetime import date
from functools import cache

from settle.common.sqltext import identifier, literal, sql_file, sql_named, sql_paths
from settle.rulebook.charges import Charge, built_in_charges
from settle.tables.declare import View


@cache
def view_query(view: View) -> str:
    """Cast to the declared types: a client refuses a view for which its own version of DuckDB infers others."""
    columns = ", ".join(f"{identifier(c.name)}::{c.kind.sql} as {identifier(c.name)}" for c in view.columns)
    return f"select {columns} from (\n{view_sql(view.name)}\n)"


@cache
def view_sql(name: str) -> str:
    """`$name` adds, by column name, the rows of each `*.name.sql` in a `views` folder, and those of each charge."""

    def contributed(slot: re.Match[str]) -> str:
        files = (sql_file(path) for file, path in sql_paths("views").items() if file.endswith(f".{slot[1]}"))
        return "".join(f"\nunion all by name (\n{query}\n)" for query in (*files, *_of_charges(slot[1])))

    return re.sub(r"(?m)^ *\$([a-z_]+)$", contributed, sql_named("views", name))


def _of_charges(slot: str) -> Iterator[str]:
    for place, charge in enumerate(built_in_charges().values(), 1):
        if slot == "declared_charges":
            yield "select " + ", ".join(f"{literal(value)} as {name}" for name, value in _row(place, charge).items())
        elif slot in ("examined", "ruled_out") and (query := getattr(charge, slot)):
            yield f"select {literal(charge.code)} as charge, * from (\n{query})"


def _row(place: int, charge: Charge) -> dict[str, object]:
    formula = next(iter(charge.formulas.values()))
    return {
        **{name: getattr(charge, name) for name in ("charge", "title", "market", "source", "standing", "not_covered")},
        "kind": charge.statement,
        "for_customers": charge.for_customers,
        "place": place,
        "ercot_code": " ".join(each.code for each in charge.ercot_codes if each.code) or None,
        "first_day": None if charge.first_day == date.min else charge.first_day,
        "last_day": None if charge.last_day == date.max else charge.last_day,
        "formula": "; ".join(formula["steps"]),
        "assumes": " ".join(charge.assumed_names) or None,
    }
