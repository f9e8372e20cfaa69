"""What curtailing costs under a capacity contract. The contract's own stages say, by settling again."""

from dataclasses import dataclass
from datetime import date, datetime, time
from decimal import Decimal
from typing import Any

from settle.common.clock import CENTRAL
from settle.common.errors import Problem, Refused
from settle.common.sqltext import sql_file
from settle.engine.what_if import WhatIf, what_if
from settle.programs.peaks.stages import STANDINGS
from settle.statements.last_run import named_rows
from settle.store.session import Session
from settle.store.snapshot import Days
from settle.tables.common import ESI_ID
from settle.tables.declare import DAY, INSTANT, NUMBER, TEXT, working_columns

_STEPS = "programs/peaks/steps/costs"
_USUAL_DAYS = 28
_PLAN = working_columns(day=DAY, newest=DAY, start_at=INSTANT, end_at=INSTANT, kept_share=NUMBER, only_resource=TEXT)


@dataclass(frozen=True)
class Plan:
    """Hours off on one day, in which `kept_share` of the load stays on."""

    day: date
    since: time
    until: time
    kept_share: Decimal = Decimal(0)
    resource: str | None = None
    esi_ids: tuple[str, ...] = ()


def settle_without_curtailments(session: Session) -> None:
    """From `restored_readings`, make `standings_with` and `standings_without`."""
    with what_if(session, STANDINGS, session.days) as trial:
        _keep_standings(trial, session, "standings_with")
        trial.suppose("meter", session, "from restored_readings where kwh is not null")
        _keep_standings(trial, session, "standings_without")


def planned_costs(whole: Session, plan: Plan) -> tuple[list[Any], date]:
    """Each payment without and with the plan, and the last day that is metered and not assumed."""
    newest = _newest_day(whole)
    _put_plan(whole, plan, newest)
    ((first, last),) = whole.rows("select min(first_day), max(last_day) from planned_premises")
    if first is None:
        cause = f"No chosen premise is under an ERS or EILS award on {plan.day}"
        raise Refused(Problem(cause, "Curtailing then costs no availability; if that is wrong, load the award"))
    recent = Days(newest, newest).widened(_USUAL_DAYS)
    with (
        Session(whole.snapshot, whole.settings, Days(recent.first, max(last, newest))) as session,
        what_if(whole, STANDINGS, Days(first, last)) as trial,
    ):
        _put_plan(session, plan, newest)
        if newest < last:
            trial.suppose("meter", session, sql_file(f"{_STEPS}/usual_readings"), all_new=True)
        with trial.settled() as usual:
            _copy_standings(usual, session, "standings_without")
            _put_plan(usual, plan, newest)
            _require_readings(usual, plan)
            trial.suppose("meter", usual, sql_file(f"{_STEPS}/planned_readings"))
        _keep_standings(trial, session, "standings_with")
        return named_rows(session, sql_file(f"{_STEPS}/planned_costs")), newest


def _put_plan(session: Session, plan: Plan, newest: date) -> None:
    span = (datetime.combine(plan.day, clock, CENTRAL) for clock in (plan.since, plan.until))
    session.put("plan", _PLAN, [(plan.day, newest, *span, plan.kept_share, plan.resource)])
    session.put("chosen_premises", (ESI_ID,), ([esi_id] for esi_id in plan.esi_ids))
    session.apply(f"{_STEPS}/planned_premises")


def _newest_day(session: Session) -> date:
    for last in sorted({part.days.last for part in session.snapshot.parts_of("meter")}, reverse=True):
        with Session(session.snapshot, session.settings, Days(last.replace(day=1), last)) as month:
            if newest := month.rows("select max(interval_start)::date from meter")[0][0]:
                return date.fromordinal(newest.toordinal())
    raise Refused(Problem("There are no meter readings", "Load some with `settle ingest`"))


def _require_readings(session: Session, plan: Plan) -> None:
    """Or a premise with nothing to cut would seem to cost nothing."""
    readings = sql_file(f"{_STEPS}/planned_readings")
    query = f"select some_of(list(distinct esi_id)) from planned_premises anti join (\n{readings}) using (esi_id)"
    if unread := session.rows(query)[0][0]:
        cause = f"There are no readings of {unread} in those hours of {plan.day}, nor recent ones to assume them from"
        raise Refused(Problem(cause, "Load them, or choose other premises with --premise"))


def _keep_standings(trial: WhatIf, session: Session, table: str) -> None:
    with trial.settled() as settled:
        _copy_standings(settled, session, table)


def _copy_standings(source: Session, target: Session, table: str) -> None:
    target.db.register(table, source.frame(sql_file(f"{_STEPS}/standings")).to_arrow())
