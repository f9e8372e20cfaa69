"""Checked rows, kept in a scratch file until it is known that they may be stored."""

import re
import uuid
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime
from decimal import Decimal
from functools import reduce
from itertools import chain
from pathlib import Path
from typing import Any

import polars as pl

from settle.common.clock import CENTRAL, MARKET_ZONE
from settle.intake.checks import as_stored, checked
from settle.intake.distinct import categorical, constant
from settle.intake.reading import CORRECTIONS, EXPORTS, LINE, REVISED_AT, TIME, UTC_TIME, Reading, Rows
from settle.tables import input_tables
from settle.tables.declare import Input

# ERCOT's file names carry their posting time, as in cdr.00012301.0000000000000000.20250410.183202.SPPHLZNP6905.csv.
_POSTED = re.compile(r"(?:cdr|rpt|ext)\.\d{8}\.\d{16}\.(\d{8})\.?(\d{6})")
_GROUP_ROWS = 122_880  # DuckDB's own, so that it need not regroup them


@dataclass(frozen=True)
class Batch:
    """Rows for one table, one per key.

    `rows` is a Parquet file with every declared column, `source_line` and `revised_at`. A series is in order of its
    key, and has its `days` and its `first` and `last` time. `subjects` are the values of the first key column.
    """

    table: Input
    rows: Path
    format: str
    member: str
    notes: tuple[str, ...]
    count: int
    subjects: frozenset[str] | None
    revised: datetime | None
    amends: bool
    delivered: bool
    read_as: dict[str, str]
    days: tuple[date, ...] = ()
    first: datetime | None = None
    last: datetime | None = None
    total_kwh: Decimal | None = None
    more: tuple[Path, ...] = ()  # the files that follow `rows`, if it was read in pieces

    @property
    def files(self) -> tuple[Path, ...]:
        return (self.rows, *self.more)

    @property
    def is_correction(self) -> bool:
        return self.format.endswith(CORRECTIONS)

    def scan(self) -> pl.LazyFrame:
        files = (pl.scan_parquet(file, glob=False, hive_partitioning=False) for file in self.files)
        return pl.concat(rows.with_columns(pl.selectors.categorical().cast(pl.String)) for rows in files)

    @property
    def is_exports(self) -> bool:
        return self.format.endswith(EXPORTS)


def batch_of(rows: Rows, reading: Reading, member: str, scratch: Path) -> Batch:
    """One piece is written while the next is read."""
    written: list[Future[Batch]] = []
    with ThreadPoolExecutor(1) as writer:
        for piece in chain([rows], rows.rest):
            frame = checked(piece, reading)
            wait(written[-1:])
            written.append(writer.submit(_written, piece, frame, reading.file, member, scratch))
    whole = reduce(_joined, (piece.result() for piece in written))
    warnings = [f"warning: {reading.cut_short[1]}"] if reading.cut_short else []
    return replace(whole, notes=(*warnings, *reading.notes), read_as=dict(reading.read_as))


def _joined(first: Batch, second: Batch) -> Batch:
    def known(name: str) -> list[Any]:
        return [value for batch in (first, second) if (value := getattr(batch, name)) is not None]

    return replace(
        first,
        more=(*first.more, second.rows),
        count=first.count + second.count,
        subjects=frozenset().union(*known("subjects")),
        revised=max(known("revised"), default=None),
        delivered=first.delivered and second.delivered,
        days=tuple(sorted({*first.days, *second.days})),
        first=min(known("first"), default=None),
        last=max(known("last"), default=None),
        total_kwh=sum(known("total_kwh"), Decimal()) if known("total_kwh") else None,
    )


def _written(rows: Rows, frame: pl.DataFrame, name: str, member: str, scratch: Path) -> Batch:
    table, posted = rows.table, pl.lit(_posting_time(name), UTC_TIME)
    revised = pl.col(REVISED_AT).fill_null(posted) if REVISED_AT in frame.columns else posted.alias(REVISED_AT)
    path = scratch / f"{uuid.uuid4().hex}.parquet"
    with path.open("wb") as file:
        frame.lazy().select(*as_stored(table, frame.columns), revised).sink_parquet(
            file, compression="uncompressed", statistics=False, row_group_size=_GROUP_ROWS
        )
    has_subjects = table.key[0] != table.time and table.key[0] in frame.columns
    subjects = frozenset(frame[table.key[0]].unique().cast(pl.String)) if has_subjects else None
    latest = frame.select(revised.max()).item()
    batch = Batch(table, path, rows.format, member, (), len(frame), subjects, latest, rows.amends, rows.delivered, {})
    if not table.time or frame.is_empty():
        return batch
    times = frame.lazy().select(pl.col(table.time).unique().sort()).collect().to_series()
    if times.dtype == pl.Date:
        times = times.cast(pl.Datetime("us")).dt.replace_time_zone(MARKET_ZONE)
    days = tuple(times.dt.convert_time_zone(MARKET_ZONE).dt.date().unique().sort())
    total = (
        frame.lazy().select(pl.col("kwh").cast(pl.Int128).sum()).collect().item() if "kwh" in frame.columns else None
    )
    total_kwh = None if total is None else Decimal(total).scaleb(-6)
    return replace(batch, days=days, first=times[0], last=times[-1], total_kwh=total_kwh)


def doubt_of(batch: Batch, reading: Reading, scratch: Path) -> Batch:
    """The reading that the file's last value went into, with why it is doubted."""
    assert reading.cut_short
    last = batch.scan().select(LINE, *batch.table.key).top_k(1, by=[LINE, TIME]).collect(engine="streaming")
    doubt = constant(f"in {reading.file[-300:]} {reading.cut_short[1]}", len(last))
    rows = last.with_columns(categorical(last["esi_id"]), doubt=doubt)
    found = batch_of(Rows(input_tables()["doubtful_readings"], rows, batch.format), reading, batch.member, scratch)
    return replace(found, revised=batch.revised)


def _posting_time(name: str) -> datetime | None:
    for day, clock in reversed(_POSTED.findall(name)):
        with suppress(ValueError, OverflowError):
            return datetime.strptime(day + clock, "%Y%m%d%H%M%S").replace(tzinfo=CENTRAL).astimezone(UTC)
    return None
