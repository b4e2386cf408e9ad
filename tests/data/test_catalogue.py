import numpy as np
import pandas as pd
import pytest

import tsa_teach as ts
from tsa_teach.core.files import bundled


def test_the_catalogue_lists_every_file_with_its_published_length():
    credits = (bundled("data") / "SOURCES.md").read_text(encoding="utf-8").splitlines()
    rows = [line.split("|") for line in credits if line.startswith("| `")]
    lengths = {row[1].strip(" `").removesuffix(".csv"): int(row[6].split()[0]) for row in rows}
    assert ts.datasets()["rows"].to_dict() == lengths
    assert set(lengths) == {path.stem for path in bundled("data").glob("*.csv")}


def test_a_series_knows_itself():
    airline = ts.load("airline")
    assert airline[pd.Period("1949-02")] == 118
    assert ts.about(airline) == (
        "International airline passengers",
        "thousands",
        12,
        "Box and Jenkins (1976), Series G",
    )
    assert str(ts.load("beer").index[-1]) == "2010Q2"


def test_a_column_knows_its_own_units():
    assert ts.about(ts.load("la_mortality")["temperature"]).units == "°F"
    assert ts.about(ts.load("la_mortality", "temperature")).period == 52


def test_units_survive_a_slice_but_not_a_transform():
    airline = ts.load("airline")
    assert ts.about(airline["1950":"1952"]).units == "thousands"
    assert ts.about(np.log(airline)).units == "transformed"
    assert ts.about(ts.log(airline)).units == "log thousands"


def test_gaps_stay_in_place():
    assert (len(ts.load("presidents")), ts.load("presidents").count()) == (120, 114)


def test_changing_a_loaded_series_leaves_the_next_one_alone():
    nile = ts.load("nile")
    nile.iloc[0] = 0
    assert ts.load("nile").iloc[0] == 1120


def test_a_wrong_name_suggests_the_right_one():
    with pytest.raises(ts.InputError, match="Did you mean 'earthquakes'"):
        ts.load("earthquake")
    with pytest.raises(ts.InputError, match="'mortality'"):
        ts.load("la_mortality", "deaths")


def test_a_table_of_sites_takes_new_units_and_hands_them_to_its_columns():
    wind = ts.load("irish_wind")
    squared = ts.label(wind**2, units="knots²")
    assert ts.about(squared).units == ts.about(squared["DUB"]).units == "knots²"
    assert ts.about(wind).units == "knots"
