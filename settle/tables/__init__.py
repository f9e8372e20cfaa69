"""Every table, declared once. Each module here lists its own in `TABLES`."""

from functools import cache
from importlib import import_module
from pkgutil import iter_modules

from settle.tables.declare import Input, Table


@cache
def all_tables() -> dict[str, Table]:
    found: dict[str, Table] = {}
    for module in iter_modules(__path__):
        for table in getattr(import_module(f"{__name__}.{module.name}"), "TABLES", ()):
            if found.setdefault(table.name, table) is not table:
                raise ValueError(f"table {table.name} is declared twice")
    return found


@cache
def input_tables() -> dict[str, Input]:
    return {name: table for name, table in all_tables().items() if isinstance(table, Input)}
