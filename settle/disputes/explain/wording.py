"""An explanation as text, and as rows."""

import shlex
import textwrap
from collections.abc import Iterator, Sequence
from datetime import datetime
from decimal import Decimal
from typing import Any

from settle.common.wording import aligned
from settle.disputes.explain.explainer import Explanation
from settle.disputes.explain.formula import shown
from settle.disputes.explain.tracing import Evidence, Row, Working
from settle.querying.typed_values import as_typed
from settle.rulebook import STANDINGS, Entry

COLUMNS = ("part", "title", "name", "value", "formula", "filled", "citation", "standing", "file", "line", "sha256")
_ORIGIN = ("load_id", "source_line", "last_line")
_WIDTH = 116


def numbered(workings: list[Working], prefix: str = "") -> Iterator[tuple[str, Working]]:
    for index, working in enumerate(workings, 1):
        yield f"{prefix}{index}", working
        yield from numbered(working.parts, f"{prefix}{index}.")


def as_text(explanation: Explanation) -> Iterator[str]:
    yield f"{explanation.heading}, as computed by run {explanation.run_id}"
    workings = list(numbered(explanation.workings))
    for number, working in workings:
        yield from ("", f"{number}  {working.formula.title}")
        yield from (f"    {line}".rstrip() for line in _working_text(working, explanation.loads))
    if explanation.loads:
        yield from ("", "Files, each kept in store/sources under its SHA-256")
        rows = [[f"load {number}", _file(load), load["sha256"]] for number, load in explanation.loads.items()]
        yield from (f"    {line}" for line in aligned(rows))
    used = {w.formula.standing for _, w in workings} | {e.standing for _, w in workings for e in w.parameters.values()}
    yield from ("", "Standing")
    yield from (f"    {line}" for line in aligned([[name, text] for name, text in STANDINGS.items() if name in used]))


def _working_text(working: Working, loads: dict[int, Row]) -> Iterator[str]:
    formula, values = working.formula, working.values
    yield " ".join(f"{name}={as_typed(value)}" for name, value in working.key.items())
    yield f"Rule: {_cited(formula.citation or 'our own', formula.standing)}"
    yield from textwrap.wrap(formula.note, _WIDTH)
    for step in formula.steps:
        filled, result, indent = step.filled(values, working.summed_rows), shown(values[step.result]), len(step.result)
        yield from ("", *_wrapped(str(step), indent))
        if filled not in (step.expression, result):
            yield from _wrapped(f"{'':{indent}} = {filled}", indent)
        yield f"{'':{indent}} = {result}"
    terms = [
        [name, _cell(values[name]), formula.meanings[name]]
        for name in formula.determinants
        if name not in working.parameters
    ]
    terms += [
        [name, shown(entry.value), f"{formula.meanings[name]} {_cited(entry.citation, entry.standing)}"]
        for name, entry in working.parameters.items()
    ]
    if terms:
        yield from ("", *aligned(terms))
    for evidence in working.evidence:
        yield from _evidence_text(evidence, loads)
    if commands := [_command(name, key, values) for name, key in working.deeper.items()]:
        yield from ("", *(f"Further: {command}" for command in commands))


def _wrapped(text: str, indent: int) -> list[str]:
    return textwrap.wrap(text, _WIDTH, subsequent_indent=" " * (indent + 3), break_on_hyphens=False)


def _command(factor: str, key: Sequence[str], known: Row) -> str:
    given = (f"{name}={'...' if known.get(name) is None else shlex.quote(as_typed(known[name]))}" for name in key)
    return f"settle explain {factor} {' '.join(given)}"


def _evidence_text(evidence: Evidence, loads: dict[int, Row]) -> Iterator[str]:
    if not evidence.rows:
        return
    columns = [name for name in evidence.rows[0] if name not in _ORIGIN]
    columns = [name for name in columns if any(row[name] is not None for row in evidence.rows)]
    header = [*columns, *(["source"] if any(row.get("load_id") for row in evidence.rows) else [])]
    rows = [[*(_cell(row[name], "") for name in columns), _source(row, loads)] for row in evidence.rows]
    yield from ("", evidence.title)
    yield from (f"  {line}" for line in aligned([header, *(row[: len(header)] for row in rows)]))
    if not evidence.is_whole:
        yield f"  The first {len(evidence.rows)} of {evidence.count:,} rows: add --all for every one."
    for span in evidence.spans:
        lines = f"between lines {span.first_line} and {span.last_line}"
        yield f"  {span.rows:,} stand in {_file(loads[span.load_id])} {lines} (load {span.load_id})"


def _cited(citation: str, standing: str) -> str:
    return f"{citation} [{standing}]".lstrip()


def _cell(value: Any, blank: str = "missing") -> str:
    return blank if value is None else as_typed(value) if isinstance(value, datetime) else shown(value)


def _file(load: Row) -> str:
    return f"{load['file']} > {load['member']}" if load["member"] else str(load["file"])


def _source(row: Row, loads: dict[int, Row]) -> str:
    if not row.get("load_id"):
        return "none loaded"
    return f"{_file(loads[row['load_id']])} line{'s' * (' ' in str(_lines(row)))} {_lines(row)} (load {row['load_id']})"


def _lines(row: Row) -> int | str:
    first, last = row["source_line"], row.get("last_line")
    return first if last in (None, first) else f"{first} to {last}"


def _origin(row: Row, loads: dict[int, Row]) -> Row:
    if not row.get("load_id"):
        return {}
    load = loads[row["load_id"]]
    return {"file": _file(load), "line": _lines(row), "sha256": load["sha256"]}


def as_rows(explanation: Explanation) -> Iterator[list[Any]]:
    """One row for each step, determinant, parameter and row of evidence, in `COLUMNS`."""
    for number, working in numbered(explanation.workings):
        for row in _working_rows(working, explanation.loads):
            yield [({"part": number, "title": working.formula.title} | row).get(column) for column in COLUMNS]


def _working_rows(working: Working, loads: dict[int, Row]) -> Iterator[Row]:
    formula, values = working.formula, working.values
    rule = {"citation": formula.citation, "standing": formula.standing}
    yield from ({"name": name, "value": value} for name, value in working.key.items())
    for step in formula.steps:
        filled = step.filled(values, working.summed_rows)
        yield {"name": step.result, "value": values[step.result], "formula": step.expression, "filled": filled} | rule
    yield from ({"name": n, "value": values[n]} for n in formula.determinants if n not in working.parameters)
    yield from ({"name": name} | _entry(entry) for name, entry in working.parameters.items())
    for evidence in working.evidence:
        for row in evidence.rows:
            cells = (
                f"{name}={_cell(value)}" for name, value in row.items() if name not in _ORIGIN and value is not None
            )
            yield {"name": evidence.title, "value": " ".join(cells)} | _origin(row, loads)
        for span in evidence.spans:
            origin = _origin(
                {"load_id": span.load_id, "source_line": span.first_line, "last_line": span.last_line}, loads
            )
            yield {"name": evidence.title, "value": f"{span.rows} of all {evidence.count} rows"} | origin


def _entry(entry: Entry) -> dict[str, Decimal | bool | str]:
    return {"value": entry.value, "citation": entry.citation, "standing": entry.standing}
