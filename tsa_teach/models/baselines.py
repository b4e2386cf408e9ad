"""The simple forecasts that a model has to beat."""

__all__: list[str] = []
