import numpy as np
import pytest

import tsa_teach as ts


def test_at_theta_zero_the_shocks_are_the_changes():
    total = ts.explore.ma_least_squares().set(theta=0).numbers["sum_of_squares"]
    assert total == pytest.approx(99 * 27997.5353536)  # R: arima(Nile, c(0, 1, 0))$sigma2


def test_the_surface_at_the_origin_is_a_plain_normal_likelihood():
    loglik = ts.explore.likelihood_surface().set(phi=0, theta=0).numbers["loglik"]
    variance = np.var(ts.load("lake_huron").to_numpy())
    assert loglik == pytest.approx(-49 * (np.log(2 * np.pi * variance) + 1))


def test_the_ar11_has_rs_likelihood():
    # R's fit is to log₁₀, and changing the base shifts the likelihood by a constant.
    expected = 25.0128070851 - 114 * np.log(np.log(10))
    assert ts.explore.ar_order().set(p=11).numbers["loglik"] == pytest.approx(expected, abs=0.002)
