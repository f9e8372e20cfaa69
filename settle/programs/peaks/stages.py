"""The stages that find each season's peaks, estimate the baselines in them, and bill the next year."""

from collections.abc import Iterator, Sequence

from settle.baselines.stages import REACH_DAYS, SCOPE
from settle.common.sqltext import sql_file
from settle.engine.planning import Planning
from settle.engine.stage import Read, Scope, Stage, reads
from settle.engine.steps import Step
from settle.programs.peaks import estimating
from settle.programs.peaks.seasons import MONTHS, season_days, through_bills
from settle.store.session import Session
from settle.store.snapshot import ALWAYS, Days

_PREMISES_PER_SHARD = 10_000
_PERIOD_SCOPES = "programs/peaks/steps/costs/period_scopes"
# The results that say what a resource is paid under a capacity contract, and why.
STANDINGS = ("delivered_capacity", "availability", "event_performance", "resource_baselines")


def _seasons(planning: Planning) -> list[int]:
    """The years with summer readings, if any premise has a tariff."""
    if not planning.has_rows("premises") or not planning.session.rows("from premises where tariff is not null limit 1"):
        return []
    return sorted({day.year for day in planning.days_with("meter") if day.month in MONTHS})


def _peak_scopes(planning: Planning) -> Iterator[Scope]:
    if (newest := planning.newest_metered_day) is None:
        return
    for year in _seasons(planning):
        days = season_days(year)
        yield Scope(str(year), days, (Read("meter", Days(newest, newest), watched=newest <= days.last),))


def _baseline_scopes(planning: Planning) -> Iterator[Scope]:
    if not _seasons(planning):
        return
    for name, peak_start, day, premises, stations, mark in planning.session.rows("""
        select peak_scope, peak_start, peak_start::date, list(esi_id), list(distinct station),
               sum(hash(hash(esi_id, station, start_at)))
        from caught_peaks join premises using (esi_id) group by all order by 1"""):
        reading = (
            *_history(Days(day, day).widened(REACH_DAYS), premises, stations),
            Read("supplied_baselines", Days(day, day), tuple(premises)),
            *(Read(table, Days(day, day), watched=False) for table in ("premises", "system_peaks")),
        )
        yield Scope(name, Days(day, day), reading, f"{peak_start} {mark}", str(day), len(premises))


def _history(days: Days, premises: Sequence[str], stations: Sequence[str], *more: str) -> Iterator[Read]:
    """What an estimate draws on, but for `premises`. `more` are other tables to read for these premises."""
    subjects = dict.fromkeys(("meter", "curtailments", *more), tuple(premises))
    subjects |= dict.fromkeys(("weather", "stations"), tuple(stations))
    return (Read(table, days, subjects.get(table)) for table in sorted({*estimating.SOURCES} - {"premises"} | {*more}))


def _bill_scopes(planning: Planning) -> Iterator[Scope]:
    """A scope runs through the year that is billed, so that each month finds its bill and what that rests on."""
    tables = ("meter", "supplied_baselines", "curtailments", "system_peaks", "peak_baselines", "peak_baseline_models")
    for year in _seasons(planning):
        yield Scope(str(year), through_bills(year), reads(season_days(year), *tables))


def _cost_scopes(planning: Planning) -> Iterator[Scope]:
    if not planning.has_rows("delivered_capacity"):
        return
    for period, first, last, premises, stations in planning.session.rows(sql_file(_PERIOD_SCOPES)):
        if planning.settings.rulebook.value("price_curtailments", first):
            days = Days(first, last)
            # A curtailment a year before an event has a year of history of its own.
            history = _history(days.widened(2 * REACH_DAYS), premises, stations, "supplied_baselines", "premises")
            yield Scope(period, days, (*history, Read("awards", ALWAYS, (period,))))


def _settle_again(session: Session) -> None:
    from settle.programs.peaks.costs import settle_without_curtailments

    settle_without_curtailments(session)


_SETTLING_AGAIN = Step(
    _settle_again, makes=("standings_with", "standings_without"), reads=("restored_readings", *STANDINGS)
)
_ESTIMATING = Step(
    estimating.estimate_curtailments,
    makes=("curtailment_estimates", "curtailment_models"),
    reads=("wanted_curtailments", *estimating.SOURCES),
)

STAGES = (
    Stage("peaks", _peak_scopes),
    Stage(
        "peak_baselines",
        _baseline_scopes,
        [_ESTIMATING],
        key=SCOPE,
        python_parameters=("baselines", "peaks"),
        only_with="curtailments",
        shard_size=_PREMISES_PER_SHARD,
    ),
    Stage("peak_bills", _bill_scopes),
    Stage(
        "curtailment_costs",
        _cost_scopes,
        [_ESTIMATING, _SETTLING_AGAIN],
        python_parameters=("baselines", "peaks"),
        only_with="curtailments",
    ),
)
