"""Input tables written the way that their senders write them."""

from collections.abc import Callable
from pathlib import Path

import polars as pl

from settle.clock import MARKET_ZONE

# No invented row in these layouts falls in a repeated hour.
_NOT_REPEATED = pl.lit("N")


def write_table(rows: pl.DataFrame, path: Path) -> None:
    if path.suffix == ".parquet":
        rows.write_parquet(path, compression="lz4")
    else:
        local = rows.with_columns(pl.col(pl.Datetime("us", "UTC")).dt.convert_time_zone(MARKET_ZONE))
        local.write_csv(path, datetime_format="%Y-%m-%dT%H:%M:%S%:z")


def _central(column: str) -> pl.Expr:
    return pl.col(column).dt.convert_time_zone(MARKET_ZONE)


def _sced_stamp() -> dict[str, pl.Expr]:
    return {"SCEDTimestamp": _central("sced_at").dt.strftime("%m/%d/%Y %H:%M:%S"), "RepeatedHourFlag": _NOT_REPEATED}


def _delivery_interval() -> dict[str, pl.Expr]:
    start = _central("interval_start").dt
    return {
        "DeliveryDate": start.strftime("%m/%d/%Y"),
        "DeliveryHour": start.hour() + 1,
        "DeliveryInterval": start.minute() // 15 + 1,
    }


def np6_788(lmps: pl.DataFrame) -> pl.DataFrame:
    return lmps.select(**_sced_stamp(), SettlementPoint="settlement_point", LMP="lmp")


def np6_905(prices: pl.DataFrame) -> pl.DataFrame:
    """A load zone appears twice. In this market its energy-weighted price is the same as its plain one."""
    is_zone = pl.col("settlement_point").str.starts_with("LZ_")
    typed = pl.concat(
        [
            prices.with_columns(type=pl.when(is_zone).then(pl.lit("LZ")).otherwise(pl.lit("RN"))),
            prices.filter(is_zone).with_columns(type=pl.lit("LZEW")),
        ]
    )
    return typed.sort("interval_start", "settlement_point", "type").select(
        **_delivery_interval(),
        SettlementPointName="settlement_point",
        SettlementPointType="type",
        SettlementPointPrice="rtspp",
        DSTFlag=_NOT_REPEATED,
    )


# The tables that come as ERCOT's reports: each one's file name and layout.
REPORTS: dict[str, tuple[str, Callable[[pl.DataFrame], pl.DataFrame]]] = {
    "sced_lmps": ("np6-788-lmps", np6_788),
    "published_prices": ("np6-905-prices", np6_905),
}
