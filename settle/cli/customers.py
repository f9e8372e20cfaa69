"""An aggregator's commands: paying customers, the morning after an event, and the books."""

from datetime import date
from enum import StrEnum
from typing import Annotated

import typer

from settle.cli.options import ChosenFormat, ChosenQse, ChosenWorkspace, Format, workspace_path
from settle.cli.output import print_largest, print_rows, say
from settle.common.row_formats import columns_of
from settle.common.wording import counted

_LINE_ORDER = "order by qse, resource, esi_id, operating_day, time_period, charge, customer"


class Basis(StrEnum):
    contract = "contract"
    measured = "measured"


def customers(
    period: Annotated[
        str | None,
        typer.Argument(metavar="PERIOD", help="A month, such as 2026-07, a contract period, or a 4CP season's year."),
    ] = None,
    qse: ChosenQse = None,
    customer: Annotated[str | None, typer.Option(metavar="NAME", help="Only this customer.")] = None,
    by: Annotated[
        Basis | None,
        typer.Option(help="For premises without terms. Else by contract where enrollments give shares, or measured."),
    ] = None,
    lines: Annotated[bool, typer.Option("--lines", help="Each payment, not only each premise's total.")] = False,
    versions: Annotated[bool, typer.Option("--versions", help="Each customer's total, in every version.")] = False,
    statements: Annotated[bool, typer.Option("--statements", help="Also write each customer's statement.")] = False,
    form: ChosenFormat = Format.table,
    workspace: ChosenWorkspace = None,
) -> None:
    """Pay each site on its customer's terms, and split the payments among the premises that have none."""
    from settle.customers.shares import named_period, shared, unshared
    from settle.store.catalog import Catalog
    from settle.store.writing import locked

    with Catalog(workspace_path(workspace)) as catalog:
        chosen = named_period(catalog, period)
        with shared(catalog, chosen, qse, by, customer) as session:
            query = f"select * exclude (reason) from customer_shares {_LINE_ORDER}" if lines else "from customer_totals"
            if not session.rows("from customer_terms limit 1"):
                query = f"select * exclude (customer) from ({query})"
            cursor = session.execute("from customer_versions" if versions else query)
            columns, rows = columns_of(cursor), cursor.fetchall()
            if statements:  # before the rows, since a pipe that closes early ends the command
                from settle.customers.premise_statements import write_statements
                from settle.customers.statements import write_customer_statements

                with locked(catalog.root, "customers"):
                    written = write_customer_statements(session, chosen) | write_statements(session, chosen)
                for folder, count in written.items():
                    say(f"Wrote {counted(count, 'statement')} in {folder}")
            problems = unshared(session)
            held = session.rows("from customer_shares where customer is not null and status = 'held'")
    print_rows(columns, rows, form)
    if not rows:
        say("No resource has a payment in this period. Without terms, a contract period has none until it closes.")
    if held:
        say(f"Held, and in no total: {counted(len(held), 'payment')}. `settle status` says what to load.")
    for problem in problems:
        say(str(problem))
    raise typer.Exit(int(bool(problems)))


def morning_after(
    event: Annotated[str | None, typer.Argument(metavar="EVENT", help="A deployment or test; else the latest.")] = None,
    qse: ChosenQse = None,
    everything: Annotated[bool, typer.Option("--all", help="Every site, not the worst few.")] = False,
    form: ChosenFormat = Format.table,
    workspace: ChosenWorkspace = None,
) -> None:
    """Show how each site did in an event, who has not reported, and the likely payment. Also writes a page."""
    from settle.customers.morning import SITE_COLUMNS, reviewed
    from settle.customers.morning_page import summary, write_page
    from settle.store.catalog import Catalog
    from settle.store.writing import locked

    with Catalog(workspace_path(workspace)) as catalog:
        review = reviewed(catalog, event, qse)
        with locked(catalog.root, "morning-after"):
            page = write_page(catalog.root, review)
    rows = [[getattr(site, name) for name in SITE_COLUMNS] for site in review.sites]
    if form is Format.table:
        print_largest(SITE_COLUMNS, rows, everything)
    else:
        print_rows(SITE_COLUMNS, rows, form)
    for line in (*summary(review), f"Open {page}"):
        say(line)


def _month(text: str) -> date:
    try:
        return date.fromisoformat(f"{text}-01")
    except ValueError:
        raise typer.BadParameter(f"{text!r} is not a month. Write it as 2026-07.") from None


def ledger(
    month: Annotated[
        date | None, typer.Argument(parser=_month, metavar="MONTH", help="Such as 2026-07; else the open month.")
    ] = None,
    post: Annotated[bool, typer.Option("--post", help="Close the month for good, and write its files.")] = False,
    form: ChosenFormat = Format.csv,
    workspace: ChosenWorkspace = None,
) -> None:
    """Print a month's journal. A posted month never changes, and has a payment file for each customer."""
    from settle.customers.ledger import COLUMNS, journal_of

    journal = journal_of(workspace_path(workspace), month, post)
    print_rows(COLUMNS, journal.rows, form)
    for line in journal.remarks:
        say(line)


COMMANDS = (customers, morning_after, ledger)
