"""Sampling a population that has no interval meters."""

from datetime import date
from decimal import Decimal
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from settle.cli.options import (
    ChosenFormat,
    ChosenWorkspace,
    Format,
    FromDay,
    ToDay,
    chosen_days,
    day_option,
    number_option,
    workspace_path,
)
from settle.cli.output import print_rows, say
from settle.common.wording import counted


class Expansion(StrEnum):
    weight = "weight"
    ratio = "ratio"


By = Annotated[
    Expansion, typer.Option("--by", help="Expand by each stratum's count of sites, or by ratio to billed kWh.")
]
Confidence = Annotated[Decimal | None, number_option("--confidence", "0.5", "0.999", "Confidence level; else 0.9.")]

sample = typer.Typer(name="sample", help="Draw a stratified sample, and expand its readings.", no_args_is_help=True)


@sample.command()
def draw(
    population: Annotated[Path, typer.Argument(metavar="POPULATION", help="Sites: esi_id, billed_kwh, [stratum].")],
    resource: Annotated[str, typer.Option("--resource", help="The resource that the sample stands for.")],
    first_day: Annotated[date, day_option("--from", "First day of the enrollments.")],
    out: Annotated[Path, typer.Option("--out", metavar="DIR", help="Where the two files go.")] = Path("sample"),
    by: By = Expansion.weight,
    strata: Annotated[int, typer.Option("--strata", min=1, max=100, help="Strata by size, if the file has none.")] = 4,
    precision: Annotated[
        Decimal | None, number_option("--precision", "0.001", "1", "Relative margin; else 0.1.")
    ] = None,
    confidence: Confidence = None,
    error_ratio: Annotated[
        Decimal, number_option("--error-ratio", "0.01", "10", "How far a site's load strays from its billed share.")
    ] = Decimal("0.5"),
    seed: Annotated[int, typer.Option("--seed", help="The same seed draws the same sites.")] = 1,
    form: ChosenFormat = Format.table,
    workspace: ChosenWorkspace = None,
) -> None:
    """Stratify a population, size and draw the sample, and write its enrollments with their weights."""
    from settle.baselines.samples import Plan, draw_sample, strata_rows, write_sample
    from settle.settings import read_settings

    if not resource.strip():
        raise typer.BadParameter("--resource needs a name.")
    rulebook = read_settings(workspace_path(workspace)).rulebook
    precision = precision or rulebook.number("sample_precision", first_day)
    confidence = confidence or rulebook.number("sample_confidence", first_day)
    plan = Plan(float(precision), float(confidence), strata, float(error_ratio), by is Expansion.ratio, seed)
    drawn, expected = draw_sample(population, plan)
    write_sample(drawn, resource, first_day, out)
    print_rows(("stratum", "sites", "least_kwh", "most_kwh", "sampled", "weight"), strata_rows(drawn), form)
    say(
        f"Drew {len(drawn.esi_ids)} of {len(drawn.chosen)} sites, "
        f"for an expected margin of {expected:.1%} at {confidence:%} confidence."
    )
    say(f"Load {out / 'enrollments.csv'} with `settle ingest`. Keep {out / 'design.csv'} for `settle sample expand`.")


@sample.command()
def expand(
    design: Annotated[Path, typer.Argument(metavar="DESIGN", help="The design.csv of `settle sample draw`.")],
    confidence: Confidence = None,
    first_day: FromDay = None,
    last_day: ToDay = None,
    form: ChosenFormat = Format.table,
    workspace: ChosenWorkspace = None,
) -> None:
    """Estimate the population's load from the sample's readings, and state the precision achieved."""
    from statistics import median

    from settle.baselines.samples import expanded, read_design
    from settle.store.reading import open_session

    drawn, days = read_design(design), chosen_days(first_day, last_day)
    with open_session(workspace_path(workspace), days) as session:
        confidence = confidence or session.settings.rulebook.number("sample_confidence", days.last)
        wanted = session.settings.rulebook.number("sample_precision", days.last)
        rows = list(expanded(session, drawn, days, float(confidence)))
    print_rows(("interval_start", "kwh", "margin_kwh", "precision", "unread_sites"), rows, form)
    if achieved := [row[3] for row in rows if row[3] is not None]:
        say(
            f"At {confidence:%} confidence the median margin is {median(achieved):.1%} "
            f"and the widest {max(achieved):.1%}; "
            f"{sum(each <= wanted for each in achieved)} of {len(achieved)} intervals are within {wanted:%}."
        )
    if unread := sum(row[4] > 0 for row in rows):
        say(f"{counted(unread, 'interval has', 'intervals have')} no estimate, because a sampled site lacks a reading.")


COMMANDS = (sample,)
