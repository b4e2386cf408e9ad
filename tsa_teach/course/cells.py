"""Recognising the parts of a lesson in its cells."""

import re
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from tsa_teach.core.errors import InputError

# `exercises.quake_mean.check(answer)`, to the end of the cell.
CHECK = re.compile(r"^exercises\.(?P<name>\w+)\.check\(.*", re.MULTILINE | re.DOTALL)


def read_notebook(path: Path) -> NotebookNode:
    """The notebook at `path`."""
    try:
        notebook: NotebookNode = nbformat.read(path, as_version=4)
    except (OSError, ValueError, AttributeError, nbformat.ValidationError) as error:
        raise InputError(
            f"{path} cannot be read as a notebook. Open it in JupyterLab and save it again."
        ) from error
    return notebook


def exercise_name(cell: NotebookNode) -> str | None:
    """The name of the exercise that `cell` checks, if it checks one."""
    found = CHECK.search(cell.source) if cell.cell_type == "code" else None
    return found["name"] if found else None


def starter_code(cell: NotebookNode) -> str:
    """What an exercise's cell offers a reader who cannot run it: not the blank, nor the check."""
    code = CHECK.sub("", cell.source)
    return re.sub(r"(?m)^answer = [\[(]?\.\.\..*$", "", code).strip()


def slide_type(cell: NotebookNode) -> str:
    """Prose starts a slide and code joins it. An explorer waits for its "Predict" question."""
    if cell.cell_type == "markdown":
        return "slide" if cell.source.startswith("#") else "subslide"
    return "fragment" if "explore." in cell.source else "-"
