"""The two linear steps: load from weather and calendar, then its residual from the morning and neighbouring days."""

import numpy as np

from settle.baselines.methods.adaptive.episodes import Episodes
from settle.baselines.methods.adaptive.neighbours import nearness, neighbours_mean
from settle.baselines.ridge import robust_spread
from settle.baselines.timeline import Flags, Floats

_EXPECTED_PENALTY = 0.7
_RESIDUAL_PENALTY = 10
_NEIGHBOURHOODS = ((1, False), (4, False), (14, False), (14, True))
_OTHER_DAY_WEIGHT = 0.3


def expected_load(designs: Floats, load: Floats, usable: Flags) -> Floats:
    """Days by blocks, from a robust ridge fit of each block. A usable day's value is that of a fit without it."""
    used, targets = usable.T.astype(float), np.where(usable, load, 0).T
    penalty = np.diag(np.r_[1e-6, np.full(designs.shape[2] - 1, _EXPECTED_PENALTY)])
    weights = used * _huber(targets - _fit(designs, targets, used, penalty), used, 2)
    weighted = designs.transpose(0, 2, 1) * weights[:, None]
    solved = np.linalg.inv(weighted @ designs + penalty) @ weighted
    fit = (designs @ (solved @ targets[..., None]))[..., 0]
    leverage = np.minimum(np.einsum("bdt,btd->bd", designs, solved), 0.99)
    left_out: Floats = targets - (targets - fit) / (1 - leverage)
    return left_out.T


def nearby_residuals(episodes: Episodes) -> Floats:
    """Neighbourhoods by days by the event's hours and then the morning: what other days' residuals were."""
    morning = episodes.surprise[:, :3].sum(axis=1) / 3
    residuals = np.column_stack([episodes.load - episodes.expected, morning])
    timeline = episodes.window.weather.timeline
    return np.stack(
        [
            neighbours_mean(residuals, episodes.read, nearness(timeline, *kind), episodes.past_only)
            for kind in _NEIGHBOURHOODS
        ]
    )


def corrected_load(episodes: Episodes, nearby: Floats) -> Floats:
    """The expected load plus its residual as predicted, under Huber's loss, for each hour of the event."""
    residuals = ((episodes.load - episodes.expected) * episodes.training[:, None]).T
    by_day = np.where(episodes.training, np.where(episodes.business, 1, _OTHER_DAY_WEIGHT), 0)
    used: Floats = np.tile(by_day, (len(residuals), 1))
    scale = np.sqrt((used * residuals**2).sum() / used.sum()) + 1e-9
    shared = np.column_stack([np.full(residuals.shape[1], scale), episodes.surprise, nearby[..., -1].T])
    designs = np.stack([np.column_stack([shared, nearby[..., hour].T]) for hour in range(len(residuals))]) / scale
    penalty, weights = _RESIDUAL_PENALTY * np.eye(designs.shape[2]), used
    for _ in range(4):
        fit = _fit(designs, residuals, weights, penalty)
        weights = used * _huber(residuals - fit, used, 1.35)
    return episodes.expected + fit.T


def _fit(designs: Floats, targets: Floats, weights: Floats, penalty: Floats) -> Floats:
    weighted = designs.transpose(0, 2, 1) * weights[:, None]
    return np.asarray(designs @ np.linalg.solve(weighted @ designs + penalty, weighted @ targets[..., None]))[..., 0]


def _huber(residuals: Floats, used: Floats, deviations: float) -> Floats:
    """Weights that count a residual beyond so many robust standard deviations as if it were at that bound."""
    bound = deviations * robust_spread(residuals, used)[:, None] + 1e-6
    return np.minimum(1, bound / (np.abs(residuals) + 1e-12))
