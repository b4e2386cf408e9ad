"""The exercises, one module for each topic. Each has `check(answer)`, `hint()` and `solution()`."""

import importlib
import pkgutil

from tsa_teach.exercises.checker import Exercise


def all_exercises() -> dict[str, Exercise]:
    """Every exercise in the course, keyed as "topic.name"."""
    found = {}
    for topic in pkgutil.iter_modules(__path__):
        module = importlib.import_module(f"{__name__}.{topic.name}")
        for name, value in vars(module).items():
            if isinstance(value, Exercise):
                found[f"{topic.name}.{name}"] = value
    return found
