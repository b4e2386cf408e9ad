import numpy as np
import pytest

import tsa_teach as ts


def test_seasonal_signature_of_two_ma_terms_has_four_spikes():
    first, twelfth = -0.4 / (1 + 0.4**2), -0.6 / (1 + 0.6**2)
    expected = np.zeros(39)
    expected[[0, 1, 11, 12, 13]] = 1, first, first * twelfth, twelfth, first * twelfth
    numbers = ts.explore.seasonal_signature().set(ordinary=-0.4, seasonal=-0.6).numbers
    np.testing.assert_allclose(numbers["acf"], expected, atol=1e-12)


def test_seasonal_signature_of_two_ar_terms_cuts_off_after_lag_13():
    explorer = ts.explore.seasonal_signature().set(kind="AR", ordinary=0.5, seasonal=0.8)
    np.testing.assert_allclose(explorer.numbers["pacf"][12:], [-0.4] + [0] * 25, atol=1e-9)


def test_seasonal_orders_refits_the_airline_model():
    explorer = ts.explore.seasonal_orders()
    assert "still have a pattern" in explorer.caption
    numbers = explorer.set(q=1).numbers
    # R: arima(log(AirPassengers), c(0, 1, 1), c(0, 1, 1)), and exp of its prediction.
    np.testing.assert_allclose(numbers["coef"], [-0.4018, -0.5569], atol=1e-4)
    assert numbers["forecast"].iloc[0] == pytest.approx(450.42, abs=0.01)
    assert "white noise" in explorer.caption
    assert "(1 − 0.4018 B)(1 − 0.5569 B¹²)" in explorer.caption
