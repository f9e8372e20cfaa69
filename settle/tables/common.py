"""Columns that mean the same in every table."""

from settle.tables.declare import DAY, INSTANT, INTERVAL, TEXT, Column
from settle.tables.vocabulary import TIME_PERIOD_NAMES

# Far above any real value, and low enough that no product of two overflows a stored amount.
MW_BOUNDS = (-1e6, 1e6)
KWH_BOUNDS = (-1e8, 1e8)
PRICE_BOUNDS = (-1e6, 1e6)
# No offer cap has been above $9,000. Prices do pass it, but seldom enough that a person should look.
PLAUSIBLE_PRICES = (-2_500, 10_000)
PLAUSIBLE_RESERVE_PRICES = (0, 10_000)
NOT_NEGATIVE = (0, 1e6)
# What other systems write for a missing number.
PLACEHOLDERS = (-9999, -9999.9, -9999.99, -99999, -999999)

LOAD_RESOURCE_KINDS = ("clr", "alr", "nclr")

QSE = Column("qse", TEXT, "Qualified Scheduling Entity.")
RESOURCE = Column("resource", TEXT, "Name of the resource.", refers_to="resources")
ESI_ID = Column("esi_id", TEXT, "The premise's ESI ID, or another meter identifier.", refers_to="premises")
STATION = Column("station", TEXT, "Weather station.", refers_to="stations")
SETTLEMENT_POINT = Column("settlement_point", TEXT, "Load zone, hub or resource node.")
CONTRACT_PERIOD = Column("contract_period", TEXT, "Name of the contract period.", refers_to="contract_periods")
TIME_PERIOD = Column(
    "time_period", TEXT, "Named hours of a contract period, such as business or TP3.", vocabulary=TIME_PERIOD_NAMES
)
EVENT = Column("event", TEXT, "Name of the event.", refers_to="events")
OPERATING_DAY = Column("operating_day", DAY, "Operating day, midnight to midnight in Central prevailing time.")
MONTH = Column("month", DAY, "First day of the calendar month.")
FIRST_DAY = Column("first_day", DAY, "First operating day.")
LAST_DAY = Column("last_day", DAY, "Last operating day, inclusive.")
INTERVAL_START = Column("interval_start", INTERVAL, "Start of the 15-minute interval.")
OBSERVED_AT = Column("observed_at", INSTANT, "When the value was observed.")
SCED_AT = Column("sced_at", INSTANT, "Timestamp of the SCED run.")
