"""`settle offer`: its time and memory on 5,000 sites, and how its offers fare on measured buildings."""

import argparse
import io
import subprocess
import tempfile
from datetime import date
from pathlib import Path

import polars as pl

from bench.accuracy import BUILDINGS
from bench.fleet import Fleet
from bench.measure import SETTLE, measure, report_memory, report_ratio, scale
from settle import Workspace
from settle.common.clock import CENTRAL, PROGRAM_TIME_PERIODS, Calendar

SITES, SECONDS = 5000, 120
# Most of the buildings are under ERS's smallest offer.
SETTINGS = "[machine]\nrefresh_reports = false\n[parameters]\ncheck_meters = false\ners_minimum_mw = 0\n"


def speed(folder: Path) -> None:
    """A year of readings, in resources of 100 sites that each have terms."""
    sites = max(round(SITES * scale()), 1)
    fleet = Fleet(folder, sites, date(2026, 10, 1))
    fleet.deliver(date(2025, 9, 1), date(2026, 8, 31))
    fleet.load_inbox()
    registered = fleet.workspace.sql("select resource, qse, first_day from resources")
    _load(
        fleet.workspace,
        resources=registered.with_columns(kind=pl.lit("interruptible"), baseline=pl.lit("regression")),
        customer_terms=fleet.workspace.sql(
            "select esi_id, first_day, esi_id as customer, 50 as committed_kw, 0.7 as revenue_share from enrollments"
        ),
    )
    cost = measure([SETTLE, "offer", "--price", "10", "-w", fleet.root])
    report_ratio(f"offer, {sites:,} sites, over the time allowed for {SITES:,}", cost.seconds, SECONDS, 1)
    report_memory("offer", cost, 2)


def buildings(folder: Path, data: Path, through: date, first: date, last: date) -> None:
    """Each building is a resource on a default baseline. Offers see no reading after `through`."""
    readings = pl.read_parquet(data / "meter.parquet")
    day = pl.col("interval_start").dt.convert_time_zone(str(CENTRAL)).dt.date()
    premises = pl.read_csv(data / "premises.csv", infer_schema=False)
    sites = premises.select("esi_id", resource="esi_id", first_day=first)
    registry = {
        "stations": pl.read_csv(data / "stations.csv"),
        "premises": premises,
        "enrollments": sites,
        "resources": sites.select(
            "resource", "first_day", qse=pl.lit("QSE"), kind=pl.lit("interruptible"), baseline=pl.lit("regression")
        ),
        "contract_periods": pl.select(
            contract_period=pl.lit("TERM"), program=pl.lit("ers"), first_day=first, last_day=last
        ),
    }
    past, term = readings.filter(day <= through), readings.filter(day.is_between(first, last))
    sizing = _workspace(folder / "sizing", meter=past, **registry)
    command = [SETTLE, "offer", "--price", "10", "--format", "csv", "-w", str(sizing.path)]
    printed = pl.read_csv(
        io.BytesIO(subprocess.run(command, capture_output=True, check=True).stdout), infer_schema=False
    )
    offers = {
        "settle offer": printed.select("resource", "time_period", mw=pl.col("offer_mw").cast(float)),
        "5th percentile": _fifth_percentile(past).drop("hours"),
    }
    # An interval is available at 0.95 of the MW, so hindsight allows more than the percentile itself.
    best = _fifth_percentile(term).with_columns(best_mw=pl.col("mw") / 0.95).drop("mw")
    for name, awards in offers.items():
        awards = awards.filter(pl.col("mw") > 0).with_columns(contract_period=pl.lit("TERM"), price=10)
        settled = _workspace(folder / name, meter=term, awards=awards, **registry)
        settled.run()
        [(resources, passed)] = settled.sql(
            "select count(*), count(*) filter (combined_factor >= 0.95) from ers_resources"
        ).rows()
        [(each,)] = settled.sql("select avg((raw_factor >= 0.95)::int) from availability").rows()
        [(portfolio,)] = settled.sql("select availability from ers_portfolios").rows()
        both = best.join(awards, ["resource", "time_period"], how="left")
        share = both.select((pl.col("mw") * pl.col("hours")).sum() / (pl.col("best_mw") * pl.col("hours")).sum()).item()
        verdict = "met" if passed >= 0.9 * resources and share >= 0.8 else "MISSED"
        print(
            f"{name}: {passed} of {resources} resources reach 0.95 ({len(premises) - resources} not offered), with "
            f"{share:.1%} of hindsight's MW; at least 90% and 80%: {verdict}. {each:.1%} of awards reach it, "
            f"and the portfolio's availability is {portfolio:.3f}",
            flush=True,
        )


def _fifth_percentile(readings: pl.DataFrame) -> pl.DataFrame:
    """Of each building's load in each time period, down to the kW."""
    calendar, starts = Calendar(), readings["interval_start"].unique()
    names = [
        next(name for name in PROGRAM_TIME_PERIODS["ers"] if calendar.in_time_period(name, start)) for start in starts
    ]
    periods = pl.DataFrame({"interval_start": starts, "time_period": names})
    grouped = readings.join(periods, "interval_start").group_by("time_period", resource="esi_id")
    return grouped.agg(mw=(pl.col("kwh").quantile(0.05, "lower") * 4).floor() / 1000, hours=pl.len() / 4)


def _workspace(root: Path, **tables: pl.DataFrame) -> Workspace:
    workspace = Workspace.create(root)
    (root / "settle.toml").write_text(SETTINGS, encoding="utf-8")
    _load(workspace, **tables)
    return workspace


def _load(workspace: Workspace, **tables: pl.DataFrame) -> None:
    for name, rows in tables.items():
        rows.write_parquet(workspace.path / f"{name}.parquet")
    workspace.ingest(*(workspace.path / f"{name}.parquet" for name in tables))


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("--only", choices=("speed", "buildings"))
    parser.add_argument("--data", type=Path, default=BUILDINGS)
    for flag, default in (("--through", "2012-08-31"), ("--first", "2012-10-01"), ("--last", "2012-11-30")):
        parser.add_argument(flag, type=date.fromisoformat, default=default, help="other days, to tune on")
    given = parser.parse_known_args()[0]
    with tempfile.TemporaryDirectory() as folder:
        if given.only != "buildings":
            speed(Path(folder, "fleet"))
        if given.only != "speed" and not given.data.is_dir():
            print(f"Skipped: {given.data} is absent.")
        elif given.only != "speed":
            buildings(Path(folder), given.data, given.through, given.first, given.last)


if __name__ == "__main__":
    main()
