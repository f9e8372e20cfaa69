"""Sizing the next term's offers."""

from dataclasses import astuple, fields, replace
from datetime import date
from decimal import Decimal
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from settle.cli.file_options import FileOptions, with_file_options
from settle.cli.options import (
    ChosenFormat,
    ChosenQse,
    ChosenWorkspace,
    Format,
    Program,
    Resource,
    TimePeriods,
    chosen_days,
    day_option,
    number_option,
    number_within,
    workspace_path,
)
from settle.cli.output import print_rows, say
from settle.common.errors import Problem, Refused

if TYPE_CHECKING:
    from settle.customers.offers import Offers

_HIGHEST_PRICE = 100_000


class Service(StrEnum):
    ers_10 = "ERS-10"
    ers_30 = "ERS-30"


@with_file_options()
def offer(
    files: Annotated[
        list[Path] | None,
        typer.Argument(metavar="[FILE...]", help="A prospect's readings; else the workspace's resources."),
    ] = None,
    term: Annotated[
        str | None,
        typer.Option("--term", metavar="NAME|DAY", help="A contract period, or a day of it; else the next to open."),
    ] = None,
    prices: Annotated[
        list[str] | None,
        typer.Option(
            "--price", metavar="[TIME_PERIOD=]PRICE", help="$/MW per hour; repeatable. Else the last awarded."
        ),
    ] = None,
    risk: Annotated[
        Decimal | None,
        number_option("--risk", "0", "0.99", "The share of replays in which an offer may miss; else offer_risk, 0.1."),
    ] = None,
    curve: Annotated[bool, typer.Option("--curve", help="Print revenue and risk against MW instead.")] = False,
    chart: Annotated[Path | None, typer.Option("--chart", metavar="FILE", help="Draw that curve, as SVG.")] = None,
    program: Annotated[
        Program | None, typer.Option("--program", help="Else that of the latest contract period, else ers.")
    ] = None,
    service: Annotated[Service | None, typer.Option("--service", help="Else that of each last award.")] = None,
    time_periods: TimePeriods = None,
    qse: ChosenQse = None,
    resource: Resource = None,
    premises: Annotated[
        list[str] | None,
        typer.Option("--premise", metavar="ESI_ID", help="Size these premises as one load; repeatable."),
    ] = None,
    can_shed_mw: Annotated[
        Decimal | None, number_option("--can-shed", "0", "100000", "One load: the most that it can shed, in MW.")
    ] = None,
    base_load_mw: Annotated[
        Decimal | None, number_option("--base-load", "0", "100000", "One load: what must stay on, in MW.")
    ] = None,
    alternate: Annotated[bool, typer.Option("--alternate", help="One load: put it on the alternate baseline.")] = False,
    first_day: Annotated[date | None, day_option("--from", "First day of history.")] = None,
    last_day: Annotated[date | None, day_option("--to", "Last day of history.")] = None,
    *,
    options: FileOptions,
    form: ChosenFormat = Format.table,
    workspace: ChosenWorkspace = None,
) -> None:
    """Size the next term's offers by replaying history. Nothing is stored: the CSV output loads into procure.

    Files are read as `settle prescreen` reads them, hourly ones too, and sized as one load.
    """
    from settle.customers import offers
    from settle.workspace.prospect import session_over, spread_note

    prospect = bool(premises or (files and not resource))
    if prospect and (resource or qse):
        raise Refused(Problem("A prospect has no resource or QSE", "Leave out --resource and --qse"))
    if not (prospect or resource) and (alternate or can_shed_mw is not None or base_load_mw is not None):
        remedy = "Choose it with --resource or --premise, or load each site's figures into customer_terms"
        raise Refused(Problem("--can-shed, --base-load and --alternate describe one load", remedy))
    request = offers.Request(
        *(term, program and program.value, chosen_days(first_day, last_day), qse, resource, prospect),
        *(premises or (), time_periods or (), _prices(prices or []), service and service.value),
        *(alternate, base_load_mw, can_shed_mw, risk),
    )
    with session_over(files, workspace_path(workspace), options) as session:
        result = offers.size_offers(session, request)
        if files and (spread := spread_note(session)):
            result.rows = [replace(row, note=(*row.note, spread)) for row in result.rows]
    if curve:
        print_rows([field.name for field in fields(offers.Point)], map(astuple, result.curve), form)
    else:  # a terminal is told each note once, below
        columns = [field.name for field in fields(offers.Offer) if field.name != "note" or form is not Format.table]
        rows = ((*astuple(row)[:-1], " ".join(row.note))[: len(columns)] for row in result.rows)
        print_rows(columns, rows, form)
    _summarize(result, with_notes=curve or form is Format.table)
    if chart and result.curve:
        from settle.customers.offers.chart import draw_curve

        draw_curve(result, chart)
        say(f"The chart is {chart}")


def _prices(given: list[str]) -> dict[str | None, Decimal]:
    prices: dict[str | None, Decimal] = {}
    for text in given:
        name, _, number = text.rpartition("=")
        if (name or None) in prices or (price := number_within(number, 0, _HIGHEST_PRICE)) is None:
            raise Refused(Problem(f"--price {text} cannot be used", "Give each price once, as in 9.50 or TP3=12"))
        prices[name or None] = Decimal(f"{price:f}")
    return prices


def _summarize(result: "Offers", with_notes: bool) -> None:
    from settle.common.wording import day_span, money, percent

    term, past = result.term, result.replayed or result.past
    basis = "estimates from the readings" if result.replayed else "there are too few readings"
    say(
        f"{term.contract_period}, {day_span(term.days.first, term.days.last)}: "
        f"{basis} in {day_span(past.first, past.last)}."
    )
    for point in (point for point in result.curve if point.scale == 1):
        revenue = (
            f" {money(point.expected_revenue)} expected of {money(point.full_revenue)}," if point.full_revenue else ""
        )
        say(
            f"{' '.join(filter(None, [point.qse or 'The prospect', point.service]))}: {point.mw:,} MW on average,"
            f"{revenue} {percent(point.chance_of_missing)} chance of missing {term.standard:g}."
        )
    if not result.curve:
        say("Nothing is large enough to bid, so there is no curve.")
    for line in result.remarks + (result.remarks_on_rows() if with_notes else []):
        say(line)


COMMANDS = (offer,)
