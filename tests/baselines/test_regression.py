import numpy as np
import pytest

from settle.baselines.export import reference_fit
from settle.baselines.methods.regression import Regression
from tests.baselines.invented import changed, offices


@pytest.mark.parametrize(("name", "decimals"), [("daily_kwh", 3), ("hour_share", 5), ("interval_share", 4)])
def test_the_batched_fit_equals_that_of_statsmodels(name, decimals):
    history = changed(offices(3), "2024-08-05", "2024-08-09", lambda kwh: kwh * [[1], [np.nan], [4]])
    stage = Regression(history).stages[name]
    for row, equations in enumerate(stage.coefficients):
        for target in range(0, len(equations), 7):
            expected = reference_fit(stage, row, target).params
            assert equations[target] == pytest.approx(expected, abs=0.51 * 10**-decimals)


def test_the_shares_of_a_day_and_of_an_hour_add_up_to_one():
    stages = Regression(offices()).stages
    hours = stages["hour_share"].predict(np.full(24, 50), np.arange(24))
    intervals = stages["interval_share"].predict(np.full(4, 50), np.arange(60, 64))
    assert (hours.sum(), intervals.sum()) == pytest.approx((1, 1), abs=0.002)
