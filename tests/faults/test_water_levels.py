"""Small designs whose water levels are easy to get wrong. Their outcomes are model-worked."""

from pathlib import Path

import pytest
from helpers import failing, finding, reach, run

from checker_common.yamlfile import read_yaml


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
