"""Still figures: bursts."""

__all__: list[str] = []
