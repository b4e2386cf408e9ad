"""What can be wrong with a fit: a label for tables, and plain words with what to try."""

import numpy as np

from tsa_teach.models.arima.orders import Orders, inverse_roots
from tsa_teach.models.arima.search import Peak

# A root whose modulus is below this counts as being on the unit circle.
UNIT_ROOT = 1.01
# An AR and an MA factor (1 − aB) and (1 − bB) nearly cancel if a and b are this close.
CANCELLING = 0.1
VALUES_PER_PARAMETER = 3

NO_STANDARD_ERRORS = (
    "The AR and MA coefficients have no standard errors, because the likelihood has no clear peak "
    "here: it is flat in some direction, or highest at the edge of what is allowed. Any other "
    "standard errors treat them as known. Try lower orders, or different differencing."
)


def troubles(peak: Peak, orders: Orders) -> dict[str, str]:
    """Roots on the unit circle, factors that nearly cancel, and a search that did not settle."""
    ar, ma, sar, sma = inverse_roots(orders.factors(peak.coef))
    found = _root_troubles(ar, ma, seasonal=False) | _root_troubles(sar, sma, seasonal=True)
    if not peak.converged:
        found["no convergence"] = (
            "The search for the highest likelihood did not converge, so these estimates may not be "
            "the best. The model probably has more terms than the data can fix: try lower orders."
        )
    return found


def size_notes(orders: Orders, n: int, coefficients: int) -> list[str]:
    """Too little data for the estimates to mean much."""
    notes = []
    if n < VALUES_PER_PARAMETER * (coefficients + 1):
        notes.append(
            f"There are only {n} usable values for {coefficients} coefficient(s) and a variance, "
            "so estimates are rough and intervals too narrow. Use lower orders or more data."
        )
    if orders.P + orders.Q and n < 2 * orders.period:
        notes.append(
            "There are fewer than two full cycles of usable values, which says very little about "
            "the seasonal coefficients. Use more data, or P = Q = 0."
        )
    return notes


def _root_troubles(ar: np.ndarray, ma: np.ndarray, seasonal: bool) -> dict[str, str]:
    kind, p, d, q = ("seasonal ", "P", "D", "Q") if seasonal else ("", "p", "d", "q")
    found = {}
    for a in _on_circle(ar):
        advice = f"Try one more {kind}difference ({d}) and a lower {p}."
        if abs(a - 1) > CANCELLING:
            advice = f"It describes a cycle that never fades: try seasonal terms, or a lower {p}."
        found[f"{kind}AR unit root"] = (
            f"The {kind}AR part has a root on or very near the unit circle, so the model is barely "
            f"stationary and its standard errors are unreliable. {advice}"
        )
    for b in _on_circle(ma):
        advice = f"Try other orders: a lower {q}, or a higher {p} or {d}."
        if abs(b - 1) < CANCELLING:
            advice = (
                f"This is often the mark of too much differencing: try a lower {q} and, if it is "
                f"above 0, a lower {d}, with {'season dummies' if seasonal else 'a trend'} instead."
            )
        found[f"{kind}MA unit root"] = (
            f"The {kind}MA part has a root on, inside or very near the unit circle, so the model "
            f"is not safely invertible and its standard errors are unreliable. {advice}"
        )
    if (np.abs(ar[:, None] - ma) < CANCELLING).any():
        found[f"{kind}factors nearly cancel"] = (
            f"The {kind}AR and MA parts have factors that nearly cancel, so their coefficients are "
            f"poorly determined and a simpler model may do as well. Try lowering both {p} and {q}."
        )
    return found


def _on_circle(inverses: np.ndarray) -> np.ndarray:
    """The largest inverse root, if it is on the unit circle."""
    largest = inverses[np.argsort(np.abs(inverses))[-1:]]
    return np.asarray(largest[np.abs(largest) > 1 / UNIT_ROOT])
