"""What every process with known parameters has in common."""

from abc import ABC, abstractmethod

import pandas as pd

from tsa_teach.core.arguments import Seed
from tsa_teach.core.equations import equation_latex

# Simulated values thrown away so that a path forgets how it was started.
BURN_IN = 500


class Process(ABC):
    """A model with known parameters. It simulates, knows its theory and displays as mathematics.

    Each family is a `@dataclass(frozen=True, repr=False)` that derives from this.
    """

    @property
    @abstractmethod
    def equation(self) -> str:
        """The defining equation, as text."""

    @property
    @abstractmethod
    def is_stationary(self) -> bool:
        """Whether the mean, variance and autocovariances exist and do not change with time."""

    @abstractmethod
    def simulate(self, n: int, seed: Seed = None) -> pd.Series:
        """One path of `n` values. The same `seed` gives the same path."""

    @abstractmethod
    def acf(self, lags: int) -> pd.Series:
        """The theoretical autocorrelations at lags 0 to `lags`."""

    def _store(self, **checked: object) -> None:
        """Replace the arguments of a frozen dataclass by their checked forms."""
        for name, value in checked.items():
            object.__setattr__(self, name, value)

    def _shown(self) -> str:
        """What a notebook displays. A family may add the distribution of the shocks."""
        return self.equation

    def __repr__(self) -> str:
        return self._shown()

    def _repr_latex_(self) -> str:
        return equation_latex(self._shown())
