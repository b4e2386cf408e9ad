"""Still figures: estimation."""

__all__: list[str] = []
