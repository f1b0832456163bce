"""EMWD's dry-weather criteria leave out infiltration, and keep a given design flow."""

import pytest
from helpers import GPM, finding, pipe, sewer, unchecked

# Half full, 8 in at 0.4 % and n = 0.015 carries 0.3312 cfs (148.6 gpm) at 1.898 ft/s.
FLAT = [pipe("P", "A", "B", slope=0.004)]
MAIN = [pipe("F", "A", "B", kind="force_main", diameter=6)]


def load(**more):
    return [{"node": "A", "flow": "148.6 gpm", **more}]


def rules(result):
    return {item.rule for item in result.findings if not item.waiver}


def test_infiltration_does_not_help_a_pipe_to_its_least_velocity():
    result = sewer(FLAT, load(infiltration="120 gpm"))
    slow = finding(result, "emwd.min-velocity")
    assert (slow.value, slow.scenario) == (pytest.approx(1.898, abs=1e-3), "peak sewage")
    assert result.pipes["P"]["velocity"] > 2
    assert "emwd.max-depth-ratio" not in rules(result)
    assert any("leave out infiltration" in item for item in result.assumptions)


def test_a_rulesets_rate_is_left_out_too(write):
    text = """
        id: wet
        title: Wet
        extends: emwd
        methods:
          infiltration: {cite: {document: master-plan, section: "1"}, per_length: 900000 gpd/mi}
    """
    ruleset = write("wet.yaml", text)
    result = sewer([FLAT[0] | {"length": 1056}], load(), ruleset=ruleset)
    assert result.pipes["P"]["flow"] * GPM == pytest.approx(148.6 + 125)
    (slow,) = [item for item in result.findings if item.rule.endswith(".min-velocity")]
    assert slow.value == pytest.approx(1.898, abs=1e-3)


def test_a_pipes_given_flow_may_hold_the_infiltration_above_it():
    pipes = [
        FLAT[0] | {"flow": "148.6 gpm"},
        pipe("Q", "B", "C", flow="270 gpm"),
        pipe("R", "C", "D"),
    ]
    result = sewer(pipes, [{"node": "B", "infiltration": "120 gpm"}])
    assert finding(result, "emwd.min-velocity").element.id == "P"
    reasons = unchecked(result, "emwd.min-velocity")
    assert reasons.keys() == {"Q", "R"}
    assert "loads in place of a pipe's given flow" in reasons["Q"]


def test_the_pipe_must_still_carry_it():
    assert "basic.over-capacity" in rules(sewer(FLAT, load(infiltration="160 gpm")))


def test_a_force_main_keeps_the_allowance():
    loads = [{"node": "A", "average_flow": "30 gpm", "infiltration": "120 gpm"}]
    result = sewer(MAIN, loads, [{"id": "A", "kind": "lift_station"}])
    # 30 gpm x 2.87 x 1.2 is 0.2302 cfs, in 0.1963 ft2.
    assert finding(result, "emwd.force-main-velocity").value == pytest.approx(1.172, abs=1e-3)


@pytest.mark.parametrize("more", [{}, {"infiltration": "0 gpm"}])
def test_with_no_infiltration_it_is_the_design_scenario(more):
    result = sewer(FLAT, load(**more))
    assert (finding(result, "emwd.min-velocity").scenario, dict(result.scenario_tables)) == (
        None,
        {},
    )


@pytest.mark.parametrize("scenario", ["design", "peak sewage", "peak_wet", "average"])
@pytest.mark.parametrize("more", [{}, {"infiltration": "120 gpm"}])
def test_a_waiver_holds_with_or_without_infiltration(scenario, more):
    waiver = {"rule": "emwd.min-velocity", "element": "P", "reason": "r", "scenario": scenario}
    result = sewer(FLAT, load(**more), waivers=[waiver])
    assert ("emwd.min-velocity" in rules(result)) == (scenario == "average")
