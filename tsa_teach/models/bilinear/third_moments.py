"""Correlations of three values at a time, which see what the ACF cannot."""

import numpy as np
import pandas as pd

from tsa_teach.core.arguments import whole_number
from tsa_teach.core.inputs import SeriesLike, as_series


def third_moments(x: SeriesLike, lags: int = 4) -> pd.DataFrame:
    """The average of zₜzₜ₋ᵢzₜ₋ⱼ for i, j = 0 to `lags`, where z is the standardised series.

    All are 0 for a linear model with normal shocks. The entry at (0, 0) is the skewness. A
    product with a missing value is left out.
    """
    lags = whole_number(lags, "lags")
    series = as_series(x, min_length=lags + 3)
    z = (series - series.mean()) / series.std(ddof=0)
    past = np.array([z.shift(k) for k in range(lags + 1)])
    seen, values = 1.0 * ~np.isnan(past), np.nan_to_num(past)
    counts = (seen[0] * seen) @ seen.T
    moments = (values[0] * values) @ values.T / np.where(counts > 0, counts, np.nan)
    return pd.DataFrame(moments).rename_axis(index="i", columns="j")
