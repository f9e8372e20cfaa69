"""How a table is declared. Checks, storage, column comments and the data dictionary all come from this."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import Enum
from typing import Any

from settle.tables.vocabulary import Vocabulary


class Kind(Enum):
    TEXT = "text"
    DAY = "day"
    INSTANT = "instant"
    INTERVAL = "interval"  # an instant on a quarter hour
    NUMBER = "number"
    MONEY = "money"
    FLOAT = "float"  # model output and statistics; never money
    COUNT = "count"
    FLAG = "flag"

    @property
    def sql(self) -> str:
        return _SQL_TYPES[self]


TEXT, DAY, INSTANT, INTERVAL, NUMBER, MONEY, FLOAT, COUNT, FLAG = Kind

_SQL_TYPES = {
    TEXT: "VARCHAR",
    DAY: "DATE",
    INSTANT: "TIMESTAMPTZ",
    INTERVAL: "TIMESTAMPTZ",
    NUMBER: "DECIMAL(18,6)",
    MONEY: "DECIMAL(18,2)",
    FLOAT: "DOUBLE",
    COUNT: "BIGINT",
    FLAG: "BOOLEAN",
}


@dataclass(frozen=True)
class Requirement:
    """A check that a `Limit` cannot make, as on a series or in local time. `holds` is given a Polars expression."""

    holds: Callable[[Any], Any]
    cause: str
    remedy: str


@dataclass(frozen=True)
class Column:
    """A column and its meaning, unit included. The other fields are checks on input.

    A value outside `bounds` is refused, and one outside `plausible` gets a warning. `refers_to` is the registry whose
    first key column has its names; a column named as one in `common.py` refers as that one does.
    """

    name: str
    kind: Kind
    meaning: str
    optional: bool = False
    choices: tuple[str, ...] = ()
    bounds: tuple[float, float] | None = None
    vocabulary: Vocabulary | None = None
    # Another column and its value, if only those rows may leave this optional one blank.
    optional_for: tuple[str, str] | None = None
    plausible: tuple[float, float] | None = None
    refers_to: str | None = None
    requires: Requirement | None = None

    def as_optional(self) -> "Column":
        return replace(self, optional=True)


def working_columns(**kinds: Kind) -> tuple[Column, ...]:
    """For a table that only hands values from Python to SQL, and so is in no dictionary."""
    return tuple(Column(name, kind, "") for name, kind in kinds.items())


@dataclass(frozen=True)
class Limit:
    """A condition on a registry's row, in SQL that Polars and DuckDB both read. `cause` follows the column's name."""

    column: str
    holds: str
    cause: str
    remedy: str = "Correct the date"


def within_years(*columns: str) -> tuple[Limit, ...]:
    years = "between 2000 and 2099"
    return tuple(Limit(name, f"extract(year from {name}) {years}", f"is not {years}") for name in columns)


@dataclass(frozen=True)
class Table:
    name: str
    meaning: str
    columns: tuple[Column, ...]

    @property
    def column_names(self) -> tuple[str, ...]:
        return tuple(column.name for column in self.columns)

    def column(self, name: str) -> Column:
        return self.columns[self.column_names.index(name)]


@dataclass(frozen=True)
class Input(Table):
    """A table that users load. A later load replaces an earlier one by `key`.

    A series names its `time` column, and is stored by month. Any other table is a registry, whose `span`
    may name the columns of the first and last day that a row bears on; if a row `succeeds` the one
    before it, it bears on all later days too. `ordered` lists pairs of columns
    of which the second may not be below the first.
    """

    key: tuple[str, ...]
    time: str | None = None
    span: tuple[str, str] | None = None
    succeeds: bool = False
    ordered: tuple[tuple[str, str], ...] = ()
    # The command that alone fills it; None if `ingest` does.
    filled_by: str | None = None
    # Whether its rows cannot be withdrawn.
    permanent: bool = False
    # Whether a file is refused if a row's last day reaches the next row of the same subject.
    disjoint: bool = False
    # A row that breaks one is refused. If an earlier release stored it, the rules leave it out and money waits for it.
    limits: tuple[Limit, ...] = ()
    # The kinds of resource whose rows are used, if not all.
    resource_kinds: tuple[str, ...] = ()
    # A longer gap within a day gets a warning. For a series whose rules do not judge its gaps themselves.
    longest_gap_minutes: int | None = None


@dataclass(frozen=True)
class AddedColumns:
    """Optional columns that an area gives to an input declared elsewhere. It lists them in `ADDED_COLUMNS`."""

    table: str
    columns: tuple[Column, ...]


@dataclass(frozen=True)
class Result(Table):
    """A table that a stage of the run stores."""


@dataclass(frozen=True)
class View(Table):
    """A query over other tables, in the file of its name in a `views` folder."""


@dataclass(frozen=True)
class Record(Table):
    """A table that the catalog keeps about the workspace itself."""
