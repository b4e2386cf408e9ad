"""What can be wrong with a fit, in plain words, with what to try."""

import numpy as np

from tsa_teach.models.arima.orders import Factors, Orders
from tsa_teach.models.polynomials import ar_polynomial, ma_polynomial, roots

# A root whose modulus is below this counts as being on the unit circle.
UNIT_ROOT = 1.01
# An AR and an MA factor (1 − aB) and (1 − bB) nearly cancel if a and b are this close.
CANCELLING = 0.1
VALUES_PER_COEFFICIENT = 3

NOT_CONVERGED = (
    "The search for the highest likelihood did not converge, so these estimates may not be the "
    "best. The model probably has more terms than the data can fix: try lower orders."
)
NO_STANDARD_ERRORS = (
    "The AR and MA coefficients have no standard errors, because the likelihood has no clear peak "
    "here: it is flat in some direction, or highest at the edge of what is allowed. Any other "
    "standard errors treat them as known. Try lower orders, or different differencing."
)


def inverse_roots(factors: Factors) -> list[np.ndarray]:
    """For each of the four factors, the numbers a that write it as a product of (1 − aB)."""
    builders = (ar_polynomial, ma_polynomial) * 2
    return [
        1 / roots(build(factor)) if len(factor) else np.zeros(0)
        for build, factor in zip(builders, factors, strict=True)
    ]


def root_notes(factors: Factors) -> list[str]:
    """Roots on the unit circle, and factors that nearly cancel."""
    ar, ma, sar, sma = inverse_roots(factors)
    return _pair_notes(ar, ma, "", "pdq") + _pair_notes(sar, sma, "seasonal ", "PDQ")


def size_notes(orders: Orders, n: int, coefficients: int) -> list[str]:
    """Too little data for the estimates to mean much."""
    notes = []
    if n < VALUES_PER_COEFFICIENT * (coefficients + 1):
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


def _pair_notes(ar: np.ndarray, ma: np.ndarray, kind: str, letters: str) -> list[str]:
    p, d, q = tuple(letters)
    notes = []
    for a in _on_circle(ar):
        advice = f"Try one more {kind}difference ({d}) and a lower {p}."
        if abs(a - 1) > CANCELLING:
            advice = f"It describes a cycle that never fades: try seasonal terms, or a lower {p}."
        notes.append(
            f"The {kind}AR part has a root on or very near the unit circle, so the model is barely "
            f"stationary and its standard errors are unreliable. {advice}"
        )
    for b in _on_circle(ma):
        advice = f"Try a lower {q}."
        if abs(b - 1) < CANCELLING:
            advice = (
                f"This is the mark of too much differencing: try a lower {d} and {q}, with "
                f"{'season dummies' if kind else 'a mean or trend'} instead."
            )
        notes.append(
            f"The {kind}MA part has a root on or very near the unit circle (or inside it), so the "
            f"model is not safely invertible and its standard errors are unreliable. {advice}"
        )
    if (np.abs(ar[:, None] - ma) < CANCELLING).any():
        notes.append(
            f"The {kind}AR and MA parts have factors that nearly cancel, so their coefficients are "
            f"poorly determined and a simpler model may do as well. Try lowering both {p} and {q}."
        )
    return notes


def _on_circle(inverses: np.ndarray) -> np.ndarray:
    """The largest inverse root, if it is on the unit circle."""
    largest = inverses[np.argsort(np.abs(inverses))[-1:]]
    return np.asarray(largest[np.abs(largest) > 1 / UNIT_ROOT])
