"""Names and limits that the GARCH and exponential families share."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from tsa_teach.core.arguments import whole_number
from tsa_teach.core.errors import InputError

MAX_DRAWS = 50_000_000
# Beyond these sizes, a variance cannot be held in a float.
SIZE_RANGE = (1e-140, 1e140)


def numbered(name: str, values: float | Sequence[float]) -> dict[str, float]:
    """`numbered("beta", [0.5, 0.2])` is {"beta1": 0.5, "beta2": 0.2}."""
    return {f"{name}{lag}": float(value) for lag, value in enumerate(np.atleast_1d(values), 1)}


def checked_paths(paths: int, steps: int) -> int:
    """`paths`, if that many futures of this length are enough for a quantile and fit in memory."""
    if whole_number(paths, "paths", 100) * steps > MAX_DRAWS:
        raise InputError(f"steps × paths can be {MAX_DRAWS:,} at most. Ask for fewer of either.")
    return int(paths)


def require_squarable(series: pd.Series) -> None:
    """Refuse a series whose squares would overflow or vanish."""
    if not SIZE_RANGE[0] < np.nanmax(np.abs(series.to_numpy())) < SIZE_RANGE[1]:
        raise InputError("The values are too large or too small to square. Change their units.")
