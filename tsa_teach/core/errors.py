"""The one error that the package raises on purpose."""


class InputError(ValueError):
    """Input that cannot be used. The message says what is wrong and what to try."""
