import numpy as np
from numpy.testing import assert_allclose

import tsa_teach as ts


def test_the_two_models_answer_a_step_and_a_pulse_differently():
    explorer = ts.explore.two_arimax_models()
    step = explorer.set(phi=0.75).numbers
    assert_allclose(step["direct"][18:], [0] + [2] * 41)
    assert_allclose(step["echoed"][19:], 8 * (1 - 0.75 ** np.arange(1, 42)))
    assert_allclose(explorer.set(shape="a pulse").numbers["echoed"][19:22], [2, 1.5, 1.125])


def test_six_pairs_of_waves_are_the_month_factor():
    numbers = ts.explore.fourier_season().set(pairs=6, series="road casualties").numbers
    drivers = ts.load("seatbelts", "drivers")
    months = ts.fit_arima(drivers, (2, 0, 0), exog=ts.season_terms(drivers)).coef["Feb":]
    assert_allclose(numbers["pattern"][1:] - numbers["pattern"][0], months, atol=0.1)
    assert numbers["behind"].argmin() >= 4
