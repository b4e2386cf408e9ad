"""How the result of a long job is displayed."""

from abc import abstractmethod
from dataclasses import dataclass

import pandas as pd

from tsa_teach.core.summary import Summarised, Summary, note_lines


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Report(Summarised):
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

    def _summary(self) -> Summary:
        return self._heading(), [self._shown_table(), *note_lines(self.notes)]


def percentage(share: float) -> str:
    """A share as a whole percentage."""
    return "n/a" if pd.isna(share) else f"{share:.0%}"
