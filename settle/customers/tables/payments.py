"""What customers are owed, what is left, and the books."""

from settle.customers.tables.inputs import COMMITTED_KW, CUSTOMER, FIXED_RATE, REVENUE_SHARE
from settle.customers.tables.sites import TERMS_FROM
from settle.programs.capacity.tables.factors import WAITS_FOR
from settle.programs.peaks.tables.results import SEASON
from settle.tables.common import (
    CONTRACT_PERIOD,
    ESI_ID,
    FIRST_DAY,
    LAST_DAY,
    MONTH,
    OPERATING_DAY,
    QSE,
    RESOURCE,
    TIME_PERIOD,
)
from settle.tables.declare import COUNT, DAY, MONEY, NUMBER, TEXT, Column, Input, Result, View

_PERIOD = Column("period", TEXT, "The contract period as loaded, or the month, such as 2026-07.")
_CHARGE = Column("charge", TEXT, "The charge that it is paid from, or PEAK_FEE.")
_STATUS = Column(
    "status", TEXT, "accruing while its period is open; provisional while an input is in doubt; held; or final."
)
_WHAT = (QSE, RESOURCE, _CHARGE, _PERIOD, CONTRACT_PERIOD, TIME_PERIOD, OPERATING_DAY, FIRST_DAY, LAST_DAY)
_AMOUNT = Column("amount", MONEY, "Dollars; positive is owed to the customer.")
_REVENUE = Column("revenue", MONEY, "What the QSE is paid for the resource, in dollars; blank while held.")

JOURNAL = Input(
    "journal",
    "The lines of each month that was posted. They never change.",
    (
        MONTH,
        Column("line", COUNT, "Number of the line in its month."),
        Column("corrects", DAY, "The posted month that an adjustment corrects."),
        Column("purpose", TEXT, "The account's key under [ledger] in settle.toml; blank for a month with no entry."),
        Column("account", TEXT, "The account, as it was named then."),
        *(QSE, RESOURCE, _PERIOD, CUSTOMER, ESI_ID),
        Column("debit", MONEY, "Dollars."),
        Column("credit", MONEY, "Dollars."),
    ),
    key=("month", "line"),
    filled_by="settle ledger",
    permanent=True,
)

TABLES = (
    Result(
        "resource_revenue",
        "Each payment of a resource that has a site with terms: to date while its period is open.",
        (*_WHAT, _REVENUE, _STATUS, WAITS_FOR),
    ),
    Result(
        "site_payments",
        "The determinants of each payment to a customer, stated or held.",
        (
            *(CUSTOMER, ESI_ID, *_WHAT, TERMS_FROM),
            Column("basis", TEXT, "share or rate, on its own score; portfolio; or fee."),
            *(COMMITTED_KW, REVENUE_SHARE, FIXED_RATE),
            Column("hours", NUMBER, "Hours in which it was enrolled and under these terms."),
            Column("score", NUMBER, "Its own score, if it is paid on that."),
            Column("quantity", NUMBER, "Committed MW x hours x that score."),
            Column("price", NUMBER, "The award's price, in $/MW per hour, if it is paid a share on its own score."),
            Column("shared", MONEY, "What a share is taken of: the resource's payment, or the month's 4CP saving."),
            Column("total_kwh", NUMBER, "Committed kW x hours of all the resource's sites with terms."),
            Column("full_amount", MONEY, "The amount if every factor were 1, in dollars."),
            *(_AMOUNT, _STATUS, WAITS_FOR),
        ),
    ),
    View(
        "customer_payments",
        "What each customer is owed for each site. A payment that waits for an input is only in `site_payments`.",
        (CUSTOMER, ESI_ID, *_WHAT, _AMOUNT, _STATUS),
    ),
    View(
        "margins",
        "What each resource earned, less what its customers with terms are owed. 4CP fees are in `customer_peaks`.",
        (
            *(QSE, RESOURCE, _PERIOD, _REVENUE),
            Column("customer_payments", MONEY, "What is owed, in dollars; blank while any of it is held."),
            Column("margin", MONEY, "Revenue less that. It may be negative."),
            _STATUS,
        ),
    ),
    View(
        "customer_peaks",
        "Each customer's 4CP season, over its sites. An amount is blank if any site's is.",
        (
            *(CUSTOMER, SEASON),
            Column("sites", COUNT, "Its sites with a tariff."),
            Column("peaks", COUNT, "Their peaks that are known and metered."),
            Column("caught", COUNT, "Those that a curtailment covered."),
            Column("charge", MONEY, "The next year's transmission charges, in dollars."),
            Column("saving", MONEY, "What curtailing took off them, in dollars."),
            Column("fee", MONEY, "The fees on that saving, in positive dollars; blank until the year is billed."),
            Column("source", TEXT, "official; or estimated, if any peak is."),
        ),
    ),
    Result(
        "season_customers",
        "Whose each site's 4CP season is: by its last terms in that summer.",
        (ESI_ID, SEASON, CUSTOMER, TERMS_FROM),
    ),
    JOURNAL,
)
