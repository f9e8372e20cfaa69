"""A premise's one reading for an interval, from those of its meters and directions."""

from datetime import tzinfo
from zoneinfo import ZoneInfo

import polars as pl

from settle.intake.distinct import per_word, words_of
from settle.intake.instants import fixed_offset
from settle.intake.keys import one_per_key
from settle.intake.memory import by_column, by_slice
from settle.intake.reading import EXPORT, LENGTH, LINE, METER, REVISED_AT, TIME, Reading
from settle.intake.stamps import DAY
from settle.tables import input_tables


def summed_meters(rows: pl.DataFrame, reading: Reading) -> pl.DataFrame:
    """The sum of each premise's meters. Where they run side by side, an interval that lacks one of them is blank.

    A premise with rows of no meter, or of a total, is left as it is, so that nothing is counted twice.
    """
    if len(words_of(rows[METER])) < 2:
        return rows.drop(METER)
    series = [name for name in ("esi_id", EXPORT) if name in rows.columns]
    named = per_word(rows[METER], lambda name: ~name.str.contains(r"(?i)total|^(all|sum|net)\b")).fill_null(False)
    several = rows.select(((pl.col(METER).n_unique() > 1) & pl.lit(named).all()).over(series)).to_series()
    if not several.any():
        return rows.drop(METER)
    own, time = rows.filter(several), pl.col(TIME)
    meter, moment = [*series, METER], [*series, TIME]
    # A meter that is exchanged shares one interval with the next, and neither is missed before or after.
    spans = own.select(*meter, TIME).unique().with_columns(first=time.min().over(meter), last=time.max().over(meter))
    ends, begins = (
        (time == pl.col("last")) & (time > pl.col("first")),
        (time == pl.col("first")) & (time < pl.col("last")),
    )
    at_once = spans.group_by(moment).agg(meters=pl.len() - (ends.any() & begins.any()))
    needed = at_once.group_by(series).agg(pl.max("meters"))
    read = one_per_key(own.drop_nulls("kwh"), input_tables()["meter"], [*meter, TIME], reading)
    sums = [pl.sum("kwh"), pl.len(), *of_a_sum(rows)]
    summed = read.group_by(*moment, *([LENGTH] if LENGTH in rows.columns else [])).agg(sums).join(needed, on=series)
    whole = pl.col("len") >= pl.col("meters")
    reading.tally(own["esi_id"].n_unique(), "premise", "the meters of {} summed")
    reading.tally(len(summed.filter(~whole)), "interval", "{} without one of the meters left missing")
    others = rows.filter(~several).drop(METER)
    return pl.concat([others, summed.with_columns(kwh=pl.when(whole).then("kwh")).select(others.columns)])


def of_a_sum(rows: pl.DataFrame) -> list[pl.Expr]:
    """A sum of readings has their first line and their last revision, and is actual only if they all are."""
    quality = pl.col("quality")
    worst = pl.coalesce(quality.filter(quality != "actual").first(), quality.first())
    taken = {LINE: pl.min(LINE), REVISED_AT: pl.max(REVISED_AT), "quality": worst}
    return [taken[name] for name in taken if name in rows.columns]


def netted(rows: pl.DataFrame, exports: pl.DataFrame, zone: tzinfo, ending: bool, reading: Reading) -> pl.DataFrame:
    """On a day with exports, an interval that lacks either direction is missing. Some write exports as negative."""
    reading.note("exports subtracted")
    exported = rows.drop_in_place(EXPORT)
    paired = _paired_loads(rows, exported)
    net = _less_exports(rows[paired], rows[paired + 1])
    day = _local_day(pl.col(TIME) - pl.duration(minutes=int(ending)), zone)
    premise_day = pl.col("esi_id").to_physical().cast(pl.Int64) * 2**24 + day
    of_exporters = rows["esi_id"].to_physical().is_in(exports["esi_id"].to_physical().unique().implode())
    alone = (of_exporters & ~exported).scatter(paired, False).arg_true()
    exporting = by_slice(exports, premise_day).unique().implode()
    unpaired = alone.filter(by_slice(rows[alone], premise_day).is_in(exporting))
    halves = int(exported.sum()) - len(paired) + len(unpaired)
    reading.tally(halves, "interval", "{} with only one direction left missing")
    kept = (~exported).scatter(unpaired, False)
    return by_column(rows, lambda old: (old.scatter(paired, net[old.name]) if old.name in net else old).filter(kept))


def _paired_loads(rows: pl.DataFrame, exported: pl.Series) -> pl.Series:
    """The places of the loads that have an export. In order of key, it comes next."""
    places = exported[1:].arg_true()
    premise, time = rows["esi_id"].to_physical(), rows[TIME].to_physical()
    return places.filter((premise[places] == premise[places + 1]) & (time[places] == time[places + 1]))


def _less_exports(loads: pl.DataFrame, exports: pl.DataFrame) -> pl.DataFrame:
    """The columns that netting changes."""
    changes = {"kwh": pl.col("kwh") - exports["kwh"].abs()}
    if "quality" in loads.columns:
        other = pl.lit(exports["quality"])
        changes["quality"] = pl.when(other != "actual").then(other).otherwise("quality")
    if REVISED_AT in loads.columns:
        changes[REVISED_AT] = pl.max_horizontal(REVISED_AT, exports[REVISED_AT])
    return loads.select(**changes)


def _local_day(time: pl.Expr, zone: tzinfo) -> pl.Expr:
    if isinstance(zone, ZoneInfo):
        return time.dt.convert_time_zone(zone.key).dt.date().to_physical()
    return (time.to_physical() + fixed_offset(zone)) // DAY
