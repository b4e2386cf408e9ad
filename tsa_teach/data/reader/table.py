"""Finding the table among the rows: its body, its headings, and what to leave out."""

import re
from bisect import bisect
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from tsa_teach.core.errors import InputError
from tsa_teach.data.reader.cells import (
    Row,
    folded,
    is_comment,
    is_data,
    is_number,
    is_value,
    spread,
)
from tsa_teach.data.reader.headings import Heading, headings_of, time_role
from tsa_teach.data.reader.options import Options
from tsa_teach.data.reader.report import Log, line_list, quoted
from tsa_teach.data.reader.spellings import is_date, part_of_year, spelling

SUMMARY = re.compile(r"(grand )?total|sum|mean|average|gesamt|insgesamt|moyenne", re.IGNORECASE)
NO_TABLE = (
    "Found no table of numbers in the file. Open it in a text editor to check. If it is one, "
    "name the character between its columns with delimiter=."
)


@dataclass(frozen=True)
class Table:
    """The body of a table. `spaced` says that nothing but spaces keeps its columns apart."""

    headings: list[Heading]
    rows: list[Row]
    spaced: bool

    @property
    def has_header(self) -> bool:
        return any(heading.labels for heading in self.headings)

    @property
    def lines(self) -> list[int]:
        return [row.line for row in self.rows]

    def column(self, position: int) -> list[str]:
        return [row.cell(position) for row in self.rows]

    def only(self, rows: list[Row]) -> "Table":
        return replace(self, rows=rows)


def find_table(rows: list[Row], spaced: bool, options: Options, log: Log) -> Table:
    """The run of rows that have a date, or failing that a number, in the same column."""
    below = [r for r in rows if r.line > (options.header or 0) and not is_comment(r.cells[0])]
    records = _typical_records(below)
    width = Counter(len(row.cells) for row in records).most_common(1)[0][0]
    key, belongs = _key_column(records, width, options)
    body = _trimmed([row for row in below if belongs(row.cell(key))], below, width)
    if len(body) * width > 20 * sum(len(row.cells) for row in body):
        raise InputError(NO_TABLE)
    above = [row for row in rows if row.line < body[0].line]
    headings, header = headings_of(above, body, key, width, spaced, options)
    log.note("header", line_list(header) if header else "none")
    used = {*header, *(row.line for row in body)}
    left_out = [row for row in rows if row.line not in used]
    _refuse_a_second_table(left_out, body, key, [row for row in above if row.line in header])
    _account_for(left_out, body, key, options, log)
    return Table(headings, body, spaced)


def check_row_lengths(table: Table, rows: Sequence[Row]) -> None:
    """Refuse rows whose cells may have slid into the wrong columns."""
    width = len(table.headings)
    for row in rows:
        extra = any(map(is_number, row.cells[width:]))
        # With one value column, a short row can only mean that the value is absent.
        if extra or (table.spaced and 1 < len(row.cells) < width):
            raise InputError(
                f"Line {row.line} has {len(row.cells)} cells where the table has {width} columns, "
                "so it is not clear which is which. Look for an absent cell or a stray separator "
                f"(as in 1,234 without quotes). Mend it, set delimiter=, or pass skip=[{row.line}]."
            )


def _typical_records(rows: list[Row]) -> list[Row]:
    """A sample of the rows that are surely data."""
    sample = spread(rows)
    counts = [sum(map(is_data, row.cells[:60])) for row in sample]
    needed = 2 if sum(count > 1 for count in counts) > sum(map(bool, counts)) / 4 else 1
    records = [row for row, count in zip(sample, counts, strict=True) if count >= needed]
    if not records:
        raise InputError(NO_TABLE)
    return records


def _key_column(
    records: list[Row], width: int, options: Options
) -> tuple[int, Callable[[str], object]]:
    """The column that tells data rows from the rest, and the test that its cells pass."""

    def starts_like_a_date(cell: str) -> bool:
        return bool(re.search(r"\d", cell))

    def is_time(cell: str) -> bool:
        return is_date(cell) or bool(re.fullmatch(r"[12]\d{3}((\d\d){0,2}| ?[aefprAEFPR])", cell))

    def is_key(cell: str) -> bool:
        return is_date(cell) or (is_number(cell) and bool(re.match(r"\d{3}", cell)))

    columns = [[row.cell(k) for row in records] for k in range(min(width, 60))]
    if options.date_format:
        for position, cells in enumerate(columns):
            if sum(map(starts_like_a_date, cells)) > len(cells) / 2:
                return position, starts_like_a_date
    for test in (is_date, part_of_year, is_time, is_value):
        for position, cells in enumerate(columns):
            passed = [cell for cell in cells if test(cell)]
            if len(passed) > len(cells) / 2 and (len(set(passed)) > 1 or test is is_value):
                if test is is_time:  # or else they are values that look like years
                    in_order = passed in (sorted(passed), sorted(passed, reverse=True))
                    is_dated = (in_order and width > 1) or any(map(is_date, passed))
                    return position, is_key if is_dated else is_value
                return position, is_time if test is is_date else test
    raise InputError(NO_TABLE)


def _trimmed(body: list[Row], rows: list[Row], width: int) -> list[Row]:
    """The body without the short lines at either end that only happen to start with a number."""
    if not body:
        raise InputError(NO_TABLE)
    place = {row.line: k for k, row in enumerate(rows)}

    def is_stray(row: Row, neighbour: Row) -> bool:
        filled = [cell for cell in row.cells if cell]
        is_apart = abs(place[row.line] - place[neighbour.line]) > 1
        is_prose = sum(map(is_data, filled)) < len(filled) / 2 and len(row.cells) != width
        is_bare = len(filled) < min(width, 3) or not all(map(is_data, filled))
        return is_prose or (is_apart and is_bare and sum(map(is_value, filled)) < min(width, 2))

    first, last = 0, len(body) - 1
    while first < last and (is_stray(body[first], body[first + 1]) or _is_span(body, first, width)):
        first += 1
    while first < last and (is_stray(body[last], body[last - 1]) or _is_code(body, last, width)):
        last -= 1
    return body[first : last + 1]


def _is_span(body: list[Row], k: int, width: int) -> bool:
    """Whether the row gives the first and last year of the rows below."""
    cells = [cell for cell in body[k].cells if cell]
    return width > 4 and len(cells) == 2 and cells[0] == body[k + 1].cells[0] and cells[1].isdigit()


def _is_code(body: list[Row], k: int, width: int) -> bool:
    """Whether the row is a lone number, such as the code for a missing value, under years."""
    cells = [cell for cell in body[k].cells if cell]
    if width == 1 or len(cells) > 1 or not re.fullmatch(r"-?9[9.0]*", cells[0]):
        return False
    return all(re.fullmatch(r"[12]\d{3}", row.cells[0]) for row in body[max(k - 5, 0) : k])


def _refuse_a_second_table(
    left_out: list[Row], body: list[Row], key: int, header: list[Row]
) -> None:
    """Headings may be repeated on the way down, but new ones mean that other series follow."""

    def names(row: Row) -> list[str]:
        return [folded(cell) for k, cell in enumerate(row.cells) if cell and k != key]

    known = [names(row) for row in header]
    for row in left_out:
        if not (known and body[0].line < row.line < body[-1].line and time_role(row.cell(key))):
            continue
        at = bisect(body, row.line, key=lambda row: row.line)
        # A quarterly block under an annual one is the same series, whatever it is called.
        either_side = (spelling(near.cell(key)) for near in body[at - 1 : at + 1])
        spans = {spelt.span if spelt else None for spelt in either_side}
        if names(row) and names(row) not in known and len(spans) == 1:
            raise InputError(
                f"Line {row.line} starts a second table, with other headings. Read the first with "
                f"skip=range({row.line}, {body[-1].line + 1}) or the second with "
                f"header={row.line}; if they are one table, pass skip=[{row.line}]."
            )


def _account_for(
    left_out: list[Row], body: list[Row], key: int, options: Options, log: Log
) -> None:
    """Say which rows were left out, and make sure that no observation is among them."""
    valued = [k for k, cell in enumerate(body[len(body) // 2].cells[:60]) if is_number(cell)]
    for row in left_out:
        if is_comment(row.cells[0]) or row.line <= (options.header or 0):
            continue
        has_values = any(is_number(row.cell(k)) for k in valued if k != key)
        inside = body[0].line < row.line < body[-1].line
        # With no dates to keep its place, even a row of text shifts everything after it.
        holds_a_place = valued == [key] and len(row.cells) == len(body[0].cells)
        if inside and (has_values or holds_a_place) and not time_role(row.cell(key)):
            raise InputError(
                f"Line {row.line} has {quoted(row.cell(key))} where the other rows have "
                f"something like {quoted(body[0].cell(key))}. Mend it, or leave it out with "
                f"skip=[{row.line}]."
            )
        is_beside = row.line > body[-1].line or row.line == body[0].line - 1
        is_like = len(row.cells) == len(body[0].cells) and not SUMMARY.match(row.cell(key))
        if (
            has_values
            and is_beside
            and is_like
            and len(log.cautions) < 3
            and not time_role(row.cell(key))
        ):
            log.caution(
                "rows skipped",
                f"line {row.line} has a number but was left out, because "
                f"{quoted(row.cell(key))} is not like the rows of the table",
                f"If that is right, pass skip=[{row.line}].",
            )
    if left_out:
        log.note("rows skipped", f"{line_list([row.line for row in left_out])} (titles or notes)")
