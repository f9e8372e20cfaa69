"""What Load Resources planned and were told outside SCED, and the state of the grid."""

from settle.tables.ancillary_inputs import AS_SERVICE, HOUR_START
from settle.tables.common import MW_BOUNDS, OBSERVED_AT, QSE, RESOURCE
from settle.tables.declare import FLAG, INSTANT, NUMBER, TEXT, Column, Input

RUC = Column("ruc", TEXT, "Name of the RUC process, such as DRUC or HRUC-14.")
PERIOD_START = Column("period_start", INSTANT, "Start of the five-minute clock interval.")
_SPAN = (Column("start_at", INSTANT, "When it began."), Column("end_at", INSTANT, "When it ended."))
_CONDITIONS = (
    "rrs_deployed",
    "ecrs_deployed",
    "emergency_base_points",
    "constant_frequency",
    "forced_outage",
    "abnormal_operations",
    "qualification_test",
)


def _capacity(name: str, meaning: str, optional: bool = False) -> Column:
    return Column(name, NUMBER, f"{meaning}, in MW.", optional, bounds=(0, 1e6))


TABLES = (
    Input(
        "operating_plans",
        "A Load Resource's Current Operating Plan, by hour.",
        (
            RESOURCE,
            HOUR_START,
            _capacity("lpc_mw", "Low power consumption"),
            _capacity("mpc_mw", "Maximum power consumption"),
            Column("status", TEXT, "Planned status. OUTL makes it unavailable.", optional=True),
            Column(
                "deployed_by_sced",
                FLAG,
                "Whether its reserves are released to SCED, not called by instruction. If blank, true but for an nclr.",
                optional=True,
            ),
        ),
        key=("resource", "hour_start"),
        time="hour_start",
        ordered=(("lpc_mw", "mpc_mw"),),
    ),
    Input(
        "as_positions",
        "Ancillary Service capacity that a QSE arranged itself or traded.",
        (
            QSE,
            AS_SERVICE,
            HOUR_START,
            Column("self_arranged_mw", NUMBER, "Self-arranged day-ahead, in MW.", bounds=MW_BOUNDS),
            _capacity("trades_bought_mw", "Bought from other QSEs; none if blank", optional=True),
            _capacity("trades_sold_mw", "Sold to other QSEs; none if blank", optional=True),
        ),
        key=("qse", "service", "hour_start"),
        time="hour_start",
    ),
    Input(
        "as_deployments",
        "ERCOT's instructions to Load Resources to deploy reserves.",
        (
            RESOURCE,
            Column("service", TEXT, "Ancillary Service.", choices=("RRS", "ECRS", "NSPIN")),
            Column("instructed_at", INSTANT, "When it was deployed."),
            Column("recalled_at", INSTANT, "When it was recalled."),
            _capacity("instructed_mw", "Load to shed"),
        ),
        key=("resource", "service", "instructed_at"),
        span=("instructed_at", "recalled_at"),
        ordered=(("instructed_at", "recalled_at"),),
    ),
    Input(
        "self_deployments",
        "Deployments that a QSE began itself and reported to ERCOT.",
        (RESOURCE, *_SPAN),
        key=("resource", "start_at"),
        span=("start_at", "end_at"),
        ordered=(("start_at", "end_at"),),
    ),
    Input(
        "operating_conditions",
        "Times that are excused from deviation charges, CLREDP or both.",
        (
            Column("condition", TEXT, "What held.", choices=_CONDITIONS),
            *_SPAN,
            Column("resource", TEXT, "The resource that it held for; all if blank.", optional=True),
        ),
        key=("condition", "start_at", "resource"),
        span=("start_at", "end_at"),
        ordered=(("start_at", "end_at"),),
    ),
    Input(
        "system_frequency",
        "Samples of the grid's frequency. Those within 0.05 Hz of 60 may be left out.",
        (OBSERVED_AT, Column("frequency_hz", NUMBER, "Frequency, in Hz.", bounds=(55, 65))),
        key=("observed_at",),
        time="observed_at",
    ),
    Input(
        "frequency_responses",
        "A Load Resource's average estimated primary frequency response (AEPFR), by five minutes.",
        (
            RESOURCE,
            PERIOD_START,
            Column("frequency_response_mw", NUMBER, "Positive when it should shed, in MW.", bounds=MW_BOUNDS),
        ),
        key=("resource", "period_start"),
        time="period_start",
    ),
    Input(
        "ruc_processes",
        "What each Reliability Unit Commitment cost the market, by hour.",
        (
            RUC,
            HOUR_START,
            Column("executed_at", INSTANT, "When the process ran. Earlier ones give credit in later ones."),
            Column("make_whole", NUMBER, "Make-whole payments for the hour, in positive dollars.", bounds=(0, 1e9)),
            Column("committed_mw", NUMBER, "Capacity committed, in MW.", bounds=(0.001, 1e6)),
            _capacity("market_shortfall_mw", "All QSEs' shortfall; if blank, that of the QSEs loaded", optional=True),
        ),
        key=("ruc", "hour_start"),
        time="hour_start",
    ),
    Input(
        "ruc_capacity",
        "The capacity that a QSE had for each RUC process, apart from its Load Resources.",
        (
            QSE,
            RUC,
            HOUR_START,
            Column("capacity_mw", NUMBER, "Generation and net purchases at the snapshot, in MW.", bounds=MW_BOUNDS),
            Column("adjusted_mw", NUMBER, "The same after the Adjustment Period, in MW.", True, bounds=MW_BOUNDS),
            _capacity("as_position_mw", "On-line Ancillary Service position; none if blank", optional=True),
            _capacity("as_shortfall_mw", "Ancillary Service shortfall; none if blank", optional=True),
        ),
        key=("qse", "ruc", "hour_start"),
        time="hour_start",
    ),
)
