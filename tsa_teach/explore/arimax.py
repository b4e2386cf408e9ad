"""Explorers: arimax."""

__all__: list[str] = []
