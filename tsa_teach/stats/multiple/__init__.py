"""Relations between several series."""

__all__: list[str] = []
