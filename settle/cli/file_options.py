"""Options for what a file does not say, shared by the commands that read files."""

from collections.abc import Callable
from functools import wraps
from inspect import Parameter, signature
from typing import Annotated, Any

import typer

Command = Callable[..., None]
FileOptions = dict[str, str | None]

# What each takes, and its help.
_OPTIONS = {
    "esi_id": ("ID", "The premise that the readings are of."),
    "station": ("NAME", "The station that the weather is of."),
    "timezone": ("ZONE", "Such as UTC, America/Denver or -06:00; else Central."),
    "unit": ("kwh|kw|mw|f|c", "The unit of the values; also wh, mwh and w."),
    "stamp": ("start|end", "Which end of its interval a time is."),
    "date_order": ("mdy|dmy", "Whether 5/3 has the month or the day first."),
    "decimal_mark": ("point|comma", "The mark before the decimals."),
    "repeated_hour": ("first|second|in-order|skip", "Which 01:30 of the autumn change is meant."),
    "minutes": ("1|3|5|15", "The length of each meter reading."),
    "column": ("NAME", 'The column of readings; "A - B" nets two.'),
    "table": ("NAME", "The table, if the header fits several."),
    "encoding": ("NAME", "A code page that is not Western European."),
}


def with_file_options(*only: str) -> Callable[[Command], Command]:
    """Typer sees these options, or all, in place of the command's parameter `options`, which gets their values."""
    names = only or tuple(_OPTIONS)

    def decorate(command: Command) -> Command:
        @wraps(command)
        def gathering(**given: Any) -> None:
            options = {name: given.pop(name) for name in names}
            command(**given, options=options)

        parameters = signature(command).parameters
        shown, place = list(parameters.values()), list(parameters).index("options")
        shown[place : place + 1] = map(_parameter, names)
        vars(gathering)["__signature__"] = signature(command).replace(parameters=shown)
        return gathering

    return decorate


def _parameter(name: str) -> Parameter:
    option = typer.Option(metavar=_OPTIONS[name][0], help=_OPTIONS[name][1])
    return Parameter(name, Parameter.KEYWORD_ONLY, default=None, annotation=Annotated[str | None, option])
