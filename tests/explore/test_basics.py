import numpy as np
import pytest

import tsa_teach as ts


@pytest.mark.parametrize("phi", [-1.05, 0, 0.9, 1])
def test_ar1_follows_its_equation_with_the_same_shocks(phi):
    explorer = ts.explore.ar1()
    shocks = explorer.numbers["shocks"]
    x = explorer.set(phi=phi).numbers["x"]
    np.testing.assert_allclose(x[1:] - phi * x[:-1], shocks[1:], atol=1e-9)


@pytest.mark.parametrize(
    ("phi", "word"), [(1.02, "explosive"), (1, "random walk"), (0, "no memory")]
)
def test_ar1_names_the_special_cases(phi, word):
    assert word in ts.explore.ar1().set(phi=phi).caption


def test_lag_plot_pairs_each_year_with_an_earlier_one():
    numbers = ts.explore.lag_plot().set(k=5).numbers
    assert (numbers["earlier"][0], numbers["later"][0]) == (269, 2821)  # 1821 and 1826
    assert numbers["r"] == pytest.approx(-0.502, abs=5e-4)  # R: acf(lynx)


def test_trend_and_season_draws_the_least_squares_curve():
    beer, t = ts.load("beer").to_numpy()[:72], np.arange(72)
    fitted = ts.explore.trend_and_season().set(degree=2).numbers["fitted"]
    np.testing.assert_allclose(fitted, np.polyval(np.polyfit(t, beer, 2), t))
