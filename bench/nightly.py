"""The nightly run at size: against its own history, its own size, and plain DuckDB."""

import shutil
import statistics
import sys
import tempfile
import time
from datetime import date
from pathlib import Path

import duckdb

from bench.fleet import Fleet, esi_id
from bench.measure import SETTLE, Cost, measure, measure_duckdb, report_memory, report_ratio, scale
from settle import Workspace
from settle.common.clock import DAY, day_start, days_between
from settle.common.sqltext import literal

# Mid-month, so that the month in progress is still in several parts.
YEAR_AGO, MONTH_AGO, LAST_LOADED = date(2025, 7, 15), date(2026, 6, 15), date(2026, 7, 14)
NIGHTS_TIMED = 3
NO_WAITING = "keep_replaced_parts_hours = 0"


def run(fleet: Fleet, repeat: int = 1) -> Cost:
    return measure([SETTLE, "run", "-w", fleet.root], repeat=repeat)


def with_history(root: Path, premises: int, first_day: date) -> Fleet:
    fleet = Fleet(root, premises, first_day)
    fleet.set(NO_WAITING)
    for day in days_between(first_day, LAST_LOADED):
        fleet.deliver(day, day)
        fleet.load_inbox()
    fleet.workspace.run()
    return fleet


def nights(*fleets: Fleet) -> list[Cost]:
    """Each fleet's median night, loading and audit packs included. They take turns, so that noise falls on all."""
    costs: list[list[Cost]] = [[] for _ in fleets]
    for day in days_between(LAST_LOADED + DAY, LAST_LOADED + NIGHTS_TIMED * DAY):
        for fleet, own in zip(fleets, costs, strict=True):
            fleet.deliver(day, day)
            own.append(run(fleet))
    return [Cost(statistics.median(c.seconds for c in own), max(c.peak_gb for c in own)) for own in costs]


def correction(fleet: Fleet) -> Cost:
    reading = f"esi_id,interval_start,kwh\n{esi_id(7)},{YEAR_AGO + 5 * DAY}T14:00:00,123.456\n"
    (fleet.root / "inbox/correction.csv").write_text(reading, encoding="utf-8")
    return run(fleet)


def query_seconds(database: str, query: str) -> float:
    """The query alone, on a new connection each time; the fastest of five."""
    times = []
    for _ in range(5):
        with duckdb.connect(database, read_only=database != ":memory:") as db:
            started = time.perf_counter()
            db.execute(query).fetchall()
            times.append(time.perf_counter() - started)
    return min(times)


def sorted_copy(fleet: Fleet, file: Path) -> Path:
    """The readings as one sorted, zstd Parquet file, in the same types."""
    with duckdb.connect(config={"temp_directory": str(file.with_suffix(".spill")), "memory_limit": "8GB"}) as db:
        db.execute(f"set enable_progress_bar = false; attach {literal(fleet.root / 'settle.duckdb')} (read_only)")
        readings = "select esi_id, interval_start, kwh from settle.meter order by esi_id, interval_start"
        db.execute(f"copy ({readings}) to {literal(file)} (compression zstd)")
    return file


def queries_and_size(fleet: Fleet, folder: Path) -> None:
    plain, day = sorted_copy(fleet, folder / "year.parquet"), YEAR_AGO + 100 * DAY
    conditions = {
        "One premise": f"esi_id = '{esi_id(77)}'",
        "One day": f"interval_start >= '{day_start(day)}' and interval_start < '{day_start(day + DAY)}'",
    }
    for work, condition in conditions.items():
        query = f"select count(*), sum(kwh) from {{}} where {condition}"
        ours = query_seconds(str(fleet.root / "settle.duckdb"), query.format("meter"))
        report_ratio(f"{work}, over one sorted file", ours, query_seconds(":memory:", query.format(literal(plain))), 2)
    stored = sum(file.stat().st_size for file in (fleet.root / "store").rglob("*") if "sources" not in file.parts)
    report_ratio("Stored size, over one sorted file", stored / 1e9, plain.stat().st_size / 1e9, 1.5, "GB")
    plain.unlink()


def history_and_size(folder: Path, premises: int) -> None:
    year, month = with_history(folder / "year", premises, YEAR_AGO), with_history(folder / "month", premises, MONTH_AGO)
    queries_and_size(year, folder)
    large = with_history(folder / "large", 10 * premises, LAST_LOADED - DAY)
    long, short, wide = nights(year, month, large)
    report_ratio("A night with 12 months of history, over one with 1", long.seconds, short.seconds, 1.3)
    report_memory(f"A night for {premises:,} premises", long, 4)
    report_ratio(f"A night for {10 * premises:,} premises, over {premises:,}", wide.seconds, short.seconds, 10)
    report_memory(f"A night for {10 * premises:,} premises", wide, 8)
    trivial = measure([SETTLE, "sql", "select 1", "-w", year.root], repeat=5)
    report_ratio("A run with nothing new, over a trivial query", run(year, repeat=5).seconds, trivial.seconds, 3)
    report_ratio("One reading corrected a year back, over a night", correction(year).seconds, long.seconds, 1)


def whole_month(folder: Path, premises: int) -> None:
    fleet = Fleet(folder / "backfill", premises, date(2026, 7, 1))
    fleet.deliver(date(2026, 7, 1), date(2026, 7, 31))
    fleet.load_inbox()
    parts = {table.name: literal(table / "*.parquet") for table in (fleet.root / "store/parts").iterdir()}
    plain = measure_duckdb(f"""
        select resource, sum(round(kwh / 1000 * rtspp, 2))
        from (select resource, interval_start, sum(kwh) as kwh
              from {parts["meter"]} join {parts["enrollments"]} using (esi_id) group by all) loads
        join {parts["resources"]} using (resource)
        join {parts["published_prices"]} p on p.settlement_point = load_zone and p.interval_start = loads.interval_start
        group by resource""")
    for checked, work, aim in ((False, "Settling a month", 5), (True, "The same with the meter checks", 6)):
        fleet.set(f"refresh_reports = false\n[parameters]\ncheck_meters = {str(checked).lower()}")
        copy = Workspace(shutil.copytree(fleet.root, folder / "copy"))
        copy.sql("select 1")  # publishes the views at their new place
        ours = measure([SETTLE, "run", "-w", copy.path])
        report_ratio(f"{work}, over one plain DuckDB pass", ours.seconds, plain.seconds, aim)
        shutil.rmtree(copy.path)


def main() -> None:
    premises = max(100, round(10_000 * scale()))
    bare, ours = measure([sys.executable, "-c", "pass"], repeat=10), measure([SETTLE, "--help"], repeat=10)
    report_ratio("settle --help, over bare Python", ours.seconds, bare.seconds, 20)
    with tempfile.TemporaryDirectory() as folder:
        whole_month(Path(folder), premises)
        history_and_size(Path(folder), premises)


if __name__ == "__main__":
    main()
