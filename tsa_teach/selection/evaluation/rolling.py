"""Rolling-origin evaluation: stand at one past date after another, forecast, and keep score."""

import inspect
from collections.abc import Callable, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass, field, replace
from numbers import Real
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from tsa_teach.core.arguments import Seed, one_of, probability, random_generator, whole_number
from tsa_teach.core.display import number
from tsa_teach.core.errors import InputError
from tsa_teach.core.inputs import SeriesLike
from tsa_teach.core.timeindex import is_dated
from tsa_teach.models.baselines import series_or_sites
from tsa_teach.models.regressors import with_regressors
from tsa_teach.models.results import Fit
from tsa_teach.selection.evaluation import jobs
from tsa_teach.selection.evaluation.report import Report, percentage
from tsa_teach.selection.evaluation.scores import beside, naive_error, scores_of

RESCALED = (
    "The function changed the series before fitting it, but its forecasts are scored against the "
    'original. For logs, use ts.fit_arima(..., transform="log"), which undoes them.'
)


def rolling_origin(
    y: SeriesLike,
    models: Mapping[Any, jobs.Fitter] | jobs.Fitter,
    *,
    initial: Any = None,
    steps: int = 1,
    every: int = 1,
    refit: bool = True,
    exog: Any = None,
    level: float = 0.95,
    period: int | None = None,
    seed: Seed = 0,
    paths: int | None = None,
    executor: Executor | None = None,
    progress: bool = True,
) -> "Evaluation":
    """At each origin t, give each model x₁, …, xₜ only, and score its forecasts of xₜ₊₁, ….

    Args:
        y: A series, or a table with one column per site.
        models: A dict of name: function, where each function takes a series and returns a fit.
        initial: How many values the first fit sees, or the date of the last of them. By default,
            two thirds of the series.
        steps: The longest horizon. The last origins have fewer periods left to forecast.
        every: The number of periods from one origin to the next.
        refit: Whether to estimate again at each origin. If not, the first fit's coefficients are
            run over the longer data with `apply`, which is quicker.
        exog: A dict of model name: regressors; or one table, for every function that has an
            `exog` argument. Forecasts are given the regressors' true future values.
        level: The coverage that the prediction intervals aim for.
        period: The s in MASE, whose divisor comes from the `initial` values (see `accuracy`).
        seed: For models that forecast by simulation.
        paths: How many futures such models simulate.
        executor: A `concurrent.futures` executor to share the work. The result is the same.
        progress: Whether a long job shows a progress bar.
    """
    data, fitters = series_or_sites(y), jobs.named_fitters(models)
    origins = range(_first_origin(data, initial), len(data), whole_number(every, "every", 1))
    scale = naive_error(data.iloc[: origins[0]], period)
    trial = _Trial(
        data,
        fitters,
        _regressors(data, fitters, exog),
        whole_number(steps, "steps", 1),
        probability(level),
        {} if paths is None else {"paths": whole_number(paths, "paths", 2)},
    )
    if not refit:
        trial = trial.frozen_at(origins[0])
    seeds = random_generator(seed).integers(2**63, size=len(origins)).tolist()
    work = [(name, *origin) for origin in zip(origins, seeds, strict=True) for name in fitters]
    outcomes = jobs.run_all(trial.forecast, work, "Rolling origin", executor, progress)
    return _evaluation(trial, pd.DataFrame(outcomes), scale)


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Evaluation(Report):
    """The forecasts of a rolling-origin evaluation, and their scores.

    So that the contest is fair, an origin at which one model failed is scored for none. A model
    that failed everywhere has no scores, and does not count.

    Attributes:
        data: The series.
        forecasts: One row per forecast: model, origin, horizon, time, site (for a table), actual,
            mean, lower, upper and error.
    """

    data: pd.Series
    forecasts: pd.DataFrame
    _models: tuple[Any, ...]
    _scored: pd.DataFrame
    _scale: float

    @property
    def scores(self) -> pd.DataFrame:
        """One row per model, over all horizons, with the columns that `accuracy` explains."""
        rows = self._scored
        scores = [scores_of(rows[rows["model"] == name], self._scale) for name in self._models]
        return pd.DataFrame(scores, pd.Index(self._models, name="model")).astype({"n": int})

    def by(self, what: str, score: str = "rmse") -> pd.DataFrame:
        """One score for each "horizon", "origin" or "site", with a column per model."""
        one_of(what, "what", ["horizon", "origin"] + ["site"] * (self.data.ndim == 2))
        one_of(score, "score", list(self.scores.columns))
        groups = self._scored.groupby([what, "model"], sort=False)
        table = groups.apply(scores_of, self._scale)[score].unstack(sort=False)
        return table.reindex(columns=list(self._models))

    def _heading(self) -> str:
        origins, longest = self._scored["origin"], self._scored["horizon"].max()
        ahead = "1 step" if longest == 1 else f"1 to {longest} steps"
        return (
            f"Forecasts {ahead} ahead from {origins.nunique()} origin(s), "
            f"with {100 * self.level:g}% intervals"
        )

    def _shown_table(self) -> pd.DataFrame:
        scores = self.scores.rename_axis(None)
        return scores.map(number).assign(
            mase=scores["mase"].map(lambda mase: number(mase, 3)),
            coverage=scores["coverage"].map(percentage),
            n=scores["n"],
        )


class _Outcome(NamedTuple):
    model: Any
    seen: int
    columns: dict[str, np.ndarray] | None
    failure: str = ""
    note: str = ""


@dataclass(frozen=True)
class _Trial:
    """All that a worker needs to make one model's forecast from one origin."""

    data: pd.Series
    fitters: dict[Any, jobs.Fitter]
    regressors: dict[Any, pd.DataFrame]
    steps: int
    level: float
    options: dict[str, Any]
    # Without refitting: each model's one fit, or the reason why there is none.
    frozen: dict[Any, Fit | str] = field(default_factory=dict)

    def frozen_at(self, seen: int) -> "_Trial":
        frozen: dict[Any, Fit | str] = {}
        for name in self.fitters:
            try:
                frozen[name] = self._fit(name, seen)
            except jobs.FAILURES as error:
                frozen[name] = str(error) or repr(error)
        return replace(self, frozen=frozen)

    def forecast(self, job: tuple[Any, int, int]) -> _Outcome:
        name, seen, seed = job
        ahead = slice(seen, seen + self.steps)
        actual = self.data.iloc[ahead]
        try:
            fit = self._fit(name, seen)
            offered = {"seed": seed, **self.options}
            options = {key: offered[key] for key in offered if _takes(fit.forecast, key)}
            forecast = fit.forecast(len(actual), self.level, **options, **self._exog(name, ahead))
            _require_ends_at(fit, self.data.index[seen - 1])
            columns = beside(forecast, actual)
            if any(np.isnan(columns[part]).any() for part in ("mean", "lower", "upper")):
                raise InputError("The forecast has missing values.")
        except jobs.FAILURES as error:
            return _Outcome(name, seen, None, failure=str(error) or repr(error))
        notes = [RESCALED] * _is_rescaled(fit, self.data.iloc[:seen]) + [*fit.notes]
        return _Outcome(name, seen, columns, note=" ".join(notes))

    def _fit(self, name: Any, seen: int) -> Fit:
        past, exog = self.data.iloc[:seen], self._exog(name, slice(seen))
        first = self.frozen.get(name)
        if isinstance(first, str):
            raise InputError(first)
        if first is None:
            return jobs.fit_with(self.fitters[name], past, **exog)
        return first.apply(past, **exog)

    def _exog(self, name: Any, rows: slice) -> dict[str, Any]:
        return {"exog": self.regressors[name].iloc[rows]} if name in self.regressors else {}


def _require_ends_at(fit: Fit, origin: Any) -> None:
    """Refuse a fit that has seen the future, or whose forecasts would be for other periods."""
    end = fit.data.index[-1]
    if isinstance(end, type(origin)) and not isinstance(end, str) and end != origin:
        raise InputError(
            f"The fit's data end at {end}, not at the origin {origin}. The function must fit the "
            "series that it is given, as in lambda past: ts.fit_naive(past)."
        )


def _is_rescaled(fit: Fit, past: pd.Series) -> bool:
    # Sorted, because a space-time model may keep the sites in an order of its own.
    fitted, given = (np.sort(data.to_numpy()[-1], axis=None) for data in (fit.data, past))
    return not np.array_equal(fitted, given, equal_nan=True)


def _first_origin(data: pd.Series, initial: Any) -> int:
    """The number of values that the first fit sees."""
    if initial is None:
        seen = 2 * len(data) // 3
    elif isinstance(initial, Real) or not is_dated(data.index):
        seen = whole_number(initial, "initial", 1)
    else:
        try:
            seen = len(data.loc[:initial])
        except (KeyError, TypeError, ValueError):
            raise InputError(f"initial must be a count or a date, not {initial!r}.") from None
    if not 0 < seen < len(data):
        raise InputError(
            f"initial leaves {'nothing to forecast' if seen else 'nothing to fit'}: the series has "
            f"{len(data)} values, from {data.index[0]} to {data.index[-1]}. Give a count below "
            'that, or a date between those in quotes, as in initial="1950".'
        )
    return seen


def _regressors(
    data: pd.Series, fitters: dict[Any, jobs.Fitter], exog: Any
) -> dict[Any, pd.DataFrame]:
    """Each model's regressors, row for row with the data."""
    if exog is None:
        return {}
    able = [name for name, fitter in fitters.items() if _takes(fitter, "exog")]
    tables = dict(exog) if isinstance(exog, Mapping) else dict.fromkeys(able or fitters, exog)
    for name in tables:
        if name not in fitters:
            raise InputError(
                f"exog has an entry {name!r}, which is not one of the models {list(fitters)}. "
                "Pass a dict of model name: regressors, or one DataFrame."
            )
        if name not in able:
            raise InputError(
                f"The function for {name!r} has no exog argument, so it cannot use regressors. "
                "Write it as lambda y, exog: ts.fit_arima(y, order=(1, 0, 0), exog=exog)."
            )
    rows = pd.Series(0.0, data.index)
    return {
        name: with_regressors(rows, table)[1].reindex(data.index) for name, table in tables.items()
    }


def _takes(function: Callable[..., Any], argument: str) -> bool:
    return argument in inspect.signature(function).parameters


def _evaluation(trial: _Trial, outcomes: pd.DataFrame, scale: float) -> Evaluation:
    notes = jobs.trouble_notes(outcomes, "origins")
    outcomes["origin"] = trial.data.index[outcomes["seen"] - 1]
    failed = outcomes["failure"] != ""
    forecasts = _tidy(trial.data, outcomes[~failed])
    lost = outcomes["origin"][failed & outcomes["model"].isin(forecasts["model"])]
    scored = forecasts[~forecasts["origin"].isin(lost)]
    if scored.empty:
        raise InputError("There is no origin at which every model worked. " + " ".join(notes))
    if len(lost):
        notes.append(
            f"To be fair, {lost.nunique()} origin(s) are left out of every model's scores."
        )
    if scored["actual"].isna().any():
        notes.append("Forecasts of missing values are not scored.")
    if not scale > 0:
        notes.append("There is no MASE: the initial values show no change at its period.")
    failures = outcomes.loc[failed, ["model", "origin", "failure"]].reset_index(drop=True)
    return Evaluation(
        data=trial.data,
        forecasts=forecasts,
        level=trial.level,
        failures=failures,
        notes=tuple(notes),
        _models=tuple(trial.fitters),
        _scored=scored,
        _scale=scale,
    )


def _tidy(data: pd.Series, outcomes: pd.DataFrame) -> pd.DataFrame:
    """One row for each model, origin, horizon and site."""
    parts, sites = list(outcomes["columns"]), data.size // len(data)
    sizes = [len(part["mean"]) for part in parts]
    rows = outcomes.loc[outcomes.index.repeat(sizes)].reset_index(drop=True)
    ahead, site = np.divmod(np.concatenate([np.arange(size) for size in sizes]), sites)
    table = rows[["model", "origin"]].assign(
        horizon=ahead + 1, time=data.index[rows["seen"] + ahead]
    )
    if data.ndim == 2:
        table["site"] = data.columns[site]
    for name in parts[0]:
        table[name] = np.concatenate([part[name] for part in parts])
    return table.assign(error=table["actual"] - table["mean"])
