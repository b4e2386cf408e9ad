import numpy as np
import pandas as pd
import pytest

import tsa_teach as ts
from tests.pictures import assert_legible


def lines(ax):
    return {line.get_label(): line for line in ax.lines}


@pytest.fixture(scope="module")
def evaluation():
    table = pd.DataFrame({"a": np.arange(7.0), "b": [0.0, 1, 0, 1, 0, 9, 9]})
    return ts.rolling_origin(
        table, {"naive": ts.fit_naive, "$mean$": ts.fit_mean}, initial=4, steps=2
    )


def test_horizon_scores_draws_each_models_scores():
    result = ts.rolling_origin(range(9), {"naive": ts.fit_naive}, steps=3)
    figure = ts.plot.horizon_scores(result, "mae")
    assert lines(figure.axes[0])["naive"].get_xydata().tolist() == [[1, 1], [2, 2], [3, 3]]
    assert_legible(figure)


def test_coverage_is_drawn_against_the_promise(evaluation):
    figure = ts.plot.horizon_scores(evaluation, "coverage")
    assert lines(figure.axes[0])["promised"].get_ydata()[0] == 0.95
    assert_legible(figure)


def test_rolling_forecasts_marks_the_misses(evaluation):
    figure = ts.plot.rolling_forecasts(evaluation, site="b")
    assert lines(figure.axes[1])["outside"].get_xydata().tolist() == [[5, 9]]
    assert_legible(figure)


def test_study_estimates_has_a_panel_and_a_truth_for_each_process():
    processes = {"low": ts.ARMA(mean=1), "high": ts.ARMA(mean=3)}
    figure = ts.plot.study_estimates(
        ts.simulation_study(processes, ts.fit_mean, [5, 20], 4, seed=1)
    )
    assert [ax.lines[-1].get_ydata()[0] for ax in figure.axes] == [1, 3]
    assert_legible(figure)


def test_bad_input_is_named(evaluation):
    for options in ({"horizon": 5}, {"model": "AR"}, {"site": "c"}):
        with pytest.raises(ts.InputError, match=f"There is no {next(iter(options))}"):
            ts.plot.rolling_forecasts(evaluation, **options)
    with pytest.raises(ts.InputError, match="rolling_origin"):
        ts.plot.horizon_scores(evaluation.scores)
    with pytest.raises(ts.InputError, match="simulation_study"):
        ts.plot.study_estimates(evaluation)
