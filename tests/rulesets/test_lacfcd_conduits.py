"""Section B on whole sites: the facts that its rules rest on."""

import pytest
from helpers import drain, failing, outfall, pipe, reach, unchecked


def values(result, rule):
    return {
        item.element.id: item.value for item in result.findings if item.rule == f"lacfcd.{rule}"
    }


def kinds(**by_id):
    return [{"id": id_, "kind": kind} for id_, kind in by_id.items()]


def line(*pipes, nodes=(), loads=({"node": "A", "flow": 10},)):
    return drain([{"diameter": 24} | item for item in pipes], loads, nodes, "lacfcd")


def test_spacing_runs_through_junctions_and_grade_breaks():
    pipes = [
        pipe("1", "A", "B", length=150),
        pipe("2", "B", "C", length=150),
        pipe("3", "C", "D", length=40),
    ]
    side = pipe("S", "E", "C", length=50, role="lateral")
    result = line(
        *pipes, side, pipe("4", "D", "F", length=300), nodes=kinds(B="point", C="junction")
    )
    assert values(result, "manhole-spacing") == {"1": 340, "2": 340, "3": 340}


def test_manholes_along_a_pipe_break_the_stretch():
    pipes = [pipe("1", "A", "B", length=600, manholes=2), pipe("2", "B", "C", length=150)]
    assert values(line(*pipes), "manhole-spacing") == {}
    assert values(line(*pipes, nodes=kinds(B="point")), "manhole-spacing") == {"1": 350, "2": 350}


def test_a_small_pipe_with_many_turns_needs_closer_manholes():
    pipes = [pipe("1", "A", "B", length=130, angle=5), pipe("2", "B", "C", length=130, bend=20)]
    result = line(*pipes, nodes=kinds(B="point"))
    assert {item.limit for item in result.findings if item.rule == "lacfcd.manhole-spacing"} == {
        200
    }


def test_a_turn_at_a_buried_node_is_an_angle_point():
    nodes = [
        {"id": "A", "x": 0, "y": 0},
        {"id": "B", "x": 100, "y": 0, "kind": "point"},
        {"id": "C", "x": 200, "y": 100},
    ]
    result = line(pipe("1", "A", "B"), pipe("2", "B", "C"), nodes=nodes)
    assert values(result, "angle-point") == {"1": pytest.approx(45)}


def test_the_straight_pipe_is_the_main_even_if_the_lateral_brings_more():
    pipes = [pipe("1", "A", "J", angle=0), pipe("S", "E", "J", angle=40), pipe("2", "J", "B")]
    result = line(*pipes, loads=[{"node": "A", "flow": 10}, {"node": "E", "flow": 30}])
    assert values(result, "confluence-angle") == {"J": 40}


def test_a_lateral_with_no_angle_is_not_checked():
    result = line(
        pipe("1", "A", "J"), pipe("2", "J", "B"), loads=[{"node": node, "flow": 9} for node in "AJ"]
    )
    assert "lateral.angle" in unchecked(result, "lacfcd.confluence-angle")["J"]


def test_a_surcharged_main_needs_pressure_covers_and_flapgates():
    pipes = [
        reach("1", "A", "J", 100, 81, 80.5),
        reach("2", "J", "B", 100, 80.5, 80),
        reach("S", "E", "J", 50, 82, 81, role="lateral"),
    ]
    rims = [
        {"id": "A", "rim": 112},
        {"id": "J", "rim": 108},
        {"id": "E", "kind": "catch_basin", "rim": 109},
    ]
    result = line(
        *pipes, nodes=[*rims, outfall("B", 110)], loads=[{"node": node, "flow": 5} for node in "AE"]
    )
    assert failing(result, "lacfcd.pressure-manhole") == failing(result, "lacfcd.flapgate") == ["J"]
    assert failing(result, "lacfcd.hgl-below-street") == ["J", "E"]
    assert values(result, "safety-ledge") == {"A": 31, "J": 27.5}


def test_chart_b20_on_a_whole_site():
    """Unrounded, its example needs (-0.5 + 1.1 x 0.5789) / (0.00474 - 0.003921) = 167 ft."""
    pipes = [
        pipe("1", "A", "B", diameter=84, slope=0.003, length=300),
        pipe("2", "B", "C", diameter=84, slope=0.00474, length=100),
        pipe("3", "C", "D", diameter=78, slope=0.00474, length=300),
    ]
    result = line(*pipes, loads=[{"node": "A", "flow": 400}])
    (finding,) = [item for item in result.findings if item.rule == "lacfcd.transition-location"]
    assert (finding.element.id, finding.value, finding.limit) == (
        "3",
        100,
        pytest.approx(167, abs=1),
    )


def test_the_charts_n_fills_in_and_is_never_undercut():
    pipes = [
        pipe("1", "A", "B", n=None, material="RCP"),
        pipe("2", "B", "C", n=0.012, material="CMP", corrugation="annular"),
    ]
    result = line(*pipes)
    assert [row["n"] for row in result.pipes.values()] == [0.013, 0.025]
    assert failing(result, "lacfcd.manning-n") == ["2"]


def test_a_reduction_is_measured_from_the_largest_inlet_and_over_all_barrels():
    big, small = (
        pipe("1", "A", "J", diameter=60, angle=25, slope=0.01),
        pipe("S", "E", "J", angle=0),
    )
    result = line(big, small, pipe("2", "J", "B", diameter=30, barrels=2, slope=0.01))
    assert values(result, "size-reduction") == {"2": pytest.approx(60 - 30 * 2**0.5)}
