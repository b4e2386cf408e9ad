import numpy as np
import pytest

import tsa_teach as ts

NILE = ts.load("nile")


def test_the_best_comes_first():
    table = ts.compare([ts.fit_arima(NILE, order) for order in [(0, 1, 0), (1, 1, 1), (0, 1, 1)]])
    assert list(table.index) == ["ARIMA(1,1,1)", "ARIMA(0,1,1)", "ARIMA(0,1,0)"]
    r_aic = np.array([1267.2548, 1269.0913, 1296.6971])
    np.testing.assert_allclose(table["aic"], r_aic, atol=0.004)
    np.testing.assert_allclose(table["delta_aic"], r_aic - r_aic[0], atol=0.004)


def test_families_can_be_mixed_and_named():
    fits = {"OLS": ts.fit_ols(NILE, lags=1), "CSS": ts.fit_arima(NILE, (1, 0, 0), method="css")}
    table = ts.compare(fits)
    assert table["aic"]["OLS"] == pytest.approx(table["aic"]["CSS"])


def test_models_with_one_name_can_be_told_apart():
    assert ts.compare([ts.fit_ols(NILE, trend=k) for k in (1, 2)]).index.is_unique


@pytest.mark.parametrize(
    ("other", "cause"),
    [
        (lambda: ts.fit_arima(NILE, (0, 1, 1)), "different differencing"),
        (lambda: ts.fit_arima(NILE, seasonal=(0, 1, 0, 4)), "different differencing"),
        (lambda: ts.fit_arima(NILE, transform="log"), "different transforms"),
        (lambda: ts.fit_arima(np.log(NILE)), "different values"),
        (lambda: ts.fit_arima(NILE[1:]), "different samples.*100 and 99"),
        (lambda: ts.fit_ols(NILE, lags=2), "different samples"),
        (lambda: NILE, "list of fitted models"),
    ],
)
def test_unfair_rankings_are_refused(other, cause):
    with pytest.raises(ts.InputError, match=cause):
        ts.compare([ts.fit_arima(NILE, (1, 0, 0)), other()])


@pytest.mark.parametrize(
    ("baseline", "same_model"),
    [
        (ts.fit_naive, {"order": (0, 1, 0)}),
        (ts.fit_drift, {"order": (0, 1, 0), "constant": True}),
        (ts.fit_seasonal_naive, {"seasonal": (0, 1, 0, 12)}),
        (ts.fit_mean, {}),
    ],
)
def test_a_baseline_ties_with_the_arima_model_that_it_is(baseline, same_model):
    y = ts.load("airline")
    table = ts.compare([baseline(y), ts.fit_arima(y, **same_model)])
    assert table["delta_aic"].max() < 1e-8


def test_a_baseline_is_ranked_only_against_its_own_differencing():
    table = ts.compare([ts.fit_naive(NILE), ts.fit_arima(NILE, (0, 1, 1))])
    np.testing.assert_allclose(table["aic"], [1269.0913, 1296.6971], atol=0.004)
    with pytest.raises(ts.InputError, match="different differencing"):
        ts.compare([ts.fit_seasonal_naive(NILE, 4), ts.fit_arima(NILE, (0, 1, 1))])


def test_a_fit_run_over_other_data_keeps_the_sample_of_its_likelihood():
    nile = ts.load("nile")
    early, late = nile.iloc[:50], nile.iloc[50:]
    with pytest.raises(ts.InputError, match="different values"):
        ts.compare([ts.fit_arima(late), ts.fit_arima(early).apply(late)])
