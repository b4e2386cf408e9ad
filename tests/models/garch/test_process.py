import math

import numpy as np
import pytest

import tsa_teach as ts


def test_a_long_path_has_the_theoretical_moments():
    process = ts.GARCH(0.1, 0.1, 0.8)
    x = process.simulate(100_000, seed=1)
    assert x.var() == pytest.approx(1, abs=0.055)
    assert ts.acf(x**2, 1)[1] == pytest.approx(0.14, abs=0.05)
    np.testing.assert_allclose(ts.acf(x, 3), process.acf(3), atol=0.02)


def test_theory_agrees_with_the_closed_forms():
    process = ts.GARCH(0.1, 0.1, 0.8)
    assert (process.variance, process.persistence) == pytest.approx((1, 0.9))
    assert 0.9**process.half_life == pytest.approx(0.5)
    assert process.kurtosis == pytest.approx(3 * (1 - 0.81) / (1 - 0.81 - 0.02))
    np.testing.assert_allclose(process.acf_of_squares(3), [1, 0.14, 0.126, 0.1134])
    assert ts.GARCH(1, 0, nu=6).kurtosis == pytest.approx(6)
    assert ts.GARCH(1, [0, 0.25]).half_life == pytest.approx(1)


def test_shocks_follow_the_equation():
    path = ts.GARCH(0.2, [0.1, 0.2], 0.5, mean=1).from_shocks([2.0, 0.0, -1.0])
    variances = [1, 0.2 + 0.1 * 4 + 0.2 + 0.5, 0.2 + 0.2 * 4 + 0.5 * 1.3]
    np.testing.assert_allclose(path.volatility**2, variances)
    np.testing.assert_allclose(path.x, [3, 1, 1 - math.sqrt(1.65)])


def test_it_displays_as_its_equation():
    assert repr(ts.GARCH(0.1, 0.2, 0.7)).endswith("σₜ² = 0.1 + 0.2 wₜ₋₁² + 0.7 σₜ₋₁²")


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: ts.GARCH(0, 0.1), "omega"),
        (lambda: ts.GARCH(1, []), "at least one"),
        (lambda: ts.GARCH(1, 0.1, -0.1), "negative"),
        (lambda: ts.GARCH(1, 0.1, nu=2), "above 2"),
        (lambda: ts.GARCH(1, 0.2, 0.8).variance, "no finite variance"),
        (lambda: ts.GARCH(1, 0.58).acf_of_squares(5), "infinite"),  # 3α² > 1
        (lambda: ts.GARCH(1, 1, 2).simulate(5000, seed=1), "explosive"),
    ],
)
def test_impossible_requests_are_explained(make, cause):
    with pytest.raises(ts.InputError, match=cause):
        make()
