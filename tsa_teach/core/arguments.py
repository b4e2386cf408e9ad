"""Checks on arguments that are not series."""

from collections.abc import Collection
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tsa_teach.core.errors import InputError

Array = NDArray[np.float64]
Seed = int | np.random.SeedSequence | np.random.Generator | None


def finite_number(value: Any, name: str) -> float:
    """`value` as a float."""
    if isinstance(value, bool) or not isinstance(value, Real) or not np.isfinite(float(value)):
        raise InputError(f"{name} must be a finite number, not {value!r}.")
    return float(value)


def positive_number(value: Any, name: str) -> float:
    """`value` as a float above zero."""
    if finite_number(value, name) <= 0:
        raise InputError(f"{name} must be above 0, not {value}.")
    return float(value)


def whole_number(value: Any, name: str, minimum: int = 0) -> int:
    """`value` as an int of at least `minimum`."""
    if not finite_number(value, name).is_integer() or value < minimum:
        raise InputError(f"{name} must be a whole number, {minimum} or more, not {value}.")
    return int(value)


def probability(value: Any, name: str = "level") -> float:
    """`value` as a float strictly between 0 and 1."""
    if not 0 < finite_number(value, name) < 1:
        raise InputError(f"{name} must lie between 0 and 1 (0.95 means 95%), not {value}.")
    return float(value)


def one_of(value: Any, name: str, choices: Collection[str]) -> str:
    """`value`, if it is one of the `choices`."""
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}.")
    return value


def flag(value: Any, name: str) -> bool:
    """`value` as a bool. Text is refused, since Python would take "no" or "c" for True."""
    if not isinstance(value, int | np.integer | np.bool_) or value not in (0, 1):
        raise InputError(f"{name} must be True or False, not {value!r:.60}.")
    return bool(value)


def has_constant(constant: Any, default: bool) -> bool:
    """What `constant=` asks for: True, False, or None for the model's own `default`."""
    if constant is None:
        return default
    if not isinstance(constant, int | np.bool_) or constant not in (0, 1):
        raise InputError(f"constant must be True, False or None, not {constant!r:.60}.")
    return bool(constant)


def coefficients(values: Any, name: str) -> tuple[float, ...]:
    """One number or a list of numbers, as a tuple of floats."""
    listed = np.atleast_1d(np.asarray(values, dtype=object))
    return tuple(finite_number(value, f"Each value in {name}") for value in listed)


def random_generator(seed: Seed) -> np.random.Generator:
    """A numpy generator. The same seed gives the same draws; `None` gives fresh ones."""
    try:
        return np.random.default_rng(seed)
    except (TypeError, ValueError):
        raise InputError(f"seed must be a whole number, 0 or more, not {seed!r}.") from None
