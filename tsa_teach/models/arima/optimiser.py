"""Minimising a sum of squares from several starting points."""

import math
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy import optimize

from tsa_teach.core.arguments import Array

# A function from parameters to residuals. It raises LinAlgError where the model is impossible.
Residuals = Callable[[Array], Array]

# Tolerances are gains in log-likelihood: a descent stops when a step gains less.
ROUGH, FINE = 1e-2, 1e-6
# After the rough descents, any that is this close to the best could still overtake it.
CONTENDER = 1.0
NUDGE = 1e-7
MAX_STEPS = 40


class Minimum(NamedTuple):
    """Where a descent ended. `value` is (n/2) log Σr², minus a log-likelihood up to a constant."""

    x: Array
    value: float
    converged: bool


def minimise(residuals: Residuals, starts: Iterable[Array]) -> Minimum:
    """The lowest sum of squares found: descend roughly from each start, then finish the best."""
    ends = sorted((descend(residuals, start, ROUGH) for start in starts), key=lambda end: end.value)
    contenders = [ends[0]]
    for end in ends[1:]:
        is_new = all(np.abs(end.x - other.x).max() > 0.1 for other in contenders)
        if is_new and end.value < ends[0].value + CONTENDER:
            contenders.append(end)
    return min((descend(residuals, end.x, FINE) for end in contenders), key=lambda end: end.value)


def descend(residuals: Residuals, start: Array, tolerance: float = FINE) -> Minimum:
    """Go downhill from `start` by Levenberg-Marquardt: repeated regressions on the slopes of r."""

    @lru_cache(maxsize=2)  # scipy asks for the same point more than once
    def remembered(move: bytes) -> Array:
        return residuals(start + np.frombuffer(move))

    def at(move: Array) -> Array:
        try:
            return remembered(move.tobytes())
        except np.linalg.LinAlgError:
            return wall

    @lru_cache(maxsize=1)
    def slopes(key: bytes) -> Array:
        move = np.frombuffer(key)
        here = at(move)
        nudged = (at(move + nudge) for nudge in nudges)
        return np.array([0 * here if r is wall else (r - here) / NUDGE for r in nudged])

    origin, nudges = np.zeros(len(start)), NUDGE * np.eye(len(start))
    try:
        wall = 10 * remembered(origin.tobytes())  # worse than the start, so never accepted
    except np.linalg.LinAlgError:
        return Minimum(start, math.inf, False)
    move, _, report, _, status = optimize.leastsq(
        lambda move: at(move).copy(),
        origin,
        Dfun=lambda move: slopes(move.tobytes()).copy(),
        col_deriv=True,
        full_output=True,
        ftol=2 * tolerance / len(wall),
        maxfev=MAX_STEPS,
        factor=0.5,  # the longest first step
        diag=np.ones(len(start)),
    )
    return Minimum(start + move, _value(report["fvec"]), status != 5)


def _value(r: Array) -> float:
    return len(r) / 2 * math.log(max(float(r @ r), 1e-300))
