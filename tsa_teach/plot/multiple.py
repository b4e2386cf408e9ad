"""Still figures: multiple."""

__all__: list[str] = []
