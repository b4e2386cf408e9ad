"""What fitted bilinear and space-time models share: residuals, forecasts and new terms."""

import math
from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Self

import numpy as np
import pandas as pd

from tsa_teach.core.arguments import Array, Seed, probability, random_generator, whole_number
from tsa_teach.core.errors import InputError
from tsa_teach.core.inputs import SeriesLike
from tsa_teach.models.forecast import Forecast
from tsa_teach.models.lagged.equation import Equation
from tsa_teach.models.lagged.estimation import MAX_CELLS, Estimate, estimate
from tsa_teach.models.lagged.levels import Levels
from tsa_teach.models.lagged.sample import Sample, usable_cells
from tsa_teach.models.lagged.solver import Matrices
from tsa_teach.models.lagged.terms import Term, longest
from tsa_teach.models.lagged.trouble import (
    NOT_STATIONARY,
    RAN_AWAY,
    invertibility_notes,
    runaways,
)
from tsa_teach.models.results import Fit

PATHS = 2000


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class LaggedFit(Fit):
    """A model fitted by conditional least squares.

    Attributes:
        covariance: The covariance matrix of the estimates.
        error_growth: The factor per step by which an error in one residual is passed on.
        robust: Whether standard errors and forecasts use the residuals as they are, in place of
            independent normal shocks of one variance.
    """

    _spatial: ClassVar[bool]
    covariance: pd.DataFrame
    error_growth: float
    robust: bool
    _estimate: Estimate
    _levels: Levels
    _start_up: int
    _shock_pool: Array

    @property
    def equation(self) -> str:
        return self._estimate.equation.text(self._spatial)

    @property
    def is_invertible(self) -> bool:
        """Whether residuals from different start-ups merge, so that the data reveal the shocks."""
        return self.error_growth < 1

    @property
    def n_arma(self) -> int:
        return sum(len(term.lags) == 1 for term in self._estimate.equation.coef)

    def forecast(
        self, steps: int, level: float = 0.95, *, seed: Seed = 0, paths: int = PATHS
    ) -> Forecast:
        """Forecast, taking the estimates as known.

        A linear model has exact normal intervals. With product terms, `paths` futures are
        simulated, and the forecast is their mean and quantiles.
        """
        steps, level = whole_number(steps, "steps", 1), probability(level)
        if self._estimate.equation.products:
            futures = self._futures(self._random_shocks(steps, paths, seed))
            simulated = self._shaped(np.moveaxis(futures, -1, 0))
            return Forecast.from_paths(self.name, self.data, level, self._doubts, paths=simulated)
        sites = self._shock_pool.shape[1]
        mean = self._futures(np.zeros(self._checked_shape(steps, 1)))[..., 0]
        root = self._sigma * np.eye(sites)
        if self.robust:  # a square root of the residuals' covariance matrix
            root = np.asarray(np.linalg.qr(self._shock_pool, "r")).T / len(self._shock_pool) ** 0.5
        se = np.sqrt(self._estimate.equation.forecast_variances(root, steps))
        parts = {"mean": self._shaped(mean), "se": self._shaped(se)}
        return Forecast.from_normal(self.name, self.data, level, self._doubts, **parts)

    def apply(self, x: SeriesLike) -> Self:
        """The same coefficients run over other data. `loglik` and `nobs` stay those of the fit."""
        data, equation = self._checked(x), self._estimate.equation
        sample = _sample(data, equation, self._levels, self._start_up)
        with np.errstate(all="ignore"):
            error_growth = sample.error_growth(np.array(list(equation.coef.values())))
        old, new = (
            invertibility_notes(growth, bool(equation.products))
            for growth in (self.error_growth, error_growth)
        )
        parts = one_step_parts(data, equation, self._levels, self._start_up)
        if equation.products and runaways(sample.x, _columns(parts["residuals"])).any():
            new.append(RAN_AWAY)
        notes = (*new, *(note for note in self.notes if note not in (*old, RAN_AWAY)))
        return replace(self, notes=notes, error_growth=error_growth, **parts)

    @abstractmethod
    def _checked(self, x: SeriesLike) -> Any:
        """Other data, in the form of `data`."""

    def _try_products(self, candidates: Sequence[Term], weights: Matrices) -> pd.DataFrame:
        """Refit with each candidate added, all on the same observations."""
        terms = list(self._estimate.equation.coef)
        x = _deviations(self.data, self._levels)
        usable = usable_cells(x, [*terms, *candidates], weights, self._start_up)
        base, rows = estimate(x, terms, weights, usable), {}
        for term in (term for term in candidates if term not in terms):
            trial = estimate(x, [*terms, term], weights, usable)
            variance = (trial.sandwich if self.robust else trial.covariance)[-1, -1]
            rows[term.name(self._spatial)] = (
                trial.equation.coef[term],
                math.sqrt(variance),
                2 * (base.loglik - trial.loglik) + math.log(trial.nobs),
                trial.error_growth < 1,
            )
        columns = ["estimate", "se", "bic_change", "invertible"]
        return pd.DataFrame.from_dict(rows, "index", columns=columns).sort_values("bic_change")

    def _futures(self, shocks: Array) -> Array:
        equation, x = self._estimate.equation, _deviations(self.data, self._levels)
        first = len(x) - longest(term.x for term in equation.coef)
        for time, site in np.argwhere(np.isnan(x[first:]))[:1]:
            where = f" for {self.data.columns[site]!r}" if self._spatial else ""
            raise InputError(
                f"A forecast starts from the latest values, but {self.data.index[first + time]} is "
                f"missing{where}. End the data before that gap, or fill it with .interpolate()."
            )
        residuals = np.nan_to_num(_columns(self.residuals))
        futures = equation.futures(np.nan_to_num(x), residuals, shocks)
        if not (np.abs(futures) < 1e100 * self._sigma).all():
            raise InputError("The fitted model is explosive this far ahead. Forecast fewer steps.")
        return futures + self._levels.at(self.data.index, len(shocks))[len(x) :, :, None]

    def _random_shocks(self, steps: int, paths: int, seed: Seed) -> Array:
        """Steps by sites by paths. They average exactly 0, so the one-step mean is exact."""
        shape = self._checked_shape(steps, whole_number(paths, "paths", 20))
        generator = random_generator(seed)
        if self.robust:  # whole rows, which keeps the correlations between sites
            shocks = generator.choice(self._shock_pool, (steps, shape[2])).swapaxes(1, 2)
        else:
            shocks = generator.normal(0, self._sigma, shape)
        centred: Array = shocks - shocks.mean(axis=2, keepdims=True)
        return centred

    def _checked_shape(self, steps: int, paths: int) -> tuple[int, int, int]:
        shape = (steps, self._shock_pool.shape[1], paths)
        if math.prod(shape) > MAX_CELLS or steps > 100_000:
            raise InputError(
                f"This forecast is too large: the limits are 100,000 steps, and {MAX_CELLS:,} for "
                "steps × sites × paths. Use fewer steps or paths."
            )
        return shape

    def _shaped(self, values: Array) -> Array:
        return values if self._spatial else values[..., 0]

    @property
    def _sigma(self) -> float:
        return math.sqrt(self.sigma2)

    @property
    def _doubts(self) -> tuple[str, ...]:
        """The notes that bear on a forecast."""
        notes = invertibility_notes(self.error_growth, bool(self._estimate.equation.products))
        return (*notes, *(note for note in self.notes if note in (RAN_AWAY, NOT_STATIONARY)))

    def _summary_lines(self) -> list[str]:
        lines = super()._summary_lines()
        if self.is_invertible and any(term.w for term in self._estimate.equation.coef):
            share = f"{self.error_growth:.2f}"
            lines.append(f"Invertible: an error in a residual is multiplied by {share} a step.")
        return lines


def fit_parts(
    data: Any, terms: Sequence[Term], weights: Matrices, levels: Levels, start_up: int
) -> dict[str, Any]:
    """Fit `terms` to a Series or DataFrame, and give most of the fields of the result."""
    x = _deviations(data, levels)
    found = estimate(x, terms, weights, usable_cells(x, terms, weights, start_up))
    parts = one_step_parts(data, found.equation, levels, start_up)
    return parts | {
        "sigma2": found.sigma2,
        "loglik": found.loglik,
        "nobs": found.nobs,
        "n_params": len(terms) + levels.coef.size + 1,
        "error_growth": found.error_growth,
        "_estimate": found,
        "_levels": levels,
        "_start_up": start_up,
        "_shock_pool": _shock_pool(_columns(parts["residuals"])),
    }


def coefficient_parts(found: Estimate, spatial: bool, robust: bool) -> dict[str, Any]:
    """The fields that hold the estimates and their uncertainty."""
    coef = found.equation.named(spatial)
    names = coef.index
    covariance = found.sandwich if robust else found.covariance
    return {
        "coef": coef,
        "se": pd.Series(np.sqrt(np.diag(covariance)), names),
        "covariance": pd.DataFrame(covariance, names, names),
        "robust": robust,
    }


def one_step_parts(data: Any, equation: Equation, levels: Levels, start_up: int) -> dict[str, Any]:
    """The fields that come from running `equation` over `data`."""
    sample = _sample(data, equation, levels, start_up)
    with np.errstate(all="ignore"):
        shocks = sample.residuals(np.array(list(equation.coef.values())))
    if not np.isfinite(shocks).all():
        raise InputError(
            "The model is not invertible on these data: its residuals grow too large for a "
            "computer. Check that the data are in the same units, or refit with other terms."
        )
    values = np.where(sample.usable, shocks, np.nan)[start_up:]
    index = data.index[start_up:]
    if isinstance(data, pd.DataFrame):
        residuals = pd.DataFrame(values, index, data.columns)
    else:
        residuals = pd.Series(values[:, 0], index)
    fitted = data.to_numpy()[start_up:] - residuals
    return {"data": data, "fitted": fitted, "residuals": residuals}


def gap_notes(data: Any, residuals: Any) -> list[str]:
    """A note that counts what the gaps cost."""
    gaps, lost = (int(np.isnan(_columns(part)).sum()) for part in (data, residuals))
    if not gaps:
        return []
    return [
        f"{gaps} value(s) are missing. A value is fitted only if the past values in its equation "
        f"were observed, so {lost} residual(s) are missing, and count as 0 in later equations."
    ]


def _sample(data: Any, equation: Equation, levels: Levels, start_up: int) -> Sample:
    x, terms = _deviations(data, levels), list(equation.coef)
    usable = usable_cells(x, terms, equation.weights, start_up)
    if not usable.any():
        raise InputError(f"The data are too short: this needs over {start_up} values in a row.")
    return Sample(x, terms, equation.weights, usable)


def _shock_pool(residuals: Array) -> Array:
    """Residuals with mean 0 at each site, and gaps as 0, rescaled to keep each site's variance."""
    seen = ~np.isnan(residuals)
    counts = np.maximum(seen.sum(axis=0), 1)
    centred = np.nan_to_num(residuals - np.nansum(residuals, axis=0) / counts)[seen.any(axis=1)]
    pool: Array = centred * np.sqrt(len(centred) / counts)
    return pool


def _deviations(data: Any, levels: Levels) -> Array:
    return _columns(data) - levels.at(data.index)


def _columns(data: Any) -> Array:
    return np.asarray(data, dtype=float).reshape(len(data), -1)
