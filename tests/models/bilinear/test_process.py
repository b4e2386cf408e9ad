import pickle

import numpy as np
import pytest

import tsa_teach as ts

LONG = 100_000


def one_term(lags, b=0.4, sigma=1.0):
    return ts.Bilinear(products={lags: b}, sigma=sigma)


def triple(x):
    x = x.to_numpy()
    return np.mean(x[2:] * x[1:-1] * x[:-2])


def test_a_path_follows_the_equation():
    w = np.random.default_rng(1).normal(size=50)
    process = ts.Bilinear([0.3, -0.2], [0.5], {(2, 1): 0.2, (1, 3): -0.1}, intercept=1)
    x = process.from_shocks(w).to_numpy()
    for t in range(3, 50):
        linear = 1 + 0.3 * x[t - 1] - 0.2 * x[t - 2] + 0.5 * w[t - 1] + w[t]
        assert x[t] == pytest.approx(linear + 0.2 * x[t - 2] * w[t - 1] - 0.1 * x[t - 1] * w[t - 3])


@pytest.mark.parametrize(("phi", "b", "sigma"), [(0.4, 0.4, 1), (-0.6, 0.02, 30), (0.7, -3, 0.2)])
def test_diagonal_moments_match_their_closed_form(phi, b, sigma):
    process, lam = ts.Bilinear([phi], products={(1, 1): b}, sigma=sigma), b * sigma
    mean = b * sigma**2 / (1 - phi)
    gamma0 = sigma**2 * (1 + 2 * lam**2 + 4 * phi * b * mean) / (1 - phi**2 - lam**2) - mean**2
    gamma1 = phi * gamma0 + (1 - phi) * mean**2
    assert process.mean == pytest.approx(mean)
    assert process.variance_growth == pytest.approx(phi**2 + lam**2)
    assert list(process.autocovariance(2)) == pytest.approx([gamma0, gamma1, phi * gamma1])


@pytest.mark.parametrize(
    ("lags", "mean", "gamma"),
    [  # λ = 0.6 and σ = 2; the autocovariances are in units of σ²
        ((1, 1), 1.2, [(1 + 0.36 + 0.36**2) / 0.64, 0.36, 0, 0, 0]),
        ((2, 1), 0, [1 / 0.64, 0, 0, 0, 0]),
        ((1, 2), 0, [(1 + 2 * 0.36**2) / 0.64, 0, 0, 0.36, 0]),
    ],
)
def test_one_term_models_match_their_closed_form(lags, mean, gamma):
    process = one_term(lags, 0.3, sigma=2)
    assert process.mean == pytest.approx(mean)
    assert list(process.autocovariance(4) / 4) == pytest.approx(gamma)


def test_simulated_diagonal_moments():
    x = ts.Bilinear([0.4], products={(1, 1): 0.4}).simulate(LONG, seed=1)
    assert x.mean() == pytest.approx(0.6667, abs=0.04)
    assert x.var() == pytest.approx(2.1242, abs=0.17)
    assert ts.acf(x, 1)[1] == pytest.approx(0.5255, abs=0.025)


def test_simulated_pure_diagonal_skewness_and_squares():
    x = one_term((1, 1)).simulate(10 * LONG, seed=1)
    third = 0.4**3 * (8 + 10 * 0.16) / 0.84
    assert ts.third_moments(x, 0).loc[0, 0] * x.std() ** 3 == pytest.approx(third, abs=0.04)
    squares = ts.acf(x**2, 2)
    assert squares[2] == pytest.approx(0.16 * squares[1], abs=0.01)


def test_simulated_superdiagonal_moments():
    x = one_term((2, 1)).simulate(LONG, seed=1)
    assert x.var() == pytest.approx(1.1905, abs=0.04)
    assert ts.acf(x, 1)[1] == pytest.approx(0, abs=0.025)
    assert triple(x) == pytest.approx(0.4762, abs=0.05)
    assert ts.third_moments(x).loc[1, 2] * x.std() ** 3 == pytest.approx(0.4762, abs=0.05)
    assert ts.acf(x**2, 2)[2] == pytest.approx(0.16, abs=0.035)


def test_simulated_subdiagonal_moments():
    x = one_term((1, 2)).simulate(LONG, seed=1)
    assert x.var() == pytest.approx(1.2514, abs=0.05)
    assert ts.acf(x, 3)[3] == pytest.approx(0.1279, abs=0.02)
    assert triple(x) == pytest.approx(0.7017, abs=0.11)


def test_the_theory_of_a_general_model_matches_a_long_path():
    products = {(1, 2): 0.15, (3, 1): -0.1, (2, 3): 0.1}
    process = ts.Bilinear([0.4, -0.2], [0.3], products, intercept=0.5, sigma=1.2)
    x = process.simulate(4 * LONG, seed=2)
    assert process.mean == pytest.approx(x.mean(), abs=0.02)
    assert process.variance == pytest.approx(x.var(), rel=0.03)
    np.testing.assert_allclose(process.acf(6), ts.acf(x, 6), atol=0.012)


@pytest.mark.parametrize("ar", [[0.5, -0.3], [0.3] + [0] * 18 + [0.5]])
def test_without_products_it_is_an_arma(ar):
    np.testing.assert_allclose(
        ts.Bilinear(ar, [0.4]).acf(25), ts.ARMA(ar, [0.4]).acf(25), atol=1e-7
    )


@pytest.mark.parametrize(
    ("b", "finite", "strict"),
    [(0.99, True, True), (1, False, True), (1.85, False, True), (1.92, False, False)],
)
def test_the_two_kinds_of_stationarity(b, finite, strict):
    process = one_term((1, 1), b)
    assert (process.is_stationary, process.is_strictly_stationary) == (finite, strict)


def test_an_explosion_is_explained():
    with pytest.raises(ts.InputError, match="no finite variance"):
        one_term((1, 1), 1.2).acf(3)
    with pytest.raises(ts.InputError, match="explosive"):
        one_term((1, 1), 5).simulate(5000, seed=1)
    assert abs(one_term((1, 1), 5).simulate(3, seed=1)[0]) < 5  # from rest


@pytest.mark.parametrize(
    ("products", "cause"),
    [
        (0.4, "must be a dict"),
        ({1: 0.4}, "pair"),
        ({(0, 1): 0.4}, "1 or more"),
        ({(1, 1): "a"}, "finite number"),
    ],
)
def test_bad_products_are_named(products, cause):
    with pytest.raises(ts.InputError, match=cause):
        ts.Bilinear(products=products)


def test_a_process_is_a_value():
    given = {(1, 1): 0.4}
    process = ts.Bilinear([0.4], products=given)
    given[1, 1] = 9
    assert process.equation == "xₜ = 0.4 xₜ₋₁ + 0.4 xₜ₋₁wₜ₋₁ + wₜ"
    assert {pickle.loads(pickle.dumps(process))} == {process}
