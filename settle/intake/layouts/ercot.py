"""ERCOT's price reports, in its own layouts and as gridstatus names their columns."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

import polars as pl

from settle.common.clock import day_start
from settle.intake.distinct import per_word, words_of
from settle.intake.keys import one_per_key
from settle.intake.layouts.ercot_times import by_service, minutes_of, report, report_rows
from settle.intake.layouts.layout import TELLING, any_of
from settle.intake.numbers import without_blanks
from settle.intake.reading import CORRECTIONS, LINE, REVISED_AT, Rows
from settle.intake.sheet import Sheet, plain
from settle.tables import input_tables

_POINT_NAMES = ("settlementpointname", "settlementpoint", "location")
_PRICE_NAMES = ("sppcorrected", "settlementpointprice", "spp")
_LMP_NAMES = ("cappedlmpcorrected", "lmpcorrected", "cappedlmp", "lmp")
_MCPC_NAMES = ("cappedmcpccorrected", "mcpccorrected", "cappedmcpc", "mcpc")
_TYPE_NAMES = ("astype", "ancillarytype")
_SERVICE_NAMES = {
    "REGUP": ("regup", "regulationup"),
    "REGDN": ("regdn", "regdown", "regulationdown"),
    "RRS": ("rrs", "responsivereserves"),
    "ECRS": ("ecrs", "ercotcontingencyreserveservice"),
    "NSPIN": ("nspin", "nonspin", "nonspinningreserves"),
}
_SERVICE_ADDERS = {"REGUP": "rus", "REGDN": "rds", "RRS": "rrs", "ECRS": "ecrs", "NSPIN": "nss"}
_CO_OPTIMIZATION = date(2025, 12, 5)
_MCPC_REPORTS = {
    0: ("as_sced_prices", "ERCOT NP6-332"),
    15: ("as_real_time_prices", "ERCOT NP6-331"),
    60: ("as_day_ahead_prices", "ERCOT NP4-188"),
}


def _priced(sheet: Sheet, time: str, texts: dict[str, int | None], value: str, names: Sequence[str]) -> pl.DataFrame:
    """The rows that have a price. The Public API has a column under each name that a price has had, and fills one."""
    corrected = [name for name in names if name.endswith("corrected") and sheet.has(name)]
    places = {name: sheet.find(name) for name in corrected or names if sheet.has(name)}
    rows = report_rows(sheet, time, texts, places)
    rows = rows.select(pl.exclude(places), pl.coalesce(*places).alias(value))
    return without_blanks(rows, value, sheet.reading)


def _is_correction(sheet: Sheet) -> bool:
    return any(name.endswith("corrected") for name in sheet.names)


def _found(sheet: Sheet, table: str, rows: pl.DataFrame, form: str) -> Rows:
    if _is_correction(sheet):
        form = f"ERCOT NP4-{196 if minutes_of(sheet) == 60 else 197}{CORRECTIONS}"
    return Rows(input_tables()[table], rows, form, amends=_is_correction(sheet))


def _lmps(sheet: Sheet) -> list[Rows]:
    rows = _priced(sheet, "sced_at", {"settlement_point": sheet.find(*_POINT_NAMES)}, "lmp", _LMP_NAMES)
    return [_found(sheet, "sced_lmps", rows, "ERCOT NP6-788")]


def _day_ahead_prices(sheet: Sheet) -> list[Rows]:
    rows = _priced(sheet, "hour_start", {"settlement_point": sheet.find(*_POINT_NAMES)}, "price", _PRICE_NAMES)
    return [
        _found(sheet, "day_ahead_prices", rows, "ERCOT NP4-180" if sheet.has("repeatedhourflag") else "ERCOT NP4-190")
    ]


def _published_prices(sheet: Sheet) -> list[Rows]:
    """A load zone has two rows, in either order: its plain price and its energy-weighted one."""
    table, reading = input_tables()["published_prices"], sheet.reading
    texts = {"settlement_point": sheet.find(*_POINT_NAMES), "type": sheet.find("settlementpointtype", "locationtype")}
    rows = _priced(sheet, "interval_start", texts, "rtspp", _PRICE_NAMES)
    names = rows["settlement_point"]
    weighted = per_word(names, lambda name: name.str.contains("^(LZ|DC)_.*_EW$"))
    if "type" in rows.columns:
        weighted |= per_word(rows["type"], lambda kind: kind.str.contains("(?i)^LZ(_DC)?EW$|energy.weighted"))
    rows = rows.with_columns(per_word(names, lambda name: name.str.replace("^((LZ|DC)_.*)_EW$", "$1")))
    rows, weighted = rows.drop("type", strict=False), weighted.fill_null(False)
    form = "ERCOT NP6-785" if sheet.has("repeatedhourflag") else "ERCOT NP6-905"
    if not weighted.any():
        return [_found(sheet, table.name, rows, form)]
    usual, others = (
        one_per_key(reading.sound(rows.filter(of)), table, table.key, reading) for of in (~weighted, weighted)
    )
    if _is_correction(sheet):
        both = pl.concat([usual, others.rename({"rtspp": "rtspp_ew"})], how="diagonal")
        prices = pl.col("rtspp", "rtspp_ew").drop_nulls().first()
        revised = pl.selectors.by_name(REVISED_AT, require_all=False).max()
        return [_found(sheet, table.name, both.group_by(table.key).agg(pl.min(LINE), prices, revised), form)]
    others = others.select(*table.key, rtspp_ew="rtspp")
    rows = usual.join(others, on=table.key, how="left", maintain_order="left")
    if (alone := len(others) - rows["rtspp_ew"].count()) and rows.is_empty():
        reading.refuse("The file has energy-weighted prices alone", "Load the rows of type LZ with them")
    reading.tally(alone, "energy-weighted price", "left out {} without the zone's plain price")
    return [Rows(table, rows, form, keyed=True)]


def _adder_places(sheet: Sheet) -> dict[str, int]:
    places = {name: sheet.find(f"{name}corrected", name) for name in ("rtorpa", "rtordpa", "rtrdpa")}
    found = {name: at for name, at in places.items() if at is not None}
    return {} if found.keys() == {"rtordpa"} else found


def _adders(sheet: Sheet) -> list[Rows]:
    """RTORPA, plus RTORDPA once the report has it; RTRDPA since co-optimization. RTOFFPA never enters."""
    places, form = _adder_places(sheet), "ERCOT NP6-323"
    services = {name: sheet.find(f"rtrdpa{code}corrected", f"rtrdpa{code}") for name, code in _SERVICE_ADDERS.items()}
    services = {name: at for name, at in services.items() if at is not None}
    rows = report_rows(sheet, "sced_at", {}, places | services)
    before = pl.col("rtorpa") + (pl.col("rtordpa") if "rtordpa" in places else 0)
    adder = before if "rtrdpa" not in places else pl.col("rtrdpa")
    if "rtorpa" in places and "rtrdpa" in places:
        adder = pl.when(pl.col("sced_at") < day_start(_CO_OPTIMIZATION)).then(before).otherwise("rtrdpa")
    found = [_found(sheet, "sced_adders", rows.with_columns(adder=adder), form)]
    if services:
        found.append(_found(sheet, "as_sced_adders", by_service(rows, services, "as_adder"), form))
    return found


def _services(sheet: Sheet) -> dict[str, int]:
    places = {service: sheet.find(*names) for service, names in _SERVICE_NAMES.items()}
    return {service: at for service, at in places.items() if at is not None}


def _prices_by_service(sheet: Sheet) -> list[Rows]:
    services = _services(sheet)
    rows = by_service(report_rows(sheet, "hour_start", {}, services), services, "mcpc")
    return [_found(sheet, "as_day_ahead_prices", rows, "ERCOT NP4-181")]


def _clearing_prices(sheet: Sheet) -> list[Rows]:
    name, form = _MCPC_REPORTS[minutes_of(sheet) or 0]
    rows = _priced(sheet, str(input_tables()[name].time), {"service": sheet.find(*_TYPE_NAMES)}, "mcpc", _MCPC_NAMES)
    spellings = {
        word: s for word in words_of(rows["service"]) for s in _SERVICE_NAMES if plain(word) in _SERVICE_NAMES[s]
    }
    rows = rows.with_columns(per_word(rows["service"], lambda word: word.replace(spellings)))
    return [_found(sheet, name, rows, form)]


def _at_points(sheet: Sheet) -> bool:
    """gridstatus gives the LMPs of electrical buses the same columns."""
    return not any("bus" in plain(kind) for kind in sheet.values(sheet.find("locationtype")))


def _of_prices(sheet: Sheet) -> bool:
    """gridstatus's frame of the Ancillary Service plan, in MW, differs only by its time of publishing."""
    return len(_services(sheet)) > 2 and (sheet.has("market") or not any("publish" in name for name in sheet.names))


_POINT, _PRICE = any_of(*_POINT_NAMES), any_of(*_PRICE_NAMES)
_BESIDE = "(un)?(capped)?(lmp|spp|mcpc)(original|corrected)?"
_TYPED = any_of(_BESIDE, "settlementpointtype")
_SERVICES = any_of(*(name for names in _SERVICE_NAMES.values() for name in names))
LAYOUTS = (
    report("ERCOT NP6-788", 0, _lmps, (_POINT, any_of(*_LMP_NAMES)), _TYPED, _at_points),
    report("ERCOT NP6-905", 15, _published_prices, (_POINT, _PRICE), _TYPED),
    report("ERCOT NP4-190", 60, _day_ahead_prices, (_POINT, _PRICE), _BESIDE, _at_points),
    # Columns of capacities stand beside the adders, each an abbreviation that starts with RT.
    replace(
        report("ERCOT NP6-323", 0, _adders, (), "rt.*|.*lam.?da.*", lambda sheet: bool(_adder_places(sheet))),
        telling=any_of(TELLING, "lmp", "location"),
    ),
    report("ERCOT NP4-181", 60, _prices_by_service, (), _SERVICES, _of_prices),
    *(
        report(form, minutes, _clearing_prices, (any_of(*_TYPE_NAMES), any_of(*_MCPC_NAMES)), _BESIDE)
        for minutes, (_, form) in _MCPC_REPORTS.items()
    ),
)
