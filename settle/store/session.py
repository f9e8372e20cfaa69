"""A private DuckDB connection over one snapshot. A table is bound when a query first names it."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import ExitStack
from typing import TYPE_CHECKING, Any, Self

from duckdb import DuckDBPyConnection

from settle.common.clock import DAY as ONE_DAY
from settle.common.clock import day_start, days_between
from settle.common.sqltext import identifier, sql_paths, words_in
from settle.rulebook import Parameter
from settle.rulebook.rules import SHARED_RULES, rule_at
from settle.settings import Settings
from settle.store.database import as_frame, create_table, private_database
from settle.store.records import record_rows
from settle.store.snapshot import ALWAYS, Days, Snapshot, no_rows
from settle.store.threads import stop_if_asked
from settle.tables import all_tables
from settle.tables.common import OPERATING_DAY, TIME_PERIOD
from settle.tables.declare import COUNT, FLAG, INSTANT, NUMBER, TEXT, Column, Input, Record, Table, View

if TYPE_CHECKING:
    import polars as pl

_DAYS = (
    OPERATING_DAY,
    Column("day_start", INSTANT, "When the day begins."),
    Column("day_end", INSTANT, "When the next begins."),
    Column("business_day", FLAG, "Whether it is a business day."),
)
_TIME_PERIOD_HOURS = (
    TIME_PERIOD,
    Column("business_day", FLAG, "The kind of day."),
    Column("from_minute", COUNT, "Wall-clock minutes after midnight."),
    Column("until_minute", COUNT, "The end, left out."),
)
# Made from the session's days and settings.
CLOCK_TABLES = ("days", "time_period_hours", "in_force")
# Each way to write a name of a column's vocabulary. Rows that an earlier release loaded are stored as written.
KNOWN_NAMES = "known_names"
_KNOWN_NAMES = tuple(Column(name, TEXT, "") for name in ("section", "written", "name"))
# Each query binds its views anew, and many that are made are never read.
_UNCHECKED = "with (defer_binding)"


class Session:
    """`days` narrows series and results, and gives the rows of `days`, `calendar` and `in_force`.

    `readable` is for a stage of the run: only these tables can be read, each over its own days.
    `parameters` are then the columns of `in_force`, blank on a day that has no value.
    """

    # Whether a registry shows the rows that break its limits, as a user's query must.
    as_stored = False

    def __init__(
        self,
        snapshot: Snapshot,
        settings: Settings,
        days: Days = ALWAYS,
        readable: Mapping[str, Days] | None = None,
        parameters: Iterable[str] | None = None,
    ) -> None:
        self.snapshot, self.settings, self.days = snapshot, settings, days
        self._unbound = dict(dict.fromkeys(all_tables(), days) if readable is None else readable)
        self._unmade = {*sql_paths(SHARED_RULES), KNOWN_NAMES, *(CLOCK_TABLES if days != ALWAYS else ())}
        self._parameter_names = parameters
        self._closing = ExitStack()
        self.db = self._closing.enter_context(private_database(settings.machine))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._closing.close()

    def execute(self, sql: str, values: Sequence[Any] | Mapping[str, Any] = ()) -> DuckDBPyConnection:
        stop_if_asked()
        self.provide(words_in(sql))
        return self.db.execute(sql, values)

    def rows(self, sql: str, values: Sequence[Any] | Mapping[str, Any] = ()) -> list[tuple[Any, ...]]:
        return self.execute(sql, values).fetchall()

    def column(self, sql: str, values: Sequence[Any] | Mapping[str, Any] = ()) -> list[Any]:
        return [value for (value,) in self.rows(sql, values)]

    def frame(self, sql: str, values: Sequence[Any] | Mapping[str, Any] = ()) -> "pl.DataFrame":
        return as_frame(self.execute(sql, values))

    def has_parts(self, table: str) -> bool:
        return bool(self.snapshot.parts_of(table))

    def put(self, name: str, columns: Sequence[Column], rows: Iterable[Sequence[Any]]) -> None:
        """Make a small table from Python values."""
        self._take_name(name)
        create_table(self.db, name, columns, rows)

    def apply(self, *paths: str) -> None:
        """Run these rules in order. Each is named by its path under `sql/`."""
        for rule in map(rule_at, paths):
            self._take_name(rule.table)
            verb = "insert into {} by name" if rule.adds else "create or replace table {} as"
            self.execute(f"{verb.format(identifier(rule.table))}\n{rule.query}")

    def start_table(self, name: str, columns: Sequence[Column]) -> None:
        """Make an empty table for rules to add to."""
        self._take_name(name)
        self.db.execute(f"create or replace table {identifier(name)} as {no_rows(columns)}")

    def start_view(self, name: str, query: str) -> None:
        self.provide(words_in(query))
        self.db.execute(f"create view {name} {_UNCHECKED} as\n{query}")

    def _take_name(self, name: str) -> None:
        self._unbound.pop(name, None)
        self._unmade.discard(name)

    def provide(self, names: Iterable[str]) -> None:
        """Bind these tables now, for SQL that goes straight to `db`. Other names are passed over."""
        for name in sorted(names):
            if name in self._unbound:
                self._bind(all_tables()[name], self._unbound.pop(name))
            elif name in self._unmade:
                self._unmade.remove(name)
                self._make(name)

    def move_to(self, snapshot: Snapshot, changed: Iterable[str]) -> None:
        """Read a later snapshot, in which these result tables differ."""
        self.snapshot = snapshot
        for name in changed:
            if name not in self._unbound:
                self.db.execute(f"drop view if exists {name}")
                self._unbound[name] = self.days

    def _bind(self, table: Table, days: Days) -> None:
        if isinstance(table, Record):
            create_table(self.db, table.name, table.columns, record_rows(self.snapshot, table))
        elif isinstance(table, View):
            self.start_view(table.name, self.snapshot.relation(table))
        else:
            rows = self.snapshot.relation(table, days)
            if isinstance(table, Input) and table.limits and not self.as_stored:
                rows = f"from ({rows}) where {' and '.join(f'({each.holds}) is not false' for each in table.limits)}"
            if isinstance(table, Input) and not table.time:
                self.db.execute(f"create table {table.name} as {rows}")
            else:
                self.db.execute(f"create view {table.name} {_UNCHECKED} as {rows}")

    def _make(self, name: str) -> None:
        calendar, days = self.settings.calendar, days_between(self.days.first, self.days.last)
        if name == KNOWN_NAMES:
            self.put(name, _KNOWN_NAMES, self._known_names())
        elif name not in CLOCK_TABLES:
            self.apply(sql_paths(SHARED_RULES)[name])
        elif name == "days":
            rows = ((day, day_start(day), day_start(day + ONE_DAY), calendar.is_business_day(day)) for day in days)
            self.put(name, _DAYS, rows)
        elif name == "time_period_hours":
            hours = (
                (time_period, business, *span)
                for time_period, period in calendar.time_periods.items()
                for business, spans in ((True, period.business_days), (False, period.other_days))
                for span in spans
            )
            self.put(name, _TIME_PERIOD_HOURS, hours)
        else:
            parameters = self._parameters()
            values = ((day, *(parameter.value_on(day) for parameter in parameters)) for day in days)
            self.put(name, (OPERATING_DAY, *map(_parameter_column, parameters)), values)

    def _known_names(self) -> list[tuple[str, str, str]]:
        vocabularies = {c.vocabulary for table in all_tables().values() for c in table.columns if c.vocabulary}
        own = self.settings.own_names
        return [(each.section, *pair) for each in vocabularies for pair in each.names(own[each.section]).items()]

    def _parameters(self) -> list[Parameter]:
        rulebook = self.settings.rulebook
        if self._parameter_names is not None:
            return [rulebook.parameters[name] for name in self._parameter_names]
        return [each for each in rulebook.parameters.values() if each.entries[0].first_day <= self.days.first]


def _parameter_column(parameter: Parameter) -> Column:
    kinds = {bool: FLAG, str: TEXT}
    return Column(parameter.name, kinds.get(type(parameter.entries[0].value), NUMBER), parameter.meaning)
