"""`settle peaks`: ERCOT's transmission peaks."""

from datetime import date, time
from decimal import Decimal
from typing import TYPE_CHECKING, Annotated, Any

import typer

from settle.cli.options import (
    ChosenFormat,
    ChosenWorkspace,
    Format,
    Premises,
    Resource,
    number_option,
    parse_day,
    quarter_hour,
    workspace_path,
)
from settle.cli.output import print_rows, printable, say
from settle.common.errors import Problem, Refused
from settle.common.row_formats import columns_of

if TYPE_CHECKING:
    from settle.store.session import Session

app = typer.Typer(
    name="peaks",
    help="Follow the transmission peaks (4CP), and try policies on them.",
    no_args_is_help=True,
    rich_help_panel="Planning",
)

Season = Annotated[int | None, typer.Argument(metavar="[YEAR]", help="The summer; else the newest.")]
OffFrom = Annotated[time, typer.Option("--from", parser=quarter_hour, metavar="TIME", help="When the load is off.")]
OffTo = Annotated[time, typer.Option("--to", parser=quarter_hour, metavar="TIME", help="When it comes back.")]
# Typer parses a default as it does what is typed.
_OFF_FROM: Any = "15:00"
_OFF_TO: Any = "18:30"
_SCORES = (
    "esi_id, caught, missed, hours_curtailed, demand_kw, avoided_kw, charge, saving, low_saving, high_saving,"
    " saving_per_hour, missed_cost, source, waits_for"
)


@app.command()
def candidates(
    season: Season = None,
    top: Annotated[int, typer.Option(min=1, max=31, help="Days shown for each month.")] = 3,
    sites: Annotated[bool, typer.Option("--sites", help="Each premise's demand in each candidate.")] = False,
    premises: Premises = None,
    form: ChosenFormat = Format.table,
    workspace: ChosenWorkspace = None,
) -> None:
    """Each month's leading peaks, how close they are, and your demand in them."""
    from settle.programs.peaks import outlook

    with outlook.candidates(workspace_path(workspace), season, top, premises or ()) as session:
        _print(session, "from candidate_demand" if sites else "from candidate_totals", form)
    say("Rank 1 is the estimated peak if the month ended on its last day of load. Times are starts of intervals.")


@app.command()
def scorecard(
    season: Season = None,
    missed: Annotated[bool, typer.Option("--missed", help="What each missed peak cost.")] = False,
    premises: Premises = None,
    form: ChosenFormat = Format.table,
    workspace: ChosenWorkspace = None,
) -> None:
    """Peaks caught and missed, hours off and dollars saved, as of the last run."""
    from settle.programs.peaks.portfolio import scored, summary

    with scored(workspace_path(workspace), season, premises or ()) as (session, total):
        rows = "* exclude (season, result_id) from missed_peaks" if missed else f"{_SCORES} from peak_scorecard"
        _print(session, f"select {rows} semi join peak_parties using (esi_id, season) order by all", form)
    say(summary(total))


@app.command()
def report(season: Season = None, premises: Premises = None, workspace: ChosenWorkspace = None) -> None:
    """Write a season's page and PDF under reports/, with the load on each peak day."""
    from settle.programs.peaks.portfolio import scored, summary, write_page
    from settle.store.writing import locked

    root = workspace_path(workspace)
    with scored(root, season, premises or ()) as (session, total), locked(root, "peaks report"):
        page = write_page(session, total.season, premises or ())
    say(summary(total))
    print(printable(str(page)))


@app.command()
def policy(
    within: Annotated[
        Decimal, number_option("--within", "0", "100", "Percent below the month's peak so far that still counts.")
    ] = Decimal(2),
    since: OffFrom = _OFF_FROM,
    until: OffTo = _OFF_TO,
    floor: Annotated[Decimal, number_option("--above", "0", "1000000", "Only on days of so many MW.")] = Decimal(0),
    business_days: Annotated[bool, typer.Option("--business-days", help="Never on a weekend or holiday.")] = False,
    months: Annotated[bool, typer.Option("--months", help="Each month, not each year.")] = False,
    form: ChosenFormat = Format.table,
    workspace: ChosenWorkspace = None,
) -> None:
    """Hours off and peaks caught by a rule for curtailing, in each year of ERCOT's load."""
    from settle.programs.peaks.outlook import Policy, tried_policy

    _require_order(since, until)
    with tried_policy(workspace_path(workspace), Policy(within, since, until, floor, business_days)) as session:
        _print(session, "from policy_months" if months else "from policy_years", form)
        if session.rows("from policy_years where decided_on <> 'forecasts'"):
            say("This uses hindsight: a day with no row in peak_forecasts is judged on its actual peak.")


@app.command()
def cost(
    day: Annotated[date, typer.Argument(parser=parse_day, metavar="DAY", help="The day of the curtailment.")],
    since: OffFrom = _OFF_FROM,
    until: OffTo = _OFF_TO,
    keep: Annotated[Decimal, number_option("--keep", "0", "100", "Percent of the load that stays on.")] = Decimal(0),
    resource: Resource = None,
    premises: Premises = None,
    form: ChosenFormat = Format.table,
    workspace: ChosenWorkspace = None,
) -> None:
    """What hours off on a day would cost under ERS or EILS. Nothing is stored."""
    from settle.common.wording import money
    from settle.programs.peaks.costs import Plan, planned_costs
    from settle.store.reading import open_session

    _require_order(since, until)
    with open_session(workspace_path(workspace)) as session:
        rows, newest = planned_costs(session, Plan(day, since, until, keep / 100, resource, tuple(premises or ())))
    print_rows(rows[0]._fields, rows, form)
    if any(row.cost is None for row in rows):
        say("A cost is blank where the payment is held. `settle status` says what to load.")
    else:
        say(f"An estimate: {money(sum((row.cost for row in rows), Decimal(0)))} in all.")
    say(f"Any day after {newest} is taken to be like the four weeks before it, with no further event.")


@app.command("12cp")
def twelve_peaks(
    season: Annotated[int | None, typer.Argument(metavar="[YEAR]", help="The year that ends in its September.")] = None,
    peaks: Annotated[int | None, typer.Option(min=1, max=12, help="Only so many of the monthly peaks.")] = None,
    minutes: Annotated[int | None, typer.Option(min=15, help="A peak's length: 15, 30 or 60.")] = None,
    months: Annotated[str | None, typer.Option(metavar="LIST", help="Such as 10-9, or 12-2,6-9.")] = None,
    intervals: Annotated[bool, typer.Option("--intervals", help="The peaks, not the premises.")] = False,
    premises: Premises = None,
    form: ChosenFormat = Format.table,
    workspace: ChosenWorkspace = None,
) -> None:
    """Demand and charges under the proposed twelve peaks, beside those under 4CP."""
    from settle.programs.peaks.outlook import Proposal, under_proposal

    found = "select 'proposed' as status, peak_start, system_mw, 'estimated' as source from proposed_peaks where counts"
    with under_proposal(workspace_path(workspace), season, Proposal(peaks, minutes, months), premises or ()) as session:
        _print(session, found if intervals else "from compared", form)
    say("Proposed, not in force: PUCT Project 58000. The peaks are estimated from ERCOT's load.")
    if not intervals:
        say("Charges are at the 4CP rates, which would change. A premise that lacks a reading in a peak is blank.")


def _require_order(since: time, until: time) -> None:
    if until <= since:
        raise Refused(Problem(f"--to {until:%H:%M} is not after --from {since:%H:%M}", "Give two times of one day"))


def _print(session: "Session", query: str, form: Format) -> None:
    cursor = session.execute(query)
    print_rows(columns_of(cursor), cursor.fetchall(), form)


COMMANDS = (app,)
