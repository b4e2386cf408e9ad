"""Regression on time series: GLS, ARMAX and their regressors.

For generalised least squares read `errors` (the matrix V), then `gls` and `gls_result`. Regression
with ARIMA errors is `fit_arima` with `exog`.
"""

from tsa_teach.models.dynamic.armax import fit_armax
from tsa_teach.models.dynamic.armax_result import ARMAXFit
from tsa_teach.models.dynamic.builders import (
    fourier_terms,
    lag_terms,
    pulse_term,
    season_terms,
    step_term,
)
from tsa_teach.models.dynamic.durbin_watson import durbin_watson
from tsa_teach.models.dynamic.gls import fit_gls
from tsa_teach.models.dynamic.gls_result import GLSFit

__all__ = [
    "ARMAXFit",
    "GLSFit",
    "durbin_watson",
    "fit_armax",
    "fit_gls",
    "fourier_terms",
    "lag_terms",
    "pulse_term",
    "season_terms",
    "step_term",
]
