"""Whether `read_series` takes time and memory in proportion to the size of the file.

Each kind of file is read at one size and at four times that size. The figures are the cost per
byte of the larger over that of the smaller: 1 is linear, and 4 would be quadratic.

    python benchmarks/reader.py [values in the smaller file]
"""

import io
import sys
import time
import tracemalloc
import zipfile

import numpy as np
import pandas as pd

import tsa_teach as ts


def hourly(n):
    values = np.random.default_rng(1).normal(500, 50, n).round(2)
    hours = pd.date_range("1950", periods=n, freq="h", name="time")
    return pd.Series(values, hours, name="x")


def iso_dates(n):
    return hourly(n).to_csv().encode(), None


def european(n):
    return hourly(n)[::-1].to_csv(sep=";", decimal=",", date_format="%d.%m.%Y %H:%M").encode(), None


def years_across(n):
    table = pd.DataFrame(hourly(n).to_numpy().reshape(-1, 50), columns=range(1970, 2020))
    return table.rename(index="place {}".format).to_csv().encode(), "place 7"


def one_long_line(n):
    return " ".join(map(str, hourly(n))).encode(), None


def workbook(n):
    hourly(n // 4).to_excel(saved := io.BytesIO())
    return saved.getvalue(), None


def size(content):
    if not zipfile.is_zipfile(io.BytesIO(content)):
        return len(content)
    return sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(content)).infolist())


def cost_per_byte(content, column):
    """CPU seconds (the best of three) and peak bytes of memory, for each byte of the file."""
    seconds = []
    for _ in range(3):
        start = time.process_time()
        ts.read_series(content, column)
        seconds.append(time.process_time() - start)
    tracemalloc.start()
    ts.read_series(content, column)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return np.array([min(seconds), peak]) / size(content)


def main(n=10_000):
    print(f"{'file':16}{'time ratio':>12}{'memory ratio':>14}{'s per MB':>10}{'memory / file':>15}")
    for kind in (iso_dates, european, years_across, one_long_line, workbook):
        small, large = cost_per_byte(*kind(n)), cost_per_byte(*kind(4 * n))
        slower, bigger = large / small
        print(
            f"{kind.__name__:16}{slower:12.2f}{bigger:14.2f}{large[0] * 1e6:10.2f}{large[1]:15.0f}"
        )


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
