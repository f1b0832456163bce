"""Small designs whose water levels are easy to get wrong. Their outcomes are model-worked."""

from pathlib import Path

import pytest
from helpers import failing, finding, reach, run, unchecked

from checker.analysis import stages
from checker_common.yamlfile import read_yaml

RIM = "basic.water-above-rim"


def design(name):
    return read_yaml(Path(__file__).parent / "design" / f"{name}.yaml", name)


def level(site, node, ruleset=None):
    return run(site, ruleset).nodes[node]["water_level"]


def test_a_drowned_sewer_fails():
    result = run(design("drowned-sewer"))
    assert failing(result, "basic.drowned-sewer") == ["P1", "P2"]
    assert "1.05 ft/s" in finding(result, "basic.drowned-sewer", "P1").message


def test_a_wet_well_above_the_rims_fails():
    result = run(design("wet-well-above-rims"))
    assert failing(result, "basic.water-above-rim") == ["A", "LS"]
    assert "upper bound" in finding(result, "basic.water-above-rim", "A").message
    assert any("open rim at LS" in line for line in result.assumptions)


def test_a_wet_well_below_its_inlet_or_of_unknown_level_backs_nothing_up():
    site = design("wet-well-above-rims")
    site["nodes"][1]["wet_well_level"] = 115
    assert run(site).verdict == "pass"
    del site["nodes"][1]["wet_well_level"]
    assert any("no wet_well_level" in line for line in run(site).assumptions)


def test_an_overloaded_sewer_floods_the_manholes_above_it():
    """3.5 cfs in 8 in at n = 0.015 loses 11.2 % of 250 ft, from a grade line near 112.7."""
    site = design("drowned-sewer")
    del site["nodes"][2]["tailwater"]
    site["loads"].append({"node": "B", "flow": "3.13 cfs"})
    result = run(site)
    assert failing(result, "basic.water-above-rim") == ["A", "B"]
    assert failing(result, "basic.drowned-sewer") == ["P1"]


def test_a_perched_inlet_leaves_the_basin_to_drive_its_outlet():
    result = run(design("perched-inlet"))
    assert result.pipes["PO"]["egl_up"] == pytest.approx(104.50, abs=0.01)
    assert result.nodes["J"]["hgl"] >= 104.50
    assert failing(result, "basic.water-above-rim") == ["L"]


@pytest.mark.parametrize("ruleset", ["basic", "lacfcd"])
def test_a_supercritical_turn(ruleset):
    site = design("supercritical-turn")
    assert level(site, "J", ruleset) == pytest.approx(104.8, abs=0.05)
    assert failing(run(site), "basic.water-above-rim") == ["J"]
    site["loads"].append({"node": "J", "flow": 0.01})
    assert level(site, "J", ruleset) == pytest.approx(104.8, abs=0.05)


def test_a_trickle_pipe_leaves_its_basin_as_it_was():
    site = design("trickle-pipe")
    alone = site | {key: site[key][:1] for key in ("pipes", "loads")}
    assert 103.6 < level(site, "CB") < 105
    assert level(site, "CB") == pytest.approx(level(alone, "CB"), abs=0.02)
    assert run(site).verdict == "pass"


def test_a_trickle_pipe_does_not_hide_the_headwater_of_a_manhole():
    site = design("trickle-pipe")
    site["nodes"][0] |= {"kind": "manhole", "rim": 103.2}
    assert failing(run(site), "basic.headwater-above-rim") == ["CB"]


def test_there_is_no_step_where_a_drop_passes_the_soffit():
    site, levels = design("drop-threshold"), []
    for invert in (101.99, 102, 102.01):
        site["pipes"][0]["invert_down"] = invert
        levels.append(level(site, "J"))
    assert max(levels) - min(levels) < 0.05


def test_basic_does_not_start_an_overloaded_pipe_at_its_soffit():
    site = design("soffit-start")
    assert level(site, "A") == pytest.approx(103.1, abs=0.05)
    assert level(site, "A", "lacfcd") > 105


def test_a_box_over_its_full_flow_capacity_seals():
    result = run(design("box-over-full-capacity"))
    assert result.nodes["A"]["water_level"] == pytest.approx(114.18, abs=0.01)
    assert failing(result, "lacfcd.hgl-below-street") == ["A"]


def test_such_a_box_seals_in_the_middle_of_a_line_too():
    site = design("box-over-full-capacity")
    site["nodes"].append({"id": "B", "rim": 108})
    site["pipes"][0]["to"] = "B"
    onward = {"shape": "box", "width": 10, "height": 5, "material": "RCB"}
    site["pipes"].append(reach("Q", "B", "O", 100, 100, 98, **onward))
    assert level(site, "A") == pytest.approx(114.18, abs=0.01)


def test_a_cascade_of_drops_converges():
    assert run(design("cascade")).pipes["P1"]["velocity_down"] == pytest.approx(21.41, abs=0.01)


def test_choking_below_a_subcritical_approach_is_only_an_advisory():
    choking = finding(run(design("mild-drop")), "drop-manholes.choking")
    assert choking.severity == "advisory"
    assert "not supercritical" in choking.message


def line(system, flow, node, upper=(), lower=(), end=(), more=()):
    """A steep 24 in pipe, the node J with its floor at 100, and another to a free outfall."""
    pipes = [
        reach("1", "A", "J", 300, 124, 100, diameter=24, n=0.013) | dict(upper),
        reach("2", "J", "O", 200, 100, 94, diameter=24, n=0.013) | dict(lower),
    ]
    nodes = [
        {"id": "A", "rim": 160},
        {"id": "J", **node},
        {"id": "O", "kind": "outfall", **dict(end)},
    ]
    site = {"system": system, "units": "us", "pipes": [*pipes, *more], "nodes": nodes}
    return site | {"loads": [{"node": "A", "flow": f"{flow} cfs"}]}


RACK = {"trashrack": {"net_area": 3, "gross_area": 4}}
THROUGH_RACK = (1.45 - 0.45 * 0.375 - 0.375**2) * (30 / 1.5) ** 2 / 64.4  # 7.08 ft
DROP = {"invert_up": 130, "invert_down": 106}


@pytest.mark.parametrize(
    ("node", "upper", "expected"),
    [
        ({}, {"angle": 90}, 104.83),
        ({"diameter": 48}, DROP, 100 + 2 * (0.6 + 5.3 * 30**2 / (32.2 * 2**5))),
    ],
    ids=["turn", "pool"],
)
def test_a_sewers_own_structure_can_flood_it(node, upper, expected):
    result = run(
        line("sanitary", 30, {"rim": 104.5 + upper.get("invert_down", 100) - 100} | node, upper)
    )
    assert result.nodes["J"]["water_level"] == pytest.approx(expected, abs=0.01)
    assert finding(result, "basic.drowned-sewer").severity == "advisory"
    assert failing(result, "basic.water-above-rim") == ["J"] * (expected > result.nodes["J"]["rim"])


def test_a_sewers_drop_is_not_cleared_by_leaving_out_the_manholes_diameter():
    assert "diameter" in unchecked(run(line("sanitary", 30, {"rim": 109}, DROP)), RIM)["J"]
    assert run(line("sanitary", 3, {"rim": 109}, DROP)).verdict == "pass"


def test_a_rack_backs_a_sewer_up():
    result = run(line("sanitary", 30, {"rim": 106} | RACK))
    assert failing(result, RIM) == ["J"]
    assert finding(result, "basic.drowned-sewer").severity == "violation"


def test_a_rack_at_a_free_outfall_stands_on_critical_depth():
    for tailwater in ({}, {"tailwater": 50}):
        result = run(line("storm", 30, {"rim": 120}, end=RACK | tailwater))
        assert result.nodes["O"]["hgl"] == pytest.approx(94 + 1.86 + THROUGH_RACK, abs=0.01)


def test_a_rack_at_the_head_of_a_line_counts():
    site = line("storm", 30, {"rim": 120})
    site["nodes"][0] |= RACK
    assert level(site, "A") == pytest.approx(124 + 1.86 + THROUGH_RACK, abs=0.01)


def test_a_manhole_that_drains_to_a_channel_is_held_to_its_rim():
    site = line("storm", 30, {"rim": 102.2}, {"angle": 90})
    channel = reach("2", "J", "O", 200, 100, 94, shape="rectangle", width=2, height=9, n=0.013)
    assert failing(run(site | {"pipes": site["pipes"][:1], "channels": [channel]}), RIM) == ["J"]


def test_a_turn_into_outlets_that_divide_the_flow_costs_the_velocity_head():
    """The water stands at the energy line of the branch, plus its loss."""
    size = {"diameter": 18, "share": 0.5, "branch_angle": 45}
    branch = reach("3", "J", "O", 200, 100, 94, n=0.013, **size)
    result = run(line("storm", 30, {"rim": 120}, {"angle": 90}, size, more=[branch]))
    outlet = result.pipes["2"]
    head = outlet["egl_up"] - outlet["hgl_up"]
    assert result.nodes["J"]["water_level"] == pytest.approx(outlet["egl_up"] + 0.32 * head)


def test_a_pool_that_cannot_be_computed_leaves_the_basins_behind_it_unchecked():
    """In a manhole as narrow as its outlet, Eq. 12 gives 13 ft of pool."""
    side = reach("3", "L", "J", 50, 101, 100.5, diameter=18, n=0.013)
    site = line("storm", 30, {"kind": "junction"}, DROP, more=[side])
    site["loads"].append({"node": "L", "flow": 1})
    for rim, open_ in ((112.5, True), (113.5, False)):
        result = run(site | {"nodes": [*site["nodes"], {"id": "L", "kind": "inlet", "rim": rim}]})
        assert ("L" in unchecked(result, RIM)) == open_


@pytest.mark.parametrize(("angle", "k"), [(40, 0), (50, 0.5 * 0.7144), (90, 2)])
def test_a_sharp_angle_point_along_a_part_full_pipe_costs_head(angle, k):
    row = run(line("storm", 12, {}, lower={"angle_points": [angle], "invert_down": 76})).pipes["2"]
    heads = [row[f"velocity_{end}"] ** 2 / 64.4 for end in ("up", "down")]
    assert k * min(heads) <= row["bend_loss"] <= k * max(heads)


def test_a_small_side_drop_chokes_no_trunk():
    side = reach("3", "L", "J", 100, 106, 104.5, diameter=18, n=0.013)
    trunk = {"diameter": 48}
    site = line(
        "storm", 30, {"rim": 120, "diameter": 72}, trunk, trunk | {"invert_down": 99.5}, more=[side]
    )
    site["nodes"].append({"id": "L", "rim": 120})
    site["loads"].append({"node": "L", "flow": 3})
    assert finding(run(site, "drop-manholes"), "drop-manholes.choking").severity == "advisory"


def test_a_large_sewer_is_solved_only_as_far_as_its_backwater(monkeypatch, write):
    """The 6 in pipe lifts 2 cfs to 115.5, and each pipe above adds 0.3 ft: P5's crown is at 116."""
    pipes = [
        reach(
            f"P{at}", f"N{at + 1}", f"N{at}", 100, 103 + 3 * at, 100 + 3 * at, diameter=12, n=0.013
        )
        for at in range(30)
    ]
    pipes[0]["diameter"] = 6
    nodes = [{"id": f"N{at}", "rim": 108 + 3 * at} for at in range(31)]
    nodes[0]["kind"] = "outfall"
    loads = [{"node": "N30", "flow": "2 cfs"}]
    site = {"system": "sanitary", "units": "us", "nodes": nodes, "pipes": pipes, "loads": loads}
    whole = run(site)
    monkeypatch.setattr(stages, "_LARGE_SEWER", 10)
    part = run(site)
    assert failing(part, "basic.drowned-sewer") == ["P1", "P2", "P3", "P4", "P5"]
    assert (part.findings, part.not_checked) == (whole.findings, whole.not_checked)
    assert [result.pipes["P29"]["hgl_up"] is None for result in (whole, part)] == [False, True]
    rule = "id: level, title: Level, severity: advisory, for: pipe, check: hgl_up > 0 ft"
    cite = "cite: {document: basic, section: Level}"
    own = write("own.yaml", f"{{id: own, title: Own, rules: [{{{rule}, {cite}}}]}}")
    assert run(site, own).pipes["P29"]["hgl_up"] == whole.pipes["P29"]["hgl_up"]
