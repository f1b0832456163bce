"""The rational method, worked by hand."""

import math

import pytest
from helpers import drain, pipe, unchecked

IDF = {"idf": [[5, 6], [10, 4], [20, 3]]}
SMALL = {"diameter": 12, "slope": 0.001, "length": 600}  # over capacity, so it runs full


def area(node, acres, minutes):
    return {"node": node, "area": acres, "runoff_coefficient": 0.5, "inlet_time": minutes}


def line(loads, rainfall=IDF, **first):
    return drain(
        [pipe("1", "A", "B", **SMALL | first), pipe("2", "B", "C", **SMALL)],
        loads,
        rainfall=rainfall,
    )


def test_travel_time_lengthens_the_time_of_concentration():
    pipes = line([area("A", 1, 10), area("B", 2, 5)]).pipes
    minutes = 10 + 600 / (2 / (math.pi / 4)) / 60
    assert pipes["1"]["flow"] == pytest.approx(0.5 * 4)
    assert pipes["2"]["time_of_concentration"] == pytest.approx(60 * minutes)
    assert pipes["2"]["flow"] == pytest.approx((1 + 0.5 * 5 / minutes) * 6)


def test_a_time_under_the_table_takes_its_first_row():
    result = line([area("A", 1, 3)])
    assert result.pipes["1"]["flow"] == pytest.approx(0.5 * 6)
    assert result.pipes["1"]["governing_time"] == 300
    assert any("at A is under the IDF table's first row, 5 min" in s for s in result.assumptions)


def test_flow_never_falls_downstream():
    assert line([area("A", 1, 10)]).pipes["2"]["flow"] == pytest.approx(2)


def test_an_idf_formula():
    result = line([area("A", 1, 10)], {"formula": {"a": 60, "b": 6, "c": 0.75}})
    assert result.pipes["1"]["flow"] == pytest.approx(0.5 * 60 / 8)


def test_given_flows_add_to_runoff():
    assert line([area("A", 1, 10), {"node": "B", "flow": 3}]).pipes["2"]["flow"] == pytest.approx(5)


def test_a_pipes_own_flow_replaces_all_above_it():
    assert line([area("A", 9, 20), area("B", 1, 5)], flow=1).pipes["2"]["flow"] == pytest.approx(
        1 + 3
    )


@pytest.mark.parametrize(
    ("options", "pipes", "said"),
    [
        ({"loads": [area("A", 1, 19)]}, {"2"}, "idf table that covers"),
        ({"loads": [area("A", 1, None)]}, {"1", "2"}, "inlet_time"),
        ({"loads": [area("A", 1, 10)], "rainfall": None}, {"1", "2"}, "rainfall"),
        ({"loads": [area("A", 1, 10)], "length": None}, {"2"}, "length"),
    ],
)
def test_what_is_missing_is_named(options, pipes, said):
    missing = unchecked(line(**options), "basic.over-capacity")
    assert set(missing) == pipes
    assert said in missing["2"]
