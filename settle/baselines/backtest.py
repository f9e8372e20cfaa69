"""Scores methods on days without an event, where the readings are the true baseline."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import astuple, dataclass, field, replace
from datetime import date, timedelta
from decimal import Decimal

import numpy as np
import polars as pl

from settle.baselines.engine import band_of, estimate_events, event_spans
from settle.baselines.histories import Histories
from settle.baselines.jobs import Job
from settle.baselines.method import Estimate, History, Method
from settle.baselines.methods import PREDICTING, find_method
from settle.baselines.placebos import Load, PlaceboPlan, placebo_events, placebo_jobs
from settle.baselines.scoring import Scoring, offered_under_ers
from settle.baselines.timeline import SLOTS, Floats
from settle.common.sqltext import sql_file
from settle.store.session import Session
from settle.store.snapshot import Days
from settle.tables.declare import COUNT, FLOAT, MONEY, NUMBER, TEXT, working_columns
from settle.tables.vocabulary import BASELINES

NOT_OFFERED = "ERCOT does not offer it under ERS"
_INFLATED = timedelta(hours=4)  # before the instruction: covers every method's adjustment
_KWH_PER_MW_INTERVAL = 250
_TOO_SHORT = "there is no event-free business day after the first three weeks of readings"


@dataclass(frozen=True)
class Scenario:
    """What turns an error into a factor and dollars."""

    inflation: float = 0.2  # of the use before an event; 0 skips the test of gaming
    shed: float = 0.2  # of the mean load, for a load with no award
    mw: Decimal | None = None
    dollars_per_mw: Decimal | None = None


@dataclass
class Outcome:
    """A load's kWh as events by intervals, NaN where it is not known."""

    actual: Floats
    baseline: Floats
    inflated: Floats
    hours_inside: int = 0
    hours_with_interval: int = 0
    reasons: Counter[str] = field(default_factory=Counter)

    def plus(self, other: "Outcome", weight: float) -> "Outcome":
        return Outcome(
            self.actual + weight * other.actual,
            self.baseline + weight * other.baseline,
            self.inflated + weight * other.inflated,
            self.hours_inside + other.hours_inside,
            self.hours_with_interval + other.hours_with_interval,
            self.reasons + other.reasons,
        )


@dataclass(frozen=True)
class Score:
    resource: str | None
    esi_id: str | None
    method: str
    days: int = 0
    note: str | None = None
    rrmse: float | None = None
    bias: float | None = None
    coverage: float | None = None
    gaming_gain: float | None = None
    mw: float | None = None
    factor: float | None = None
    gaming_factor: float | None = None
    paid_share: float | None = None
    gaming_share: float | None = None
    program: str | None = None


_SCORE_COLUMNS = (
    *working_columns(resource=TEXT, esi_id=TEXT, method=TEXT, days=COUNT, note=TEXT),
    *working_columns(rrmse=FLOAT, bias=FLOAT, coverage=FLOAT, gaming_gain=FLOAT, mw=NUMBER, factor=NUMBER),
    *working_columns(gaming_factor=NUMBER, paid_share=NUMBER, gaming_share=NUMBER, program=TEXT),
)


def backtest(
    session: Session, loads: Sequence[Load], asked: Sequence[str], placebos: PlaceboPlan, scenario: Scenario
) -> pl.DataFrame:
    """One row for each method and premise, and one for each method and resource, whose `esi_id` is blank.

    With no method `asked`, each load gets all that its program allows.
    """
    stakes = _stakes(session)
    session.put("stakes", working_columns(resource=TEXT, mw=NUMBER, payment=MONEY), stakes)
    awarded = {resource: mw for resource, mw, _ in stakes}
    own = session.settings.baseline_methods
    asked, every = [BASELINES.meant(name, own) for name in asked], [*PREDICTING, "meter-before", *own]
    methods = {load: asked or [name for name in every if is_offered(session, load, name)] for load in loads}
    rows = (astuple(score) for score in scores(session, methods, placebos, scenario, awarded))
    session.put("scores", _SCORE_COLUMNS, rows)
    return session.frame(sql_file("baselines/steps/backtest/scored"), {"dollars_per_mw": scenario.dollars_per_mw})


def is_offered(session: Session, load: Load, method: str) -> bool:
    """Under ERS a QSE can choose only among ERCOT's own methods."""
    day = load.days.last if load.days else date.max
    return load.program != "ers" or method in offered_under_ers(session.settings.rulebook, day)


def scores(
    session: Session,
    methods: Mapping[Load, Sequence[str]],
    placebos: PlaceboPlan,
    scenario: Scenario,
    awarded_mw: Mapping[str, Decimal],
) -> Iterator[Score]:
    names = dict.fromkeys(name for each in methods.values() for name in each)
    found = {name: find_method(name, session.settings.baseline_methods) for name in names}
    events = {load: placebo_events(load, placebos, session.settings) for load in methods}
    members = {(load.resource, member.esi_id): (load, member) for load in methods for member in load.members}
    histories = Histories(session)
    for name, method in found.items():
        events_of = {load: events[load] for load in methods if name in methods[load]}
        yield from (Score(*load.key, name, note=_TOO_SHORT) for load in events_of if not events[load])
        totals: dict[Load, Outcome] = {}
        for job, history in histories.of(placebo_jobs(events_of, name), method.uses_weather, label=name):
            outcomes = _outcomes(method, job, history, scenario.inflation, placebos.past_only)
            for esi_id, outcome in zip(history.esi_ids, outcomes, strict=True):
                load, member = members[job.resource, esi_id]
                if load.resource:
                    yield measured(Score(load.resource, esi_id, name), outcome)
                nothing = Outcome(*np.zeros((3, *outcome.actual.shape)))
                totals[load] = totals.get(load, nothing).plus(outcome, member.weight)
        for load, total in totals.items():
            score = measured(Score(*load.key, name), total)
            if not is_offered(session, load, name):
                score = replace(score, note="; ".join(filter(None, [NOT_OFFERED, score.note])))
            scoring = Scoring(load.program, session.settings.rulebook, load.days.last if load.days else date.max)
            yield with_factors(score, total, scenario.mw or awarded_mw.get(load.resource or ""), scenario.shed, scoring)


def measured(score: Score, outcome: Outcome) -> Score:
    """Accuracy over the hours that have both a baseline and readings."""
    actual, baseline, inflated = (_hourly(kwh) for kwh in (outcome.actual, outcome.baseline, outcome.inflated))
    known = ~np.isnan(actual + baseline)
    note = min(outcome.reasons, key=lambda reason: (-outcome.reasons[reason], reason), default=None)
    score = replace(score, days=int(known.any(axis=1).sum()), note=note)
    if not known.any():
        return replace(score, note=note or "there are no readings in the hours tested")
    mean, miss = actual[known].mean(), (baseline - actual)[known]
    if mean < 1e-6:
        return replace(score, note="its mean load in the hours tested is not positive, so no error is relative to it")
    gain = (inflated - baseline)[known].mean() / mean
    return replace(
        score,
        rrmse=float(np.sqrt((miss**2).mean()) / mean),
        bias=float(miss.mean() / mean),
        coverage=outcome.hours_inside / outcome.hours_with_interval if outcome.hours_with_interval else None,
        gaming_gain=None if np.isnan(gain) else float(gain),
    )


def with_factors(score: Score, outcome: Outcome, mw: Decimal | None, shed: float, scoring: Scoring) -> Score:
    """The mean factor of a load that sheds exactly its MW, and what inflation adds for one that sheds nothing."""
    whole = ~np.isnan((outcome.actual + outcome.baseline).sum(axis=1))
    if score.rrmse is None or not whole.any():
        return score
    actual, baseline = outcome.actual[whole], outcome.baseline[whole]
    promised_kwh = float(mw) * _KWH_PER_MW_INTERVAL if mw else shed * actual.mean()
    if promised_kwh <= 0:
        return score

    def ipf(baseline_kwh: Floats, shed_kwh: float) -> Floats:
        return np.asarray(np.clip((baseline_kwh - actual + shed_kwh) / promised_kwh, 0, 1))

    def gained(measure: Callable[[Floats], Floats]) -> float | None:
        gains = measure(ipf(outcome.inflated[whole], 0)) - measure(ipf(baseline, 0))
        return None if score.gaming_gain is None else float(gains.mean())

    return replace(
        score,
        mw=promised_kwh / _KWH_PER_MW_INTERVAL,
        factor=float(scoring.factor(ipf(baseline, promised_kwh)).mean()),
        gaming_factor=gained(scoring.factor),
        paid_share=float(scoring.paid_share(ipf(baseline, promised_kwh)).mean()),
        gaming_share=gained(scoring.paid_share),
        program=scoring.program or "eils",
    )


def _hourly(kwh: Floats) -> Floats:
    return np.asarray(kwh.reshape(*kwh.shape[:-1], -1, 4).sum(axis=-1))


def _estimates(method: type[Method], job: Job, history: History, past_only: bool) -> list[Estimate]:
    if not past_only:
        return estimate_events(method, history, job.events, job.busy)
    estimates, busy = [], [*job.busy, *event_spans(job.events)]
    for event in job.events:
        later = history.timeline.slots // SLOTS > history.timeline.day_of(history.intervals(event))[-1]
        estimates += estimate_events(method, replace(history, kwh=np.where(later, np.nan, history.kwh)), [event], busy)
    return estimates


def _outcomes(method: type[Method], job: Job, history: History, inflation: float, past_only: bool) -> Iterator[Outcome]:
    estimates = _estimates(method, job, history, past_only)
    actual = np.stack([history.kwh[:, history.intervals(event)] for event in job.events], axis=1)
    baseline = np.stack([each.kwh for each in estimates], axis=1)
    low, high = (_hourly(np.stack(ends, axis=1)) for ends in zip(*map(band_of, estimates), strict=True))
    inflated = baseline * np.nan
    if inflation:
        kwh = history.kwh.copy()
        for event in job.events:
            before = history.timeline.touched(event.instructed_at - _INFLATED, event.instructed_at)
            kwh[:, before] += inflation * np.abs(kwh[:, before])
        gamed = _estimates(method, job, replace(history, kwh=kwh), past_only)
        inflated = np.stack([each.kwh for each in gamed], axis=1)
    for row, hour_kwh in enumerate(_hourly(actual)):
        inside = (low[row] <= hour_kwh) & (hour_kwh <= high[row])
        counts = int(inside.sum()), int((~np.isnan(hour_kwh + low[row] + high[row])).sum())
        reasons = Counter(each.gaps[row] for each in estimates if row in each.gaps)
        yield Outcome(actual[row], baseline[row], inflated[row], *counts, reasons)


def _stakes(session: Session) -> list[tuple[str, Decimal, Decimal]]:
    periods: list[tuple[date, date]] = session.rows("select first_day, last_day from contract_periods")
    if not periods:
        return []
    with Session(session.snapshot, session.settings, Days.spanning([Days(*each) for each in periods])) as dated:
        return dated.rows(sql_file("baselines/steps/backtest/stakes"))
