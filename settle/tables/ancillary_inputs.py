"""Ancillary Service prices and awards, as ERCOT reports them."""

from settle.tables.common import INTERVAL_START, PRICE_BOUNDS, RESOURCE, SCED_AT
from settle.tables.declare import INTERVAL, NUMBER, TEXT, Column, Input

AS_SERVICE = Column("service", TEXT, "Ancillary Service.", choices=("REGUP", "REGDN", "RRS", "ECRS", "NSPIN"))
HOUR_START = Column("hour_start", INTERVAL, "Start of the hour.")
_MCPC = Column("mcpc", NUMBER, "Market clearing price for capacity, in $/MW per hour.", bounds=PRICE_BOUNDS)
_AWARD = Column("award_mw", NUMBER, "Capacity awarded, in MW.", bounds=(0, 1e6))

TABLES = (
    Input(
        "as_day_ahead_prices",
        "Day-ahead clearing prices for capacity (NP4-188, NP4-181).",
        (AS_SERVICE, HOUR_START, _MCPC),
        key=("service", "hour_start"),
        time="hour_start",
    ),
    Input(
        "as_day_ahead_awards",
        "Day-ahead Ancillary Service awards of Load Resources.",
        (RESOURCE, AS_SERVICE, HOUR_START, _AWARD),
        key=("resource", "service", "hour_start"),
        time="hour_start",
    ),
    Input(
        "as_real_time_prices",
        "15-minute real-time clearing prices for capacity (NP6-331), which include the reliability adder.",
        (AS_SERVICE, INTERVAL_START, _MCPC),
        key=("service", "interval_start"),
        time="interval_start",
    ),
    Input(
        "as_sced_prices",
        "Each SCED run's clearing prices for capacity (NP6-332).",
        (AS_SERVICE, SCED_AT, _MCPC),
        key=("service", "sced_at"),
        time="sced_at",
    ),
    Input(
        "as_sced_adders",
        "Each SCED run's reliability deployment price adder for a service (NP6-323, from 2025-12-05).",
        (AS_SERVICE, SCED_AT, Column("as_adder", NUMBER, "Adder, in $/MW per hour.", bounds=PRICE_BOUNDS)),
        key=("service", "sced_at"),
        time="sced_at",
    ),
    Input(
        "as_sced_awards",
        "Each SCED run's Ancillary Service awards to Load Resources.",
        (RESOURCE, AS_SERVICE, SCED_AT, _AWARD),
        key=("resource", "service", "sced_at"),
        time="sced_at",
    ),
)
