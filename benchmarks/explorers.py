"""Time from a control's change to new image bytes, beside the ordinary `interact` way.

    python benchmarks/explorers.py [NAME ...]

`interact` does the same calculation, makes a new figure, lays it out and has the inline backend
save it with a tight bounding box. That is what is timed here, at the same resolution, except that
the marks and ticks are reused and not made afresh, which favours `interact`.
"""

import statistics
import sys
import time
from collections.abc import Callable
from typing import Any

from IPython.core.pylabtools import print_figure

import tsa_teach as ts
from tsa_teach.explore import Explorer
from tsa_teach.plot.style import house_style, new_figure

MOVES = 24
ORDINARY_MOVES = 7


def drag(control: Any) -> list[Any]:
    """Neighbouring values, as a hand gives them: from one end to the other."""
    if hasattr(control, "options"):
        stops = list(control.options)
    elif hasattr(control, "min"):
        count = round((control.max - control.min) / control.step)
        stops = [control.min + k * control.step for k in range(0, count + 1, count // MOVES + 1)]
    elif isinstance(control.value, bool):
        stops = [False, True]
    else:
        stops = [control.value + k for k in range(MOVES)]
    there_and_back = stops + stops[-2:0:-1]
    return [there_and_back[k % len(there_and_back)] for k in range(1, MOVES + 1)]


def median_ms(action: Callable[[Any], object], values: list[Any]) -> float:
    times = []
    for value in values:
        start = time.process_time()
        action(value)
        times.append(time.process_time() - start)
    return 1000 * statistics.median(times)


@house_style()
def redraw_from_nothing(explorer: Explorer, values: dict[str, Any]) -> None:
    explorer.update(**values)
    new_figure(1, len(explorer.stage.figure.axes))
    print_figure(explorer.stage.figure, "png", bbox_inches="tight")


def compare(name: str) -> tuple[float, float]:
    """Milliseconds per frame for the explorer, and for the ordinary way."""
    explorer, ordinary = (getattr(ts.explore, name)() for _ in range(2))
    key = explorer.main_control
    values = drag(explorer.controls[key])
    ours = median_ms(lambda value: setattr(explorer.controls[key], "value", value), values)
    for panel in ordinary.stage.panels:
        for mark in panel.marks:
            mark.set_animated(False)
    theirs = median_ms(
        lambda value: redraw_from_nothing(ordinary, ordinary.values | {key: value}),
        values[:: MOVES // ORDINARY_MOVES],
    )
    return ours, theirs


if __name__ == "__main__":
    print("| explorer | frame (ms) | `interact` (ms) | times faster |\n|---|--:|--:|--:|")
    ratios = []
    for name in sys.argv[1:] or ts.explore.__all__:
        ours, theirs = compare(name)
        ratios.append(theirs / ours)
        print(f"| `{name}` | {ours:.1f} | {theirs:.0f} | {ratios[-1]:.0f} |", flush=True)
    print(f"\nMedian {statistics.median(ratios):.0f} times faster; lowest {min(ratios):.0f}.")
