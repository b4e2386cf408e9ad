import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import tsa_teach as ts


def test_trend_and_its_forecast_agree_with_r():
    # lm(LakeHuron ~ t), and predict(..., interval = "prediction")
    fit = ts.fit_ols(ts.load("lake_huron"), trend=1)
    assert_allclose(fit.coef, [580.20203660846, -0.02420111062])
    assert_allclose(fit.se, [0.230111251038, 0.004036107903])
    assert (fit.loglik, fit.aic) == pytest.approx((-150.0478271, 306.0956542))
    assert fit.table.loc["t", "p"] == pytest.approx(3.545229615e-08)
    last = fit.forecast(10).table.loc["1982", ["mean", "lower", "upper"]]
    assert_allclose(last, [577.5883167, 575.2851074, 579.8915259])


def test_published_regression_of_mortality_changes():
    fit = ts.fit_ols(ts.difference(ts.load("la_mortality", "mortality")), lags=1)
    assert_allclose(fit.coef, [-0.04627, -0.50636], atol=5e-6)  # STAT 510, lesson 1


def test_published_earthquake_results(outside):
    quakes = pd.read_csv(outside / "series" / "earthquakes.csv", index_col=0)
    fit = ts.fit_ols(quakes, lags=1)
    assert_allclose([*fit.coef, *fit.se], [9.19070, 0.54339, 1.81924, 0.08528], atol=5e-6)
    assert (round(fit.sigma2**0.5, 3), round(fit.r_squared, 4)) == (6.122, 0.2972)
    assert_allclose(ts.acf(quakes, 4)[1:], [0.541733, 0.418884, 0.397955, 0.324047], atol=1e-6)


def test_published_beer_regression(outside):
    beer = pd.read_csv(outside / "series" / "beer.csv").iloc[:72, 1].to_numpy(copy=True)
    beer[-1] = 525
    expected = [0.5881, 0.031214, 261.930, 212.165, 228.415, 310.880]
    assert_allclose(ts.fit_ols(beer, trend=2, season=4).coef, expected, rtol=1e-4)


def test_seasons_follow_the_calendar():
    beer = ts.load("beer")["1956Q3":"1973"]
    means = beer.groupby(beer.index.quarter).mean().to_numpy()
    assert_allclose(ts.fit_ols(beer, season=True).coef[["Q1", "Q2", "Q3", "Q4"]], means)
    with_intercept = ts.fit_ols(beer, season=True, constant=True)
    assert_allclose(with_intercept.coef, [means[0], *(means[1:] - means[0])])
    assert_allclose(with_intercept.forecast(4).mean, means)


def test_autoregressive_forecasts_decay_to_the_mean():
    fit = ts.fit_ols(ts.load("earthquakes"), lags=1)
    delta, phi = fit.coef
    mean = delta / (1 - phi)
    assert_allclose(fit.forecast(5).mean, mean + phi ** np.arange(1, 6) * (11 - mean))


def test_gaps_are_reported_and_stay_in_place():
    fit = ts.fit_ols(ts.load("presidents"), lags=1)
    assert (fit.nobs, len(fit.residuals)) == (110, 119)
    assert "9 row(s)" in fit.notes[0]


def test_a_result_cannot_be_changed():
    fit = ts.fit_ols(ts.load("nile"))
    coef = fit.coef
    coef["intercept"] = 0
    assert fit.coef["intercept"] == pytest.approx(919.35)
    with pytest.raises(AttributeError):
        fit.sigma2 = 0


def test_a_column_name_stays_text():
    name = "<script>$x$"
    shown = ts.fit_ols([1, 3, 2, 5], pd.DataFrame({name: [1, 2, 2, 4]}))._repr_html_()
    assert "<script>" not in shown
    assert "&lt;script&gt;<span>$</span>x" in shown
