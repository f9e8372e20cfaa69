"""The files by QSE of ERCOT's 60-day DAM disclosure (NP3-966): energy awards, AS-only awards, self-arranged AS."""

from collections.abc import Sequence
from functools import partial

import polars as pl

from settle.intake.distinct import per_word, words_of
from settle.intake.layouts.ercot_times import by_service, report, report_rows
from settle.intake.layouts.layout import any_of
from settle.intake.numbers import number_text, sum_of_filled
from settle.intake.reading import LINE, REVISED_AT, Reading, Rows
from settle.intake.sheet import Sheet, plain
from settle.tables import input_tables

_BIDS = "ERCOT 60-day DAM energy bid awards"
_OFFERS = "ERCOT 60-day DAM energy-only offer awards"
_AS_ONLY = "ERCOT 60-day DAM AS-only awards"
_SELF_ARRANGED = "ERCOT 60-day DAM self-arranged AS"
QSE_NAMES = ("qsename", "qse")
_POINT_NAMES = ("settlementpoint", "settlementpointname")
_PRICE = "settlementpointprice"
_BID_AWARD, _OFFER_AWARD, _ARRANGED = "energyonlybidawardinmw", "energyonlyofferawardinmw", "totalselfarrangedas"
# What the names of a service's parts begin with, as in RRSUFR, RRS for NCLR, ECRSS and NSPNM.
_BEGINNINGS = {
    "REGUP": ("regup",),
    "REGDN": ("regdn", "regdown"),
    "RRS": ("rrs",),
    "ECRS": ("ecrs",),
    "NSPIN": ("nspin", "nonspin", "nspnm"),
}


def awarded_prices(table: str, rows: pl.DataFrame, awarded: pl.Expr, form: str) -> list[Rows]:
    """The prices that stand beside awards, once each. A row without an award may show 0 for a price that was not."""
    declared = input_tables()[table]
    priced = rows.filter(awarded).select(*declared.column_names, LINE, *_revised(rows))
    priced = priced.drop_nulls(declared.column_names).unique(declared.column_names, keep="first", maintain_order=True)
    return [] if priced.is_empty() else [Rows(declared, priced, form)]


def _revised(rows: pl.DataFrame) -> list[str]:
    return [REVISED_AT] * (REVISED_AT in rows.columns)


def _service_of(name: str) -> str | None:
    return next((service for service, starts in _BEGINNINGS.items() if plain(name).startswith(starts)), None)


def _summed(rows: pl.DataFrame, table: str, value: str, each: Sequence[str], reading: Reading) -> pl.DataFrame:
    """A QSE's awards for one key, on the first of their lines. The columns of `each` tell them apart."""
    key, count = input_tables()[table].key, len(rows)
    if all(name in rows.columns for name in each):
        unnamed = pl.any_horizontal(pl.col(each).is_null())
        rows = rows.filter(unnamed | pl.struct(*key, *each, value).is_first_distinct())
    reading.tally(count - len(rows), "repeated row", "left out {}")
    whole = pl.when(~pl.col(value).has_nulls()).then(pl.sum(value))
    first = pl.coalesce(pl.col(LINE).filter(pl.col(value).is_null()).min(), pl.min(LINE))
    return rows.group_by(key, maintain_order=True).agg(whole, first, *map(pl.max, _revised(rows)))


def _read_energy_awards(sheet: Sheet, bids: bool) -> list[Rows]:
    """The awards of bids or of offers, and their prices."""
    form, award, identifier = (_BIDS, _BID_AWARD, "bidid") if bids else (_OFFERS, _OFFER_AWARD, "offerid")
    table, value, sign = ("day_ahead_awards", "bought_mw", -1) if bids else ("day_ahead_sales", "sold_mw", 1)
    texts = {"qse": sheet.find(*QSE_NAMES), "settlement_point": sheet.find(*_POINT_NAMES), "id": sheet.find(identifier)}
    numbers = {"award": sheet.find(award), "price": sheet.find(_PRICE)}
    rows = report_rows(sheet, "hour_start", texts, numbers).with_columns((pl.col("award") * sign).alias(value))
    written = "a purchase as negative" if bids else "a sale as positive"
    sheet.reading.flag(
        rows.filter(pl.col(value) < 0),
        lambda row: f"The award is {number_text(row['award'])}, but this report writes {written}",
        "Load the file as ERCOT published it",
    )
    prices = awarded_prices("day_ahead_prices", rows, pl.col(value) != 0, form) if "price" in rows.columns else []
    return [Rows(input_tables()[table], _summed(rows, table, value, ["id"], sheet.reading), form), *prices]


def _read_as_only_awards(sheet: Sheet) -> list[Rows]:
    texts = {"qse": sheet.find(*QSE_NAMES), "part": sheet.find("astype"), "offer": sheet.find("offerid")}
    rows = report_rows(sheet, "hour_start", texts, {"award_mw": sheet.find("totalaward"), "mcpc": sheet.find("mcpc")})
    services = {word: _service_of(word) or word for word in words_of(rows["part"])}
    rows = rows.with_columns(per_word(rows["part"], lambda word: word.replace(services)).alias("service"))
    awards = _summed(rows, "as_only_awards", "award_mw", ["part", "offer"], sheet.reading)
    awarded = pl.col("award_mw") > 0
    prices = awarded_prices("as_day_ahead_prices", rows, awarded, _AS_ONLY) if "mcpc" in rows.columns else []
    return [Rows(input_tables()["as_only_awards"], awards, _AS_ONLY), *prices]


def _read_self_arranged(sheet: Sheet) -> list[Rows]:
    """The file has no trades, so those that are stored stay."""
    places = {name: at for at, name in enumerate(sheet.names) if name.startswith(_ARRANGED)}
    parts: dict[str, list[str]] = {}
    for name, at in places.items():
        if not (service := _service_of(name.removeprefix(_ARRANGED))):
            sheet.reading.refuse(f"{sheet.header[at]!r} is of no known service", "Remove the column", sheet.line)
        parts.setdefault(service, []).append(name)
    rows = report_rows(sheet, "hour_start", {"qse": sheet.find(*QSE_NAMES)}, places)
    totals = {service: sum_of_filled(names) for service, names in parts.items()}
    arranged = by_service(rows.with_columns(**totals), totals, "self_arranged_mw", "qse")
    return [Rows(input_tables()["as_positions"], arranged, _SELF_ARRANGED, amends=True)]


_QSE, _POINT = any_of(*QSE_NAMES), any_of(*_POINT_NAMES)
LAYOUTS = (
    report(_BIDS, 60, partial(_read_energy_awards, bids=True), (_QSE, _POINT, _BID_AWARD), f"bidid|{_PRICE}"),
    report(_OFFERS, 60, partial(_read_energy_awards, bids=False), (_QSE, _POINT, _OFFER_AWARD), f"offerid|{_PRICE}"),
    report(_AS_ONLY, 60, _read_as_only_awards, (_QSE, "astype", "totalaward"), r"offerid|quantity\daward"),
    report(_SELF_ARRANGED, 60, _read_self_arranged, (_QSE, f"{_ARRANGED}.+")),
)
