"""The time periods in which each program's awards may lie."""

from settle.common.clock import PROGRAM_TIME_PERIODS, STANDARD_TIME_PERIODS, Calendar
from settle.store.session import Session
from settle.tables.common import TIME_PERIOD


def time_periods_of(program: str, calendar: Calendar) -> list[str]:
    """The program's own time periods, and any that settle.toml defines."""
    return [
        name
        for name, hours in calendar.time_periods.items()
        if name in PROGRAM_TIME_PERIODS[program] or hours != STANDARD_TIME_PERIODS.get(name)
    ]


def list_time_periods(session: Session) -> None:
    """Make `program_time_periods`."""
    [(program,)] = session.rows("select program from contract")
    names = time_periods_of(program, session.settings.calendar)
    session.put("program_time_periods", (TIME_PERIOD,), ((name,) for name in names))
