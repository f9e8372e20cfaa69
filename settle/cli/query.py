"""Commands that ask the workspace for rows."""

from typing import Annotated

import typer

from settle.cli.options import ChosenFormat, ChosenWorkspace, Format, workspace_path
from settle.cli.output import print_rows


def sql(
    query: Annotated[str, typer.Argument(metavar="QUERY|NAME")],
    form: ChosenFormat = Format.table,
    workspace: ChosenWorkspace = None,
) -> None:
    """Run SQL, or a named query, read-only."""
    from settle.querying import answer

    with answer(workspace_path(workspace), query) as cursor:
        print_rows([column[0] for column in cursor.description], cursor.fetchall(), form)


COMMANDS = (sql,)
