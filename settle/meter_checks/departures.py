"""Days on which a premise's load is its usual one scaled, or moved by an hour.

The days are walked in order. One that departs is kept out of what counts as usual, so a fault does not hide itself.
"""

from collections.abc import Iterator

import numpy as np
import polars as pl
from numpy.typing import NDArray

from settle.common.clock import days_between
from settle.common.sqltext import sql_file
from settle.store.arrays import Floats, as_array
from settle.store.session import Session
from settle.store.snapshot import Days

_PREMISES_AT_ONCE = 50_000
_LIKE_DAYS_KEPT, _LIKE_DAYS_NEEDED = 5, 2
# kW taken for kWh, Wh taken for kWh, and the reverse of each; with how far off the factor a day's load may be.
_JUMPS = {4.0: 1.3, 0.25: 1.3, 1000.0: 3.0, 0.001: 3.0}
_SHIFT_DAYS = 3


def find_departures(session: Session, window: Days) -> None:
    """Makes the table `departures`: esi_id, operating_day, and a factor or hours_late."""
    days = list(days_between(window.first, window.last))
    business = [session.settings.calendar.is_business_day(day) for day in days]
    session.db.execute("create table departures (position int, operating_day date, factor double, hours_late int)")
    ((premises,),) = session.rows("select count(*) from metered_spans")
    for first in range(0, premises, _PREMISES_AT_ONCE):
        levels, shapes = _read(session, window, first, min(_PREMISES_AT_ONCE, premises - first), len(days))
        factor, hours_late = _jumps(levels, business), _shifts(shapes, business)
        day, row = np.nonzero((factor != 1) | (hours_late != 0))
        found = (row + first, np.array(days, "datetime64[D]")[day], factor[day, row], hours_late[day, row])
        session.db.register("departed", pl.DataFrame(dict(zip("abcd", found, strict=True))))
        session.db.execute("insert into departures from departed")


def _read(session: Session, window: Days, first: int, premises: int, days: int) -> tuple[Floats, NDArray[np.uint8]]:
    """By day and premise: the low, mean and high load, NaN if unknown; and the shape, all 0 if unknown."""
    levels, shapes = np.full((days, premises, 3), np.nan), np.zeros((days, premises, 24), np.uint8)
    asked = {"first_day": window.first, "first": first, "premises": premises}
    for batch in session.db.sql(sql_file("meter_checks/steps/complete_days"), params=asked).to_arrow_reader() or ():
        cell = as_array(batch["day"]), as_array(batch["premise"])
        levels[cell] = np.column_stack([as_array(batch[name]) for name in ("low_kw", "mean_kw", "high_kw")])
        shapes[cell] = np.frombuffer(batch["shape"].buffers()[2], np.uint8, 24 * len(batch)).reshape(-1, 24) - ord("0")
    return levels, shapes


def _jumps(levels: Floats, business: list[bool]) -> Floats:
    """A wrong unit scales a day's low, mean and high load alike, which a holiday or a hot day does not."""
    factors = np.ones(levels.shape[:2])
    high = np.abs(levels[:, :, 2])
    rows = np.flatnonzero(np.fmax.reduce(high) > 3 * np.fmin.reduce(high))
    recent = np.full((2, len(rows), _LIKE_DAYS_KEPT, 3), np.nan)
    for day, today in _days_with_data(levels[:, rows]):
        like = recent[int(business[day])]
        known = np.count_nonzero(~np.isnan(like[:, :, 0]), axis=1)
        usual = np.sort(like, axis=1)[np.arange(len(rows)), known // 2]
        idle = (np.abs(today) <= 0.05 * np.abs(today[:, 2:])) & (np.abs(usual) <= 0.05 * np.abs(usual[:, 2:]))
        for factor, slack in _JUMPS.items():
            with np.errstate(invalid="ignore", divide="ignore"):
                scaled = np.abs(np.log(today / (usual * factor))) <= np.log(slack)
            jumped = (scaled | idle).all(axis=1) & scaled[:, 2] & (known >= _LIKE_DAYS_NEEDED)
            factors[day, rows[jumped]] = factor
        ordinary = (factors[day, rows] == 1) & ~np.isnan(today[:, 0])
        like[ordinary] = np.concatenate([like[ordinary, 1:], today[ordinary, None]], axis=1)
    return factors


def _days_with_data(levels: Floats) -> Iterator[tuple[int, Floats]]:
    return ((day, today) for day, today in enumerate(levels) if not np.isnan(today).all())


def _shifts(shapes: NDArray[np.uint8], business: list[bool]) -> NDArray[np.int8]:
    """A day votes for the shift under which its shape clearly fits the usual one best. Enough votes in a row count."""
    days, premises, _ = shapes.shape
    usual, known = np.zeros((2, premises, 24), np.float32), np.zeros((2, premises), int)
    votes, fits = np.zeros((days, premises), np.int8), np.zeros((days, premises), bool)
    for day in np.flatnonzero(shapes.any(axis=(1, 2))):
        like, today = int(business[day]), _standardised(shapes[day])
        reference = _standardised(usual[like])
        misfit = {late: 1 - np.einsum("ph,ph->p", today, np.roll(reference, late, axis=1)) for late in (-1, 0, 1)}
        judged = known[like] >= _LIKE_DAYS_NEEDED
        for late in (-1, 1):
            votes[day, judged & (misfit[late] < 0.1) & (misfit[late] < 0.5 * misfit[0])] = late
        fits[day] = judged & (misfit[0] < np.minimum(misfit[-1], misfit[1]))
        ordinary = (votes[day] == 0) & (np.einsum("ph,ph->p", today, today) > 0)
        known[like] += ordinary
        weight = (ordinary / np.clip(known[like], 1, _LIKE_DAYS_KEPT)).astype(np.float32)
        usual[like] += weight[:, None] * (today - usual[like])
    hours_late = np.zeros_like(votes)
    for row in np.flatnonzero(np.count_nonzero(votes, axis=0) >= _SHIFT_DAYS):
        decided = np.flatnonzero(fits[:, row] | (votes[:, row] != 0))
        for run in np.split(decided, np.flatnonzero(np.diff(votes[decided, row])) + 1):
            if len(run) >= _SHIFT_DAYS:
                hours_late[run[0] : run[-1] + 1, row] = votes[run[0], row]
    return hours_late


def _standardised(shapes: NDArray[np.uint8] | NDArray[np.float32]) -> NDArray[np.float32]:
    """Centred and of length one, so that the product of two is their correlation. A flat shape stays 0."""
    centred = shapes.astype(np.float32)
    centred -= (np.einsum("ph->p", centred) / 24)[:, None]
    centred /= np.maximum(np.sqrt(np.einsum("ph,ph->p", centred, centred)), 1e-6)[:, None]
    return centred
