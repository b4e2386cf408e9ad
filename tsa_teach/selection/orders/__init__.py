"""Choosing ARIMA orders."""

__all__: list[str] = []
