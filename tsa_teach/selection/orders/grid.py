"""A table of ARIMA fits over a range of orders."""

from collections.abc import Iterable, Sequence
from itertools import product
from typing import Any

import pandas as pd

from tsa_teach.core.arguments import whole_number
from tsa_teach.core.errors import InputError
from tsa_teach.core.inputs import SeriesLike
from tsa_teach.core.progress import with_progress
from tsa_teach.models.arima.orders import MAX_COEFFICIENTS, Orders
from tsa_teach.models.arima.sample import Observations
from tsa_teach.selection.orders.candidates import Candidates
from tsa_teach.selection.orders.comparison import DIFFERENCING


def arima_grid(
    y: SeriesLike,
    p: int | Iterable[int] = range(4),
    d: int = 0,
    q: int | Iterable[int] = range(4),
    seasonal: Sequence[int] | None = None,
    exog: Any = None,
    constant: bool | None = None,
    *,
    transform: str | float | None = None,
    progress: bool = True,
) -> pd.DataFrame:
    """Fit ARIMA(p,d,q) for every p and q given. The other arguments are those of `fit_arima`.

    The table has a row per model, in order of p and then q, and the columns p, q, loglik, aic,
    aicc, bic and note. A model that the data cannot bear has NaN, and the reason in its note. No
    model has a lower likelihood than one nested in it.
    """
    if isinstance(d, Iterable) and not isinstance(d, str):
        raise InputError(f"d must be one number. {DIFFERENCING}")
    pairs = product(_choices(p, "p"), _choices(q, "q"))
    smallest, *larger = (Orders.checked((ar, d, ma), seasonal) for ar, ma in pairs)
    candidates = Candidates(Observations.checked(y, smallest, exog, constant, transform))
    rows = []
    for orders in with_progress([smallest, *larger], "Fitting models", progress=progress):
        try:
            row = candidates.add(orders).row
        except InputError as error:
            if orders == smallest:
                raise
            row = {"note": str(error)}
        row["note"] = " ".join([row["note"], *candidates.data.notes]).strip()
        rows.append({"p": orders.p, "q": orders.q} | row)
    return pd.DataFrame(rows)


def _choices(orders: Any, name: str) -> list[int]:
    choices = set()
    for order in orders if isinstance(orders, Iterable) else [orders]:
        choices.add(whole_number(order, name))
        if order > MAX_COEFFICIENTS:
            raise InputError(f"{name} = {order} is too large: the limit is {MAX_COEFFICIENTS}.")
    if not choices:
        raise InputError(f"{name} holds no orders to try. Give some, as in {name}=range(4).")
    return sorted(choices)
