"""A progress bar that appears only when a job turns out to be long."""

import sys
import time
import warnings
from collections.abc import Iterable, Iterator, Sized
from typing import Any, TypeVar

Item = TypeVar("Item")

# Seconds that a job may run before it gets a bar.
PATIENCE = 2.0


def with_progress(
    items: Iterable[Item], description: str, *, total: int | None = None, progress: bool = True
) -> Iterator[Item]:
    """Yield the `items`, showing a bar once the loop has run for `PATIENCE` seconds.

    The bar is a widget in a notebook and goes to stderr elsewhere. It is removed at the end.
    `total` is the number of items, for an iterable that has no length.
    """
    if total is None and isinstance(items, Sized):
        total = len(items)
    started, bar = time.monotonic(), None
    try:
        for done, item in enumerate(items, 1):
            yield item
            if bar is not None:
                bar.update()
            elif progress and done != total and time.monotonic() - started >= PATIENCE:
                bar = _new_bar(description, done, total)
    finally:
        if bar is not None:
            bar.close()


def _new_bar(description: str, done: int, total: int | None) -> Any:
    # Imported late, because in a notebook tqdm loads ipywidgets, which short jobs do not need.
    with warnings.catch_warnings(action="ignore"):
        from tqdm.auto import tqdm
    return tqdm(desc=description, initial=done, total=total, leave=False, file=sys.stderr)
