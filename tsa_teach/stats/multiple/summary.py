"""How the results of this folder show themselves."""

import pandas as pd

from tsa_teach.core.display import card_html, paragraph_html, table_html
from tsa_teach.core.immutable import Immutable


class Summarised(Immutable):
    """A result that shows as a heading, then sentences and tables."""

    def _summary(self) -> tuple[str, list[str | pd.DataFrame]]:
        raise NotImplementedError

    def __repr__(self) -> str:
        heading, parts = self._summary()
        lines = (part if isinstance(part, str) else part.to_string() for part in parts)
        return "\n".join([heading, *lines])

    def _repr_html_(self) -> str:
        heading, parts = self._summary()
        shown = (paragraph_html(p) if isinstance(p, str) else table_html(p) for p in parts)
        return card_html(heading, *shown)
