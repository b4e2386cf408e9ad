"""Choosing a model's orders."""

from tsa_teach.selection.orders.automatic import AutoARIMAFit, auto_arima
from tsa_teach.selection.orders.comparison import compare
from tsa_teach.selection.orders.grid import arima_grid

__all__ = ["AutoARIMAFit", "arima_grid", "auto_arima", "compare"]
