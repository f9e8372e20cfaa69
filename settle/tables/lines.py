"""Statement lines, the lines that wait for an input, and findings."""

from settle.tables.common import (
    CONTRACT_PERIOD,
    FIRST_DAY,
    INTERVAL_START,
    LAST_DAY,
    OPERATING_DAY,
    QSE,
    RESOURCE,
    SETTLEMENT_POINT,
    TIME_PERIOD,
)
from settle.tables.declare import MONEY, NUMBER, TEXT, Column, Result, View
from settle.tables.records import STATEMENT_ID

CHARGE = Column("charge", TEXT, "Kind of line, such as LOAD_ENERGY or CAPACITY.")
AMOUNT = Column("amount", MONEY, "Dollars; negative is paid to the QSE, positive is charged to it.")
LINE_ID = Column("line_id", TEXT, "Names the line, the same in every version: `settle explain` takes it.")
_LINE_KEY = (
    QSE,
    CHARGE,
    RESOURCE,
    SETTLEMENT_POINT,
    Column("service", TEXT, "The Ancillary Service, ERS service or RUC process, if the charge has one."),
    OPERATING_DAY,
    INTERVAL_START,
    CONTRACT_PERIOD,
    TIME_PERIOD,
)
_LINE = (
    *_LINE_KEY,
    Column("quantity", NUMBER, "What is priced: MWh of energy, or MW-hours of capacity."),
    Column("price", NUMBER, "Dollars per unit of quantity."),
    AMOUNT,
    Column("ercot_code", TEXT, "ERCOT's name for the charge, where it has one."),
)
_FINDING = (
    Column("code", TEXT, "Kind of finding."),
    Column("severity", TEXT, "info, warning or blocking."),
    Column("qse", TEXT, "The QSE that it concerns; blank if it concerns the workspace."),
    Column("subject", TEXT, "The resource, premise, point or event that it is about."),
    Column("message", TEXT, "What was found, and what to do."),
)

TABLES = (
    Result("lines", "Every current statement line. `charges` adds the statement.", _LINE),
    Result(
        "held_lines",
        "Lines that are not written because an input is missing. Their statements are incomplete.",
        (*_LINE_KEY, Column("waits_for", TEXT, "The input that is missing.")),
    ),
    Result("scope_findings", "Findings as each computation made them. `findings` joins those that repeat.", _FINDING),
    View("charges", "The lines of the newest version of each statement.", (STATEMENT_ID, *_LINE, LINE_ID)),
    View("findings", "What needs a person's attention, for as long as it holds.", (*_FINDING, FIRST_DAY, LAST_DAY)),
)
