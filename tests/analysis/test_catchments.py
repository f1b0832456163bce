"""Weighted C, inlet times and the least time of concentration, against HEC-22's examples."""

import pytest
from helpers import drain, outfall, pipe, reach, run, unchecked
from pydantic import ValidationError

from checker import InputError, check

ACRE = 43560
RAIN = {"idf": [[2, 9.0], [5, 7.1], [10, 5.9], [15, 5.1], [66, 2.3], [88, 1.9]]}
PIPE = [pipe("P", "A", "B", diameter=36, slope=0.01)]
EXISTING = [(22.1, 0.25), (21.2, 0.22)]
PROPOSED = [(5.4, 0.90), (1.6, 0.15), (18.6, 0.25), (17.7, 0.22)]
SHEET = {"type": "sheet", "length": 223, "slope": 0.010, "n": 0.41}
PATH = [
    SHEET,
    {"type": "shallow", "length": 259, "slope": 0.006, "surface": "grassed waterway"},
    {"type": "pipe", "length": 479, "slope": 0.008, "n": 0.011, "diameter": 15},
]
LAND = {"node": "A", "area": 2.5, "runoff_coefficient": 0.6}
TOWN = """
id: town
title: Town
extends: hec22
documents: {code: {title: Code}}
methods:
  rational:
    cite: {document: code, section: 1}
    frequency_factor: if(return_period >= 100, 1.25, 1)
"""


def parts(rows):
    return [{"area": area, "runoff_coefficient": c} for area, c in rows]


@pytest.mark.parametrize(
    ("land", "time", "c", "flow"), [(EXISTING, 88, 0.235, 19.3), (PROPOSED, 66, 0.315, 31.4)]
)
def test_examples_4_1_and_4_3(land, time, c, flow):
    load = {"node": "A", "parts": parts(land), "inlet_time": time}
    result = drain(PIPE, [load], ruleset="hec22", rainfall=RAIN)
    assert result.loads[0]["runoff_coefficient"] == pytest.approx(c, abs=0.0005)
    assert result.loads[0]["area"] == pytest.approx(43.3 * ACRE)
    assert result.pipes["P"]["flow"] == pytest.approx(flow, abs=0.07)  # it rounds C first


def test_example_4_2():
    loads = [LAND | {"flow_path": PATH}, LAND | {"inlet_time": 7}]
    worked, given = drain(PIPE, loads, rainfall=RAIN, two_year_rainfall=4.35).loads
    times = [worked[f"{name}_time"] / 60 for name in ("sheet", "shallow", "channel", "inlet")]
    assert times == pytest.approx([47.1, 3.7, 1.4, 52.2], abs=0.06)
    assert (given["inlet_time"], given.get("sheet_time")) == (420, None)


def test_sheet_flow_in_si_agrees_with_the_manuals_si_constant():
    load = {"node": "A", "area": 1, "runoff_coefficient": 0.6}
    site = {"system": "storm", "units": "si", "two_year_rainfall": 110, "pipes": PIPE}
    result = run(site | {"loads": [load | {"flow_path": [SHEET | {"length": 68}]}]})
    expected = 5.5 / 110**0.5 * (0.41 * 68 / 0.1) ** 0.8
    assert result.loads[0]["inlet_time"] == pytest.approx(60 * expected, rel=0.006)


GUTTER = {"type": "gutter", "slope": 0.03, "n": 0.016, "cross_slope": 0.02, "spread": 9.84}
KG = 0.03**0.5 * 0.02**0.67 / 0.016


@pytest.mark.parametrize(
    ("segment", "velocity", "within"),
    [
        (GUTTER | {"spread_up": 3.28}, 3.22, 0.02),  # Example 5.6
        (GUTTER, 0.84 * KG * 9.84**0.67, 1e-6),
        (GUTTER | {"spread_up": 9.84}, 0.84 * 1.335 * KG * 9.84**0.67, 1e-6),
        ({"type": "gutter", "velocity": 2.5}, 2.5, 1e-6),
        ({"type": "shallow", "slope": 0.04, "surface": "paved"}, 3.28 * 0.619 * 2, 1e-6),
        ({"type": "shallow", "slope": 0.04, "surface": "unpaved"}, 3.28 * 0.491 * 2, 1e-6),
        ({"type": "shallow", "slope": 0.09, "k": 0.213}, 3.28 * 0.213 * 3, 1e-6),
        ({"type": "channel", "slope": 0.04, "n": 0.03, "hydraulic_radius": 0.125}, 2.477, 1e-3),
    ],
)
def test_the_velocity_in_each_kind_of_segment(segment, velocity, within):
    result = drain(PIPE, [LAND | {"flow_path": [segment | {"length": 330}]}], rainfall=RAIN)
    assert result.loads[0]["inlet_time"] == pytest.approx(330 / velocity, rel=within)


def test_sheet_flow_without_its_rainfall_is_not_checked():
    result = drain(PIPE, [LAND | {"flow_path": PATH}], rainfall=RAIN)
    assert "two_year_rainfall" in unchecked(result, "basic.over-capacity")["P"]


@pytest.mark.parametrize(
    ("load", "said"),
    [
        ({"parts": parts(EXISTING), "runoff_coefficient": 0.5}, "both 'runoff_coefficient' and"),
        ({"parts": parts(EXISTING), "area": 43.8}, "do not add up"),
        ({"parts": parts(EXISTING), "area": 42.8}, "do not add up"),
        ({"parts": parts([(0, 0.5)])}, "have no area"),
        ({"flow_path": []}, "is empty"),
        ({"flow_path": PATH, "inlet_time": 5}, "both 'inlet_time' and 'flow_path'"),
        ({"flow_path": [SHEET | {"n": None, "k": 0.4}]}, "Add 'n' and remove 'k'"),
        ({"flow_path": [SHEET | {"slope": 0}]}, "slope must be more than zero"),
        ({"flow_path": [GUTTER | {"length": 9, "velocity": 2}]}, "Remove 'velocity'"),
        ({"flow_path": [{"type": "shallow", "length": 9, "slope": 0.1, "k": 16.1}]}, "Table 4.3"),
    ],
)
def test_what_contradicts_itself_is_refused(load, said):
    with pytest.raises((InputError, ValidationError), match=said):
        drain(PIPE, [{"node": "A"} | load])


def test_an_area_may_round_the_sum_of_its_parts():
    result = drain(PIPE, [{"node": "A", "parts": parts(EXISTING), "area": 43}])
    assert result.loads[0]["area"] == pytest.approx(43.3 * ACRE)


@pytest.mark.parametrize(("length", "time"), [(300, 5), (1440, 7)])
def test_travel_time_adds_to_the_inlet_time_and_not_to_the_minimum(length, time):
    """A flat pipe flows full: 7.1 cfs in 7.1 / 6 square feet is 6 ft/s. The inlet time is 3 min."""
    box = {"shape": "box", "width": 7.1 / 6, "height": 1, "length": length, "slope": 0}
    loads = [
        {"node": "A", "area": 2, "runoff_coefficient": 0.5, "inlet_time": 3},
        {"node": "B", "area": 1, "runoff_coefficient": 0.5, "inlet_time": 4.9},
    ]
    pipes = [pipe("P", "A", "B", **box), pipe("Q", "B", "C", diameter=24, slope=0.01)]
    result = drain(pipes, loads, ruleset="hec22", rainfall=RAIN)
    assert result.loads[0]["flow"] == pytest.approx(7.1)
    assert result.pipes["P"]["time_of_concentration"] == pytest.approx(300)
    assert result.pipes["Q"]["time_of_concentration"] == pytest.approx(60 * time)
    assert result.pipes["Q"]["flow"] == pytest.approx(1.5 * (7.1 - 0.24 * (time - 5)))
    assert any("at A, B is under the ruleset's least" in text for text in result.assumptions)


def test_basic_has_no_minimum():
    result = drain(PIPE, [LAND | {"inlet_time": 2}], rainfall=RAIN)
    assert result.pipes["P"]["flow"] == pytest.approx(1.5 * 9.0)
    assert not any("least time" in text for text in result.assumptions)


def test_a_frequency_factor_raises_c_to_no_more_than_one(write):
    loads = [LAND | {"inlet_time": 10}, LAND | {"inlet_time": 10, "runoff_coefficient": 0.9}]
    town = write("town.yaml", TOWN)
    for years, effective_area in ((100, 2.5 * 0.75 + 2.5), (10, 2.5 * 1.5)):
        result = drain(PIPE, loads, ruleset=town, rainfall=RAIN | {"return_period": years})
        assert result.pipes["P"]["flow"] == pytest.approx(effective_area * 5.9)
    assert (
        "return_period"
        in unchecked(drain(PIPE, loads, ruleset=town, rainfall=RAIN), "basic.over-capacity")["P"]
    )


@pytest.mark.parametrize(
    ("n", "too_small", "size", "capacity", "velocity"),
    [(0.013, 18, 21, 19.3, 8.0), (0.017, 21, 24, 21.1, 6.8)],
)
def test_example_9_1(n, too_small, size, capacity, velocity):
    def sized(diameter, fixes="none"):
        pipes = [reach("P", "A", "B", 100, 11.5, 10, diameter=diameter, n=n, flow=17.6)]
        return drain(pipes, nodes=[outfall("B")], ruleset="hec22", fixes=fixes)

    full = sized(size).pipes["P"]["full_flow"]
    assert full == pytest.approx(capacity, rel=0.02)
    assert full / (3.1416 * (size / 24) ** 2) == pytest.approx(velocity, rel=0.02)
    assert "basic.over-capacity" not in [item.rule for item in sized(size).findings]
    assert "basic.over-capacity" in [item.rule for item in sized(too_small).findings]


SITE = """
system: storm
units: si
two_year_rainfall: 85
rainfall: {idf: [[5, 150], [90, 30]]}
pipes: [{id: P, from: A, to: B, diameter: 600, slope: 0.01, n: 0.013}]
loads:
  - {node: A, area: 0.3, runoff_coefficient: 0.7, inlet_time: 8}
  - node: A
    parts: [{name: Roof, area: 0.2, runoff_coefficient: 0.9}, {area: 0.5, runoff_coefficient: 0.2}]
    flow_path: [{type: sheet, length: 25, slope: 0.02, n: 0.24}, {type: gutter, length: 90, velocity: 0.8}]
  - {node: B, parts: [{area: 0.4, runoff_coefficient: 0.6}], inlet_time: 6}
"""  # noqa: E501


def test_parts_and_paths_go_to_a_workbook_and_back(cli, write):
    site = write("site.yaml", SITE)
    assert cli("convert", "site.yaml", "job.xlsx").code == 0
    assert list(check(site.with_name("job.xlsx")).loads) == list(check(site).loads)
