"""The command that builds the invented market."""

from pathlib import Path
from typing import Annotated

import typer

from settle.cli.options import ChosenWorkspace, chosen
from settle.cli.output import say


def demo(
    folder: Annotated[Path | None, typer.Argument(metavar="[DIR]", help="Where to build it; else ./demo.")] = None,
    small: Annotated[bool, typer.Option("--small", help="The same story, with few premises and days.")] = False,
    seed: Annotated[int, typer.Option(min=0, help="Another seed gives other weather, loads and prices.")] = 1,
    workspace: ChosenWorkspace = None,
) -> None:
    """Build an invented market, settle it, and say what to open."""
    from settle.demo import build_demo

    folder = folder or workspace or chosen.workspace or Path("demo")
    build_demo(folder, small=small, seed=seed, tell=say)
    say(f"Try: settle -w {folder} status")


COMMANDS = (demo,)
