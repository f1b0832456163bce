"""The water surface, against hand calculations and the oracle."""

import math

import pytest
from helpers import drain, outfall, reach, unchecked
from oracle import G, oval, trapezoid
from scipy.optimize import brentq

SHAPES = {
    "circle": ({"diameter": 48}, oval(4, 4)),
    "box": ({"shape": "box", "width": 5, "height": 4}, trapezoid(5, 0, 4)),
    "ellipse": ({"shape": "ellipse", "width": 6, "height": 4}, oval(6, 4)),
    "arch": ({"shape": "arch", "width": 6, "height": 4}, oval(6, 4, 0.28)),
    "rectangle": ({"shape": "rectangle", "width": 5}, trapezoid(5)),
    "trapezoid": ({"shape": "trapezoid", "width": 3, "side_slope": "2:1"}, trapezoid(3, 2)),
    "triangle": ({"shape": "triangle", "side_slope": 1.5}, trapezoid(0, 1.5)),
}


def single(fields, flow, slope, length, depth=None, ruleset=None):
    conduit = [reach("P", "A", "B", length, 100 + slope * length, 100, **fields)]
    is_open = fields.get("shape") in ("rectangle", "trapezoid", "triangle")
    loads, nodes = [{"node": "A", "flow": flow}], [outfall("B", depth and 100 + depth)]
    result = drain([] if is_open else conduit, loads, nodes, ruleset, conduit if is_open else [])
    row = {**result.pipes, **result.channels}["P"]
    return row | {"up": row["hgl_up"] - row["invert_up"], "down": row["hgl_down"] - 100}


def full(diameter, flow):
    """The velocity head and friction slope of a full round pipe, sized in inches."""
    area, radius = math.pi * (diameter / 12) ** 2 / 4, diameter / 48
    return (flow / area) ** 2 / (2 * G), (flow * 0.013 / (1.486 * area * radius ** (2 / 3))) ** 2


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(
    ("slope", "depth"),
    [(0.002, 3.6), (0.001, None), (0, None), (-0.001, 2.5)],
    ids=["M1", "M2", "H2", "A2"],
)
def test_backwater_curves(shape, slope, depth):
    fields, section = SHAPES[shape]
    start = depth or section.critical(35)
    ours = single(fields, 35, slope, 400, depth)
    assert ours["down"] == pytest.approx(start, abs=1e-4)
    assert ours["up"] == pytest.approx(
        section.depth_after(start + 1e-4, -400, 35, slope), abs=0.005
    )


@pytest.mark.parametrize("shape", SHAPES)
def test_drawdown_from_critical_depth_on_a_steep_slope(shape):
    fields, section = SHAPES[shape]
    ours, critical = single(fields, 35, 0.03, 40), section.critical(35)
    assert ours["up"] == pytest.approx(critical, abs=1e-4)
    assert ours["down"] == pytest.approx(
        section.depth_after(critical - 1e-4, 40, 35, 0.03), abs=0.005
    )


def test_a_jump_stands_where_pressure_plus_momentum_agree():
    fields, section = SHAPES["rectangle"]

    def lead(x):
        fast = section.depth_after(section.critical(60) - 1e-4, 200 - x, 60, 0.02)
        return section.force(fast, 60) - section.force(section.depth_after(4, -x, 60, 0.02), 60)

    assert single(fields, 60, 0.02, 200, 4)["jumps"] == [
        pytest.approx(brentq(lead, 1, 80), abs=0.5)
    ]


def test_a_pipe_unseals_where_its_grade_line_meets_the_soffit():
    _, friction = full(48, 35)
    sealed = 0.5 / (0.002 - friction)
    expected = oval(4, 4).depth_after(4 - 1e-6, sealed - 900, 35, 0.002)
    assert single({"diameter": 48}, 35, 0.002, 900, 4.5)["up"] == pytest.approx(expected, abs=0.005)


def test_a_flat_pipe_seals_on_the_way_up():
    section, (_, friction) = oval(2, 2), full(24, 20)
    to_seal = section.integral(
        lambda y: (
            (1 - section.froude_squared(y, 20)) / section.friction(y, 20, 0.013) if y > 1.7 else 0
        ),
        2,
    )
    expected = 2 + friction * (500 - to_seal)
    assert single({"diameter": 24}, 20, 0, 500, 1.7)["up"] == pytest.approx(expected, abs=0.01)


def test_only_the_district_starts_a_pipe_that_flows_full_from_its_soffit():
    free = single({"diameter": 24}, 20, 0.002, 300, 0.5)
    assert free["down"] == pytest.approx(oval(2, 2).critical(20))
    ours = single({"diameter": 24}, 20, 0.002, 300, 0.5, "lacfcd")
    assert (ours["down"], ours["hgl_up"]) == pytest.approx((2, 102 + 300 * full(24, 20)[1]))


def test_barrels_share_the_flow():
    box = SHAPES["box"][0]
    assert single(box | {"barrels": 3}, 105, 0.001, 400)["up"] == pytest.approx(
        single(box, 35, 0.001, 400)["up"]
    )


def test_minor_losses_along_a_full_pipe():
    head, friction = full(24, 20)
    ours = single(
        {"diameter": 24, "manholes": 2, "angle_points": [4, -6], "bend": 45}, 20, 0.002, 300, 6
    )
    losses = {
        "friction": 300 * friction,
        "manhole": 0.1 * head,
        "angle_point": 0.033 * head,
        "bend": 0.2 * 0.5**0.5 * head,
    }
    assert {kind: ours[f"{kind}_loss"] for kind in losses} == pytest.approx(losses)
    assert ours["hgl_up"] == pytest.approx(106 + sum(losses.values()))


def test_part_full_only_a_bend_loses_head():
    plain = single({"diameter": 48}, 35, 0.001, 200)["up"]
    assert (
        single({"diameter": 48, "manholes": 3, "angle_points": [6]}, 35, 0.001, 200)["up"] == plain
    )
    bent = single({"diameter": 48, "bend": {"angle": 90}}, 35, 0.001, 200)
    assert bent["up"] > plain
    assert (
        0.2 * bent["velocity_up"] ** 2
        < bent["bend_loss"] * 2 * G
        < 0.2 * bent["velocity_down"] ** 2
    )


def across(upper, lower, node=None, loads=(), more=(), angle=None):
    """Two full pipes and the node J between them."""
    pipes = [
        reach("1", "A", "J", 100, 100.2, 100.1, diameter=upper, angle=angle),
        reach("2", "J", "B", 100, 100.1, 100, diameter=lower),
    ]
    nodes = [outfall("B", 110), {"id": "J"} | (node or {})]
    return drain([*pipes, *more], [{"node": "A", "flow": 20}, *loads], nodes)


def lost(result, outlet="2"):
    return result.pipes["1"]["egl_down"] - result.pipes[outlet]["egl_up"]


@pytest.mark.parametrize(
    ("upper", "lower", "length", "k"),
    [
        (24, 36, 5, 0.2),
        (36, 24, 5, 0.1),
        (24, 36, 2.5, 0.4),
        (24, 36, 1.5, 0.6),
        (36, 24, 1.2, 0.4),
        (24, 36, None, 1),
    ],
)
def test_transitions(upper, lower, length, k):
    (head_1, friction_1), (head_2, friction_2) = full(upper, 20), full(lower, 20)
    result = across(upper, lower, {"length": length})
    expected = k * abs(head_1 - head_2)
    assert lost(result) == pytest.approx(
        expected + (length or 0) * (friction_1 + friction_2) / 2, abs=1e-6
    )
    assert result.nodes["J"]["transition_loss"] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("kind", "angle", "k"), [("manhole", None, 0.05), ("point", 5, 0.0165), ("point", None, 0)]
)
def test_manholes_and_angle_points_at_nodes(kind, angle, k):
    assert lost(across(24, 24, {"kind": kind}, angle=angle)) == pytest.approx(
        k * full(24, 20)[0], abs=1e-6
    )


def test_a_half_clogged_trashrack():
    result = across(24, 24, {"kind": "point", "trashrack": {"net_area": 8, "gross_area": 10}})
    assert lost(result) == pytest.approx((1.45 - 0.45 * 0.4 - 0.4**2) * 5**2 / (2 * G), abs=1e-6)


def test_a_junction_of_equal_pipes_follows_the_manuals_special_case():
    """B-2.3.3: hj = hv2 - hv1 - 2 (A3 / A2) hv3 cos(theta), here for a load and for a pipe."""
    expected = (
        full(36, 36)[0] - full(36, 20)[0] - 2 * 2 * 0.25 * full(18, 8)[0] * math.cos(math.pi / 6)
    )
    lateral = {"diameter": 18, "invert": 100.5, "angle": 30}
    loads = [{"node": "J", "flow": 8, "lateral": lateral}, {"node": "S", "flow": 8}]
    result = across(
        36, 36, loads=loads, more=[reach("3", "S", "J", 50, 101, 100.5, diameter=18, angle=30)]
    )
    assert lost(result) == pytest.approx(expected, abs=1e-6)
    assert result.nodes["J"]["junction_loss"] == pytest.approx(expected, abs=1e-6)
    assert (
        result.pipes["3"]["hgl_down"] == result.nodes["J"]["hgl"] == result.pipes["1"]["hgl_down"]
    )


def test_a_branch_loses_head_by_its_angle_and_share():
    branch = reach("3", "J", "C", 100, 100.1, 100, diameter=24, share=0.4, branch_angle=75)
    pipes = [
        reach("1", "A", "J", 100, 100.2, 100.1, diameter=24),
        reach("2", "J", "B", 100, 100.1, 100, diameter=24),
    ]
    loads, nodes = (
        [{"node": "A", "flow": 20}],
        [outfall("B", 105), outfall("C", 110), {"id": "J", "kind": "junction"}],
    )
    c = (0.59 + 0.54 + 0.76 + 0.74) / 4
    assert lost(drain([*pipes, branch], loads, nodes), "3") == pytest.approx(
        c * full(24, 8)[0], abs=1e-6
    )
    result = drain([*pipes, branch | {"branch_angle": 20}], loads, nodes)
    assert lost(result, "3") == pytest.approx((0.35 + 0.32) / 2 * full(24, 8)[0], abs=1e-6)
    result = drain([*pipes, branch | {"branch_angle": 120}], loads, nodes)
    assert result.pipes["1"]["hgl_up"] is None
    assert "branch-loss" in unchecked(result, "basic.water-above-rim")["A"]


def test_a_pipe_above_the_water_falls_freely():
    pipes = [
        reach("1", "A", "J", 100, 110.1, 110, diameter=36),
        reach("2", "J", "B", 100, 100.1, 100, diameter=36),
    ]
    result = drain(pipes, [{"node": "A", "flow": 20}], [outfall("B")])
    assert result.pipes["1"]["hgl_down"] == pytest.approx(110 + oval(3, 3).critical(20))
    outlet = result.pipes["2"]
    head = outlet["velocity_up"] ** 2 / (2 * G)
    assert result.nodes["J"]["hgl"] == pytest.approx(outlet["hgl_up"] + 1.2 * head)


def test_a_basin_ponds_to_drive_its_outlet():
    nodes = [{"id": "A", "kind": "catch_basin"}, outfall("B", 110)]
    result = drain(
        [reach("P", "A", "B", 100, 101, 100, diameter=24)], [{"node": "A", "flow": 20}], nodes
    )
    head, friction = full(24, 20)
    assert result.nodes["A"]["water_level"] == pytest.approx(110 + 100 * friction + 1.2 * head)


def test_still_water_lies_level():
    assert single({"diameter": 24}, 0, 0.001, 100, 1.5)["hgl_up"] == pytest.approx(101.5, abs=1e-4)


@pytest.mark.parametrize("field", ["diameter", "n", "length", "invert_down"])
def test_a_pipe_that_cannot_be_solved_leaves_all_above_it_unknown(field):
    pipes = [
        reach(str(at), f"N{at}", f"N{at + 1}", 100, 103 - at, 102 - at, diameter=24)
        for at in range(3)
    ]
    pipes[1][field] = None
    nodes = [outfall("N3"), {"id": "N0", "rim": 200}]
    result = drain(pipes, [{"node": "N0", "flow": 5}], nodes)
    assert [row["hgl_up"] is None for row in result.pipes.values()] == [True, True, False]
    assert field in unchecked(result, "basic.water-above-rim")["N0"]


def test_a_line_with_no_outfall_has_no_control():
    result = drain([reach("P", "A", "B", 100, 101, 100, diameter=24)], [{"node": "A", "flow": 5}])
    assert "kind: outfall" in unchecked(result, "basic.water-above-rim")["A"]


def test_headwater_in_a_manhole_with_no_rim_is_not_checked():
    pipe = reach("P", "A", "B", 100, 101, 100, diameter=24)
    result = drain([pipe], [{"node": "A", "flow": 5}], [outfall("B")])
    assert "rim" in unchecked(result, "basic.headwater-above-rim")["A"]
