import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from pandas.testing import assert_series_equal

import tsa_teach as ts

SQUARES = [1, 4, 9, 16, 25]


def test_operators_on_the_squares():
    assert_array_equal(ts.backshift(SQUARES, 2), [np.nan, np.nan, 1, 4, 9])
    assert ts.difference(SQUARES, d=2).tolist() == [2, 2, 2]
    assert ts.difference(SQUARES, lag=2).tolist() == [8, 12, 16]
    assert ts.seasonal_sum(SQUARES, 3).tolist() == [14, 29, 50]


def test_difference_polynomials():
    assert ts.difference_polynomial(3).tolist() == [1, -3, 3, -1]
    assert ts.difference_polynomial(1, 1, 4).tolist() == [1, -1, 0, 0, -1, 1]


def test_a_gap_stays_in_place():
    assert_array_equal(ts.difference([1, 2, None, 7, 11]), [1, np.nan, np.nan, 4])


@pytest.mark.parametrize("lag", [1, 12])
def test_undifference_restores_values_and_dates(lag):
    airline = ts.load("airline")
    assert_series_equal(
        ts.undifference(ts.difference(airline, lag=lag), airline[:lag], lag), airline
    )


def test_undifference_needs_the_right_start():
    with pytest.raises(ts.InputError, match="first 4"):
        ts.undifference(SQUARES, 1, lag=4)


def test_box_cox():
    assert_allclose(ts.box_cox(SQUARES, 0.5), [0, 2, 4, 6, 8])
    assert_allclose(ts.inverse_box_cox([0, 2, 4, 6, 8], 0.5), SQUARES)
    assert_allclose(ts.log([1, np.e]), [0, 1])
    # forecast::BoxCox.lambda(AirPassengers), whose optimiser stops within about 1e-4
    assert ts.box_cox_lambda(ts.load("airline")) == pytest.approx(-0.2947156, abs=1e-4)


def test_the_log_of_zero_names_the_date():
    with pytest.raises(ts.InputError, match=r"positive.*1711"):
        ts.log(ts.load("sunspots"))
