"""Times given as a day, an hour ending and perhaps the number of an interval."""

from datetime import tzinfo

import polars as pl

from settle.intake.distinct import distinct
from settle.intake.instants import day_bounds
from settle.intake.reading import Reading
from settle.intake.stamps import DAY, HOUR, MINUTE, NO, YES, Stamps, read_stamps

_HOUR_ENDING = r"^(?:1899-12-3[01] |HE ?)?(?<hour>\d\d?)(?:[.,]0+|:?00(?::00)?)? ?(?<again>\*|X|\(?DST\)?)?$"


def hour_ending_stamps(
    cells: pl.DataFrame, reading: Reading, day: str, title: str, zone: tzinfo, order: str | None = None
) -> Stamps:
    """The start of each row, from the column `day` and those of `hour`, `interval` and `repeated` that are present.

    Intervals are numbered within the hour, or within the day if there is no hour. A day whose hours run to 25, or
    from 1 to 23 without a gap, counts the hours that have passed and not those on the clock.
    """
    days = read_stamps(cells, reading, day, title, order=order, series=True)
    others = [name for name in ("hour", "interval", "repeated") if name in cells.columns]
    texts, places = distinct(cells, [day, *others])
    a_row = pl.zeros(len(texts), pl.UInt32, eager=True).scatter(places, days.places) if len(texts) else places
    days = Stamps(days.values, a_row)
    begins, ends = day_bounds(days, zone)
    texts = texts.with_columns(wall=days.spread(pl.col("wall") // DAY * DAY), begins=begins, length=ends - begins)
    wall = pl.col("wall")
    texts = texts.with_columns(text=pl.concat_str(day, *others[:2], separator=" ", ignore_nulls=True))
    number = pl.col("interval").str.extract(r"^(\d{1,3})([.,]0+)?$").cast(pl.Int64) if "interval" in others else 1
    if "hour" in others:
        texts = texts.with_columns(_hour(pl.col("hour")).struct.unnest(), number=number)
        since = (pl.col("hour") - 1) * HOUR + (pl.col("number") - 1) * 15 * MINUTE
        last, third = pl.col("hour").max().over(wall), (pl.col("hour") == 3).any().over(wall)
        elapsed = (last == 25) | ((pl.col("length") < DAY) & (last == 23) & third)
        sound = pl.col("number").is_between(1, 4) & (pl.col("hour") >= 1)
    else:
        texts = texts.with_columns(number=number, again=pl.lit(None, pl.String))
        since, elapsed, sound = (pl.col("number") - 1) * 15 * MINUTE, pl.lit(True), pl.col("number") >= 1
    texts = texts.with_columns(since=since, elapsed=elapsed)
    sound &= pl.col("since") < pl.when("elapsed").then("length").otherwise(DAY)
    mark = pl.col("repeated").str.to_lowercase() if "repeated" in others else pl.lit(None, pl.String)
    marked = pl.col("again").is_not_null()
    values = texts.select(
        "text",
        wall=pl.when(sound).then(wall + pl.col("since")),
        offset=pl.when("elapsed").then(wall - pl.col("begins")),
        second=pl.when(marked).then(True).otherwise(pl.coalesce(mark.is_in(YES), pl.when(marked.any()).then(False))),
        counted=True,
        wrong=wall.is_not_null() & ~(sound.fill_null(False) & mark.is_in([*YES, *NO]).fill_null(True)),
    )
    stamps = Stamps(values, places)
    remedy = "Write the hour ending as 1 to 24, the interval as 1 to 4 and the repeated hour flag as Y or N"
    stamps.flag(pl.col("wrong"), cells, reading, "{} is no hour or interval of that day", remedy)
    return stamps


def _hour(text: pl.Expr) -> pl.Expr:
    """A spreadsheet writes 24:00 as the midnight that follows its day zero, or as 00:00."""
    text = text.str.to_uppercase().str.replace(r"^(1900-01-01 |1899-12-3[01] )?0?0:00(:00)?$", "24")
    parts = text.str.extract_groups(_HOUR_ENDING)
    return parts.struct.with_fields(pl.field("hour").cast(pl.Int64))
