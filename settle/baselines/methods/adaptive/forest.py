"""Extra trees over days. They catch what is not smooth, such as a plant that is either running or off."""

import numpy as np

from settle.baselines.methods.adaptive.episodes import Episodes
from settle.baselines.timeline import Floats, Indexes

_TREES = 32


def grow_leaves(episodes: Episodes, nearby: Floats, corrected: Floats, smooth: Floats) -> Indexes:
    """Trees by days: the leaf that each day falls in. The other two estimates are among the inputs."""
    from sklearn import config_context
    from sklearn.tree import ExtraTreeRegressor

    window, timeline = episodes.window, episodes.window.weather.timeline
    temp_f = window.conditions["temp_f"]
    during_f = temp_f[:, : window.hours].mean(axis=1)
    levels = [each.mean(axis=1) for each in (episodes.expected, corrected, *nearby[..., :-1])]
    inputs = np.column_stack(
        [
            *(episodes.evidence, episodes.surprise, episodes.adjacent, *levels),
            smooth[:, [0, window.hours // 2, -1]],
            *(during_f, during_f - temp_f[:, window.hours]),
            *(np.arange(len(timeline.days)), timeline.weekday, timeline.business),
        ]
    )
    # Rounded, so that a last digit which differs between processors does not move a split.
    inputs = np.ascontiguousarray(inputs.round(4), dtype=np.float32)
    known, targets = inputs[episodes.training], episodes.load[episodes.training].round(6)
    tree = ExtraTreeRegressor(min_samples_leaf=3, max_features=0.5, random_state=np.random.RandomState(0))
    with config_context(skip_parameter_validation=True):
        return np.array([tree.fit(known, targets, check_input=False).tree_.apply(inputs) for _ in range(_TREES)])


def leaf_weights(leaves: Indexes, episodes: Episodes, day: int) -> Floats:
    """How much each training day counts in the forest's estimate for a day. The weights add up to 1."""
    together = (leaves == leaves[:, [day]]) & episodes.training
    weights: Floats = (together / together.sum(axis=1, keepdims=True)).mean(axis=0)
    return weights
