"""What the workspace knows of itself: loads, runs, results, statements and parameters."""

from settle.tables.common import FIRST_DAY, LAST_DAY, QSE
from settle.tables.declare import COUNT, DAY, INSTANT, MONEY, TEXT, Column, Record

RUN_ID = Column("run_id", COUNT, "Number of the run.")
STATEMENT_ID = Column("statement_id", TEXT, "Names one version of one statement.")
KIND = Column("kind", TEXT, "daily or capacity.")
PERIOD = Column("period", TEXT, "The operating day or the contract period.")
STATUS = Column("status", TEXT, "complete, or incomplete while lines wait for an input.")
TOTAL = Column("total", MONEY, "Sum of the lines, in dollars; negative is paid to the QSE.")
_STAGE = Column("stage", TEXT, "Stage of the run.")
_SCOPE = Column("scope", TEXT, "The day, month or contract period computed.")

TABLES = (
    Record(
        "loads",
        "Every table loaded from a file, and every withdrawal, in order.",
        (
            Column("load_id", COUNT, "Number of the load."),
            Column("loaded_at", INSTANT, "When it was stored."),
            Column("table_name", TEXT, "The input table that it filled."),
            Column("file", TEXT, "Name of the file."),
            Column("member", TEXT, "Archive member or sheet, if any."),
            Column("sha256", TEXT, "Hash of the file, under which store/sources keeps it."),
            Column("format", TEXT, "What the file was taken for."),
            Column("options", TEXT, "The options that it was read with, as JSON."),
            Column("row_count", COUNT, "Rows stored."),
            Column("new_rows", COUNT, "Rows whose key had no value."),
            Column("changed_rows", COUNT, "Rows that replaced another value."),
            Column("reason", TEXT, "The reason given for a withdrawal."),
            Column("withdrawn_by", COUNT, "The withdrawal that undid this load, if any."),
        ),
    ),
    Record(
        "runs",
        "Every run that computed something, with what it needs to be repeated.",
        (
            RUN_ID,
            Column("started_at", INSTANT, "When it started."),
            Column("finished_at", INSTANT, "When it finished."),
            Column("product_version", TEXT, "Version of settle."),
            Column("code_sha256", TEXT, "Hash of the rules, which store/rules keeps under this name."),
            Column("through_load", COUNT, "The last load that it saw."),
            Column("rulebook_sha256", TEXT, "Hash of the parameters and settings in force."),
            Column("first_day", DAY, "Its --from day, if any."),
            Column("last_day", DAY, "Its --to day, if any."),
        ),
    ),
    Record(
        "results",
        "The computations that are current: one per stage and scope.",
        (Column("result_id", COUNT, "Number of the computation."), _STAGE, _SCOPE, FIRST_DAY, LAST_DAY, RUN_ID),
    ),
    Record(
        "failures",
        "Computations that could not be finished. Each is tried again by the next run.",
        (RUN_ID, _STAGE, _SCOPE, FIRST_DAY, LAST_DAY, Column("message", TEXT, "What went wrong.")),
    ),
    Record(
        "statements",
        "Every version of every statement.",
        (
            STATEMENT_ID,
            QSE,
            KIND,
            PERIOD,
            FIRST_DAY,
            LAST_DAY,
            Column("version", COUNT, "From 1. A changed result makes the next."),
            STATUS,
            TOTAL,
            Column("net_due", MONEY, "The total less that of the previous version."),
            RUN_ID,
            Column("result_id", COUNT, "The computation that holds its lines; blank if none is left."),
        ),
    ),
    Record(
        "parameters",
        "Every dated value of the rulebook, as the newest run had it.",
        (
            Column("name", TEXT, "Name, as used under [parameters] in settle.toml."),
            Column("section", TEXT, "Section of the rulebook."),
            Column("first_day", DAY, "First day in force; blank if always."),
            Column("last_day", DAY, "Last day in force; blank if still so."),
            Column("value", TEXT, "The value."),
            Column("standing", TEXT, "source, protocol, secondhand, assumed or override."),
            Column("citation", TEXT, "Where the value comes from."),
            Column("meaning", TEXT, "What it is, with its unit."),
        ),
    ),
)
