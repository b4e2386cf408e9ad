"""`read_series`: the steps from a file to a series, in order."""

import warnings
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from tsa_teach.core.errors import InputError
from tsa_teach.core.labels import label
from tsa_teach.data.reader.cells import Row, spread
from tsa_teach.data.reader.dates import read_dates
from tsa_teach.data.reader.headings import NotFound
from tsa_teach.data.reader.layouts import unroll
from tsa_teach.data.reader.options import Name, Options, checked_options
from tsa_teach.data.reader.report import Log, ReadWarning, listing, quoted
from tsa_teach.data.reader.source import decode, fetch
from tsa_teach.data.reader.splitting import split_rows
from tsa_teach.data.reader.timeline import numbered, on_calendar
from tsa_teach.data.reader.values import read_values
from tsa_teach.data.reader.workbook import data_sheets, is_workbook


def read_series(
    source: Any,
    column: Name | Sequence[Name] | None = None,
    *,
    sheet: Name | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    header: int | None = None,
    skip: Iterable[int] = (),
    layout: str | None = None,
    time: Name | Sequence[Name] | None = None,
    dayfirst: bool | None = None,
    date_format: str | None = None,
    frequency: str | None = None,
    decimal: str | None = None,
    missing: str | float | Sequence[str | float] | None = None,
    censored: float | None = None,
    duplicates: str | None = None,
) -> pd.Series:
    """One series from a text file or .xlsx workbook: oldest first, with NaN for each gap.

    `source` is a path, bytes, an open file or pasted text, of up to 25 MB. `column` names the
    series where there are several: a heading, a row's label, a position, or a list of labels.
    Lines, columns and sheets are counted from 1.

    `ts.how_read(series)` shows what was understood. A choice that you should check gives a
    `ts.ReadWarning`, and a file that could mean two things raises `ts.InputError`. Each guess
    has a keyword that overrules it:

    - `sheet`, `encoding`, `delimiter`: how the file is cut into cells.
    - `header`: the line of the headings, or False. `skip`: lines to leave out.
    - `layout`: "columns", "rows" (dates across the top), "calendar" (year by month) or "stream"
      (bare numbers, left to right).
    - `time`: the column of dates, or the year, month and day columns, or False for no dates.
    - `dayfirst`, `date_format`: how dates are written, as in "%d/%m/%Y".
    - `frequency`: "annual", "quarterly", "monthly", "weekly", "daily", "trading days", "hourly",
      or "none" to number the values.
    - `decimal`: "." or ",". `missing`: further marks for a missing value.
    - `censored`: the share of its limit that a cell such as "<1" stands for; 0.5 unless given.
    - `duplicates`: "first", "last", "mean" or "sum" of the values that share a period.
    """
    options = checked_options(**{key: x for key, x in locals().items() if key != "source"})
    name, content = fetch(source)
    if isinstance(content, bytes) and is_workbook(content):
        series, log = _from_workbook(content, options)
    else:
        log = Log()
        rows, delimiter = split_rows(decode(content, encoding, log), options, log)
        series = _from_rows(rows, delimiter, options, log)
    series.attrs["source"] = name
    series.attrs["reading"] = {"source": name, "findings": log.summary(), "cautions": log.cautions}
    for caution in log.cautions:
        warnings.warn(caution, ReadWarning, stacklevel=2)
    return series


def _from_rows(rows: list[Row], delimiter: str, options: Options, log: Log) -> pd.Series:
    run = unroll(rows, delimiter == " ", options, log)
    body = [row for row in rows if row.line >= run.lines[0]]
    context = (cell for row in spread(body) for cell in spread(row.cells))
    values = read_values(run, context, delimiter, options, log)
    if np.isnan(values).all():
        raise InputError(
            f"{quoted(run.heading.name)} has no values: every cell from line {run.lines[0]} is "
            "empty or marked as missing. Choose another series with column=."
        )
    if run.stamps is None:
        if options.frequency not in (None, "none"):
            raise InputError("frequency= needs dates, and none were found. Name them with time=.")
        series = numbered(values, log)
    else:
        dates = read_dates(run.stamps, run.lines, options, log)
        series = on_calendar(dates, values, run.lines, options, log)
    return label(series.rename(run.heading.name), run.heading.name, run.heading.units)


def _from_workbook(content: bytes, options: Options) -> tuple[pd.Series, Log]:
    """The series from the only sheet of data, or from the only one that has `column`."""
    sheets = data_sheets(content, options)
    found = []
    for name, rows in sheets.items():
        log = Log()
        log.note("sheet", quoted(name))
        try:
            found.append((_from_rows(rows, "", options, log), log))
        except InputError as error:
            if len(sheets) == 1:
                raise
            if not isinstance(error, NotFound):
                found.clear()
                break
    if len(found) != 1:
        raise InputError(
            f"The workbook has data on several sheets: {listing(sheets)}. Say which, as in "
            f"sheet={quoted(next(iter(sheets)))}."
        )
    return found[0]
