from functools import partial

import numpy as np
import pandas as pd
import pytest

import tsa_teach as ts

NOISE = ts.ARMA(mean=5, sigma=2)


def test_the_mean_of_white_noise_behaves_as_theory_says():
    study = ts.simulation_study(NOISE, ts.fit_mean, [4, 64], 200, seed=1, level=0.8)
    for n in (4, 64):
        row, sd = study.summary.loc["mean", n], 2 / n**0.5
        assert (row["truth"], row["fits"]) == (5, 200)
        assert row["bias"] == pytest.approx(0, abs=3 * sd / 200**0.5)
        assert row["sd"] == pytest.approx(sd, rel=3 / 400**0.5)
        assert row["rmse"] ** 2 == pytest.approx(row["bias"] ** 2 + row["sd"] ** 2 * 199 / 200)
        assert row["coverage"] == pytest.approx(0.8, abs=3 * (0.8 * 0.2 / 200) ** 0.5)


def test_least_squares_has_kendalls_bias_in_an_ar1():
    study = ts.simulation_study(ts.ARMA(ar=[0.5]), partial(ts.fit_ols, lags=1), 40, 150, seed=2)
    error = 3 * (0.75 / 40 / 150) ** 0.5
    assert study.summary.loc[("ar1", 40), "bias"] == pytest.approx(-(1 + 3 * 0.5) / 40, abs=error)


@pytest.mark.parametrize(
    ("process", "fit", "truth"),
    [
        (
            ts.ARMA([0.5], mean=4),
            partial(ts.fit_ols, lags=2),
            {"intercept": 2, "ar1": 0.5, "ar2": 0},
        ),
        (
            ts.ARMA(sma=[-0.4], D=1, period=4, mean=2),
            partial(ts.fit_arima, seasonal=(0, 1, 1, 4), constant=True),
            {"sma1": -0.4, "drift": 0.5},
        ),
    ],
)
def test_true_values_are_read_from_the_process(process, fit, truth):
    rows = ts.simulation_study(process, fit, 60, 2, seed=1).estimates
    assert dict(zip(rows["coef"], rows["truth"], strict=True)) == truth


def test_an_unknown_truth_is_said_and_can_be_given():
    study = partial(ts.simulation_study, NOISE, partial(ts.fit_ols, trend=1), 20, 3, seed=1)
    assert "true value of t is not known" in study().notes[0]
    assert np.isnan(study().summary.loc[("t", 20), "coverage"])
    assert study(truth={"t": 0}).summary.loc[("t", 20), "truth"] == 0


def test_every_model_and_process_gets_the_same_shocks():
    processes = {"low": ts.ARMA(), "high": ts.ARMA(mean=10)}
    rows = ts.simulation_study(
        processes, {"a": ts.fit_mean, "b": ts.fit_ols}, 9, 3, seed=1
    ).estimates
    errors = (rows["estimate"] - rows["truth"]).to_numpy().reshape(4, 3)
    np.testing.assert_allclose(errors, np.tile(errors[0], (4, 1)))
    assert len(set(errors[0])) == 3


def test_the_seed_decides_the_study():
    one, same, other = (ts.simulation_study(NOISE, ts.fit_mean, 5, 2, seed=s) for s in (1, 1, 2))
    pd.testing.assert_frame_equal(one.estimates, same.estimates)
    assert not one.estimates.equals(other.estimates)


def test_failed_fits_are_reported():
    study = ts.simulation_study(NOISE, ts.fit_mean, [1, 10], 3, seed=1)
    assert study.failures["n"].tolist() == [1, 1, 1]
    assert "failed at 3 of 6 repetitions" in repr(study)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"process": [1, 2, 3]}, "known parameters"),
        ({"models": ts.fit_naive}, "no coefficients"),
        ({"n": [10, 10]}, "different"),
        ({"n": 1}, "Every fit failed"),
        ({"repetitions": 1}, "repetitions"),
        ({"truth": {"mu": 5}}, "'mu'"),
        ({"truth": 5}, "dict"),
        ({"seed": -1}, "seed"),
    ],
)
def test_bad_input_is_named(options, words):
    with pytest.raises(ts.InputError, match=words):
        ts.simulation_study(**{"process": NOISE, "models": ts.fit_mean, "repetitions": 2} | options)
