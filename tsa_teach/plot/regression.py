"""Still figures: regression."""

__all__: list[str] = []
