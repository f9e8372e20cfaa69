"""Green Button XML: an Atom feed of usage points, reading types and blocks of readings, tied together by links."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

import polars as pl

from settle.common.clock import CENTRAL
from settle.intake.distinct import categorical
from settle.intake.energy import QUARTER, Metering, meter_rows
from settle.intake.instants import instants, placed, zone_of
from settle.intake.layouts.meter_header import ESI_ID
from settle.intake.numbers import with_numbers
from settle.intake.reading import EXPORT, LENGTH, LINE, METER, TIME, Reading, Rows
from settle.intake.stamps import DAY, HOUR, Stamps, read_stamps

# Codes of the ESPI schema.
_WATT_HOURS, _FORWARD, _NET, _REVERSE = "72", "1", "4", "19"
_RUNNING_TOTALS = ("1", "2", "3")
_ESTIMATED = ("8", "9")
_POWERS = {"wh": 0, "kwh": 3, "mwh": 6}


@dataclass(eq=False)
class _Entry:
    """A part of the feed, and the addresses by which others refer to it."""

    body: Element
    title: str = ""
    links: dict[str, list[str]] = field(default_factory=dict)

    @property
    def address(self) -> str:
        return next(iter(self.links.get("self", ())), "")

    def says(self, path: str, default: str = "") -> str:
        return (self.body.findtext(path) or "").strip() or default

    def holds(self, other: "_Entry") -> bool:
        inside = bool(self.address) and other.address.startswith(f"{self.address}/")
        return inside or bool({other.address, *other.links.get("up", ())} & set(self.links.get("related", ())))


def is_green_button(root: Element) -> bool:
    return any(root.find(f".//{tag}") is not None for tag in ("IntervalReading", "UsagePoint"))


def read_green_button(root: Element, reading: Reading) -> list[Rows]:
    entries = list(_entries(root))
    points, series, types = (
        [e for e in entries if e.body.tag == t] for t in ("UsagePoint", "MeterReading", "ReadingType")
    )
    blocks: dict[tuple[_Entry | None, _Entry | None], list[Element]] = {}
    for block in (entry for entry in entries if entry.body.tag == "IntervalBlock"):
        own = _linked(block, series, entries)
        point = _linked(own or block, points, entries)
        kind = next((kind for kind in types if own and own.holds(kind)), None) or _before(block, types, entries)
        if point is None or point.says("ServiceCategory/kind", "0") == "0":
            blocks.setdefault((point, kind), []).append(block.body)
    electric = {
        key: found for key, found in blocks.items() if not key[1] or key[1].says("uom", _WATT_HOURS) == _WATT_HOURS
    }
    if sum(map(len, electric.values())) < sum(entry.body.tag == "IntervalBlock" for entry in entries):
        reading.note("left out readings that are not of electric energy")
    if not electric:
        reading.refuse("The feed holds no readings of electric energy", "Download the electric meter's interval data")
    names = _premises(list(dict.fromkeys(point for point, _ in electric)), entries, reading)
    rows = pl.concat(
        _readings(found, kind, names[point], reading).with_columns(pl.lit(str(list(names).index(point))).alias(METER))
        for (point, kind), found in electric.items()
    )
    rows = _finest(rows, reading)
    rows = rows.with_columns(categorical(rows[name]) for name in ("esi_id", METER, "start", "quality"))
    rows = rows.with_columns(_starts(rows, reading).alias(TIME))
    metering = Metering("Green Button XML", "wh", delivered=not (rows["flow"] == _NET).any())
    return meter_rows(rows.drop("start", "flow", "running"), metering, reading)


def _entries(root: Element) -> Iterator[_Entry]:
    parts = ("UsagePoint", "MeterReading", "ReadingType", "IntervalBlock")
    for entry in root.findall(".//entry") or [root]:
        links: dict[str, list[str]] = {}
        for link in entry.iterfind("link"):
            links.setdefault(link.get("rel", ""), []).append(link.get("href", "").lower().strip("/ "))
        yield from (_Entry(body, entry.findtext("title") or "", links) for body in entry.iter() if body.tag in parts)


def _linked(entry: _Entry, owners: Sequence[_Entry], entries: list[_Entry]) -> _Entry | None:
    linked = [owner for owner in owners if owner.holds(entry)]
    return linked[0] if len(linked) == 1 else _before(entry, linked or owners, entries)


def _before(entry: _Entry, choices: Sequence[_Entry], entries: list[_Entry]) -> _Entry | None:
    """Where links fail: the only one, or else the last before the entry. A feed may put each after its blocks."""
    if len(choices) < 2:
        return next(iter(choices), None)
    first_block = next(place for place, other in enumerate(entries) if other.body.tag == "IntervalBlock")
    earlier = [choice for choice in choices if entries.index(choice) < entries.index(entry)]
    return (
        earlier[-1]
        if entries.index(choices[0]) < first_block and earlier
        else choices[min(len(earlier), len(choices) - 1)]
    )


def _premises(points: Sequence[_Entry | None], entries: list[_Entry], reading: Reading) -> dict[_Entry | None, str]:
    def stated(point: _Entry | None) -> str | None:
        near = entries if len(points) == 1 else [point] if point else []
        texts = (f"{e.title} {e.address} {' '.join(e.body.itertext()) if e is point else ''}" for e in near)
        found = set(re.findall(rf"(?<![\da-f])(?=10){ESI_ID}(?![a-f])", " ".join(texts)))
        return found.pop() if len(found) == 1 else None

    names = {point: (len(points) == 1 and reading.options.esi_id) or stated(point) or "" for point in points}
    if len(points) > 1 and not all(names.values()):
        cause = f"The feed holds {len(points)} electric meters, and does not give the ESI ID of each"
        reading.refuse(cause, "Download each meter on its own, and give --esi-id")
    if not all(names.values()):
        reading.refuse("The file does not say whose readings these are", "Give --esi-id")
    return names


def _readings(blocks: Sequence[Element], kind: _Entry | None, esi_id: str, reading: Reading) -> pl.DataFrame:
    if not (kind and kind.says("uom")) and reading.options.unit not in _POWERS:
        reading.refuse("The feed has no reading type to give its unit", "Give --unit wh or --unit kwh")
    kind = kind or _Entry(Element("ReadingType"))
    power = kind.says("powerOfTenMultiplier", "0")
    if not re.fullmatch(r"[+-]?\d", power):
        reading.refuse(f"The power of ten, {power!r}, is not from -9 to 9", "Correct it", int(kind.body.get(LINE, 0)))
    shift = int(power) + (0 if kind.says("uom") else _POWERS[str(reading.options.unit)])
    paths = {
        "start": "timePeriod/start",
        LENGTH: "timePeriod/duration",
        "kwh": "value",
        "quality": "ReadingQuality/quality",
    }
    found = [each for block in blocks for each in block.iter("IntervalReading")]
    texts = {name: [(each.findtext(path) or "").strip() or None for each in found] for name, path in paths.items()}
    rows = pl.DataFrame(texts, dict.fromkeys(paths, pl.String)).with_columns(
        pl.Series(LINE, [int(each.get(LINE, 0)) for each in found], pl.UInt32),
        pl.col(LENGTH).fill_null(kind.says("intervalLength", "900")),
        quality=pl.when(pl.col("quality").is_in(_ESTIMATED)).then(pl.lit("estimated")),
    )
    rows = with_numbers(rows, {LENGTH: "The duration"}, reading)
    rows = with_numbers(rows, {"kwh": "The value"}, reading, places=max(6 + shift, 0))
    flow = kind.says("flowDirection", _FORWARD)
    return rows.with_columns(
        pl.col("kwh") // 10 ** max(-6 - shift, 0),
        pl.lit(flow == _REVERSE).alias(EXPORT),
        esi_id=pl.lit(esi_id),
        flow=pl.lit(_FORWARD if flow == "0" else flow),
        running=kind.says("accumulationBehaviour") in _RUNNING_TOTALS,
    )


def _finest(rows: pl.DataFrame, reading: Reading) -> pl.DataFrame:
    """Beside the intervals a feed may hold daily totals, the meter's dial, and the net of its two directions."""
    flow, length = pl.col("flow"), pl.col(LENGTH)
    kept = rows.filter(~pl.col("running") & (length > 0) & flow.is_in([_FORWARD, _NET, _REVERSE]))
    kept = kept.filter((length <= QUARTER) | (length > QUARTER).all().over("esi_id"))
    kept = kept.filter(
        pl.when((flow == _FORWARD).any().over("esi_id"))
        .then(flow != _NET)
        .otherwise((flow == _NET) | (flow != _NET).all().over("esi_id"))
    )
    if kept.is_empty():
        reading.refuse("The feed holds totals, and no readings of intervals", "Download the 15-minute data")
    reading.tally(len(rows) - len(kept), "total or longer reading", "left out {}")
    return kept


def _starts(rows: pl.DataFrame, reading: Reading) -> pl.Series:
    """Seconds since 1970 in UTC. One retailer counts them on the local clock, so that its days begin at 00:00 UTC."""
    stamps, zone = read_stamps(rows, reading, "start", "The start"), zone_of(reading)
    counts = stamps.values["text"].str.contains(r"^\d+$").all()
    if counts and stamps.values["wall"].count() and _is_local(rows, stamps, reading):
        stamps = stamps.changed(offset=pl.lit(None, pl.Int64))
        reading.note("local times written as UTC")
    return instants(placed(stamps, zone), rows, reading, zone, ["esi_id", METER, EXPORT])


def _is_local(rows: pl.DataFrame, stamps: Stamps, reading: Reading) -> bool:
    walls = rows.select("esi_id", METER, EXPORT, LENGTH, wall=stamps.spread(pl.col("wall"))).drop_nulls()
    first, last = walls.select(first=pl.min("wall"), last=(pl.col("wall") + pl.col(LENGTH)).max()).row(0)
    if first % DAY or (walls[LENGTH] > QUARTER).all():
        return False
    if reading.options.timezone:
        return True
    if last % DAY:
        return False
    hours = pl.DataFrame({"wall": pl.int_range(first, min(last, first + 4000 * DAY), HOUR, eager=True)})
    local = pl.col("wall").cast(pl.Datetime("us")).dt
    skipped = hours.filter(local.replace_time_zone(CENTRAL.key, ambiguous="earliest", non_existent="null").is_null())
    repeated = hours.filter(local.replace_time_zone(CENTRAL.key, ambiguous="null", non_existent="null").is_null())
    if repeated.is_empty():
        cause = (
            "Its days begin at 00:00 UTC, so its times are ambiguous: one retailer writes local time as if it were UTC"
        )
        reading.refuse(cause, "Give --timezone America/Chicago if they are local, or --timezone UTC if they are not")
    twice = walls.filter(walls.is_duplicated())["wall"]
    found = walls["wall"].implode()
    return not skipped["wall"].is_in(found).any() and len(skipped) + repeated["wall"].is_in(twice.implode()).sum() > 0
