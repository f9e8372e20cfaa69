"""Real-time market inputs: SCED results, telemetry, published prices and QSE quantities."""

from settle.tables.common import (
    INTERVAL_START,
    MW_BOUNDS,
    OBSERVED_AT,
    PRICE_BOUNDS,
    QSE,
    RESOURCE,
    SCED_AT,
    SETTLEMENT_POINT,
)
from settle.tables.declare import COUNT, NUMBER, TEXT, Column, Input


def _mw(name: str, meaning: str, optional: bool = True) -> Column:
    return Column(name, NUMBER, f"{meaning}, in MW.", optional, bounds=MW_BOUNDS)


def _price(name: str, meaning: str, optional: bool = False) -> Column:
    return Column(name, NUMBER, f"{meaning}, in $/MWh.", optional, bounds=PRICE_BOUNDS)


_NPF = _mw("npf_mw", "Net power flow: actual consumption", optional=False)
_LPC = _mw("lpc_mw", "Low power consumption")
_MPC = _mw("mpc_mw", "Maximum power consumption")
_SPC = _mw("spc_mw", "Scheduled power consumption")
_STATUS = Column("status", TEXT, "Resource status, such as ONL or OUTL.", optional=True)

TABLES = (
    Input(
        "telemetry",
        "Telemetry samples of Load Resources.",
        (
            RESOURCE,
            OBSERVED_AT,
            _NPF,
            _LPC,
            _MPC,
            _SPC,
            _mw("spc2_mw", "Scheduled power consumption two hours ahead"),
            _mw("set_point_mw", "Updated desired set point"),
            _STATUS,
        ),
        key=("resource", "observed_at"),
        time="observed_at",
    ),
    Input(
        "base_points",
        "Each SCED run's instruction to a Load Resource, and the limits that the run saw.",
        (
            RESOURCE,
            SCED_AT,
            _mw("base_point_mw", "Consumption instructed", optional=False),
            _NPF.as_optional(),
            _LPC,
            _MPC,
            _SPC,
            _mw("hdl_mw", "High dispatch limit"),
            _mw("ldl_mw", "Low dispatch limit"),
            _STATUS,
        ),
        key=("resource", "sced_at"),
        time="sced_at",
    ),
    Input(
        "bid_curves",
        "The points of a Load Resource's bid to buy, as each SCED run saw it.",
        (
            RESOURCE,
            SCED_AT,
            Column("point", COUNT, "Position on the curve, from 1.", bounds=(1, 100)),
            _mw("mw", "Consumption", optional=False),
            _price("price", "Price not to exceed"),
        ),
        key=("resource", "sced_at", "point"),
        time="sced_at",
    ),
    Input(
        "sced_lmps",
        "Locational marginal prices of each SCED run.",
        (SETTLEMENT_POINT, SCED_AT, _price("lmp", "Locational marginal price")),
        key=("settlement_point", "sced_at"),
        time="sced_at",
    ),
    Input(
        "sced_adders",
        "The price adder of each SCED run.",
        (SCED_AT, _price("adder", "RTORPA + RTORDPA before 2025-12-05, and RTRDPA from then on")),
        key=("sced_at",),
        time="sced_at",
    ),
    Input(
        "published_prices",
        "15-minute settlement point prices as ERCOT published them.",
        (
            SETTLEMENT_POINT,
            INTERVAL_START,
            _price("rtspp", "Real-time settlement point price"),
            _price("rtspp_ew", "A load zone's energy-weighted price", optional=True),
        ),
        key=("settlement_point", "interval_start"),
        time="interval_start",
    ),
    Input(
        "positions",
        "Energy that a QSE bought ahead of real time.",
        (QSE, SETTLEMENT_POINT, INTERVAL_START, _mw("bought_mw", "Bought, or sold if negative", optional=False)),
        key=("qse", "settlement_point", "interval_start"),
        time="interval_start",
    ),
    Input(
        "qse_load",
        "Each QSE's whole load, for load ratio shares.",
        (QSE, INTERVAL_START, Column("load_mwh", NUMBER, "Adjusted metered load, in MWh.", bounds=MW_BOUNDS)),
        key=("qse", "interval_start"),
        time="interval_start",
    ),
)
