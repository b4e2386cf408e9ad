import numpy as np
import pytest
from numpy.testing import assert_allclose

import tsa_teach as ts


def test_many_histories_spread_as_theory_says():
    explorer = ts.explore.many_histories()
    numbers = explorer.set(phi=0.6).numbers
    assert numbers["sd"][-1] == pytest.approx(1.25)
    assert numbers["paths"][:, 10:].std() == pytest.approx(1.25, rel=0.1)
    assert_allclose(explorer.set(phi=1).numbers["sd"], np.sqrt(np.arange(61)))


def test_ar1_acf_draws_theory_only_where_it_exists():
    explorer = ts.explore.ar1_acf().set(phi=-0.5, n=1000)
    assert_allclose(explorer.numbers["theory"][:3], [-0.5, 0.25, -0.125])
    assert_allclose(explorer.numbers["sample"][:3], [-0.5, 0.25, -0.125], atol=0.12)
    assert np.isnan(explorer.set(phi=1.02).numbers["theory"]).all()
    assert "no true ACF" in explorer.caption


def test_white_noise_gives_about_one_false_spike_in_twenty():
    explorer = ts.explore.white_noise_acf().set(n=400)
    counts = [explorer.set(seed=seed).numbers["outside"] for seed in range(60)]
    assert np.mean(counts) == pytest.approx(1, abs=0.4)


def test_a_season_peaks_at_its_period():
    acf = ts.explore.acf_patterns().set(season=3).numbers["acf"]
    assert acf[[5, 11]] == pytest.approx([-0.9 * 234 / 240, 0.9 * 228 / 240], abs=0.05)
