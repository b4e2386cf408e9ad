"""Explorers: stationarity."""

__all__: list[str] = []
