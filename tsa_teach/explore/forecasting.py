"""Explorers: forecasting."""

__all__: list[str] = []
