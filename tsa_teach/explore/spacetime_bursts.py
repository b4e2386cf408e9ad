"""Explorers: spacetime_bursts."""

__all__: list[str] = []
