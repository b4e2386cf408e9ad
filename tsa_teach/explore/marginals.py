"""Explorers: marginals."""

__all__: list[str] = []
