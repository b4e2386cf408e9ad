"""Explorers: multiple."""

__all__: list[str] = []
