"""Explorers: volatility."""

__all__: list[str] = []
