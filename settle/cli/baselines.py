"""Trying, scoring and assigning baseline methods, and exporting a model."""

from dataclasses import astuple, fields, replace
from datetime import date, time
from decimal import Decimal
from pathlib import Path
from typing import Annotated

import typer

from settle.cli.file_options import FileOptions, with_file_options
from settle.cli.options import (
    ChosenFormat,
    ChosenWorkspace,
    Format,
    FromDay,
    Premises,
    Program,
    Resource,
    TimePeriods,
    ToDay,
    chosen_days,
    number_option,
    quarter_hour,
    workspace_path,
)
from settle.cli.output import print_rows, say
from settle.common.row_formats import rows_of

Methods = Annotated[list[str] | None, typer.Option("--method", metavar="NAME", help="Only this method; repeatable.")]
ChosenProgram = Annotated[
    Program | None, typer.Option("--program", help="Whose rules apply; else those of the latest award, else eils.")
]
PastOnly = Annotated[bool, typer.Option("--past-only", help="Use no day after an event, as for a Load Resource.")]


def baseline(
    method: Annotated[str, typer.Option("--method", metavar="NAME", help="Such as regression or adaptive.")],
    event: Annotated[str | None, typer.Option("--event", help="Only this event.")] = None,
    resource: Resource = None,
    premises: Premises = None,
    first_day: FromDay = None,
    last_day: ToDay = None,
    past_only: PastOnly = False,
    form: ChosenFormat = Format.table,
    workspace: ChosenWorkspace = None,
) -> None:
    """Try a baseline method on the workspace's events. Nothing is stored."""
    from settle.baselines.trial import Choice, try_method
    from settle.store.reading import open_session

    choice = Choice(chosen_days(first_day, last_day), resource, premises or (), event, past_only=past_only)
    with open_session(workspace_path(workspace)) as session:
        remarks = try_method(session, method, choice)
        columns = ["esi_id", "event", "interval_start", "baseline_kwh", "actual_kwh"]
        if session.rows("from compared where low_kwh is not null limit 1"):
            columns += ["low_kwh", "high_kwh"]
        cursor = session.execute(f"select {', '.join(columns)} from compared order by esi_id, interval_start, event")
        print_rows(columns, rows_of(cursor), form)
    for remark in remarks:
        say(remark)


def backtest(
    methods: Methods = None,
    resource: Resource = None,
    premises: Premises = None,
    first_day: FromDay = None,
    last_day: ToDay = None,
    count: Annotated[int, typer.Option("--days", min=1, help="How many days to test.")] = 24,
    starts: Annotated[
        list[time] | None,
        typer.Option(
            "--at",
            parser=quarter_hour,
            metavar="HH:MM",
            help="Start of the hours tested; repeatable. Else 08:00, 12:00 and 16:00 in turn.",
        ),
    ] = None,
    hours: Annotated[int, typer.Option("--hours", min=1, max=24, help="How many hours a day to test.")] = 4,
    past_only: PastOnly = False,
    program: ChosenProgram = None,
    mw: Annotated[
        Decimal | None, number_option("--mw", "0.001", "100000", "MW promised; else the latest award, else --shed.")
    ] = None,
    shed: Annotated[
        Decimal, number_option("--shed", "0.001", "1", "Share of mean load promised without an award.")
    ] = Decimal("0.2"),
    dollars_per_mw: Annotated[
        Decimal | None,
        number_option("--dollars-per-mw", "0", "100000000", "A contract period's pay for 1 MW; else the award's."),
    ] = None,
    inflation: Annotated[
        Decimal, number_option("--inflate", "0", "10", "Share by which use is inflated beforehand; 0 skips.")
    ] = Decimal("0.2"),
    chart: Annotated[
        Path | None, typer.Option("--chart", metavar="FILE", help="The SVG chart; else reports/backtest.svg.")
    ] = None,
    form: ChosenFormat = Format.table,
    workspace: ChosenWorkspace = None,
) -> None:
    """Score baseline methods on event-free days that are left out of the fit."""
    from settle.baselines import backtest as testing
    from settle.baselines.chart import draw_backtest, typical_errors
    from settle.baselines.placebos import PlaceboPlan, chosen_loads
    from settle.baselines.trial import Choice
    from settle.store.reading import open_session

    placebos = PlaceboPlan(count, tuple(starts or PlaceboPlan.starts), hours, past_only)
    scenario = testing.Scenario(float(inflation), float(shed), mw, dollars_per_mw)
    with open_session(workspace_path(workspace)) as session:
        loads = chosen_loads(session, Choice(chosen_days(first_day, last_day), resource, premises or ()), program)
        scores = testing.backtest(session, loads, methods or (), placebos, scenario)
        limit = session.settings.rulebook.number("prescreen_rrmse_limit", last_day or date.max)
    print_rows(scores.columns, scores.iter_rows(), form)
    if typical := typical_errors(scores):
        say("Relative RMSE, geometric mean over premises: " + ", ".join(f"{n} {e:.3f}" for n, e in typical.items()))
        chart = chart or workspace_path(workspace) / "reports" / "backtest.svg"
        draw_backtest(scores, float(limit), chart)
        say(f"The chart is {chart}")


@with_file_options()
def prescreen(
    files: Annotated[
        list[Path] | None,
        typer.Argument(metavar="[FILE...]", help="A prospect's readings; else the workspace's loads."),
    ] = None,
    base_load_mw: Annotated[
        Decimal, number_option("--base-load", "0", "100000", "The base load to declare, in MW.")
    ] = Decimal(0),
    program: ChosenProgram = None,
    time_periods: TimePeriods = None,
    methods: Methods = None,
    resource: Resource = None,
    premises: Annotated[
        list[str] | None,
        typer.Option("--premise", metavar="ESI_ID", help="Screen these premises as one load; repeatable."),
    ] = None,
    first_day: FromDay = None,
    last_day: ToDay = None,
    *,
    options: FileOptions,
    form: ChosenFormat = Format.table,
    workspace: ChosenWorkspace = None,
) -> None:
    """Assign a baseline to each load and suggest its bid limits. Nothing is stored.

    Files are read as `settle ingest` reads them. With --station, the workspace lends that station's weather.
    """
    from settle.baselines import prescreen as screening
    from settle.baselines.placebos import chosen_loads
    from settle.baselines.trial import Choice
    from settle.workspace.prospect import session_over, spread_note

    prospect = "prospect" if premises or (files and not resource) else None
    choice = Choice(chosen_days(first_day, last_day), resource, premises or (), prospect=prospect)
    with session_over(files, workspace_path(workspace), options) as session:
        loads = chosen_loads(session, choice, program)
        rows = list(screening.prescreen(session, loads, methods or (), base_load_mw, time_periods or ()))
        if files and (spread := spread_note(session)):
            rows = [replace(row, note=f"{row.note} {spread}".strip()) for row in rows]
    print_rows([field.name for field in fields(screening.Screening)], map(astuple, rows), form)


def model(
    event: Annotated[str, typer.Argument(metavar="EVENT")],
    resource: Resource = None,
    premises: Premises = None,
    out: Annotated[Path | None, typer.Option("--out", metavar="DIR", help="Where the files go; else models/.")] = None,
    form: ChosenFormat = Format.table,
    workspace: ChosenWorkspace = None,
) -> None:
    """Export the model behind each premise's baseline for an event, as JSON."""
    from settle.baselines.model_request import SUMMARY, requested_models, save_model
    from settle.baselines.trial import Choice

    root = workspace_path(workspace)
    models = requested_models(root, Choice(resource=resource, esi_ids=premises or (), event=event))
    print_rows(SUMMARY, [save_model(each, out or root / "models") for each in models], form)


COMMANDS = (baseline, backtest, prescreen, model)
