"""Scoring alarms against the periods that are known to have been outbreaks."""

import pandas as pd

from tsa_teach.core.errors import InputError
from tsa_teach.core.inputs import SeriesLike, as_series


def score_alarms(alarms: SeriesLike, outbreak: SeriesLike) -> pd.Series:
    """Count the periods that are hits, misses, false alarms and rightly quiet.

    `alarms` is the table from `fit.alarms`, or a series of True and False. `outbreak` is 1 in
    outbreak periods and 0 in others, and must cover every period of `alarms`.
    """
    if isinstance(alarms, pd.DataFrame) and "alarm" in alarms:
        alarms = alarms["alarm"]
    raised, known = _flags(alarms, "alarms"), _flags(outbreak, "outbreak")
    for period in raised.index.difference(known.index)[:1]:
        raise InputError(f"outbreak has no value for {period}. It must cover every alarm period.")
    known = known.loc[raised.index]
    counts = {
        "hits": raised & known,
        "misses": ~raised & known,
        "false alarms": raised & ~known,
        "rightly quiet": ~raised & ~known,
    }
    return pd.Series({name: int(flags.sum()) for name, flags in counts.items()})


def _flags(values: SeriesLike, name: str) -> pd.Series:
    series = as_series(values, name, allow_gaps=False, allow_constant=True, regular=False)
    if not series.isin([0, 1]).all():
        raise InputError(f"{name} must hold only 0 and 1, or True and False.")
    return series == 1
