"""The covariance matrix of the estimates."""

import math

import numpy as np

from tsa_teach.core.arguments import Array
from tsa_teach.models.arima.likelihood import Profile
from tsa_teach.models.arima.orders import Orders, is_stationary
from tsa_teach.models.arima.partials import to_partials
from tsa_teach.models.arima.sample import Sample
from tsa_teach.models.hessian import covariance_at_peak

STEP = 1e-4


def covariance(sample: Sample, orders: Orders, method: str, coef: Array, best: Profile) -> Array:
    """The inverse of the observed information, for the AR and MA coefficients and then for β.

    Only the first need a numerical Hessian. β has its least-squares covariance σ²(X′X)⁻¹, plus
    what it inherits because it moves when they do.
    """
    betas: dict[bytes, Array] = {}

    def loglik(values: Array) -> float:
        factors = orders.split(values)
        if not is_stationary(factors):
            return -math.inf
        try:
            nearby = sample.profile(*orders.polynomials(factors), method)
        except np.linalg.LinAlgError:
            return -math.inf
        betas[values.tobytes()] = nearby.beta
        return nearby.loglik

    k, steps = len(coef), _steps(orders, coef)
    arma = covariance_at_peak(loglik, coef, steps)
    own = best.sigma2 * sample.to_units @ np.linalg.inv(best.gram) @ sample.to_units.T
    full = np.full((k + len(own), k + len(own)), np.nan)
    if np.isnan(arma).any():
        full[k:, k:] = own
        return full
    slopes = np.zeros((len(own), k))
    for j, move in enumerate(np.diag(steps)):  # the Hessian has already visited these points
        change = betas[(coef + move).tobytes()] - betas[(coef - move).tobytes()]
        slopes[:, j] = sample.to_units @ change / (2 * steps[j])
    spread = np.vstack([np.eye(k), slopes])
    full = spread @ arma @ spread.T
    full[k:, k:] += own
    return full


def _steps(orders: Orders, coef: Array) -> Array:
    """Steps for the Hessian: shorter for an AR factor that is close to a unit root."""
    steps = []
    for position, factor in enumerate(orders.split(coef)):
        room = 1 - max(map(abs, to_partials(factor)), default=0) if position % 2 == 0 else 1
        steps.append([min(STEP, room / 50)] * len(factor))
    return orders.joined(steps)
