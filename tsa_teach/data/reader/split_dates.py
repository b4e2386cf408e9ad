"""Dates whose year, month and day stand in separate columns."""

import re
from itertools import pairwise

import pandas as pd

from tsa_teach.data.reader.cells import carried, mostly
from tsa_teach.data.reader.spellings import FOOTNOTE, part_of_year

YEAR = re.compile(rf"[12]\d{{3}}(\.0| ?[a-zAEFPR*]| ?\(\d\)|{FOOTNOTE})?")


def calendar_parts(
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


def joined(parts: dict[str, list[str]]) -> list[str]:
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


def _counts_to(cells: list[str], largest: int) -> bool:
    return mostly(lambda cell: cell.isdecimal() and len(cell) < 4 and int(cell) <= largest, cells)


def _cycles(cells: list[str], largest: int) -> bool:
    """Whether the cells mostly count up or down in ones, as months and days do."""
    if not all(cell.isdecimal() and len(cell) < 3 and int(cell) <= largest for cell in cells):
        return False
    steps = [abs(int(b) - int(a)) for a, b in pairwise(cells) if a != b]
    expected = sum(step in (1, 3, largest - 1) for step in steps)
    return expected >= 0.7 * len(steps) and (bool(steps) or int(cells[0]) > 0)
