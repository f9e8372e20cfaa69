"""`settle dispatch`: SCED and its inputs from a JSON file, and the back-test of a bid."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import asdict
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from settle.cli.options import ChosenFormat, ChosenWorkspace, Format, FromDay, ToDay, workspace_path
from settle.cli.output import print_rows, say

if TYPE_CHECKING:
    from settle.common.schemas import Document
    from settle.rulebook import Rulebook

app = typer.Typer(name="dispatch", help="Reproduce SCED, make proxy offers, and try a bid.", no_args_is_help=True)

JsonFile = Annotated[Path, typer.Argument(metavar="FILE", help="The input, as JSON.")]


@app.command()
def sced(file: JsonFile, form: ChosenFormat = Format.table, workspace: ChosenWorkspace = None) -> None:
    """Dispatch a market once. Gives base points, LMPs and shadow prices."""
    from settle.programs.dispatch.market import parse_market
    from settle.programs.dispatch.sced import run_sced

    with _reading(file) as document:
        result = run_sced(parse_market(document), _rulebook(workspace))
    if form is Format.json:
        _print_json(asdict(result))
    elif form is Format.csv:
        _print(("item", "name", "value"), _flattened(asdict(result)), form)
    else:
        balance = [(result.system_lambda, result.shortage_mw, result.surplus_mw)]
        _print(("system_lambda", "shortage_mw", "surplus_mw"), balance, form)
        _print_beside("resource", ldl_mw=result.ldl_mw, hdl_mw=result.hdl_mw, base_point_mw=result.base_points)
        _print_beside("settlement_point", reference_lmp=result.reference_lmps, lmp=result.lmps)
        _print_beside(
            "constraint", flow_mw=result.flows_mw, overload_mw=result.overloads_mw, shadow_price=result.shadow_prices
        )
        if result.blocks_taken:
            say(f"Blocks taken whole: {', '.join(result.blocks_taken)}")


@app.command()
def sequence(
    file: JsonFile,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to write the three CSV files to.")],
    workspace: ChosenWorkspace = None,
) -> None:
    """Dispatch a market run after run. Writes base points, LMPs and bids that `settle ingest` takes."""
    from settle.programs.dispatch.sequence import run_sequence, write_tables

    with _reading(file) as document:
        tables = run_sequence(document, _rulebook(workspace))
    for path in write_tables(tables, out):
        say(f"Wrote {path}")


@app.command()
def gtbd(file: JsonFile, form: ChosenFormat = Format.table, workspace: ChosenWorkspace = None) -> None:
    """Compute Generation To Be Dispatched, term by term."""
    from settle.programs.dispatch.gtbd import compute_gtbd

    with _reading(file) as document:
        result = compute_gtbd(document)
    if form is Format.json:
        _print_json(asdict(result))
    else:
        _print(("term", "mw"), [*result.terms_mw.items(), ("gtbd", result.gtbd_mw)], form)
        say(
            f"The ACE integral is {result.ace_integral_mw:,.3f} MW. Within their limits, ACE feeds back "
            f"{result.ace_feedback_mw:,.3f} MW and regulation {result.regulation_feedback_mw:,.3f} MW."
        )


@app.command()
def proxy_offers(file: JsonFile, form: ChosenFormat = Format.table, workspace: ChosenWorkspace = None) -> None:
    """Add proxy segments to Ancillary Service offers."""
    from settle.programs.dispatch.proxy_offers import PRODUCTS, make_proxy_offers

    with _reading(file) as document:
        result = make_proxy_offers(document, _rulebook(workspace))
    rows = []
    for name, offer in result.resources.items():
        if offer.not_qualified:
            say(f"{name} is not qualified for {', '.join(offer.not_qualified)}: those prices were left out.")
        for label, segment in [*enumerate(offer.offers, 1), ("proxy", offer.proxy)]:
            rows.append((name, str(label), segment.mw, *map(segment.prices.get, PRODUCTS)))
    if form is Format.json:
        _print_json(asdict(result))
    else:
        _print(("resource", "segment", "mw", *PRODUCTS), rows, form)


@app.command()
def competitiveness(file: JsonFile, form: ChosenFormat = Format.table, workspace: ChosenWorkspace = None) -> None:
    """Test whether constraints are competitive. Each is judged with and without the capacity of loads."""
    from settle.programs.dispatch.competitiveness import judge_constraints

    with _reading(file) as document:
        result = judge_constraints(document, _rulebook(workspace))
    if form is Format.json:
        _print_json({"constraints": result})
        return
    rows = [
        (
            name,
            view,
            each.competitive,
            each.eci,
            ", ".join(each.pivotal),
            ", ".join(each.mitigated),
            "; ".join(each.reasons),
        )
        for name, verdicts in result.items()
        for view, each in verdicts.items()
    ]
    _print(("constraint", "counted", "competitive", "eci", "pivotal", "mitigated", "reasons"), rows, form)


@app.command()
def backtest(
    bid: Annotated[str, typer.Option(metavar="MW:PRICE,...", help="The bid to try, as in 0:800,40:400.")],
    resource: Annotated[str | None, typer.Option(metavar="NAME", help="Take its limits, point and own bids.")] = None,
    point: Annotated[str | None, typer.Option(metavar="NAME", help="The settlement point whose LMPs apply.")] = None,
    lpc: Annotated[float | None, typer.Option(metavar="MW", help="Low power consumption, in every run.")] = None,
    mpc: Annotated[float | None, typer.Option(metavar="MW", help="Maximum power consumption, in every run.")] = None,
    ramp_up: Annotated[float | None, typer.Option(metavar="MW", help="MW shed a minute; else no limit.")] = None,
    ramp_down: Annotated[float | None, typer.Option(metavar="MW", help="MW restored a minute; else no limit.")] = None,
    extension: Annotated[str | None, typer.Option(metavar="cap|first-price", help="Price from LPC to the bid.")] = None,
    first_day: FromDay = None,
    last_day: ToDay = None,
    form: ChosenFormat = Format.table,
    workspace: ChosenWorkspace = None,
) -> None:
    """Replay a bid against the stored SCED prices. Shows it beside the bid that was used."""
    from settle.programs.dispatch.backtest import COLUMNS, Trial, backtest_bid, parse_bid

    trial = Trial(parse_bid(bid), resource, point, lpc, mpc, ramp_up, ramp_down, extension)
    rows, remarks = backtest_bid(workspace_path(workspace), trial, first_day, last_day)
    for remark in remarks:
        say(remark)
    print_rows(COLUMNS, rows, form)


@contextmanager
def _reading(file: Path) -> Iterator["Document"]:
    """The file's document. Its warnings are printed once it has been used without a problem."""
    from settle.programs.dispatch.documents import read_document

    document = read_document(file)
    yield document
    for warning in document.warnings:
        say(f"{file.name}: {warning}")


def _rulebook(workspace: Path | None) -> "Rulebook":
    """The standard parameters, with the workspace's own where there is one."""
    from settle.settings import read_settings

    return read_settings(workspace_path(workspace)).rulebook


def _print_json(result: Mapping[str, Any]) -> None:
    print(json.dumps(result, indent=2, allow_nan=False, default=asdict))


def _print(columns: Sequence[str], rows: Iterable[Sequence[Any]], form: Format) -> None:
    places = 3 if form is Format.table else 6
    fixed = ([round(Decimal(repr(v)), places) + 0 if isinstance(v, float) else v for v in row] for row in rows)
    print_rows(columns, fixed, form)


def _print_beside(subject: str, **columns: Mapping[str, float]) -> None:
    if names := next(iter(columns.values())):
        print()
        _print(
            (subject, *columns), [(name, *(each[name] for each in columns.values())) for name in names], Format.table
        )


def _flattened(result: Mapping[str, Any]) -> Iterable[tuple[str, str, Any]]:
    for item, value in result.items():
        named = (
            value if isinstance(value, dict) else dict.fromkeys(value, True) if isinstance(value, list) else {"": value}
        )
        yield from ((item, name, each) for name, each in named.items())


COMMANDS = (app,)
