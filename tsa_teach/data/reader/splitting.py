"""From text to rows of cells."""

import csv
import re
from collections import Counter
from collections.abc import Iterator

from tsa_teach.core.errors import InputError
from tsa_teach.data.reader.cells import Row, is_comment, is_data, is_number, spread
from tsa_teach.data.reader.options import Options
from tsa_teach.data.reader.report import Log, quoted
from tsa_teach.data.reader.spellings import is_date, part_of_year

# Rarer characters come first: a comma or a space may well be part of a cell.
DELIMITERS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", " ": "spaces"}
ONE_COLUMN = "\x1f"
# Control characters go, and full-width digits and signs become ordinary ones.
PLAIN_CHARACTERS = dict.fromkeys(range(32)) | {0xFEE0 + k: k for k in range(0x21, 0x40)}
# In fixed-width columns, a wide negative number can touch the one before: 7.0-999.9.
WORD = re.compile(r'"[^"]*"|(?:-?\d{1,9}\.\d{1,9}|\d{4})(?=-\d{1,9}\.\d)|[^ \t]+')


def split_rows(text: str, options: Options, log: Log) -> tuple[list[Row], str]:
    """The rows that hold anything, and the delimiter."""
    lines = text.split("\n")
    if options.skip:
        lines = ["" if n in options.skip else line for n, line in enumerate(lines, 1)]
    delimiter = options.delimiter or _guess_delimiter(lines, options, log)
    named = "none (one column)" if delimiter == ONE_COLUMN else DELIMITERS.get(delimiter)
    log.note("delimiter", named or quoted(delimiter))
    rows = _split_at_spaces(lines) if delimiter == " " else _split_at(delimiter, lines)
    return [row for row in rows if any(row.cells)], delimiter


def clean(cell: str) -> str:
    """The cell without stray spaces, or the wrapping that keeps it text in a spreadsheet."""
    cell = " ".join(cell.split())
    if not (cell.isascii() and cell.isprintable()):
        cell = cell.translate(PLAIN_CHARACTERS)
    if cell.startswith(('="', '"', "'")):
        return cell.lstrip("=").strip("\"'").strip()
    return cell


def _guess_delimiter(lines: list[str], options: Options, log: Log) -> str:
    filled = [line for line in lines if line.strip()]
    # The start of a line says enough, however long it is.
    sample = [line[:2000] for line in spread(filled, 100) if not is_comment(line.lstrip())]
    for needed in (2, 1):
        scores = {
            delimiter: sum(_splits_into_data(line, delimiter, needed) for line in sample)
            for delimiter in DELIMITERS
        }
        best = max(scores.values())
        if best and best >= sum(is_number(clean(line)) for line in sample) / 4:
            delimiter = next(key for key, score in scores.items() if score >= best / 2)
            if delimiter == "," and _commas_are_in_numbers(filled, options, log):
                break
            return delimiter
    return ONE_COLUMN


def _splits_into_data(line: str, delimiter: str, needed: int) -> bool:
    words = [clean(word) for word in WORD.findall(line)]
    if delimiter == " ":
        cells = [
            word if "," not in word or " " in word or is_number(word) else "" for word in words
        ]
    elif delimiter == "," and _are_spaced_numbers(words):
        return False
    else:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    found = sum(is_data(clean(cell)) for cell in cells)
    is_prose = delimiter == " " and found < len(cells) / 3
    return len(cells) > 1 and found >= needed and not is_prose


def _are_spaced_numbers(words: list[str]) -> bool:
    """Whether the commas lie inside numbers, as in "1990 5,5" but not in "5 May 1990,5"."""
    with_commas = [word for word in words if "," in word and not (" " in word and is_date(word))]
    is_whole = all(is_number(word) and word[-1] != "," for word in with_commas)
    ends_a_date = any(map(part_of_year, words[:2])) and re.search(r" \d{4},", " ".join(words))
    return is_whole and sum(map(is_data, words)) > 1 and not ends_a_date


def _commas_are_in_numbers(lines: list[str], options: Options, log: Log) -> bool:
    """Whether lines such as 12,5 are one number each."""
    words = [line for line in lines[:200] if not is_number(line.strip())]
    numbers = [line.strip() for line in lines[:200] if is_number(line.strip())]
    if len(words) >= len(numbers) or any("," in line for line in words):
        return False
    if options.decimal == ",":
        return True
    starts = [line.partition(",")[0] for line in numbers]
    if all(start.isdecimal() for start in starts):
        counts = [int(start) for start in starts]
        if counts == sorted(set(counts)) or counts == sorted(set(counts), reverse=True):
            return False
    if not words:
        log.caution(
            "numbers",
            f"lines such as {quoted(numbers[0])} were read as one number each",
            "If they are two columns, pass delimiter=','.",
        )
    return True


def _split_at(delimiter: str, lines: list[str]) -> Iterator[Row]:
    # A stray quotation mark in a comment must not swallow the lines below.
    safe = (line.replace('"', "") if is_comment(line) else line for line in lines)
    reader = csv.reader((line + "\n" for line in safe), delimiter=delimiter, skipinitialspace=True)
    start = 1
    try:
        for cells in reader:
            if any(_is_record(line, delimiter) for line in lines[start : reader.line_num]):
                raise csv.Error
            # An empty pair of quotes is how a one-column file keeps a gap's place.
            yield Row(start, ["NA"] if lines[start - 1] == '""' else [clean(c) for c in cells])
            start = reader.line_num + 1
    except csv.Error:
        raise InputError(
            f"Line {start} is not a row of a table: it opens a quotation mark that is not closed, "
            f"or has a very long cell. Mend it, or leave it out with skip=[{start}]."
        ) from None


def _is_record(line: str, delimiter: str) -> bool:
    first = clean(line.partition(delimiter)[0])
    return is_date(first) or is_number(first)


def _split_at_spaces(lines: list[str]) -> Iterator[Row]:
    """Split at runs of spaces. Where columns line up, a blank in one is an empty cell."""
    filled = [line for line in spread(lines) if line.strip()]
    edges = Counter(tuple(word.end() for word in WORD.finditer(line)) for line in filled)
    usual, count = edges.most_common(1)[0] if edges else ((), 0)
    # Titles and notes do not line up, and must not outvote a short table.
    prose = sum(sum(map(str.isalpha, line[:200])) > len(line[:200]) / 2 for line in filled)
    lines_up = count > (len(filled) - prose * (count > 1)) / 2
    places = {edge: k for k, edge in enumerate(usual)} if lines_up else {}
    for number, line in enumerate(lines, 1):
        words = list(WORD.finditer(line))
        cells = [clean(word[0]) or "NA" for word in words]
        if len(words) < len(places) and all(word.end() in places for word in words):
            if 1 < len(words) >= len(places) / 20:
                placed = {places[word.end()]: cell for word, cell in zip(words, cells, strict=True)}
                cells = [placed.get(k, "") for k in range(len(places))]
        elif len(words) > len(usual) and not any(map(is_data, cells)):
            # Headings of several words are set apart by wider spaces.
            phrases = [clean(phrase) for phrase in re.split(r"\s{2,}|\t", line.strip())]
            cells = phrases if len(phrases) == len(usual) else cells
        yield Row(number, cells)
