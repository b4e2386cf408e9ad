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
