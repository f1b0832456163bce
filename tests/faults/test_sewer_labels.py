"""A label or a default does not switch a sewer's rules off."""

from pathlib import Path

import pytest
from helpers import failing, finding, pipe, run, sewer, unchecked

from checker import check
from checker_common.yamlfile import read_yaml

DESIGN = Path(__file__).parent / "design"


def site(name):
    return read_yaml(DESIGN / f"{name}.yaml", name)


@pytest.mark.parametrize("ruleset", ["emwd", "emwd-2006"])
def test_a_main_that_is_called_a_lateral_is_checked_as_a_main(ruleset):
    result = check(DESIGN / "trunk-called-lateral.yaml", ruleset, fixes="none")
    assert result.verdict == "fail"
    assert failing(result, f"{ruleset}.min-diameter") == ["P2"]
    assert failing(result, "basic.role-mismatch") == ["P2"]


def test_laterals_that_meet_make_a_main():
    lateral = {"role": "lateral", "diameter": 4, "slope": 0.02}
    pipes = [pipe(id_, *ends, **lateral) for id_, ends in {"1": "AC", "2": "BC", "3": "CD"}.items()]
    result = sewer(pipes, [{"node": node, "edu": 1} for node in "AB"])
    assert failing(result, "emwd.min-diameter") == failing(result, "basic.role-mismatch") == ["3"]


def test_a_lateral_that_carries_a_whole_tract_is_pointed_out():
    data = site("trunk-called-lateral")
    data["pipes"][0]["role"] = "lateral"
    assert failing(run(data), "emwd.lateral-depth-ratio") == ["P2"]


def test_a_pumped_house_connection_stays_one():
    pipes = [
        pipe("FM", "H", "A", kind="force_main", diameter=2),
        pipe("L", "A", "B", role="lateral", diameter=4, slope=0.02),
    ]
    result = sewer(pipes, [{"node": "H", "edu": 1}], [{"id": "H", "kind": "lift_station"}])
    assert failing(result, "emwd.min-diameter") == failing(result, "basic.role-mismatch") == []


@pytest.mark.parametrize("ruleset", ["emwd", "emwd-2006"])
def test_four_dwellings_an_acre_is_not_very_high_density(ruleset):
    result = check(DESIGN / "density-class.yaml", ruleset, fixes="none")
    found = finding(result, f"{ruleset}.density-class", "A")
    assert (found.severity, found.value) == ("advisory", pytest.approx(600 / 150))


def test_a_septic_use_with_its_own_edu_adds_flow():
    result = check(DESIGN / "septic-with-edu.yaml", fixes="none")
    assert result.pipes["P"]["flow"] == pytest.approx(300 * 235 * 2.87 / 646_317, rel=1e-4)
    assert failing(result, "emwd.septic-land-use") == []


def test_an_inlets_field_on_a_manhole_is_a_finding():
    result = check(DESIGN / "field-ignored-on-manhole.yaml", "basic", fixes="none")
    assert "'natural_channel'" in finding(result, "basic.misplaced-node-field", "A").message


def test_an_uphill_sewer_does_not_pass_as_a_force_main():
    pipes = [pipe("P1", "A", "B", n=0.013), pipe("P2", "B", "C", kind="force_main", slope=-0.01)]
    result = sewer(pipes, [{"node": "A", "flow": "90 gpm"}], ruleset="basic")
    assert failing(result, "basic.force-main-without-station") == ["P2"]
    assert "pumps" in unchecked(result, "basic.station-capacity")["B"]


def test_a_step_up_does_not_pass_as_a_lift_station():
    pipes = [pipe("P1", "A", "B", invert_down=100), pipe("P2", "B", "C", invert_up=101)]
    nodes = [{"id": "B", "kind": "lift_station"}]
    result = sewer(pipes, [{"node": "A", "flow": "90 gpm"}], nodes, ruleset="basic")
    assert failing(result, "basic.station-without-force-main") == ["B"]
    assert "pumps" in unchecked(result, "basic.station-capacity")["B"]
