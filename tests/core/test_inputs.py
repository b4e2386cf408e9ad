import numpy as np
import pandas as pd
import pytest

import tsa_teach as ts
from tsa_teach.core.inputs import as_frame, as_series

VALUES = [3.0, 1.0, 4.0, 1.0, 5.0, 9.0, 2.0, 6.0, 5.0, 3.0, 5.0, 8.0]
FUNCTIONS = [ts.acf, ts.pacf, ts.ljung_box, ts.box_pierce, ts.adf, ts.kpss, ts.box_cox_lambda]


@pytest.mark.parametrize("function", [*FUNCTIONS, lambda x: ts.fit_ols(x, lags=1)])
@pytest.mark.parametrize(
    ("x", "cause"),
    [
        ([2.0] * 30, "constant"),
        ([], "empty"),
        ([np.nan] * 30, "empty"),
        ([1.0, 2.0], "too short"),
        ([*VALUES, np.inf], "infinite"),
        ([*VALUES, "n/a"], "numeric.*'n/a'"),
        (pd.Series(pd.date_range("2000", periods=30)), "numeric"),
        (np.arange(30) * 1j, "numeric"),
        (np.ones((15, 2)), "shape"),
        ("airline", "list, array or Series"),
        (pd.DataFrame({"a": VALUES, "b": VALUES}), "2 columns"),
    ],
)
def test_unusable_input_names_its_cause(function, x, cause):
    with pytest.raises(ts.InputError, match=cause):
        function(x)


@pytest.mark.parametrize(
    "form", [list, tuple, iter, np.array, pd.Series, pd.DataFrame, lambda x: pd.array(x, "Int64")]
)
def test_every_container_is_accepted(form):
    assert as_series(form(VALUES)).tolist() == VALUES


def test_none_and_masked_values_are_gaps():
    assert as_series([1, None, 3]).isna().tolist() == [False, True, False]
    assert as_series(np.ma.masked_equal([1, 9, 3], 9)).isna().tolist() == [False, True, False]


def test_a_small_variation_on_a_huge_level_is_not_constant():
    np.testing.assert_allclose(ts.acf(np.add(VALUES, 1e9), 3), ts.acf(VALUES, 3), atol=1e-6)


def test_a_table_names_the_column_at_fault():
    with pytest.raises(ts.InputError, match="'b'"):
        as_frame({"a": [1, 2], "b": [1, "x"]})
    with pytest.raises(ts.InputError, match="equal length"):
        as_frame({"a": [1, 2], "b": [1]})
