"""Explorers: identification."""

__all__: list[str] = []
