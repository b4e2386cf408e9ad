"""The calendar that a set of dates lies on."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from tsa_teach.core.errors import InputError
from tsa_teach.core.timeindex import MAX_STRETCH, is_trading_days
from tsa_teach.data.reader.options import PERIODS

# No market closes for this many weekdays on end, so a longer break is a gap in the data.
LONGEST_HOLIDAY = 9
MAX_PERIODS = 5_000_000
WEEK_ENDS = ("SUN", "MON", "TUE", "WED", "THU", "FRI", "SAT")
UNITS = {"Y": "years", "Q": "quarters", "M": "months", "W": "weeks", "D": "days", "h": "hours"}


class Calendar(NamedTuple):
    """Every period from the first date to the last, and what to call their spacing."""

    index: pd.Index
    name: str

    def place(self, dates: pd.DatetimeIndex) -> pd.Index:
        """The period that each date falls in."""
        if isinstance(self.index, pd.PeriodIndex):
            return dates.to_period(self.index.freq)
        return dates.normalize()

    def agrees(self, other: "Calendar") -> bool:
        """Whether both are the same run of years, in which day and month make no difference."""
        return self.name == other.name == "annual" and bool(self.index.equals(other.index))


def calendar_for(dates: pd.DatetimeIndex, frequency: str | None = None) -> Calendar | None:
    """The calendar of sorted, distinct dates, or None if they are not evenly spaced."""
    if frequency == "trading days":
        return _trading_days(dates.normalize().unique())
    if frequency is not None:
        return _every_period(dates, frequency)
    if not dates.is_normalized:
        unit = next((u for u in ("h", "min", "s") if (dates == dates.floor(u)).all()), "ms")
        return _evenly_spaced(dates.to_period(unit))
    gaps = np.diff(dates.to_numpy()) / np.timedelta64(1, "D")
    usual = np.median(gaps) if len(gaps) else 1
    in_weeks = len(gaps) > 0 and not (gaps % 7).any()
    if usual >= 28 and not (in_weeks and len(gaps) > 2 and np.ptp(gaps) == 0 and usual < 80):
        by_month = (_evenly_spaced(dates.to_period(unit), usual) for unit in "YQM")
        return next(filter(None, by_month), None) if _keep_their_day(dates) else None
    if in_weeks:
        return _evenly_spaced(dates.to_period(_week_from(dates)))
    if usual == 7 and (weeks := _evenly_spaced(dates.to_period("W"))):
        return weeks  # a holiday has moved some dates within their week
    if usual < 2 and (dates.day_of_week < 5).all() and gaps.sum() > 4:
        return _trading_days(dates) if gaps.sum() < MAX_STRETCH * len(dates) else None
    return _evenly_spaced(dates.to_period("D"))


def _keep_their_day(dates: pd.DatetimeIndex) -> bool:
    """Whether the dates fall at much the same point of their months."""
    return bool(min(np.ptp(dates.day), np.ptp(dates.days_in_month - dates.day)) <= 7)


def _week_from(dates: pd.DatetimeIndex) -> str:
    """Weeks that start on the file's own dates, so that plots show those dates."""
    return f"W-{WEEK_ENDS[dates[0].day_of_week]}" if dates.day_of_week.nunique() == 1 else "W"


def _evenly_spaced(periods: pd.PeriodIndex, usual_days: float | None = None) -> Calendar | None:
    unit = periods.freqstr.partition("-")[0]
    steps = np.diff(periods.asi8)
    step = int(steps.min()) if len(steps) else 1
    if step == 0 or (steps % step).any() or steps.sum() // step > MAX_STRETCH * len(periods):
        return None
    if usual_days is not None and unit != "M":
        # Years and quarters are made of whole months, the same number apart.
        if usual_days < {"Y": 360, "Q": 85}[unit]:
            return None
    elif len(steps) > 3 and np.median(steps) > 2 * step:
        return None
    ordinals = np.arange(periods.asi8[0], periods.asi8[-1] + 1, step)
    names = {code: name for name, code in PERIODS.items()}
    name = names[unit] if step == 1 and unit in names else f"every {step} {UNITS.get(unit, unit)}"
    return Calendar(pd.PeriodIndex.from_ordinals(ordinals, freq=periods.freq), name)


def _every_period(dates: pd.DatetimeIndex, frequency: str) -> Calendar:
    unit = _week_from(dates) if frequency == "weekly" else PERIODS[frequency]
    first, last = dates[[0, -1]].to_period(unit)
    if last.ordinal - first.ordinal > MAX_PERIODS:
        raise InputError(
            f"frequency={frequency!r} from {first} to {last} makes more than {MAX_PERIODS:,} "
            "periods. Check the first and last dates."
        )
    return Calendar(pd.period_range(first, last), frequency)


def _trading_days(dates: pd.DatetimeIndex) -> Calendar | None:
    """The dates themselves, and the weekdays in any break too long to be a holiday."""
    if (dates.day_of_week > 4).any():
        return None
    days = pd.date_range(dates[0], dates[-1], unit=dates.unit)
    weekdays = days[days.day_of_week < 5]
    is_open = weekdays.isin(dates)
    spell = np.cumsum(is_open)
    index = weekdays[is_open | (np.bincount(spell)[spell] > LONGEST_HOLIDAY + 1)]
    return Calendar(index if is_trading_days(index) else weekdays, "trading days")
