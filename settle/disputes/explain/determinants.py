"""The stored values behind lines and factors, many at a time."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from settle.common.row_formats import columns_of
from settle.common.sqltext import identifier, literal
from settle.disputes.explain.formula import Formula
from settle.disputes.explain.formula_book import Subject, formula_book
from settle.disputes.explain.run_session import RunSession, run_session
from settle.store.catalog import Catalog
from settle.store.rules import Rules, code_hash, installed_rules
from settle.store.session import Session

if TYPE_CHECKING:
    import polars as pl

# The first of these that a row has is the day whose parameters it was computed with.
TERMS_DAYS = ("terms_day", "operating_day", "first_day")
# Numbers the rows of a frame, and says which of them a summed row is added into.
PARENT_ROW = "parent_row"
# Numbers a statement's lines from 1, each charge's and resource's in the order of time.
LINE_NUMBER = "line_number"
Determinants = Iterator[tuple[Formula, "pl.DataFrame"]]


def line_determinants(session: Session, where: str = "true", values: Sequence[Any] = ()) -> Determinants:
    """The rows of `charges` that meet a condition, in frames of one formula each, by the rules that made them.

    A frame has the columns of `charges`, and one for each of the formula's determinants and results.
    The session needs days that cover the lines.
    """
    by_rules = session.rows(
        f"""select max(run_id), list(statement_id) from statements join runs using (run_id)
            where statement_id in (select statement_id from charges where {where})
            group by code_sha256 order by 1 desc""",
        values,
    )
    for run_id, statement_ids in by_rules:
        with Catalog(session.snapshot.root) as catalog, run_session(catalog, run_id, session.days) as then:
            for code in ask_lines(then, statement_ids, where, values):
                for formula, frame in charge_determinants(then, code):
                    yield _told_apart(formula, code, then.book.rules), frame


def ask_lines(
    session: RunSession, statement_ids: Sequence[str], where: str = "true", values: Sequence[Any] = ()
) -> list[str]:
    """Make the table `asked` of these statements' lines, and give the codes of their charges."""
    order = "charge, resource, settlement_point, service, contract_period, time_period, interval_start, line_id"
    session.execute(
        f"""create temp table asked as
            select *, (row_number() over (partition by statement_id order by {order}))::integer as {LINE_NUMBER}
            from charges where statement_id in ({", ".join(map(literal, statement_ids))}) and ({where})""",
        values,
    )
    return session.column("select distinct charge from asked order by charge")


def _told_apart(formula: Formula, code: str, rules: Rules) -> Formula:
    """Readers gather lines by their formula's name, so one that has since changed takes a mark of its release."""
    if rules.sha256 == code_hash():
        return formula
    then, now = (formula_book(each).charge(code).formulas.get(formula.name) for each in (rules, installed_rules()))
    if then == now:
        return formula
    return replace(formula, name=f"{rules.sha256[:4]}_{formula.name}")


def charge_determinants(session: RunSession, code: str) -> Determinants:
    """The same for one charge's lines in the table `asked`."""
    frame = session.frame(f"from ({line_query(session, code)}) order by interval_start, line_id")
    return by_formula(session, session.book.charge(code), frame)


def factor_determinants(
    session: RunSession, name: str, where: str = "true", values: Sequence[Any] = ()
) -> Determinants:
    """The same for a factor; the frames have its key."""
    factor = session.book.factor(name)
    return by_formula(session, factor, session.frame(factor_query(factor, where), values))


def summed_rows(session: RunSession, formula: Formula, frame: "pl.DataFrame") -> "pl.DataFrame":
    """The formula's first evidence, asked for all rows of the frame at once. Both have `PARENT_ROW`."""
    import polars as pl

    evidence = session.book.evidence(formula.evidence[0])
    # Prefixed, so that none is taken for a column of the evidence.
    given = {f"of_{name}": pl.col(name) if name in frame else pl.lit(None, pl.String) for name in evidence.parameters}
    session.db.register("parents", frame.select(PARENT_ROW, **given).to_arrow())
    query = re.sub(r"\$(?=[a-z])", "of_", unordered(evidence.text))
    rows = session.frame(f"select {PARENT_ROW}, summed.* from parents, lateral (\n{query}) summed order by all")
    session.db.unregister("parents")
    return rows


def unordered(query: str) -> str:
    """Without its last clause, which would sort every row."""
    return query.rpartition("\norder by")[0] or query


def by_formula(session: Session, subject: Subject, frame: "pl.DataFrame") -> Determinants:
    for (name,), rows in frame.sort("formula", maintain_order=True).partition_by("formula", as_dict=True).items():
        formula = subject.formula(name)
        yield formula, _with_parameters(session, formula, rows.drop("formula"))


def _with_parameters(session: Session, formula: Formula, rows: "pl.DataFrame") -> "pl.DataFrame":
    import polars as pl

    if not formula.all_parameters:
        return rows
    column = next((name for name in TERMS_DAYS if name in rows and not rows[name].has_nulls()), None)
    if column is None:
        column, rows = TERMS_DAYS[0], rows.with_columns(pl.lit(session.days.last).alias(TERMS_DAYS[0]))
    days = rows[column].unique()
    values = {name: [session.settings.rulebook.value(name, day) for day in days] for name in formula.all_parameters}
    in_force = pl.DataFrame({column: days} | values).cast({pl.Decimal: pl.Decimal(18, 6)})
    return rows.join(in_force, on=column, how="left", maintain_order="left")


def line_query(session: RunSession, code: str) -> str:
    """The determinants of the lines of one charge in `asked`."""
    return f"""
        with asked as (from temp.asked where charge = {literal(code)})
        from (\n{session.book.charge(code).query}\n)"""


def factor_query(factor: Subject, where: str) -> str:
    return f"from (\n{factor.query}) where {where} order by {', '.join(map(identifier, factor.key))}"


def matching(key: Mapping[str, Any]) -> str:
    """A condition whose values are bound by name."""
    return " and ".join(f"{identifier(name)} = ${name}" for name in key) or "true"


def records(session: Session, sql: str, values: Mapping[str, Any] | Sequence[Any] = ()) -> list[dict[str, Any]]:
    cursor = session.execute(sql, values)
    columns = columns_of(cursor)
    return [dict(zip(columns, row, strict=True)) for row in cursor.fetchall()]
