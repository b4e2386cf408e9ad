"""Arguments of the wrong kind are named, whichever function takes them."""

from functools import partial

import numpy as np
import pandas as pd
import pytest

import tsa_teach as ts

WEIGHTS = ts.Weights.from_grid(2, 2)
SITES = pd.DataFrame(np.random.default_rng(1).normal(size=(60, 4)), columns=WEIGHTS.sites)
X = SITES.iloc[:, 0]
SWITCHES = [
    (partial(ts.adf, X), "trend"),
    (partial(ts.kpss, X), "trend"),
    (partial(ts.fit_ols, X), "trend"),
    (partial(ts.fit_ols, X), "season"),
    (partial(ts.pca, SITES), "standardise"),
    (partial(ts.fit_garch, X), "robust"),
    (partial(ts.fit_bilinear, X), "robust"),
    (partial(ts.fit_starma, SITES, WEIGHTS), "centre"),
    (partial(ts.fit_starma, SITES, WEIGHTS), "robust"),
    (partial(ts.st_portmanteau, SITES, WEIGHTS), "robust"),
    (partial(ts.stacf_band, SITES, WEIGHTS), "partial"),
    (partial(ts.Weights.from_neighbours, [("a", "b")]), "mutual"),
    (partial(ts.rolling_origin, X, ts.fit_mean), "refit"),
    (partial(ts.auto_arima, X), "D"),
    (partial(ts.plot.series, X), "overlay"),
]


@pytest.mark.parametrize("value", ["c", X], ids=["text", "series"])
@pytest.mark.parametrize(("call", "name"), SWITCHES)
def test_a_switch_takes_no_text_or_series(call, name, value):
    with pytest.raises(ts.InputError, match=f"{name} must be"):
        call(**{name: value})


@pytest.mark.parametrize("fitter", [ts.fit_naive, ts.fit_ols, ts.fit_armax, ts.fit_garch])
def test_a_forecast_too_long_for_memory_is_refused(fitter):
    with pytest.raises(ts.InputError, match="too many"):
        fitter(X).forecast(1_000_001)


def test_sites_of_the_wrong_kind():
    with pytest.raises(ts.InputError, match="as a list"):
        WEIGHTS.subset("r1c1")
    with pytest.raises(ts.InputError, match="not in the weights"):
        WEIGHTS.neighbours(["r1c1"])
