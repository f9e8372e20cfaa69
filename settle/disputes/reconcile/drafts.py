"""Draft notices of dispute, with the contents that ERCOT Nodal Protocols 9.14.3 asks for.

One notice is for one QSE, one charge type, and one calendar month or longer period. It leads with the causes. Every
row, and the working of each cause's largest line, are attached.
"""

import textwrap
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from pathlib import Path

from settle.common.errors import Problem, Refused
from settle.common.paths import safe_name
from settle.common.row_formats import write_csv
from settle.common.wording import aligned, counted
from settle.disputes.explain.explainer import Explainer, Explanation
from settle.disputes.explain.formula import shown
from settle.disputes.explain.wording import as_text
from settle.disputes.reconcile.causes import causes_of
from settle.disputes.reconcile.figures import ErcotFigures
from settle.disputes.reconcile.matching import DISPUTABLE, Comparison, Row, is_factor, named_periods
from settle.querying.typed_values import as_typed
from settle.statements.deadlines import Deadline, Disputed, Issuance
from settle.statements.kinds import StatementKind, kind_named, kind_of_days
from settle.store.session import Session
from settle.store.snapshot import Days

_FACTORS_LISTED, _TRACED, _WIDTH = 8, 3, 116
_LONGEST_WORKING_QUOTED = 90  # lines
_FACTOR_KEY = ("contract_period", "service", "resource", "time_period", "event")
_TO_FILL = "[to fill in]"


@dataclass(frozen=True)
class Dispute:
    qse: str
    charge: str
    period: str
    days: Days
    rows: list[Row]
    deadline: Deadline

    @property
    def stem(self) -> str:
        return safe_name(f"{self.qse}-{self.charge}-{self.period}")

    @property
    def amounts(self) -> list[Row]:
        return [row for row in self.rows if not is_factor(row)]

    @property
    def factors(self) -> list[Row]:
        return [row for row in self.rows if is_factor(row)]

    @property
    def amount(self) -> Decimal | None:
        """Positive is in the QSE's favour. Factors alone do not say."""
        return sum((row["difference"] for row in self.amounts), Decimal(0)) if self.amounts else None


def disputes_in(session: Session, comparison: Comparison, ercot: ErcotFigures, issued: date | None) -> list[Dispute]:
    """The soonest deadline first. A kind of statement that has no deadline is none of ERCOT's, and has no dispute."""
    groups: dict[tuple[str, str, str], list[Row]] = defaultdict(list)
    periods = named_periods(session)

    def kind_of(row: Row) -> StatementKind:
        return kind_named(periods[row["contract_period"]].kind) if row["contract_period"] else kind_of_days()

    def period_of(row: Row) -> str:
        name: str = row["contract_period"]
        return (periods[name].term or name) if name else f"{row['operating_day']:%Y-%m}"

    for row in sorted(comparison.rows, key=is_factor):
        is_placed = row["qse"] and (row["contract_period"] or row.get("operating_day"))
        if row["status"] in DISPUTABLE and is_placed and (kind := kind_of(row)).dispute_deadline:
            if is_factor(row):  # a reason for the period's largest dispute, if its amounts have one
                billed = (charge for qse, charge, period in groups if (qse, period) == (row["qse"], period_of(row)))
                charge = next(billed, kind.name.upper())
            else:
                charge = row["ercot_code"] or row["charge"] or "ALL"
            groups[row["qse"], charge, period_of(row)].append(row)

    def due(row: Row) -> Deadline:
        period, deadline = periods.get(row["contract_period"]), kind_of(row).dispute_deadline
        day, market = (period.billed_through, None) if period else (row["operating_day"], row["market"])
        issue = ercot.issues.get((row["qse"], period_of(row) if period else str(day), market))
        if issued:
            issue = Issuance(issued, issue.statement_type if issue else "")
        assert deadline is not None
        return deadline(Disputed(day, issue, session.settings, market, period.program if period else None))

    def dispute(qse: str, charge: str, period: str, rows: list[Row]) -> Dispute:
        distinct = {(row.get("market"), row.get("operating_day")): row for row in rows}
        days = [day for _, day in distinct if day]
        span = periods[period].days if rows[0]["contract_period"] else Days(min(days), max(days))
        return Dispute(qse, charge, period, span, rows, min(map(due, distinct.values()), key=lambda each: each.day))

    disputes = [dispute(*key, rows) for key, rows in groups.items()]
    return sorted(disputes, key=lambda each: (each.deadline.day, each.qse, each.charge, each.period))


def write_drafts(
    folder: Path, disputes: list[Dispute], comparison: Comparison, ercot: ErcotFigures, explainer: Explainer
) -> None:
    """A draft is there to be edited, so none is written over."""
    for dispute in disputes:
        if (file := folder / f"dispute-{dispute.stem}.txt").exists():
            raise Refused(Problem("This draft exists already", "Remove it, or name another folder", str(file)))
    folder.mkdir(parents=True, exist_ok=True)
    for dispute in disputes:
        with (folder / f"dispute-{dispute.stem}.csv").open("w", encoding="utf-8", newline="") as attached:
            write_csv(attached, comparison.columns, (list(row.values()) for row in dispute.rows))
        evidence = [
            ["", "", f"EVIDENCE {number}", *textwrap.wrap(_contrast(row), _WIDTH), "", *as_text(explanation)]
            for number, (row, explanation) in enumerate(_traced(dispute, explainer), 1)
        ]
        notice = list(_notice(dispute, ercot))
        if sum(map(len, evidence)) > _LONGEST_WORKING_QUOTED:
            _write(folder / f"evidence-{dispute.stem}.txt", [line for each in evidence for line in each][2:])
            notice += [f"  evidence-{dispute.stem}.txt  Our working, from each formula to its source lines"]
            evidence = [each for each in evidence[:1] if len(each) <= _LONGEST_WORKING_QUOTED]
        _write(folder / f"dispute-{dispute.stem}.txt", [*notice, *(line for each in evidence for line in each)])


def _write(file: Path, lines: Iterable[str]) -> None:
    file.write_text("".join(line.replace("\n", " ").rstrip() + "\n" for line in lines), encoding="utf-8")


def _notice(dispute: Dispute, ercot: ErcotFigures) -> Iterator[str]:
    yield from ("DRAFT notice of settlement dispute (ERCOT Nodal Protocols 9.14.3)", "")
    yield from textwrap.wrap(f"File by {dispute.deadline.day}. {dispute.deadline.reason}", _WIDTH)
    yield from ("Enter it in ERCOT's dispute tool, in the MIS Certified Area.", "")
    yield from aligned(list(_contents(dispute)))
    yield from ("", "(i) Reasons. Dollars are ERCOT's amount less ours, so a positive figure is in our favour.")
    if causes := causes_of(dispute.amounts):
        yield ""
    for cause in causes:
        yield from _item(cause.dollars, str(cause))
    if factors := _once_a_term(dispute.factors):
        yield from (
            "",
            "These determinants differ. Dollars are what each would change alone, where that can be said.",
            "",
        )
        for row in factors[:_FACTORS_LISTED]:
            whose = ", ".join(row[name] for name in _FACTOR_KEY if row[name])
            yield from _item(row["effect"], f"{row['determinant'] or row['kind']} of {whose}: {_contrast(row)}")
        if more := len(factors[_FACTORS_LISTED:]):
            yield from _item(None, f"And {more:,} more.")
    yield from ("", "Compared with", *(f"  {name}  SHA-256 {sha256}" for name, sha256 in ercot.hashes.items()))
    yield from ("", "Attached", f"  dispute-{dispute.stem}.csv  {counted(len(dispute.rows), 'row')}, the largest first")


def _once_a_term(factors: list[Row]) -> list[Row]:
    """A term's factor may be given for each of its periods, and its dollars are the term's."""
    alike = defaultdict(list)
    for row in factors:
        own = row["contract_period"] if row["time_period"] or row["event"] else None
        alike[own, *(row[name] for name in (*_FACTOR_KEY[1:], "kind", "ours", "theirs", "effect"))].append(row)
    return [
        rows[0] | {"contract_period": " and ".join(row["contract_period"] for row in rows)} for rows in alike.values()
    ]


def _item(dollars: Decimal | None, text: str) -> list[str]:
    figure = f"{'' if dollars is None else f'{dollars:+,.2f}':>14}  "
    return textwrap.wrap(
        text, _WIDTH, initial_indent=figure, subsequent_indent=" " * len(figure), break_on_hyphens=False
    )


def _contents(dispute: Dispute) -> Iterator[list[str]]:
    rows = dispute.amounts or dispute.rows
    days = sorted({str(row["operating_day"]) for row in rows if row.get("operating_day")})
    starts = sorted(row["interval_start"] for row in rows if row.get("interval_start"))
    periods = sorted({row["time_period"] for row in rows if row["time_period"]})
    times = f"intervals starting {as_typed(starts[0])} through {as_typed(starts[-1])}" if starts else ", ".join(periods)
    if not all(row.get("interval_start") or row["time_period"] for row in rows):
        times = "all of it"
    if (net := dispute.amount) is None:
        amount = f"{_TO_FILL}: reconcile the payment to find it"
    else:
        amount = (
            f"${abs(net):,.2f} {'in our favour' if net >= 0 else 'in favour of ERCOT: it billed less than we compute'}"
        )
    yield ["(a) Disputing entity", dispute.qse]
    yield ["(b) Contact person", _TO_FILL]
    yield ["(c) Contact information", _TO_FILL]
    yield ["(d) Operating days", ", ".join(days) or f"{_TO_FILL}: the day on which {dispute.period} was settled"]
    yield ["(e) Charge type", dispute.charge]
    yield ["(f) Time period", times]
    yield ["(g) Amount in dispute", amount]
    yield ["(h) Dispute type", "Settlement Disputes"]


def _traced(dispute: Dispute, explainer: Explainer) -> Iterator[tuple[Row, Explanation]]:
    """The largest line of each of the largest causes, and the factors that are worth most."""
    largest = (next((row for row in cause.rows if row["line_id"]), None) for cause in causes_of(dispute.amounts))
    for line in list(filter(None, largest))[:_TRACED]:
        yield line, explainer.line(line["line_id"])
    for row in [each for each in dispute.factors if each["explain"]][:_TRACED]:
        key = explainer.book().factor(row["explain"]).key
        yield row, explainer.factor(row["explain"], {name: row[name] for name in key if row[name]})


def _contrast(row: Row) -> str:
    sentences = [f"ERCOT has {_cell(row['theirs']) or 'nothing'}, and we compute {_cell(row['ours']) or 'nothing'}."]
    for name in ("price", "quantity"):
        if row.get(f"their_{name}") is not None and row[f"our_{name}"] is not None:
            sentences.append(f"Its {name} is {shown(row[f'their_{name}'])}, and ours {shown(row[f'our_{name}'])}.")
    if (row.get("lines") or 0) > 1:
        sentences.append(f"That is the sum of {row['lines']:,} lines, of which this is the largest.")
    return " ".join(sentences)


def _cell(value: object) -> str:
    return "" if value is None else shown(value) if isinstance(value, Decimal) else as_typed(value)
