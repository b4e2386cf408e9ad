"""Answers that a reader gets by copying the lesson's own cells."""

from tsa_teach.exercises import estimation


def test_spreads_count_when_rounded_to_two_decimals_as_the_lesson_rounds_them():
    assert estimation.spread_of_estimates.check([0.09, 0.04]).status == "correct"
    assert estimation.spread_of_estimates.check([0.09, 0.05]).status == "wrong"


def test_the_gap_counts_when_read_from_a_table_rounded_to_one_decimal():
    assert estimation.better_quake_model.check([1, 1, 687.8 - 682.7]).status == "correct"
