"""Commands that show, export and issue statements."""

from collections.abc import Sequence
from dataclasses import astuple
from datetime import date
from enum import StrEnum
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Annotated

import typer

from settle.cli.options import (
    ChosenFormat,
    ChosenQse,
    ChosenWorkspace,
    Format,
    FromDay,
    ToDay,
    chosen_days,
    day_option,
    workspace_path,
)
from settle.cli.output import print_rows, printable, say
from settle.common.clock import today
from settle.common.errors import Problem, Refused
from settle.common.wording import counted

if TYPE_CHECKING:
    from settle.statements.choosing import Statement
    from settle.store.catalog import Catalog

Named = Annotated[
    list[str] | None,
    typer.Argument(metavar="[STATEMENT]...", help="Such as QALPHA/2026-07-01/v2; without /v2, the newest version."),
]
_LISTED = ("statement_id", "status", "total", "issued_as", "net_due_since_issue", "next_cycle", "next_due_on")
_ISSUED = ("statement_id", "cycle", "issued_on", "total", "net_due")


class Unit(StrEnum):
    week = "week"
    month = "month"


class Cycle(StrEnum):
    initial = "initial"
    final = "final"
    true_up = "true-up"
    resettlement = "resettlement"


def statement(
    names: Named = None,
    qse: ChosenQse = None,
    first_day: FromDay = None,
    last_day: ToDay = None,
    lines: Annotated[bool, typer.Option("--lines", help="Print every line.")] = False,
    totals: Annotated[Unit | None, typer.Option(help="Print totals by QSE and charge.")] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="DIR", help="Write each one's page and lines here.")
    ] = None,
    form: ChosenFormat = Format.table,
    workspace: ChosenWorkspace = None,
) -> None:
    """Print or export statements.

    With none named, this lists them. One that is named is printed as a page, or as its lines in CSV or JSON.
    """
    from settle.settings import read_settings
    from settle.statements import selecting
    from settle.store.catalog import Catalog
    from settle.tables import all_tables

    if sum(map(bool, (lines, totals, output))) > 1:
        raise Refused(Problem("--lines, --totals and --output do not go together", "Give one of them"))
    if totals and names:
        raise Refused(Problem("--totals sums whole weeks or months", "Choose them with --qse, --from and --to"))
    with Catalog(workspace_path(workspace)) as catalog:
        chosen = selecting.selected(catalog, names or (), qse, chosen_days(first_day, last_day))
        if not chosen:
            say(_why_none(catalog))
            if form is Format.table or output:
                return
        if output:
            _export(catalog, chosen, output)
        elif totals:
            print_rows(*selecting.total_rows(catalog, totals, chosen, qse), form)
        elif lines or (names and form is not Format.table):
            print_rows(selecting.LINE_COLUMNS, selecting.line_rows(catalog, read_settings(catalog.root), chosen), form)
        elif form is not Format.table:
            print_rows(*selecting.balance_rows(catalog, chosen, all_tables()["statement_balances"].column_names), form)
        elif names or len(chosen) == 1:
            _print_pages(catalog, chosen)
        else:
            print_rows(*selecting.balance_rows(catalog, chosen, _LISTED), form)
            say(f"A negative amount is paid to the QSE. Read one with: settle statement {chosen[-1].statement_id}")
        _warn_if_behind(catalog)


def issue(
    names: Named = None,
    qse: ChosenQse = None,
    first_day: FromDay = None,
    last_day: ToDay = None,
    cycle: Annotated[Cycle | None, typer.Option(help="Else initial at first, then the one that is due.")] = None,
    day: Annotated[date | None, day_option("--on", "The day of issue; else today.")] = None,
    note: Annotated[str | None, typer.Option(help="Kept with the mark, such as an invoice number.")] = None,
    allow_incomplete: Annotated[bool, typer.Option("--allow-incomplete", help="Also with lines held.")] = False,
    undo: Annotated[bool, typer.Option("--undo", help="Take back each statement's last issue.")] = False,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Show what would be marked.")] = False,
    form: ChosenFormat = Format.table,
    workspace: ChosenWorkspace = None,
) -> None:
    """Record that statements were sent, so that a later version shows what is still due."""
    from settle.statements import issuing, selecting
    from settle.store.writing import writing

    if not (names or qse or first_day or last_day):
        raise Refused(Problem("No statement is chosen", "Name some, or give --qse, --from or --to"))
    if undo and (cycle or day or note):
        raise Refused(
            Problem("--undo takes back the last issue, whatever it was", "Leave out --cycle, --on and --note")
        )
    with writing(workspace_path(workspace), "issue") as writer:
        catalog = writer.catalog
        if not (chosen := selecting.selected(catalog, names or (), qse, chosen_days(first_day, last_day))):
            raise Refused(Problem("There is nothing to issue", _why_none(catalog)))
        if undo:
            last = issuing.last_issues(catalog, chosen)
            issues = list(last.values())
            if issues and not dry_run:
                issuing.undo_issues(catalog, list(last))
        else:
            day = day or today()
            issues = issuing.plan_issues(catalog, chosen, cycle, day, allow_incomplete)
            if issues and not dry_run:
                issuing.record_issues(catalog, issues, note)
        _warn_if_behind(catalog)
    if issues or form is not Format.table:
        print_rows(_ISSUED, map(astuple, issues), form)
    verb = ("Would take back", "Took back") if undo else ("Would issue", "Issued")
    others = f" {len(chosen) - len(issues):,} had {'no issue' if undo else 'been issued already'}."
    say(f"{verb[not dry_run]} {counted(len(issues), 'statement')}.{others * (len(issues) < len(chosen))}")


def _print_pages(catalog: "Catalog", chosen: Sequence["Statement"]) -> None:
    from settle.settings import read_settings
    from settle.statements.page import pages
    from settle.statements.selecting import in_sessions

    groups = in_sessions(catalog, read_settings(catalog.root), chosen)
    print("\n\n".join(page for session, group in groups for page in pages(catalog, session, group, history=True)))
    say("Add --lines for every line, and trace one with: settle explain LINE_ID")


def _export(catalog: "Catalog", chosen: Sequence["Statement"], folder: Path) -> None:
    from settle.settings import read_settings
    from settle.statements.export import write_statements

    if folder.is_file():
        raise Refused(Problem(f"{folder} is a file", "Give --output a folder"))
    folder.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=folder, prefix=".drafts-") as scratch:
        written = write_statements(catalog, read_settings(catalog.root), chosen, folder, Path(scratch).resolve())
    for file in written:
        print(printable(str(file)))
    say(f"Wrote the page and the lines of {counted(len(chosen), 'statement')}.")


def _why_none(catalog: "Catalog") -> str:
    ((first, last),) = catalog.rows("select min(first_day), max(last_day) from statements")
    if first is None:
        return "There are no statements yet. Load data, and use `settle run`."
    return f"No statement matches. This workspace has statements from {first} to {last}."


def _warn_if_behind(catalog: "Catalog") -> None:
    if catalog.value("""select 1 from loads where load_id > (select max(through_load) from runs)
                        and table_name not in ('acknowledgements', 'disputes', 'journal')"""):
        say("Inputs have changed since the last run, so these may be out of date. Use `settle run`.")


COMMANDS = (statement, issue)
