"""Still figures: evaluation."""

__all__: list[str] = []
