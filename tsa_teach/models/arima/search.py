"""Finding the AR and MA coefficients with the highest likelihood."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np

from tsa_teach.core.arguments import Array
from tsa_teach.models.arima.optimiser import Residuals, minimise
from tsa_teach.models.arima.orders import Orders, is_stationary
from tsa_teach.models.arima.sample import Sample


class Peak(NamedTuple):
    """The best AR and MA coefficients found, by name, and whether the search settled there."""

    coef: dict[str, float]
    converged: bool


def find_peak(
    sample: Sample, orders: Orders, method: str = "ml", hints: Iterable[Mapping[str, float]] = ()
) -> Peak:
    """Maximise the likelihood. `hints` are more places to start, such as fits of smaller models."""
    if not orders.names:
        return Peak({}, True)
    starts = [{}, *hints]
    if orders.p and orders.q:
        starts += [{"ar1": 0.9, "ma1": -0.8}, {"ar1": -0.9, "ma1": 0.8}]
    free = [orders.to_free(orders.factors(start)) for start in starts]
    end = minimise(_residuals(sample, orders, method), free)
    values = orders.joined(orders.from_free(end.x)).tolist()
    return Peak(dict(zip(orders.names, values, strict=True)), end.converged)


def _residuals(sample: Sample, orders: Orders, method: str) -> Residuals:
    def residuals(free: Array) -> Array:
        factors = orders.from_free(free)
        if orders.omit and not is_stationary(factors):
            raise np.linalg.LinAlgError("The AR part is not stationary.")
        return sample.profile(*orders.polynomials(factors), method).scaled_residuals

    return residuals
