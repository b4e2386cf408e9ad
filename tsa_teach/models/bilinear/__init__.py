"""Bilinear models."""

__all__: list[str] = []
