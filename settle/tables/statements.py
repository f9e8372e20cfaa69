"""What each statement covers, when it is due, what was issued, and totals over weeks and months."""

from settle.tables.common import FIRST_DAY, LAST_DAY, MONTH, QSE
from settle.tables.declare import COUNT, DAY, FLAG, INSTANT, MONEY, NUMBER, TEXT, Column, Record, View
from settle.tables.lines import AMOUNT, CHARGE
from settle.tables.records import KIND, PERIOD, STATEMENT_ID, STATUS, TOTAL

_DUE_DAYS = (
    Column("initial_on", DAY, "When the initial statement is due."),
    Column("final_on", DAY, "When the final statement is due; blank for a contract period."),
    Column("true_up_on", DAY, "When the true-up statement is due; blank for a contract period."),
)
_SUMS = (
    Column("lines", COUNT, "Lines written."),
    Column("held_lines", COUNT, "Lines that wait for an input. They are in no sum."),
    Column("quantity", NUMBER, "Sum of the quantities: MWh of energy, or MW-hours of capacity."),
    AMOUNT,
)
_TITLE = Column("title", TEXT, "The charge's name on a statement.")
_MARKET = Column("market", TEXT, "The ERCOT statement: DAM, or RTM, which has the RUC charges too.")
_PLACE = Column("place", COUNT, "The charge's place on a statement.")
_ROLLED_UP = (QSE, CHARGE, Column("statements", COUNT, "Statements that have this charge."), *_SUMS)

TABLES = (
    View(
        "charge_types",
        "Every kind of charge, built in or the workspace's own, as its header declares it.",
        (
            *(CHARGE, _TITLE, KIND, _PLACE),
            Column("ercot_code", TEXT, "ERCOT's names for it, if it has any."),
            Column("market", TEXT, "The ERCOT statement that has it: DAM, RTM, RUC or ERS."),
            Column("first_day", DAY, "First day in force; blank if always."),
            Column("last_day", DAY, "Last day in force; blank if still so."),
            Column("source", TEXT, "Where the rule comes from."),
            Column("standing", TEXT, "source, protocol, secondhand, assumed, or own for a charge of one's own."),
            Column("formula", TEXT, "Its formula, or the plainest of several."),
            Column("not_covered", TEXT, "Why a statement may have none of it."),
            Column("assumes", TEXT, "The parameters, and groups of them, whose assumed values a statement lists."),
            Column("load_id", COUNT, "The load that brought a charge of one's own."),
            Column("for_customers", FLAG, "False if a resource's customers do not share in its lines."),
        ),
    ),
    Record(
        "statement_cycles", "When the statements of each day and contract period are due.", (KIND, PERIOD, *_DUE_DAYS)
    ),
    Record(
        "statement_issues",
        "Every time that a version was marked as issued.",
        (
            Column("issue_id", COUNT, "Number of the issue, in the order recorded."),
            STATEMENT_ID,
            Column("cycle", TEXT, "initial, final, true-up or resettlement."),
            Column("issued_on", DAY, "The day on which it was issued."),
            TOTAL,
            Column("net_due", MONEY, "The total less that of the issue before it."),
            Column("note", TEXT, "The note given, such as an invoice number."),
            Column("recorded_at", INSTANT, "When it was marked."),
            Column("undone_at", INSTANT, "When the mark was taken back; blank while it stands."),
        ),
    ),
    View(
        "statement_balances",
        "The newest version of each statement, against what was last issued.",
        (
            *(STATEMENT_ID, QSE, KIND, PERIOD, FIRST_DAY, LAST_DAY),
            STATUS,
            TOTAL,
            Column("issued_version", COUNT, "The version last issued; blank if none was."),
            Column("issued_as", TEXT, "Its cycle."),
            Column("issued_on", DAY, "The day on which it was issued."),
            Column("issued_total", MONEY, "Its total."),
            Column("net_due_since_issue", MONEY, "The total less the issued total; all of it if none was issued."),
            Column("next_cycle", TEXT, "initial, final or true-up; blank when none is left."),
            Column("next_due_on", DAY, "When that is due."),
            *_DUE_DAYS,
        ),
    ),
    View(
        "statement_charges",
        "Every charge that the newest version of a statement could have, and whether it covers it.",
        (
            *(STATEMENT_ID, QSE, KIND, FIRST_DAY, LAST_DAY, CHARGE),
            _PLACE,
            Column("coverage", TEXT, "settled, partly held, held, nothing due or not covered."),
            Column("reason", TEXT, "Why it is not covered."),
            *_SUMS,
            _TITLE,
        ),
    ),
    View(
        "statement_subtotals",
        "The newest statements as ERCOT divides them: day-ahead apart from real-time, and by its codes.",
        (
            *(STATEMENT_ID, QSE, _MARKET),
            Column("ercot_code", TEXT, "ERCOT's name for the lines; blank for those that it has none for."),
            Column("lines", COUNT, "Lines written."),
            AMOUNT,
        ),
    ),
    View(
        "statement_omissions",
        "What ERCOT would also bill for the period of each newest statement, and settle does not compute.",
        (
            *(STATEMENT_ID, QSE, _MARKET, _TITLE),
            Column("ercot_code", TEXT, "ERCOT's names for it, where we have seen them."),
            Column("section", TEXT, "Its section of the Nodal Protocols."),
            Column("reason", TEXT, "What is missing, if an input would let settle compute it."),
        ),
    ),
    View(
        "statement_assumptions",
        "The assumed values on which amounts of the newest statements rest. A value set in settle.toml is not assumed.",
        (
            STATEMENT_ID,
            CHARGE,
            Column("resource", TEXT, "The resource of the lines; blank for the QSE's own."),
            Column("assumption", TEXT, "The parameter, or the input that a substitute stands for."),
            Column("value", TEXT, "The value assumed."),
            Column("meaning", TEXT, "What it is."),
        ),
    ),
    View(
        "weekly_totals",
        "The newest statements summed by week, QSE and charge. A contract period counts on its last day.",
        (Column("week", DAY, "The Monday on which the week starts."), *_ROLLED_UP),
    ),
    View(
        "monthly_totals",
        "The newest statements summed by month, QSE and charge. A contract period counts on its last day.",
        (MONTH, *_ROLLED_UP),
    ),
)
