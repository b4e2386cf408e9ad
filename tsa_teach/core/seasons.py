"""Which season each observation falls in."""

import numpy as np
import pandas as pd

from tsa_teach.core.arguments import whole_number
from tsa_teach.core.errors import InputError
from tsa_teach.core.labels import about
from tsa_teach.core.timeindex import calendar_period

MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]
WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]


def seasonal_period(series: pd.Series, period: int | None) -> int:
    """`period` if it is given, and otherwise the series' own, which must then be known."""
    if period is not None:
        return whole_number(period, "period", 2)
    if about(series).period < 2:
        raise InputError(
            "The series has no seasonal period of its own. Give one: 4 for quarters, 12 for months."
        )
    return about(series).period


def seasons_of(index: pd.Index, period: int) -> tuple[np.ndarray, list[str]]:
    """Each row's season, numbered from 0, and the seasons' names.

    Quarters, months and weekdays follow the calendar. Other seasons count from the first row.
    """
    if calendar_period(index) == period > 1:
        if period == 4 and index[0].quarter != index[1].quarter:
            return np.asarray(index.quarter) - 1, ["Q1", "Q2", "Q3", "Q4"]
        if period == 12 and index[0].month != index[1].month:
            return np.asarray(index.month) - 1, MONTHS
        if period in (5, 7):
            return np.asarray(index.day_of_week), WEEKDAYS[:period]
    return np.arange(len(index)) % period, [f"season{k + 1}" for k in range(period)]
