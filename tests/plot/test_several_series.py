from itertools import combinations

import numpy as np
import pytest

import tsa_teach as ts
from tests.pictures import assert_legible

SOI, FISH = (ts.load("soi_recruitment", name) for name in ("soi", "recruitment"))
CLIMATE = ts.load("au_climate")


def assert_names_are_apart(figure, names):
    assert_legible(figure)
    shown = [text for text in figure.axes[0].texts if text.get_text().strip() in names]
    assert len(shown) == len(names)
    for one, other in combinations(shown, 2):
        assert not one.get_window_extent().padded(-2).overlaps(other.get_window_extent())


def test_the_ccf_names_the_same_leader_in_either_order():
    x, y = ts.prewhiten(ts.label(SOI, "air"), ts.label(FISH, "fish"))
    for pair in ((x, y), (y, x)):
        assert ts.plot.ccf(*pair).get_suptitle() == "air leads fish by 5 months"


def test_the_ccf_doubts_its_band_when_both_series_have_memory():
    figure = ts.plot.ccf(SOI, FISH)
    assert "seems to lead" in figure.get_suptitle()
    assert "too narrow" in figure.axes[0].get_title("left")
    assert_legible(figure)


def test_the_ccf_finds_no_leader_in_noise_or_in_a_copy():
    x, y = np.random.default_rng(1).normal(size=(2, 200))
    assert ts.plot.ccf(x, y).get_suptitle().startswith("No clear lead")
    assert ts.plot.ccf(x, x + y).get_suptitle().startswith("Neither leads")


def test_an_overlay_is_standardised():
    for line in ts.plot.standardised({"a": SOI, "b": FISH["1970":]}).axes[0].lines:
        assert (line.get_ydata().mean(), line.get_ydata().std(ddof=1)) == pytest.approx((0, 1))


def test_boxes_and_coplot_panels_follow_the_calendar():
    late = FISH["1950-06":]
    january = late[late.index.month == 1]
    boxes = ts.plot.season_boxes(late)
    medians = [line for line in boxes.axes[0].lines if line.get_linewidth() == 2]
    assert medians[0].get_ydata()[0] == january.median()
    coplot = ts.plot.coplot(SOI, late)
    assert coplot.axes[0].get_title("left") == "Jan"
    np.testing.assert_array_equal(
        coplot.axes[0].lines[0].get_xydata().T, [SOI[january.index], january]
    )
    assert_legible(coplot)


def test_a_decomposition_draws_its_three_parts():
    parts = ts.decompose(ts.load("airline"), kind="multiplicative")
    figure = ts.plot.decomposition(parts)
    for ax, part in zip(figure.axes, (parts.trend, parts.seasonal, parts.remainder), strict=True):
        np.testing.assert_array_equal(ax.lines[-1].get_ydata(), part)
    assert_legible(figure)


def test_a_crowded_map_and_biplot_keep_their_names_apart():
    names = list(CLIMATE.columns)
    assert_names_are_apart(ts.plot.mds(ts.mds(ts.correlation_distances(CLIMATE))), names)
    assert_names_are_apart(
        ts.plot.biplot(ts.rda(CLIMATE.iloc[:, :14], CLIMATE.iloc[:, 14:])), names
    )


def test_a_biplot_needs_neither_dates_nor_a_second_axis():
    ax = ts.plot.biplot(ts.rda(CLIMATE.to_numpy()[:, :3], CLIMATE["soi"].to_numpy())).axes[0]
    assert "residual PC1" in ax.get_ylabel()
    assert ax.get_legend_handles_labels()[1][0] == "from 0"
    copies = ts.pca({"one": SOI, "two": 2 * SOI})
    assert ts.plot.biplot(copies).axes[0].get_ylabel() == "there is no second axis"


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: ts.plot.biplot(CLIMATE), "ts.pca"),
        (lambda: ts.plot.mds(CLIMATE), "ts.mds"),
        (lambda: ts.plot.coplot(SOI, FISH, period=52), "too many panels"),
        (lambda: ts.plot.season_boxes(CLIMATE["soi"]), "no seasonal period"),
    ],
)
def test_bad_input_is_named(call, cause):
    with pytest.raises(ts.InputError, match=cause):
        call()
