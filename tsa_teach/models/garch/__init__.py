"""GARCH models of changing variance."""

__all__: list[str] = []
