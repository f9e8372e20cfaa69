"""Meter readings in any unit, length and direction, as net kWh for each 15 minutes."""

from dataclasses import dataclass
from datetime import tzinfo

import polars as pl

from settle.common.clock import CENTRAL
from settle.intake.distinct import categorical, per_word
from settle.intake.keys import one_per_key
from settle.intake.memory import by_column
from settle.intake.netting import netted, of_a_sum, summed_meters
from settle.intake.numbers import divided, without_blanks
from settle.intake.reading import EXPORT, EXPORTS, LENGTH, LINE, METER, TIME, UTC_TIME, Reading, Rows
from settle.intake.stamps import HOUR, MINUTE
from settle.intake.units import UNITS
from settle.intake.wording import span_text
from settle.tables import input_tables

QUARTER = 15 * MINUTE
SPREAD = "spread"  # the quality of a quarter hour that is a share of a longer reading
COARSE_REMEDY = "Ask for 15-minute data. If these are 15-minute readings with gaps between them, give --minutes 15"
_MARKS = {"a": "actual", "act": "actual", "actual": "actual", "e": "estimated", "est": "estimated"}
_MARKS |= {"estimate": "estimated", "estimated": "estimated"}
_COARSE_RUN = 12
COARSE = (2 * QUARTER, HOUR)


@dataclass(frozen=True)
class Metering:
    """What a file's readings are. `length` is in microseconds, if the file or an option states one for all."""

    format: str
    unit: str = "kwh"
    zone: tzinfo = CENTRAL
    ending: bool = False
    length: int | None = None
    delivered: bool = False  # the file says that they are of energy delivered, and not the net
    baseline: bool = False


def places_of(unit: str) -> int:
    """The decimals to keep of a value, so that megawatts become millionths of a kilowatt."""
    return 9 if unit.startswith("m") else 6


def meter_rows(rows: pl.DataFrame, metering: Metering, reading: Reading) -> list[Rows]:
    """`rows` has `esi_id`, `kwh` and a time, and may have `meter`, `export`, `length`, `quality` and `revised_at`.

    It is used up.
    """
    table = input_tables()["meter"]
    reading.note(UNITS[metering.unit])
    reading.read_as |= {"unit": UNITS[metering.unit], "stamp": f"interval {'end' if metering.ending else 'start'}"}
    rows = _placed_rows(by_column(rows), reading)
    if "quality" in rows.columns:
        rows = rows.with_columns(per_word(rows["quality"], _mark))
    if EXPORT in rows.columns and not rows[EXPORT].any():
        rows = rows.drop(EXPORT)
    form = metering.format
    if EXPORT in rows.columns and rows[EXPORT].all():
        if metering.baseline:
            reading.refuse("The file holds exported energy alone", "Give the baseline of the net load")
        rows, form = rows.drop(EXPORT).with_columns(pl.col("kwh").abs()), form + EXPORTS
    if METER in rows.columns:
        rows = summed_meters(rows, reading)
    exports = rows.filter(EXPORT).select("esi_id", TIME) if EXPORT in rows.columns else None
    key = [name for name in ("esi_id", TIME, EXPORT) if name in rows.columns]
    rows = one_per_key(without_blanks(rows, "kwh", reading), table, key, reading)
    if exports is not None:
        rows = netted(rows, exports, metering.zone, metering.ending, reading)
    length = _length(rows, metering, reading)
    if metering.ending:
        rows = rows.with_columns((pl.col(TIME).to_physical() - length).cast(UTC_TIME))
    if reading.coarse:
        rows = _spread(rows.with_columns(**{LENGTH: length}), metering.unit, reading)
        length = QUARTER if (rows[LENGTH] == QUARTER).all() else pl.col(LENGTH)
    if isinstance(length, int) and length == QUARTER:
        per_hour = 1 if metering.unit.endswith("h") else 4
    else:
        rows, per_hour = _summed(rows.with_columns(**{LENGTH: length}), metering.unit, reading)
    if (divisor := per_hour * (1000 if metering.unit.startswith("w") else 1)) > 1:
        rows = rows.with_columns(kwh=divided(pl.col("kwh"), divisor).cast(pl.Int64, strict=False))
    rows = rows.drop(LENGTH, strict=False)
    if metering.baseline:
        rows = rows.drop("quality", strict=False).rename({"kwh": "baseline_kwh"})
        return [
            Rows(input_tables()["supplied_baselines"], rows, form.replace("meter readings", "a baseline"), keyed=True)
        ]
    delivered = metering.delivered and exports is None and form == metering.format
    return [Rows(table, rows, form, keyed=True, delivered=delivered)]


def _mark(text: pl.Expr) -> pl.Expr:
    return pl.coalesce(text.str.to_lowercase().replace_strict(_MARKS, default=None), text)


def _placed_rows(rows: pl.DataFrame, reading: Reading) -> pl.DataFrame:
    rows = reading.sound(rows)
    if not rows["esi_id"].has_nulls() and not rows[TIME].has_nulls():
        return rows
    read = rows.filter(pl.col("kwh").is_not_null() & ~pl.col(LINE).is_in(list(reading.skipped_lines)))
    reading.flag(read.filter(pl.col(TIME).is_null()), lambda _: "The reading has no time", "Fill it in, or remove it")
    reading.flag(read.drop_nulls(TIME).filter(pl.col("esi_id").is_null()), lambda _: "esi_id is blank", "Fill it in")
    return rows.drop_nulls(["esi_id", TIME])


def _length(rows: pl.DataFrame, metering: Metering, reading: Reading) -> int | pl.Expr:
    """How long each reading is: as stated, or else the usual step between those of its premise."""
    if LENGTH in rows.columns:
        return QUARTER if (rows[LENGTH] == QUARTER).all() else pl.col(LENGTH)
    if length := metering.length or int(reading.options.minutes or 0) * MINUTE:
        return length
    time, premise = pl.col(TIME).to_physical(), pl.col("esi_id").to_physical()
    gap = pl.when(premise == premise.shift()).then(time.diff())
    if reading.coarse:
        least = rows.with_columns(gap=gap).select(pl.col("gap").min().over("esi_id")).to_series()
        if least.is_in(COARSE).any():
            return pl.lit(least.zip_with(least.is_in(COARSE), least.clip(None, QUARTER)).fill_null(QUARTER))
    figures = {"uneven": (time % QUARTER != 0).any(), "coarse": gap.is_in(COARSE).sum()}
    uneven, coarse = rows.lazy().select(**figures).collect().row(0)
    if coarse >= _COARSE_RUN:
        runs = rows.select(LINE, "esi_id", gap=gap, run=gap.rle_id()).filter(pl.col("gap").is_in(COARSE))
        runs = runs.filter(pl.len().over("run") >= _COARSE_RUN).unique("esi_id", keep="first", maintain_order=True)
        cause = "The readings of {} are {} apart from here on, so they are not 15-minute data"
        reading.flag(runs, lambda row: cause.format(row["esi_id"], span_text(row["gap"])), COARSE_REMEDY)
    if not uneven:
        return QUARTER
    steps = rows.select(premise, gap=gap).drop_nulls().group_by("esi_id").agg(pl.col("gap").mode().min())
    steps = steps.filter(pl.col("gap") < QUARTER)
    if steps.is_empty():
        return QUARTER
    return premise.replace_strict(steps["esi_id"], steps["gap"], default=QUARTER, return_dtype=pl.Int64)


def _spread(rows: pl.DataFrame, unit: str, reading: Reading) -> pl.DataFrame:
    """A reading of an hour or half an hour in equal quarters, which add up to it and are marked."""
    if not rows[LENGTH].is_in(COARSE).any():
        return rows
    reading.note("longer readings spread evenly over their quarter hours")
    parts, part, kwh = pl.col("parts"), pl.col("part"), pl.col("kwh")
    rows = rows.with_columns(parts=pl.when(pl.col(LENGTH).is_in(COARSE)).then(pl.col(LENGTH) // QUARTER).otherwise(1))
    rows = rows.with_columns(part=pl.int_ranges(parts)).explode("part", empty_as_null=False)
    quality = pl.col("quality").cast(pl.String) if "quality" in rows.columns else None
    rows = rows.with_columns(
        (pl.col(TIME).to_physical() + part * QUARTER).cast(UTC_TIME),
        pl.col(LENGTH) // parts,
        kwh=kwh * (part + 1) // parts - kwh * part // parts if unit.endswith("h") else kwh,
        quality=pl.when(parts > 1).then(pl.lit(SPREAD)).otherwise(quality),
    )
    return rows.with_columns(categorical(rows["quality"])).drop("parts", "part")


def _summed(rows: pl.DataFrame, unit: str, reading: Reading) -> tuple[pl.DataFrame, int]:
    """Finer readings added up where they fill their quarter hour; and what the sums are to be divided by."""
    time, length = pl.col(TIME).to_physical(), pl.col(LENGTH)
    unfit = (length <= 0) | (QUARTER % length != 0)
    for wrong in rows.filter(unfit).unique(LENGTH, keep="first", maintain_order=True).head(5).to_dicts():
        cause = f"The readings are {span_text(wrong[LENGTH])} long, so they cannot be made into 15-minute data"
        reading.refuse(cause, "Ask for 15-minute data", wrong[LINE])
    astray = time % length != 0
    cause = "The time is not on a step of {}, as the other readings are"
    reading.flag(rows.filter(astray), lambda row: cause.format(span_text(row[LENGTH])), "Correct it")
    reading.note(f"summed from steps of {span_text(rows[LENGTH].min())}")  # type: ignore[arg-type]
    value, power = pl.col("kwh").cast(pl.Int128), not unit.endswith("h")
    sums = [pl.sum(LENGTH), (value * length if power else value).sum(), *of_a_sum(rows)]
    quarters = rows.filter(~astray).with_columns((time - time % QUARTER).cast(UTC_TIME))
    quarters = quarters.group_by("esi_id", TIME, maintain_order=True).agg(sums)
    whole = quarters.filter(length == QUARTER)
    if len(whole) < len(quarters):
        if whole.is_empty():
            reading.refuse("No quarter hour has all of its readings", "Check the times", quarters[LINE][0])
        reading.tally(len(quarters) - len(whole), "incomplete quarter hour", "{} left missing")
    return (whole, HOUR) if power else (whole.with_columns(pl.col("kwh").cast(pl.Int64, strict=False)), 1)
