"""Predicting each value of an ARIMA series from the observed values before it."""

import numpy as np

from tsa_teach.core.arguments import Array
from tsa_teach.models.arima import banded
from tsa_teach.models.arima.gaps import Gaps, bridged, innovations_across


def predict(
    values: Array, ar_poly: Array, ma_poly: Array, differences: Array
) -> tuple[Array, Array]:
    """The exact predictions, and their error variances for shocks of variance 1.

    Missing values are predicted too, so a forecast is a prediction of NaNs put on the end. Start-up
    values, which differencing uses up, have no prediction and get NaN.
    """
    predictions, variances = np.full((2, len(values)), np.nan)
    first = int(np.isnan(values).argmin())
    start, missing = first + len(differences) - 1, np.isnan(values[first:])
    filled = bridged(values[first:], missing)
    changes = np.convolve(filled, differences, "valid")[:, None]
    gaps = Gaps.find(missing, differences)
    if gaps is None:
        factor = banded.cholesky(banded.covariance_band(ar_poly, ma_poly, len(changes)))
        errors = factor[0, :, None] * banded.solve(factor, banded.remove_ar(changes, ar_poly))
        variances[start:] = factor[0] ** 2
    else:
        errors, variances[start:] = innovations_across(gaps, changes, ar_poly, ma_poly)
    predictions[start:] = filled[start - first :] - errors[:, 0]
    if gaps is not None:
        stand_ins = start + gaps.rows[: missing[: start - first].sum()]
        predictions[stand_ins] = variances[stand_ins] = np.nan
    return predictions, variances
