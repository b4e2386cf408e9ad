import numpy as np
import pytest

import tsa_teach as ts


def test_forecast_fan_follows_the_closed_forms():
    explorer, h = ts.explore.forecast_fan(), np.arange(1, 21)
    numbers = explorer.set(phi=0.6).numbers
    np.testing.assert_allclose(numbers["mean"], 3 * 0.6**h)
    np.testing.assert_allclose(numbers["se"] ** 2, (1 - 0.36**h) / 0.64)
    numbers = explorer.set(phi=1.0, level=80).numbers
    np.testing.assert_allclose(numbers["se"], np.sqrt(h))
    assert numbers["inside"] == pytest.approx(0.8, abs=3 * (0.8 * 0.2 / 4000) ** 0.5)
    assert "random walk" in explorer.caption


def test_shuffled_split_flatters_a_wiggly_curve():
    explorer, lake = ts.explore.shuffled_split(), ts.load("lake_huron").to_numpy()
    flat = explorer.set(degree=0).numbers
    assert flat["last"] == pytest.approx(np.sqrt(np.mean((lake[-20:] - lake[:-20].mean()) ** 2)))
    wiggly = explorer.set(degree=10).numbers
    assert wiggly["shuffled"] < flat["shuffled"]
    assert wiggly["last"] > 100 * flat["last"]


def test_moving_origin_uses_only_the_years_up_to_the_origin():
    nile = ts.load("nile")
    numbers = ts.explore.moving_origin().set(origin=1930, model="mean").numbers
    np.testing.assert_allclose(numbers["mean"], nile[:"1930"].mean())
    naive = np.sqrt(np.mean((nile["1931":"1940"] - nile["1930"]) ** 2))
    assert numbers["rmse"]["naive"] == pytest.approx(naive)


def test_moving_origin_gives_each_origin_to_its_lowest_rmse():
    explorer = ts.explore.moving_origin()
    before, after = (explorer.set(origin=year).numbers for year in (1919, 1920))
    best = min(after["rmse"], key=after["rmse"].get)
    assert after["wins"] == before["wins"] | {best: before["wins"][best] + 1}
    assert sum(after["wins"].values()) == len(range(1910, 1921))
