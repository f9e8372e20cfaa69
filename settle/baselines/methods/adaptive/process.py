"""A Gaussian process over days: two days' loads are alike as far as their weather, mornings and dates are."""

from functools import lru_cache

import numpy as np
from scipy.linalg import blas, lapack
from scipy.spatial.distance import cdist

from settle.baselines.methods.adaptive.episodes import Episodes, Window
from settle.baselines.methods.adaptive.neighbours import nearness
from settle.baselines.timeline import Floats

# The share of the load's variance that each kind of likeness starts with. Each premise then learns its own.
_STARTING_VARIANCES = {
    "weather": 0.1,
    "same_week": 0.01,
    "same_season": 0.01,
    "same_weekday": 0.01,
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
_EVIDENCE_SCALE = 2.2
_ROUNDS = 3
_OUTLYING_DEVIATIONS = 2.2
_IGNORED = 1e10  # the noise of a day that is not to be learned from


class DayProcess:
    """Holds the kernels' memory from one premise to the next: getting it anew costs more than the arithmetic."""

    def __init__(self, days: int) -> None:
        self.kernels = np.empty((_KERNELS, days, days))

    def predict(self, episodes: Episodes, nearby: Floats) -> tuple[Floats, dict[str, float]]:
        """Every day's load as the other training days predict it, and the variances that were learned."""
        self._fill_kernels(episodes, nearby)
        kernels = self.kernels.reshape(_KERNELS, -1)
        kinds = np.array([episodes.business, ~episodes.business], dtype=float)
        variances = np.array(list(_STARTING_VARIANCES.values()))
        extra_noise = np.where(episodes.training, 0, _IGNORED)
        for remaining in reversed(range(_ROUNDS + 1)):
            covariance = (variances[:_KERNELS] @ kernels).reshape(self.kernels.shape[1:])
            covariance += 1
            covariance[np.diag_indices_from(covariance)] += variances[_KERNELS:] @ kinds + extra_noise + 1e-4
            upper = _upper_half_of_inverse(covariance)
            precision, duals = upper.diagonal(), blas.dsymm(1.0, upper.T, episodes.load, lower=True)
            misses = duals / precision[:, None]
            if remaining:
                # The likelihood is greatest where each kernel explains just as much as it is expected to.
                explained = duals @ (duals.T / duals.shape[1])
                seen = np.r_[kernels @ explained.ravel(), kinds @ explained.diagonal()]
                traces = 2 * (kernels @ upper.ravel()) - np.einsum("kdd,d->k", self.kernels, precision)
                due = np.r_[traces, kinds @ precision]
                variances = variances * np.clip((seen + 1e-6) / (due + 1e-6), 0.2, 5)
                usual = np.maximum(1 / precision - extra_noise, 1e-6)
                outlying = np.maximum((misses**2).mean(axis=1) / _OUTLYING_DEVIATIONS**2 - usual, 0)
                extra_noise = np.where(episodes.training, outlying, _IGNORED)
        return episodes.load - misses, dict(zip(_STARTING_VARIANCES, variances.round(5).tolist(), strict=True))

    def _fill_kernels(self, episodes: Episodes, nearby: Floats) -> None:
        timeline, kernel = episodes.window.weather.timeline, dict(zip(_STARTING_VARIANCES, self.kernels, strict=False))
        kernel["weather"][:], like_weather = _weather_kernels(episodes.window)
        kernel["same_week"][:] = nearness(timeline, 3)
        kernel["same_season"][:] = nearness(timeline, 30)
        kernel["same_weekday"][:] = nearness(timeline, 90, True)
        evidence = episodes.evidence - episodes.evidence[episodes.training].mean(axis=0)
        spread = evidence[episodes.training].std(axis=0) + 1e-3
        distance = np.sqrt(_squared_distances(evidence / spread * episodes.evidence_weights / _EVIDENCE_SCALE))
        shape = np.multiply(1 + distance, np.exp(-distance), out=kernel["morning_shape"])
        level = np.matmul(evidence[:, :2], evidence[:, :2].T.copy(), out=kernel["morning_level"])
        surprise = np.column_stack([episodes.surprise, nearby[0, :, :-1].mean(axis=1), nearby[0, :, -1]])
        np.matmul(surprise, surprise.T.copy(), out=kernel["morning_surprise"])
        np.multiply(level, nearness(timeline, 30), out=kernel["morning_level_in_season"])
        np.multiply(shape, nearness(timeline, 30), out=kernel["morning_shape_in_season"])
        np.multiply(shape, like_weather, out=kernel["morning_shape_in_weather"])


@lru_cache(maxsize=4)
def _weather_kernels(window: Window) -> tuple[Floats, Floats]:
    """Likeness of weather: among all days, and among days of one kind."""
    temp_f, soak_f, dew_point_f, _ = window.conditions.values()
    during, before = slice(window.hours), slice(window.hours, window.hours + 4)
    scaled = [temp_f[:, during] / 15, temp_f[:, before] / 25, dew_point_f[:, during] / 40, soak_f[:, during] / 30]
    alike = np.exp(-_squared_distances(np.column_stack([each.mean(axis=1) for each in scaled])) / 2)
    same_kind = alike * nearness(window.weather.timeline, np.inf)
    return 0.7 * alike + 0.3 * same_kind, same_kind


def _squared_distances(points: Floats) -> Floats:
    return np.asarray(cdist(points, points, "sqeuclidean")) if points.size else np.zeros((len(points), len(points)))


def _upper_half_of_inverse(covariance: Floats) -> Floats:
    """Overwrites its argument. The lower half of the result is zero."""
    factor, failed = lapack.dpotrf(covariance.T, lower=True, overwrite_a=True)
    if failed:
        raise np.linalg.LinAlgError("the covariance of days is not positive definite")
    return np.asarray(lapack.dpotri(factor, lower=True, overwrite_c=True)[0].T)
