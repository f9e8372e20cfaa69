"""Wall-clock times placed in real time. An hour that does not exist is refused; one that repeats is never guessed."""

from collections.abc import Sequence
from datetime import datetime, timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo

import polars as pl

from settle.common.clock import CENTRAL
from settle.intake.reading import LINE, REVISED_AT, UTC_TIME, Reading
from settle.intake.stamps import DAY, MINUTE, Stamps, read_stamps
from settle.intake.wording import quoted
from settle.settings.file_options import zone_named

FLAG_NAMES = ("repeatedhourflag", "repeathourflag", "repeatedhour", "dstflag")
REVISION_NAMES = ("revisedat", "revisiondate", "pricecorrectiontime", "postdatetime", "posteddatetime", "publishtime")
_AMBIGUOUS = "is ambiguous: that hour comes twice, and the file does not say which"
WHICH_HOUR = "Write its offset, as in 01:30-05:00, or give --repeated-hour first, second, in-order or skip"


def zone_of(reading: Reading) -> tzinfo:
    return (zone_named(reading.options.timezone) if reading.options.timezone else None) or CENTRAL


def standard_time(zone: tzinfo) -> tzinfo:
    """The zone's offset in winter, all year."""
    return timezone(min(zone.utcoffset(datetime(2025, month, 1)) or timedelta() for month in (1, 7)))


def fixed_offset(zone: tzinfo) -> int:
    return (zone.utcoffset(None) or timedelta()) // timedelta(microseconds=1)


def zone_text(zone: tzinfo) -> str:
    return "Central prevailing time" if zone == CENTRAL else str(zone)


def placed(stamps: Stamps, zone: tzinfo, ending: int = 0) -> Stamps:
    """Add the `early` and `late` instant of each time, in microseconds; they differ only in a repeated hour.

    Times that end an interval of `ending` microseconds give its start. Some meters end the last interval before a
    clock change by the old clock and some by the new, so both are allowed for.
    """
    wall = pl.col("wall")
    candidates = _candidates(wall - ending, zone)
    if ending:
        candidates += [instant - ending for instant in _candidates(wall, zone)]
    early, late = pl.min_horizontal(candidates), pl.max_horizontal(candidates)
    stated = wall - ending - pl.col("offset")
    stamps = stamps.changed(
        early=pl.coalesce(stated, early),
        late=pl.coalesce(stated, late),
        skipped=stated.is_null() & wall.is_not_null() & candidates[0].is_null(),
    )
    early, late = pl.col("early"), pl.col("late")
    # A flag that is also set in ordinary hours means something else, such as that summer time is in force.
    second = pl.when(~(pl.col("second") & (early == late) & stated.is_null()).any()).then("second")
    return stamps.changed(
        early=pl.when(second).then(late).otherwise(early), late=pl.when(~second).then(early).otherwise(late)
    )


def day_bounds(stamps: Stamps, zone: tzinfo) -> tuple[pl.Series, pl.Series]:
    """For each row, the instants at which the day of its date begins and ends, in microseconds."""
    days = stamps.changed(wall=pl.col("wall") // DAY * DAY, offset=pl.lit(None, pl.Int64))
    next_days = days.changed(wall=pl.col("wall") + DAY)
    return placed(days, zone).spread(pl.col("early")), placed(next_days, zone).spread(pl.col("early"))


def _candidates(wall: pl.Expr, zone: tzinfo) -> list[pl.Expr]:
    if not isinstance(zone, ZoneInfo):
        return [wall - fixed_offset(zone)]
    local = wall.cast(pl.Datetime("us")).dt
    return [
        local.replace_time_zone(zone.key, ambiguous="earliest", non_existent="null").dt.epoch("us"),
        local.replace_time_zone(zone.key, ambiguous="latest", non_existent="null").dt.epoch("us"),
    ]


def instants(
    stamps: Stamps,
    cells: pl.DataFrame,
    reading: Reading,
    zone: tzinfo,
    series: Sequence[str] | None,
    unread: pl.Expr | None = None,
) -> pl.Series:
    """Each row's instant, from times that have been `placed`.

    The rows that share the columns of `series` are in order of time, so their order can tell repeated hours apart.
    Rows that are `unread` help with that, and are no fault themselves.
    """
    cause = f"{{}} does not exist in {zone_text(zone)}: clocks skip that hour in spring"
    remedy = "Correct it, or give the file's own --timezone, such as -06:00 for standard time all year"
    stamps.flag(pl.col("early").is_null() & pl.col("wall").is_not_null(), cells, reading, cause, remedy)
    if stamps.values["wall"].count():
        stated = stamps.values["offset"].count() == stamps.values["wall"].count()
        reading.note_zone(zone_text(zone) if not stated or "counted" in stamps.values else "times with their offsets")
    if reading.standard_time:
        _refuse_summer(stamps, reading, zone)
    found = stamps.spread(pl.col("early"))
    twice = pl.col("early") != pl.col("late")
    if not (repeated := stamps.values.filter(twice)).is_empty():
        near = stamps.spread((pl.col("wall") // DAY).is_in((repeated["wall"] // DAY).implode())).arg_true()
        rows = stamps.values[stamps.places.gather(near)].with_columns(
            *cells.select(LINE, *series or ())[near], row=near
        )
        rows = _which_hour(rows.with_columns(twice=twice), series, reading.options.repeated_hour)
        doubtful = rows.filter(pl.col("second").is_null())
        if unread is not None and not doubtful.is_empty():
            doubtful = doubtful.filter(~cells[doubtful["row"]].select(unread).to_series())
        if reading.options.repeated_hour == "skip" and not doubtful.is_empty():
            reading.tally(len(doubtful), "row", "left out {} of a repeated hour")
            reading.skipped_lines.update(doubtful[LINE])
        else:
            reading.flag(doubtful, lambda row: f"{quoted(row['text'])} {_AMBIGUOUS}", WHICH_HOUR)
        if not rows.is_empty():
            chosen = rows.select(pl.when("second").then("late").when(~pl.col("second")).then("early")).to_series()
            found = found.scatter(rows["row"], chosen)
    return found.cast(UTC_TIME)


def _refuse_summer(stamps: Stamps, reading: Reading, zone: tzinfo) -> None:
    """Senders write CST both for standard time all year and for Central time. In winter it makes no difference."""
    standard = standard_time(zone)
    ahead = pl.col("wall") - pl.col("early") - fixed_offset(standard)
    if stamps.values.select((ahead.filter(pl.col("offset").is_null()) > MINUTE).any()).item():
        cause = f"{quoted(reading.standard_time)} is ambiguous in summer: it may be standard time all year, or not"
        reading.refuse(cause, f"Give --timezone {zone}, or --timezone {standard} for standard time")


def _which_hour(rows: pl.DataFrame, series: Sequence[str] | None, option: str | None) -> pl.DataFrame:
    """The rows of repeated hours, with `second` set wherever the clock is seen to go back exactly once."""
    rows = rows.with_columns(day=pl.col("wall") // DAY)
    group = [*(series or ()), "day"]
    step = pl.col("wall").diff()
    rows = rows.with_columns(
        newest_first=((step < 0).sum() > (step > 0).sum()).over(group),
        stretch=pl.col("twice").rle_id().over(group),
    ).filter("twice")
    stretch = [*group, "stretch"]
    turns = pl.when("newest_first").then(step >= 0).otherwise(step <= 0).fill_null(False)
    rows = rows.with_columns(turns=turns.cum_sum().over(stretch))
    seen = pl.when((pl.col("turns").max().over(stretch) == 1) & (series is not None))
    told = {
        "first": pl.when(pl.len().over(*stretch, "wall") == 1).then(False),
        "second": pl.when(pl.len().over(*stretch, "wall") == 1).then(True),
        "in-order": pl.when(pl.len().over(*stretch, "wall") == 1)
        .then(False)
        .otherwise((pl.int_range(pl.len()).over(*stretch, "wall") > 0) ^ pl.col("newest_first")),
    }.get(option or "", pl.lit(None, pl.Boolean))
    return rows.with_columns(second=seen.then((pl.col("turns") == 1) ^ pl.col("newest_first")).otherwise(told))


def revisions(cells: pl.DataFrame, reading: Reading, kin: Sequence[str], order: str | None = None) -> pl.Series:
    """When each row was revised. These times only order rows, so a clock change can be let pass."""
    stamps = placed(read_stamps(cells, reading, REVISED_AT, "The revision date", order=order, kin=kin), CENTRAL)
    return stamps.spread(pl.coalesce("early", pl.col("wall") + DAY // 4).cast(UTC_TIME)).alias(REVISED_AT)
