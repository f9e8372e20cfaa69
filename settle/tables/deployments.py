"""What SCED told a Load Resource to shed, and what it shed."""

from settle.tables.common import EVENT, INTERVAL_START, OPERATING_DAY, RESOURCE
from settle.tables.declare import INSTANT, NUMBER, Column, Result

_INTERVAL = (RESOURCE, OPERATING_DAY, INTERVAL_START)
_INSTRUCTED = Column("instructed_mwh", NUMBER, "Reference less base point over the deploying runs, in MWh.")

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
)
