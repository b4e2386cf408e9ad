import numpy as np
import pandas as pd
import pytest

import tsa_teach as ts


def counting(index):
    return pd.Series(np.arange(len(index), dtype=float), index)


def periods(start, n=12, freq="M"):
    return counting(pd.period_range(start, periods=n, freq=freq))


def dates(start, n=12, freq="MS", **more):
    return counting(pd.date_range(start, periods=n, freq=freq, **more))


THREE_STEPS_LATER = {
    "months": (periods("2000-01"), periods("2000-04")),
    "months and first days": (periods("2000-01"), dates("2000-04")),
    "months and last days": (periods("2000-01"), dates("2000-04", freq="ME")),
    "first and last days": (dates("2000-01"), dates("2000-04", freq="ME")),
    "first and last working days": (dates("2000-01", freq="BMS"), dates("2000-04", freq="BME")),
    "ends of quarters": (dates("2000-01", freq="QS"), dates("2000-10", freq="QE")),
    "ends of years": (dates("2000", freq="YS"), dates("2003", freq="YE")),
    "every third month": (periods("2000-03", 36)[::3] / 3, periods("2000Q4", freq="Q")),
    "weeks and Fridays": (periods("2024-01-01", freq="W"), dates("2024-01-26", freq="W-FRI")),
    "ISO text": (periods("2000-01"), periods("2000-04").rename(str)),
    "numbered years": (
        counting(pd.Index(range(1990, 2002))),
        counting(pd.Index(range(1993, 2005))),
    ),
    "time zones": (
        dates("2024-01-01 00:00", freq="h", tz="UTC"),
        dates("2024-01-01 12:00", freq="h", tz="Asia/Tokyo"),
    ),
    "resolutions": (
        dates("2024-01-01", freq="D", unit="s"),
        dates("2024-01-04", freq="D", unit="ns"),
    ),
}


@pytest.mark.parametrize("case", THREE_STEPS_LATER)
def test_equal_lengths_are_still_matched_by_date(case):
    early, late = THREE_STEPS_LATER[case]
    x, y = ts.align(early, late)
    assert (x.tolist(), y.tolist()) == (list(range(3, 12)), list(range(9)))
    assert x.index.equals(y.index) and x.index.equals(early.index[3:])
    assert [part.tolist() for part in ts.align(late, early)] == [y.tolist(), x.tolist()]


def test_a_skipped_month_becomes_a_gap_and_shifts_nothing():
    whole = periods("2000-01")
    x, y = ts.align(whole, whole.drop(whole.index[4]))
    np.testing.assert_array_equal(y, x.where(x != 4))


def test_a_list_borrows_the_dates_of_the_other():
    x, y = ts.align(list(range(12)), periods("2000-01"))
    pd.testing.assert_series_equal(x, y)


def test_the_differences_of_an_array_line_up_with_its_end():
    levels = np.array([1.0, 4, 9, 16])
    x, y = ts.align(levels, ts.difference(levels))
    assert (x.tolist(), y.tolist()) == ([4, 9, 16], [3, 5, 7])


def test_tables_and_labels_survive():
    table, gas = ts.align(ts.load("pacific_sst_soi"), ts.load("co2"))
    assert table.shape == (468, 4)
    assert ts.about(gas) == ts.about(ts.load("co2"))
    assert ts.about(table["sst_nino3"]).units == "°C"


@pytest.mark.parametrize(
    ("x", "y", "cause"),
    [
        (periods("2000-01"), periods("2005-01"), "do not overlap.*2005-01 to 2005-12"),
        (periods("2000-01"), periods("2000Q1", freq="Q"), "frequencies"),
        (periods("2000-01", 1), dates("2000-01-01", freq="D"), "frequencies"),
        (periods("2000-01"), [1, 2, 3], "lengths differ"),
        ([1, 2, 3], [1, 2], "lengths differ"),
        (periods("2000", freq="Y"), counting(pd.Index(range(2000, 2012))), "plain labels"),
        (periods("2000", freq="Y"), periods("2000", freq="Y-JUN"), "start on different days"),
        (dates("2024", freq="W-MON"), dates("2024", freq="W-SAT"), "never fall on the same date"),
        (dates("2024", freq="h"), dates("2024", freq="h", tz="UTC"), "time zone"),
        (counting(list("aab")), counting(list("abc")), "repeated"),
        (periods("2000-01"), periods("2000-01")[::-1], "not in order"),
    ],
)
def test_what_cannot_be_matched_is_refused(x, y, cause):
    for pair in ((x, y), (y, x)):
        with pytest.raises(ts.InputError, match=cause):
            ts.align(*pair)
