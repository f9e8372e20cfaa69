"""Smart Meter Texas's API: a record for each day and direction, with its readings in one text."""

import re
from collections.abc import Iterator
from typing import Any

import polars as pl

from settle.common.clock import CENTRAL
from settle.intake.distinct import categorical
from settle.intake.energy import QUARTER, Metering, meter_rows
from settle.intake.instants import day_bounds, revisions, zone_text
from settle.intake.numbers import with_numbers
from settle.intake.reading import EXPORT, LINE, REVISED_AT, TIME, UTC_TIME, Reading, Rows
from settle.intake.stamps import read_stamps
from settle.intake.wording import quoted

_FROM_TWO = slice(8, 12)  # the slots that follow 02:00


def day_records(document: Any, esi_id: Any = None, depth: int = 0) -> Iterator[dict[str, Any]]:
    """Each day's record, with the ESI ID of the answer that it is in. The portal wraps an answer in `data`."""
    if isinstance(document, dict):
        fields = {name.lower(): value for name, value in document.items()}
        esi_id = fields.get("esiid", esi_id)
        if {"dt", "rd"} <= fields.keys():
            yield fields | {"esiid": esi_id}
        elif depth < 4:
            yield from day_records(fields.get("energydata", fields.get("data")), esi_id, depth + 1)
    elif isinstance(document, list) and depth < 4 and document and isinstance(document[0], dict):
        for part in document:
            yield from day_records(part, esi_id, depth + 1)


def read_day_records(records: list[dict[str, Any]], reading: Reading) -> list[Rows]:
    """A record's number stands for its line."""
    fields = {"esi_id": "esiid", "when": "dt", REVISED_AT: "revts", "direction": "rt", "slots": "rd"}
    texts = {name: [_text(record.get(field)) for record in records] for name, field in fields.items()}
    days = pl.DataFrame(texts, dict.fromkeys(fields, pl.String)).with_row_index(LINE, 1)
    days = days.with_columns(pl.col("esi_id").fill_null(pl.lit(reading.options.esi_id, pl.String)))
    if days["esi_id"].has_nulls():
        reading.refuse("The file does not say whose readings these are", "Give --esi-id")
    unknown = days.filter(~pl.col("direction").str.to_uppercase().is_in(["C", "G"]))
    reading.flag(unknown, lambda row: f"RT is {quoted(row['direction'])}", "Write C, or G for generation")
    reading.flag(days.filter(pl.col("when").is_null()), lambda _: "DT is blank", "Fetch it again")
    days = days.with_columns(categorical(days[name]) for name in ("esi_id", "when", REVISED_AT))
    begins, ends = day_bounds(read_stamps(days, reading, "when", "DT", order="mdy"), CENTRAL)
    counts = (ends - begins) // QUARTER
    reading.stop_if_faulty()
    reading.note_zone(zone_text(CENTRAL))
    slots = [_in_order(*day, reading) for day in zip(days["slots"], counts, days[LINE], strict=True)]
    rows = days.with_columns(
        revisions(days, reading, [], "mdy"),
        (pl.col("direction").str.to_uppercase() == "G").fill_null(False).alias(EXPORT),
        begins=begins,
        slots=pl.Series(slots, dtype=pl.List(pl.String)),
    )
    rows = rows.with_columns(slot=pl.int_ranges(pl.col("slots").list.len())).explode(
        "slots", "slot", empty_as_null=False
    )
    rows = rows.select(
        LINE,
        "esi_id",
        REVISED_AT,
        EXPORT,
        (pl.col("begins") + pl.col("slot") * QUARTER).cast(UTC_TIME).alias(TIME),
        kwh=pl.col("slots").str.replace(r"-[A-Za-z]*$", ""),
        quality=pl.col("slots").str.extract(r"-([A-Za-z]+)$"),
    )
    rows = with_numbers(rows.with_columns(categorical(rows["quality"])), {"kwh": "A reading"}, reading)
    return meter_rows(rows, Metering("Smart Meter Texas JSON", length=QUARTER, delivered=True), reading)


def _text(value: Any) -> str | None:
    return None if value is None else str(value).encode(errors="replace").decode().strip(" '") or None


def _in_order(text: str | None, intervals: int, line: int, reading: Reading) -> list[str]:
    """One slot for each interval. Those of the autumn's repeated hour, and of the hour that spring skips, go."""
    slots = [slot.strip() for slot in (text or "," * (intervals - 1)).split(",")]
    given = len(slots)
    if given % 4 == 1 and not slots[-1]:
        slots.pop()
    while len(slots) > intervals and len(slots) in (96, 100):
        if not any(slots[_FROM_TWO]):
            del slots[_FROM_TWO]
        elif not any(slots[-4:]):
            del slots[-4:]
        elif all(re.fullmatch(r"[0.]*(-\w*)?", slot) for slot in slots[_FROM_TWO]):
            del slots[_FROM_TWO]
        else:
            break
    if len(slots) != intervals:
        cause = f"RD has {given} slots, which cannot be placed in a day of {intervals} intervals"
        reading.refuse(cause, "Fetch that day again, or as CSV", line)
    return slots
