import numpy as np
import pytest
from scipy import signal

import tsa_teach as ts

TESTS = [ts.arch_test, ts.mcleod_li, ts.keenan, ts.tsay]


@pytest.fixture(scope="module")
def log_lynx():
    return np.log(ts.load("lynx"))


def test_arch_test_agrees_with_r():
    # E <- embed((x - mean(x))^2, 6); nrow(E) * summary(lm(E[, 1] ~ E[, -1]))$r.squared
    test = ts.arch_test(ts.load("dem_gbp"), lags=5)
    assert (test.statistic, test.df, test.rejects) == (pytest.approx(182.4299453), 5, True)


def test_mcleod_li_agrees_with_r_and_deducts_no_degrees_of_freedom(log_lynx):
    # f <- lm(y ~ a + b) on the columns of embed(log(lynx), 3); Box.test(resid(f)^2, 10, "Ljung")
    test = ts.mcleod_li(ts.fit_ols(log_lynx, lags=2), lags=10)
    assert (test.statistic, test.pvalue, test.df) == pytest.approx((8.323441298, 0.5972758052, 10))


def test_keenan_agrees_with_r(log_lynx):
    # anova(f, lm(y ~ a + b + I(fitted(f)^2)))
    test = ts.keenan(log_lynx, lags=2)
    assert (test.statistic, test.pvalue) == pytest.approx((2.81214, 0.096446), rel=1e-5)
    assert test.df == (1, 108)


def test_tsay_agrees_with_r(log_lynx):
    # anova(f, lm(y ~ a + b + I(a^2) + I(a * b) + I(b^2)))
    test = ts.tsay(log_lynx, lags=2)
    assert (test.statistic, test.pvalue) == pytest.approx((8.28377, 5.3106e-05), rel=1e-4)
    assert test.df == (3, 106)


def test_gaps_stay_in_place():
    # The same call on na.omit(embed(presidents, 3))
    test = ts.tsay(ts.load("presidents"), lags=2)
    assert (test.statistic, test.df) == (pytest.approx(1.3708, abs=1e-4), (3, 100))


def rejection_rates(paths):
    rejections = []
    for x in paths:
        design = np.column_stack([np.ones(len(x) - 2), x[1:-1], x[:-2]])
        residuals = x[2:] - design @ np.linalg.lstsq(design, x[2:])[0]
        tests = ts.mcleod_li(residuals, 10), ts.keenan(x, 2), ts.tsay(x, 2)
        rejections.append([test.rejects for test in tests])
    return np.mean(rejections, axis=0)


def test_a_linear_process_is_rejected_one_time_in_twenty():
    shocks = np.random.default_rng(1).normal(size=(1000, 1000))
    rates = rejection_rates(signal.lfilter([1], [1, -0.4], shocks)[:, 500:])
    np.testing.assert_allclose(rates, 0.05, atol=0.035)


def test_a_bilinear_process_is_nearly_always_rejected():
    w = np.random.default_rng(2).normal(size=(1000, 300))
    x = np.zeros_like(w)
    for t in range(1, 1000):
        x[t] = (0.4 + 0.4 * w[t - 1]) * x[t - 1] + w[t]
    assert (rejection_rates(x[500:].T) > 0.95).all()


@pytest.mark.parametrize("test", TESTS)
@pytest.mark.parametrize(("scale", "shift"), [(1e-200, 0), (1e200, 0), (1, 1e6)])
def test_units_do_not_matter(test, scale, shift, log_lynx):
    assert test(scale * log_lynx + shift).statistic == pytest.approx(test(log_lynx).statistic)


@pytest.mark.parametrize("test", TESTS)
@pytest.mark.parametrize(
    ("x", "lags", "cause"),
    [
        ([3.0] * 50, 2, "constant"),
        ([1, 5, 2], 2, "too short"),
        ([1, 5, 2, 7, 3, 9], 40, "too short"),
        ([1, 5, 2, 7, 3, 9], 0, "whole number"),
        ([1, -1] * 30, 2, "nothing to test"),
    ],
)
def test_unusable_input_is_explained(test, x, lags, cause):
    with pytest.raises(ts.InputError, match=cause):
        test(x, lags)


def test_a_two_valued_series_has_no_products_to_add():
    with pytest.raises(ts.InputError, match="two values"):
        ts.tsay(np.random.default_rng(1).integers(0, 2, 100), lags=1)


def test_too_many_products_are_refused_quickly():
    with pytest.raises(ts.InputError, match="too many"):
        ts.tsay(np.random.default_rng(1).normal(size=100_000), lags=200)
