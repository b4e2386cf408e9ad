"""Space-time ARMA and space-time bilinear models."""

__all__: list[str] = []
