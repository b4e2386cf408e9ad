"""A student's own copies of the notebooks, which are never overwritten or deleted."""

import hashlib
import itertools
import json
import os
from collections.abc import Iterable
from pathlib import Path

from tsa_teach.core.errors import InputError

RECORD = ".tsa-teach.json"
FORMAT = 1


def copy_notebooks(notebooks: Iterable[Path], folder: Path) -> list[str]:
    """Put into `folder` what it lacks, and return what there is to tell the student.

    A newer edition of a notebook that is already there arrives once, under another name.
    """
    try:
        folder.mkdir(parents=True, exist_ok=True)
        return _copy_all(list(notebooks), folder)
    except OSError as error:
        raise InputError(
            f"The lessons cannot be copied into {folder} ({error.strerror}). Choose another folder."
        ) from error


def _copy_all(notebooks: list[Path], folder: Path) -> list[str]:
    given = _read_record(folder / RECORD)
    missing = [source for source in notebooks if not os.path.lexists(folder / source.name)]
    news = [f"Copied {len(missing)} of the course's notebooks into {folder}"] if missing else []
    for source in notebooks:
        edition, editions = _edition(source), given.setdefault(source.name, [])
        if source in missing:
            _copy_new(source, folder / source.name)
        elif edition not in editions and edition not in _editions_present(source, folder):
            news.append(
                _offer(source, folder, untouched=_edition(folder / source.name) in editions)
            )
        if edition not in editions:
            editions.append(edition)
            _write_record(folder / RECORD, given)
    return news


def _edition(notebook: Path) -> str:
    """A digest of the text and code alone: running a notebook does not change its edition."""
    try:
        cells = json.loads(notebook.read_bytes())["cells"]
        sources = ["".join(cell["source"]) for cell in cells]
    except (OSError, ValueError, KeyError, TypeError):
        return "unreadable"
    return hashlib.sha256(json.dumps([text for text in sources if text]).encode()).hexdigest()[:16]


def _editions_present(source: Path, folder: Path) -> set[str]:
    return {_edition(copy) for copy in folder.glob(f"{source.stem}*.ipynb")}


def _offer(source: Path, folder: Path, *, untouched: bool) -> str:
    names = (folder / f"{source.stem}_edition_{number}.ipynb" for number in itertools.count(2))
    target = next(name for name in names if not os.path.lexists(name))
    _copy_new(source, target)
    yours = "You had not edited the old one" if untouched else "Your own copy is as you left it"
    return f"{source.name} has a newer edition, saved beside it as {target.name}. {yours}."


def _copy_new(source: Path, target: Path) -> None:
    content = source.read_bytes()
    file = target.open("xb")  # Fails, rather than overwrite.
    try:
        with file:
            file.write(content)
    except BaseException:
        target.unlink()  # Half a notebook would pass for the student's own work next time.
        raise


def _read_record(path: Path) -> dict[str, list[str]]:
    """The editions of each notebook that this folder has been given; none, if that is lost."""
    try:
        record = json.loads(path.read_bytes())
        is_newer = record["format"] > FORMAT
        if not is_newer:
            return {name: list(editions) for name, editions in record["editions"].items()}
    except (FileNotFoundError, ValueError, KeyError, TypeError, AttributeError):
        return {}
    raise InputError(
        f"{path.parent} was set up by a newer version of the course. "
        "Update the course, or choose another folder."
    )


def _write_record(path: Path, given: dict[str, list[str]]) -> None:
    draft = path.with_suffix(f".{os.getpid()}.tmp")
    draft.write_text(json.dumps({"format": FORMAT, "editions": given}, indent=1), encoding="utf-8")
    draft.replace(path)
