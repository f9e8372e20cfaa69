"""15-minute prices."""

from settle.tables.common import INTERVAL_START, OPERATING_DAY, SETTLEMENT_POINT
from settle.tables.declare import FLAG, MONEY, NUMBER, TEXT, Column, Result

TABLES = (
    Result(
        "prices",
        "The real-time price of every settlement point and interval that the loaded data gives.",
        (
            SETTLEMENT_POINT,
            OPERATING_DAY,
            INTERVAL_START,
            Column("rtspp", MONEY, "Real-time settlement point price, in $/MWh."),
            Column("rtspp_ew", MONEY, "A zone's energy-weighted price, in $/MWh; rtspp where none is published."),
            Column("source", TEXT, "published or computed."),
            Column("computed_rtspp", MONEY, "The price that the SCED runs give, if they cover the interval."),
            Column("lmp_seconds", NUMBER, "Sum over the runs of LMP times the seconds it held."),
            Column("adder_seconds", NUMBER, "Sum over the runs of the adder times the seconds it held."),
            Column("adder_assumed", FLAG, "Whether 0 stood in because the day has no adders."),
        ),
    ),
)
