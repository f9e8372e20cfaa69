"""Loading files."""

from pathlib import Path
from typing import Annotated

import typer

from settle.cli.options import ChosenWorkspace, workspace_path
from settle.cli.output import say
from settle.workspace import Workspace


def ingest(paths: Annotated[list[Path], typer.Argument(metavar="PATH...")], workspace: ChosenWorkspace = None) -> None:
    """Load files, folders and archives."""
    for line in Workspace(workspace_path(workspace)).ingest(*paths):
        say(line)


COMMANDS = (ingest,)
