"""The reader for a student's own file."""

__all__: list[str] = []
