"""Weighted ridge regression for many premises at once."""

import numpy as np

from settle.baselines.timeline import Floats


def ridge(design: Floats, targets: Floats, weights: Floats, penalty: Floats) -> Floats:
    """Coefficients as premises by terms by targets, from one design (days by terms) that the premises share.

    Stacked products give each premise the same arithmetic whatever else is in the batch.
    """
    weighted = np.ascontiguousarray(design.T) * weights[:, None, :]
    return np.asarray(np.linalg.solve(weighted @ design + np.diag(penalty), weighted @ targets), dtype=float)


def robust_spread(residuals: Floats, used: Floats) -> Floats:
    """Per premise, the standard deviation that the median absolute residual implies."""
    ordered = np.sort(np.where(used > 0, np.abs(residuals), np.inf), axis=1)
    return np.asarray(1.4826 * ordered[np.arange(len(ordered)), (used > 0).sum(axis=1) // 2])
