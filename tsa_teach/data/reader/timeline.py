"""Putting dated values in order on their calendar, with one value or a gap for each period."""

import numpy as np
import pandas as pd

from tsa_teach.core.arguments import Array
from tsa_teach.core.errors import InputError
from tsa_teach.data.reader.dates import Dates
from tsa_teach.data.reader.frequency import Calendar, calendar_for
from tsa_teach.data.reader.options import PERIODS, Options
from tsa_teach.data.reader.report import Log, line_list

# From the finest to the coarsest.
SPANS = {
    "D": "daily",
    "W": "weekly",
    "M": "monthly",
    "Q": "quarterly",
    "H": "half-yearly",
    "Y": "annual",
}


def on_calendar(
    dates: Dates, values: Array, lines: list[int], options: Options, log: Log
) -> pd.Series:
    """The series from its first observed value to its last."""
    rows = pd.DataFrame({"date": dates.starts, "span": dates.spans, "value": values, "line": lines})
    rows = _one_block(rows, options, log)
    _note_order(rows, log)
    if options.frequency == "none":
        return numbered(rows.sort_values("date", kind="stable")["value"].to_numpy(), log)
    observed = rows.dropna()
    calendar = _calendar(rows, observed, options)
    periods = calendar.place(pd.DatetimeIndex(observed["date"]))
    series = _one_value_each(observed, periods, options, log).reindex(calendar.index)
    log.note("frequency", f"{calendar.name}, {_ends(series.index)}")
    outside = ~rows["date"].between(observed["date"].min(), observed["date"].max())
    if outside.any():
        log.note("missing", f"{outside.sum()} empty period(s) at the ends left off")
    _note_gaps(series, calendar.place(pd.DatetimeIndex(rows["date"])), log)
    return series.rename_axis("date")


def numbered(values: Array, log: Log) -> pd.Series:
    """Values that have no dates, numbered from 1."""
    log.note("frequency", f"none: {len(values)} values in a row")
    return pd.Series(values, index=pd.RangeIndex(1, len(values) + 1))


def _ends(index: pd.Index) -> str:
    return " to ".join(index[[0, -1]].astype(str))


def _one_block(rows: pd.DataFrame, options: Options, log: Log) -> pd.DataFrame:
    """Of annual, quarterly and monthly rows stacked in one file, the finest or those asked for."""
    if rows["span"].nunique() == 1:
        return rows
    observed = rows.dropna()
    present = [span for span in SPANS if (observed["span"] == span).any()]
    asked = PERIODS.get(options.frequency or "")
    span = asked if asked in present else present[0]
    kept, others = rows[rows["span"] == span], observed[observed["span"] != span]
    if others.empty:
        return kept
    finding = (
        f"the {SPANS[span]} rows were read, and not the "
        f"{' or '.join(SPANS[other] for other in present if other != span)} ones on "
        f"{line_list(sorted(set(others['line'])))}"
    )
    years = kept["date"].dt.year
    if span == asked or (others["date"].dt.year.isin(years).all() and span != "D"):
        log.note("frequency", finding)
    else:
        log.caution("frequency", finding, "Choose which to read with frequency=.")
    return kept


def _note_order(rows: pd.DataFrame, log: Log) -> None:
    dates = rows["date"]
    if dates.is_monotonic_increasing:
        log.note("order", "oldest first")
    elif dates.is_monotonic_decreasing:
        log.note("order", "newest first, so it was reversed")
    else:
        log.note("order", "not in time order, so it was sorted")


def _calendar(rows: pd.DataFrame, observed: pd.DataFrame, options: Options) -> Calendar:
    dates = pd.DatetimeIndex(observed["date"]).unique().sort_values()
    listed = pd.DatetimeIndex(rows["date"]).unique().sort_values()
    listed = listed[(listed >= dates[0]) & (listed <= dates[-1])]
    # The values decide first: a quarterly column may sit in a monthly table.
    calendar = calendar_for(dates, options.frequency)
    if calendar is not None and calendar.name == "trading days":
        # A weekday that the file lists without a value is a gap, not a holiday to close up.
        calendar = calendar_for(listed[listed.day_of_week < 5], "trading days")
    elif calendar is None or len(calendar.index) > len(dates) or len(dates) < 4:
        calendar = calendar_for(listed, options.frequency) or calendar
    if calendar is None:
        raise _uneven(dates, observed)
    return calendar


def _uneven(dates: pd.DatetimeIndex, rows: pd.DataFrame) -> InputError:
    gaps = np.diff(dates.to_numpy()) / np.timedelta64(1, "s")
    odd = dates[int(np.abs(np.log(gaps / np.median(gaps))).argmax()) + 1] if len(gaps) else dates[0]
    line = rows.loc[rows["date"] == odd, "line"].iloc[0]
    return InputError(
        f"The dates are not evenly spaced: see the step to {str(odd).removesuffix(' 00:00:00')} on "
        f"line {line}. Mend or skip= a wrong date; or choose a calendar, as in frequency='monthly' "
        "with duplicates='mean'; or pass frequency='none' to treat the values as consecutive."
    )


def _one_value_each(rows: pd.DataFrame, periods: pd.Index, options: Options, log: Log) -> pd.Series:
    rows = rows.set_axis(periods.rename(None))
    if periods.is_unique:
        return rows["value"]
    values = rows.sort_values("date", kind="stable")["value"].groupby(level=0)
    clashes = values.nunique() > 1
    if clashes.any() and options.duplicates is None:
        clash = rows.loc[[clashes.idxmax()]].drop_duplicates("value")
        first, second = (f"{row.value:.12g} on line {row.line}" for row in clash[:2].itertuples())
        raise InputError(
            f"The date {clash.index.astype(str)[0]} appears more than once, with different values: "
            f"{first} and {second}. {clashes.sum()} date(s) are duplicated like this. Leave out "
            "the wrong lines with skip=, or pass duplicates='first', 'last', 'mean' or 'sum'."
        )
    how = f"the {options.duplicates} was taken" if options.duplicates else "their values agree"
    log.note("repeated dates", f"{(values.size() > 1).sum()} date(s) are repeated; {how}")
    return values.agg(options.duplicates or "first")


def _note_gaps(series: pd.Series, listed: pd.Index, log: Log) -> None:
    absent = series.index[~series.index.isin(listed)]
    if len(absent):
        finding = f"{len(absent)} period(s) have no row, the first {absent[:1].astype(str)[0]}"
        if len(absent) > len(series) / 3:
            advice = "They are gaps in the series. Look for a mistyped date, or set frequency=."
            log.caution("missing", finding, advice)
        else:
            log.note("missing", finding)
    log.note("missing", f"{series.isna().sum()} gap(s) in {len(series)} periods")
