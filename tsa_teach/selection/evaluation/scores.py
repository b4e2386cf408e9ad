"""How close forecasts came to what happened."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from tsa_teach.core.arguments import whole_number
from tsa_teach.core.errors import InputError
from tsa_teach.core.inputs import SeriesLike
from tsa_teach.core.labels import about
from tsa_teach.core.sites import as_series_or_sites
from tsa_teach.core.timeindex import is_trading_days
from tsa_teach.models.forecast import Forecast
from tsa_teach.stats.alignment import align


def accuracy(
    forecast: Forecast | Mapping[Any, Forecast], actual: SeriesLike, period: int | None = None
) -> pd.Series:
    """Score a forecast against held-out values, by its errors e = actual − forecast.

    The scores are mse = mean(e²), rmse = √mse, mae = mean(|e|), mase = mae / mean(|xₜ − xₜ₋ₛ|)
    with the divisor taken from the forecast's history, coverage (the share of values inside their
    intervals), width (the mean of upper − lower) and n (how many values were scored).

    Args:
        forecast: A forecast, or a dict of name: forecast, which gives a table with a row for each.
        actual: What happened, matched by date (and by site), so the whole series will do. Gaps
            are not scored, and sites are pooled.
        period: The s in MASE: by default the series' own period, and 1 if it has none. MASE is
            NaN if the history has no such changes, or they are all 0.
    """
    if isinstance(forecast, Mapping):
        rows = {name: accuracy(one, actual, period) for name, one in forecast.items()}
        if not rows:
            raise InputError("There are no forecasts to score: the dict is empty.")
        return pd.DataFrame(rows).T.astype({"n": int})
    if not isinstance(forecast, Forecast):
        raise InputError(
            f"Expected a forecast, as fit.forecast(12) returns, but got {type(forecast).__name__}."
        )
    pairs = pd.DataFrame(beside(forecast, matched(forecast.mean, forecast.history, actual)))
    if pairs["actual"].isna().all():
        raise InputError("Every actual value in the forecast's periods is missing.")
    return scores_of(pairs, naive_error(forecast.history, period))


def beside(forecast: Forecast, actual: pd.Series) -> dict[str, np.ndarray]:
    """Flat columns of the forecast and of `actual`, which has the forecast's shape."""
    parts = {"actual": actual, "mean": forecast.mean}
    parts |= {"lower": forecast.lower, "upper": forecast.upper}
    if actual.ndim == 2 and forecast.mean.ndim == 2:
        parts = {name: _at_sites(part, actual.columns) for name, part in parts.items()}
    if parts["mean"].size != actual.size:
        raise InputError("The forecast and the actual values have different numbers of columns.")
    return {name: part.to_numpy().ravel() for name, part in parts.items()}


def scores_of(pairs: pd.DataFrame, scale: float) -> pd.Series:
    """The scores of rows of actual, mean, lower and upper. `scale` is the divisor of MASE."""
    seen = pairs[pairs["actual"].notna()]
    errors = seen["actual"] - seen["mean"]
    mse, mae = (errors**2).mean(skipna=False), errors.abs().mean(skipna=False)
    scores = {
        "mse": mse,
        "rmse": math.sqrt(mse),
        "mae": mae,
        "mase": mae / scale if scale > 0 else math.nan,
        "coverage": seen["actual"].between(seen["lower"], seen["upper"]).mean(),
        "width": (seen["upper"] - seen["lower"]).mean(skipna=False),
        "n": len(seen),
    }
    return pd.Series(scores, dtype=float)


def naive_error(history: pd.Series, period: int | None) -> float:
    """mean(|xₜ − xₜ₋ₛ|): the MAE of the (seasonal) naive forecast inside `history`."""
    lag = about(history).period if period is None else whole_number(period, "period", 1)
    return float(history.diff(lag).abs().mean(axis=None))


def matched(expected: pd.Series, history: pd.Series, actual: SeriesLike) -> pd.Series:
    """The actual values on the periods and sites of `expected`, with NaN where there are none."""
    values = as_series_or_sites(actual, "the actual series")
    is_plain = not isinstance(actual, pd.Series | pd.DataFrame | dict)
    if is_plain and len(values) == len(history) + len(expected):
        values = values.iloc[len(history) :].set_axis(expected.index)
    if expected.ndim == 2 and values.ndim == 2:
        if is_plain and values.shape[1] == expected.shape[1]:
            values = values.set_axis(expected.columns, axis=1)
        values = _at_sites(values, expected.columns)
    if is_trading_days(history.index) and _runs_on(values, expected.index[0]):
        # A forecast's dates know no holidays, but its step h is always the h-th trading day.
        later = values[values.index > history.index[-1]].iloc[: len(expected)]
        return later.set_axis(expected.index[: len(later)]).reindex(expected.index)
    if expected.index.isin(values.index).all():
        return values.loc[expected.index]
    return align(expected, values, ("the forecast", "the actual series"))[1].reindex(expected.index)


def _runs_on(values: pd.Series, first: pd.Timestamp) -> bool:
    """Whether the values go on from the first day forecast, after one holiday at most."""
    return bool(values.index.isin([first, first + pd.offsets.BDay()]).any())


def _at_sites(table: pd.DataFrame, sites: pd.Index) -> pd.DataFrame:
    for site in sites.difference(table.columns, sort=False)[:1]:
        raise InputError(f"The site {site!r} must be in both the forecast and the actual values.")
    return table[sites]
