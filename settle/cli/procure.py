"""Clearing bids for EILS and ERS."""

from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from settle.cli.file_options import FileOptions, with_file_options
from settle.cli.options import ChosenFormat, ChosenWorkspace, Format, number_option, number_within, workspace_path
from settle.cli.output import print_rows, say
from settle.common.errors import Problem, Refused

if TYPE_CHECKING:
    from settle.programs.capacity.procurement import Procurement

_MOST = 100_000_000_000
_AWARD = (
    *("contract_period", "resource", "time_period", "mw", "price"),
    *("base_load_mw", "service", "self_provided", "projected_sites"),
)
_REFUSAL = ("line", "resource", "time_period", "offer_mw", "offer_price", "reason", "detail")


@with_file_options("decimal_mark", "encoding")
def procure(
    bids: Annotated[
        Path,
        typer.Argument(
            metavar="BIDS",
            help="contract_period, resource, time_period, offer_mw, offer_price, base_load_mw, [service, "
            "self_provided, prorate_to_mw, ancillary_mw, sample_approved, projected_sites, injection_mw, "
            "self_serve_mw, evaluation].",
        ),
    ],
    budget: Annotated[
        Decimal | None,
        number_option("--budget", "0", str(_MOST), "Dollars for this period; else the year's remainder."),
    ] = None,
    dollars: Annotated[
        list[str] | None,
        typer.Option("--limit", metavar="TIME_PERIOD=DOLLARS", help="One time period's expenditure limit; repeatable."),
    ] = None,
    mw: Annotated[
        list[str] | None,
        typer.Option("--max-mw", metavar="TIME_PERIOD=MW", help="The most to buy in one time period; repeatable."),
    ] = None,
    renewal: Annotated[bool, typer.Option("--renewal", help="ERS: also draw on the money for renewals.")] = False,
    baselines: Annotated[
        Path | None, typer.Option("--baselines", metavar="FILE", help="Each site's assignment: esi_id, baseline.")
    ] = None,
    seed: Annotated[int, typer.Option("--seed", help="Fixes the random order of equal prices.")] = 1,
    refused: Annotated[bool, typer.Option("--refused", help="Print the refused bids instead of the awards.")] = False,
    *,
    options: FileOptions,
    form: ChosenFormat = Format.table,
    workspace: ChosenWorkspace = None,
) -> None:
    """Clear a contract period's bids, cheapest first. Nothing is stored: the CSV output loads as awards."""
    from settle.intake import ReadOptions
    from settle.programs.capacity import procurement

    limits = procurement.Limits(budget, _by_time_period("--limit", dollars), _by_time_period("--max-mw", mw), renewal)
    result = procurement.procure(workspace_path(workspace), bids, limits, baselines, seed, ReadOptions(**options))
    if refused:
        refusals = (
            (bid.source_line, bid.resource, bid.time_period, bid.offer_mw, bid.offer_price, why.reason, why.detail)
            for bid, why in result.refused.items()
        )
        print_rows(_REFUSAL, refusals, form)
    else:
        _print_awards(result, form)
        for bid, why in result.refused.items():
            say(f"{bids.name}, line {bid.source_line}: {bid.resource} in {bid.time_period}, {why.reason}. {why.detail}")
    _summarize(result)


def _by_time_period(flag: str, pairs: list[str] | None) -> dict[str, Decimal]:
    values = {}
    for pair in pairs or ():
        name, _, number = pair.rpartition("=")
        if not name or name in values or (value := number_within(number, 0, _MOST)) is None:
            raise Refused(Problem(f"{flag} {pair} cannot be used", "Give each time period one number, as in TP3=500"))
        values[name] = value
    return values


def _print_awards(result: "Procurement", form: Format) -> None:
    from settle.programs.capacity.procurement.bids import GENERATOR_TERMS

    given = [name for name in GENERATOR_TERMS if any(getattr(award.bid, name) is not None for award in result.awards)]
    rows = (
        (
            *(result.contract_period, award.bid.resource, award.bid.time_period, award.mw, award.price),
            *(award.bid.base_load_mw, award.service, bool(award.bid.self_provided), award.bid.projected_sites),
            *(getattr(award.bid, name) for name in given),
        )
        for award in result.awards
    )
    print_rows((*_AWARD, *given), rows, form)


def _summarize(result: "Procurement") -> None:
    for name, stack in result.stacks.items():
        limit = f" of ${stack.most_dollars:,.2f}" if stack.most_dollars.is_finite() else ""
        say(
            f"{name}: {stack.mw:,.3f} MW for {stack.hours:,.2f} hours, highest price ${stack.highest_price:,.2f}, "
            f"cost ${stack.cost:,.2f}{limit}."
        )
    prorated = sum(award.mw < award.bid.offer_mw for award in result.awards)
    say(
        f"{len(result.awards)} awarded ({prorated} prorated) and {len(result.refused)} refused. "
        f"${result.year_left:,.2f} would be left of the program year."
    )
    for warning in result.warnings:
        say(f"Warning: {warning}")


COMMANDS = (procure,)
