"""From the text of dates to timestamps. The whole column decides what each one means."""

import re
from collections import defaultdict
from typing import NamedTuple

import numpy as np
import pandas as pd

from tsa_teach.core.errors import InputError
from tsa_teach.data.reader.frequency import calendar_for
from tsa_teach.data.reader.options import Options
from tsa_teach.data.reader.report import Log, quoted
from tsa_teach.data.reader.spellings import Spelling, spelling, split_clock

# Two-digit years are placed no further ahead than this.
YEARS_AHEAD = 10
FORMAT_WORDS = {
    "%Y": "year",
    "%G": "year",
    "%y": "two-digit year",
    "%m": "month",
    "%d": "day",
    "%V": "ISO week",
}
PART_WORDS = {"Q": "quarter", "H": "half-year"}


class Dates(NamedTuple):
    """When each observation starts, and the span that its date names: Y, H, Q, M, W or D."""

    starts: pd.DatetimeIndex
    spans: np.ndarray


def read_dates(stamps: list[str], lines: list[int], options: Options, log: Log) -> Dates:
    """The timestamps of `stamps`, or an error that names the first that is not a date."""
    if options.date_format:
        return _in_given_format(stamps, lines, options.date_format, log)
    days, clocks = [], []
    for stamp in stamps:
        day, clock = split_clock(stamp)
        days.append(day)
        clocks.append(_seconds(clock) if clock else (0.0, 0.0))
    spellings = _spellings(days, stamps, lines)
    groups = defaultdict(list)
    for k, spelt in enumerate(spellings):
        groups[spelt.span, spelt.formats].append(k)
    starts = np.empty(len(stamps), dtype="datetime64[us]")
    for members in groups.values():
        places = [(stamps[k], lines[k]) for k in members]
        starts[members] = _parsed([spellings[k] for k in members], places, options, log)
    spans = np.array([spelt.span for spelt in spellings])
    return Dates(
        _with_clocks(pd.DatetimeIndex(starts), np.array(clocks), stamps, lines, log), spans
    )


def _not_a_date(stamp: str, line: int, detail: str = "") -> InputError:
    return InputError(
        f"{quoted(stamp)} on line {line} is not a date{detail}. Mend it, leave it out with "
        f"skip=[{line}], or describe the dates with dayfirst= or date_format=."
    )


def _in_given_format(stamps: list[str], lines: list[int], form: str, log: Log) -> Dates:
    try:
        starts = pd.to_datetime(stamps, format=form, errors="coerce", utc=True).tz_localize(None)
    except (ValueError, re.error) as error:
        raise InputError(f"date_format={quoted(form)} cannot be used: {error}.") from None
    if starts.hasnans:
        first = int(starts.isna().argmax())
        raise _not_a_date(stamps[first], lines[first], f" in the format {quoted(form)}")
    log.note("date format", form)
    return Dates(starts, np.full(len(stamps), "D"))


def _spellings(days: list[str], stamps: list[str], lines: list[int]) -> list[Spelling]:
    spellings = []
    for day, stamp, line in zip(_without_false_months(days), stamps, lines, strict=True):
        if (spelt := spelling(day)) is None:
            raise _not_a_date(stamp, line)
        spellings.append(spelt)
    return spellings


def _without_false_months(days: list[str]) -> list[str]:
    """2010-11, 2011-12 are financial years; 2020-4, 2021-1 quarters; 2020-2, 2021-1 halves."""
    pairs = []
    for day in days:
        if not (pair := re.fullmatch(r"(\d{4})[-–/: ]?(\d\d?)", day)):
            return days
        pairs.append((int(pair[1]), int(pair[2])))
    if all((year + 1) % 100 == part for year, part in pairs):
        return [str(year) for year, _ in pairs]
    years, parts = map(set, zip(*pairs, strict=True))
    if parts == {1, 2, 3, 4} and len(years) > 1:
        return [f"{year} Q{part}" for year, part in pairs]
    if parts == {1, 2} and len(years) > 2:
        return [f"{year} H{part}" for year, part in pairs]
    return days


def _parsed(
    spellings: list[Spelling], places: list[tuple[str, int]], options: Options, log: Log
) -> pd.DatetimeIndex:
    """Dates of one shape, in the only format that fits them all."""
    _, span, formats = spellings[0]
    if len(formats) > 1 and options.dayfirst is not None:
        formats = (formats[0 if options.dayfirst else 1],)
    numbers = [spelt.numbers for spelt in spellings]
    readings = {form: _in_format(numbers, form) for form in formats}
    valid = {form: dates for form, dates in readings.items() if not dates.hasnans}
    if not valid:
        form = min(readings, key=lambda form: readings[form].isna().sum())
        first = int(readings[form].isna().argmax())
        raise _not_a_date(*places[first], f" in the order {_in_words(form, span)}")
    form = next(iter(valid)) if len(valid) == 1 else _most_regular(valid, places)
    if _years_may_be_days(valid, form, span):
        raise InputError(
            f"{quoted(places[0][0])} on line {places[0][1]} is ambiguous: the last number may be a "
            "day or a two-digit year. Describe the dates, as in date_format='%y-%m-%d' or "
            "date_format='%b-%y', or write the years in full."
        )
    example = f"{quoted(places[0][0])} is {_in_words(form, span)}"
    log.note("date format", example + (f" ({valid[form][0].year})" if "%y" in form else ""))
    return valid[form]


def _years_may_be_days(readings: dict[str, pd.DatetimeIndex], form: str, span: str) -> bool:
    """Whether two-digit years behave like days: Jan 30, Jan 31, Feb 1, or 20-01-13, 20-01-14."""
    dates = readings[form].unique()
    if not form.endswith("%y") or len(dates) < 3 or not np.isin(dates.year % 100, range(32)).all():
        return False
    if (np.diff(dates.month) == 0).mean() <= 0.5:
        return False
    if span == "M":
        return len(set(dates.month)) > 1
    # Annual values are dated at one end of a month.
    at_an_end = dates.is_month_start | dates.is_month_end
    return "%y %m %d" in readings and dates.year.is_unique and not at_an_end.any()


def _in_format(numbers: list[str], form: str) -> pd.DatetimeIndex:
    dates = pd.to_datetime(numbers, format=form, errors="coerce").as_unit("us")
    if "%y" not in form:
        return dates
    is_ahead = dates.year > pd.Timestamp.now().year + YEARS_AHEAD
    return dates.where(~is_ahead, dates - pd.DateOffset(years=100))


def _in_words(form: str, span: str) -> str:
    words = FORMAT_WORDS | {"%m": PART_WORDS.get(span, "month")}
    return ", ".join(words[code] for code in form.split() if code in words)


def _most_regular(readings: dict[str, pd.DatetimeIndex], places: list[tuple[str, int]]) -> str:
    """The order of day and month that spaces the dates evenly, if only one does."""
    calendars = {
        form: calendar_for(dates.unique().sort_values()) for form, dates in readings.items()
    }
    filled = {
        form: 0 if calendar is None else readings[form].nunique() / len(calendar.index)
        for form, calendar in calendars.items()
    }
    best = max(filled.values())
    # Year first is rare with two digits, so it is a rival only when nothing else is regular.
    rivals = [form for form in readings if filled[form] >= 0.6 * best]
    first, *others = [form for form in rivals if not form.startswith("%y")] or rivals
    for other in others:
        one, two = calendars[first], calendars[other]
        if not readings[first].equals(readings[other]) and not (one and two and one.agrees(two)):
            k = int((readings[first] != readings[other]).argmax())
            day, month = (f"{readings[form][k]:%d %B %Y}".lstrip("0") for form in (first, other))
            raise InputError(
                f"{quoted(places[k][0])} on line {places[k][1]} is ambiguous, and no other date "
                f"settles it. Pass dayfirst=True if it is {day}, or dayfirst=False if {month}."
            )
    return first


def _seconds(clock: re.Match[str]) -> tuple[float, float]:
    """The time of day, and the time zone's lead over UTC. An impossible time is NaN."""
    hour, minute, second = int(clock["hour"]), int(clock["minute"]), float(clock["second"] or 0)
    if hour > 24 or minute > 59 or second > 60:
        return np.nan, 0
    if clock["half"]:
        hour = hour % 12 + 12 * (clock["half"].lower() == "pm")
    zone = (clock["offset"] or "+00").replace(":", "").ljust(5, "0")
    lead = int(zone[0] + "1") * (3600 * int(zone[1:3]) + 60 * int(zone[3:]))
    return 3600 * hour + 60 * minute + second, lead


def _with_clocks(
    days: pd.DatetimeIndex, clocks: np.ndarray, stamps: list[str], lines: list[int], log: Log
) -> pd.DatetimeIndex:
    seconds, leads = clocks.T
    if np.isnan(seconds).any():
        first = int(np.isnan(seconds).argmax())
        raise _not_a_date(stamps[first], lines[first], " and time")
    if np.ptp(seconds) == 0 or (days.is_unique and len(days) > 2):
        if seconds.any():
            log.note("date format", "one time a day, so the time of day was dropped")
        return days
    if np.ptp(leads):
        log.note("date format", "the clocks change, so times were converted to UTC")
        seconds = seconds - leads
    return days + pd.to_timedelta(seconds, unit="s").as_unit("us")
