"""Numbers, text and tables as a notebook shows them."""

import html
import math

import pandas as pd


def number(value: float, digits: int = 4, *, trim: bool = False) -> str:
    """`value` to `digits` significant figures, so that output is the same on every machine."""
    if not math.isfinite(value):
        return "n/a" if math.isnan(value) else str(value)
    if value == 0:
        return "0"
    magnitude = math.floor(math.log10(abs(value)))
    if not -5 <= magnitude < 9:
        return f"{value:.{digits - 1}e}"
    text = f"{value:.{max(0, digits - 1 - magnitude)}f}"
    return text.rstrip("0").rstrip(".") if trim and "." in text else text


def p_value(p: float) -> str:
    """A p-value to three decimals."""
    return "n/a" if math.isnan(p) else "<0.001" if p < 0.001 else f"{p:.3f}"


def escape(text: object) -> str:
    """Text made safe for HTML, and for MathJax, which would typeset what lies between two $."""
    safe = html.escape(str(text))
    return safe.replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")


def paragraph_html(text: object) -> str:
    """One escaped line of a card."""
    return f'<div style="margin:.25em 0">{escape(text)}</div>'


def table_html(table: pd.DataFrame) -> str:
    """A table whose cells are already formatted, with every cell and label escaped."""
    head = "".join(f"<th>{escape(column)}</th>" for column in ["", *table.columns])
    rows = "".join(
        f"<tr><th>{escape(name)}</th>{''.join(f'<td>{escape(cell)}</td>' for cell in cells)}</tr>"
        for name, *cells in table.itertuples(name=None)
    )
    return (
        '<table class="dataframe" style="margin:.4em 0">'
        f"<thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table>"
    )


def card_html(heading: str, *parts: str, colour: str = "#0072B2") -> str:
    """A heading and HTML `parts` beside a coloured rule: the look of every result."""
    style = f"border-left:4px solid {colour};padding:.3em .9em;margin:.3em 0;line-height:1.45"
    return (
        f'<div class="tsa-card tex2jax_ignore mathjax_ignore" style="{style}">'
        f"<strong>{escape(heading)}</strong>{''.join(parts)}</div>"
    )
