"""ERCOT's Historical Loss Factors workbook: a row for each day, and a column for each interval that has passed."""

import re

import polars as pl

from settle.common.clock import CENTRAL
from settle.intake.distinct import categorical
from settle.intake.instants import day_bounds
from settle.intake.layouts.layout import Layout
from settle.intake.numbers import with_numbers
from settle.intake.reading import LINE, UTC_TIME, Rows, Unrecognised
from settle.intake.sheet import Sheet
from settle.intake.stamps import MINUTE, read_stamps
from settle.tables import input_tables

_FORMAT = "ERCOT historical loss factors"
_RECORDER = "saverecorder"


def _read_loss_factors(sheet: Sheet) -> list[Rows]:
    reading = sheet.reading
    # The forecast sheets have the same columns. Settlement uses the actual factors.
    names = [reading.file.rpartition("/")[2], *sheet.values(sheet.find(_RECORDER))[:1]]
    if re.search("(?i)forecast", names[0]) or not re.search("(?i)actual|^act", "\n".join(names), re.MULTILINE):
        cause = "These loss factors are forecasts, or do not say that they are actual"
        raise Unrecognised(reading.problem(cause, "Load the sheets ACTUAL_TLF and ACTUAL_DLF", sheet.line))
    intervals = {name[4:]: at for at, name in enumerate(sheet.names) if re.fullmatch(r"intv\d+", name)}
    texts = {"day": sheet.find("starttime"), "utility": sheet.find("tdspname"), "code": sheet.find("losscode")}
    cells = sheet.cells(texts | intervals, intervals, "day", ["day"])
    cells = with_numbers(cells, {name: sheet.header[at] for name, at in intervals.items()}, reading)
    begins, ends = day_bounds(read_stamps(cells, reading, "day", "STARTTIME", order="mdy", series=True), CENTRAL)
    cells, table, value = cells.with_columns(begins=begins, ends=ends), "transmission_losses", "transmission"
    if "code" in cells.columns:
        table, value = "distribution_losses", "distribution"
        codes = cells.select(pl.concat_str(pl.col("utility", "code").cast(pl.String), separator=" ")).to_series()
        cells = cells.with_columns(loss_code=categorical(codes))
    shared = pl.selectors.by_name(LINE, "loss_code", "begins", "ends", require_all=False)
    rows = cells.unpivot(list(intervals), index=shared, value_name=value).drop_nulls(value)
    rows = rows.with_columns(start=pl.col("begins") + (pl.col("variable").cast(pl.Int64) - 1) * 15 * MINUTE)
    late = rows.filter(pl.col("start") >= pl.col("ends")).unique(LINE, keep="first", maintain_order=True)
    reading.flag(late, lambda row: f"INTV{row['variable']} is after the end of its day", "Leave it blank")
    return [Rows(input_tables()[table], rows.with_columns(interval_start=pl.col("start").cast(UTC_TIME)), _FORMAT)]


def _of_losses(sheet: Sheet) -> bool:
    """Other series of ERCOT's have these columns of days and intervals too."""
    if sheet.has("tdspname", "losscode"):
        return sheet.has("tdspname") and sheet.has("losscode")
    return any("LOSS" in name.upper() for name in sheet.values(sheet.find(_RECORDER))[:1])


LAYOUTS = (Layout(_FORMAT, _read_loss_factors, (_RECORDER, "starttime", "intv1"), fits=_of_losses),)
