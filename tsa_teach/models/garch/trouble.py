"""What can go wrong with a GARCH fit, in plain words."""

import numpy as np

from tsa_teach.core.arguments import Array
from tsa_teach.models.garch.process import GARCH
from tsa_teach.models.garch.search import MAX_PERSISTENCE, NU_RANGE, TOUCHING, Peak
from tsa_teach.stats.correlogram import autocorrelations

FEW_VALUES = 250
STRONG_CORRELATION = 0.3
MANY_TIES = 0.1

NO_STANDARD_ERRORS = (
    "The likelihood has no clear peak, so there are no standard errors. Try lower orders."
)


def data_notes(x: Array) -> list[str]:
    """Ways in which the series is not the kind that the model is for."""
    observed, notes = x[~np.isnan(x)], []
    n = len(observed)
    if n < len(x):
        notes.append(
            f"{len(x) - n} value(s) are missing. Each missing square was replaced by its expected "
            "value, so the variance drifts toward its long-run level across a gap."
        )
    if n < FEW_VALUES:
        notes.append(f"With only {n} values the estimates are rough. GARCH needs several hundred.")
    r = autocorrelations(x, 1)[1]
    if abs(r) > max(STRONG_CORRELATION, 3 / np.sqrt(n)):
        notes.append(
            f"The lag 1 autocorrelation is {r:.2f}, but this model has a constant mean. If these "
            "are prices, take log returns. Otherwise fit an ARIMA model, and use its residuals."
        )
    tied = np.unique(observed, return_counts=True)[1].max()
    if tied > max(1, MANY_TIES * n):
        notes.append(
            f"{tied} of the values are identical, which continuous shocks would not give. That can "
            "drag the variance toward 0. If they stand for days with no trading, leave them out."
        )
    return notes


def peak_notes(process: GARCH, peak: Peak) -> list[str]:
    """Estimates that ended on a limit, and a search that did not end."""
    notes = []
    zeros = [name for name, value in process.coef.iloc[2:].items() if value == 0]
    if not np.any(process.alpha):
        notes.append(
            "Every alpha is 0: shocks do not move the variance, so beta means nothing. A constant "
            "variance will do. Check with ts.arch_test."
        )
    elif zeros:
        notes.append(
            f"At the lower limit of 0, where there is no standard error: {', '.join(zeros)}. "
            "Try a lower order."
        )
    if process.persistence > MAX_PERSISTENCE - TOUCHING:
        notes.append(
            f"The persistence is at its limit of {MAX_PERSISTENCE}. Short forecasts can still be "
            "good, but not the long-run variance, the half-life or the standard errors. A lasting "
            "change in variance can cause this: try a shorter stretch."
        )
    if not peak.free[1]:
        notes.append("omega is at its limit, so the long-run variance means nothing.")
    if process.nu is not None and not peak.free[-1]:
        notes.append(
            'nu is at its upper limit: the shocks look normal. Use shocks="normal".'
            if process.nu > np.mean(NU_RANGE)
            else "nu is at its lower limit: the shocks may have no variance. Look for outliers."
        )
    if not peak.converged:
        notes.append("The search stopped before it converged. Try lower orders.")
    return notes
