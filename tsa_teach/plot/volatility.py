"""Still figures: volatility."""

__all__: list[str] = []
