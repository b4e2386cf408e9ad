"""Real downloads, against the readings in their manifest."""

import json

import pandas as pd
import pytest

import tsa_teach as ts

# The file, the options, and which of the manifest's readings they should give.
CASES = [
    ("fred_dgs10_old.csv", {}, None),
    ("worldbank_gdp_growth.csv", {"column": "Australia"}, None),
    ("worldbank_gdp_growth.csv", {"column": "abw"}, "Aruba"),
    ("ons_unemployment_mgsx.csv", {}, None),
    ("ons_unemployment_mgsx.csv", {"frequency": "annual"}, "annual"),
    ("ons_unemployment_mgsx.csv", {"column": "MGSX", "frequency": "quarterly"}, "quarterly"),
    ("eurostat_ilc_di03.csv", {"column": "A,TOTAL,F,MEAN_EI,EUR,AT"}, None),
    ("eurostat_ilc_di03.csv", {"column": ["BG", "TOTAL", "F", "MEAN_EI", "EUR"]}, "BG"),
    ("noaa_nina34.data", {}, None),
    ("yfinance_spy.csv", {"column": "Close"}, None),
    ("investing_bitcoin.csv", {"column": "Price"}, None),
    ("google_trends_lol.csv", {"censored": 0.5}, None),
    ("google_trends_lol.csv", {"censored": 0}, "'<1' as 0"),
    ("google_trends_lol.csv", {"missing": "<1"}, "'<1' as missing"),
    ("stat510_quakes.dat", {}, None),
    ("european_semicolon_cr.csv", {}, None),
    ("silso_sunspots.csv", {}, None),
    ("silso_sunspots.csv", {"column": 4}, None),
]


@pytest.mark.parametrize(("name", "options", "reading"), CASES)
def test_download_is_read_as_the_manifest_says(outside, name, options, reading):
    manifest = json.loads((outside / "files" / "manifest.json").read_text(encoding="utf-8"))
    entry = next(entry for entry in manifest if entry["file"] == name)
    expected = entry["other_readings"][reading] if reading else entry["expected"]
    y = ts.read_series(outside / "files" / name, **options)
    assert y.count() == expected["n_values"]
    # The manifest counts rows, and these 399 rows span 400 days.
    assert y.isna().sum() == expected["n_missing_interior"] + (name == "investing_bitcoin.csv")
    ends = [str(expected[key]).replace(" ", "") for key in ("first_time", "last_time")]
    assert list(y.index[[0, -1]].astype(str)) == ends
    assert list(y.iloc[[0, -1]]) == [expected["first_value"], expected["last_value"]]
    assert y.sum() == pytest.approx(expected["sum"], rel=1e-12)
    trades = entry["frequency"] in ("trading days", "business-daily")
    assert isinstance(y.index, pd.DatetimeIndex) == trades


def test_conflicting_prices_stop_the_reading_until_they_are_settled(outside):
    path = outside / "files" / "icco_cocoa.csv"
    with pytest.raises(ts.InputError, match=r"2024-01-30.*line 281.*line 282.*duplicates="):
        ts.read_series(path)
    assert ts.read_series(path, duplicates="sum").sum() == pytest.approx(2725896.32)
    y = ts.read_series(path, duplicates="first")
    assert (len(y), y["2024-01-31"], y.iloc[0], y.iloc[-1]) == (395, 4798.20, 3366.72, 9099.66)
