"""A bid replayed against stored SCED prices, as a price taker."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import groupby
from pathlib import Path
from typing import Any, get_args

from settle.common.errors import Problem, Refused, nearest, refuse_unknown
from settle.programs.dispatch.curves import Curve, Extension, curve_fault
from settle.programs.dispatch.documents import LARGEST
from settle.programs.dispatch.limits import RUN_MINUTES
from settle.store.reading import open_session
from settle.store.session import Session
from settle.store.snapshot import Days
from settle.tables.common import FIRST_DAY, LAST_DAY, RESOURCE, SCED_AT
from settle.tables.declare import COUNT, NUMBER, TEXT, Column

COLUMNS = ("bid", "hours_covered", "hours_curtailed", "curtailed_mwh", "avoided_dollars", "dollars_per_mwh")
_ROW_ORDER = ("trial", "used", "instructed")

_AUDIT, _STEPS = "programs/dispatch/rules/base_point_audit", "programs/dispatch/steps"
_TRIAL = (
    RESOURCE,
    Column("point", TEXT, "The settlement point, if not the resource's."),
    Column("lpc_mw", NUMBER, "LPC, if not the resource's."),
    Column("mpc_mw", NUMBER, "MPC, if not the resource's."),
    Column("extension", TEXT, "How the trial bid is extended, if not as the rulebook says."),
    FIRST_DAY,
    LAST_DAY,
)
_POINTS = (Column("point", COUNT, "Position."), Column("mw", NUMBER, "MW."), Column("price", NUMBER, "$/MWh."))
_REPLAYED = (
    Column("bid", TEXT, "trial or used."),
    SCED_AT,
    Column("base_point_mw", NUMBER, "What the bid would have been given."),
    Column("hdl_mw", NUMBER, "The most that it could have reached."),
)


@dataclass(frozen=True)
class Trial:
    """A bid, and whatever of the load is not to be taken from the stored resource. Ramps are MW a minute."""

    bid: Curve
    resource: str | None = None
    point: str | None = None
    lpc_mw: float | None = None
    mpc_mw: float | None = None
    ramp_up: float | None = None
    ramp_down: float | None = None
    extension: str | None = None


def parse_bid(text: str) -> Curve:
    """
    >>> parse_bid("0:800, 40:400")
    ((0.0, 800.0), (40.0, 400.0))
    """
    try:
        bid = tuple((float(mw), float(price)) for mw, price in (point.split(":") for point in text.split(",")))
    except ValueError:
        bid = ()
    if not bid or not all(abs(value) <= LARGEST for point in bid for value in point):
        raise Refused(Problem(f"--bid {text!r} is not points of finite MW and price", "Write it as 0:800,40:400"))
    if fault := curve_fault(bid, rising=False):
        raise Refused(Problem(f"--bid {fault[0]}", fault[1]))
    return bid


def backtest_bid(
    root: Path, trial: Trial, first_day: date | None, last_day: date | None
) -> tuple[list[tuple[Any, ...]], list[str]]:
    """A row of `COLUMNS` for the trial bid, the stored bids and the real base points, with remarks on coverage."""
    if problems := list(_option_problems(trial, first_day, last_day)):
        raise Refused(*problems)
    days, readable_days = _priced_days(root, trial, Days(first_day or date.min, last_day or date.max))
    with open_session(root, readable_days) as session:
        given = (trial.resource, trial.point, trial.lpc_mw, trial.mpc_mw, trial.extension, days.first, days.last)
        session.put("trial", _TRIAL, [given])
        session.put("trial_points", _POINTS, ((number, *point) for number, point in enumerate(trial.bid, 1)))
        session.apply(
            f"{_AUDIT}/dispatch_points",
            f"{_STEPS}/replayed_runs",
            f"{_STEPS}/bid_points",
            f"{_AUDIT}/bid_pieces",
            f"{_STEPS}/bid_questions",
            f"{_AUDIT}/bid_demand",
        )
        session.put("replayed_base_points", _REPLAYED, _replayed(session, trial))
        session.apply(f"{_STEPS}/bid_outcomes")
        rows = sorted(session.rows("from bid_outcomes"), key=lambda row: _ROW_ORDER.index(row[0]))
        return rows, _remarks(session, trial, days, {row[0]: row[1] for row in rows})


def _option_problems(trial: Trial, first_day: date | None, last_day: date | None) -> Iterator[Problem]:
    numbers = {"--lpc": trial.lpc_mw, "--mpc": trial.mpc_mw, "--ramp-up": trial.ramp_up, "--ramp-down": trial.ramp_down}
    for flag, value in numbers.items():
        if value is not None and not 0 <= value <= LARGEST:
            yield Problem(f"{flag} is {value:g}", f"Give a finite number from 0 to {LARGEST:,.0f}")
    if trial.resource is None and None in (trial.point, trial.lpc_mw, trial.mpc_mw):
        yield Problem("The load is not described", "Give --resource, or all of --point, --lpc and --mpc")
    if trial.lpc_mw is not None and trial.mpc_mw is not None and trial.lpc_mw > trial.mpc_mw:
        yield Problem(f"--lpc ({trial.lpc_mw:g}) is above --mpc ({trial.mpc_mw:g})", "Correct one of the two")
    if trial.extension not in (None, *get_args(Extension)):
        yield Problem(f"--extension is {trial.extension!r}, which is unknown", nearest("", get_args(Extension)))
    if first_day and last_day and first_day > last_day:
        yield Problem(f"The first day, {first_day}, is after the last, {last_day}", "Swap them")


def _priced_days(root: Path, trial: Trial, wanted: Days) -> tuple[Days, Days]:
    """The wanted days that have SCED prices; and those with a day either side, since a run holds over midnight."""
    with open_session(root) as session:
        spans = session.rows(
            "select settlement_point, min(sced_at)::date, max(sced_at)::date from sced_lmps group by 1"
        )
        resources = session.column("select distinct resource from resources")
        opened = session.settings.rulebook.parameters["real_time_offer_cap"].entries[0].first_day
    refuse_unknown("resource", [trial.resource], resources)
    if not spans:
        raise Refused(Problem("The workspace has no SCED prices", "Load SCED LMPs (NP6-788) with `settle ingest`"))
    points, firsts, lasts = zip(*spans, strict=True)
    if trial.point is not None and trial.point not in points:
        raise Refused(Problem(f"--point {trial.point!r} has no SCED prices", nearest(trial.point, points)))
    days = Days(max(wanted.first, min(firsts), opened), min(wanted.last, max(lasts)))
    if days.first > days.last:
        raise Refused(Problem("There are no SCED prices on these days", f"Choose from {min(firsts)} to {max(lasts)}"))
    return days, Days(max(days.widened(1).first, opened), days.widened(0, 1).last)


def _replayed(session: Session, trial: Trial) -> Iterator[tuple[Any, ...]]:
    """Each run starts from the last one's base point, and the first from MPC."""
    shed_mw, restored_mw = (
        Decimal("Infinity") if rate is None else RUN_MINUTES * Decimal(repr(rate))
        for rate in (trial.ramp_up, trial.ramp_down)
    )
    runs = session.rows("""
        select bid, sced_at::varchar, wanted_mw, low_mw, high_mw
        from bid_demand join replayed_runs using (sced_at)
        where wanted_mw is not null
        order by bid, bid_demand.sced_at""")
    for bid, own in groupby(runs, key=lambda run: run[0]):
        level_mw = None
        for _, sced_at, wanted_mw, lpc_mw, mpc_mw in own:
            level_mw = mpc_mw if level_mw is None else level_mw
            reach = (level_mw - shed_mw, level_mw + restored_mw)
            ldl_mw, hdl_mw = (sorted((*reach, limit_mw))[1] for limit_mw in (lpc_mw, mpc_mw))
            level_mw = min(max(wanted_mw, ldl_mw), hdl_mw)
            yield bid, sced_at, level_mw, hdl_mw


def _remarks(session: Session, trial: Trial, days: Days, hours: dict[str, Decimal]) -> list[str]:
    [(runs, left_out)] = session.rows("""
        select count(*), count(*) filter (is_out or not coalesce(low_mw <= high_mw, false))
        from replayed_runs join trial on run_day between first_day and last_day""")
    if not runs:
        cause = f"{trial.point or f'The settlement point of {trial.resource}'} has no SCED prices on these days"
        raise Refused(Problem(cause, "Load SCED LMPs (NP6-788), or give another --point or other days"))
    if "trial" not in hours:
        cause = f"No run finds {trial.resource} in service with an LPC at or below its MPC"
        raise Refused(Problem(cause, "Load its base points with lpc_mw and mpc_mw, or give --lpc and --mpc"))
    remarks = [f"{runs - left_out:,} SCED runs from {days.first} to {days.last}."]
    if left_out:
        remarks.append(f"{left_out:,} more are left out: the load was out of service, or had no sound LPC and MPC.")
    if trial.resource and hours.get("used") != hours["trial"]:
        remarks.append(f"{trial.resource} has no sound stored bid in {'some' if 'used' in hours else 'any'} of them.")
    return remarks
