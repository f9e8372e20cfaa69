"""What changed: each revision, the lines that it moved, and what came in to move them."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from settle.common.wording import TIMES, clock, counted, day_span, moment, money, number, time_period_name
from settle.documents.document import Cell, Grid, Section, grid, section
from settle.documents.pack import Pack
from settle.documents.stories import listed
from settle.reports.changes import MOST_RUNS, Revision, RuleChange, revisions_of
from settle.reports.sections.findings import awaited
from settle.reports.sections.headlines import statement_name, status_badge
from settle.reports.sections.sources import value_in_words

_MOST_CAUSES = 6
_OTHER_CHANGES = {
    "release": "a new release of the settlement's rules",
    "calendar": "a change to the holidays or the time periods",
    "baseline_methods": "a change to the baseline methods",
}


def changes_section(pack: Pack) -> Section:
    revisions = sorted(revisions_of(pack), key=lambda each: -each.new.run_id)
    runs = list(dict.fromkeys(each.new.run_id for each in revisions))
    by_run = (_of_run(pack, [each for each in revisions if each.new.run_id == run]) for run in runs[:MOST_RUNS])
    every = grid(
        "Every revision",
        "Statement|>Version|Status|Made|>Total before|>Total after|>Net due",
        (
            (
                *(statement_name(new), str(new.version), _status(old, new), moment(new.made_at)),
                *(money(old.total), money(new.total), money(new.net_due)),
            )
            for old, new in revisions
        ),
        lead="A statement is also revised when its status changes, though no line does."
        * any(old.status != new.status and not new.net_due for old, new in revisions),
        note=f"Lines are shown for the last {MOST_RUNS} of the {len(runs)} times that any were revised."
        * (len(runs) > MOST_RUNS),
    )
    intro = "The lines that each revision changed, before and after. A negative change is in the QSE's favor."
    return section("changes", "What changed", intro, *by_run, every)


def _status(old: Any, new: Any) -> Cell:
    return replace(status_badge(new.status), note=f"Was {old.status}" * (old.status != new.status))


def _of_run(pack: Pack, revisions: Sequence[Revision]) -> Grid:
    run = revisions[0].new.run_id
    names = {each.new.statement_id: statement_name(each.new) for each in revisions}
    lines = [row for row in pack["changes"] if row.run_id == run]
    rules = [_rule_change(each) for each in pack["rule_changes"] if each.run_id == run]
    causes = [*(_arrival(row) for row in pack["arrivals"] if row.run_id == run), *rules]
    rows: list[Sequence[Cell | str]] = [
        (
            Cell(
                names[row.statement_id],
                note=clock(row.interval_start) if row.interval_start else time_period_name(row.time_period or ""),
            ),
            Cell(
                pack.title_of(row.charge),
                note=" · ".join(filter(None, (row.resource, row.settlement_point, row.service))),
            ),
            listed(row.files or (), 2) or ("The rules" if rules else "No file of its own"),
            _side(row.old_amount, row.old_quantity, row.old_price),
            _side(row.new_amount, row.new_quantity, row.new_price),
            money(row.change),
        )
        for row in lines
    ]
    count, statements, change = (
        (lines[0].lines, lines[0].statements, lines[0].run_change) if lines else (0, 0, Decimal(0))
    )
    if count > len(lines):
        rest = change - sum(row.change for row in lines)
        rows.append((counted(count - len(lines), "smaller change"), "", "", "", "", money(rest)))
    return grid(
        f"Revised {moment(revisions[0].new.made_at)}",
        "Statement|Line|~What came in for it|>Before|>After|>Change",
        rows,
        total=("Total", "", "", "", "", money(change)) * (len(rows) > 1),
        lead=f"{counted(count, 'line')} changed in {counted(statements, 'statement')}. {_why(causes)}",
        note="Under each amount are its quantity and its price.",
    )


def _why(causes: Sequence[str]) -> str:
    if not causes:
        return (
            "No file with their own inputs came in between the versions, and no rule changed. A line also moves with"
            " what it rests on: the results of other days, of other resources, or of the whole market."
        )
    if len(causes) == 1:
        return f"One thing that bears on them came in between the versions: {causes[0]}."
    return f"These came in between the versions, and bear on them: {listed(causes, _MOST_CAUSES)}."


def _arrival(row: Any) -> str:
    days = f" of {day_span(row.first_day, row.last_day)}" if row.first_day and row.last_day else ""
    rows = listed([awaited(table) for table in row.tables]) + days
    return f"the withdrawal of {rows} ({row.file})" if row.withdrawn else f"{row.file} ({rows})"


def _rule_change(change: RuleChange) -> str:
    if not change.parameter:
        return _OTHER_CHANGES[change.what]
    values = f"from {value_in_words(change.before)} to {value_in_words(change.after)}"
    return f"a change {values} in the parameter “{change.parameter.meaning.rstrip('.')}”"


def _side(amount: Decimal | None, quantity: Decimal | None, price: Decimal | None) -> Cell:
    if amount is None:
        return Cell("No line")
    priced = quantity is not None and price is not None
    return Cell(money(amount), note=f"{number(quantity)} {TIMES} {number(price, 2)}" * priced)
