"""Explorers: basics."""

__all__: list[str] = []
