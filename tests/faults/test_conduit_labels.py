"""Labels, defaults and ways of drawing that must not change a storm drain's findings."""

from pathlib import Path

import pytest
from helpers import finding, reach, run

from checker.run.changes import apply_change
from checker_common.yamlfile import read_yaml

DESIGN = Path(__file__).parent / "design"


def site(name, change=None):
    data = read_yaml(DESIGN / f"{name}.yaml", name)
    apply_change(data, change or {})
    return data


def checked(name, change=None):
    return run(site(name, change), "lacfcd")


def violations(result):
    """Those of the District's own rules, since `basic` also reports a contradicted label."""
    return {
        (item.rule.removeprefix("lacfcd."), item.element.id)
        for item in result.findings
        if item.severity == "violation" and item.rule.startswith("lacfcd.")
    }


def figures(result, rule):
    item = finding(result, f"lacfcd.{rule}")
    return pytest.approx((item.value, item.limit), rel=0.002)


@pytest.mark.parametrize("role", ["lateral", "connector", "main", None])
def test_a_pipe_from_a_catch_basin_is_a_connector(role):
    """18 cfs fills 18 in at 10.19 ft/s: V = 0.75 + 0.5 + 1.2 x 1.611 + 1.509 = 4.69 ft."""
    result = checked("basin-pipe-called-lateral", {"K.role": role})
    assert (result.pipes["K"]["role"], result.pipes["K"]["flow"]) == ("connector", 18)
    assert result.pipes["T2"]["flow"] == pytest.approx(80 + 7.7)
    assert figures(result, "v-depth") == (3.35, 4.69)
    assert ("min-diameter", "K") not in violations(result)


@pytest.mark.parametrize(
    "change",
    [
        {},
        {"L.role": None},
        {"L.role": "main"},
        {"L.role": "connector", "L.invert_up": 108.6, "A.rim": 114},
        {"M.flow": None},
        {"M.flow": None, "loads": [{"node": "A", "flow": 40}, {"node": "B", "flow": 260}]},
    ],
)
def test_a_lateral_is_one_even_as_the_only_inlet(change):
    result = checked("lateral-is-only-inlet", change)
    assert violations(result) == {("lateral-height", "B"), ("confluence-angle", "B")}
    assert figures(result, "lateral-height") == (6, 1.5)
    assert figures(result, "confluence-angle") == (85, 30)


@pytest.mark.parametrize("role", ["lateral", None])
def test_a_lateral_is_one_even_at_the_outfall(role):
    change = {"M": None, "B": None, "L": {"to": "O", "role": role}, "O.tailwater": 113}
    assert violations(checked("lateral-is-only-inlet", change)) >= {
        ("confluence-angle", "O"),
        ("flapgate", "O"),
    }


@pytest.mark.parametrize("change", [{}, {"P2.below_debris_basin": "no"}, {"P2.role": "lateral"}])
def test_a_debris_basins_outflow_needs_36_in_all_the_way(change):
    result = checked("below-debris-basin", change)
    assert violations(result) == {("min-diameter", "P2")}
    assert figures(result, "min-diameter") == (33, 36)


def test_an_inlet_in_a_natural_channel_needs_its_structure_whatever_its_kind():
    assert violations(checked("field-ignored-on-manhole")) == {("inlet-structure", "A")}
    built = {"A": {"headwall": "yes", "barrier": "yes"}}
    assert violations(checked("field-ignored-on-manhole", built)) == set()


@pytest.mark.parametrize("distance", [0.5, 10, 150])
def test_a_reduction_above_its_grade_break_fails(distance):
    """Chart B-20 asks for (-0.5 + 1.1 x 0.5788) / (0.00474 - 0.003921) = 167 ft below it."""
    at_break = 101.452 - 0.003 * distance
    change = {
        "P2": {"length": distance, "invert_down": at_break},
        "P3": {"invert_up": at_break, "invert_down": at_break - 1.422},
    }
    result = checked("reduction-above-grade-break", change)
    assert violations(result) == {("transition-location", "P2")}
    assert figures(result, "transition-location") == (-distance, 166.9)


@pytest.mark.parametrize("change", [{}, {"P2.bend.angle": -45}, {"P2.bend": 45}])
def test_a_tangent_curve_has_no_angle_points(change):
    assert not checked("tangent-curve", change).findings


def test_a_curve_that_is_not_tangent_has_one():
    """The last pipe runs due north, 45 degrees off the curve's end."""
    result = checked("tangent-curve", {"O": {"x": 163.64, "y": 126.36}})
    assert ("angle-point", "P2") in violations(result)


def test_a_sealed_manhole_takes_no_surface_flow_from_a_lateral():
    assert violations(checked("sealed-manhole-with-lateral")) == set()


def test_a_manhole_along_a_pipe_has_the_depth_of_its_own_place():
    """The ground is 6 ft above the invert at A and 22 ft at B."""
    assert violations(checked("ledge-along-pipe")) == set()
    assert figures(checked("ledge-along-pipe", {"P1.manholes": 15}), "safety-ledge") == (21, 20)


def verdicts(data):
    """Each rule that fails and how, wherever it is reported."""
    return {(item.rule, item.severity) for item in run(data, "lacfcd").findings}


def divided(data, id_, kind):
    """The site with a node in the middle of one pipe, on the ground between its ends."""
    (whole,) = [item for item in data["pipes"] if item["id"] == id_]
    rims = {node["id"]: float(node["rim"]) for node in data["nodes"] if "rim" in node}
    middle = (float(whole["invert_up"]) + float(whole["invert_down"])) / 2
    half = {**whole, "length": float(whole["length"]) / 2, "manholes": 0}
    halves = [
        half | {"to": "mid", "invert_down": middle, "angle": 0},
        half | {"id": "rest", "from": "mid", "invert_up": middle},
    ]
    node = {"id": "mid", "kind": kind, "rim": (rims[whole["from"]] + rims[whole["to"]]) / 2}
    pipes = [item for item in data["pipes"] if item is not whole]
    return {**data, "pipes": pipes + halves, "nodes": [*data["nodes"], node]}


def two_basins(length, invert_up):
    data = site("basin-pipe-called-lateral", {"K.diameter": 24, "K.invert_up": 96.2})
    data["nodes"].append({**data["nodes"][-1], "id": "CB1", "rim": 100.4})
    data["loads"].append({"node": "CB1", "flow": 2})
    data["pipes"].append(reach("K1", "CB1", "CB", length, invert_up, 96.3, diameter=18, n=0.013))
    return data


@pytest.mark.parametrize(
    ("data", "id_"),
    [
        (site("basin-pipe-called-lateral"), "K"),
        (site("basin-pipe-called-lateral", {"K.role": None, "K.invert_up": 95.9}), "K"),
        (site("basin-pipe-called-lateral", {"T1.length": 700}), "T1"),
        (site("lateral-is-only-inlet"), "L"),
        (site("lateral-is-only-inlet", {"L.diameter": 21, "load A.flow": 9}), "L"),
        (site("below-debris-basin"), "P1"),
        (site("reduction-above-grade-break"), "P2"),
        (two_basins(20, 96.9), "K1"),
        (two_basins(10, 96.5), "K1"),
    ],
)
def test_a_plain_point_changes_no_finding(data, id_):
    assert verdicts(divided(data, id_, "point")) == verdicts(data)


@pytest.mark.parametrize(
    "change",
    [
        {},
        {"A.rim": 125, "A.safety_ledge": "yes"},
        {"P1.length": 1000},
        {"O.tailwater": 118, "A.pressure_cover": "yes"},
        {"O.tailwater": 116.5, "A.pressure_cover": "yes"},
    ],
)
def test_a_manhole_fares_alike_as_a_node_and_along_a_pipe(change):
    data = site("ledge-along-pipe", change)
    drawn, counted = (
        {(rule.replace("above-manhole", "above-ground"), how) for rule, how in verdicts(item)}
        for item in (divided(data, "P1", "manhole"), data)
    )
    assert drawn == counted


@pytest.mark.parametrize("main_above", [True, False])
@pytest.mark.parametrize(
    ("diameter", "angle", "flow"),
    [(18, 45, 1.5), (18, 50, 1.5), (24, 40, 3), (48, 25, 1.5), (24, 20, 30)],
)
def test_a_lateral_fares_alike_as_a_pipe_and_on_a_load(main_above, diameter, angle, flow):
    lateral = {"diameter": diameter, "angle": angle, "ground": 120}
    data = site("sealed-manhole-with-lateral", {"load B": {"flow": flow, "lateral": lateral}})
    if not main_above:
        apply_change(data, {"load A": None, "P1": None, "A": None, "P2.flow": 20 + flow})
    on_load = verdicts(data)
    apply_change(data, {"load B": {"node": "E", "lateral": None}})
    data["nodes"].append({"id": "E", "rim": 120})
    data["pipes"].append(
        reach("L", "E", "B", 90, 102, 101, diameter=diameter, angle=angle, role="lateral", n=0.013)
    )
    assert verdicts(data) == on_load
