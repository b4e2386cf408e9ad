"""Explorers: spacetime."""

__all__: list[str] = []
