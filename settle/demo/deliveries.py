"""The files that land in the inbox on each of the two nights."""

from pathlib import Path

import polars as pl

from settle.clock import day_start
from settle.demo.layouts import REPORTS, write_table
from settle.demo.market import Market
from settle.demo.story import LAST_DAY
from settle.tables import input_tables

BAD_FILE = "demo-meter-from-a-spreadsheet.csv"
CORRECTION = "demo-mill-corrected.csv"


def deliver_first_night(market: Market, inbox: Path) -> None:
    """The registry, the contracts, and every series up to the last day."""
    for name, rows in market.tables.items():
        time = input_tables()[name].time
        _write(name, rows.filter(~_on_last_day(time)) if time else rows, inbox, "")
    for resource, rows in market.readings.items():
        write_table(rows.filter(~_on_last_day("interval_start")), inbox / f"demo-meter-{_slug(resource)}.parquet")


def deliver_second_night(market: Market, inbox: Path) -> None:
    """The last day, the mill's actual readings in place of estimates, and a file that cannot be trusted."""
    for name, rows in market.tables.items():
        if time := input_tables()[name].time:
            _write(name, rows.filter(_on_last_day(time)), inbox, f"-{LAST_DAY}")
    last_day = pl.concat(rows.filter(_on_last_day("interval_start")) for rows in market.readings.values())
    write_table(last_day, inbox / f"demo-meter-{LAST_DAY}.csv")
    write_table(market.corrected_readings, inbox / CORRECTION)
    # The readings that are missing did come, but a spreadsheet has rounded their ESI ID away.
    write_table(market.missing_readings.with_columns(esi_id=pl.lit("1.09999E+16")), inbox / BAD_FILE)


def _on_last_day(column: str) -> pl.Expr:
    return pl.col(column) >= day_start(LAST_DAY)


def _slug(name: str) -> str:
    return name.lower().replace("_", "-")


def _write(name: str, rows: pl.DataFrame, inbox: Path, suffix: str) -> None:
    if rows.is_empty():
        return
    if name in REPORTS:
        stem, layout = REPORTS[name]
        layout(rows).write_csv(inbox / f"demo-{stem}{suffix}.csv", float_precision=2)
    else:
        write_table(rows, inbox / f"demo-{_slug(name)}{suffix}.csv")
