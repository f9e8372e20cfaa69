"""A statement's summary page, as plain text: its total, its charges, and what it leaves out or assumes."""

import textwrap
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from functools import lru_cache
from typing import Any

from settle.common.errors import Problem, Refused
from settle.common.sqltext import sql_file
from settle.common.wording import counted, day, printable
from settle.statements.choosing import Statement, versions_of
from settle.statements.issuing import as_issue, due_days_of, issues_of
from settle.statements.kinds import kind_named
from settle.store.catalog import Catalog
from settle.store.session import Session

Row = dict[str, Any]
_WIDTH = 100
_MOST_PARTS = 8
_QUERIES = ("coverage", "parts", "held", "doubts", "assumptions", "subtotals", "omissions", "readings")
_MARKETS = {"DAM": "Day-ahead", "RTM": "Real-time"}


def pages(catalog: Catalog, session: Session, statements: Sequence[Statement], history: bool) -> Iterator[str]:
    """The page of each statement chosen in the session. Without `history`, it says nothing that can change later."""
    found: dict[str, dict[str, list[Row]]] = defaultdict(lambda: defaultdict(list))
    for query in _QUERIES:
        cursor = session.execute(sql_file(f"statements/{query}"))
        names = [column[0] for column in cursor.description]
        for row in cursor.fetchall():
            found[row[0]][query].append(dict(zip(names, row, strict=True)))
    for statement in statements:
        rows = found[statement.statement_id]
        titles = {each["charge"]: each["title"] for each in rows["coverage"]}
        _check_rows_add_up(statement, rows["coverage"])
        sections = [
            _heading(statement, len(versions_of(catalog, statement)) if history else statement.version),
            _charges(statement, rows),
            _titled("By ERCOT's statement and code", _subtotals(rows["subtotals"])),
            _titled("May change; see `settle status`", _described([("Why", e["reason"]) for e in rows["doubts"]])),
            _titled("Held, and in no total", _held(rows["held"], titles)),
            _titled("Not covered", _not_covered([*rows["coverage"], *rows["omissions"]])),
            _titled("ERCOT also bills these, which settle does not compute", _not_computed(rows["omissions"])),
            _titled("* Rests on assumed values, which are not ERCOT's", _assumptions(rows["assumptions"], titles)),
            _titled("On another reading of the rules, the total would be", _readings(statement, rows["readings"])),
            _titled("Cycles", _cycles(catalog, statement, history)),
            _titled("Versions", _versions(catalog, statement) if history else []),
        ]
        yield "\n\n".join("\n".join(map(printable, lines)) for lines in sections if lines) + "\n"


def _check_rows_add_up(statement: Statement, rows: Sequence[Row]) -> None:
    """Each run writes the page of each version that it makes, so none goes out whose rows miss its total."""
    if (summed := sum(each["amount"] or 0 for each in rows)) != statement.total:
        cause = f"The rows of {statement.statement_id} add up to {summed}, and its total is {statement.total}"
        raise Refused(Problem(cause, "Use `settle verify`, and restore what it names"))


def _heading(statement: Statement, versions: int) -> list[str]:
    period = kind_named(statement.kind).period_in_words(statement.period, statement.days)
    state = statement.status.upper() if statement.status == "incomplete" else statement.status
    replaced = f", replaced by v{versions}" if versions > statement.version else ""
    return [
        f"Statement {statement.statement_id}",
        f"{statement.qse}, {period}",
        f"Version {statement.version}, {state}{replaced}. {_owed(statement)}",
    ]


def _owed(statement: Statement) -> str:
    if not (amount := statement.total):
        return "Nothing is paid or charged" + (" so far." if statement.status == "incomplete" else ".")
    return f"${abs(amount):,.2f} is {'paid' if amount < 0 else 'charged'} to {statement.qse}."


def _charges(statement: Statement, rows: dict[str, list[Row]]) -> list[str]:
    assuming = {charge for each in rows["assumptions"] for charge in each["charges"]}
    table: list[tuple[str, ...]] = [("Charge", "ERCOT code", "Lines", "MWh", "Amount ($)", "")]
    for each in (each for each in rows["coverage"] if each["coverage"] != "not covered"):
        notes = ["*"] * (each["charge"] in assuming) + [each["coverage"]] * (each["coverage"] != "settled")
        table += _charge(each, [part for part in rows["parts"] if part["charge"] == each["charge"]], " ".join(notes))
    totals = [("Total", statement.total)]
    if statement.version > 1:
        totals.append((f"Net due against v{statement.version - 1}", statement.net_due))
    lines = _aligned([*table, *((name, "", "", "", _money(amount), "") for name, amount in totals)], "<<>>><")
    rule = "-" * len(lines[0])
    return [lines[0], rule, *lines[1 : len(table)], rule, *lines[len(table) :]]


def _charge(charge: Row, parts: Sequence[Row], note: str) -> list[tuple[str, ...]]:
    """A charge's row, and below it the largest of its parts. A code that they share stands once."""
    name, codes = charge["title"], {part["code"] or "" for part in parts}
    shared = codes.pop() if len(codes) == 1 else ""
    if len(parts) == 1 and parts[0]["name"]:
        name = f"{name}: {parts[0]['name']}"
    table: list[tuple[str, ...]] = [(name, shared, *_sums(charge), note)]
    if len(parts) > 1:
        table += [(f"  {p['name']}", "" if shared else p["code"] or "", *_sums(p), "") for p in parts[:_MOST_PARTS]]
    if rest := parts[_MOST_PARTS:]:
        summed = {column: sum(part[column] or 0 for part in rest) for column in ("lines", "quantity", "amount")}
        table.append((f"  {len(rest):,} more", "", *_sums(summed), ""))
    return table


def _subtotals(rows: Sequence[Row]) -> list[str]:
    table = []
    for market, name in _MARKETS.items():
        if coded := [each for each in rows if each["market"] == market]:
            table.append((name, _money(sum((each["amount"] for each in coded), Decimal(0)))))
            table += [(f"  {each['ercot_code'] or 'No ERCOT code'}", _money(each["amount"])) for each in coded]
    return _aligned(table, "<>")


def _not_computed(rows: Sequence[Row]) -> list[str]:
    """By market, each with its codes and its section of the Nodal Protocols."""
    listed = defaultdict(list)
    for each in (each for each in rows if not each["reason"]):
        cited = "; ".join(filter(None, (each["ercot_code"], each["section"])))
        listed[_MARKETS[each["market"]]].append(f"{each['title']} ({cited})")
    return _described([("" if at else name, text) for name, texts in listed.items() for at, text in enumerate(texts)])


def _sums(row: Row) -> tuple[str, str, str]:
    quantity = "" if row["quantity"] is None else f"{row['quantity']:,.6f}"
    return f"{row['lines']:,}", quantity, _money(row["amount"])


def _money(amount: Decimal | None) -> str:
    return "" if amount is None else f"{amount:,.2f}"


def _held(rows: Sequence[Row], titles: Mapping[str, str]) -> list[str]:
    causes = (f"{counted(each['lines'], 'line')} of {each['names']}, waiting for {each['waits_for']}" for each in rows)
    return _described([(titles[each["charge"]], cause) for each, cause in zip(rows, causes, strict=True)])


def _not_covered(rows: Sequence[Row]) -> list[str]:
    return _described([(each["title"], each["reason"]) for each in rows if each["reason"]])


def _assumptions(rows: Sequence[Row], titles: Mapping[str, str]) -> list[str]:
    """Grouped by the charges that rest on them."""
    grouped = defaultdict(list)
    for each in rows:
        setting = f"{each['assumption']} = {each['value']}".replace(" ", "\N{NO-BREAK SPACE}")
        grouped[", ".join(titles[charge] for charge in sorted(each["charges"]))].append(setting)
    lines = _described([(charges, ", ".join(settings)) for charges, settings in sorted(grouped.items())])
    return [line.replace("\N{NO-BREAK SPACE}", " ") for line in lines]


def _readings(statement: Statement, rows: Sequence[Row]) -> list[str]:
    return _described(
        [
            (
                f"{_money(statement.total + each['change'])} ({each['change']:+,.2f})",
                f"if {each['reading']}: {each['setting']}",
            )
            for each in rows
        ]
    )


def _cycles(catalog: Catalog, statement: Statement, history: bool) -> list[str]:
    due = {cycle: f"due {day(when)}" for cycle, when in due_days_of(catalog, statement).items()}
    table = []
    for row in issues_of(catalog, statement) if history else ():
        issue = as_issue(row)
        issued = f"v{row['version']} issued {day(issue.issued_on)}"
        net_due = f"net due {_money(issue.net_due)}"
        table.append((issue.cycle.capitalize(), due.get(issue.cycle, ""), issued, net_due, row["note"] or ""))
    done = {row[0].lower() for row in table}
    table += [(cycle.capitalize(), when, "", "", "") for cycle, when in due.items() if cycle not in done]
    lines = _aligned(table, "<<<<<")
    if done and (last := issues_of(catalog, statement)[-1])["version"] < statement.version:
        since = statement.total - Decimal(last["total"])
        lines.append(f"This version is not issued. Against v{last['version']}, its net due is {_money(since)}.")
    return lines


def _versions(catalog: Catalog, statement: Statement) -> list[str]:
    versions = versions_of(catalog, statement)
    table = [
        (f"v{each.version}", f"run {each.run_id}", each.status, _money(each.total), f"net due {_money(each.net_due)}")
        for each in versions
    ]
    return _aligned(table, "<<<><") if len(versions) > 1 else []


def _titled(title: str, lines: Sequence[str]) -> list[str]:
    return [title, *(f"  {line}" for line in lines)] if lines else []


@lru_cache(maxsize=256)  # a month's pages say much the same
def _wrapped(text: str, width: int) -> list[str]:
    return textwrap.wrap(printable(text), width, break_long_words=False, break_on_hyphens=False)


def _described(pairs: Sequence[tuple[str, str]]) -> list[str]:
    """Names in one column, and their text wrapped in the next."""
    room = max(40, _WIDTH - 4 - max((len(name) for name, _ in pairs), default=0))
    table = [("" if index else name, line) for name, text in pairs for index, line in enumerate(_wrapped(text, room))]
    return _aligned(table, "<<")


def _aligned(table: Sequence[Sequence[str]], sides: str) -> list[str]:
    cells = [[printable(cell) for cell in row] for row in table]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return [
        "  ".join(
            f"{cell:{side}{width}}" for cell, side, width in zip(row, sides, widths, strict=True) if width
        ).rstrip()
        for row in cells
    ]
