"""Explorers: bursts."""

__all__: list[str] = []
