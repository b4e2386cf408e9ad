import numpy as np
import pandas as pd
import pytest
from scipy import stats

import tsa_teach as ts

BASELINES = [ts.fit_mean, ts.fit_naive, ts.fit_seasonal_naive, ts.fit_drift]
NAN = np.nan


# R, forecast 8.20: x <- window(AirPassengers, end = c(1958, 12)), then meanf(x, 24), naive(x, 24),
# snaive(x, 24) and rwf(x, 24, drift = TRUE); mean and 95% lower end at h = 1 and 24.
@pytest.mark.parametrize(
    ("fitter", "mean", "lower"),
    [
        (ts.fit_mean, [245.90833333, 245.90833333], [57.13183152, 57.13183152]),
        (ts.fit_naive, [337, 337], [280.71120201, 61.24233338]),
        (ts.fit_seasonal_naive, [340, 337], [276.2891662, 246.8992747]),
        (ts.fit_drift, [338.89075630, 382.37815126], [282.25008947, 79.46971135]),
    ],
)
def test_forecasts_agree_with_r(fitter, mean, lower):
    forecast = fitter(ts.load("airline")[:"1958"]).forecast(24)
    np.testing.assert_allclose(forecast.mean.iloc[[0, -1]], mean, rtol=1e-8)
    np.testing.assert_allclose(forecast.lower.iloc[[0, -1]], lower, rtol=1e-8)
    assert str(forecast.mean.index[0]) == "1959-01"


def test_a_change_across_a_gap_counts_as_several_shocks():
    fit = ts.fit_naive([1, 3, NAN, 7, NAN])
    assert fit.sigma2 == pytest.approx((2**2 + 4**2 / 2) / 2)
    assert fit.loglik == pytest.approx(stats.norm.logpdf([2, 4], 0, np.sqrt([6, 12])).sum())
    np.testing.assert_allclose(fit.standardised_residuals, [2 / 6**0.5, NAN, 4 / 12**0.5, NAN])
    forecast = fit.forecast(2)
    np.testing.assert_allclose(forecast.mean, 7)
    np.testing.assert_allclose(forecast.se**2, [2 * 6, 3 * 6])


def test_drift_joins_the_first_and_last_observed_values():
    forecast = ts.fit_drift([NAN, 1, 4, NAN, 7, NAN]).forecast(1)
    assert forecast.mean.iloc[0] == pytest.approx(7 + 2 * 2)


def test_seasonal_naive_goes_back_a_further_cycle_for_a_gap():
    forecast = ts.fit_seasonal_naive([1, 10, 2, 20, NAN, 30], period=2).forecast(3)
    assert list(forecast.mean) == [2, 30, 2]
    np.testing.assert_allclose((forecast.se / forecast.se.iloc[1]) ** 2, [2, 1, 3])


@pytest.mark.parametrize("fitter", BASELINES)
def test_each_site_of_a_table_is_forecast_on_its_own(fitter):
    wind = ts.load("irish_wind").iloc[:40, :3]
    together, alone = fitter(wind), fitter(wind["VAL"])
    np.testing.assert_allclose(together.forecast(9).upper["VAL"], alone.forecast(9).upper)
    np.testing.assert_allclose(together.standardised_residuals["VAL"], alone.standardised_residuals)
    assert together.loglik == pytest.approx(sum(fitter(wind[site]).loglik for site in wind))
    assert together.name in repr(together)


def test_apply_keeps_the_drift_and_moves_the_origin():
    longer = ts.fit_drift([0, 3, 4]).apply([0, 3, 4, 100])
    assert list(longer.fitted) == [2, 5, 6]
    assert longer.forecast(1).mean.to_dict() == {4: 102}


def test_a_constant_series_is_forecast_as_itself_with_a_note():
    forecast = ts.fit_mean([5, 5, 5]).forecast(2)
    assert list(forecast.mean) == list(forecast.upper) == [5, 5]
    assert "no width" in forecast.notes[0]


@pytest.mark.parametrize(
    ("attempt", "words"),
    [
        (lambda: ts.fit_naive([1]), "too short"),
        (lambda: ts.fit_drift([1, 2]), "at least 3"),
        (lambda: ts.fit_seasonal_naive(range(12), period=12), "at least 13"),
        (lambda: ts.fit_seasonal_naive(ts.load("nile")), "no seasonal period"),
        (lambda: ts.fit_seasonal_naive([1, NAN, 2, NAN], 2).forecast(2), "never been observed"),
        (lambda: ts.fit_naive([1, 2]).forecast(0), "steps"),
        (lambda: ts.fit_naive([1, 2]).apply(pd.DataFrame(np.eye(3))), "same columns"),
    ],
)
def test_bad_input_is_named(attempt, words):
    with pytest.raises(ts.InputError, match=words):
        attempt()
