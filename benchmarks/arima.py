"""Whole ARIMA fits, standard errors included, beside statsmodels, statsforecast and R.

    python benchmarks/arima.py [--statsforecast PYTHON] [--sizes]

Each figure is the median CPU time on one thread, after a first run that is not counted. R and
statsforecast are left out if they are not installed. statsforecast may need an environment of its
own: give that environment's Python. `--sizes` shows how time and memory grow instead.
"""

import argparse
import importlib.util
import json
import os
import shutil
import statistics
import subprocess
import sys
import time
import warnings

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"

import numpy as np

# Repeat a fit until it has had this many seconds, or this many runs.
BUDGET, MAX_RUNS = 2.0, 50
# A shared machine's speed drifts, so the libraries take turns, and each keeps its best round.
ROUNDS = 3
LIBRARIES = ("tsa_teach", "statsmodels", "statsforecast", "R")

R_PROGRAM = """
job <- jsonlite::fromJSON(file("stdin"))
y <- ts(job$y, frequency = job$seasonal[4])
fit <- function() {
  if (job$auto) forecast::auto.arima(y) else arima(y, job$order, job$seasonal[1:3])
}
loglik <- suppressMessages(fit())$loglik
cpu <- function() sum(proc.time()[1:2])
start <- cpu(); runs <- 0
while (cpu() - start < 2) { fit(); runs <- runs + 1 }  # its clock is too coarse for one run
cat(jsonlite::toJSON(c((cpu() - start) / runs, loglik), digits = 10))
"""


def jobs():
    """The four models, and one automatic search, each with the speed-ups that we aim for."""
    import tsa_teach as ts

    airline = np.log(ts.load("airline"))
    weekly = np.log(ts.load("campylobacter").iloc[:520, 0])
    ahead = {"statsforecast": 1, "R": 1}
    for name, y, order, seasonal, targets in (
        ("Nile (1,1,1)", ts.load("nile"), (1, 1, 1), (0, 0, 0, 1), {"statsmodels": 3}),
        ("log airline (0,1,1)(0,1,1)12", airline, (0, 1, 1), (0, 1, 1, 12), {"statsmodels": 25}),
        ("CO2 (2,1,2)(1,1,1)12", ts.load("co2"), (2, 1, 2), (1, 1, 1, 12), {"statsmodels": 15}),
        ("weekly (0,1,1)(0,1,1)52", weekly, (0, 1, 1), (0, 1, 1, 52), {"statsmodels": 200}),
    ):
        job = {"y": y.tolist(), "order": order, "seasonal": seasonal, "auto": False}
        yield name, job, targets | (ahead if seasonal[3] > 1 else {})
    job = {"y": airline.tolist(), "order": (0, 0, 0), "seasonal": (0, 0, 0, 12), "auto": True}
    yield "auto_arima, log airline", job, {"statsforecast": 2}


def fitter(library, y, order, seasonal, auto):
    """A function that makes the whole fit and returns its log-likelihood."""
    y, period = np.array(y), seasonal[3]
    if library == "tsa_teach":
        import tsa_teach as ts

        if auto:
            return lambda: ts.auto_arima(y, period, progress=False).loglik
        return lambda: ts.fit_arima(y, order, seasonal).loglik
    if library == "statsforecast":
        from statsforecast import models

        if auto:
            return lambda: models.AutoARIMA(season_length=period).fit(y).model_["loglik"]
        model = {"order": order, "season_length": period, "seasonal_order": seasonal[:3]}
        return lambda: models.ARIMA(**model).fit(y).model_["loglik"]
    from statsmodels.tsa.arima.model import ARIMA

    def with_standard_errors():
        result = ARIMA(y, order=order, seasonal_order=(*seasonal[:3], period * (period > 1))).fit()
        return result.llf if result.bse.size else np.nan

    return with_standard_errors


def timed(fit):
    """The median seconds of CPU, and the log-likelihood."""
    times = []
    with warnings.catch_warnings(action="ignore"):
        loglik = fit()
        while sum(times) < BUDGET and len(times) < MAX_RUNS:
            start = time.process_time()
            fit()
            times.append(time.process_time() - start)
    return statistics.median(times), float(loglik)


def elsewhere(command, job):
    """What another program answers, or None if it cannot run the job."""
    done = subprocess.run(command, input=json.dumps(job), capture_output=True, text=True)
    if done.returncode:
        print(f"  {command[0]} failed: {done.stderr.strip()[-200:]}", file=sys.stderr)
        return None
    return json.loads(done.stdout)


def measure(library, job, statsforecast_python):
    """Seconds and log-likelihood, or None for a library that is absent or has no such fit."""
    if library == "R":
        return shutil.which("Rscript") and elsewhere(["Rscript", "-e", R_PROGRAM], job)
    if library == "statsforecast" and statsforecast_python:
        return elsewhere([statsforecast_python, __file__, "--worker", "statsforecast"], job)
    if importlib.util.find_spec(library) is None or (library == "statsmodels" and job["auto"]):
        return None
    return timed(fitter(library, **job))


def race(statsforecast_python):
    """Print each library's time, log-likelihood and ratio to ours."""
    for name, job, targets in jobs():
        print(name, flush=True)
        results = {}
        for library in LIBRARIES * ROUNDS:
            if result := measure(library, job, statsforecast_python):
                results[library] = min(tuple(result), results.get(library, (np.inf,)))
        for library, result in results.items():
            ratio = result[0] / results["tsa_teach"][0]
            line = f"  {library:14}{1000 * result[0]:10.1f} ms{ratio:8.1f}×{result[1]:12.3f}"
            if library in targets:
                verdict = "met" if ratio >= targets[library] else "MISSED"
                line += f"   target {targets[library]}×: {verdict}"
            print(line, flush=True)


def large_fit(n, period, gaps):
    """CPU seconds for one fit and forecast, and the peak memory of this process in MB."""
    import resource  # not on Windows, where the race should still run

    import tsa_teach as ts

    if period > 1:
        process = ts.ARMA(ma=[-0.4], sma=[-0.6], d=1, D=1, period=period)
        orders = (0, 1, 1), (0, 1, 1, period)
    else:
        process, orders = ts.ARMA(ar=[0.6], ma=[0.3]), ((1, 0, 1),)
    y = process.simulate(n, seed=1).mask(np.random.default_rng(2).random(n) < gaps)
    start = time.process_time()
    ts.fit_arima(y, *orders).forecast(12)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return time.process_time() - start, peak / (1e6 if sys.platform == "darwin" else 1e3)


def sizes():
    """Print time and memory for large problems, each in a fresh process."""
    cases = [(n, *kind) for kind in ((1, 0), (1, 0.1), (12, 0)) for n in (10**4, 10**5, 10**6)]
    for n, period, gaps in [*cases, (3650, 365, 0), (3650, 365, 0.01)]:
        job = {"n": n, "period": period, "gaps": gaps}
        seconds, memory = elsewhere([sys.executable, __file__, "--worker", "size"], job)
        model = f"(0,1,1)(0,1,1){period}" if period > 1 else "(1,0,1)"
        print(f"{model:18} n = {n:9,} {gaps:4.0%} gaps{seconds:8.2f} s{memory:6.0f} MB", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--statsforecast", metavar="PYTHON", help="a Python that has statsforecast")
    parser.add_argument("--sizes", action="store_true", help="time and memory on long series")
    parser.add_argument("--worker", help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.worker == "size":
        print(json.dumps(large_fit(**json.load(sys.stdin))))
    elif arguments.worker:
        print(json.dumps(timed(fitter(arguments.worker, **json.load(sys.stdin)))))
    elif arguments.sizes:
        sizes()
    else:
        race(arguments.statsforecast)
