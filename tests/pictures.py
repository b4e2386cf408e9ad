"""Checks on a drawn figure that any plot or explorer should pass."""

from itertools import combinations

from tsa_teach.plot.style import house_style


@house_style()
def assert_legible(figure):
    """Nothing runs off the edge, and no title or legend runs into another."""
    figure.draw_without_rendering()
    page = figure.bbox.padded(2)
    headings = [*figure.legends, *figure.texts]
    for ax in figure.axes:
        headings += [ax._left_title, ax.title, ax.get_legend()]
    boxes = [(part, part.get_window_extent()) for part in headings if part and _is_shown(part)]
    labels = [label for ax in figure.axes for label in (ax.xaxis.label, ax.yaxis.label)]
    edges = [(label, label.get_window_extent()) for label in labels if _is_shown(label)]
    for part, box in boxes + edges:
        assert page.contains(box.x0, box.y0) and page.contains(box.x1, box.y1), f"{part} is clipped"
    for (one, first), (other, second) in combinations(boxes, 2):
        assert not first.padded(-1).overlaps(second.padded(-1)), f"{one} overlaps {other}"


def _is_shown(part):
    return part.get_visible() and (not hasattr(part, "get_text") or part.get_text())
