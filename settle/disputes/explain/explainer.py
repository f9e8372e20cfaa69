"""From what a user typed to the lines or factors meant, in the version meant."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from settle.common.clock import month_end, operating_day
from settle.common.errors import Problem, Refused, nearest
from settle.common.sqltext import literal
from settle.disputes.explain.determinants import line_query, matching, records
from settle.disputes.explain.formula_book import FormulaBook, formula_book
from settle.disputes.explain.run_session import RunSession, run_session
from settle.disputes.explain.tracing import Row, Tracer, Working
from settle.querying.typed_values import as_typed, typed
from settle.statements.choosing import (
    Statement,
    newest,
    statements_where,
    statements_within,
    version_numbered,
    versions_of,
)
from settle.statements.kinds import kind_named
from settle.statements.version_lines import version_lines
from settle.store.catalog import Catalog
from settle.store.rules import rules_of_run
from settle.store.session import Session
from settle.store.snapshot import ALWAYS, Days
from settle.tables import all_tables
from settle.tables.declare import MONEY

LINE_ID = re.compile(r"(\d{8}|C[0-9a-f]{7})-[0-9a-f]*")
LINE_KEY = ["qse", "resource", "settlement_point", "service", "interval_start", "contract_period", "time_period"]
_MOST_AT_ONCE = 8


@dataclass(frozen=True)
class Explanation:
    """`loads` are the catalog's rows for the files cited."""

    heading: str
    run_id: int
    workings: list[Working]
    loads: dict[int, Row]


@dataclass(frozen=True)
class Explainer:
    """`version` is a statement's; `run_id` asks for things as they stood after that run."""

    catalog: Catalog
    version: int | None = None
    run_id: int | None = None
    every_row: bool = False

    def explain(self, what: str, key: Mapping[str, str]) -> Explanation:
        if LINE_ID.fullmatch(what):
            if key:
                raise Refused(Problem("A line's id needs no key", f"Leave out {next(iter(key))}="))
            return self.line(what)
        book = self.book()
        if what in book.factor_files:
            return self.factor(what, key)
        codes = [*book.charges] if what.upper() in book.charges else [*book.charges, *self._own_charges()]
        if what.upper() in codes:
            return self.charge(what.upper(), key)
        ids = "`settle statement` lists the ids of statements, and a line's is its line_id in `charges`"
        remedy = f"{nearest(what, [*codes, *book.factor_files])}. {ids}"
        raise Refused(Problem(f"{what!r} is no line, statement, charge or factor", remedy))

    def line(self, line_id: str) -> Explanation:
        statements = self._statements_around(line_id)
        days = Days.spanning([each.days for each in statements])
        with self.session(max(each.run_id for each in statements), days) as session:
            lines = version_lines(session.snapshot, (each.stored_lines for each in statements))
            session.db.execute(f"create temp table found as from ({lines}) where line_id = $1", [line_id])
            having = session.column("select statement_id from found")
            if not having:
                known = (name for (name,) in session.db.execute(f"select distinct line_id from ({lines})").fetchall())
                raise Refused(Problem(f"There is no line {line_id}", nearest(line_id, _alike(line_id, list(known)))))
            statement = self._version([each for each in statements if each.statement_id in having], line_id)
            if statement.run_id == session.snapshot.through_run and statement.days == days:
                return self._line_of(session, statement, line_id, "found")
        with self.session(statement.run_id, statement.days) as session:
            return self._line_of(
                session, statement, line_id, f"({version_lines(session.snapshot, [statement.stored_lines])})"
            )

    def charge(self, charge: str, given: Mapping[str, str]) -> Explanation:
        """The one line of a charge that the key names."""
        key = typed_key(given, [*LINE_KEY, "operating_day"])
        with self._session_for(key) as session:
            stored = (each.stored_lines for each in newest(self._statements_on(session.days)))
            rows = f"from ({version_lines(session.snapshot, stored)}) where charge = {literal(charge)}"
            session.db.execute(f"create temp view of_charge as {rows}")
            lines = session.rows(f"select line_id from of_charge where {matching(key)} limit 2", key)
            if not lines:
                _refuse_if_held(session, charge, key)
            if len(lines) != 1:
                raise unmatched(session, f"{charge} line", "from of_charge", key, LINE_KEY, bool(lines))
        return self.line(lines[0][0])

    def factor(self, name: str, given: Mapping[str, str]) -> Explanation:
        if self.version is not None:
            remedy = "Use --as-of with the run that made the statement, which is its run_id in `statements`"
            raise Refused(Problem("A factor has no version of its own", remedy))
        factor = self.book().factor(name)
        key = typed_key(given, factor.key)
        with self._session_for(key) as session:
            ((count,),) = session.rows(f"select count(*) from (\n{factor.query}) where {matching(key)}", key)
            if not 0 < count <= _MOST_AT_ONCE:
                raise unmatched(session, name, factor.query, key, factor.key, count > 0)
            tracer = Tracer(session, self.every_row)
            return self._explanation(name, tracer, tracer.factor(name, key))

    def _own_charges(self) -> list[str]:
        with self.session(self.last_run(), ALWAYS) as session:
            return [code for query in session.book.code_queries for code in session.column(query)]

    def _statements_on(self, days: Days) -> list[Statement]:
        """Up to the version and the run asked for."""
        last_run, found = self.last_run(), statements_within(self.catalog, days=days)
        return [each for each in found if each.run_id <= last_run and each.version <= (self.version or each.version)]

    def _statements_around(self, line_id: str) -> list[Statement]:
        """Every version, of every QSE, for the day or contract period that the id starts with."""
        periods = self.catalog.rows("select distinct kind, period from statements")
        prefixes = {(kind, period): kind_named(kind).line_id_prefix(period) for kind, period in periods}
        last_run, condition = self.last_run(), "kind = ? and period = ? and run_id <= ?"
        named = (period for period, prefix in prefixes.items() if prefix == line_id[:8])
        if found := [each for period in named for each in statements_where(self.catalog, condition, *period, last_run)]:
            return found
        remedy = f"An id starts with its day or period. {nearest(line_id[:8], prefixes.values())}"
        raise Refused(Problem(f"There is no line {line_id} as of run {last_run}", remedy))

    def _version(self, having: list[Statement], line_id: str) -> Statement:
        if self.version is None:
            return max(having, key=lambda each: each.version)
        if (wanted := version_numbered(self.catalog, having[0], self.version)) not in having:
            remedy = nearest(str(self.version), (str(each.version) for each in having))
            raise Refused(Problem(f"Line {line_id} is not in {wanted.statement_id}", remedy))
        return wanted

    def _line_of(self, session: RunSession, statement: Statement, line_id: str, lines: str) -> Explanation:
        chosen = f"from {lines} where statement_id = $1 and line_id = $2"
        session.db.execute(f"create temp table asked as {chosen}", [statement.statement_id, line_id])
        ((charge,),) = session.rows("select charge from asked")
        tracer = Tracer(session, self.every_row)
        rows = records(session, line_query(session, charge))
        workings = [tracer.working(session.book.charge(charge), row, LINE_KEY) for row in rows]
        latest = versions_of(self.catalog, statement)[-1]
        replaced = "" if latest == statement else f", since replaced by v{latest.version}"
        return self._explanation(f"{charge} line {line_id} of {statement.statement_id}{replaced}", tracer, workings)

    def _explanation(self, heading: str, tracer: Tracer, workings: list[Working]) -> Explanation:
        query = f"select * from loads where load_id in ({', '.join(map(str, tracer.load_ids))}) order by load_id"
        loads = {row["load_id"]: dict(row) for row in self.catalog.rows(query)}
        return Explanation(heading, tracer.session.snapshot.through_run, workings, loads)

    def last_run(self) -> int:
        last = self.catalog.next_id("runs") - 1
        if not last or not 1 <= (last if self.run_id is None else self.run_id) <= last:
            self.catalog.snapshot(self.run_id or 0)  # refuses, and names the runs that there are
        return self.run_id or last

    def book(self) -> FormulaBook:
        return formula_book(rules_of_run(self.catalog, self.last_run()))

    def session(self, run_id: int, days: Days) -> RunSession:
        return run_session(self.catalog, run_id, days)

    def _session_for(self, key: Mapping[str, Any]) -> RunSession:
        return self.session(self.last_run(), self._days_of(key))

    def _days_of(self, key: Mapping[str, Any]) -> Days:
        if "month" in key:
            return Days(key["month"], month_end(key["month"]))
        instants = (operating_day(value) for value in key.values() if isinstance(value, datetime))
        if day := key.get("operating_day") or next(instants, None):
            return Days(day, day)
        if not (named := [column for column in key if column in self.book().days_queries]):
            columns = ["interval_start", "operating_day", "month", *self.book().days_queries]
            raise Refused(Problem("That does not say when", f"Add whichever of these it has: {', '.join(columns)}"))
        with self.session(self.last_run(), ALWAYS) as session:
            return Days.spanning([_days_named(session, column, key[column]) for column in named])


def _days_named(session: RunSession, column: str, value: str) -> Days:
    rows = [row for query in session.book.days_queries[column] for row in session.rows(query)]
    if found := [Days(first, last) for name, first, last in rows if name == value]:
        return Days.spanning(found)
    raise Refused(Problem(f"There is no {column} {value!r}", nearest(value, (row[0] for row in rows))))


def _alike(line_id: str, known: list[str]) -> list[str]:
    """A few ids that share the most characters, since comparing a day's ids closely would take seconds."""
    return sorted(known, key=lambda each: (-sum(a == b for a, b in zip(each, line_id, strict=False)), each))[:9]


def typed_key(given: Mapping[str, str], columns: Sequence[str]) -> dict[str, Any]:
    every = (column for table in all_tables().values() for column in table.columns)
    kinds = {column.name: column.kind for column in every if column.kind is not MONEY}  # `charge` is both
    for name in given.keys() - set(columns):
        raise Refused(Problem(f"{name!r} is no part of its key", nearest(name, columns)))
    return {name: typed(name, text, kinds[name]) for name, text in given.items()}


def _refuse_if_held(session: Session, charge: str, key: Row) -> None:
    query = f"select distinct waits_for from held_lines where charge = {literal(charge)} and {matching(key)}"
    if missing := sorted(session.column(query, key)):
        cause = f"That {charge} line is held, and has no amount: it waits for {' and '.join(missing)}"
        raise Refused(Problem(cause, "`settle status` says what to load"))


def unmatched(session: Session, what: str, rows: str, key: Row, columns: Sequence[str], too_many: bool) -> Refused:
    """Names the first part of the key that matches nothing, or that is needed to tell the matches apart."""
    so_far: Row = {}
    for name in [*key, *(column for column in columns if column not in key)]:
        query = f'select distinct "{name}" from (\n{rows}) where {matching(so_far)} and "{name}" is not null'
        values = session.column(query, so_far)
        if isinstance(key.get(name), datetime):
            values = [value for _, value in sorted((abs(each - key[name]), each) for each in values)[:4]]
        found = [as_typed(value) for value in values]
        if name in key and as_typed(key[name]) not in found:
            text = as_typed(key[name])
            return Refused(Problem(f"No {what} has {name}={text}", nearest(text, found)))
        if name in key:
            so_far[name] = key[name]
        elif too_many and len(found) > 1:
            return Refused(Problem(f"That names more than one {what}", f"Add {name}=. {nearest('', found)}"))
    return Refused(Problem(f"That does not name one {what}", f"Its key is: {', '.join(columns)}"))
