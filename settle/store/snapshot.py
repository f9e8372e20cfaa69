"""One state of the store, and the SQL that reads a table as it stood then."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from functools import cached_property
from pathlib import Path

from settle.common.clock import DAY, day_start
from settle.common.errors import Problem, Refused
from settle.common.sqltext import identifier, literal, path_literal
from settle.store.views import view_query
from settle.tables.declare import COUNT, FLAG, Column, Input, Table, View

LOAD_ID = Column("load_id", COUNT, "The load that brought this row; `loads` names its file.")
SOURCE_LINE = Column("source_line", COUNT, "The row's line in that file.")
RESULT_ID = Column("result_id", COUNT, "The computation that made this row; `results` names its run.")
WITHDRAWN = Column("withdrawn", FLAG, "Marks the key as having no value from this load on.")


@dataclass(frozen=True)
class Days:
    """Operating days from `first` through `last`; all of time if left out."""

    first: date = date.min
    last: date = date.max

    def overlaps(self, other: "Days") -> bool:
        return self.first <= other.last and other.first <= self.last

    def widened(self, before: int = 0, after: int = 0) -> "Days":
        first = max(self.first.toordinal() - before, 1)
        last = min(self.last.toordinal() + after, date.max.toordinal())
        return Days(date.fromordinal(first), date.fromordinal(last))

    @staticmethod
    def chosen(first: date | None, last: date | None) -> "Days":
        """As a user gives them: either end may be open."""
        if first and last and first > last:
            raise Refused(Problem(f"The first day, {first}, is after the last, {last}", "Swap them"))
        return Days(first or date.min, last or date.max)

    @staticmethod
    def spanning(spans: Collection["Days"]) -> "Days":
        return Days(min(span.first for span in spans), max(span.last for span in spans))


ALWAYS = Days()


class Role(StrEnum):
    """Input rows are split by whether their key was new, so that only corrections cost a reader anything."""

    FIRST = "first"
    REPEAT = "repeat"
    RESULT = "result"


@dataclass(frozen=True)
class Part:
    """An immutable Parquet file. `ids` are the loads, or the results, whose rows it holds."""

    path: str
    table: str
    role: Role
    bucket: str
    days: Days
    ids: frozenset[int]
    columns: tuple[str, ...]
    rows: int
    size: int
    sha256: str


@dataclass(frozen=True)
class Computed:
    """One stage's stored result for one scope."""

    result_id: int
    stage: str
    scope: str
    days: Days
    run_id: int
    digest: str
    fingerprint: str = ""
    checked_through: int = 0


def stored_columns(table: Table) -> tuple[Column, ...]:
    return (*table.columns, *((LOAD_ID, SOURCE_LINE) if isinstance(table, Input) else (RESULT_ID,)))


def same_key(table: Input, left: str, right: str) -> str:
    """A join condition. A blank in an optional key column matches a blank."""
    return " and ".join(
        f"{left}.{identifier(name)} {'is not distinct from' if table.column(name).optional else '='} "
        f"{right}.{identifier(name)}"
        for name in table.key
    )


@dataclass(frozen=True)
class Snapshot:
    """The parts, loads and results that count after load `through_load` and run `through_run`."""

    root: Path
    parts: tuple[Part, ...]
    loads: frozenset[int]
    results: tuple[Computed, ...]
    through_load: int
    through_run: int

    @cached_property
    def _parts_by_table(self) -> dict[str, list[Part]]:
        grouped = defaultdict(list)
        for part in self.parts:
            grouped[part.table].append(part)
        return grouped

    @cached_property
    def _days_by_result(self) -> dict[int, Days]:
        return {result.result_id: result.days for result in self.results}

    def parts_of(self, table: str, days: Days = ALWAYS) -> list[Part]:
        return [part for part in self._parts_by_table.get(table, ()) if part.days.overlaps(days)]

    def relation(self, table: Table, days: Days = ALWAYS) -> str:
        """A query for the table's current rows. `days` narrows a series or a result, never a registry."""
        if isinstance(table, View):
            return view_query(table)
        if isinstance(table, Input):
            return self._current_input(table, days if table.time else ALWAYS)
        parts, current = self.parts_of(table.name, days), self._days_by_result
        stored = (each for part in parts for each in part.ids if each in current)
        return self.scan(stored_columns(table), parts, frozenset(i for i in stored if current[i].overlaps(days)))

    def _current_input(self, table: Input, days: Days) -> str:
        columns = stored_columns(table)
        parts = [part for part in self.parts_of(table.name, days) if part.ids & self.loads]
        repeats = [part for part in parts if part.role is Role.REPEAT]
        firsts = [part for part in parts if part.role is Role.FIRST]
        within = time_filter(table, days)
        if not repeats:
            return self.scan(columns, firsts, self.loads, within)
        corrected = [part for part in firsts if any(part.days.overlaps(repeat.days) for repeat in repeats)]
        corrections = self.scan((*columns, WITHDRAWN), repeats, self.loads, within)
        key = ", ".join(map(identifier, table.key))
        return f"""
            {self.scan(columns, [part for part in firsts if part not in corrected], self.loads, within)}
            union all
            select * from ({self.scan(columns, corrected, self.loads, within)}) earlier
            anti join ({corrections}) later on {same_key(table, "earlier", "later")}
            union all
            select * exclude (withdrawn) from (
                select * from ({corrections}) qualify row_number() over (partition by {key} order by load_id desc) = 1
            ) where withdrawn is not true"""

    def scan(
        self, columns: Sequence[Column], parts: Iterable[Part], ids: frozenset[int] | None, where: str = ""
    ) -> str:
        """A query for the rows of these parts that belong to `ids`. A column newer than a part reads as null."""
        alike: dict[tuple[tuple[str, ...], bool], list[Part]] = defaultdict(list)
        for part in parts:
            if ids is None or part.ids & ids:
                alike[part.columns, ids is None or part.ids <= ids].append(part)
        scans = []
        for (present, whole), group in alike.items():
            conditions = [where] if where else []
            if ids is not None and not whole:
                origin = RESULT_ID if group[0].role is Role.RESULT else LOAD_ID
                wanted = sorted({each for part in group for each in part.ids & ids})
                conditions.append(f"{origin.name} in ({', '.join(map(str, wanted))})")
            files = ", ".join(path_literal(self.root / part.path) for part in group)
            source = f"read_parquet([{files}], hive_partitioning = false)"
            scans.append(f"{_select(columns, present)} from {source} where {' and '.join(conditions) or 'true'}")
        return " union all ".join(scans) or no_rows(columns)


def no_rows(columns: Sequence[Column]) -> str:
    return f"{_select(columns, ())} where false"


def _select(columns: Sequence[Column], present: Collection[str]) -> str:
    return "select " + ", ".join(
        identifier(column.name) if column.name in present else f"null::{column.kind.sql} as {identifier(column.name)}"
        for column in columns
    )


def time_filter(table: Input, days: Days) -> str:
    bounds = []
    if days.first > date.min:
        bounds.append(f"{table.time} >= timestamptz {literal(day_start(days.first))}")
    if days.last < date.max - DAY:
        bounds.append(f"{table.time} < timestamptz {literal(day_start(days.last + DAY))}")
    return " and ".join(bounds)
