"""Fitting a bilinear model."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import product
from typing import ClassVar

import pandas as pd
from scipy import special

from tsa_teach.core.arguments import probability, whole_number
from tsa_teach.core.errors import InputError
from tsa_teach.core.inputs import SeriesLike, as_series
from tsa_teach.core.labels import label
from tsa_teach.models.bilinear.process import Bilinear
from tsa_teach.models.lagged.estimation import start_up_length
from tsa_teach.models.lagged.levels import Levels
from tsa_teach.models.lagged.result import LaggedFit, coefficient_parts, fit_parts, gap_notes
from tsa_teach.models.lagged.solver import ONE_SITE
from tsa_teach.models.lagged.terms import Term, by_kind, model_name, read_terms
from tsa_teach.models.lagged.trouble import NOT_STATIONARY, RAN_AWAY, runaways, trouble

# The share of periods that may go without a threshold before the rest are in doubt too.
MOST_LOST = 0.01


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class BilinearFit(LaggedFit):
    """A fitted bilinear model. Its coefficients are intercept, ar1, …, ma1, …, b(1,1), …."""

    _spatial: ClassVar[bool] = False

    @property
    def process(self) -> Bilinear:
        """The process with the estimates as its parameters."""
        coef = self._estimate.equation.coef
        given = by_kind(False, coef)
        ar, ma = (
            [lags.get((k + 1,), 0.0) for k in range(max(lags, default=(0,))[0])]
            for lags in (given["ar"], given["ma"])
        )
        intercept = coef.get(Term(), 0.0)
        return Bilinear(ar, ma, given["products"], intercept=intercept, sigma=self._sigma)

    def try_products(self, lags: int = 2) -> pd.DataFrame:
        """Add each product xₜ₋ᵢwₜ₋ⱼ with i, j ≤ `lags` in turn, and rank them by BIC.

        A negative `bic_change` favours the term. All the fits use the same observations.
        """
        pairs = product(range(1, whole_number(lags, "lags", 1) + 1), repeat=2)
        return self._try_products(read_terms(False, products=pairs), ONE_SITE)

    def alarms(self, x: SeriesLike, level: float = 0.99) -> pd.DataFrame:
        """Watch `x` with the coefficients frozen, and raise an alarm when wₜ > zσ.

        z is the normal quantile of `level`, 2.326 for 0.99. The table has the columns observed,
        expected, threshold and alarm. The threshold is missing, and there is no alarm, just after a
        gap and where the residuals run away.
        """
        watched = self.apply(x)
        lost = runaways(watched.data.to_numpy(), watched.residuals.to_numpy())
        lost &= RAN_AWAY in watched.notes
        if lost.mean() > MOST_LOST or not watched.is_invertible:
            raise InputError(f"The thresholds would be meaningless. {watched.notes[0]}")
        threshold = watched.fitted.mask(lost) + special.ndtri(probability(level)) * self._sigma
        observed = watched.data.loc[threshold.index]
        table = pd.DataFrame(
            {"observed": observed, "expected": watched.fitted, "threshold": threshold}
        )
        table.attrs = label(watched.data).attrs  # the title and units, for the plot
        return table.assign(alarm=observed > threshold)

    def _checked(self, x: SeriesLike) -> pd.Series:
        return as_series(x, allow_constant=True)


def fit_bilinear(
    x: SeriesLike,
    ar: int | Sequence[int] = 1,
    ma: int | Sequence[int] = 0,
    products: Sequence[tuple[int, int]] = ((1, 1),),
    *,
    constant: bool = True,
    robust: bool = False,
    start_up: int | None = None,
) -> BilinearFit:
    """Fit xₜ = δ + Σ φₖxₜ₋ₖ + Σ θₖwₜ₋ₖ + Σ bᵢⱼxₜ₋ᵢwₜ₋ⱼ + wₜ by minimising Σwₜ².

    Args:
        x: The series. Its zero matters: shifting it by a adds the MA term −a b wₜ₋ⱼ.
        ar: The order p, or a list of the lags to include.
        ma: The order q, or a list of lags.
        products: The (lag of x, lag of w) of each product. With none, the model is an ARMA.
        constant: Whether to include δ.
        robust: Use sandwich standard errors, and draw the forecasts' shocks from the residuals.
        start_up: How many first values to take as given; by default the longest lag of x. Give
            several models the same number to compare their AIC or BIC.
    """
    series = as_series(x)
    terms = [Term()] * bool(constant) + read_terms(False, ar=ar, ma=ma, products=products)
    levels = Levels.zero(series.to_frame())
    parts = fit_parts(series, terms, ONE_SITE, levels, start_up_length(terms, start_up))
    residuals, estimate = parts["residuals"], parts["_estimate"]
    notes = gap_notes(series, residuals) + trouble(estimate, residuals.to_numpy()[:, None])
    parts |= coefficient_parts(estimate, spatial=False, robust=bool(robust))
    fit = BilinearFit(name=model_name(terms), notes=tuple(notes), **parts)
    with suppress(InputError):  # the theory of a very large model is out of reach
        if not fit.process.is_stationary:
            return replace(fit, notes=(*notes, NOT_STATIONARY))
    return fit
