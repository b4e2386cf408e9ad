"""The forecast that every model returns."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd
from scipy import special

from tsa_teach.core.arguments import Array, probability
from tsa_teach.core.display import card_html, number, paragraph_html, table_html
from tsa_teach.core.immutable import Immutable
from tsa_teach.core.timeindex import future_index

MAX_ROWS_SHOWN = 8


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Forecast(Immutable):
    """Point forecasts and prediction intervals, indexed by the future periods.

    For a space-time model, each part is a DataFrame with one column per site.

    Attributes:
        name: The model that made it.
        history: The observed series that it continues.
        mean: The point forecasts.
        se: The standard deviation of each forecast's error.
        lower: The lower ends of the prediction intervals.
        upper: Their upper ends.
        level: The share of future values that the intervals should cover.
        notes: Anything the reader should know before relying on it.
    """

    name: str
    history: pd.Series
    mean: pd.Series
    se: pd.Series
    lower: pd.Series
    upper: pd.Series
    level: float
    notes: tuple[str, ...] = ()

    @classmethod
    def from_arrays(
        cls,
        name: str,
        history: pd.Series,
        level: float,
        notes: tuple[str, ...] = (),
        **parts: Array,
    ) -> Self:
        """Put the arrays `mean`, `se`, `lower` and `upper` on the periods after `history`."""
        index = future_index(history.index, len(parts["mean"]))
        dated = {
            part: pd.DataFrame(values, index, history.columns)
            if isinstance(history, pd.DataFrame)
            else pd.Series(values, index, name=part)
            for part, values in parts.items()
        }
        return cls(name=name, history=history, level=level, notes=notes, **dated)

    @classmethod
    def from_normal(
        cls,
        name: str,
        history: pd.Series,
        level: float,
        notes: tuple[str, ...] = (),
        *,
        mean: Array,
        se: Array,
    ) -> Self:
        """Intervals of mean ± z × se, for normal forecast errors."""
        reach = special.ndtri((1 + probability(level)) / 2) * se
        return cls.from_arrays(
            name, history, level, notes, mean=mean, se=se, lower=mean - reach, upper=mean + reach
        )

    @classmethod
    def from_paths(
        cls,
        name: str,
        history: pd.Series,
        level: float,
        notes: tuple[str, ...] = (),
        *,
        paths: Array,
    ) -> Self:
        """Means and quantiles of simulated futures, one future in each row of `paths`."""
        tail = (1 - probability(level)) / 2
        lower, upper = np.quantile(paths, [tail, 1 - tail], axis=0)
        mean, se = paths.mean(axis=0), paths.std(axis=0, ddof=1)
        return cls.from_arrays(
            name, history, level, notes, mean=mean, se=se, lower=lower, upper=upper
        )

    @property
    def table(self) -> pd.DataFrame:
        """The four parts side by side: one row per period, or per period and site."""
        parts = {"mean": self.mean, "se": self.se, "lower": self.lower, "upper": self.upper}
        if isinstance(self.mean, pd.DataFrame):
            parts = {name: part.stack() for name, part in parts.items()}
        return pd.DataFrame(parts)

    def _heading(self) -> str:
        return f"Forecast from {self.name}, with {100 * self.level:g}% prediction intervals"

    def _shown_table(self) -> pd.DataFrame:
        table = self.table
        names = [" ".join(map(str, key)) for key in table.index.to_frame().astype(str).to_numpy()]
        table = table.set_axis(names)
        if len(table) <= MAX_ROWS_SHOWN:
            return table.map(number)
        skipped = pd.DataFrame("…", index=["…"], columns=table.columns)
        return pd.concat([table.head(4).map(number), skipped, table.tail(2).map(number)])

    def __repr__(self) -> str:
        notes = [f"Note: {note}" for note in self.notes]
        return "\n".join([self._heading(), self._shown_table().to_string(), *notes])

    def _repr_html_(self) -> str:
        notes = (paragraph_html(f"Note: {note}") for note in self.notes)
        return card_html(self._heading(), table_html(self._shown_table()), *notes)
