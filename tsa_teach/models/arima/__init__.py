"""Seasonal ARIMA by exact maximum likelihood."""

__all__: list[str] = []
