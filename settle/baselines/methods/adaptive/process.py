"""A Gaussian process over days: two days' loads are alike as far as their weather, mornings and dates are."""

from functools import lru_cache

import numpy as np
from scipy.linalg import blas, lapack
from scipy.spatial.distance import cdist

from settle.baselines.methods.adaptive.episodes import Episodes, Window
from settle.baselines.methods.adaptive.neighbours import nearness
from settle.baselines.timeline import Floats, Indexes

# The share of the load's variance that each kind of likeness starts with. Each premise then learns its own.
_STARTING_VARIANCES = {
    "weather": 0.1,
    "same_week": 0.01,
    "same_season": 0.01,
    "same_weekday": 0.01,
    "expected_load": 0.01,
    "morning_shape": 0.1,
    "morning_level": 0.2,
    "morning_surprise": 0.02,
    "morning_level_in_season": 0.02,
    "morning_shape_in_season": 0.02,
    "morning_shape_in_weather": 0.01,
    "noise_business": 0.03,
    "noise_non_business": 0.03,
}
_KERNELS = len(_STARTING_VARIANCES) - 2
_SHAPE_SCALE = 5
_ADJACENT_WEIGHT = 0.6
_RAMP_WEIGHT = 0.3
_ROUNDS = 3
_OUTLYING_DEVIATIONS = 1.9
# Variances are learned on runs of days taken as independent, which is as accurate as the whole year and far cheaper.
_DAYS_PER_RUN = 125


class DayProcess:
    """Holds the kernels' memory from one premise to the next: getting it anew costs more than the arithmetic."""

    def __init__(self, days: int) -> None:
        self.kernels = np.empty((_KERNELS, days, days))

    def predict(self, episodes: Episodes, nearby: Floats) -> tuple[Floats, dict[str, float]]:
        """Every day's load as the other training days predict it, and the variances that were learned."""
        self._fill_kernels(episodes, nearby)
        days = np.flatnonzero(episodes.training)
        variances, noise = self._learn(episodes, days)
        covariance = np.tensordot(variances[:_KERNELS], self.kernels, 1).take(days, axis=1) + 1
        upper, duals = _solve(covariance[days], noise, episodes.load[days])
        predicted = covariance @ duals
        predicted[days] = episodes.load[days] - duals / upper.diagonal()[:, None]
        return predicted, dict(zip(_STARTING_VARIANCES, variances.round(5).tolist(), strict=True))

    def _learn(self, episodes: Episodes, days: Indexes) -> tuple[Floats, Floats]:
        """The variances, and the noise of each training day: more for one that the others predict badly."""
        load, kinds = episodes.load[days], np.array([episodes.business[days], ~episodes.business[days]], dtype=float)
        runs = np.array_split(np.arange(len(days)), -(-len(days) // _DAYS_PER_RUN))
        flat, stride = self.kernels.reshape(_KERNELS, -1), self.kernels.shape[1]
        within_runs = [flat.take((days[run, None] * stride + days[run]).ravel(), axis=1) for run in runs]
        variances, outlying = np.array(list(_STARTING_VARIANCES.values())), np.zeros(len(days))
        for _ in range(_ROUNDS):
            # The likelihood is greatest where each kernel explains just as much as it is expected to.
            seen, due = np.full((2, len(variances)), 1e-6)
            for run, kernels in zip(runs, within_runs, strict=True):
                covariance = (variances[:_KERNELS] @ kernels + 1).reshape(len(run), -1)
                upper, duals = _solve(covariance, variances[_KERNELS:] @ kinds[:, run] + outlying[run], load[run])
                precision, explained = upper.diagonal(), duals @ (duals.T / duals.shape[1])
                seen += np.r_[kernels @ explained.ravel(), kinds[:, run] @ explained.diagonal()]
                traces = 2 * (kernels @ upper.ravel()) - kernels[:, :: len(run) + 1] @ precision
                due += np.r_[traces, kinds[:, run] @ precision]
                usual = np.maximum(1 / precision - outlying[run], 1e-6)
                outlying[run] = np.maximum(explained.diagonal() / (precision * _OUTLYING_DEVIATIONS) ** 2 - usual, 0)
            variances = variances * np.clip(seen / due, 0.2, 5)
        return variances, variances[_KERNELS:] @ kinds + outlying

    def _fill_kernels(self, episodes: Episodes, nearby: Floats) -> None:
        timeline, kernel = episodes.window.weather.timeline, dict(zip(_STARTING_VARIANCES, self.kernels, strict=False))
        kernel["weather"][:], like_weather = _weather_kernels(episodes.window)
        kernel["same_week"][:] = nearness(timeline, 3)
        kernel["same_season"][:] = nearness(timeline, 30)
        kernel["same_weekday"][:] = nearness(timeline, 90, True)
        evidence = episodes.evidence - episodes.evidence[episodes.training].mean(axis=0)
        surprise = np.column_stack([episodes.surprise, nearby[0, :, :-1].mean(axis=1), nearby[0, :, -1]])
        expected = episodes.expected.mean(axis=1, keepdims=True)
        linear = {"morning_level": evidence[:, :2], "morning_surprise": surprise, "expected_load": expected}
        for name, values in linear.items():
            np.dot(values, values.T.copy(), out=kernel[name])
        shape = np.exp(_distances(_marks(episodes)) / -_SHAPE_SCALE, out=kernel["morning_shape"])
        np.multiply(kernel["morning_level"], nearness(timeline, 30), out=kernel["morning_level_in_season"])
        np.multiply(shape, nearness(timeline, 30), out=kernel["morning_shape_in_season"])
        np.multiply(shape, like_weather, out=kernel["morning_shape_in_weather"])


def _marks(episodes: Episodes) -> Floats:
    """What days are compared by: the hours around the event, the ramp into it, and its hours on adjacent days."""
    evidence = episodes.evidence
    ramp = evidence[:, :1].sum(axis=1) - evidence[:, 2:3].sum(axis=1)  # a day may lack either block
    marks = np.column_stack([evidence, ramp, episodes.adjacent])
    weights = np.r_[episodes.evidence_weights, _RAMP_WEIGHT, _ADJACENT_WEIGHT]
    return np.asarray(marks * weights / (marks[episodes.training].std(axis=0) + 1e-3))


@lru_cache(maxsize=8)
def _weather_kernels(window: Window) -> tuple[Floats, Floats]:
    """Likeness of weather: among all days, and among days of one kind."""
    temp_f, soak_f, dew_point_f, _ = window.conditions.values()
    during, before = slice(window.hours), slice(window.hours, window.hours + 4)
    scaled = [temp_f[:, during] / 22, temp_f[:, before] / 25, dew_point_f[:, during] / 40, soak_f[:, during] / 30]
    alike = np.exp(-(_distances(np.column_stack([each.mean(axis=1) for each in scaled])) ** 2) / 2)
    same_kind = alike * nearness(window.weather.timeline, np.inf)
    return 0.7 * alike + 0.3 * same_kind, same_kind


def _distances(points: Floats) -> Floats:
    return np.asarray(cdist(points, points))


def _solve(covariance: Floats, noise: Floats, load: Floats) -> tuple[Floats, Floats]:
    """The upper half of the noisy covariance's inverse, and that inverse times the load. Overwrites `covariance`."""
    covariance.flat[:: len(noise) + 1] += noise + 1e-4
    factor, failed = lapack.dpotrf(covariance.T, lower=True, overwrite_a=True)
    if failed:
        raise np.linalg.LinAlgError("the covariance of days is not positive definite")
    lower = lapack.dpotri(factor, lower=True, overwrite_c=True)[0]
    return lower.T, blas.dsymm(1.0, lower, load, lower=True)
