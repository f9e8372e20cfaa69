"""LSE, the interval file of the Retail Market Guide's Appendix G.

Only the first header record is known to us from that description. So the readings found are counted against its
start and stop, and a file that is laid out otherwise is refused rather than misread.
"""

import re

import polars as pl

from settle.intake.distinct import categorical, per_word
from settle.intake.energy import Metering, meter_rows
from settle.intake.grids import Grid, all_rows
from settle.intake.instants import instants, placed, revisions, standard_time, zone_of
from settle.intake.numbers import MILLION, with_numbers
from settle.intake.reading import EXPORT, LENGTH, LINE, REVISED_AT, TIME, UTC_TIME, Reading, Rows
from settle.intake.sheet import cleaned
from settle.intake.stamps import read_stamps
from settle.intake.wording import quoted

_FIRST_DATA_RECORD = 10_000_000
_READINGS_PER_RECORD = 4


def read_lse(grid: Grid, reading: Reading) -> list[Rows] | None:
    first = next((at for at, record in enumerate(grid.head) if record.cell(0).lstrip("0") == "1"), len(grid.head))
    records = [record for record in grid.head[first:] if record.filled]
    if len(records) < 2 or records[1].cell(0).lstrip("0") != "2":
        return None
    if records[0].cell(5).upper() not in ("Y", "N") or not re.match(r"(19|20)\d{6}|\d[.,]\d+E", records[0].cell(3)):
        return None
    if any(record.cell(0).isdecimal() for record in grid.head[:first]):
        return None  # only titles may stand above the first record
    fields = {f"f{index}": index for index in range(3 * _READINGS_PER_RECORD + 1)}
    cells = all_rows(grid, first, fields).with_columns(pl.col(fields).str.strip_chars().replace("", None))
    cells = cells.filter(pl.any_horizontal(pl.col(fields).is_not_null()))
    cells = cells.with_columns(code=pl.col("f0").cast(pl.Int64, strict=False))
    reading.flag(
        cells.filter(pl.col("code").is_null()), lambda row: f"{quoted(row['f0'])} is no sort code", "Correct it"
    )
    cells = cells.with_columns(block=(pl.col("code") == 1).fill_null(False).cum_sum())
    blocks, readings = _blocks(cells, reading), _readings(cells, reading)
    counts = readings.group_by("block").len("found")
    blocks = blocks.join(counts, on="block", how="left").with_columns(pl.col("found").fill_null(0))
    reading.flag(
        reading.sound(blocks).filter(pl.col("found") != pl.col("expected")),
        lambda row: f"From start to stop there are {row['expected']} intervals, but {row['found']} readings follow",
        "Fetch the file again if it was cut off",
    )
    reading.stop_if_faulty()
    rows = readings.join(blocks.drop(LINE, "found", "expected"), on="block", maintain_order="left")
    since = pl.int_range(pl.len()).over("block") * pl.col(LENGTH)
    rows = rows.with_columns((pl.col(TIME).to_physical() + since).cast(UTC_TIME))
    return meter_rows(rows.drop("block"), Metering("LSE", zone=zone_of(reading)), reading)


def _blocks(cells: pl.DataFrame, reading: Reading) -> pl.DataFrame:
    """What the header records say of each ESI ID, channel and day."""

    def header(code: int, **fields: str) -> pl.DataFrame:
        return cells.filter(code=code).select("block", **fields).unique("block", keep="first", maintain_order=True)

    blocks = header(1, **{LINE: LINE}, esi_id="f1", channel="f2", start="f3", stop="f4", summer="f5")
    blocks = blocks.join(header(2, seconds="f7", unit="f8"), on="block", how="left", maintain_order="left")
    blocks = blocks.join(header(4, **{REVISED_AT: "f1"}), on="block", how="left", maintain_order="left")
    faults = {
        "The channel is neither 4, load, nor 1, generation": ~pl.col("channel").is_in(["1", "4"]).fill_null(False),
        "The unit of measure is not 01, kWh": pl.col("unit").str.strip_chars_start("0") != "1",
        "The seconds per interval are no whole number": ~pl.col("seconds").str.contains(r"^0*[1-9]\d{0,5}$"),
        "The start or stop time is blank": pl.col("start").is_null() | pl.col("stop").is_null(),
    }
    for cause, fault in faults.items():
        reading.flag(blocks.filter(fault), lambda _, cause=cause: cause, "Correct the header records")  # type: ignore[misc]
    reading.stop_if_faulty()
    blocks = blocks.with_columns(categorical(blocks[name]) for name in ("esi_id", "start", "stop", REVISED_AT))
    start, stop = (_instants(blocks, name, reading).to_physical() for name in ("start", "stop"))
    length = pl.col("seconds").cast(pl.Int64).fill_null(900) * MILLION
    return blocks.select(
        LINE,
        "block",
        per_word(blocks["esi_id"], cleaned),
        revisions(blocks, reading, []),
        start.cast(UTC_TIME).alias(TIME),
        length.alias(LENGTH),
        (pl.col("channel") == "1").alias(EXPORT),
        expected=(stop - start + length - 1) // length,
    )


def _instants(blocks: pl.DataFrame, column: str, reading: Reading) -> pl.Series:
    """A meter that takes no part in daylight saving keeps standard time."""
    stamps, zone = read_stamps(blocks, reading, column, f"The {column} time"), zone_of(reading)
    standard = blocks["summer"].str.to_uppercase() == "N"
    prevailing = instants(placed(stamps, zone), blocks, reading, zone, None)
    fixed = placed(stamps, standard_time(zone)).spread(pl.col("early")).cast(UTC_TIME)
    return fixed.zip_with(standard.fill_null(False), prevailing)


def _readings(cells: pl.DataFrame, reading: Reading) -> pl.DataFrame:
    """A data record holds up to four readings, each as its value, its status and an empty field."""
    records = cells.filter(pl.col("code") >= _FIRST_DATA_RECORD)
    expected = _FIRST_DATA_RECORD + pl.int_range(pl.len()).over("block")
    astray = records.filter(pl.col("code") != expected).unique("block", keep="first")
    reading.flag(astray, lambda row: f"The sort code {row['code']} is out of sequence", "Restore the missing record")
    places = range(1, 3 * _READINGS_PER_RECORD, 3)
    parts = (records.select(LINE, "block", kwh=f"f{at}", quality=f"f{at + 1}") for at in places)
    rows = pl.concat(parts).filter(pl.any_horizontal(pl.col("kwh", "quality").is_not_null()))
    rows = with_numbers(rows.sort(LINE, maintain_order=True), {"kwh": "The reading"}, reading)
    return rows.with_columns(categorical(rows["quality"]))
