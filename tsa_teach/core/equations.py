"""Equations, written once as Unicode text (xₜ = 0.6 xₜ₋₁ + wₜ) and converted for display."""

import re
from collections.abc import Iterable

from tsa_teach.core.display import escape, number

PLAIN = "0123456789+-tij"
LOWERED = "₀₁₂₃₄₅₆₇₈₉₊₋ₜᵢⱼ"
RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ᵗⁱʲ"
_TO_PLAIN = str.maketrans(LOWERED + RAISED, PLAIN.replace("-", "−") * 2)


def subscript(text: object) -> str:
    """`subscript(12)` is "₁₂"."""
    return str(text).translate(str.maketrans(PLAIN, LOWERED))


def superscript(text: object) -> str:
    """`superscript(12)` is "¹²"."""
    return str(text).translate(str.maketrans(PLAIN, RAISED))


def raised(symbol: str, power: int) -> str:
    """`raised("B", 2)` is "B²". The first power is the symbol itself, and power 0 is nothing."""
    return "" if power == 0 else symbol if power == 1 else symbol + superscript(power)


def lagged(symbol: str, lag: int = 0) -> str:
    """`lagged("x", 2)` is "xₜ₋₂"."""
    return symbol + subscript(f"t-{lag}" if lag else "t")


def sum_of_terms(terms: Iterable[tuple[float, str]]) -> str:
    """Join (coefficient, symbol) pairs with the right signs, leaving out zero terms."""
    text = ""
    for coefficient, symbol in terms:
        if coefficient == 0:
            continue
        size = "" if abs(coefficient) == 1 and symbol else number(abs(coefficient), trim=True)
        text += (" − " if coefficient < 0 else " + ") + f"{size} {symbol}".strip()
    return ("−" + text[3:] if text.startswith(" −") else text[3:]) or "0"


def equation_html(equation: str) -> str:
    """The equation with real subscripts. It may hold column names, so it is escaped."""
    marked = _mark_scripts(escape(equation), "<sub>{}</sub>", "<sup>{}</sup>")
    style = "font-family:'STIX Two Text',Cambria,Georgia,serif;font-size:1.2em;margin:.4em 0"
    return f'<div style="{style};white-space:pre-wrap">{marked}</div>'


def equation_latex(equation: str) -> str:
    """The equation as LaTeX. Only for equations that hold no text of the user's."""
    latex = _mark_scripts(equation, "_{{{}}}", "^{{{}}}").replace("−", "-")
    latex = re.sub(r"[A-Za-z]{2,}(?: [A-Za-z]{2,})*", r"\\;\\text{\g<0>}\\;", latex)
    latex = latex.replace("~", r"\sim ").replace(",  ", r",\quad ").replace("%", r"\%")
    return r"$\displaystyle \begin{array}{l}" + latex.replace("\n", r" \\ ") + r"\end{array}$"


def _mark_scripts(text: str, below: str, above: str) -> str:
    text = re.sub(f"[{LOWERED}]+", lambda run: below.format(run[0].translate(_TO_PLAIN)), text)
    return re.sub(f"[{RAISED}]+", lambda run: above.format(run[0].translate(_TO_PLAIN)), text)
