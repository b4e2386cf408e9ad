import numpy as np
import pandas as pd
import pytest

import tsa_teach as ts
from tsa_teach.core.inputs import as_series
from tsa_teach.core.timeindex import calendar_period, future_index, past_index

CALENDARS = {
    "months": (pd.period_range("2000-01", periods=30, freq="M"), 12),
    "quarters": (pd.period_range("2000Q2", periods=30, freq="Q"), 4),
    "years": (pd.period_range("1500", periods=30, freq="Y"), 1),
    "month starts": (pd.date_range("2000-01-01", periods=30, freq="MS"), 12),
    "quarter ends": (pd.date_range("2000-03-31", periods=30, freq="QE"), 4),
    "mid-months": (pd.date_range("2000-01-15", periods=30, freq=pd.DateOffset(months=1)), 12),
    "weeks": (pd.date_range("2000-01-03", periods=30, freq="7D"), 52),
    "days": (pd.date_range("2020-03-15", periods=30, tz="Europe/London"), 7),
    "hours": (pd.date_range("2020-03-28 12:00", periods=30, freq="h", tz="Europe/London"), 24),
    "numbers": (pd.Index(range(1900, 2050, 5)), 1),
}


@pytest.mark.parametrize(("index", "period"), CALENDARS.values(), ids=CALENDARS)
def test_a_skipped_period_becomes_a_gap_and_time_carries_on(index, period):
    seen = index[2:-3].delete(5)
    series = as_series(pd.Series(np.arange(len(seen)), seen))
    assert list(series.index) == list(index[2:-3])
    assert np.flatnonzero(series.isna()).tolist() == [5]
    assert list(future_index(seen, 3)) == list(index[-3:])
    assert list(past_index(seen, 2)) == list(index[:2])
    assert calendar_period(series.index) == period


def test_trading_days_are_consecutive():
    dow = ts.load("djia")
    assert len(as_series(dow)) == 2518
    assert future_index(dow.index, 3).day.tolist() == [21, 22, 25]  # after Wednesday 20 April


def test_dates_left_as_text_count_as_dates():
    series = as_series(pd.Series([1, 2, 3], ["2000-01", "2000-02", "2000-04"]))
    assert series.isna().tolist() == [False, False, True, False]


@pytest.mark.parametrize(
    ("dates", "cause"),
    [
        (["2000-03", "2000-02", "2000-01"], "not in order"),
        (["2000-01", "2000-01", "2000-02"], "more than once"),
        (["2000-01", None, "2000-02"], "date is missing"),
        (["2000-01-01", "2000-01-04", "2000-09-20"], "not evenly spaced"),
    ],
)
def test_unusable_dates_name_their_cause(dates, cause):
    with pytest.raises(ts.InputError, match=cause):
        as_series(pd.Series([1, 2, 4], pd.to_datetime(dates)))
