"""Explorers: differencing."""

__all__: list[str] = []
