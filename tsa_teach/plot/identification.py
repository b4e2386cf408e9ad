"""Still figures: identification."""

__all__: list[str] = []
