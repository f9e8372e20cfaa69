"""An audit pack's rows, and what an area adds to packs: it declares `PARTS` in its `report.py`."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from settle.documents.document import Headline, Section, Term
from settle.statements.kinds import PeriodKind
from settle.statements.periods import Period, days_of_periods
from settle.store.snapshot import Days


@dataclass(frozen=True)
class Pack:
    """One QSE's results in some periods: the rows of each query, by its name."""

    qse: str
    periods: tuple[Period, ...]
    rows: Mapping[str, Sequence[Any]]
    charge_titles: Mapping[str, str] = field(default_factory=dict)

    def __getitem__(self, query: str) -> Sequence[Any]:
        return self.rows.get(query, ())

    def title_of(self, charge: str) -> str:
        return self.charge_titles.get(charge, charge)

    @property
    def days(self) -> Days:
        return days_of_periods(self.periods)

    def periods_of(self, kind: PeriodKind) -> list[Period]:
        return [period for period in self.periods if period.kind == kind]


@dataclass(frozen=True)
class FactorSheet:
    """A factor of `settle explain` that the workbook works out, from the results of these days."""

    name: str
    days: Days
    # Its results, by the other names that they have in the formulas that rest on it.
    known_as: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class PackPart:
    """Its `tables` and `queries` are files of the area's `report` folder of SQL.

    The tables are made first. Each query gives a `qse` column, and a row goes to that QSE's pack alone.
    """

    # Sections stand in this order, those below 0 before the statements.
    # One with an earlier one's anchor adds its blocks to that.
    place: int
    # The kind of period that it reports on; None for every kind.
    kind: PeriodKind | None
    section: Callable[[Pack], Section] | None = None
    queries: tuple[str, ...] = ()
    tables: tuple[str, ...] = ()
    factors: Callable[[Pack], Iterable[FactorSheet]] = lambda _: ()
    # How the names start of its parameters that bear on nothing in the pack.
    idle_parameters: Callable[[Pack], tuple[str, ...]] = lambda _: ()
    # What the first screen says in place of what is owed and what changed, where no period has statements.
    headlines: Callable[[Pack], Sequence[Headline]] = lambda _: ()
    # What the names mean that the workspace defines, and so no glossary can.
    terms: Callable[[Pack], Iterable[Term]] = lambda _: ()
