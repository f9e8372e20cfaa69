"""Options that many commands share."""

import os
from dataclasses import dataclass
from datetime import date, time
from decimal import Decimal, InvalidOperation
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

if TYPE_CHECKING:
    from settle.store.snapshot import Days


class Format(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"


class Program(StrEnum):
    eils = "eils"
    ers = "ers"


def parse_day(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise typer.BadParameter(f"{text!r} is not a day. Write it as 2026-07-31.") from None


def quarter_hour(text: str) -> time:
    hour, _, minute = text.partition(":")
    if not (hour.isdecimal() and int(hour) < 24 and minute in ("00", "15", "30", "45")):
        raise typer.BadParameter(f"{text!r} is not a quarter hour. Write it as 15:00.")
    return time(int(hour), int(minute))


def day_option(flag: str, meaning: str) -> Any:
    return typer.Option(flag, parser=parse_day, metavar="DAY", help=meaning)


def number_within(text: str, low: int | str, high: int | str) -> Decimal | None:
    try:
        return number if Decimal(low) <= (number := Decimal(text)) <= Decimal(high) else None
    except InvalidOperation:
        return None


def number_option(flag: str, low: str, high: str, meaning: str) -> Any:
    def parse(text: str) -> Decimal:
        if (number := number_within(text, low, high)) is None:
            raise typer.BadParameter(f"{text!r} is not a number from {low} to {high}.")
        return number

    return typer.Option(flag, parser=parse, metavar="NUMBER", help=meaning)


ChosenWorkspace = Annotated[
    Path | None,
    typer.Option("--workspace", "-w", metavar="DIR", help="The workspace; else $SETTLE_WORKSPACE, else this folder."),
]
ChosenFormat = Annotated[Format, typer.Option("--format", help="How rows are printed.")]
FromDay = Annotated[date | None, day_option("--from", "First operating day.")]
ToDay = Annotated[date | None, day_option("--to", "Last operating day.")]
AsOfRun = Annotated[int | None, typer.Option("--as-of", metavar="RUN", help="As things stood after this run.")]
ChosenQse = Annotated[str | None, typer.Option("--qse", metavar="QSE", help="Only this QSE.")]
Resource = Annotated[str | None, typer.Option("--resource", help="Only this resource.")]
Premises = Annotated[
    list[str] | None, typer.Option("--premise", metavar="ESI_ID", help="Only this premise; repeatable.")
]
TimePeriods = Annotated[list[str] | None, typer.Option("--time-period", help="Only this time period; repeatable.")]


def chosen_days(first_day: date | None, last_day: date | None) -> "Days":
    from settle.store.snapshot import Days

    return Days.chosen(first_day, last_day)


@dataclass
class _BeforeCommand:
    """What was given before the command's name, as in `settle -w DIR run`."""

    workspace: Path | None = None


chosen = _BeforeCommand()


def workspace_path(given: Path | None) -> Path:
    return (given or chosen.workspace or Path(os.environ.get("SETTLE_WORKSPACE") or ".")).resolve()
