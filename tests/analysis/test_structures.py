"""Levels at structures, worked by hand. Most pipes are drowned, so that their areas are known."""

from itertools import pairwise
from math import cos, radians, sqrt

import pytest
from facts.round_pipes import Full, G, critical_depth, segment
from helpers import drain, outfall, reach
from worked import bisect

TAILWATER = 112


def ramp(x):
    return 3 * x**2 - 2 * x**3


def rise(main, outlet, ruleset=None, angle=0, drop=0, node=(), load=(), sides=()):
    """How far the water in J stands above the outlet's grade line."""
    pipes = [main.pipe("1", "A", "J", 101.3 + drop, 101 + drop, angle=angle)]
    pipes += [outlet.pipe("2", "J", "O", 101, 100.7)]
    loads = [{"node": "A", "flow": main.flow}]
    for at, (side, turn, height) in enumerate(sides):
        pipes.append(side.pipe(f"S{at}", f"S{at}", "J", 101.2 + height, 101 + height, angle=turn))
        loads.append({"node": f"S{at}", "flow": side.flow})
    rest = outlet.flow - sum(item["flow"] for item in loads)
    loads += [{"node": "J", "flow": rest, **dict(load)}] * (rest > 1e-9)
    result = drain(pipes, loads, [outfall("O", TAILWATER), {"id": "J", **dict(node)}], ruleset)
    level = result.nodes["J"]["water_level"] or result.nodes["J"]["hgl"]
    return level - result.pipes["2"]["hgl_up"]


def thompson(main, outlet, angle=0, *sides):
    pushes = [(main, angle), *sides]
    arriving = sum(pipe.flow * pipe.velocity * cos(radians(turn)) for pipe, turn in pushes)
    return (outlet.flow * outlet.velocity - arriving) / G / ((main.area + outlet.area) / 2)


PIPE = Full(24, 17, 300)


@pytest.mark.parametrize("angle", [35, 90, 130])
def test_a_sharp_turn_keeps_only_its_axial_momentum(angle):
    expected = 2 * (1 - cos(radians(angle))) * PIPE.velocity_head
    assert rise(PIPE, PIPE, angle=angle) == pytest.approx(expected)


def test_the_district_takes_its_own_coefficients_for_a_turn_of_a_full_pipe():
    expected = (0.05 + 0.0033 * 35) * PIPE.velocity_head
    assert rise(PIPE, PIPE, "lacfcd", angle=35) == pytest.approx(expected)


def test_the_district_takes_momentum_for_the_turn_of_a_steep_pipe():
    pipes = [
        reach("1", "A", "J", 300, 119, 101, diameter=24, angle=35),
        PIPE.pipe("2", "J", "O", 101, 100.7),
    ]
    result = drain(pipes, [{"node": "A", "flow": 17}], [outfall("O", TAILWATER)], "lacfcd")
    expected = 2 * (1 - cos(radians(35))) * PIPE.velocity_head
    assert result.nodes["J"]["angle_point_loss"] + result.nodes["J"][
        "manhole_loss"
    ] == pytest.approx(expected)


def test_the_district_passes_from_energy_to_momentum_over_two_percent_of_side_flow():
    main, weight, share = Full(24, 17 * 0.995, 300), ramp(0.25), 0.005
    by_energy = (1 + (0.05 + 0.0033 * 90) * (1 - weight)) * PIPE.velocity_head
    by_energy -= (1 - share) * main.velocity_head
    expected = by_energy + weight * (thompson(main, PIPE, 90) - by_energy)
    assert rise(main, PIPE, "lacfcd", angle=90) == pytest.approx(expected)


@pytest.mark.parametrize("ruleset", ["basic", "lacfcd"])
def test_a_junction_follows_thompsons_equation(ruleset):
    side, outlet = Full(15, 6, 40), Full(27, 23, 300)
    expected = thompson(PIPE, outlet, 20, (side, 50))
    assert rise(PIPE, outlet, ruleset, 20, sides=[(side, 50, 0.4)]) == pytest.approx(expected)


def test_energy_governs_where_thompsons_equation_would_gain_it():
    """Into a contraction, with a side inflow whose velocity head counts by its share."""
    main, side, outlet = Full(48, 14, 300), Full(18, 4, 40), Full(21, 18, 300)
    arriving = (14 * main.velocity_head + 4 * side.velocity_head) / 18
    assert outlet.velocity_head - arriving > thompson(main, outlet, 0, (side, 40))
    assert rise(main, outlet, sides=[(side, 40, 0)]) == pytest.approx(
        outlet.velocity_head - arriving
    )


def test_the_coefficients_fade_out_over_twenty_percent_of_side_flow():
    main, outlet = Full(48, 17.1, 300), Full(21, 18, 300)
    contraction = 0.5 * (1 - ramp(0.25)) * (outlet.velocity_head - main.velocity_head)
    expected = outlet.velocity_head + contraction - 0.95 * main.velocity_head
    assert rise(main, outlet) == pytest.approx(expected)


@pytest.mark.parametrize(("drop", "submerged"), [(1, 1), (1.75, ramp(0.25)), (2, 0), (7, 0)])
def test_an_inflow_above_the_outlets_opening_comes_to_rest(drop, submerged):
    expected = (0.05 * submerged + 1.2 * (1 - submerged)) * PIPE.velocity_head
    assert rise(PIPE, PIPE, drop=drop) == pytest.approx(expected)


def test_plunging_water_also_passes_a_rack():
    rack = {"trashrack": {"net_area": 8, "gross_area": 10}}
    through_rack = (1.45 - 0.45 * 0.4 - 0.4**2) * (17 / 4) ** 2 / (2 * G)
    assert rise(PIPE, PIPE, drop=3, node=rack) == pytest.approx(
        1.2 * PIPE.velocity_head + through_rack
    )


LATERAL = {"lateral": {"diameter": 18, "invert": 101, "angle": 90}}


@pytest.mark.parametrize(("load", "at_rest"), [({}, 0), (LATERAL, 1.2)])
def test_a_pipe_that_brings_little_of_the_flow_counts_in_part(load, at_rest):
    main, weight = Full(12, 17 * 0.025, 300), ramp(0.25)
    expected = (1 - weight) * at_rest * PIPE.velocity_head + weight * thompson(main, PIPE)
    assert rise(main, PIPE, load=load) == pytest.approx(expected)


def test_the_straighter_of_two_nearly_equal_inflows_is_the_main_one():
    main, side, outlet = Full(24, 10, 300), Full(15, 10.5, 40), Full(30, 20.5, 300)
    expected = thompson(main, outlet, 0, (side, 70))
    assert rise(main, outlet, sides=[(side, 70, 0)]) == pytest.approx(expected)


def test_a_side_inflow_above_the_outlets_water_brings_no_momentum():
    side, outlet = Full(15, 6, 40), Full(27, 23, 300)
    assert rise(PIPE, outlet, sides=[(side, 10, 14)]) == pytest.approx(thompson(PIPE, outlet))


def test_an_overflow_that_carries_nothing_changes_nothing():
    pipes = [
        PIPE.pipe("1", "A", "J", 101.3, 101, angle=90),
        PIPE.pipe("2", "J", "O", 101, 100.7),
        reach("3", "J", "P", 50, 118, 117, diameter=18, flow=0, share=0.1),
    ]
    pipes[1]["flow"] = 17
    result = drain(pipes, [{"node": "A", "flow": 17}], [outfall("O", TAILWATER), outfall("P")])
    expected = TAILWATER + PIPE.friction + 2 * PIPE.velocity_head
    assert result.nodes["J"]["water_level"] == pytest.approx(expected)


def chute(angle, ruleset=None, drop=0, node=()):
    """A box 4 ft wide at a normal depth of 0.8 ft and 48 cfs, which turns into another."""
    slope = (48 * 0.013 / (1.486 * 3.2 * (3.2 / 5.6) ** (2 / 3))) ** 2
    box = {"shape": "box", "width": 4, "height": 5}
    pipes = [
        reach("1", "A", "J", 2000, 120 + drop + 2000 * slope, 120 + drop, angle=angle, **box),
        reach("2", "J", "O", 200, 120, 110, **box),
    ]
    nodes = [outfall("O"), {"id": "J", **dict(node)}]
    return drain(pipes, [{"node": "A", "flow": 48}], nodes, ruleset)


CRITICAL = (12**2 / G) ** (1 / 3)


def test_supercritical_flow_turns_by_momentum():
    def force(depth, cosine=1):
        return depth**2 / 2 + 12**2 * cosine / (G * depth)

    expected = bisect(lambda y: force(y) - force(0.8, cos(radians(30))), 0.5, CRITICAL)
    result = chute(30)
    assert result.pipes["2"]["hgl_up"] - 120 == pytest.approx(expected, abs=1e-3)
    assert result.nodes["J"]["water_level"] == result.pipes["2"]["hgl_up"]
    assert not result.nodes["J"]["has_jump"]


def test_a_turn_of_supercritical_flow_costs_head_under_the_energy_equation_too(write):
    ruleset = write(
        "k.yaml",
        """
        id: k
        title: Energy alone
        methods: {losses: {cite: {document: basic, section: K}, summary: K., balance: '"energy"'}}
        """,
    )

    def spare(y):
        turn = 12**2 / (G * 0.8) * (1 - cos(radians(30))) / ((0.8 + y) / 2)
        return 0.8 + 15**2 / (2 * G) - turn - y - (12 / y) ** 2 / (2 * G)

    depth = chute(30, ruleset).pipes["2"]["hgl_up"] - 120
    assert depth == pytest.approx(bisect(spare, 0.5, CRITICAL), abs=1e-3)


def test_a_turn_that_chokes_holds_the_water_at_the_depth_that_drives_critical_flow():
    """With no axial momentum, y^2 / 2 = 1.5 yc^2."""
    result = chute(90)
    assert result.nodes["J"]["water_level"] - 120 == pytest.approx(sqrt(3) * CRITICAL, abs=1e-3)
    assert result.nodes["J"]["has_jump"]


def test_a_jet_that_falls_into_a_manhole_stops_but_one_on_a_chute_runs_on():
    fallen, buried = chute(0, drop=2), chute(0, drop=2, node={"kind": "junction", "length": 1e-6})
    assert fallen.pipes["2"]["hgl_up"] - 120 == pytest.approx(CRITICAL)
    assert fallen.nodes["J"]["hgl"] - 120 == pytest.approx(CRITICAL + 1.2 * CRITICAL / 2)
    depth = bisect(lambda y: y + (12 / y) ** 2 / (2 * G) - (2.8 + 15**2 / (2 * G)), 0.1, CRITICAL)
    assert buried.pipes["2"]["hgl_up"] - 120 == pytest.approx(depth, abs=1e-3)
    assert buried.nodes["J"]["hgl"] == buried.pipes["2"]["hgl_up"]


def test_a_nodes_level_passes_through_choking_without_a_step():
    """The turn chokes near 49.6 degrees, where the level rises from 1.6 ft to 2.4 ft."""
    angles = [46 + 0.25 * step for step in range(20)]
    levels = [chute(angle).nodes["J"]["water_level"] for angle in angles[::19]]
    assert levels[1] - levels[0] > 0.9
    levels = [chute(angle).nodes["J"]["water_level"] for angle in angles[6:16]]
    assert max(b - a for a, b in pairwise(levels)) < 0.35


def test_a_low_drop_counts_part_of_its_pool():
    """At 1.25 diameters, half of Eq. 12's pool."""
    pipes = [
        reach("1", "A", "J", 100, 106.4, 102.5, diameter=24),
        reach("2", "J", "O", 100, 100, 96, diameter=24),
    ]
    result = drain(pipes, [{"node": "A", "flow": 40}], [outfall("O"), {"id": "J", "diameter": 48}])
    pool = 2 * (0.6 + (7.3 - 2) * 40**2 / (G * 2**5))
    assert result.nodes["J"]["water_level"] == pytest.approx(100 + pool / 2)
    assert result.nodes["J"]["drops"][0]["pool_height"] == pytest.approx(pool)
    assert "only part of its pool" in result.nodes["J"]["drops"][0]["extrapolation"]


def test_a_force_main_discharges_into_still_water():
    pipes = [
        {"id": "F", "from": "LS", "to": "J", "kind": "force_main", "diameter": 12},
        reach("2", "J", "O", 100, 100, 96, diameter=24),
    ]
    nodes = [outfall("O"), {"id": "LS", "kind": "lift_station"}]
    depth = critical_depth(2, 6)
    head = (6 / segment(2, depth)[0]) ** 2 / (2 * G)
    level = drain(pipes, [{"node": "LS", "flow": 6}], nodes).nodes["J"]["water_level"]
    assert level == pytest.approx(100 + depth + 1.2 * head)
