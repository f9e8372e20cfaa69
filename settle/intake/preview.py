"""What a dry run shows of a file: how it is read, and its first and last rows as they would be stored."""

from collections.abc import Iterator, Sequence
from typing import Any

import polars as pl

from settle.common.wording import counted
from settle.intake.batches import Batch
from settle.intake.reading import LINE
from settle.intake.wording import stored_text
from settle.tables.declare import Kind

_BATCHES_SHOWN = 6


def preview(batches: Sequence[Batch]) -> Iterator[str]:
    for batch in batches[:_BATCHES_SHOWN]:
        yield f"  {batch.table.name}" + (f", from {batch.member}" if batch.member else "")
        facts = {"layout": batch.format} | _usual(batch) | batch.read_as | _end_rows(batch)
        yield from (f"    {name:<11}{fact}" for name, fact in facts.items())
    if len(batches) > _BATCHES_SHOWN:
        yield f"  and {counted(len(batches) - _BATCHES_SHOWN, 'more table')}"


def _usual(batch: Batch) -> dict[str, str]:
    degrees = next((note for note in batch.notes if note in ("°F", "°C")), None)
    table = batch.table
    timed = "interval start" if table.time and table.column(table.time).kind is Kind.INTERVAL else "as written"
    return {"unit": degrees or "as the columns are named", "zone": "no times", "stamp": timed}


def _end_rows(batch: Batch) -> dict[str, str]:
    order = [LINE, *([batch.table.time] if batch.table.time else [])]
    ends = batch.scan().select(first=pl.min(LINE), last=pl.max(LINE)).collect(engine="streaming").row(0)
    found = batch.scan().filter(pl.col(LINE).is_in(ends)).collect(engine="streaming").sort(order)
    chosen = {"first row": 0, "last row": -1} if len(found) else {}
    return {name: _row(found.row(place, named=True), batch) for name, place in chosen.items()}


def _row(row: dict[str, Any], batch: Batch) -> str:
    cells = (f"{name} {stored_text(row[name])}" for name in batch.table.column_names if row[name] is not None)
    return f"line {row[LINE]}: {', '.join(cells)}"
