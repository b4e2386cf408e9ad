"""How the result of a long job is displayed."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import pandas as pd

from tsa_teach.core.display import card_html, paragraph_html, table_html
from tsa_teach.core.immutable import Immutable


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Report(Immutable, ABC):
    """A heading, a table and notes.

    Attributes:
        level: The share of cases that the intervals should cover.
        failures: One row for each fit that failed, with the reason.
        notes: Any trouble, in plain words.
    """

    level: float
    failures: pd.DataFrame
    notes: tuple[str, ...]

    @abstractmethod
    def _heading(self) -> str:
        """What was done, in a line."""

    @abstractmethod
    def _shown_table(self) -> pd.DataFrame:
        """The main table, with its cells formatted."""

    def __repr__(self) -> str:
        notes = [f"Note: {note}" for note in self.notes]
        return "\n".join([self._heading(), self._shown_table().to_string(), *notes])

    def _repr_html_(self) -> str:
        notes = (paragraph_html(f"Note: {note}") for note in self.notes)
        return card_html(self._heading(), table_html(self._shown_table()), *notes)


def percentage(share: float) -> str:
    """A share as a whole percentage."""
    return "n/a" if pd.isna(share) else f"{share:.0%}"
