"""Following one value down to the lines of the files that it came from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from settle.common.described_sql import DescribedSql
from settle.common.errors import refuse_unknown
from settle.disputes.explain.determinants import TERMS_DAYS, factor_query, matching, records, unordered
from settle.disputes.explain.formula import Formula
from settle.disputes.explain.formula_book import Subject
from settle.disputes.explain.run_session import RunSession
from settle.rulebook import Entry
from settle.store.snapshot import Days

Row = dict[str, Any]
_ROWS_SHOWN = 12


@dataclass(frozen=True)
class Span:
    """The lines of one load that some evidence draws on."""

    load_id: int
    rows: int
    first_line: int | None
    last_line: int | None


@dataclass(frozen=True)
class Evidence:
    """`rows` may be only the first of `count`; `spans` then says where all of them stand."""

    title: str
    rows: list[Row]
    count: int
    spans: list[Span]

    @property
    def is_whole(self) -> bool:
        return len(self.rows) == self.count


@dataclass(frozen=True)
class Working:
    """One formula with its values, and what those rest on."""

    formula: Formula
    key: Row
    values: Row
    parameters: dict[str, Entry]
    evidence: list[Evidence]
    parts: list["Working"]
    # The key of each factor that is too large to trace here.
    deeper: dict[str, Sequence[str]]

    @property
    def summed_rows(self) -> list[Row] | None:
        return self.evidence[0].rows if self.evidence and self.evidence[0].is_whole else None


@dataclass
class Tracer:
    """Each factor is traced once, where it is first met. `load_ids` gathers the loads cited."""

    session: RunSession
    every_row: bool = False
    load_ids: set[int] = field(default_factory=set)
    _met: set[tuple[Any, ...]] = field(default_factory=set)

    def factor(self, name: str, known: Mapping[str, Any]) -> list[Working]:
        """The rows of a factor that agree with whatever is known of its key."""
        factor = self.session.book.factor(name)
        key = {column: known[column] for column in factor.key if known.get(column) is not None}
        workings = []
        for row in records(self.session, factor_query(factor, matching(key)), key):
            if (mark := (name, *(row[column] for column in factor.key))) not in self._met:
                self._met.add(mark)
                workings.append(self.working(factor, row, factor.key))
        return workings

    def working(self, subject: Subject, row: Row, key: Sequence[str]) -> Working:
        formula, rulebook = subject.formula(row["formula"]), self.session.settings.rulebook
        day = next((row[name] for name in TERMS_DAYS if row.get(name)), self.session.days.last)
        parameters = {name: rulebook.parameters[name].on(day) for name in formula.all_parameters}
        row = row | {name: entry.value for name, entry in parameters.items()}
        refuse_unknown(f"value for the formula {formula.name}", formula.determinants, row)
        return Working(
            formula,
            {column: row[column] for column in key if row[column] is not None},
            row,
            parameters,
            [self._evidence(name, row) for name in formula.evidence],
            [part for name in formula.rests_on for part in self.factor(name, row)],
            {name: self.session.book.factor(name).key for name in formula.deeper},
        )

    def _evidence(self, name: str, row: Row) -> Evidence:
        query = self.session.book.evidence(name)
        if "over" not in query.fields:
            return self._evidence_in(self.session, query, row)
        days = Days(*(row[column] for column in query.fields["over"].split(", ")))
        with RunSession(self.session.snapshot, self.session.settings, days) as session:
            return self._evidence_in(session, query, row)

    def _evidence_in(self, session: RunSession, query: DescribedSql, row: Row) -> Evidence:
        values = {parameter: row.get(parameter) for parameter in query.parameters}
        limit = "" if self.every_row else f"limit {_ROWS_SHOWN + 1}"
        rows = records(session, f"{query.text} {limit}", values)
        count, spans, has_sources = len(rows), [], bool(rows) and "load_id" in rows[0]
        if limit and count > _ROWS_SHOWN:
            rows = rows[:_ROWS_SHOWN]
            every = unordered(query.text)
            if has_sources:
                last = "last_line" if "last_line" in rows[0] else "source_line"
                summary = f"select load_id, count(*), min(source_line), max({last})"
                found = session.rows(f"{summary} from (\n{every}) group by all order by all", values)
                spans, count = [Span(*each) for each in found if each[0] is not None], sum(each[1] for each in found)
            else:
                count = session.rows(f"select count(*) from (\n{every})", values)[0][0]
        self.load_ids |= {span.load_id for span in spans} | {each["load_id"] for each in rows if each.get("load_id")}
        return Evidence(query.title, rows, count, spans)
