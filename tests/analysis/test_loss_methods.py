"""HEC-22's access-hole method and the K method, from a site to its levels."""

import math

import pytest
from hec22_by_hand import BENCH, Barrel, levels, random_site, structure
from helpers import EXAMPLES, drain, example, failing, outfall, pipe, reach, run, table, unchecked

from checker import check
from checker.report.calculations import calculations

# 12 cfs fills 24 in pipe at 3.820 ft/s: V^2/2g = 0.2266 ft, and 100 ft loses 0.2814 ft.
HEAD, FRICTION = 0.2266, 0.2814
EGL = 106 + FRICTION + HEAD  # at the head of P2, whose invert is 101
RULESET = """
id: mine
title: Mine
documents: {{own: {{title: Own}}}}
tables:
  turns:
    title: K
    cite: {{document: own, section: "2"}}
    columns: {{turn: deg, k: number}}
    between: linear
    rows: [[0, 0.5], [90, 1.5]]
methods:
  losses: {{cite: {{document: own, section: "1"}}, {}}}
"""


def line(ruleset="hec22", *, more=(), loads=(), nodes=(), first=(), second=(), **node):
    return drain(
        [
            reach("P1", "A", "B", 100, 101.5, 101, diameter=24, angle=0) | dict(first),
            reach("P2", "B", "O", 100, 101, 100.5, diameter=24) | dict(second),
            *more,
        ],
        loads or [{"node": "A", "flow": 12}],
        [
            {"id": "A", "rim": 112},
            {"id": "B", "rim": 112, "benching": "flat"} | node,
            outfall("O", 106),
            *nodes,
        ],
        ruleset,
    )


def level(result, node="B"):
    return result.nodes[node]["water_level"]


def with_coefficient(total):
    return pytest.approx(EGL + 0.2 * HEAD * (1 + total), abs=0.001)


def said(result, words):
    return [text for text in result.assumptions if words in text]


@pytest.fixture(scope="module")
def published():
    return check(EXAMPLES / "hec22-example-9-2.yaml", fixes="none")


def test_example_9_2_gives_its_energy_levels(published):
    rows = table("hec22-example-9-2.expected.csv")
    ours = [published.nodes[row["id"]][row["field"]] for row in rows]
    assert ours == pytest.approx([float(row["value"]) for row in rows], abs=0.1)
    assert published.verdict == "pass"
    assert failing(published, "hec22.access-spacing") == ["40-41", "41-42"]
    assert failing(published, "hec22.full-flow-velocity") == ["42-43"]


def test_example_9_2_gives_the_ends_of_its_pipes(published):
    printed = {  # HGL and EGL at the downstream end, and then at the upstream end
        "43-44": [333.50, 333.57, 333.55, 333.62],
        "42-43": [345.62, 345.72, 345.63, 345.73],
        "41-42": [345.73, 345.86, 354.63, 355.85],
        "40-41": [355.80, 355.88, 365.95, 366.85],
    }
    for id_, ends in printed.items():
        ours = [published.pipes[id_][key] for key in ("hgl_down", "egl_down", "hgl_up", "egl_up")]
        assert ours == pytest.approx(ends, abs=0.1)


def test_example_9_1_gives_its_capacities_and_velocities():
    """The manual rounds Manning's constants to 0.46 and 0.59, which costs it up to 1.5 %."""
    for size, n, flow, velocity in ((21, 0.013, 19.3, 8.0), (24, 0.017, 21.1, 6.8)):
        pipes = [pipe("P", "A", "O", diameter=size, n=n, slope=0.015, flow=17.6)]
        row = drain(pipes, ruleset="hec22").pipes["P"]
        assert row["full_flow"] == pytest.approx(flow, rel=0.02)
        assert row["full_flow"] / (math.pi * size**2 / 576) == pytest.approx(velocity, rel=0.02)
        smaller = drain([pipes[0] | {"diameter": size - 3}], ruleset="hec22")
        assert failing(smaller, "basic.over-capacity") == ["P"]


@pytest.mark.parametrize("seed", range(3))
def test_a_drowned_network_has_the_levels_worked_by_hand(seed):
    site = random_site(seed, drowned=True)
    ours = {id_: row["water_level"] for id_, row in run(site, "hec22").nodes.items()}
    assert ours == pytest.approx(levels(site), abs=1e-4)


@pytest.mark.parametrize("seed", [0, 3, 8, 15, 16, 46, 49, 58])
def test_no_structure_is_lower_than_by_hand_and_most_are_the_same(seed):
    site = random_site(seed, drowned=False)
    result = run(site, "hec22")
    ours = {id_: row["water_level"] for id_, row in result.nodes.items()}
    excess = sorted(ours[id_] - by_hand for id_, by_hand in levels(site, ours).items())
    assert excess[0] > -1e-6
    assert excess[-3] < 0.02
    for row in result.pipes.values():
        above = result.nodes[row["from"]]
        assert above["structure_energy"] + row["invert_up"] == pytest.approx(above["egl"])
        assert above["egl"] + 1e-6 > row["egl_up"] > row["egl_down"] > ours[row["to"]] - 1e-6


def test_a_missing_benching_saves_nothing_and_is_said():
    result = line(first={"angle": 90}, benching=None)
    assert level(result) == with_coefficient(4.5 * math.cos(math.pi / 4))
    assert said(result, "No benching is given at B,")
    assert not said(line(), "benching")


def test_a_missing_rim_gives_the_highest_plunge_and_is_said():
    loads = [{"node": "A", "flow": 9}, {"node": "B", "flow": 3}]
    result = line(loads=loads, rim=None)
    assert level(result) == with_coefficient(-0.05 + (20 - (EGL - 101 + 0.2 * HEAD)) / 2 / 4)
    assert level(line(loads=loads, rim=500)) == pytest.approx(level(result))
    assert said(result, "With no rim at B,")
    assert not said(line(rim=None), "With no rim")


def test_a_side_pipe_with_no_angle_enters_at_a_right_angle():
    side, loads = reach("S", "C", "B", 50, 102, 101.5, diameter=18), [{"node": "A", "flow": 9}]
    result = line(more=[side], loads=[*loads, {"node": "C", "flow": 3}])
    assert level(result) == with_coefficient(-0.05 + 4.5 * math.sin(math.radians(90 / 4 / 2)))
    assert said(result, "A side inflow at B has no angle")
    assert not said(line(first={"angle": None}), "A side inflow")
    assert level(line(first={"angle": None})) == with_coefficient(0)


def test_an_inflow_with_no_invert_is_both_angled_and_plunging():
    loads = [{"node": "A", "flow": 9}, {"node": "B", "flow": 3, "lateral": {"diameter": 12}}]
    loads[1]["lateral"]["angle"] = 60
    result, plunge = line(loads=loads), (112 - EGL - 0.2 * HEAD) / 2 / 4
    assert level(result) == with_coefficient(-0.05 + 4.5 * math.sin(math.radians(7.5)) + plunge)
    assert said(result, "An inflow at B has no invert")


def test_what_a_given_flow_adds_comes_from_the_surface():
    result = line(loads=[{"node": "A", "flow": 9}], second={"flow": 12})
    assert level(result) == with_coefficient(-0.05 + (112 - EGL - 0.2 * HEAD) / 2 / 4)


def test_a_rack_adds_its_loss():
    rack = (1.45 - 0.45 * 0.4 - 0.16) * 3**2 / 64.4
    result = line(trashrack={"net_area": 8, "gross_area": 10})
    assert level(result) == pytest.approx(level(line()) + rack)


def test_an_access_hole_along_a_pipe_loses_as_one_at_a_node():
    assert level(line(second={"manholes": 1})) == pytest.approx(EGL + 0.8 * HEAD, abs=0.001)


def test_a_bend_loses_by_its_angle():
    bent = level(line(second={"bend": 40, "angle_points": [5]}))
    assert bent == pytest.approx(EGL + (0.2 + 0.0033 * 45) * HEAD, abs=0.001)


def test_a_node_that_is_no_structure_loses_nothing_of_an_access_hole():
    result = line(kind="point", benching=None)
    assert result.nodes["B"]["loss_method"] == "wspg"
    assert result.pipes["P1"]["egl_down"] == pytest.approx(EGL, abs=0.001)


def test_an_enlargement_loses_by_table_9_3():
    """Walls at 5 and 30 degrees make cones of 10 and 60."""
    node = {"kind": "junction", "benching": None, "length": 0, "wall_angle": 5}
    gentle, steep = (
        line(second={"diameter": 36}, **node | {"wall_angle": angle}) for angle in (5, 30)
    )
    change = HEAD * (1 - (24 / 36) ** 4)
    assert steep.nodes["B"]["transition_loss"] == pytest.approx(1.21 * change, abs=0.001)
    assert gentle.nodes["B"]["transition_loss"] == pytest.approx(0.17 * change, abs=0.001)


def test_a_drop_needs_no_diameter_and_makes_no_pool():
    fall = {"invert_up": 109.5, "invert_down": 109}
    for diameter in (None, 48):
        result = line(first=fall, diameter=diameter)
        assert level(result) == with_coefficient(-0.05 + (109 - EGL - 0.2 * HEAD) / 2)


def test_still_water_is_level():
    result = line(loads=[{"node": "A", "flow": 0}], first={"invert_up": 108, "invert_down": 105})
    assert [level(result, id_) for id_ in "BA"] == pytest.approx([106, 108], abs=0.005)


def alone(invert_up, tailwater=None, flow=6):
    """One 24 in pipe, 200 ft long, that ends at elevation 100."""
    given = reach("P", "A", "O", 200, invert_up, 100, diameter=24, n=0.013)
    nodes = [{"id": "A", "rim": 130}, outfall("O", tailwater)]
    result = drain([given], [{"node": "A", "flow": flow}], nodes, "hec22")
    return result.pipes["P"], Barrel(given | {"carried": flow}), result


def test_a_mild_pipe_ends_at_normal_depth_or_keeps_the_depth_of_its_end():
    row, barrel, _ = alone(100.4)
    assert [row["hgl_down"], row["hgl_up"]] == pytest.approx([100 + barrel.yn, 100.4 + barrel.yn])
    row, barrel, _ = alone(100.4, 101.7)
    assert row["egl_down"] == pytest.approx(101.7 + barrel.head(1.7))
    assert row["egl_up"] == pytest.approx(row["egl_down"] + 0.4)


@pytest.mark.parametrize("flow", [6, 20])
def test_a_pipe_with_no_normal_depth_ends_midway_from_critical_or_as_at_capacity(flow):
    row, barrel, _ = alone(100.01, flow=flow)
    assert row["hgl_down"] == pytest.approx(100 + max((barrel.yc + 2) / 2, 1.64))


def test_a_steep_pipe_runs_at_normal_depth_until_its_end_is_submerged():
    row, barrel, _ = alone(120, 101.2)
    assert [row["hgl_down"], row["hgl_up"]] == pytest.approx([100 + barrel.yn, 120 + barrel.yn])
    row, _, _ = alone(120, 102.01, flow=20)
    assert row["hgl_down"] == pytest.approx(102.01)
    assert row["jumps"] == [pytest.approx(0, abs=0.01)]


def test_an_intensity_beyond_the_tests_is_said():
    """DI is 1.6 at 1.6 x 3.1416 x 64.4^0.5 = 40.3 cfs."""
    assert said(alone(120, flow=41)[2], "discharge intensity at A is over 1.6")
    assert not said(alone(120, flow=40)[2], "discharge intensity")


def test_an_overflow_draws_once_the_energy_level_is_over_its_sill():
    """The outlet's grade line, at 106.28, is below the sill."""
    overflow = reach("S", "B", "O2", 100, 106.35, 105, diameter=18)
    result = line(more=[overflow], nodes=[outfall("O2")])
    assert 0 < result.pipes["S"]["flow"] < 1
    assert 106.35 < level(result) < level(line())


def test_hec22_does_not_take_a_nodes_own_k_and_says_so():
    result = line(junction_k=3)
    assert level(result) == with_coefficient(0)
    assert said(result, "'junction_k'")


@pytest.mark.parametrize(
    ("more", "own", "k"), [("", None, 1.0), ("", 2, 2), (", own_k: no", 2, 1.0)]
)
def test_k_comes_from_the_rulesets_table_or_the_node(write, more, own, k):
    rules = write("r.yaml", RULESET.format("structure: '\"k\"', k: turns(deflection)" + more))
    result = line(rules, first={"angle": 45}, junction_k=own)
    assert level(result) == pytest.approx(106 + FRICTION + k * HEAD, abs=0.001)
    assert level(result, "A") == pytest.approx(level(result) + FRICTION + HEAD / 2, abs=0.001)
    sheet = next(item for item in calculations(result) if item.title == "Structure losses by K")
    assert list(sheet.rows[1][:3]) == ["B", k, pytest.approx(k * HEAD, abs=0.001)]


def test_a_k_that_nothing_gives_leaves_the_level_unknown(write):
    result = line(write("r.yaml", RULESET.format("structure: '\"k\"'")), junction_k=1)
    assert level(result) == pytest.approx(106 + FRICTION + HEAD, abs=0.001)
    assert level(result, "A") is None
    assert "junction_k" in unchecked(result, "basic.water-above-rim")["A"]


def test_the_sheets_and_the_json_have_the_terms_of_the_method_used(published):
    sheets = {item.title: item for item in calculations(published)}
    assert "Structure losses by K" not in sheets
    holes = sheets["Access holes and inlets"]
    row = dict(zip((field.heading for field in holes.fields), holes.rows[2], strict=True))
    printed = {"DI": 0.268, "CB": -0.05, "Cθ": 2.40, "CP": 0.44, "Ha": 0.06}
    assert {key: row[key] for key in printed} == pytest.approx(printed, abs=0.015)
    assert sheets["Pipe exits"].rows[3][2:4] == pytest.approx([333.5, 0.07], abs=0.005)
    by_wspg = run(example("hec22-example-9-2"), "basic")
    assert not {"loss_method", "structure_energy", "loss_k"} & by_wspg.nodes["42"].keys()
    assert "exit_loss" not in by_wspg.pipes["41-42"]


def test_a_site_may_take_the_whole_area_alone_unless_its_ruleset_tries_the_parts():
    """Whole, 11 acres of C A give 11 x 2 cfs. At 5 minutes they give (10 + 1 / 12) x 7.5."""
    areas = ((10, 5), (1, 60))
    loads = [{"node": "A", "area": a, "runoff_coefficient": 1, "inlet_time": t} for a, t in areas]
    pipes, rain = [reach("P", "A", "O", 100, 2, 1, diameter=48)], {"idf": [[5, 7.5], [60, 2]]}
    whole, parts = (
        drain(pipes, loads, ruleset=name, rainfall=rain, whole_area_only=True)
        for name in ("basic", "hec22")
    )
    assert whole.pipes["P"]["flow"] == pytest.approx(22)
    assert said(whole, "A quick part of an area may give more")
    assert parts.pipes["P"]["flow"] == pytest.approx((10 + 1 / 12) * 7.5)
    assert said(parts, "the ruleset also tries")


@pytest.mark.parametrize("benching", BENCH)
def test_each_bench_has_its_coefficients_dry_and_submerged(benching):
    pipes = [
        reach("P1", "A", "B", 100, 101.2, 101, diameter=24),
        reach("P2", "B", "O", 100, 101, 100.8, diameter=24),
    ]
    found = [
        drain(pipes, [{"node": "A", "flow": 3}], nodes, "hec22").nodes["B"]["benching_coefficient"]
        for tailwater in (110, None)
        for nodes in [[{"id": "B", "benching": benching}, outfall("O", tailwater)]]
    ]
    assert found == pytest.approx(BENCH[benching])


def test_an_overloaded_pipe_is_worked_as_full_from_midway_above_critical_depth():
    """Under inlet control the tables' lower Ei gives the higher level."""
    given = reach("P", "A", "O", 10, 100.01, 100, diameter=24, n=0.013)
    node = {"id": "A", "rim": 130, "benching": "flat"}
    result = drain([given], [{"node": "A", "flow": 22}], [node, outfall("O")], "hec22")
    by_hand = structure(node, given | {"carried": 22}, [], 22, 0, 1)
    assert level(result, "A") == pytest.approx(by_hand)


def test_a_part_full_depth_is_carried_all_along_a_mild_pipe():
    pipes = [
        reach("P", "A", "O", 200, 100.4, 100, diameter=24, bend=60),
        reach("Q", "B", "O2", 200, 100.4, 100, diameter=24),
    ]
    loads = [{"node": id_, "flow": 6} for id_ in "AB"]
    row = drain(pipes, loads, [outfall("O", 101.7), outfall("O2")], "hec22").pipes["P"]
    head = Barrel(pipes[0] | {"carried": 6, "n": 0.013}).head(1.7)
    assert row["egl_up"] - row["egl_down"] == pytest.approx(0.4 + 0.198 * head)
    assert row["bend_loss"] == pytest.approx(0.198 * head, rel=0.03)


def test_a_jump_is_not_swept_into_an_access_hole():
    result = line(first={"invert_up": 135, "invert_down": 104.5})
    row = result.pipes["P1"]
    assert row["egl_down"] == pytest.approx(level(result) + row["exit_loss"])
    assert row["jumps"] == [pytest.approx(0, abs=0.01)]


def test_the_terms_are_those_of_the_outlet_that_needs_the_most():
    second = reach("S", "B", "O2", 100, 101, 100.5, diameter=12, share=0.5)
    result = line(more=[second], nodes=[outfall("O2", 106)])
    node = result.nodes["B"]
    assert node["discharge_intensity"] == pytest.approx(6 / (math.pi / 4 * math.sqrt(32.2)))
    assert node["egl"] == pytest.approx(101 + node["structure_energy"])


def test_a_method_that_cannot_be_chosen_leaves_the_level_unknown(write):
    choice = """structure: 'if(diameter > 48 in, "k", "hec22")'"""
    result = line(write("r.yaml", RULESET.format(choice)), diameter=48)
    assert level(result) == with_coefficient(0)
    assert "diameter" in unchecked(result, "basic.water-above-rim")["A"]


@pytest.mark.parametrize("method", ["wspg", "hec22", "k"])
def test_a_culverts_headwater_is_the_same_under_every_method(write, method):
    """24 in concrete pipe at 5 % with a square-edged headwall needs 7.74 ft for 40 cfs."""
    rules = write("r.yaml", RULESET.format(f"structure: '\"{method}\"', k: 0.5"))
    pipes = [reach("P", "A", "O", 100, 105, 100, diameter=24, entrance=1)]
    nodes = [{"id": "A", "kind": "inlet", "rim": 125}, outfall("O")]
    result = drain(pipes, [{"node": "A", "flow": 40}], nodes, rules)
    assert level(result, "A") == pytest.approx(105 + 7.74, abs=0.01)
