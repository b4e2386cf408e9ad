import multiprocessing
import sys
import types
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial

import pandas as pd
import pytest

import tsa_teach as ts
from tsa_teach.core import progress

AR1 = partial(ts.fit_arima, order=(1, 0, 0))
SIMULATED = partial(ts.fit_garch, p=1, q=0)


def processes():
    return ProcessPoolExecutor(1, multiprocessing.get_context("spawn"))


@pytest.fixture(scope="module", params=[partial(ThreadPoolExecutor, 3), processes])
def executor(request):
    with request.param() as pool:
        yield pool


@pytest.mark.parametrize("refit", [True, False])
def test_an_executor_changes_no_evaluation(executor, refit):
    models = {"AR": AR1, "simulated": SIMULATED, "fails": ts.fit_seasonal_naive}
    options = {"steps": 2, "every": 9, "refit": refit, "seed": 1, "paths": 200}
    run = partial(ts.rolling_origin, ts.load("nile"), models, **options)
    alone, shared = run(), run(executor=executor)
    pd.testing.assert_frame_equal(alone.forecasts, shared.forecasts, check_exact=True)
    assert alone.notes == shared.notes


def test_seed_and_paths_reach_a_simulated_forecast():
    run = partial(ts.rolling_origin, ts.load("nile"), SIMULATED, initial=98, steps=2)
    settings = [(1, 200), (2, 200), (1, 300)]
    ends = {run(seed=seed, paths=paths).forecasts["upper"][1] for seed, paths in settings}
    assert len(ends) == 3


def test_an_executor_changes_no_study(executor):
    run = partial(ts.simulation_study, ts.ARMA(ar=[0.5]), AR1, [30, 60], 4, seed=1)
    pd.testing.assert_frame_equal(
        run().estimates, run(executor=executor).estimates, check_exact=True
    )


def test_a_lambda_cannot_go_to_other_processes():
    with processes() as pool, pytest.raises(ts.InputError, match=r"lambda.*functools\.partial"):
        ts.simulation_study(ts.ARMA(), lambda x: ts.fit_mean(x), executor=pool)


def test_a_function_that_the_workers_cannot_find_is_explained(monkeypatch):
    notebook = types.ModuleType("a_notebook")
    exec("def fit(y): ...", vars(notebook))
    monkeypatch.setitem(sys.modules, "a_notebook", notebook)
    with processes() as pool, pytest.raises(ts.InputError, match="defined in a notebook"):
        ts.rolling_origin([1, 2, 4], notebook.fit, executor=pool)


@pytest.mark.parametrize("wanted", [True, False])
def test_long_jobs_show_progress(monkeypatch, capsys, wanted):
    monkeypatch.setattr(progress, "PATIENCE", 0)
    ts.rolling_origin(range(9), ts.fit_naive, progress=wanted)
    ts.simulation_study(ts.ARMA(), ts.fit_mean, 5, 3, progress=wanted)
    shown = capsys.readouterr().err
    assert ("Rolling origin" in shown, "Simulation study" in shown) == (wanted, wanted)
