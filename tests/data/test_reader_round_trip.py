"""A known series, saved in a random combination of forms, must come back unchanged."""

import csv
import io
import random

import numpy as np
import openpyxl
import pandas as pd
import pytest

import tsa_teach as ts

# For each frequency, the ways of writing a date. A bar puts the parts in separate columns.
DATE_FORMS = {
    "Y": ["{t:%Y}", "{t:%Y}-12-31", "01/01/{t:%Y}"],
    "Q": ["{t:%Y} Q{t.quarter}", "{t:%Y}-Q{t.quarter}", "Q{t.quarter}/{t:%Y}", "{t:%Y-%m-%d}"],
    "M": [
        "{t:%Y-%m}",
        "{t:%b %Y}",
        "{t:%YM%m}",
        "{t:%d/%m/%Y}",
        "{t:%m/%d/%Y}",
        "{t:%Y}|{t.month}",
        "{t:%Y|%B}",
    ],
    "D": [
        "{t:%Y-%m-%d}",
        "{t:%d.%m.%Y}",
        "{t.month}/{t.day}/{t:%Y}",
        "{t:%B %d, %Y}",
        "{t:%Y%m%d}",
    ],
    "trading": ["{t:%Y/%m/%d}", "{t:%d/%m/%Y}", "{t:%m/%d/%Y}", "{t:%d-%b-%Y}"],
    "h": ["{t:%Y-%m-%d %H:%M}", "{t:%Y-%m-%dT%H:%M:%S}", "{t:%d %b %Y %H:%M}"],
}
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"]
NAME = "Débit"


def known_series(rng, frequency):
    start = pd.Timestamp(rng.randint(1950, 1985), 1, 1)
    if frequency == "trading":
        index = pd.bdate_range(start, periods=49).delete(rng.randint(5, 40))
    else:
        index = pd.period_range(start, periods=48, freq=frequency)
    centre = rng.choice([0, 40, 1500, 2e6])
    y = pd.Series([round(rng.gauss(centre, 5 + centre / 10), 2) for _ in index], index)
    y.iloc[rng.sample(range(1, 47), rng.randint(0, 3))] = np.nan
    return y


def cells_of(rng, y, delimiter):
    decimal, thousands = rng.choice([(".", ""), (".", ","), (",", ""), (",", "."), (",", "\u00a0")])
    marks = str.maketrans({".": decimal, ",": thousands})
    gap = rng.choice(
        [".", ":", "...", "***", "NA", "-99.99".translate(marks), *[""] * (delimiter != " ")]
    )
    flags = ["", "", "", rng.choice(["", " b", "*", "p"])]
    return [gap if np.isnan(v) else f"{v:,.2f}".translate(marks) + rng.choice(flags) for v in y]


def table_of(rng, y, frequency, cells):
    """The rows of the table, and the `column` that reading it needs."""
    starts = y.index if frequency == "trading" else y.index.to_timestamp()
    form = rng.choice(DATE_FORMS[frequency])
    dates = [form.format(t=t).split("|") for t in starts]
    name = rng.choice([NAME, NAME.upper(), f" {NAME} "])
    layout = rng.choice(["one column", "no header", "two columns", "across", "calendar"])
    if layout == "calendar" and frequency == "M":
        years = [[str(starts[k].year), *cells[k : k + 12]] for k in range(0, 48, 12)]
        return [["Year", *starts[:12].strftime("%b")], *years], None
    if layout == "across" and frequency in "YQM" and "|" not in form:
        heads = ["Series", *(date for (date,) in dates)]
        return [heads, ["Other", *cells[::-1]], [name, *cells]], NAME
    time_heads = ["Year", "Month"] if "|" in form else [rng.choice(["Date", "TIME", "When"])]
    rows = [[*date, cell] for date, cell in zip(dates, cells, strict=True)][:: rng.choice([1, -1])]
    if layout == "no header":
        return rows, None
    if layout == "two columns":
        rows = [[*row, str(rng.randint(1, 500))] for row in rows]
        return [[*time_heads, name, "Count"], *rows], NAME
    units = [[*[""] * len(time_heads), "(m3/s)"]] * rng.randint(0, 1)
    return [[*time_heads, name], *units, *rows], None


def dressed(rng, rows):
    titles = [["River flow at the weir"], ["# downloaded in 2024"], ["Source: Water Board"], []]
    rows = [*rng.sample(titles, rng.randint(0, 4)), *rows]
    rows.insert(rng.randint(0, len(rows)), [])
    return rows + rng.sample([[], ["Figures for 2020 are provisional"]], rng.randint(0, 2))


def saved(rng, rows, delimiter):
    if delimiter == "xlsx":
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.save(content := io.BytesIO())
        return content.getvalue()
    quoting = rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    csv.writer(text := io.StringIO(), delimiter=delimiter, quoting=quoting).writerows(rows)
    ends = rng.choice(["\n", "\r\n", "\r"])
    return text.getvalue().replace("\r\n", ends).encode(rng.choice(ENCODINGS))


@pytest.mark.parametrize("seed", range(120))
def test_round_trip(seed):
    rng = random.Random(seed)
    frequency = rng.choice([*DATE_FORMS, "M", "M"])
    delimiter = rng.choice([",", ";", "\t", " "] * 2 + ["xlsx"])
    y = known_series(rng, frequency)
    rows, column = table_of(rng, y, frequency, cells_of(rng, y, delimiter))
    read = ts.read_series(saved(rng, dressed(rng, rows), delimiter), column)
    assert list(read.index) == list(y.index)
    np.testing.assert_array_equal(read.to_numpy(), y.to_numpy())
