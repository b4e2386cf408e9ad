import numpy as np
import pytest
from numpy.testing import assert_allclose

import tsa_teach as ts


def test_a_shock_is_permanent_only_in_the_random_walk():
    assert_allclose(ts.explore.two_trends().set(shock=-15).numbers["left"], [-15 * 0.8**60, -15])


def test_differenced_mortality_has_its_published_acf():
    explorer = ts.explore.how_many_differences().set(d=1, name="Los Angeles mortality")
    assert explorer.numbers["acf"][0] == pytest.approx(-0.506029, abs=1e-6)


def test_the_swing_of_1949_on_the_log_scale():
    swings = ts.explore.box_cox_power().set(lam=0).numbers["swings"]
    assert swings[0] == pytest.approx(np.log(148 / 104) / np.log(622 / 104))


def test_a_constant_is_a_level_a_line_and_a_parabola():
    t = np.arange(1, 61)
    means = ts.explore.constant_and_trend().set(delta=0.5).numbers["means"]
    assert_allclose(means, [0.5 + 0 * t, 0.5 * t, 0.25 * t * (t + 1)])
