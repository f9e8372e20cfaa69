"""Clearing one contract period's bids into awards. Nothing is stored."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from settle.common.errors import Problem, Refused, nearest
from settle.intake import ReadOptions
from settle.programs.capacity.calendars import time_periods_of
from settle.programs.capacity.procurement.bids import Bid, Refusal, read_bids, read_site_baselines
from settle.programs.capacity.procurement.clearing import Award, Stack, clear, loose_ends
from settle.programs.capacity.procurement.funds import Limits, Offering, funds_for
from settle.programs.capacity.procurement.screening import screen
from settle.settings import read_settings
from settle.store.reading import open_session
from settle.store.snapshot import Days
from settle.tables.common import CONTRACT_PERIOD, FIRST_DAY, LAST_DAY

__all__ = ["Limits", "Procurement", "procure"]

_METER_HISTORY_DAYS = 365


@dataclass(frozen=True)
class Procurement:
    contract_period: str
    awards: list[Award]
    refused: Mapping[Bid, Refusal]
    stacks: Mapping[str, Stack]
    year_left: Decimal
    warnings: list[str]


def procure(
    root: Path, bid_file: Path, limits: Limits, baseline_file: Path | None, seed: int, options: ReadOptions
) -> Procurement:
    name, bids = read_bids(bid_file, options, read_settings(root).own_names)
    offering = _offering(root, name, bid_file, bids[0].source_line)
    with open_session(root, Days.spanning([offering.year, offering.days.widened(_METER_HISTORY_DAYS)])) as session:
        session.put(
            "offering", (CONTRACT_PERIOD, FIRST_DAY, LAST_DAY), [(name, offering.days.first, offering.days.last)]
        )
        funds = funds_for(session, offering, bids, limits)
        ineligible = screen(session, offering, bids, read_site_baselines(baseline_file, options))
    awards, outbid = clear([bid for bid in bids if bid not in ineligible], funds, seed)
    reasons = ineligible | outbid
    refused = {bid: reasons[bid] for bid in bids if bid in reasons}
    left = funds.year_left - sum(stack.cost for stack in funds.stacks.values())
    return Procurement(name, awards, refused, funds.stacks, left, list(loose_ends(awards, funds.loaded)))


def _offering(root: Path, name: str, bid_file: Path, line: int) -> Offering:
    with open_session(root) as session:
        rows = session.rows("select contract_period, program, first_day, last_day from contract_periods")
    known = {period: (program, Days(first, last)) for period, program, first, last in rows}
    if name not in known:
        remedy = f"Load it into contract_periods first. {nearest(name, known)}"
        raise Refused(Problem(f"There is no contract period {name!r}", remedy, bid_file.name, line))
    program, days = known[name]
    for other, (other_program, other_days) in sorted(known.items()):
        if other != name and other_program == program and other_days.overlaps(days):
            raise Refused(Problem(f"The contract periods {name} and {other} overlap", "Correct the days of one"))
    return Offering(name, program, days, time_periods_of(program, session.settings.calendar))
