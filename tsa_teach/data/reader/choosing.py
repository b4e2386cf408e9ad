"""Picking one series from a file that holds several."""

import re
from collections.abc import Sequence

from tsa_teach.core.errors import InputError
from tsa_teach.data.reader.cells import folded, is_data, is_missing, is_number, mostly
from tsa_teach.data.reader.headings import Heading, matching, not_found
from tsa_teach.data.reader.options import Name
from tsa_teach.data.reader.report import Log, line_list, listing, quoted
from tsa_teach.data.reader.table import Table
from tsa_teach.data.reader.timecolumns import Times

VALUE = re.compile(r"value|wert|valeur|valor|waarde", re.IGNORECASE)


def keep_one_group(
    table: Table, times: Times, names: Sequence[Name], log: Log
) -> tuple[Table, Times, list[Name], list[str]]:
    """Where series are stacked and told apart by a label, keep the rows of the one named.

    Also returns the names that were not labels, and the labels that were used.
    """
    unused, group = [], []
    for name in names:
        if isinstance(name, int) or matching(name, table.headings):
            unused.append(name)
            continue
        position, label = _find_label(name, table, times)
        keep = [k for k, row in enumerate(table.rows) if row.cell(position) == label]
        log.note("series", f"rows where {quoted(table.headings[position].name)} is {quoted(label)}")
        table = table.only([table.rows[k] for k in keep])
        times = times._replace(
            stamps=times.stamps and [times.stamps[k] for k in keep],
            columns=[*times.columns, position],
        )
        group.append(label)
    _refuse_mixed_groups(table, times, names)
    return table, times, unused, group


def choose_column(table: Table, times: Times, names: Sequence[Name], log: Log) -> int:
    """The position of the column of values."""
    numeric = _numeric_columns(table, times)
    if names:
        found = _narrowed(names, table.headings, [table.headings[k].name for k in numeric])
        found = [k for k in found if k in numeric] or found
        if found[0] in times.columns and (times.stamps or isinstance(names[0], int)) and numeric:
            raise InputError(
                f"{quoted(table.headings[found[0]].name)} holds the dates or row numbers (columns "
                f"count from 1). Set column= to {listing(table.headings[k].name for k in numeric)}."
            )
    else:
        found = _without_codes(table, numeric)
    if not found:
        raise InputError(
            f"No column from line {table.rows[0].line} down holds numbers, apart from any dates. "
            "Check that the download has values in it, or set delimiter= or time=."
        )
    if len(found) > 1:
        shown = [table.headings[k].name for k in found]
        example = quoted(shown[0]) if shown.count(shown[0]) == 1 else found[0] + 1
        raise InputError(
            f"The table from line {table.rows[0].line} has {len(found)} columns to choose from: "
            f"{listing(shown, 12)}. Say which, as in column={example}."
        )
    others = [table.headings[k].name for k in numeric if k != found[0]]
    log.note("series", quoted(table.headings[found[0]].name))
    if others:
        log.note("series", f"the file also has {listing(others, 6)}")
    return found[0]


def choose_row(headings: list[Heading], lines: list[int], names: Sequence[Name], log: Log) -> int:
    """The position of the row of values, where time runs across the page."""
    found = _narrowed(names, headings, [heading.name for heading in headings])
    if len(found) > 1:
        shown = [headings[k].name for k in found]
        raise InputError(
            f"The file has {len(found)} series to choose from, one in each of "
            f"{line_list([lines[k] for k in found])}: {listing(shown)}. Say which, as in "
            f"column={quoted(shown[0])}, or give several of its labels in a list."
        )
    log.note("series", f"line {lines[found[0]]}: {listing(headings[found[0]].labels)}")
    return found[0]


def _narrowed(names: Sequence[Name], headings: list[Heading], offered: list[str]) -> list[int]:
    """The positions of the headings that fit every one of the names."""
    found = list(range(len(headings)))
    for name in names:
        fits = [found[k] for k in matching(name, [headings[k] for k in found])]
        if isinstance(name, int) and name <= len(headings):
            fits = [name - 1]
        if not fits:
            raise not_found(name, offered)
        found = fits
    return found


def _numeric_columns(table: Table, times: Times) -> list[int]:
    free = [k for k in range(len(table.headings)) if k not in times.columns]
    return [k for k in free if mostly(is_number, table.column(k))]


def _without_codes(table: Table, numeric: list[int]) -> list[int]:
    """Beside a column called "value", or with no headings, one that never changes is a code."""
    varying = [k for k in numeric if len(set(table.column(k))) > 1]
    is_named = any(VALUE.search(table.headings[k].name) for k in varying)
    return varying if varying and (is_named or not table.has_header) else numeric


def _label_columns(table: Table, times: Times) -> dict[int, list[str]]:
    """The different labels in each column of text."""
    free = [k for k in range(len(table.headings)) if k not in times.columns]
    columns = {k: list(dict.fromkeys(table.column(k))) for k in free}
    return {k: cells for k, cells in columns.items() if mostly(lambda c: not is_data(c), cells)}


def _find_label(name: str, table: Table, times: Times) -> tuple[int, str]:
    """The column and label that `name` stands for: "France", or "store=3"."""
    heading, equals, wanted = name.partition("=")
    if equals and (found := matching(heading, table.headings)):
        columns = {found[0]: list(dict.fromkeys(table.column(found[0])))}
    else:
        columns, wanted = _label_columns(table, times), name
    hits = [(k, x) for k, labels in columns.items() for x in labels if folded(x) == folded(wanted)]
    if len({tuple(cell == x for cell in table.column(k)) for k, x in hits[:10]}) > 1:
        both = listing(f"{table.headings[k].name}={x}" for k, x in hits)
        raise InputError(f"{quoted(name)} could mean {both}. Set column= to one of those.")
    if hits:
        return hits[0]
    known = [table.headings[k].name for k in _numeric_columns(table, times)]
    known += [x for labels in columns.values() if labels[1:] for x in labels if not is_missing(x)]
    raise not_found(name, known)


def _refuse_mixed_groups(table: Table, times: Times, names: Sequence[Name]) -> None:
    if times.stamps is None or len(dates := set(times.stamps)) > 0.9 * len(times.stamps):
        return
    for k, labels in _label_columns(table, times).items():
        if len(set(zip(times.stamps, table.column(k), strict=True))) > 1.1 * len(dates):
            example = [*names, labels[0]] if names else labels[0]
            raise InputError(
                f"The rows from line {table.rows[0].line} hold several series, told apart by "
                f"{quoted(table.headings[k].name)}: {listing(labels)}. Say which, as in "
                f"column={example!r:.200}."
            )
