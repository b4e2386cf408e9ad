"""Explorers: gls."""

__all__: list[str] = []
