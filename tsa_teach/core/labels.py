"""What a series knows about itself: title, units, seasonal period and source.

They travel in pandas' `.attrs`. A table keeps its columns' labels under `attrs["columns"]`.
"""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from tsa_teach.core.inputs import SeriesLike, as_series
from tsa_teach.core.timeindex import calendar_period, is_dated

TRANSFORMED = "transformed"


class About(NamedTuple):
    """The labels of a series. `period` is the number of observations in one season cycle."""

    title: str
    units: str
    period: int
    source: str


def about(x: SeriesLike) -> About:
    """The title, units, seasonal period and source of a series or table."""
    if not isinstance(x, pd.Series | pd.DataFrame):
        return About("", "", 1, "")
    known = dict(x.attrs)
    if isinstance(x, pd.Series):
        known |= known.get("columns", {}).get(x.name, {})
        if x.name is not None and x.name != known.get("name"):
            known["title"] = str(x.name)
    title, units = known.get("title", ""), known.get("units", "")
    if _has_left_range(x, known.get("range")):
        units = TRANSFORMED
    period = calendar_period(x.index) if is_dated(x.index) else known.get("period", 1)
    return About(title, units, period, known.get("source", ""))


def label(x: SeriesLike, title: str | None = None, units: str | None = None) -> pd.Series:
    """A copy of the series, or table of sites, with a new title or units for plots to show."""
    is_table = isinstance(x, pd.DataFrame) and len(x.columns) > 1
    copy = x.copy() if is_table else as_series(x, allow_constant=True, regular=False)
    old = about(copy)
    title = old.title if title is None else str(title)
    units = old.units if units is None else str(units)
    new = {"title": title, "units": units} if is_table else label_attrs(copy, title, units)
    copy.attrs = old._asdict() | new
    return copy


def derived(new: pd.Series, old: pd.Series, title: str = "{}", units: str = "{}") -> pd.Series:
    """`new`, labelled after the series it was made from. `{}` stands for the old label."""
    was = about(old)
    units = was.units if was.units in ("", TRANSFORMED) else units.format(was.units)
    labelled = new.copy(deep=False)
    labelled.attrs = was._asdict() | label_attrs(new, title.format(was.title or "x"), units)
    return labelled


def label_attrs(series: pd.Series, title: str, units: str) -> dict[str, Any]:
    """The `.attrs` entries that tie a title and units to this series' name and values."""
    value_range = [float(series.min()), float(series.max())]
    return {"title": title, "units": units, "name": series.name, "range": value_range}


def _has_left_range(x: SeriesLike, value_range: list[float] | None) -> bool:
    # pandas copies .attrs through np.log(x) and x / 1000, where the old units would be false.
    if value_range is None:
        return False
    low, high = value_range
    slack = 0.05 * (high - low)
    values = np.asarray(x, dtype=float)
    floor = max(low - slack, low / 2) if low > 0 else low - slack
    return bool((values < floor).any() or (values > high + slack).any())
