"""How Load Resources followed their set points and instructions."""

from settle.tables.common import EVENT, INTERVAL_START, MONTH, OPERATING_DAY, QSE, RESOURCE, SCED_AT, SETTLEMENT_POINT
from settle.tables.declare import COUNT, DAY, FLAG, INSTANT, MONEY, NUMBER, TEXT, Column, Result, View
from settle.tables.lines import AMOUNT
from settle.tables.operations import PERIOD_START
from settle.tables.telemetry import COVERED, NPF, PASSED


def _mw(name: str, meaning: str) -> Column:
    return Column(name, NUMBER, f"{meaning}, in MW.")


_INTERVAL = (RESOURCE, OPERATING_DAY, INTERVAL_START)
_SET_POINT = _mw("set_point_mw", "Mean set point: as telemetered, else the ramp")
_SCORED = (Column("periods", COUNT, "Five-minute intervals scored."), Column("missed", COUNT, "Those that missed."))
_DEPLOYMENT = (
    QSE,
    MONTH,
    Column("operating_day", DAY, "The day of the instruction."),
    Column("service", TEXT, "RRS, ECRS or NSPIN."),
    Column("instructed_at", INSTANT, "When it was deployed."),
)
_INSTRUCTED = _mw("instructed_mw", "Load to shed")

TABLES = (
    Result(
        "set_point_ramps",
        "The SCED runs at which the set point is not yet at the base point. It moves there in a straight line.",
        (
            RESOURCE,
            OPERATING_DAY,
            SCED_AT,
            _mw("start_mw", "Where the set point stands at the run"),
            _mw("base_point_mw", "Where it is going"),
        ),
    ),
    Result(
        "dispatch_periods",
        "Each five-minute clock interval that a Load Resource's base points cover.",
        (
            *_INTERVAL,
            PERIOD_START,
            _mw("base_point_mw", "Mean base point"),
            _mw("ramp_mw", "Mean of the ramp towards the base points"),
            _mw("opening_ramp_mw", "The ramp's mean over the opening minutes of a deployment, if any fall here"),
            _mw("available_mw", "Mean reference less LPC; 0 while OUTL"),
            Column("at_snapshot", FLAG, "Whether every run's base point equals the consumption that it saw."),
            Column("off_status", TEXT, "OUTL or ONTEST, if a run saw either."),
            Column("movement", TEXT, "cut or rise, if a run asked for one large enough for the device-change test."),
        ),
    ),
    Result(
        "deviations",
        "Each interval of a controllable Load Resource that base points and telemetry cover.",
        (
            *_INTERVAL,
            QSE,
            SETTLEMENT_POINT,
            COVERED,
            NPF,
            _SET_POINT,
            Column("opening_seconds", NUMBER, "Seconds in which NPF stands in for the set point."),
            _mw("target_mw", "S: the mean set point with that stand-in"),
            _mw("upper_mw", "max((1 + X) * S, S + Y)"),
            _mw("lower_mw", "min((1 - X) * S, S - Y)"),
            Column("over_mwh", NUMBER, "Consumption above the upper bound, in MWh."),
            Column("under_mwh", NUMBER, "Consumption short of the lower bound, in MWh."),
            Column("exemption", TEXT, "Why nothing is charged, if so."),
            Column("rtspp", MONEY, "The settlement point's price, in $/MWh."),
            Column("price", NUMBER, "What the deviation is charged at, in $/MWh."),
            AMOUNT,
        ),
    ),
    Result(
        "deviation_refunds",
        "Each QSE's load ratio share of an interval's deviation charges.",
        (
            QSE,
            OPERATING_DAY,
            INTERVAL_START,
            Column("collected", MONEY, "Deviation charges of all QSEs, in dollars."),
            Column("load_mwh", NUMBER, "The QSE's load, not below zero, in MWh."),
            Column("total_load_mwh", NUMBER, "That of all QSEs, in MWh."),
            AMOUNT,
        ),
    ),
    Result(
        "clredp",
        "Controllable Load Resource Energy Deployment Performance, by five-minute clock interval.",
        (
            RESOURCE,
            OPERATING_DAY,
            PERIOD_START,
            QSE,
            NPF,
            _mw("frequency_response_mw", "Estimated primary frequency response; none if blank"),
            _SET_POINT,
            _mw("clredp_mw", "|NPF + frequency response - set point|"),
            Column("clredp_share", NUMBER, "The same as a share of the set point; blank if that is 0."),
            Column("exclusion", TEXT, "Why it is not scored, if so."),
            PASSED,
        ),
    ),
    Result(
        "clredp_months",
        "Each month's CLREDP.",
        (RESOURCE, MONTH, QSE, *_SCORED, Column("pass_rate", NUMBER, "Share inside the tolerance."), PASSED),
    ),
    Result(
        "clredp_emergencies",
        "CLREDP in each emergency, under the month in which that began.",
        (RESOURCE, MONTH, QSE, EVENT, *_SCORED, PASSED),
    ),
    Result(
        "reserve_responses",
        "Each resource's response to an instruction to deploy reserves, by interval, once the ramp is over.",
        (
            *_DEPLOYMENT,
            RESOURCE,
            INTERVAL_START,
            _INSTRUCTED,
            _mw("baseline_mw", "Mean NPF over the five minutes before the instruction"),
            _mw("response_mw", "The baseline less mean NPF"),
            _mw("least_response_mw", "The least at any sample"),
            _mw("most_response_mw", "The most at any sample"),
            Column("overlapped", FLAG, "Whether another instruction to the resource hides its response to this one."),
        ),
    ),
    Result(
        "reserve_performance",
        "The 95% to 150% test of each instruction: for the QSE's resources in total, and for Non-Spin each alone.",
        (
            *_DEPLOYMENT,
            Column("resource", TEXT, "The resource; blank for the QSE's total."),
            _INSTRUCTED,
            _mw("award_mw", "The QSE's award on its non-controllable resources, if one is loaded"),
            _mw("least_response_mw", "The least response"),
            _mw("most_response_mw", "The most"),
            Column(
                "outcome",
                TEXT,
                "within bounds, too little, too much, telemetry missing, instructions overlap,"
                " or recalled before it was due.",
            ),
            PASSED,
        ),
    ),
    Result(
        "reserve_deliveries",
        "Whether each non-controllable resource had shed what it owed when the ramp was over.",
        (
            *_DEPLOYMENT,
            RESOURCE,
            _mw("owed_mw", "The instruction; for RRS and ECRS its own award, if that is less"),
            _mw("response_mw", "The response in the interval in which the ramp ends"),
            PASSED,
            Column("counts_through", DAY, "The last day on which a failure here counts against it."),
        ),
    ),
    View(
        "reserve_standing",
        "What each instruction to a non-controllable resource meant for its qualification.",
        (
            RESOURCE,
            *(column for column in _DEPLOYMENT if column is not MONTH),
            PASSED,
            Column("failures", COUNT, "Failures that counted on that day: of RRS and ECRS together, or of Non-Spin."),
            Column("standing", TEXT, "qualified, at risk, may be disqualified, or not known."),
            Column("latest", FLAG, "Whether this is the newest instruction of those services."),
        ),
    ),
)
