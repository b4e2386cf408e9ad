"""Still figures: marginals."""

__all__: list[str] = []
