"""Loading files."""

from pathlib import Path
from typing import Annotated, Any

import typer

from settle.cli.options import ChosenWorkspace, workspace_path
from settle.cli.output import printable, say
from settle.errors import Refused


def _option(values: str, meaning: str) -> Any:
    return typer.Option(metavar=values, help=meaning)


def ingest(
    context: typer.Context,
    paths: Annotated[list[Path], typer.Argument(metavar="PATH...", help="Files, folders and archives.")],
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Say what each file is taken for, and store nothing.")
    ] = False,
    esi_id: Annotated[str | None, _option("ID", "The premise that the readings are of.")] = None,
    station: Annotated[str | None, _option("NAME", "The station that the weather is of.")] = None,
    timezone: Annotated[str | None, _option("ZONE", "Such as UTC, America/Denver or -06:00; else Central.")] = None,
    unit: Annotated[str | None, _option("kwh|kw|mw|f|c", "The unit of the values; also wh, mwh and w.")] = None,
    stamp: Annotated[str | None, _option("start|end", "Which end of its interval a time is.")] = None,
    date_order: Annotated[str | None, _option("mdy|dmy", "Whether 5/3 has the month or the day first.")] = None,
    decimal_mark: Annotated[str | None, _option("point|comma", "The mark before the decimals.")] = None,
    repeated_hour: Annotated[
        str | None, _option("first|second|in-order|skip", "Which 01:30 of the autumn change is meant.")
    ] = None,
    minutes: Annotated[str | None, _option("1|3|5|15", "The length of each meter reading.")] = None,
    column: Annotated[str | None, _option("NAME", 'The column of readings; "A - B" nets two.')] = None,
    table: Annotated[str | None, _option("NAME", "The table, if the header fits several.")] = None,
    encoding: Annotated[str | None, _option("NAME", "A code page that is not Western European.")] = None,
    workspace: ChosenWorkspace = None,
) -> None:
    """Load files, folders and archives.

    The kind of each is told from its content. The options are for what a file does not say, and can also be set
    by file name in settle.toml.
    """
    from settle.intake.options import OPTION_NAMES
    from settle.loading import load_files
    from settle.store.writing import writing

    with writing(workspace_path(workspace), "ingest") as writer:
        loading = load_files(writer, paths, dry_run, **{name: context.params[name] for name in OPTION_NAMES})
    for line in loading.lines:
        print(printable(line))
    if dry_run:
        say("This was a dry run: nothing was stored.")
    if loading.problems:
        raise Refused(*loading.problems)


COMMANDS = (ingest,)
