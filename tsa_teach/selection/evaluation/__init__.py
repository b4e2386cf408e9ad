"""Scoring forecasts, and simulation studies."""

__all__: list[str] = []
