import numpy as np
import pandas as pd
import pytest
from scipy import optimize, stats

import tsa_teach as ts
from tsa_teach.models.garch.likelihood import Likelihood


@pytest.fixture(scope="module")
def pound():
    return ts.load("dem_gbp")


@pytest.fixture(scope="module")
def dow():
    return 100 * np.log(ts.load("djia")).diff().dropna()


def variances_by_loop(x, process, steps=0):
    w = np.append(np.asarray(x) - process.mean, [np.nan] * steps)
    squares, variances = [np.nanmean(w**2)] * 5, [np.nanmean(w**2)] * 5
    for shock in w:
        variance = process.omega + sum(
            a * s for a, s in zip(process.alpha, squares[::-1], strict=False)
        )
        variance += sum(b * v for b, v in zip(process.beta, variances[::-1], strict=False))
        variances.append(variance)
        squares.append(variance if np.isnan(shock) else shock**2)
    return np.array(variances[5:])


def test_the_benchmark_of_fiorentini_calzolari_and_panattoni(pound):
    fit = ts.fit_garch(pound)
    assert list(fit.coef.index) == ["mean", "omega", "alpha1", "beta1"]
    np.testing.assert_allclose(fit.coef, [-0.00619041, 0.0107613, 0.153134, 0.805974], atol=1e-5)
    np.testing.assert_allclose(fit.se, [0.00846212, 0.00285271, 0.0265228, 0.0335527], rtol=0.01)
    robust = ts.fit_garch(pound, robust=True).se
    np.testing.assert_allclose(robust, [0.009189, 0.006493, 0.05353, 0.07246], rtol=0.01)
    assert fit.loglik == pytest.approx(-1106.6079, abs=1e-4)
    assert (fit.nobs, fit.n_params, fit.notes) == (1974, 4, ())


def test_t_shocks_agree_with_r(dow):
    # f <- fGarch::garchFit(~garch(1, 1), x, cond.dist = "std"); predict(f, 10)
    fit = ts.fit_garch(dow, shocks="t")
    np.testing.assert_allclose(
        fit.coef, [0.080406, 0.016292, 0.125584, 0.868697, 6.0584], rtol=1e-4
    )
    np.testing.assert_allclose(fit.se, [0.014503, 0.00449, 0.016704, 0.015367, 0.8112], rtol=0.02)
    assert fit.loglik == pytest.approx(-3345.32213, abs=1e-4)
    np.testing.assert_allclose(fit.forecast(10).se.iloc[[0, -1]], [0.608645, 0.703655], rtol=1e-4)


@pytest.mark.parametrize(("scale", "shift"), [(0.01, 0), (1e-8, 0), (1e12, 0), (1, 1e6)])
@pytest.mark.parametrize("shocks", ["normal", "t"])
def test_units_do_not_matter(dow, scale, shift, shocks):
    fit, other = ts.fit_garch(dow, shocks=shocks), ts.fit_garch(scale * dow + shift, shocks=shocks)
    np.testing.assert_allclose(other.coef.iloc[2:], fit.coef.iloc[2:], rtol=1e-5)
    np.testing.assert_allclose(other.se.iloc[2:], fit.se.iloc[2:], rtol=1e-3)
    np.testing.assert_allclose(other.volatility, scale * fit.volatility, rtol=1e-5)
    assert other.loglik == pytest.approx(fit.loglik - len(dow) * np.log(scale))


@pytest.mark.parametrize(
    "process",
    [
        ts.GARCH(0.1, 0.1, 0.8, mean=0.5),
        ts.GARCH(0.05, 0.15, 0.8, nu=6),
        ts.GARCH(0.5, [0.3, 0.2]),
        ts.GARCH(0.1, [0.05, 0.15], 0.7),
        ts.GARCH(0.1, 0.25, [0.3, 0.35]),
    ],
    ids=["normal", "t", "ARCH(2)", "(2,1)", "(1,2)"],
)
def test_parameters_are_recovered(process):
    x, shocks = process.simulate(20_000, seed=1), "t" if process.nu else "normal"
    fit = ts.fit_garch(x, len(process.alpha), len(process.beta), shocks=shocks)
    assert (abs(fit.coef - process.coef) < 4 * fit.se).all()
    assert (fit.se.drop("nu", errors="ignore") < 0.06).all()


@pytest.mark.parametrize("student", [False, True])
def test_the_gradient_is_exact_across_gaps(student):
    x = ts.GARCH(0.1, 0.1, 0.8).simulate(200, seed=2).mask(lambda x: x.index % 17 < 2).to_numpy()
    likelihood = Likelihood(x, 2, 3, student)
    vector = np.array([0.1, 0.2, 0.1, 0.05, 0.3, 0.2, 0.1, *[0.15] * student])
    exact = likelihood.value_and_scores(vector)[1].sum(axis=0)
    np.testing.assert_allclose(exact, optimize.approx_fprime(vector, likelihood.value), atol=1e-3)


def test_variances_likelihood_and_forecasts_follow_the_recursion_across_gaps(dow):
    x = dow.mask(np.arange(len(dow)) % 12 >= 7)
    fit = ts.fit_garch(x, 2, 2)
    expected = np.sqrt(variances_by_loop(x, fit.process, steps=4))
    np.testing.assert_allclose(np.append(fit.volatility, fit.forecast(4).se), expected)
    assert fit.loglik == pytest.approx(
        np.nansum(stats.norm.logpdf(x, fit.coef["mean"], expected[:-4]))
    )
    assert fit.residuals.isna().equals(x.isna())
    assert fit.nobs == x.count()
    assert "missing" in fit.notes[0]


def test_apply_uses_only_the_past_and_keeps_the_dates(dow):
    fit = ts.fit_garch(dow[:2000], shocks="t")
    longer, ahead = fit.apply(dow), fit.forecast(1, level=0.98)
    pd.testing.assert_series_equal(longer.volatility[:2000], fit.volatility)
    assert longer.volatility.index.equals(dow.index)
    assert longer.volatility.iloc[2000] == pytest.approx(ahead.se.iloc[0])
    assert longer.value_at_risk(0.99).iloc[2000] == pytest.approx(-ahead.lower.iloc[0])
    assert longer.prediction_intervals(0.98).upper.iloc[2000] == pytest.approx(ahead.upper.iloc[0])


@pytest.mark.parametrize("nu", [None, 5])
def test_intervals_and_value_at_risk_cover_what_they_should(nu):
    x = ts.GARCH(0.1, 0.3, 0.6, nu=nu, mean=0.2).simulate(40_000, seed=3)
    fit = ts.fit_garch(x, shocks="t" if nu else "normal")
    assert (-x > fit.value_at_risk(0.99)).mean() == pytest.approx(0.01, abs=0.002)
    # Far ahead, the interval is that of the series as a whole, which is not a multiple of a shock.
    far = fit.apply(x[:100]).forecast(60, level=0.99).table.iloc[-1]
    assert x.between(far.lower, far.upper).mean() == pytest.approx(0.99, abs=0.004)


def test_a_larger_model_never_ends_below_garch_1_1():
    for seed in range(6):
        x = ts.GARCH(0.1, 0.05, 0.85).simulate(300, seed)
        assert ts.fit_garch(x, 2, 2).loglik > ts.fit_garch(x).loglik - 1e-6


def test_without_a_constant_the_mean_is_zero(dow):
    fit = ts.fit_garch(dow, constant=False)
    assert list(fit.se.dropna().index) == ["omega", "alpha1", "beta1"]
    assert fit.residuals.equals(dow.rename(None))
    assert fit.loglik < ts.fit_garch(dow).loglik


def test_it_can_be_scored_against_a_constant_variance(dow):
    models = {"garch": ts.fit_garch, "mean": ts.fit_mean}
    scores = ts.rolling_origin(dow, models, initial=2000, every=40, steps=2, refit=False).scores
    assert scores.width["garch"] < scores.width["mean"]
    assert ts.compare([ts.fit_arima(dow), ts.fit_garch(dow)]).index[0] == "GARCH(1,1)"


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda x: ts.fit_garch(ts.load("djia")), "take log returns"),
        (lambda x: ts.fit_garch(x, shocks="t"), "persistence is at its limit"),
        (lambda x: ts.fit_garch(x, 2, 1), "lower limit of 0.*alpha2"),
        (lambda x: ts.fit_garch(x[:100]), "only 100 values"),
        (lambda x: ts.fit_garch(x.where(x.abs() > 0.2, 0), shocks="t"), "identical"),
        (lambda x: ts.fit_garch([2, 0.1, -2, -0.1] * 100, 1, 0), "Every alpha is 0"),
        (lambda x: ts.fit_garch(np.sin(np.arange(400) ** 2), shocks="t"), "look normal"),
    ],
)
def test_trouble_is_said_in_words(pound, make, words):
    assert pd.Series(make(pound).notes).str.contains(words).any()


@pytest.mark.parametrize(
    "x",
    [
        [0.0] * 200 + [1.0] + [0.0] * 50,
        [1.0, -1.0] * 100,
        np.append(np.sin(np.arange(300) ** 2), 1e9),
        np.exp(np.arange(100) / 3),
    ],
    ids=["one spike", "equal sizes", "wild outlier", "explosion"],
)
@pytest.mark.parametrize("shocks", ["normal", "t"])
def test_awkward_series_get_a_finite_forecast_and_a_note(x, shocks):
    fit = ts.fit_garch(x, shocks=shocks)
    assert fit.notes and repr(fit)
    assert np.isfinite(fit.forecast(3, paths=100).table).all(axis=None)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda x: ts.fit_garch(x[:10]), "too short"),
        (lambda x: ts.fit_garch(0 * x), "constant"),
        (lambda x: ts.fit_garch(1e200 * x), "units"),
        (lambda x: ts.fit_garch(x, p=0), "p must be"),
        (lambda x: ts.fit_garch(x, q=100), "30 at most"),
        (lambda x: ts.fit_garch(x, shocks="cauchy"), "'normal', 't'"),
        (lambda x: ts.fit_garch(x).value_at_risk(99), "between 0 and 1"),
        (lambda x: ts.fit_garch(x).forecast(10**6), "fewer"),
    ],
)
def test_unusable_input_is_explained(pound, make, cause):
    with pytest.raises(ts.InputError, match=cause):
        make(pound)


@pytest.mark.parametrize(
    ("file", "column"), [("delaware_flow", "flow"), ("nyc_diseases", "chickenpox")]
)
def test_residuals_of_outside_series(outside, file, column):
    x = pd.read_csv(outside / "series" / f"{file}.csv", index_col=0)[column]
    changes = ts.difference(np.log(x), lag=12).diff()
    fit = ts.fit_garch(changes, shocks="t")
    bands = fit.prediction_intervals()
    inside = changes.between(bands.lower, bands.upper)[changes.notna()]
    assert inside.mean() == pytest.approx(0.95, abs=0.03)
