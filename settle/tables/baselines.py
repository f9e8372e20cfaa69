"""Baselines of premises and resources."""

from settle.tables.common import ESI_ID, EVENT, INTERVAL_START, OPERATING_DAY, RESOURCE
from settle.tables.declare import NUMBER, TEXT, Column, Result

METHOD = Column("method", TEXT, "Baseline method.")

TABLES = (
    Result(
        "baselines",
        "What each premise would have consumed in each interval of an event.",
        (RESOURCE, EVENT, ESI_ID, INTERVAL_START, METHOD, Column("baseline_kwh", NUMBER, "Baseline energy, in kWh.")),
    ),
    Result(
        "baseline_gaps",
        "Premises that have no baseline for an event, and why.",
        (RESOURCE, EVENT, ESI_ID, METHOD, Column("reason", TEXT, "Why there is none.")),
    ),
    Result(
        "resource_baselines",
        "The premises' baselines summed by resource, with the weights of its load.",
        (
            RESOURCE,
            EVENT,
            OPERATING_DAY,
            INTERVAL_START,
            Column("baseline_kwh", NUMBER, "Baseline energy, in kWh; blank if a premise has none."),
            Column("loss_adjusted_kwh", NUMBER, "The same with each premise's loss factor, as ERS uses it."),
        ),
    ),
)
