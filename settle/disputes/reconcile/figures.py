"""ERCOT's amounts and factors, whatever file they came in."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from datetime import date, datetime
from decimal import Decimal
from typing import NamedTuple

from settle.common.errors import Problem, Refused, nearest
from settle.statements.deadlines import Issuance
from settle.store.snapshot import Days
from settle.tables.vocabulary import OwnNames

# The names that the deviation charges had before co-optimization.
_FORMER_CODES = {"BPDAMT": "SPDAMT", "LABPDAMT": "LASPDAMT"}


@dataclass(frozen=True)
class Amount:
    """A blank in the key means all. `charge` is our name or ERCOT's. `minutes` is the interval's length."""

    file: str
    place: str
    qse: str
    charge: str | None
    amount: Decimal
    operating_day: date | None = None
    interval_start: datetime | None = None
    minutes: int = 15
    resource: str | None = None
    settlement_point: str | None = None
    service: str | None = None
    contract_period: str | None = None
    time_period: str | None = None
    quantity: Decimal | None = None
    price: Decimal | None = None


@dataclass(frozen=True)
class Factor:
    """Or another determinant. One without a resource is a portfolio's, and one without a kind is not computed here."""

    file: str
    place: str
    kind: str | None
    factor: Decimal
    qse: str | None = None
    contract_period: str | None = None
    resource: str | None = None
    service: str | None = None
    time_period: str | None = None
    event: str | None = None
    determinant: str | None = None
    # ERCOT reports factors to three places.
    tolerance: Decimal = Decimal("0.0005")


@dataclass(frozen=True)
class Coverage:
    """Lines of ours that a file should have: of one market or of all, and if `coded` only those that ERCOT names."""

    qse: str
    period: str
    market: str | None
    coded: bool


class NamedPeriod(NamedTuple):
    """A row of `sql/reconcile/periods.sql`, or a term of several, which each of them names as its `term`."""

    kind: str
    days: Days
    program: str | None
    billed_through: date
    term: str | None = None


@dataclass
class ErcotFigures:
    amounts: list[Amount] = field(default_factory=list)
    totals: list[Amount] = field(default_factory=list)  # compared only where their parts are not given
    factors: list[Factor] = field(default_factory=list)
    covers: set[Coverage] = field(default_factory=set)
    issues: dict[tuple[str, str, str | None], Issuance] = field(default_factory=dict)  # by QSE, period, a day's market
    hashes: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class KnownNames:
    """The workspace's names, and those that the user gave for files that do not say."""

    qses: Collection[str]
    resources: Collection[str]
    points: Collection[str]
    periods: Mapping[str, NamedPeriod]
    charges: Collection[str] = ()
    # Our names and ERCOT's for the charges whose period is not a day.
    period_charges: Collection[str] = ()
    own_names: OwnNames = field(default_factory=dict)
    chosen_qse: str | None = None
    chosen_period: str | None = None

    def qse(self, file: str, *named: str | None, line: int | None = None) -> str:
        """The first of the file's names that is one of ours, else the one chosen."""
        if own := next((name for name in named if name in self.qses), None) or self.chosen_qse:
            return own
        given = next(filter(None, named), None)
        cause = f"There is no QSE {given!r}" if given else "It does not say whose it is"
        raise Refused(Problem(cause, f"Name it with --qse. {nearest(given or '', self.qses)}", file, line))

    def contract_period(self, name: str, file: str | None = None, line: int | None = None) -> str:
        if name not in self.periods:
            raise Refused(Problem(f"There is no contract period {name!r}", nearest(name, self.periods), file, line))
        return name

    def term_of(self, period: str) -> str:
        """What ERCOT settles it as part of: its term, or the period alone."""
        return self.periods[period].term or period


def plain_code(code: str) -> str:
    """ERCOT names a charge, its total for a QSE and its bill amount a little differently."""
    code = code.strip().upper().removesuffix("QSETOT").replace("BILLAMT", "AMT")
    return _FORMER_CODES.get(code, code)
