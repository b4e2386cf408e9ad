"""From cells to numbers: decimal marks, flags, limits and the codes for a missing value."""

import re
from collections import Counter
from collections.abc import Iterable

import numpy as np

from tsa_teach.core.arguments import Array
from tsa_teach.core.errors import InputError
from tsa_teach.data.reader.cells import is_missing, match_number
from tsa_teach.data.reader.layouts import Run
from tsa_teach.data.reader.options import Options
from tsa_teach.data.reader.report import Log, listing, quoted
from tsa_teach.data.reader.spellings import is_date

MULTIPLIERS = {"k": 1e3, "K": 1e3, "M": 1e6, "mn": 1e6, "B": 1e9, "bn": 1e9, "T": 1e12}
EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
NINES = re.compile(r"-9\.99+|-99+(\.9+)?|99\.9+|999+(\.9+)?")
SI_PREFIX = re.compile(r"^[kMGT](?=.)")
OTHER_MARK = {".": ",", ",": "."}

Matches = dict[str, re.Match[str]]


def read_values(
    run: Run, context: Iterable[str], delimiter: str, options: Options, log: Log
) -> Array:
    """The run's numbers, with NaN for each gap. `context` is a sample of the file's cells."""
    counts = Counter(run.cells)
    marks = [cell for cell in counts if is_missing(cell) or cell in (options.missing or ())]
    matches = _matched(run, counts.keys() - marks)
    decimal = options.decimal or _decimal_mark(run, matches, context, delimiter, log)
    log.note("numbers", "decimal point" if decimal == "." else "decimal comma")
    numbers = {cell: _as_float(match, decimal, run) for cell, match in matches.items()}
    _apply_suffixes(numbers, matches, log)
    _apply_limits(numbers, matches, counts, options, log)
    if options.missing is None:
        marks += _sentinels(numbers, counts, log)
    else:
        codes = {_as_float(m, ".", run) for x in options.missing if (m := _plain_number(x))}
        marks += [cell for cell, number in numbers.items() if number in codes]
    for mark in marks[:8]:
        log.note("missing", f"{quoted(mark) if mark else 'an empty cell'} ({counts[mark]}×)")
    numbers |= dict.fromkeys(marks, np.nan)
    return np.array([numbers[cell] for cell in run.cells])


def _plain_number(text: str) -> re.Match[str] | None:
    return match_number(text) if re.fullmatch(r"-?\d+(\.\d+)?(e[-+]?\d+)?", text) else None


def _place(cell: str, run: Run) -> str:
    return f"{quoted(cell)} on line {run.lines[run.cells.index(cell)]}"


def _matched(run: Run, cells: set[str]) -> Matches:
    matches = {}
    for cell in dict.fromkeys(run.cells):
        if cell in cells:
            match = match_number(cell)
            if match is None:
                raise InputError(
                    f"{_place(cell, run)} is not a number. If it marks a missing value, pass "
                    f"missing={quoted(cell)}; otherwise mend it, or check column=."
                )
            matches[cell] = match
    return matches


def _evidence(digits: str) -> str | None:
    """The decimal mark that these digits prove the file to use, if they prove one."""
    marks = [character for character in digits if character in ".,"]
    if not marks or EITHER_WAY.fullmatch(digits):
        return None
    return OTHER_MARK[marks[-1]] if marks.count(marks[-1]) > 1 else marks[-1]


def _decimal_mark(
    run: Run, matches: Matches, context: Iterable[str], delimiter: str, log: Log
) -> str:
    proofs = Counter(filter(None, (_evidence(match["digits"]) for match in matches.values())))
    if proofs:
        return proofs.most_common(1)[0][0]
    unclear = [match for match in matches.values() if EITHER_WAY.fullmatch(match["digits"])]
    if not unclear:
        return "."
    cell, mark = unclear[0].string, unclear[0]["digits"][-4]
    others = (m for c in context if (m := match_number(c)) and not is_date(c))
    elsewhere = {_evidence(match["digits"]) for match in others} - {None}
    if len(elsewhere) == 1:
        return str(elsewhere.pop())
    # 987 beside 1,012 is a series that crosses a thousand, not one that falls to 1.
    hundreds = sum(len(m["digits"]) == 3 and m["digits"].isdigit() for m in matches.values())
    if hundreds and min(len(match["digits"]) for match in unclear) == 5:
        if mark == "," or delimiter == ";":
            return OTHER_MARK[mark]
    elif unclear[0]["currency"] in ("$", "£") or (mark == "." and delimiter != ";"):
        return "."
    elif mark == "," and delimiter == ";":
        log.caution(
            "numbers",
            f"{_place(cell, run)} was read with a decimal comma, as is usual between semicolons",
            "Pass decimal=',' if that is right, or decimal='.' if the comma marks thousands.",
        )
        return ","
    digits = unclear[0]["digits"]
    raise InputError(
        f"{_place(cell, run)} is ambiguous, and nothing else in the file settles it. Pass "
        f"decimal={mark!r} if it means {digits.replace(mark, '.')}, or "
        f"decimal={OTHER_MARK[mark]!r} if it means {digits.replace(mark, '')}."
    )


def _as_float(match: re.Match[str], decimal: str, run: Run) -> float:
    digits = match["digits"]
    if not digits.isdigit():
        if _evidence(digits) not in (None, decimal):
            raise InputError(
                f"{_place(match.string, run)} does not fit a file whose decimal mark is "
                f"{decimal!r}. Mend it, or set decimal=."
            )
        digits = re.sub(f"[ '’{OTHER_MARK[decimal]}]", "", digits).replace(",", ".")
    size = float(digits + (match["exponent"] or ""))
    if size == np.inf:
        raise InputError(f"{quoted(match.string)} is too large for a number. Mend it in the file.")
    is_negative = any(match.group("bracket", "late_sign", "last_sign")) or match["sign"].strip("+")
    return -size if is_negative else size


def _apply_suffixes(numbers: dict[str, float], matches: Matches, log: Log) -> None:
    """Scale 24.8K, and report the flags and signs that were set aside."""
    suffixes = {cell: match["suffix"].strip() for cell, match in matches.items() if match["suffix"]}
    scaled = {c: numbers[c] * MULTIPLIERS[s] for c, s in suffixes.items() if s in MULTIPLIERS}
    letters = {suffix for suffix in suffixes.values() if suffix.isalpha()}
    if scaled and letters <= MULTIPLIERS.keys() and _scaling_fits(numbers, scaled):
        numbers |= scaled
        cell = next(iter(scaled))
        log.note("numbers", f"{quoted(cell)} is {scaled[cell]:,.0f}")
        suffixes = {cell: suffix for cell, suffix in suffixes.items() if cell not in scaled}
    flags = dict.fromkeys(suffixes.values())
    finding = f"{listing(flags)} after {len(suffixes)} different number(s) set aside"
    if any(flag.lower() in ("k", "m", "mn", "bn", "mio", "mrd") for flag in flags):
        log.caution("numbers", finding, "If they mean thousands or millions, write those out.")
    elif len({SI_PREFIX.sub("", flag) for flag in flags}) < len(flags):  # kWh beside MWh
        log.caution("numbers", finding, "If they are different units, write all values in one.")
    elif flags:
        log.note("numbers", finding)
    if bracketed := next((cell for cell, match in matches.items() if match["bracket"]), None):
        log.caution(
            "numbers",
            f"numbers in brackets, such as {quoted(bracketed)}, were read as negative",
            "If the brackets mean something else, remove them from the file.",
        )


def _scaling_fits(numbers: dict[str, float], scaled: dict[str, float]) -> bool:
    """Whether the letters are multipliers. As quality flags they leave a number like the rest."""
    plain = [abs(number) for cell, number in numbers.items() if cell not in scaled and number]
    if not plain:
        return True
    sizes = ([abs(scaled[cell]) for cell in scaled], [abs(numbers[cell]) for cell in scaled])
    with_it, without = (abs(np.log((min(size) + 1e-9) / max(plain))) for size in sizes)
    return bool(with_it < without or with_it < np.log(100))


def _apply_limits(
    numbers: dict[str, float], matches: Matches, counts: Counter[str], options: Options, log: Log
) -> None:
    """Give "<1" a value between 0 and its limit, and ">100" its limit."""
    limited = [c for c, m in matches.items() if m["limit"] and c not in (options.missing or ())]
    if not limited:
        return
    share = 0.5 if options.censored is None else float(options.censored)
    for cell in limited:
        if cell[0] in "<≤":
            numbers[cell] *= share
    finding = (
        f"{sum(counts[cell] for cell in limited)} cell(s) give only a limit: "
        f"{quoted(limited[0])} was read as {numbers[limited[0]]:g}"
    )
    if options.censored is None:
        advice = (
            "That is a convention. Set censored= to the share of an upper limit to use (0, 0.5 "
            f"or 1), or pass missing={quoted(limited[0])}."
        )
        log.caution("limits", finding, advice)
    else:
        log.note("limits", finding)


def _sentinels(numbers: dict[str, float], counts: Counter[str], log: Log) -> list[str]:
    """Cells such as -99.99 that are far from every real value, and so stand for a missing one."""
    nines = [c for c, x in numbers.items() if NINES.fullmatch(f"{x:.12g}") or abs(x) >= 1e20]
    nines = nines[:20]
    real = [number for cell, number in numbers.items() if cell not in nines]
    if not real:
        return [cell for cell in nines if numbers[cell] < 0]
    low, high = min(real), max(real)
    found = []
    for cell in nines:
        number = numbers[cell]
        is_below = number < min(low - (high - low), 2 * low) or number <= -99 < 0 <= low
        is_likely = number <= -99 and (number % 1 != 0 or counts[cell] > 1)
        is_above = number > max(high + 3 * (high - low), 2 * high)
        if is_below or is_above or (is_likely and number < low):
            found.append(cell)
            if not is_below or number > -99:
                finding = f"{quoted(cell)} was taken as a code for a missing value"
                log.caution("missing", finding, f"Pass missing={number:g}, or [] if it is real.")
        elif (number < low and number < 0) or is_likely:
            _suspect(cell, number, log)
    negative = [cell for cell, number in numbers.items() if number < 0 and cell not in nines]
    if len(negative) == 1 and numbers[negative[0]] in (-1, -9) and high > 20:
        _suspect(negative[0], numbers[negative[0]], log)
    return found


def _suspect(cell: str, number: float, log: Log) -> None:
    log.caution(
        "missing",
        f"{quoted(cell)} was kept as a number, but may be a code for a missing value",
        f"Pass missing={number:g} if it is, or missing=[] if it is real.",
    )
