"""Commands that ask the workspace for rows."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from settle.cli.options import AsOfRun, ChosenFormat, ChosenWorkspace, Format, workspace_path
from settle.cli.output import print_rows, say
from settle.common.row_formats import columns_of, rows_of
from settle.common.wording import counted


def sql(
    query: Annotated[str | None, typer.Argument(metavar="QUERY|NAME", help="Or - to read standard input.")] = None,
    values: Annotated[list[str] | None, typer.Argument(metavar="[NAME=VALUE]...", help="For each $NAME.")] = None,
    as_of: AsOfRun = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write a .csv, .parquet, .xlsx or .json.")
    ] = None,
    show: Annotated[bool, typer.Option("--show", help="Print a named query's SQL and parameters.")] = False,
    form: ChosenFormat = Format.table,
    workspace: ChosenWorkspace = None,
) -> None:
    """Run SQL, or a named query, read-only.

    With nothing named, this lists the named queries.
    """
    from settle.querying import exporting, named
    from settle.querying.answering import answer
    from settle.querying.typed_values import pairs

    if query is None:
        listed = ((q.name, q.title, " ".join(map(str, named.parameters_of(q).values()))) for q in named.all_queries())
        print_rows(("name", "answers", "parameters"), listed, form)
        say("Ask one with: settle sql NAME [PARAMETER=VALUE]...")
        return
    query, root = sys.stdin.read() if query == "-" else query, workspace_path(workspace)
    if show:
        print((question.text if (question := named.query_called(query)) else query).rstrip())
        return
    if output:
        exporting.check_target(root, output)
    with answer(root, query, pairs(values or ()), as_of) as cursor:
        if output:
            say(f"Wrote {counted(exporting.export(cursor, output), 'row')} to {output}")
        else:
            print_rows(columns_of(cursor), rows_of(cursor), form)


COMMANDS = (sql,)
