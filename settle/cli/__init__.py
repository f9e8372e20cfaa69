"""The command line: arguments and printing only.

Each module here lists its commands in `COMMANDS` and imports the product inside them, so that start-up is fast.
"""

import gc
import sys
from importlib import import_module
from pkgutil import iter_modules
from typing import Annotated

import typer

from settle.cli.options import ChosenWorkspace, chosen
from settle.cli.output import say
from settle.cli.sections import Sections
from settle.common.errors import SettleError
from settle.common.faults import INTERRUPTED, faults_explained
from settle.version import __version__


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"settle {__version__}")
        raise typer.Exit


def _root(
    workspace: ChosenWorkspace = None,
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Settlement and performance engine for demand response in ERCOT. Start with: settle demo"""
    chosen.workspace = workspace


def build_app() -> typer.Typer:
    app = typer.Typer(
        cls=Sections, add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None
    )
    app.callback()(_root)
    for module in iter_modules(__path__):
        for command in getattr(import_module(f"{__name__}.{module.name}"), "COMMANDS", ()):
            if isinstance(command, typer.Typer):
                app.add_typer(command, rich_help_panel=command.rich_help_panel)
            else:
                app.command()(command)
    return app


def main(arguments: list[str] | None = None) -> None:
    # A command makes many objects and few cycles, and its threads take turns between short queries.
    gc.set_threshold(50_000)
    sys.setswitchinterval(0.0002)
    try:
        with faults_explained():
            build_app()(arguments, prog_name="settle")
    except SettleError as error:
        say(str(error))
        sys.exit(error.exit_status)
    except (SystemExit, KeyboardInterrupt) as stop:
        if isinstance(stop, SystemExit) and stop.code != INTERRUPTED:
            raise
        say("Interrupted. What was stored before is unharmed; give the command again to finish.")
        sys.exit(INTERRUPTED)
