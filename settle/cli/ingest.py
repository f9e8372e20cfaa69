"""Loading files."""

from pathlib import Path
from typing import Annotated

import typer

from settle.cli.file_options import FileOptions, with_file_options
from settle.cli.options import ChosenWorkspace, workspace_path
from settle.cli.output import printable, say
from settle.common.errors import Refused


@with_file_options()
def ingest(
    paths: Annotated[list[Path], typer.Argument(metavar="PATH...", help="Files, folders and archives.")],
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Show how each file would be read, and store nothing.")
    ] = False,
    again: Annotated[bool, typer.Option("--again", help="Load a file even if its bytes were loaded before.")] = False,
    *,
    options: FileOptions,
    workspace: ChosenWorkspace = None,
) -> None:
    """Load files, folders and archives.

    The kind of each is told from its content. The options are for what a file does not say, and can also be set
    by file name in settle.toml.
    """
    from settle.intake.loading import load_files
    from settle.store.writing import writing

    with writing(workspace_path(workspace), "ingest") as writer:
        loading = load_files(writer, paths, dry_run, again, **options)
    for line in loading.lines:
        print(printable(line), flush=True)
        for fact in loading.previews.get(line, ()):
            say(fact)
    if dry_run:
        say("This was a dry run: nothing was stored.")
    if loading.problems:
        raise Refused(*loading.problems)


COMMANDS = (ingest,)
