import numpy as np
import pytest

import tsa_teach as ts
from tsa_teach.models.arima import starts


def nested_shortfall(table):
    """The most by which any model ends below one that is nested in it."""
    loglik = table.pivot(index="p", columns="q", values="loglik")
    return (loglik.cummax(axis=0).cummax(axis=1) - loglik).max(axis=None)


@pytest.mark.parametrize(("name", "d"), [("lh", 0), ("www_usage", 1)])
def test_no_model_ends_below_one_nested_in_it(r_values, name, d):
    table = ts.arima_grid(r_values["series"][name], range(5), d, range(5), progress=False)
    assert len(table) == 25
    assert nested_shortfall(table) < 1e-6


def test_that_holds_even_with_no_other_good_start(r_values, monkeypatch):
    monkeypatch.setattr(starts, "first_guesses", lambda values, orders: [orders.factors({})])
    table = ts.arima_grid(r_values["series"]["mdeaths"], [0, 1, 3], 0, [0, 2, 3, 4], progress=False)
    assert nested_shortfall(table) < 1e-6


def test_rows_agree_with_r(r_values):
    table = ts.arima_grid(r_values["series"]["lh"], p=[3, 1, 0], q=range(3), progress=False)
    assert list(table.columns) == ["p", "q", "loglik", "aic", "aicc", "bic", "note"]
    for r in r_values["arima"][:4]:
        row = table.set_index(["p", "q"]).loc[r["order"][0], r["order"][2]]
        assert row["aic"] == pytest.approx(r["aic"], abs=0.004)


def test_a_model_that_the_data_cannot_bear_keeps_its_row():
    table = ts.arima_grid([3, 1, 4, 1, 5], p=[0, 4], q=0)
    assert np.isnan(table["aic"]).tolist() == [False, True]
    assert "too short" in table["note"][1]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"d": [0, 1]}, "AIC cannot rank models with different differencing"),
        ({"p": []}, "no orders"),
        ({"p": [0.5]}, "whole number"),
        ({"q": range(10**9)}, "too large"),
    ],
)
def test_refusals(arguments, cause):
    with pytest.raises(ts.InputError, match=cause):
        ts.arima_grid(ts.load("nile"), **arguments)
