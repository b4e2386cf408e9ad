"""The `tsa-teach` command line."""

import argparse
import sys
from pathlib import Path

from tsa_teach.core.errors import InputError
from tsa_teach.course.copies import copy_notebooks
from tsa_teach.course.lessons import notebooks

# Each command imports its own machinery, which is slow to load and, for `site`, optional.


def _copy(options: argparse.Namespace) -> None:
    for line in copy_notebooks(notebooks(), options.folder):
        print(line, flush=True)


def _lab(options: argparse.Namespace) -> None:
    from tsa_teach.course.lab import open_lab

    _copy(options)
    open_lab(options.folder, options.passed_on)


def _folder(text: str) -> Path:
    return Path(text).expanduser().resolve()


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="tsa-teach", description="A time series course.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    lab = commands.add_parser(
        "lab",
        help="copy the lessons into your own folder and open them in JupyterLab",
        epilog="Options after the folder, such as --port 9000, go on to JupyterLab.",
    )
    copy = commands.add_parser("copy", help="copy the lessons without opening them")
    for command, run in ((lab, _lab), (copy, _copy)):
        command.add_argument(
            "folder", nargs="?", default="my_lessons", type=_folder, help="default: my_lessons"
        )
        command.set_defaults(run=run)
    return parser


def _split(words: list[str]) -> tuple[list[str], list[str]]:
    """Our words and JupyterLab's, so that the 9000 of `lab --port 9000` is not a folder."""
    if words[:1] != ["lab"] or {"-h", "--help"} & set(words):
        return words, []
    ours = 2 if words[1:] and not words[1].startswith("-") else 1
    return words[:ours], words[ours:]


def main(words: list[str] | None = None) -> None:
    """Run the command that `words` (by default, the command line) name."""
    ours, passed_on = _split(sys.argv[1:] if words is None else words)
    options = _parser().parse_args(ours or ["--help"], argparse.Namespace(passed_on=passed_on))
    try:
        options.run(options)
    except InputError as error:
        sys.exit(str(error))
