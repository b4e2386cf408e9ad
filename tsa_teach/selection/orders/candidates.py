"""Many models fitted to one series, each helped by the smaller ones inside it."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from tsa_teach.models.arima.fit import fit_at, require_feasible
from tsa_teach.models.arima.orders import Orders
from tsa_teach.models.arima.result import ARIMAFit
from tsa_teach.models.arima.sample import Observations, Sample
from tsa_teach.models.arima.search import Peak, find_peak
from tsa_teach.models.arima.trouble import troubles
from tsa_teach.selection.orders.comparison import scores


class Candidate(NamedTuple):
    """One model that was tried. Its `fit` has no standard errors yet."""

    orders: Orders
    peak: Peak
    fit: ARIMAFit
    troubles: list[str]

    @property
    def row(self) -> dict[str, Any]:
        """Its line in a table."""
        return scores(self.fit) | {"note": ", ".join(self.troubles)}


@dataclass
class Candidates:
    """The models tried so far with one choice of differences, constant and regressors.

    A model can do whatever one nested in it can, by setting its extra coefficients to 0. Starting
    from there too ensures that it never ends with the lower likelihood.
    """

    data: Observations
    tried: dict[Orders, Candidate] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.sample = Sample.of(self.data)

    def add(self, orders: Orders, *, thorough: bool = True) -> Candidate:
        """Fit one model, and refit any larger one that it beats."""
        require_feasible(self.data, self.sample, orders, "ml")
        inside = [old for old in self.tried.values() if _is_nested(old.orders, orders)]
        inside.sort(key=lambda old: -old.fit.loglik)
        hints = [old.peak.coef for old in inside[: 2 if thorough else 1]]
        peak = find_peak(self.sample, orders, hints=hints, thorough=thorough)
        fit = fit_at(peak, self.data, self.sample, orders, with_errors=False)
        self.tried[orders] = Candidate(orders, peak, fit, list(troubles(peak, orders)))
        for larger in [other for other in self.tried if _is_nested(orders, other)]:
            if larger != orders and self.tried[larger].fit.loglik < fit.loglik - 1e-6:
                self.add(larger, thorough=False)
        return self.tried[orders]

    def full_fit(self, orders: Orders) -> ARIMAFit:
        """A model already tried, with its standard errors."""
        return fit_at(self.tried[orders].peak, self.data, self.sample, orders)


def _is_nested(small: Orders, large: Orders) -> bool:
    return set(small.names) <= set(large.names)
