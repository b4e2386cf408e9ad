"""The 23 reference fits, at the tolerances that come with them."""

import numpy as np
import pandas as pd
import pytest

import tsa_teach as ts


@pytest.mark.parametrize("number", range(23))
def test_reference_fit(r_values, number):
    r, series = r_values["arima"][number], r_values["series"]
    exog = pd.DataFrame({name: series[name] for name in r["exog"]}) if r["exog"] else None
    fit = ts.fit_arima(series[r["series"]], r["order"], r["seasonal"], exog, r["constant"])

    coef, se = pd.Series(r["coef"], dtype=float), pd.Series(r["se"], dtype=float)
    assert list(fit.coef.index) == list(coef.index)
    assert fit.nobs == r["nobs"]
    assert fit.loglik == pytest.approx(r["loglik"], abs=0.002)
    assert fit.aic == pytest.approx(r["aic"], abs=0.004)
    assert fit.sigma2 == pytest.approx(r["sigma2"], rel=0.002)
    assert (np.abs(fit.coef.to_numpy() - coef) <= 0.02 * se).all()
    np.testing.assert_allclose(fit.se, se, rtol=0.03)

    future = None if exog is None else np.tile(exog.iloc[-1], (12, 1))
    forecast = fit.forecast(12, exog=future)
    assert (np.abs(forecast.mean - r["forecast"]) <= 0.01 * np.array(r["forecast_se"])).all()
    np.testing.assert_allclose(forecast.se, r["forecast_se"], rtol=0.01)


def test_conditional_least_squares(r_values):
    # arima(lh, c(1, 0, 1), method = "CSS")
    fit = ts.fit_arima(r_values["series"]["lh"], (1, 0, 1), method="css")
    np.testing.assert_allclose(fit.coef, [0.4631395, 0.2003547, 2.4109457], atol=5e-4)
    assert fit.sigma2 == pytest.approx(0.19636399, rel=1e-6)
    # arima(log(AirPassengers), c(1, 1, 0), c(0, 1, 1), method = "CSS")
    fit = ts.fit_arima(r_values["series"]["log_airline"], (1, 1, 0), (0, 1, 1, 12), method="css")
    np.testing.assert_allclose(fit.coef, [-0.3425988, -0.5534499], atol=5e-4)
    assert fit.sigma2 == pytest.approx(0.001423810224, rel=1e-6)
    assert fit.nobs == len(fit.residuals) == 130
    assert (fit.residuals**2).mean() == pytest.approx(fit.sigma2)


def test_omitted_lags(r_values):
    # arima(log10(lynx), c(11, 0, 0), fixed = c(NA, NA, 0, NA, 0, 0, 0, 0, 0, NA, NA, NA))
    omit = [f"ar{lag}" for lag in (3, 5, 6, 7, 8, 9)]
    fit = ts.fit_arima(r_values["series"]["log_lynx"], (11, 0, 0), omit=omit)
    assert list(fit.coef.index) == ["ar1", "ar2", "ar4", "ar10", "ar11", "mean"]
    coef = [1.10742, -0.35069, -0.11635, 0.34622, -0.38996, 2.89598]
    np.testing.assert_allclose(fit.coef, coef, atol=5e-4)
    se = [0.080955, 0.089487, 0.053434, 0.074254, 0.070421, 0.046399]
    np.testing.assert_allclose(fit.se, se, rtol=0.03)
    assert fit.loglik == pytest.approx(22.468987, abs=0.002)
    assert (fit.n_arma, fit.n_params, fit.process.ar[2]) == (5, 7, 0)


def test_residuals_around_gaps(r_values):
    # residuals(arima(presidents, c(1, 0, 0)))[c(2, 3, 17, 32, 113)], which R scales to variance σ²
    fit = ts.fit_arima(r_values["series"]["presidents"], (1, 0, 0))
    scaled = fit.standardised_residuals * np.sqrt(fit.sigma2)
    expected = [17.4716, 0.4244, 15.3446, -5.9778, 6.2434]
    np.testing.assert_allclose(scaled[[1, 2, 16, 31, 112]], expected, atol=0.005)
    assert fit.residuals.isna().equals(fit.data.isna())


def test_gaps_among_the_start_up_values(r_values):
    # y <- log(AirPassengers) - 5; y[c(2, 4, 16)] <- NA; arima(y, c(0,1,1), c(0,1,1), kappa = 1e8)
    y = np.array(r_values["series"]["log_airline"])
    y[[1, 3, 15]] = np.nan
    fit = ts.fit_arima(y, (0, 1, 1), (0, 1, 1, 12))
    np.testing.assert_allclose(fit.coef, [-0.388429, -0.562822], atol=5e-4)
    assert fit.loglik == pytest.approx(238.658054, abs=0.002)
    assert fit.nobs == fit.residuals.count() == 144 - 13 - 3


def test_ljung_box_has_the_right_degrees_of_freedom(r_values):
    # Box.test(residuals(fit)[14:144], 24, "Ljung", fitdf = 2) for the airline model
    fit = ts.fit_arima(r_values["series"]["log_airline"], (0, 1, 1), (0, 1, 1, 12))
    test = ts.ljung_box(fit, lags=24)
    assert (test.statistic, test.df) == (pytest.approx(23.9187, abs=0.02), 22)
    with pytest.raises(ts.InputError, match="No degrees of freedom"):
        ts.ljung_box(fit, lags=2)


def test_box_cox():
    # forecast(Arima(AirPassengers, c(0, 1, 1), c(0, 1, 1), lambda = 0.5), 12)
    fit = ts.fit_arima(ts.load("airline"), (0, 1, 1), (0, 1, 1, 12), transform=0.5)
    assert fit.loglik == pytest.approx(-125.70432, abs=0.002)
    np.testing.assert_allclose(fit.forecast(12).mean.iloc[[0, -1]], [448.630, 470.721], atol=0.02)


@pytest.mark.parametrize(
    ("name", "order", "loglik"),
    [  # arima(series, order)$loglik, where one climb from white noise ends at least 1 lower
        ("log_lynx", (1, 0, 3), -1.863),
        ("presidents", (3, 0, 2), -410.549),
        ("us_acc_deaths", (1, 1, 1), -566.872),
        ("log_drivers", (2, 0, 2), 138.747),
        ("mdeaths", (2, 0, 2), -487.464),
        ("mdeaths", (1, 0, 3), -499.774),
        ("log_petrol", (3, 1, 2), 408.297),
    ],
)
def test_no_poor_local_maximum(r_values, name, order, loglik):
    assert ts.fit_arima(r_values["series"][name], order).loglik >= loglik - 0.002
