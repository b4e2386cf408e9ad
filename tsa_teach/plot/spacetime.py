"""Still figures: spacetime."""

__all__: list[str] = []
