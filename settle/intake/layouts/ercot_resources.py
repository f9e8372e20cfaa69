"""The Load Resource files of ERCOT's 60-day disclosures."""

from collections.abc import Mapping

import polars as pl

from settle.common.clock import MARKET_ZONE
from settle.intake.layouts.ercot_awards import QSE_NAMES, awarded_prices
from settle.intake.layouts.ercot_times import by_service, report, report_rows
from settle.intake.numbers import sum_of_filled, with_numbers
from settle.intake.reading import LINE, REVISED_AT, Reading, Rows
from settle.intake.sheet import Sheet
from settle.intake.wording import quoted
from settle.tables import input_tables

_IN_SCED = "ERCOT NP3-965, Load Resource Data in SCED"
_DAY_AHEAD = "ERCOT 60-day DAM Load Resource data"
_OFFERS = "ERCOT 60-day DAM Load Resource AS offers"
_LIMITS = {
    "base_point_mw": "basepoint",
    "npf_mw": "realpowerconsumption",
    "lpc_mw": "lowpowerconsumption",
    "mpc_mw": "maxpowerconsumption",
    "hdl_mw": "hdl",
    "ldl_mw": "ldl",
}
# Each service's award is the sum of its parts.
_PARTS = {
    "REGUP": ("regup",),
    "REGDN": ("regdn", "regdown"),
    "RRS": ("rrs", "rrspfr", "rrsffr", "rrsufr"),
    "ECRS": ("ecrs", "ecrssd", "ecrsmd"),
    "NSPIN": ("nspin", "nonspin"),
}
_CURVES = ("scedbidtobuycurve", "scedbidcurve")  # in the files, and in the Public API
_MOST_POINTS = 35


def read_sced_resources(sheet: Sheet) -> list[Rows]:
    """A row with a base point goes to `base_points`. One without is a sample of the resource's telemetry."""
    tables, reading = input_tables(), sheet.reading
    texts = {
        "resource": sheet.find("resourcename", "loadresourcename"),
        "status": sheet.find("telemeteredresourcestatus", "telresstatus"),
        "qse": sheet.find(*QSE_NAMES),
    }
    points = [point for point in range(1, _MOST_POINTS + 1) if sheet.has(*(f"{curve}mw{point}" for curve in _CURVES))]
    curve = {
        f"{part}{point}": sheet.find(*(f"{curve}{part}{point}" for curve in _CURVES))
        for point in points
        for part in ("mw", "price")
    }
    parts = _award_parts(sheet, "asawards{}")
    provided = {f"own_{part}": at for part, at in _award_parts(sheet, "selfprovided{}").items()}
    numbers = {name: sheet.find(title) for name, title in _LIMITS.items()} | curve | parts | provided
    rows = report_rows(sheet, "sced_at", texts | {"curve": sheet.find(*_CURVES)}, numbers)
    runs = rows["sced_at"].unique().drop_nulls().sort().diff().dt.total_minutes()
    if len(runs) > 2 and runs.median() >= 14:  # type: ignore[operator]
        reading.note("only one run in each 15 minutes")
    instructed = pl.col("base_point_mw").is_not_null() if "base_point_mw" in rows.columns else pl.lit(False)
    samples = rows.filter(~instructed & pl.col("npf_mw").is_not_null()).rename({"sced_at": "observed_at"})
    found = {"base_points": rows.filter(instructed), "telemetry": samples.with_columns(estimated=True)}
    if points or "curve" in rows.columns:
        found["bid_curves"] = _wide_curves(rows, points) if points else _listed_curves(rows, reading)
    if parts:
        # An award holds until the next, so a run that gives none must say 0.
        found["as_sced_awards"] = _with_self_provided(_awards(rows, parts, blank=0), rows, list(provided))
    if "qse" in rows.columns:
        found["disclosed_resources"] = _owners(rows, "sced_at")
    reading.tally(len(samples), "row", "{} without a base point kept as telemetry")
    filled = [Rows(tables[name], frame, _IN_SCED) for name, frame in found.items() if not frame.is_empty()]
    return filled or [Rows(tables["telemetry"], samples, _IN_SCED)]


def read_day_ahead_awards(sheet: Sheet) -> list[Rows] | None:
    if not (parts := _award_parts(sheet, "{}awarded")):
        return None
    places = {service: sheet.find(*(f"{name}mcpc" for name in names)) for service, names in _PARTS.items()}
    places = {service: at for service, at in places.items() if at is not None}
    rows = report_rows(sheet, "hour_start", {"resource": sheet.find("loadresourcename")}, parts | places)
    awards = _awards(rows, parts)
    found = [Rows(input_tables()["as_day_ahead_awards"], awards, _DAY_AHEAD)]
    if places:
        priced = _beside(awards, by_service(rows, places, "mcpc"), "mcpc")
        found += awarded_prices("as_day_ahead_prices", priced, pl.col("award_mw") > 0, _DAY_AHEAD)
    return found


def _read_offers(sheet: Sheet) -> list[Rows]:
    """Offers are not settled. The file is read because it names each resource's QSE, which that of awards does not."""
    texts = {"resource": sheet.find("loadresourcename"), "qse": sheet.find(*QSE_NAMES)}
    owners = _owners(report_rows(sheet, "hour_start", texts, {}), "hour_start")
    return [Rows(input_tables()["disclosed_resources"], owners, _OFFERS)]


def _owners(rows: pl.DataFrame, time: str) -> pl.DataFrame:
    named = rows.select(LINE, time, "qse", load_resource="resource").drop_nulls()
    midnight = pl.col(time).dt.convert_time_zone(MARKET_ZONE).dt.truncate("1d").dt.convert_time_zone("UTC")
    midnights = named.select(pl.col(time).unique()).with_columns(day_start=midnight)
    dated = named.join(midnights, on=time, maintain_order="left")
    return dated.unique(["load_resource", "day_start"], keep="first", maintain_order=True)


def _with_self_provided(awards: pl.DataFrame, rows: pl.DataFrame, provided: list[str]) -> pl.DataFrame:
    if not provided:
        return awards
    own = rows.select(LINE, *(pl.col(name).alias(name.removeprefix("own_")) for name in provided))
    by_line = _awards(own, dict.fromkeys(own.columns[1:])).rename({"award_mw": "self_provided_mw"})
    return _beside(awards, by_line, "self_provided_mw")


def _beside(awards: pl.DataFrame, others: pl.DataFrame, value: str) -> pl.DataFrame:
    """The awards, each with a value of its line and service."""
    services = others["service"].cast(pl.String).cast(awards["service"].dtype)
    return awards.join(others.select(LINE, value, services), on=[LINE, "service"], how="left", maintain_order="left")


def _award_parts(sheet: Sheet, title: str) -> dict[str, int | None]:
    names = {part: title.format(part) for parts in _PARTS.values() for part in parts}
    return {part: sheet.find(name) for part, name in names.items() if sheet.has(name)}


def _awards(rows: pl.DataFrame, present: Mapping[str, int | None], blank: int | None = None) -> pl.DataFrame:
    """A service whose columns are all blank gets `blank`, or else no row. A stated whole wins over its parts."""
    awards = {}
    for service, names in _PARTS.items():
        if parts := [name for name in names if name in present]:
            stated = pl.coalesce(parts[0], sum_of_filled(parts)) if parts[0] == names[0] else sum_of_filled(parts)
            awards[service] = stated if blank is None else stated.fill_null(blank)
    return by_service(rows.with_columns(**awards), awards, "award_mw")


def _curve_key(rows: pl.DataFrame) -> list[str]:
    return [name for name in (LINE, "resource", "sced_at", REVISED_AT) if name in rows.columns]


def _wide_curves(rows: pl.DataFrame, points: list[int]) -> pl.DataFrame:
    def bid(point: int) -> pl.DataFrame:
        price = pl.col(f"price{point}") if f"price{point}" in rows.columns else pl.lit(None, pl.Int64)
        return rows.select(*_curve_key(rows), point=pl.lit(point, pl.Int64), mw=f"mw{point}", price=price)

    bids = pl.concat(bid(point).filter(pl.any_horizontal(pl.col("mw", "price").is_not_null())) for point in points)
    # Unused points are blank, or zeros after the last.
    used = pl.col("point").filter((pl.col("mw") != 0) | (pl.col("price") != 0)).max().over(LINE)
    return bids.filter(pl.col("point") <= used)


def _listed_curves(rows: pl.DataFrame, reading: Reading) -> pl.DataFrame:
    """gridstatus puts a whole curve in one cell, as [[MW, price], ...]."""
    figures = (
        pl.col("curve").cast(pl.String).str.replace_all(r"np\.float\d+", "").str.extract_all(r"-?[\d.]+(e[+-]?\d+)?")
    )
    rows = rows.select(*_curve_key(rows), "curve", figures=figures).filter(pl.col("figures").list.len() > 0)
    odd = pl.col("figures").list.len() % 2 == 1
    reading.flag(
        rows.filter(odd), lambda row: f"The bid curve is {quoted(row['curve'])}", "Write pairs of MW and price"
    )
    pairs = {name: pl.col("figures").list.gather_every(2, at) for at, name in enumerate(("mw", "price"))}
    bids = rows.filter(~odd).select(*_curve_key(rows), **pairs).explode("mw", "price")
    bids = with_numbers(bids, {"mw": "The bid's MW", "price": "The bid's price"}, reading)
    return bids.with_columns(point=pl.int_range(1, pl.len() + 1).over(LINE))


LAYOUTS = (
    report(
        _IN_SCED,
        0,
        read_sced_resources,
        ("(load)?resourcename", "realpowerconsumption"),
        "qse(name)?|.*resource(status|type)|asawards.*|scedbid.*",
    ),
    report(
        _DAY_AHEAD,
        60,
        read_day_ahead_awards,
        ("loadresourcename",),
        "qse(name)?|.*awarded|.*powerconsumption.*",
        lambda sheet: bool(_award_parts(sheet, "{}awarded")),
    ),
    report(_OFFERS, 60, _read_offers, ("loadresourcename", "qse(name)?", "quantitymw1"), "multihourblock.*"),
)
