"""The four ways to lay a series out, each unrolled into one run of dates and cells."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import pandas as pd

from tsa_teach.core.errors import InputError
from tsa_teach.data.reader.cells import (
    Row,
    carried,
    is_comment,
    is_data,
    is_missing,
    is_number,
    spread,
)
from tsa_teach.data.reader.choosing import choose_column, choose_row, keep_one_group
from tsa_teach.data.reader.headings import Heading, matching, told_apart
from tsa_teach.data.reader.options import Options
from tsa_teach.data.reader.report import Log, line_list, quoted
from tsa_teach.data.reader.spellings import is_date, part_of_year, parts_of_year
from tsa_teach.data.reader.split_dates import YEAR
from tsa_teach.data.reader.table import SUMMARY, Table, check_row_lengths, find_table
from tsa_teach.data.reader.timecolumns import Times, find_times, refuse_rival_dates

# How far down a row of dates is looked for.
MOST_TITLE_ROWS = 60


class Run(NamedTuple):
    """A series that is still text: for each observation its line, date and cell."""

    heading: Heading
    lines: list[int]
    stamps: list[str] | None
    cells: list[str]


def unroll(rows: list[Row], spaced: bool, options: Options, log: Log) -> Run:
    """The chosen series, whichever way the file lays it out."""
    if options.layout in (None, "rows") and (found := _row_of_dates(rows, options)):
        return _along_a_row(rows, *found, spaced, options, log)
    if options.layout == "rows":
        raise InputError("layout='rows' needs a row of dates. Give its line with header=.")
    table = find_table(rows, spaced, options, log)
    if options.layout == "stream":
        return _stream(table, log)
    times = find_times(table, options, log)
    if options.layout != "columns":
        if seasons := _season_columns(table, times, options):
            return _calendar(table, times, seasons, options, log)
        if times.stamps is None and not times.columns and _is_stream(table, options, log):
            return _stream(table, log)
    return _down_a_column(table, times, options, log)


def _down_a_column(table: Table, times: Times, options: Options, log: Log) -> Run:
    log.note("layout", "columns: time runs down the page")
    check_row_lengths(table, table.rows)
    table, times, names, group = keep_one_group(table, times, options.column, log)
    position = choose_column(table, times, names, log)
    if options.time is None:
        refuse_rival_dates(table, times, position)
    heading = table.headings[position]
    if times.stamps is None:
        _mention_empty_lines(table.lines, options, log)
    name = ": ".join([*group, heading.name])
    return Run(heading._replace(name=name), table.lines, times.stamps, table.column(position))


def _mention_empty_lines(lines: list[int], options: Options, log: Log) -> None:
    empty = [a + 1 for a, b in pairwise(lines) if b > a + 1 and a + 1 not in options.skip]
    if 0 < len(empty) < len(lines) - 1:
        log.caution(
            "rows skipped",
            f"nothing was read from {line_list(empty)}, and there are no dates to keep a place",
            "If a value is missing there, write NA on the line.",
        )


def _row_of_dates(rows: list[Row], options: Options) -> tuple[int, dict[int, str]] | None:
    """The place of the row whose cells are dates, and the date over each column."""
    for k, row in enumerate(rows[:MOST_TITLE_ROWS][: len(rows) - 1]):
        if options.header not in (None, row.line):
            continue
        dates = _dates_across(row)
        parts = {
            j: cell for j, cell in enumerate(rows[k + 1].cells) if dates and part_of_year(cell)
        }
        if len(parts) > 2 and all(map(YEAR.fullmatch, dates.values())):
            years = carried(row.cell(j) for j in range(max(parts) + 1))
            return k + 1, {j: f"{years[j]} {part}" for j, part in parts.items()}
        if options.layout == "rows" and len(dates) > 1:
            return k, dates
        # Two years are too few to know an axis by, unless the months run down the side.
        two_years = len(dates) == 2 and min(dates) > 0 and all(map(YEAR.fullmatch, dates.values()))
        side = [below.cells[0] for below in rows[k : k + 13]]
        if two_years and not part_of_year(side[0]) and _is_whole_year(parts_of_year(side[1:])):
            return k, dates
        if _is_time_axis(list(dates.values())) and not _is_time_axis(
            [cell for j in dates if _is_stamp(cell := rows[k + 1].cell(j))]
        ):
            return k, dates
        if sum(map(is_number, row.cells[:100])) > 2 and (not dates or is_data(row.cells[0])):
            break
    return None


def _is_stamp(cell: str) -> bool:
    return is_date(cell) or bool(YEAR.fullmatch(cell))


def _dates_across(row: Row) -> dict[int, str]:
    """The row's dates, provided that it has no other numbers."""
    if any(is_number(cell) and not _is_stamp(cell) for cell in spread(row.cells)):
        return {}
    return {j: cell for j, cell in enumerate(row.cells) if _is_stamp(cell)}


def _is_time_axis(dates: list[str]) -> bool:
    if len(dates) < 3 or len(set(dates)) < 3:
        return False
    if all(map(YEAR.fullmatch, dates)):
        steps = np.diff([int(date[:4]) for date in dates])
        is_even = np.isin(np.abs(steps), (1, 2, 5, 10)).mean() > 0.6
        return bool(is_even and abs(np.sign(steps).sum()) == len(steps))
    return sum(map(is_date, dates)) > 2


def _along_a_row(
    rows: list[Row], at: int, dates: dict[int, str], spaced: bool, options: Options, log: Log
) -> Run:
    header, first = rows[at], min(dates)
    log.note("header", f"line {header.line}")
    below = [row for row in rows[at + 1 :] if not is_comment(row.cells[0])]
    body = [row for row in below if any(map(is_data, row.cells[first:]))]
    if not body:
        raise InputError(f"There are no numbers under the dates on line {header.line}.")
    # A series with no values at all is still one of the table's rows.
    body = [row for row in below if row.line <= body[-1].line and row.cells[first:]]
    used = {header.line, *(row.line for row in body)}
    if skipped := [row.line for row in rows if row.line not in used]:
        log.note("rows skipped", f"{line_list(skipped)} (titles or notes)")
    table = Table([Heading(cell) for cell in header.cells], body, spaced)
    parts = parts_of_year([row.cells[0] for row in body])
    if first and _is_whole_year(parts) and all(map(YEAR.fullmatch, dates.values())):
        log.note("layout", "calendar: a column for each year")
        named = [(row, part) for row, part in zip(body, parts, strict=True) if part]
        if "1" not in (named[0][1][1:], named[-1][1][1:]):
            raise _over_a_new_year("column", named[0][0].line, named[0][0].cells[0])
        check_row_lengths(table, [row for row, _ in named])
        cells = [(r.line, f"{y[:4]} {p}", r.cell(j)) for j, y in dates.items() for r, p in named]
        return _gathered(Heading("value"), cells)
    log.note("layout", "rows: time runs across the page")
    headings = told_apart([_row_heading(row, first, max(dates)) for row in body])
    chosen = choose_row(headings, table.lines, options.column, log)
    row = body[chosen]
    check_row_lengths(table, [row])
    _mention_unread_dates(header, dates, row, log)
    return _gathered(headings[chosen], [(row.line, d, row.cell(j)) for j, d in dates.items()])


def _mention_unread_dates(header: Row, dates: dict[int, str], row: Row, log: Log) -> None:
    for j, cell in enumerate(header.cells):
        is_unread = j not in dates and YEAR.match(cell) and not SUMMARY.search(cell)
        if is_unread and is_number(row.cell(j)):
            finding = f"the number under {quoted(cell)} on line {header.line} was left out"
            log.caution("time", finding, "If it belongs in the series, write a plain date there.")
            return


def _over_a_new_year(run: str, line: int, start: str) -> InputError:
    return InputError(
        f"Each {run} from line {line} starts at {quoted(start)} and runs over a New Year, so it is "
        "not clear which year each value is in. Save the table with a column of full dates"
        + (", or read one month with column=." if run == "row" else ".")
    )


def _row_heading(row: Row, first: int, last: int) -> Heading:
    labels = tuple(cell for cell in row.cells[:first] or row.cells[last + 1 :] if cell)
    return Heading(labels[0] if labels else f"line {row.line}", labels)


def _gathered(heading: Heading, cells: list[tuple[int, str, str]]) -> Run:
    lines, stamps, values = zip(*cells, strict=True)
    return Run(heading, list(lines), list(stamps), list(values))


def _is_whole_year(parts: Sequence[str | None]) -> bool:
    found = [part for part in parts if part]
    months, quarters = ([part for part in found if part[0] == kind] for kind in "MQ")
    return len(months) == len(set(months)) >= 12 or len(quarters) == len(set(quarters)) == 4


def _season_columns(table: Table, times: Times, options: Options) -> dict[int, str]:
    """The month or quarter of each column, if the table has a row for each year."""
    seasons: dict[int, str] = {}
    if times.stamps and all(map(YEAR.fullmatch, spread(times.stamps))):
        free = [k for k in range(len(table.headings)) if k not in times.columns]
        names = [table.headings[k].name for k in free]
        parts = parts_of_year(names)
        numbered = [name.lstrip("0") for name in names[:12]] == [str(n) for n in range(1, 13)]
        if _is_whole_year(parts):
            seasons = {k: part for k, part in zip(free, parts, strict=True) if part}
        elif (
            numbered
            or "".join(names[:12]).upper() == "JFMAMJJASOND"
            or (options.layout == "calendar" or (not table.has_header and len(free) == 12))
        ):
            letter, count = ("M", 12) if len(free) >= 12 else ("Q", 4)
            seasons = {k: f"{letter}{n}" for n, k in enumerate(free[:count], 1)}
    if options.layout == "calendar" and len(seasons) < 4:
        raise InputError("layout='calendar' needs a column of years, then 12 months or 4 quarters.")
    names_a_column = any(
        isinstance(name, int) or matching(name, table.headings) for name in options.column
    )
    return {} if names_a_column and options.layout is None else seasons


def _calendar(
    table: Table, times: Times, seasons: dict[int, str], options: Options, log: Log
) -> Run:
    log.note("layout", "calendar: a row for each year")
    first = min(seasons)
    if seasons[first][1:] != "1" and list(seasons.values())[-1][1:] != "1":
        raise _over_a_new_year("row", table.rows[0].line, table.headings[first].name)
    # The present year stops early, and is the only one that may.
    last = table.rows[-1]
    is_unfinished = len(last.cells) < len(table.headings) and len(last.cells) <= max(seasons) + 1
    check_row_lengths(table, table.rows[:-1] if is_unfinished else table.rows)
    has_labels = any(not is_data(cell) for cell in table.rows[0].cells if cell)
    if options.column and not has_labels:
        unused = f"{quoted(options.column[0])} was not used, since the table holds just one series"
        log.caution("series", unused, "Check that this is the right file, and leave column= out.")
    table, times, _, group = keep_one_group(table, times, options.column * has_labels, log)
    cells = [
        (row.line, f"{year} {season}", row.cell(k))
        for row, year in zip(table.rows, times.stamps or [], strict=True)
        for k, season in seasons.items()
    ]
    return _gathered(Heading(": ".join(group) or "value"), cells)


def _is_stream(table: Table, options: Options, log: Log) -> bool:
    """Whether bare numbers run left to right, as opposed to standing in columns."""
    rows = [[cell for cell in row.cells if cell] for row in spread(table.rows[:-1])]
    if table.has_header or options.column or len(table.headings) == 1:
        return len(table.headings) == 1 and not table.has_header and any(r[1:] for r in rows)
    if not all(is_number(cell) or is_missing(cell) for row in rows for cell in row):
        return False
    lengths = {len(row) for row in rows} | {sum(map(bool, table.rows[-1].cells))}
    if not rows or (len(lengths) > 1 and (table.spaced or len({len(r) for r in rows}) == 1)):
        return True
    if min(lengths) < 5 or not _columns_are_alike(rows):
        raise InputError(
            f"From line {table.rows[0].line} the file has {len(table.headings)} columns of numbers "
            "and no headings. Choose one, as in column=1, or pass layout='stream' if they are one "
            "series running left to right."
        )
    log.caution(
        "layout",
        f"the numbers were read left to right, {min(lengths)} to a line, as one series",
        "If that is right, pass layout='stream'; if each column is a series, set column=.",
    )
    return True


def _columns_are_alike(rows: list[list[str]]) -> bool:
    cells = pd.DataFrame([row[:100] for row in rows]).replace(",", ".", regex=True)
    numbers = cells.apply(pd.to_numeric, errors="coerce").dropna(axis=1, how="all")
    return len(rows) < 3 or bool(numbers.mean().std() <= 2 * numbers.std().median())


def _stream(table: Table, log: Log) -> Run:
    log.note("layout", "stream: values run left to right, line after line")
    lines, cells = [], []
    for row in table.rows:
        filled = max(k for k, cell in enumerate(row.cells) if cell) + 1
        lines += [row.line] * filled
        cells += row.cells[:filled]
    return Run(Heading("value"), lines, None, cells)
