"""Time indexes: finding their spacing, restoring skipped periods, and continuing them."""

from functools import cache

import numpy as np
import pandas as pd

from tsa_teach.core.errors import InputError

# Restoring skipped periods may stretch an index this much; beyond that it is not regular at all.
MAX_STRETCH = 5
# Holidays take about 4% of weekdays. Far more than that is not a trading calendar.
MIN_TRADING_SHARE = 0.8


def is_dated(index: pd.Index) -> bool:
    """Whether the index holds dates, as opposed to plain numbers or labels."""
    return isinstance(index, pd.PeriodIndex | pd.DatetimeIndex)


def is_trading_days(index: pd.Index) -> bool:
    """Whether the dates are weekdays with a few holidays left out."""
    if not isinstance(index, pd.DatetimeIndex) or len(index) < 3 or not index.is_normalized:
        return False
    days = index.tz_localize(None).to_numpy().astype("datetime64[D]")
    weekdays = np.busday_count(days[0], days[-1]) + 1
    spans_a_weekend = (days[-1] - days[0]).astype(int) + 1 > weekdays
    return bool(
        spans_a_weekend and np.is_busday(days).all() and len(days) >= MIN_TRADING_SHARE * weekdays
    )


def check_time_order(index: pd.Index, name: str) -> None:
    """Refuse dates that are absent, repeated or out of order."""
    if not is_dated(index):
        return
    if index.hasnans:
        raise InputError(f"A date is missing from the index of {name}. Fill it in or drop the row.")
    if not index.is_unique:
        raise InputError(
            f"The date {index[index.duplicated()][0]} appears more than once in {name}. "
            "Keep one value for each date, for example with .groupby(level=0).mean()."
        )
    if not index.is_monotonic_increasing:
        raise InputError(
            f"The dates of {name} are not in order, oldest first. Sort them with .sort_index(), "
            "or pass .to_numpy() to use the values in their present order."
        )


def complete_index(index: pd.Index, name: str = "the series") -> pd.Index:
    """The evenly spaced index that `index` is part of, so that skipped periods become gaps.

    Trading days count as consecutive. Labels that are not times are left as they are.
    """
    check_time_order(index, name)
    if len(index) < 2 or isinstance(index, pd.RangeIndex):
        return index
    if not is_dated(index):
        if not pd.api.types.is_integer_dtype(index):
            return index
        numbers = _even_steps(index.to_numpy(dtype=np.int64), max_stretch=2)
        return index if numbers is None else pd.Index(numbers, name=index.name)
    complete = _complete_dates(index)
    if complete is None:
        raise InputError(
            f"The dates of {name} are not evenly spaced, so they have no frequency. Put them on a "
            'regular calendar, for example with .resample("MS").mean(), or pass .to_numpy() to '
            "treat the values as consecutive."
        )
    return complete.rename(index.name)


def future_index(index: pd.Index, steps: int) -> pd.Index:
    """The `steps` periods that follow `index`."""
    return _continued(complete_index(index), -1, np.arange(1, steps + 1))


def past_index(index: pd.Index, steps: int) -> pd.Index:
    """The `steps` periods that come before `index`."""
    return _continued(complete_index(index), 0, np.arange(-steps, 0))


def calendar_period(index: pd.Index) -> int:
    """Observations in one natural cycle: 12 for months, 4 for quarters, 7 for days; else 1."""
    if not is_dated(index) or len(index) < 2:
        return 1
    if is_trading_days(index):
        return 5
    ticks = float(np.median(np.diff(index.asi8[:200])))
    if isinstance(index, pd.PeriodIndex):
        days = ticks * _days_per_period(index.dtype)
    else:
        days = ticks / (np.timedelta64(1, "D") / np.timedelta64(1, index.unit))
    if days < 0.9:
        return round(1 / days) if days > 0 else 1
    return 7 if days < 1.1 else max(1, round(365.25 / days))


@cache
def _days_per_period(dtype: pd.PeriodDtype) -> float:
    first, later = pd.PeriodIndex.from_ordinals([0, 48], freq=dtype.freq).to_timestamp()
    return float((later - first) / pd.Timedelta(days=48))


def _continued(index: pd.Index, end: int, offsets: np.ndarray) -> pd.Index:
    """The periods that lie `offsets` steps from `index[end]`."""
    if isinstance(index, pd.PeriodIndex):
        ordinals = index.asi8[end] + _last_step(index.asi8) * offsets
        return pd.PeriodIndex.from_ordinals(ordinals, freq=index.freq, name=index.name)
    if isinstance(index, pd.DatetimeIndex):
        anchor = {"start" if end else "end": index[end]}
        dates = pd.date_range(**anchor, periods=len(offsets) + 1, freq=index.freq or "B")
        return (dates[1:] if end else dates[:-1]).rename(index.name)
    if pd.api.types.is_numeric_dtype(index) and index.is_monotonic_increasing and index.is_unique:
        return pd.Index(index[end] + _last_step(index.to_numpy()) * offsets, name=index.name)
    return pd.Index(end % len(index) + offsets)


def _last_step(numbers: np.ndarray) -> float:
    step: float = numbers[-1] - numbers[-2] if len(numbers) > 1 else 1
    return step


def _even_steps(numbers: np.ndarray, max_stretch: int = MAX_STRETCH) -> np.ndarray | None:
    """Every number from the first to the last at the smallest step, if all lie on that grid."""
    steps = np.diff(numbers)
    step = steps.min()
    if step <= 0 or (steps % step).any() or steps.sum() // step > max_stretch * len(numbers):
        return None
    return np.arange(numbers[0], numbers[-1] + 1, step)


def _complete_dates(index: pd.Index) -> pd.Index | None:
    if isinstance(index, pd.PeriodIndex):
        if index.freqstr == "D" and is_trading_days(index.to_timestamp()):
            return index.to_timestamp()
        ordinals = _even_steps(index.asi8)
        return None if ordinals is None else pd.PeriodIndex.from_ordinals(ordinals, freq=index.freq)
    if index.freq is not None or is_trading_days(index):
        return index
    for freq in _candidate_frequencies(index):
        complete = pd.date_range(index[0], index[-1], freq=freq, unit=index.unit)
        if index.isin(complete).all():
            return complete
    return None


def _candidate_frequencies(index: pd.DatetimeIndex) -> list[pd.DateOffset]:
    """Calendar steps first, because months and local days are not all the same length."""
    candidates = []
    local = index.tz_localize(None)
    months = _even_steps(np.asarray(local.year * 12 + local.month))
    if months is not None:
        step = int(months[1] - months[0])
        by_month = (pd.offsets.MonthBegin, pd.offsets.MonthEnd)
        by_working_month = (pd.offsets.BMonthBegin, pd.offsets.BMonthEnd)
        candidates += [offset(step) for offset in (*by_month, *by_working_month)]
        candidates.append(pd.DateOffset(months=step))
    days = _even_steps(local.to_numpy().astype("datetime64[D]").astype(np.int64))
    if days is not None:
        candidates.append(pd.offsets.Day(int(days[1] - days[0])))
    ticks = _even_steps(index.asi8)
    if ticks is not None:
        tick = pd.Timedelta(int(ticks[1] - ticks[0]), unit=index.unit)
        candidates.append(pd.tseries.frequencies.to_offset(tick))
    return candidates
