"""The questions of `sql/queries`. Each declares its parameters as `-- $name kind [= default | required]: meaning`."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from duckdb import DuckDBPyConnection

from settle.common.described_sql import DescribedSql, described, names_in
from settle.common.errors import Problem, Refused, nearest
from settle.querying.typed_values import typed
from settle.store.snapshot import Days
from settle.tables import all_tables
from settle.tables.declare import Kind

FOLDER = "queries"
# A misspelt name would otherwise give an empty answer, which looks like a true one.
_KNOWN_NAMES = {
    "qse": "select qse from resources union select qse from statements",
    "resource": "select resource from resources",
    "esi_id": "select esi_id from premises union select esi_id from enrollments",
    "contract_period": "select contract_period from settled_periods",
    "event": "select event from events",
    "view": "select table_name from information_schema.tables where table_schema = 'main'",
}
REGISTRIES = {table for query in _KNOWN_NAMES.values() for table in re.findall(r"from (\w+)", query)}


@dataclass(frozen=True)
class Parameter:
    name: str
    kind: Kind
    default: str | None
    required: bool

    def __str__(self) -> str:
        return self.name if self.required else f"[{self.name}{f'={self.default}' if self.default else ''}]"


def all_queries() -> list[DescribedSql]:
    return [described(FOLDER, name) for name in names_in(FOLDER)]


def query_called(text: str) -> DescribedSql | None:
    """None for SQL, which is never a single word."""
    if not re.fullmatch(r"[\w-]+", text):
        return None
    if (name := text.lower().replace("-", "_")) in names_in(FOLDER):
        return described(FOLDER, name)
    view = f'For the view, write: settle sql "from {name}". ' if name in all_tables() else ""
    raise Refused(Problem(f"There is no named query {text!r}", view + nearest(name, names_in(FOLDER))))


def parameters_of(query: DescribedSql) -> dict[str, Parameter]:
    declared = (field.removeprefix("$").split() for field in query.fields)
    return {
        name: Parameter(name, Kind(kind), rest[1] if rest[:1] == ["="] else None, rest == ["required"])
        for name, kind, *rest in declared
    }


def values_for(query: DescribedSql, given: Mapping[str, Any]) -> dict[str, Any]:
    parameters = parameters_of(query)
    for name in sorted(given.keys() - parameters.keys()):
        raise Refused(Problem(f"{query.name} has no parameter {name!r}", nearest(name, parameters)))
    values = {}
    for name, parameter in parameters.items():
        value = given.get(name, parameter.default)
        if value is None and parameter.required:
            raise Refused(Problem(f"{query.name} needs {name}", f"Add {name}=VALUE"))
        values[name] = None if value is None else typed(name, str(value), parameter.kind)
    Days.chosen(values.get("first_day"), values.get("last_day"))  # refuses them if they are the wrong way round
    return values


def check_names(db: DuckDBPyConnection, values: Mapping[str, Any]) -> None:
    for name, query in _KNOWN_NAMES.items():
        if (value := values.get(name)) is not None:
            known = [row[0] for row in db.execute(query).fetchall()]
            if value not in known:
                raise Refused(Problem(f"There is no {name} {value!r}", nearest(value, known)))
