"""Models with exponential, Laplace and uniform marginals."""

__all__: list[str] = []
