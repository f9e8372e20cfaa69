"""The stage that makes each day's statements, and those that say which days have one."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from settle.common.clock import days_between
from settle.engine.planning import Planning
from settle.engine.stage import Scope, Stage, day_scopes
from settle.metering.stages import with_premise_terms
from settle.tables.common import LOAD_RESOURCE_KINDS, OPERATING_DAY

_RESOURCES_IN_A_MONTH_SHARD = 32
_AWARDS = ("as_day_ahead_awards", "as_sced_awards")
# A QSE can have these on a day without any Load Resource.
_OF_A_QSE = (
    *("positions", "day_ahead_awards", "day_ahead_sales"),
    *("as_positions", "as_obligations", "as_only_awards", "ruc_capacity"),
)


def unmetered_days(planning: Planning) -> set[date]:
    """The days after the newest metered one that settle all the same, for a resource that needs no meter.

    They end with the newest award or, if no load waits for a meter, with the newest row of a QSE.
    """
    if not (loaded := planning.days_with(*_AWARDS, *_OF_A_QSE)):
        return set()
    query = "select distinct settlement, first_day, last_day from resources where list_contains(?, kind)"
    rows, metered = planning.session.rows(query, [list(LOAD_RESOURCE_KINDS)]), planning.newest_metered_day or date.min
    spans = [(first, last) for settlement, first, last in rows if settlement == "none"]
    if not (ends := loaded if len(spans) == len(rows) else planning.days_with(*_AWARDS)):
        return set()
    days = (day for day in days_between(min(loaded), max(ends)) if day > metered)
    return {day for day in days if any(first <= day <= (last or day) for first, last in spans)}


def newest_settled_day(planning: Planning) -> date | None:
    return max(unmetered_days(planning), default=planning.newest_metered_day)


def statement_days(planning: Planning) -> set[date]:
    newest = planning.newest_metered_day
    of_a_qse = {day for day in planning.days_with(*_OF_A_QSE) if newest and day <= newest}
    return planning.resource_days(*LOAD_RESOURCE_KINDS) | of_a_qse | unmetered_days(planning)


def _unmetered_scopes(planning: Planning) -> Iterator[Scope]:
    return day_scopes(unmetered_days(planning))


def _day_size(planning: Planning) -> int:
    """Real-time awards take several times the memory of energy, so a large fleet with them settles days at a time."""
    if not planning.has_rows("as_sced_awards"):
        return 1
    query = "select count(distinct resource) from resources where list_contains(?, kind)"
    return 1 + int(planning.session.rows(query, [list(LOAD_RESOURCE_KINDS)])[0][0]) // _RESOURCES_IN_A_MONTH_SHARD


def _scopes(planning: Planning) -> Iterator[Scope]:
    size = _day_size(planning)
    for scope in (replace(scope, size=size) for scope in day_scopes(statement_days(planning))):
        yield with_premise_terms(scope, planning) if planning.has_rows("split_load") else scope


def _unsettled_scopes(planning: Planning) -> Iterator[Scope]:
    days = planning.days_with(*_AWARDS, *_OF_A_QSE, "as_deployments")
    for scope in day_scopes(days and days - statement_days(planning)):
        yield replace(scope, state="metered" if planning.newest_metered_day else "no meter")


STAGES = (
    Stage("unmetered", _unmetered_scopes, key=OPERATING_DAY),
    Stage(
        "daily",
        _scopes,
        folders=("uncovered",),
        key=OPERATING_DAY,
        passes_over=("contract_baselines",),
        statements=True,
    ),
    Stage("unsettled", _unsettled_scopes, folders=("uncovered",), key=OPERATING_DAY),
)
