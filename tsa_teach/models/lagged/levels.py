"""Each site's mean or seasonal pattern, which is taken out before fitting and put back after."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from tsa_teach.core.arguments import Array, positive_number, whole_number
from tsa_teach.core.errors import InputError
from tsa_teach.core.timeindex import future_index


@dataclass(frozen=True, eq=False)
class Levels:
    """A regression of each site on season dummies or on waves. Period 1 is a plain mean.

    Attributes:
        coef: One column for each site. It has no rows if nothing is taken out.
        index: The times it was estimated on. Seasons count from the first.
    """

    coef: Array
    index: pd.Index
    period: float = 1
    harmonics: int | None = None

    @classmethod
    def zero(cls, frame: pd.DataFrame) -> Self:
        """Leave the data as they are."""
        return cls(np.zeros((0, frame.shape[1])), frame.index)

    @classmethod
    def estimate(cls, frame: pd.DataFrame, period: float | None, harmonics: int | None) -> Self:
        """Site means, a mean for each season of `period`, or that many `harmonics` of it."""
        if harmonics is None:
            period = 1 if period is None else whole_number(period, "Without harmonics, period", 2)
        else:
            harmonics = whole_number(harmonics, "harmonics", 1)
            if period is None or positive_number(period, "period") <= 2 * harmonics:
                raise InputError(f"{harmonics} harmonic(s) need a period above {2 * harmonics}.")
        if len(frame) < (2 if harmonics is None else 1) * period:
            raise InputError(f"{len(frame)} times are too few to estimate a period of {period}.")
        design = _design(np.arange(len(frame)), period, harmonics)
        coef = np.empty((design.shape[1], frame.shape[1]))
        for i, column in enumerate(frame.to_numpy().T):
            seen = ~np.isnan(column)
            coef[:, i], _, rank, _ = np.linalg.lstsq(design[seen], column[seen])
            if rank < len(coef):
                raise InputError(
                    f"The site {frame.columns[i]!r} has a season with no observations. Use "
                    "harmonics=2 for a smooth seasonal pattern, or leave the site out."
                )
        return cls(coef, frame.index, period, harmonics)

    def at(self, index: pd.Index, extra: int = 0) -> Array:
        """The levels at these times, and for `extra` more after them."""
        times = self._position(index) + np.arange(len(index) + extra)
        return _design(times, self.period, self.harmonics)[:, : len(self.coef)] @ self.coef

    def _position(self, index: pd.Index) -> int:
        """How many periods after the first of the fitted times `index` starts."""
        if self.period == 1:
            return 0
        known = self.index.append(future_index(self.index, 1))
        if index[0] in known:
            return int(known.get_loc(index[0]))
        if known[0] in index:
            return -int(index.get_loc(known[0]))
        raise InputError(
            "To line up the seasons, the new data must overlap the fitted data or follow straight "
            f"on from them. They start at {index[0]}, and the fitted data end at {self.index[-1]}."
        )


def _design(times: np.ndarray, period: float, harmonics: int | None) -> Array:
    if harmonics is None:
        return np.asarray(times[:, None] % period == np.arange(period), dtype=float)
    angles = 2 * np.pi / period * np.outer(times, np.arange(1, harmonics + 1))
    return np.column_stack([np.ones(len(times)), np.cos(angles), np.sin(angles)])
