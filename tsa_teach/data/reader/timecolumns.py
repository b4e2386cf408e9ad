"""Finding the column or columns that say when, and joining them into one date for each row."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import pandas as pd

from tsa_teach.core.errors import InputError
from tsa_teach.data.reader.cells import carried, is_number, mostly, spread
from tsa_teach.data.reader.headings import COUNTER, matching, not_found, role_of
from tsa_teach.data.reader.options import Name, Options
from tsa_teach.data.reader.report import Log, listing, quoted
from tsa_teach.data.reader.spellings import FOOTNOTE, is_date, part_of_year, split_clock
from tsa_teach.data.reader.table import Table

# Dates are looked for this far from the left.
MOST_COLUMNS = 60
YEAR = re.compile(rf"[12]\d{{3}}(\.0| ?[a-zAEFPR*]| ?\(\d\)|{FOOTNOTE})?")
COMPACT_DATE = re.compile(r"[12]\d{3}(0[1-9]|1[0-2])([0-3]\d)?")
COMPACT_TIME = re.compile(r"((?:19|20)\d\d(?:0[1-9]|1[0-2])[0-3]\d)([0-2]\d)([0-5]\d)?([0-5]\d)?")
# Such a column says when a value was published, and not which period it is for.
PUBLISHED = re.compile(r"release|update|publi[sc]|revis|vintage|realtime", re.IGNORECASE)
DECIMAL_YEAR = re.compile(r"[12]\d{3}([.,]\d+)?")


class Times(NamedTuple):
    """Each row's date as text (None where the file has no dates), and the columns spent on it.

    `sources` are those of the columns that the dates were read from.
    """

    stamps: list[str] | None
    columns: list[int]
    sources: Sequence[int] = ()


def find_times(table: Table, options: Options, log: Log) -> Times:
    """The dates of the rows. Columns that only repeat the date, or count rows, are spent too."""
    width = min(len(table.headings), MOST_COLUMNS)
    roles = {k: _role(table, k) for k in range(width)}
    if options.time is None:
        times = _guess_times(table, roles, options, log)
    elif options.time:
        chosen = [_position(name, table) for name in options.time]
        times = Times(_named_times(table, chosen, options, log), chosen)
    else:
        times = Times(None, [])
    names = listing(table.headings[k].name for k in times.columns)
    log.note("time", f"from {names}" if times.stamps else "no dates: values are numbered from 1")
    spare = [k for k in roles if roles[k] or _repeats_time(table, k, times)] if width > 1 else []
    spent = {*times.columns, *spare}
    free = [k for k in range(len(table.headings)) if k not in spent]
    if times.stamps and not any(mostly(is_number, table.column(k)) for k in free):
        # With nothing else to read, "Years" or "Hours" is the unit of the values.
        spent -= {k for k in spare if k > max(times.columns) and not _repeats_time(table, k, times)}
    return Times(times.stamps, sorted(spent), times.columns)


def refuse_rival_dates(table: Table, times: Times, position: int) -> None:
    """Where tables stand side by side, the values at `position` may have dates of their own."""
    if not times.sources:
        return
    first = times.sources[0]
    kind = (role_of(table.headings[first]), _is_dates(table.column(first)))
    for k in reversed(range(max(times.sources) + 2, min(position, MOST_COLUMNS))):
        if not any(kind) or (role_of(table.headings[k]), _is_dates(table.column(k))) != kind:
            continue
        between = (table.column(j) for j in range(first, k) if j not in times.columns)
        if table.column(k) != table.column(first) and any(mostly(is_number, c) for c in between):
            raise InputError(
                f"From line {table.rows[0].line}, columns {first + 1} and {k + 1} hold different "
                f"dates. Say which go with {quoted(table.headings[position].name)}, as in "
                f"time={k + 1}."
            )


def _role(table: Table, k: int) -> str | None:
    """What the heading says the column holds, unless T is a temperature or mm is rainfall."""
    role = role_of(table.headings[k])
    cells = table.column(k) if role else []
    if not mostly(is_number, cells) or mostly(YEAR.match, cells):
        return role
    numbers = pd.to_numeric(pd.Series(cells).str.replace(",", "."), errors="coerce").dropna()
    steps = np.diff(numbers)
    # Time moves one way, apart from the jump back at the end of each cycle.
    runs_one_way = len(steps) < 4 or max((steps >= 0).mean(), (steps <= 0).mean()) >= 0.7
    return role if runs_one_way and (k == 0 or (numbers % 1 == 0).all()) else None


def _position(name: Name, table: Table) -> int:
    if isinstance(name, int) and name <= len(table.headings):
        return name - 1
    if found := matching(name, table.headings):
        return found[0]
    raise not_found(name, [heading.name for heading in table.headings], "time")


def _named_times(table: Table, chosen: list[int], options: Options, log: Log) -> list[str]:
    columns = [table.column(k) for k in chosen]
    if options.date_format or mostly(is_date, columns[0]):
        return [" ".join(cells) for cells in zip(*columns, strict=True)]
    if len(columns) == 1:
        return _from_numbers(columns[0], True, log) or columns[0]
    return _joined(dict(zip(("year", "month", "day", "hour", "minute"), columns, strict=False)))


def _guess_times(table: Table, roles: dict[int, str | None], options: Options, log: Log) -> Times:
    columns = {k: table.column(k) for k in sorted(roles, key=lambda k: roles[k] != "date")}
    columns = _without_publication_dates(table, columns, roles)
    for k, cells in columns.items():
        if roles[k] == "week" and not options.date_format and (weeks := _as_weeks(cells)):
            return Times(weeks, [k])
        is_formatted = options.date_format and (roles[k] or not any(roles.values()))
        if is_formatted or _is_dates(cells):
            return _with_clock(cells, k, columns, roles)
    if len(roles) == 1:
        return Times(None, [])
    for k, cells in columns.items():
        if _is_years(cells, roles[k], leads=k < 3 or not table.has_header):
            parts = _calendar_parts(k, columns, roles)
            stamps = _joined({role: columns[position] for role, position in parts.items()})
            return Times(stamps, list(parts.values()))
    for k, cells in columns.items():
        if (roles[k] or k < 2) and (dates := _from_numbers(cells, bool(roles[k]), log)):
            return _with_clock(dates, k, columns, roles)
    for k, cells in columns.items():
        # Within a single day, only the clock moves.
        if roles[k] and is_date(cells[0]):
            times = _with_clock(cells, k, columns, roles)
            if len(times.columns) > 1:
                return times
    _refuse_unread_dates(table, columns, roles)
    return Times(None, [])


def _without_publication_dates(
    table: Table, columns: dict[int, list[str]], roles: dict[int, str | None]
) -> dict[int, list[str]]:
    """The columns other than "Release date" and its like, provided that one of them says when."""
    others = {
        k: cells
        for k, cells in columns.items()
        if not (PUBLISHED.search(table.headings[k].name) and _is_dates(cells))
    }
    dated = (_is_dates(c) or (roles[k] and mostly(YEAR.fullmatch, c)) for k, c in others.items())
    return others if len(others) < len(columns) and any(dated) else columns


def _as_weeks(cells: list[str]) -> list[str] | None:
    """Under the heading "Week", 2024-01 and 202401 are not January."""
    if all(re.fullmatch(r"[12]\d{3}[-/ ]?[0-5]\d", cell) for cell in cells):
        return [f"{cell[:4]} W{cell[-2:]}" for cell in cells]
    return None


def _is_dates(cells: list[str]) -> bool:
    """Whether the cells are dates that differ, perhaps with plain years among them."""
    return len(set(cells)) > 1 and mostly(is_date, [c for c in cells if not YEAR.fullmatch(c)])


def _with_clock(
    dates: list[str], at: int, columns: dict[int, list[str]], roles: dict[int, str | None]
) -> Times:
    """The dates, with the time of day if another column has it."""
    for k, cells in columns.items():
        if k == at or ":" in dates[0]:
            continue
        if roles[k] == "hour" and all(cell.isdecimal() for cell in cells):
            cells = [f"{cell}:00" for cell in cells]
        elif roles[k] == "date" and all(re.fullmatch(r"\d{6}", cell) for cell in cells):
            cells = [f"{cell[:2]}:{cell[2:4]}:{cell[4:]}" for cell in cells]
        if (roles[k] or k == at + 1) and mostly(lambda cell: not split_clock(cell)[0], cells):
            return Times([f"{d} {clock}" for d, clock in zip(dates, cells, strict=True)], [at, k])
    return Times(dates, [at])


def _is_years(cells: list[str], role: str | None, leads: bool) -> bool:
    if not mostly(YEAR.fullmatch, cells):
        return False
    years = [int(cell[:4]) for cell in cells if YEAR.fullmatch(cell)]
    if role in ("year", "date"):
        return True
    # Measurements can lie between 1000 and 2999 too, but they do not climb in equal steps.
    steps = Counter(b - a for a, b in pairwise(years) if a != b)
    if not steps:
        return leads and len(years) > 1 and 1700 < years[0] < 2100
    step, count = steps.most_common(1)[0]
    is_even = abs(step) in (1, 2, 5, 10) and count >= 0.7 * steps.total() and max(years) <= 2200
    return is_even and (leads or abs(step) == 1)


def _calendar_parts(
    year: int, columns: dict[int, list[str]], roles: dict[int, str | None]
) -> dict[str, int]:
    """Which columns hold the month, day and hour that go with the years."""
    parts = {"year": year}
    if "month" not in roles.values():
        for role, largest in (("quarter", 4), ("week", 53), ("day", 366)):
            for k in columns:
                if roles[k] == role and _counts_to(columns[k], largest):
                    return parts | {role: k}
    for role, largest in (("month", 12), ("day", 31), ("hour", 24), ("minute", 59)):
        free = [k for k in columns if k not in parts.values()]
        found = [k for k in free if role == "month" and mostly(part_of_year, columns[k])]
        found += [k for k in free if roles[k] == role and _counts_to(columns[k], largest)]
        so_far = list(zip(*(columns[k] for k in parts.values()), strict=True))
        if len(set(so_far)) < 0.7 * len(so_far):
            # Most dates still repeat, so the next part may stand beside the last without a name.
            last = list(parts.values())[-1]
            beside = [k for k in (last + 1, last - 1) if k in free and roles[k] in (None, "date")]
            found += [k for k in beside if _cycles(columns[k], largest)]
        if not found:
            break
        parts[role] = found[0]
    return parts


def _counts_to(cells: list[str], largest: int) -> bool:
    return mostly(lambda cell: cell.isdecimal() and len(cell) < 4 and int(cell) <= largest, cells)


def _cycles(cells: list[str], largest: int) -> bool:
    """Whether the cells mostly count up or down in ones, as months and days do."""
    if not all(cell.isdecimal() and len(cell) < 3 and int(cell) <= largest for cell in cells):
        return False
    steps = [abs(int(b) - int(a)) for a, b in pairwise(cells) if a != b]
    expected = sum(step in (1, 3, largest - 1) for step in steps)
    return expected >= 0.7 * len(steps) and (bool(steps) or int(cells[0]) > 0)


def _joined(parts: dict[str, list[str]]) -> list[str]:
    """One date for each row, from its parts."""
    years = [cell[:4] if YEAR.fullmatch(cell) else cell for cell in parts.pop("year")]
    if not parts:
        return years
    # A year is often written beside its first month only.
    years = carried(years)
    if "month" not in parts and "day" in parts:
        days = pd.Series([f"{y} {d}" for y, d in zip(years, parts["day"], strict=True)])
        dates = pd.to_datetime(days, format="%Y %j", errors="coerce").dt.strftime("%Y-%m-%d")
        return list(dates.fillna(days))
    if "hour" in parts:
        parts.setdefault("minute", ["0"] * len(years))
        parts["minute"] = [cell.zfill(2) for cell in parts["minute"]]
    before = {"quarter": " Q", "week": " W", "month": "-", "day": "-", "hour": " ", "minute": ":"}
    for role, cells in parts.items():
        years = [
            start + (before[role] if cell.isdecimal() else " ") + cell
            for start, cell in zip(years, cells, strict=True)
        ]
    return years


def _from_numbers(cells: list[str], is_named: bool, log: Log) -> list[str] | None:
    """Dates that are written as one number: 20240131, 2024.083, or a count of days or seconds."""
    # A block of plain years may follow the months.
    compact = [cell for cell in cells if len(cell) != 4 or not YEAR.fullmatch(cell)]
    if len(compact) > len(cells) / 2 and all(map(COMPACT_DATE.fullmatch, spread(compact))):
        rises = [a < b for a, b in pairwise(compact) if a != b]
        is_ordered = min(sum(rises), len(rises) - sum(rises)) <= len(rises) / 10
        return cells if is_named or is_ordered else None
    if is_named and all(map(COMPACT_TIME.fullmatch, cells)):
        digits = (cell.ljust(14, "0") for cell in cells)
        return [f"{d[:8]} {d[8:10]}:{d[10:12]}:{d[12:]}" for d in digits]
    if is_named and len(cells) > 4 and all(re.fullmatch(r"(19|20)\d\d[1-4]", c) for c in cells):
        return [f"{cell[:4]} Q{cell[4]}" for cell in cells]
    numbers = pd.to_numeric(pd.Series(cells).str.replace(",", "."), errors="coerce")
    if numbers.isna().any():
        return None
    if all(map(DECIMAL_YEAR.fullmatch, cells)):
        return _from_decimal_years(numbers.to_numpy(dtype=float), is_named)
    counts = (
        ("days as a spreadsheet counts them", 15_000, 70_000, "D", "1899-12-30"),
        ("seconds since 1970", 1e8, 5e9, "s", "unix"),
        ("milliseconds since 1970", 1e11, 5e12, "ms", "unix"),
    )
    for meaning, low, high, unit, origin in counts:
        if is_named and numbers.between(low, high).all():
            log.note("date format", f"numbers such as {cells[0]} are {meaning}")
            return list(pd.to_datetime(numbers, unit=unit, origin=origin).dt.round("s").astype(str))
    return None


def _from_decimal_years(numbers: np.ndarray, is_named: bool) -> list[str] | None:
    years = np.floor(numbers + 1e-6).astype(int)
    fractions = numbers - years
    readings = (
        ("M", 12, np.floor(fractions * 12 + 0.1) + 1, 1 / 12),  # 2024.083 is February
        ("Q", 4, np.floor(fractions * 4 + 0.1) + 1, 1 / 4),
        ("M", 12, np.round(fractions * 100), 0.01),  # 2024.02 is February
        ("Q", 4, np.round(fractions * 10), 0.1),
    )
    step = np.median(np.abs(np.diff(numbers))) if len(numbers) > 1 else 0
    for letter, count, parts, usual in readings:
        fits = abs(step - usual) < 0.1 * usual and parts.min() >= 1 and parts.max() <= count
        is_even = (np.abs(np.diff(years * count + parts)) == 1).mean() > 0.9 if fits else False
        if fits and (is_even or is_named):
            return [f"{y} {letter}{part:.0f}" for y, part in zip(years, parts, strict=True)]
    is_annual = step == 1 and (is_named or (fractions == 0.5).all())  # 2024.5 is mid-year
    return [str(year) for year in years] if is_annual else None


def _refuse_unread_dates(
    table: Table, columns: dict[int, list[str]], roles: dict[int, str | None]
) -> None:
    """Without its dates a file might be read backwards, or across gaps, and nobody would know."""
    for k, cells in columns.items():
        is_coded = k == 0 and mostly(lambda c: re.search(r"\d", c) and not is_number(c), cells)
        if (roles[k] and not _is_counter(cells)) or is_coded or mostly(part_of_year, cells):
            raise InputError(
                f"Cannot read {quoted(cells[0])} on line {table.rows[0].line} as a date. Describe "
                "it, as in date_format='%d/%m/%Y', name the right column with time=, or pass "
                "time=False to number the values in the order of the file."
            )


def _is_counter(cells: list[str]) -> bool:
    if not cells[0].isdecimal() or len(cells[0]) > 9:
        return False
    return all(cell == str(count) for count, cell in enumerate(cells, int(cells[0])))


def _repeats_time(table: Table, k: int, times: Times) -> bool:
    """Whether the column counts the rows, or gives the date again as a decimal year."""
    cells = table.column(k)
    labels = table.headings[k].labels
    if k == 0 and COUNTER.fullmatch(labels[0].lower() if labels else ""):
        is_index = table.has_header and not labels and all(map(str.isdecimal, cells))
        return is_index or _is_counter(cells)
    pairs = spread(list(zip(cells, times.stamps or [], strict=False)))
    return bool(pairs) and all(
        DECIMAL_YEAR.fullmatch(cell) and cell[:4] in stamp for cell, stamp in pairs
    )
