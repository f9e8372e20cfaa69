"""Commands that list the tracked disputes, and move one along."""

from datetime import date
from enum import StrEnum
from typing import Annotated

import typer

from settle.cli.options import ChosenFormat, ChosenQse, ChosenWorkspace, Format, chosen, day_option, workspace_path
from settle.cli.output import print_largest, print_rows, say
from settle.common.clock import today
from settle.common.errors import Problem, Refused

disputes = typer.Typer(name="disputes", rich_markup_mode=None, rich_help_panel="Disputes")


class State(StrEnum):
    filed = "filed"
    granted = "granted"
    denied = "denied"
    withdrawn = "withdrawn"


@disputes.callback(invoke_without_command=True)
def list_disputes(
    context: typer.Context, qse: ChosenQse = None, form: ChosenFormat = Format.table, workspace: ChosenWorkspace = None
) -> None:
    """List the disputes that `reconcile --track` recorded, or mark one as filed or decided."""
    chosen.workspace = workspace or chosen.workspace
    if context.invoked_subcommand is not None:
        return
    from settle.store.reading import published

    with published(workspace_path(workspace)) as db:
        found = db.sql(
            """
            select * exclude (load_id, source_line) from disputes where coalesce(qse = $qse, true)
            order by state not in ('draft', 'filed'), deadline nulls last, dispute[2:]::int""",
            params={"qse": qse},
        )
        columns, rows = found.columns, found.fetchall()
    if form is not Format.table:
        print_rows(columns, rows, form)
    elif rows:
        print_largest(columns, rows, True, "first_day", "last_day", "file_by")
    else:
        say(f"No dispute{f' of {qse}' if qse else ''} is tracked. Record one with `settle reconcile FILE --track`.")


@disputes.command()
def mark(
    dispute: Annotated[str, typer.Argument(metavar="DISPUTE", help="Its number, such as D1.")],
    state: Annotated[State, typer.Argument(case_sensitive=False)],
    on: Annotated[date | None, day_option("--on", "When that happened; else today.")] = None,
    amount: Annotated[
        str | None, typer.Option(metavar="DOLLARS", help="What was claimed or granted, if not the draft's amount.")
    ] = None,
    reference: Annotated[str | None, typer.Option(help="ERCOT's tracking identifier.")] = None,
    note: Annotated[str | None, typer.Option(help="A remark to keep with it.")] = None,
    workspace: ChosenWorkspace = None,
) -> None:
    """Record that a dispute was filed, granted, denied or withdrawn. Nothing is sent to ERCOT."""
    from settle.disputes import tracking
    from settle.querying.typed_values import typed
    from settle.store.writing import writing
    from settle.tables.declare import NUMBER

    if on and not date(2000, 1, 1) <= on <= today():
        raise Refused(
            Problem(f"--on is {on}, which is {'still to come' if on > today() else 'too long ago'}", "Correct it")
        )
    dollars = None if amount is None else typed("amount", amount, NUMBER)
    with writing(workspace_path(workspace), "disputes mark") as writer:
        say(tracking.mark(writer, dispute, state.value, on or today(), dollars, reference, note))


COMMANDS = (disputes,)
