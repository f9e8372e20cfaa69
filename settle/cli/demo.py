"""The command that builds the invented market."""

import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Annotated

import typer

from settle.cli.options import ChosenWorkspace, chosen
from settle.cli.output import printable, say
from settle.common.wording import aligned


def demo(
    folder: Annotated[Path | None, typer.Argument(metavar="[DIR]", help="Where to build it; else ./demo.")] = None,
    small: Annotated[bool, typer.Option("--small", help="The same story, with few premises and days.")] = False,
    seed: Annotated[int, typer.Option(min=0, help="Another seed gives other weather, loads and prices.")] = 1,
    workspace: ChosenWorkspace = None,
) -> None:
    """Build an invented market, settle it, and say what to open."""
    from settle.demo import build_demo, tour

    folder = folder or workspace or chosen.workspace or Path("demo")
    build_demo(folder, small=small, seed=seed, tell=say)
    if str(folder).startswith("-"):  # would be read as an option
        folder = folder.absolute()
    lines = ["", "Everything in this market is invented, its problems too. Open:", ""]
    lines += aligned([(f"  {page}", shows) for page, shows in tour.pages(folder).items()])
    lines += ["", "Then try:", ""]
    join = subprocess.list2cmdline if os.name == "nt" else shlex.join
    start = (_program(), "-w", str(folder))
    lines += [f"  {join([*start, *arguments])}" for arguments in tour.commands(folder)]
    lines += ["", "docs/demo.md lists what was planted, and more to try."]
    print(printable("\n".join(lines)))


def _program() -> str:
    """How to start this settle again. After `make demo` it is not on the path."""
    started, on_path = Path(sys.argv[0]), shutil.which("settle")
    if started.stem != "settle" or (on_path and Path(on_path).resolve().parent == started.resolve().parent):
        return "settle"
    return sys.argv[0]


COMMANDS = (demo,)
