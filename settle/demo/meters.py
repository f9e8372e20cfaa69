"""What the meters report: the premises' load, and a few faults."""

from collections.abc import Mapping

import numpy as np
import polars as pl

from settle.demo import story
from settle.demo.cast import LoadResource
from settle.demo.sites import Sites
from settle.demo.story import Span
from settle.demo.timeline import Timeline, instants


def readings(sites: Sites, timeline: Timeline) -> pl.DataFrame:
    """A Load Resource comes with less history than a contract period needs."""
    count = len(sites.esi_ids)
    rows = pl.DataFrame(
        {
            "esi_id": pl.Series(sites.esi_ids).gather(np.repeat(np.arange(count), len(timeline))),
            "interval_start": instants(np.tile(timeline.seconds, count)),
            "kwh": np.round(sites.kw.ravel() / 4, 3),
            "quality": "actual",
        }
    )
    recent = pl.col("interval_start") >= story.FIRST_LOAD_RESOURCE_READING
    return rows.filter(recent) if isinstance(sites.resource, LoadResource) else rows


def of_site(sites: Sites, index: int, span: Span) -> pl.Expr:
    return (pl.col("esi_id") == sites.esi_ids[index]) & pl.col("interval_start").is_between(*span, closed="left")


def as_first_sent(true: Mapping[str, pl.DataFrame], everyone: Mapping[str, Sites]) -> dict[str, pl.DataFrame]:
    """Each resource's readings, with the planted faults."""
    kwh, sent = pl.col("kwh"), dict(true)

    def spoil(name: str, where: pl.Expr, **columns: pl.Expr) -> None:
        sent[name] = sent[name].with_columns(
            pl.when(where).then(value).otherwise(column).alias(column) for column, value in columns.items()
        )

    stuck = of_site(everyone["GROCERS"], 1, story.METER_STUCK)
    spoil("GROCERS", stuck, kwh=kwh.filter(stuck).first())
    spoil("OFFICES", of_site(everyone["OFFICES"], 2, story.METER_SPIKE), kwh=(kwh * 60).round(3))
    spoil("COLD_STORES", of_site(everyone["COLD_STORES"], 3, story.METER_IN_KW), kwh=kwh * 4)
    spoil("STORES", of_site(everyone["STORES"], 1, story.METER_AN_HOUR_LATE), kwh=kwh.shift(4))
    # The utility fills the gap from a week before, which hides what the mill shed in the emergency.
    week_before = kwh.shift(7 * 96)
    spoil("MILL", of_site(everyone["MILL"], 0, story.MILL_ESTIMATED), kwh=week_before, quality=pl.lit("estimated"))
    sent["COMPRESSORS"] = sent["COMPRESSORS"].filter(~of_site(everyone["COMPRESSORS"], 1, story.READING_MISSING))
    return sent
