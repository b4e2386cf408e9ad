"""Explorers: seasonal."""

__all__: list[str] = []
