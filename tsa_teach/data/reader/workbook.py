"""From an .xlsx workbook to rows of cells, written as a CSV file would have them."""

import datetime
import io
import warnings
import zipfile
from typing import Any

from tsa_teach.core.errors import InputError
from tsa_teach.data.reader.cells import Row, folded, is_number
from tsa_teach.data.reader.options import Options
from tsa_teach.data.reader.report import listing, quoted
from tsa_teach.data.reader.splitting import clean

MAX_UNPACKED_BYTES = 100_000_000
MAX_CELLS = 5_000_000
TOO_LARGE = (
    f"The workbook is too large: the limit is {MAX_UNPACKED_BYTES // 10**6} MB unpacked and "
    f"{MAX_CELLS:,} cells. Save the sheet you need as CSV."
)


def is_workbook(content: bytes) -> bool:
    return content.startswith(b"PK\x03\x04")


def data_sheets(content: bytes, options: Options) -> dict[str, list[Row]]:
    """The sheet that was asked for, or else those that hold data and not just notes."""
    try:
        _check_archive(content)
        sheets = _read_sheets(content, options)
    except InputError:
        raise
    except Exception as error:  # a damaged workbook can fail anywhere in zipfile, XML or openpyxl
        raise InputError(
            "The workbook is damaged. Download it again, or save it as CSV."
        ) from error
    # A cover sheet has a stray number or two; a table has them line after line.
    sizes = {
        name: sum(is_number(cell) for row in rows[:500] for cell in row.cells[:500])
        for name, rows in sheets.items()
    }
    enough = min(12, max(sizes.values()))
    return {name: rows for name, rows in sheets.items() if sizes[name] >= enough}


def _check_archive(content: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            raise InputError(
                f"This is not an .xlsx workbook but an archive of {listing(archive.namelist(), 4)}."
                " Unzip it, or save the data as CSV or .xlsx."
            )
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(TOO_LARGE)


def _read_sheets(content: bytes, options: Options) -> dict[str, list[Row]]:
    from openpyxl import load_workbook  # slow to import, and most files are text

    with warnings.catch_warnings():
        # openpyxl warns of styles and extensions that it would lose on saving. We never save.
        warnings.filterwarnings("ignore", module="openpyxl")
        book = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        try:
            return {sheet.title: _rows(sheet, options) for sheet in _wanted(book, options)}
        finally:
            book.close()


def _wanted(book: Any, options: Options) -> list[Any]:
    if options.sheet is None:
        return list(book.worksheets)
    for position, sheet in enumerate(book.worksheets, 1):
        if options.sheet == position or folded(str(options.sheet)) == folded(sheet.title):
            return [sheet]
    raise InputError(
        f"There is no sheet {quoted(options.sheet)}. Set sheet= to one of "
        f"{listing(book.sheetnames)}, or to a number counted from 1."
    )


def _rows(sheet: Any, options: Options) -> list[Row]:
    sheet.reset_dimensions()  # the size that a sheet declares is often wrong
    rows, size = [], 0
    for line, values in enumerate(sheet.iter_rows(values_only=True), 1):
        size += len(values) + 1
        if size > MAX_CELLS:
            raise InputError(TOO_LARGE)
        cells = [_as_text(value, options.decimal or ".") for value in values]
        if any(cells) and line not in options.skip:
            rows.append(Row(line, cells))
    return rows


def _as_text(value: Any, decimal: str) -> str:
    if isinstance(value, datetime.datetime):
        # Workbooks keep times as fractions of a day, which can fall just short of the second.
        rounded = (value + datetime.timedelta(seconds=0.5)).replace(microsecond=0)
        return str(rounded).removesuffix(" 00:00:00")
    if isinstance(value, float):
        # With a fourth decimal, 1.234 cannot be taken for a thousand and something.
        text = repr(value).removesuffix(".0")
        return (text + "0" if text[-4:-3] == "." and "e" not in text else text).replace(
            ".", decimal
        )
    return "" if value is None else clean(str(value))
