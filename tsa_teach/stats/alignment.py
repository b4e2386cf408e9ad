"""Lining up two series or tables by date."""

import pandas as pd

from tsa_teach.core.errors import InputError
from tsa_teach.core.timeindex import is_dated


def align(
    first: pd.Series, second: pd.Series, names: tuple[str, str] = ("x", "y")
) -> tuple[pd.Series, pd.Series]:
    """Both checked series (or tables) over the span that they share, on the first one's index.

    They are matched by date or label. Only when one has no labels of its own, as a list or an
    array has not, are they matched by position, and then the lengths must be equal.
    """
    if first.index.equals(second.index):
        return first, second
    if _is_unlabelled(first.index) or _is_unlabelled(second.index):
        if len(first) == len(second):
            index = second.index if _is_unlabelled(first.index) else first.index
            return first.set_axis(index), second.set_axis(index)
        if not _is_part_of(first.index, second.index):
            raise InputError(
                f"The lengths differ: {names[0]} has {len(first)} rows and {names[1]} has "
                f"{len(second)}. Give both dates, or cut them to the same length."
            )
    ours, theirs = _comparable(first.index, second.index, names)
    shared = ours.isin(theirs).nonzero()[0]
    if len(shared) == 0:
        raise InputError(
            f"The dates do not overlap: {names[0]} runs from {ours[0]} to {ours[-1]}, and "
            f"{names[1]} from {theirs[0]} to {theirs[-1]}."
        )
    span = slice(shared[0], shared[-1] + 1)
    return first.iloc[span], second.set_axis(theirs).reindex(ours[span]).set_axis(first.index[span])


def _is_unlabelled(index: pd.Index) -> bool:
    return isinstance(index, pd.RangeIndex) and (index.start, index.step, index.name) == (
        0,
        1,
        None,
    )


def _is_part_of(one: pd.Index, other: pd.Index) -> bool:
    """Whether one is the other's row numbers with the start cut off, as differencing leaves it."""
    numbered = isinstance(one, pd.RangeIndex) and isinstance(other, pd.RangeIndex)
    return numbered and one.start != other.start and one.stop == other.stop


def _comparable(one: pd.Index, other: pd.Index, names: tuple[str, str]) -> list[pd.Index]:
    """The two indexes in one form: periods if either has them."""
    pair = [one, other]
    if is_dated(one) != is_dated(other):
        dated, plain = names if is_dated(one) else names[::-1]
        raise InputError(
            f"Cannot match {dated}, which has dates, with {plain}, which has plain labels. Give "
            "both dates, or pass .to_numpy() to match them by position."
        )
    if not is_dated(one):
        if not (one.is_unique and other.is_unique):
            raise InputError(f"Cannot match {names[0]} with {names[1]}: a row label is repeated.")
        return pair
    if len(one) > 1 and len(other) > 1 and not 0.7 < _spacing(one) / _spacing(other) < 1.4:
        raise InputError(
            f"The frequencies of {names[0]} and {names[1]} differ. Bring the finer one to the "
            "coarser with .resample(...).mean()."
        )
    periods = [index.freq for index in pair if isinstance(index, pd.PeriodIndex)]
    if periods:
        return [_stamps(index).tz_localize(None).to_period(periods[0]) for index in pair]
    if (one.tz is None) != (other.tz is None):
        raise InputError(f"Only one of {names[0]} and {names[1]} has a time zone. Give both one.")
    return pair


def _stamps(index: pd.Index) -> pd.DatetimeIndex:
    return index.to_timestamp() if isinstance(index, pd.PeriodIndex) else index


def _spacing(index: pd.Index) -> pd.Timedelta:
    return _stamps(index).diff().median()
