"""What SCED told a Load Resource to shed, and what it shed."""

from settle.tables.common import EVENT, INTERVAL_START, OPERATING_DAY, RESOURCE, SETTLEMENT_POINT
from settle.tables.declare import INSTANT, MONEY, NUMBER, TEXT, Column, Result
from settle.tables.metering import LSE_QSE

_INTERVAL = (RESOURCE, OPERATING_DAY, INTERVAL_START)
_INSTRUCTED = Column("instructed_mwh", NUMBER, "Reference less base point over the deploying runs, in MWh.")
_GUARANTEE = (
    Column("guaranteed_since", INSTANT, "The first run of the deployment."),
    Column("guaranteed_mwh", NUMBER, "Energy instructed off within its minimum run time, in MWh."),
)

TABLES = (
    Result(
        "instructions",
        "Each interval that a Load Resource's base points cover.",
        (*_INTERVAL, Column("scheduled_mwh", NUMBER, "Time-weighted SPC, else MPC, in MWh."), _INSTRUCTED),
    ),
    Result(
        "deployment_stretches",
        "Unbroken stretches of deploying SCED runs, once for each day that they touch.",
        (
            RESOURCE,
            OPERATING_DAY,
            EVENT,
            Column("instructed_at", INSTANT, "The first deploying run; at the earliest, the start of the day before."),
            Column("released_at", INSTANT, "The first run that does not deploy; at the latest, the end of the day."),
        ),
    ),
    Result(
        "deployed_energy",
        "Each interval in which a Load Resource was told to shed load.",
        (
            *_INTERVAL,
            _INSTRUCTED,
            Column("baseline_mwh", NUMBER, "What it would have consumed, in MWh."),
            Column("metered_mwh", NUMBER, "What it consumed, in MWh."),
            Column("deployed_mwh", NUMBER, "The lesser of what was instructed and what was shed, in MWh."),
        ),
    ),
    Result(
        "split_energy",
        "An aggregate's energy by load-serving QSE and settlement point, where its premises name their own.",
        (
            *_INTERVAL,
            LSE_QSE,
            SETTLEMENT_POINT,
            Column("metered_mwh", NUMBER, "What these premises consumed, in MWh."),
            Column("baseline_mwh", NUMBER, "What they would have consumed, in MWh; blank outside a deployment."),
            Column("response_mwh", NUMBER, "The baseline less the metered energy, not below zero, in MWh."),
            Column("deployed_mwh", NUMBER, "The resource's deployed energy, shared by response, in MWh."),
        ),
    ),
    Result("minimum_runs", "Each interval within a deployment's minimum run time.", (*_INTERVAL, *_GUARANTEE)),
    Result(
        "price_floors",
        "What a minimum run time adds to a deployment's price: max(0, floor_price - rtspp) * guaranteed / instructed.",
        (
            *_INTERVAL,
            SETTLEMENT_POINT,
            *_GUARANTEE,
            _INSTRUCTED,
            Column("floor_price", MONEY, "The price of the deployment's first run, in $/MWh."),
            Column("floor_source", TEXT, "sced_lmps, or prices if only the 15-minute price is loaded."),
            Column("rtspp", MONEY, "The interval's price, in $/MWh."),
            Column("top_up", MONEY, "What is added to it, in $/MWh."),
        ),
    ),
)
