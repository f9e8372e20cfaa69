"""Setting their rows beside ours."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields
from datetime import date
from decimal import Decimal
from typing import Any

from settle.common.area_sql import with_area_rows
from settle.common.errors import Problem, Refused
from settle.common.row_formats import columns_of
from settle.common.sqltext import sql_file, words_in
from settle.common.wording import counted
from settle.disputes.explain.determinants import records
from settle.disputes.reconcile.figures import Amount, Coverage, ErcotFigures, Factor, NamedPeriod
from settle.querying.typed_values import typed
from settle.rulebook.charges import built_in_charges
from settle.store.session import Session
from settle.store.snapshot import Days
from settle.tables import all_tables
from settle.tables.declare import COUNT, FLAG, NUMBER, TEXT, Column, working_columns

Row = dict[str, Any]
_CODES = (
    *working_columns(charge=TEXT, of_service=TEXT, of_time_period=TEXT, code=TEXT, market=TEXT),
    Column("direction", COUNT, "The sign that price × quantity takes."),
    Column("place", COUNT, "Its order on a statement."),
    Column("varies", FLAG, "Whether its query gives each line's code."),
    Column("shared_out", FLAG, "Whether its lines are shares of a sum, to the cent by largest remainder."),
)
DISPUTABLE = ("differs", "missing_in_theirs", "missing_in_ours")
_STATUSES = {
    "match": "matching",
    "differs": "different",
    "missing_in_theirs": "only ours",
    "missing_in_ours": "only theirs",
    "held": "waiting for an input here",
    "not_settled": "for periods not settled here",
    "not_computed": "that settle does not compute",
}
_KINDS = {"amount": NUMBER, "factor": NUMBER, "tolerance": NUMBER, "minutes": COUNT, "coded": FLAG}


def is_factor(row: Row) -> bool:
    return bool(row.get("kind") or row.get("determinant"))


@dataclass(frozen=True)
class Comparison:
    """Amounts and then factors, each with the largest difference first. A difference is theirs less ours."""

    columns: list[str]
    rows: list[Row]

    @property
    def differences(self) -> list[Row]:
        return [row for row in self.rows if row["status"] not in ("match", "not_computed")]

    def summary(self) -> Iterator[str]:
        counts, parts = Counter(row["status"] for row in self.rows), []
        for status in filter(counts.get, _STATUSES):
            net = sum(row["difference"] or 0 for row in self.rows if row["status"] == status and not is_factor(row))
            parts.append(f"{counts[status]:,} {_STATUSES[status]}{f', for {net:+,.2f} dollars' if net else ''}")
        yield f"Of {counted(len(self.rows), 'row')}: {'; '.join(parts) or 'nothing to compare'}."
        for reading, count in Counter(filter(None, (row.get("other_reading") for row in self.rows))).items():
            yield f"ERCOT's figure in {counted(count, 'row')} matches the other reading, on which {reading}."
        if rounded := [row["rounding"] for row in self.rows if row.get("rounding")]:
            yield (
                f"Rounding, which is no difference: {sum(rounded):+,.2f} dollars over {counted(len(rounded), 'row')}, "
                f"at most {max(map(abs, rounded)):.2f} in one. settle rounds each line, and ERCOT their sum."
            )


def tolerance_of(text: str | None) -> Decimal | None:
    if text is None:
        return None
    if (tolerance := typed("tolerance", text, NUMBER)) < 0:
        raise Refused(Problem("The tolerance is negative", "Give 0 or more"))
    return round(Decimal(tolerance), 6)


def named_periods(session: Session) -> dict[str, NamedPeriod]:
    rows = session.rows(f"""
        select period, kind, first_day, last_day, program
        from ({with_area_rows("reconcile/periods", "reconcile")}) order by program nulls first, last_day, kind""")
    periods = {name: NamedPeriod(kind, Days(first, last), program, last) for name, kind, first, last, program in rows}
    for term, kind, program, first, last, parts in session.rows(f"""
        select term, kind, program, min(first_day), max(last_day), list(distinct period)
        from ({with_area_rows("reconcile/terms", "reconcile")}) group by all"""):
        # A contract period is often named for its term.
        whole, name = NamedPeriod(kind, Days(first, last), program, last), f"{term}-term" if len(parts) > 1 else None
        periods |= {part: whole._replace(days=periods.get(part, whole).days, term=name) for part in parts}
        periods |= {name: whole} if name else {}
    return periods


def days_spanned(session: Session, ercot: ErcotFigures) -> Days:
    periods = named_periods(session)
    if ercot.factors and not periods:
        raise Refused(Problem("There are no contract periods, and so no factors", "Load them, and run"))
    names = {each.period for each in ercot.covers} | {each.contract_period or "" for each in ercot.amounts}
    for factor in ercot.factors:
        names |= {factor.contract_period} if factor.contract_period else periods.keys()
    days = {name: periods[period.term or name].days for name, period in periods.items()}
    return Days.spanning([days.get(name) or Days(*[date.fromisoformat(name)] * 2) for name in names if name])


def compare(session: Session, ercot: ErcotFigures, tolerance: Decimal | None, listed_only: bool) -> Comparison:
    terms = [(name, period.term) for name, period in named_periods(session).items() if period.term]
    session.put("period_terms", working_columns(period=TEXT, term=TEXT), terms)
    queries: dict[str, Decimal | None] = {}
    if ercot.covers:
        _put(session, "theirs", Amount, ercot.amounts)
        _put(session, "covers", Coverage, list(ercot.covers))
        session.put("codes", _CODES, _codes(session))
        session.execute(f"create table ours as\n{sql_file('reconcile/ours')}")
        # Beside dollars, a tolerance is in dollars.
        queries["amounts"], tolerance = tolerance or Decimal(0), None
    if ercot.factors:
        _put(session, "their_factors", Factor, ercot.factors)
        session.execute(f"create table our_factors as {with_area_rows('reconcile/our_factors', 'reconcile')}")
        queries["factors"] = tolerance
    rows: list[Row] = []
    columns: Row = {}
    for query, allowed in queries.items():
        rows += records(session, sql_file(f"reconcile/{query}"), {"tolerance": allowed, "listed_only": listed_only})
        columns |= dict.fromkeys(columns_of(session.db))
    rows.sort(key=lambda row: row["status"] in ("match", "not_computed"))
    return Comparison(list(columns), [columns | row for row in rows])


def _put(session: Session, name: str, kind: type[Amount | Factor | Coverage], rows: Sequence[object]) -> None:
    kinds = {column.name: column.kind for column in all_tables()["lines"].columns} | _KINDS
    columns = [Column(field.name, kinds.get(field.name, TEXT), "") for field in fields(kind)]
    session.put(name, columns, (tuple(vars(row).values()) for row in rows))


def _codes(session: Session) -> Iterator[tuple[Any, ...]]:
    """Each charge, with ERCOT's name and market for it."""
    for charge in built_in_charges().values():
        varies = bool({"ercot_code", "has_ercot_code"} & words_in(charge.query))
        described = (charge.sign, charge.place, varies, charge.shared_out)
        yield from ((charge.code, *coded, *described) for coded in charge.ercot_codes)
    yield from session.rows("""
        select charge, null, null, ercot_code, market, 1, null, false, false
        from charge_types where load_id is not null""")
