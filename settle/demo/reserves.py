"""Ancillary Services and Reliability Unit Commitment."""

from collections.abc import Mapping

import numpy as np
import polars as pl

from settle.demo import story
from settle.demo.cast import ALDER, BIRCH, CEDAR, LOAD_RESOURCES, RETAIL
from settle.demo.story import Span
from settle.demo.timeline import Seconds, Timeline, bump, during, instants, randomness
from settle.demo.trading import interval_means
from settle.demo.weather import NORTH

# Each service's usual price in $/MW per hour, and how much of a scarce energy price it takes on.
_SERVICES = {"REGUP": (1.9, 0.7), "REGDN": (1.1, 0.0), "RRS": (1.4, 0.65), "ECRS": (1.2, 0.6), "NSPIN": (2.3, 0.4)}
_SCARCE_ABOVE = 60
_RUC = "HRUC-13"
# Capacity apart from Load Resources, as a share of load. Only its Load Resources keep DEMO_CEDAR from being short.
_COVERED = {ALDER: 1.1, BIRCH: 1.08, CEDAR: 0.85, RETAIL: 0.93}


def reserve_tables(
    tables: Mapping[str, pl.DataFrame], timeline: Timeline, days: Span, seed: int
) -> dict[str, pl.DataFrame]:
    starts = timeline.seconds[timeline.during(days)]
    hours = starts[::4]
    runs = tables["sced_lmps"].filter(settlement_point=NORTH.zone).join(tables["sced_adders"], on="sced_at")
    sced_prices = _sced_prices(runs.sort("sced_at"))
    return {
        "as_day_ahead_prices": _day_ahead_prices(hours, timeline, days, seed),
        "as_day_ahead_awards": _offered().join(instants(hours).to_frame("hour_start"), how="cross"),
        "as_sced_prices": sced_prices.drop("as_adder"),
        "as_sced_adders": sced_prices.drop("mcpc"),
        "as_real_time_prices": _real_time_prices(sced_prices, starts),
        "as_sced_awards": _sced_awards(runs, tables["base_points"]),
        "as_deployments": _offered()
        .filter(service="RRS")
        .rename({"award_mw": "instructed_mw"})
        .with_columns(instructed_at=story.RESERVES_CALLED.start, recalled_at=story.RESERVES_CALLED.end),
        "operating_plans": _operating_plans(tables["telemetry"]),
        **_ruc(hours[during(hours, story.RUC_HOURS)], tables["qse_load"]),
    }


def _offered() -> pl.DataFrame:
    rows = [(resource.name, *resource.reserves) for resource in LOAD_RESOURCES if resource.reserves]
    return pl.DataFrame(rows, ["resource", "service", "award_mw"], orient="row")


def _day_ahead_prices(hours: Seconds, timeline: Timeline, days: Span, seed: int) -> pl.DataFrame:
    """The day-ahead market sees the two tight evenings coming, but not how tight they will be."""
    evening = 1 + 3 * bump(timeline.hour[timeline.during(days)][::4], 18.5, 2.5)
    feared = sum(bump(hours, span.start.timestamp(), 7200) for span in (story.PRICE_SPIKE, story.EMERGENCY))
    random = randomness(seed, "day-ahead reserves")
    return pl.concat(
        pl.DataFrame(
            {
                "service": service,
                "hour_start": instants(hours),
                "mcpc": np.round((usual * evening + 260 * scarce * feared) * random.lognormal(0, 0.15, len(hours)), 2),
            }
        )
        for service, (usual, scarce) in _SERVICES.items()
    )


def _sced_prices(runs: pl.DataFrame) -> pl.DataFrame:
    lmp = pl.col("lmp")
    return pl.concat(
        runs.select(
            "sced_at",
            service=pl.lit(service),
            mcpc=(usual * lmp.clip(5, _SCARCE_ABOVE) / 40 + scarce * (lmp - _SCARCE_ABOVE).clip(0)).round(2),
            as_adder=(scarce * pl.col("adder")).round(2),
        )
        for service, (usual, scarce) in _SERVICES.items()
    )


def _real_time_prices(sced_prices: pl.DataFrame, starts: Seconds) -> pl.DataFrame:
    return pl.concat(
        pl.DataFrame(
            {
                "service": service,
                "interval_start": instants(starts),
                "mcpc": interval_means(own["sced_at"], own["mcpc"] + own["as_adder"], starts),
            }
        )
        for (service,), own in sced_prices.group_by("service", maintain_order=True)
    )


def _sced_awards(runs: pl.DataFrame, base_points: pl.DataFrame) -> pl.DataFrame:
    """A load that SCED has sent down has less left to hold in reserve."""
    left = base_points.select("resource", "sced_at", left_mw=(pl.col("base_point_mw") - pl.col("lpc_mw")).round(2))
    awards = _offered().join(runs.select("sced_at"), how="cross").join(left, ["resource", "sced_at"], "left")
    awards = awards.with_columns(award_mw=pl.min_horizontal("award_mw", "left_mw").clip(0))
    return awards.drop("left_mw").sort("resource", "sced_at")


def _operating_plans(telemetry: pl.DataFrame) -> pl.DataFrame:
    hourly = telemetry.group_by("resource", hour_start=pl.col("observed_at").dt.truncate("1h"), maintain_order=True)
    return hourly.agg(pl.col("lpc_mw", "mpc_mw").first().round(1), status=pl.lit("ONL"))


def _ruc(hours: Seconds, qse_load: pl.DataFrame) -> dict[str, pl.DataFrame]:
    """ERCOT commits more generation for the evening of the emergency."""
    processes = pl.DataFrame({"ruc": _RUC, "hour_start": instants(hours)})
    load = qse_load.rename({"interval_start": "hour_start"}).join(processes, on="hour_start")
    capacity_mw = (4 * pl.col("load_mwh") * pl.col("qse").replace_strict(_COVERED)).round()
    return {
        "ruc_processes": processes.with_columns(
            executed_at=story.RUC_RAN_AT, make_whole=96_000, committed_mw=1_150, market_shortfall_mw=3_200
        ),
        "ruc_capacity": load.select("qse", "ruc", "hour_start", capacity_mw=capacity_mw).sort("qse", "hour_start"),
    }
