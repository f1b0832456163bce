"""Blanks and numbers, however a cell writes them."""

import datetime
import math

import pytest
from grids import each, gathered

from checker.readers.schedules import cells


@pytest.mark.parametrize("typed", ["--", "N/A", "TBD", "?", "NULL", "nan", "-999", "-9999.0"])
def test_a_cell_that_says_it_has_no_value(typed):
    assert cells.quantity(typed, False) is None


@pytest.mark.parametrize("cell", [None, math.nan, -999, -9999.0, -99999])
def test_a_stored_blank_or_mark_for_no_data(cell):
    assert cells.quantity(cell, False) is None


@pytest.mark.parametrize(
    ("cell", "quantity"),
    [
        ("999", (999, "")),
        ("9999", (9999, "")),
        (99999, (99999, "")),
        ("1 in 250", (0.004, "ratio")),
        ("1:0", (0, "ratio")),
        ("\uff11\uff18 \uff4d", (18, "m")),
        ("8 inch PVC", (8, "inch")),
    ],
)
def test_a_number_and_its_unit(cell, quantity):
    assert cells.quantity(cell, False) == quantity


@pytest.mark.parametrize("cell", ["inf", "1e999", 1e301, datetime.date(2020, 8, 10)])
def test_what_only_python_takes_for_a_number_is_a_fault(cell):
    with pytest.raises(ValueError, match=r"."):
        cells.quantity(cell, False)


@pytest.mark.parametrize(("typed", "rest"), [("1_000", "_000"), ("\uff11\uff5e\uff12", "~2")])
def test_a_pipe_is_not_given_a_length_that_runs_on_into_other_signs(typed, rest):
    draft = gathered(f"from,to,length (ft) / A,B,{typed} / B,C,70")
    assert each(draft, "pipes", "length") == [None, 70]
    assert rest in draft.reports[0].problem.message


def test_a_column_of_bare_numbers_and_blanks_is_read_at_once():
    numbers = cells.plain_numbers(["2.5", "", None, 7, None, "-9999"])
    assert numbers == pytest.approx([2.5, math.nan, math.nan, 7, math.nan, math.nan], nan_ok=True)


@pytest.mark.parametrize("odd", ["nan", "1_000", "inf", "-1e301", "8 in", True])
def test_one_odd_cell_sends_its_column_the_careful_way(odd):
    assert cells.plain_numbers(["2.5", "", odd]) is None


@pytest.mark.parametrize(
    ("column", "suggested", "comma"),
    [
        (["2,5", "1.200"], False, True),
        (["2.5", "1,200"], True, False),
        (["2,5", "3.5"], True, None),
        (["1,200"], True, True),
        (["1,200"], None, None),
        (["PVC, lined", 2.5], True, False),
    ],
)
def test_whether_a_comma_marks_decimals(column, suggested, comma):
    assert cells.decimal_comma(column, suggested) is comma


def test_na_may_be_a_manhole_but_no_other_word_for_nothing():
    assert cells.placeholders(["NA", "NB", "", "na", "UNK"]) == {"na", "UNK"}
