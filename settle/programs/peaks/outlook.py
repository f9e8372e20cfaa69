"""Questions that store nothing: which peaks lead, how a policy would have done, and what 12CP would bill."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date, time
from decimal import Decimal
from pathlib import Path

from settle.common.clock import month_end
from settle.common.errors import Problem, Refused, nearest
from settle.common.wording import counted, month_name
from settle.programs.peaks.seasons import MONTHS, season_days
from settle.store.reading import open_session
from settle.store.session import Session
from settle.store.snapshot import Days
from settle.tables.common import ESI_ID, MONTH
from settle.tables.declare import COUNT, FLAG, NUMBER, working_columns

_OUTLOOK, _TWELVE = "programs/peaks/steps/outlook", "programs/peaks/steps/twelve"
_LOAD_IT = "Load ERCOT's hourly load (NP6-345, NP6-346 or a Native Load workbook) with `settle ingest`"
_POLICY = working_columns(
    within_percent=NUMBER, floor_mw=NUMBER, from_minute=COUNT, until_minute=COUNT, business_days_only=FLAG
)
_PROPOSAL = working_columns(season=COUNT, peaks=COUNT, peak_minutes=COUNT)


@dataclass(frozen=True)
class Policy:
    """Curtail between two times on each day that comes within a percentage of the month's peak so far."""

    within_percent: Decimal
    since: time
    until: time
    floor_mw: Decimal = Decimal(0)
    business_days_only: bool = False


@dataclass(frozen=True)
class Proposal:
    """Whatever is left out is as the rulebook has it."""

    peaks: int | None = None
    minutes: int | None = None
    months: str | None = None


def choose_premises(session: Session, esi_ids: Sequence[str]) -> None:
    """Make `chosen_premises`: those named, or all that have a tariff."""
    known = set(session.column("select esi_id from tariffed_premises"))
    if unknown := [esi_id for esi_id in esi_ids if esi_id not in known]:
        raise Refused(*(Problem(f"No premise {each!r} has a tariff", nearest(each, known)) for each in unknown))
    session.put("chosen_premises", (ESI_ID,), ([esi_id] for esi_id in set(esi_ids) or known))


@contextmanager
def candidates(root: Path, season: int | None, most: int, esi_ids: Sequence[str]) -> Iterator[Session]:
    """A session with `candidate_totals` and `candidate_demand`."""
    with open_session(root, season_days(_season_with_load(root, season))) as session:
        choose_premises(session, esi_ids)
        session.put("asked", working_columns(most=COUNT), [(most,)])
        session.apply(*(f"{_OUTLOOK}/{name}" for name in ("candidates", "candidate_demand", "candidate_totals")))
        yield session


@contextmanager
def tried_policy(root: Path, policy: Policy) -> Iterator[Session]:
    """A session with `policy_years`, `policy_months` and `policy_days`."""
    years = _seasons_with_load(root)
    with open_session(root, Days(season_days(years[0]).first, season_days(years[-1]).last)) as session:
        minutes = (60 * clock.hour + clock.minute for clock in (policy.since, policy.until))
        session.put("policy", _POLICY, [(policy.within_percent, policy.floor_mw, *minutes, policy.business_days_only)])
        session.apply(*(f"{_OUTLOOK}/{name}" for name in ("policy_days", "policy_months", "policy_years")))
        yield session


@contextmanager
def under_proposal(root: Path, season: int | None, proposal: Proposal, esi_ids: Sequence[str]) -> Iterator[Session]:
    """A session with `proposed_peaks` and `compared`, for the year that ends with the season."""
    year = _season_with_load(root, season)
    days = Days(date(year - 1, MONTHS[-1] + 1, 1), season_days(year).last)
    with open_session(root, days) as session:
        rulebook = session.settings.rulebook
        months = _months(proposal.months or str(rulebook.value("proposed_peak_months", days.last)), year)
        peaks = proposal.peaks or min(len(months), int(rulebook.number("proposed_peaks", days.last)))
        minutes = proposal.minutes or int(rulebook.number("proposed_peak_minutes", days.last))
        if minutes not in (15, 30, 60):
            raise Refused(Problem(f"A peak cannot be {minutes} minutes long", "Use 15, 30 or 60"))
        if peaks > len(months):
            cause = f"{counted(len(months), 'month')} cannot have {peaks} peaks, since a month has one"
            raise Refused(Problem(cause, "Ask for fewer peaks, or more months"))
        choose_premises(session, esi_ids)
        session.put("proposal", _PROPOSAL, [(year, peaks, minutes)])
        session.put("proposed_months", (MONTH,), ([month] for month in months))
        session.apply(f"{_TWELVE}/proposed_peaks")
        loaded = dict(session.rows("select month, days_of_load from proposed_peaks"))
        if short := [month for month in months if loaded.get(month, 0) < month_end(month).day]:
            cause = f"ERCOT's load lacks days of {', '.join(map(month_name, short))}"
            raise Refused(Problem(cause, f"{_LOAD_IT}, or name other months with --months"))
        session.apply(f"{_TWELVE}/season_premises", "programs/peaks/rules/peak_bills/monthly_rates")
        session.apply(f"{_TWELVE}/compared")
        yield session


def _months(text: str, year: int) -> list[date]:
    """Numbers and ranges, as in "12-2,6-9"."""
    numbers: set[int] = set()
    for part in text.split(","):
        if not (ends := re.fullmatch(r"\s*(1[0-2]|0?[1-9])(?:-(1[0-2]|0?[1-9]))?\s*", part)):
            raise Refused(Problem(f"{text!r} does not name months", "Write their numbers, as in 10-9 or 12-2,6-9"))
        first, last = int(ends[1]), int(ends[2] or ends[1])
        numbers |= {(first + step - 1) % 12 + 1 for step in range((last - first) % 12 + 1)}
    return sorted(date(year - (number > MONTHS[-1]), number, 1) for number in numbers)


def _seasons_with_load(root: Path) -> list[int]:
    with open_session(root) as session:
        query = "select distinct year(interval_start) from system_load where month(interval_start) in ? order by 1"
        if years := session.column(query, [list(MONTHS)]):
            return years
    raise Refused(Problem("There is no system load for any June to September", _LOAD_IT))


def _season_with_load(root: Path, season: int | None) -> int:
    years = _seasons_with_load(root)
    if season is not None and season not in years:
        cause = f"There is no system load for the summer of {season}, only for {', '.join(map(str, years))}"
        raise Refused(Problem(cause, _LOAD_IT))
    return season or years[-1]
