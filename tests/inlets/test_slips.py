"""Inputs that are sparse, that lack their units, or that contradict each other."""

import pytest
from helpers import failing, run, unchecked
from pydantic import ValidationError
from streets import CURB, alone, inlet, spread_of, street

from checker.model.catchments import Segment
from checker.model.streets import InletOpening

EXAMPLE_7_1 = {"slope": 0.04, "cross_slope": 0.025}
GRATE = {"type": "grate", "length": 2, "width": 2}
SUMP = {"type": "curb", "length": 2, "height": 4}
ALLOWED = {"allowable_spread": "10 ft"}


def judged(nodes, flows):
    return run(street(nodes, flows, parameters=ALLOWED), "hec22")


def test_a_value_that_lacks_its_unit_is_not_computed_and_the_largest_real_one_is():
    slot = {"type": "slotted", "length": 60}
    grate = GRATE | {"grate": "reticuline"}
    pairs = {
        "gutter.slope under 30 %": [(CURB, {"slope": x}) for x in (0.3, 0.29)],
        "gutter.cross_slope under": [(CURB, {"cross_slope": x}) for x in (0.15, 0.14)],
        "gutter.n of 0.005": [(CURB, {"n": x}) for x in (0.0016, 0.005)],
        "gutter.width of 12 ft": [(CURB, {"width": x, "depression": 2}) for x in (12.5, 12)],
        "depression of 12 in": [(CURB, {"width": 2, "depression": x}) for x in (13, 12)],
        "slot's opening.width": [(slot | {"width": x}, {}) for x in (0.75, 0.5)],
        "grate's opening.width": [(grate | {"width": x}, {}) for x in (12, 11.5)],
        "opening.length of 50 ft": [(CURB | {"length": x}, {}) for x in (51, 50)],
    }
    nodes = [
        inlet(f"{need}{at}", *given)
        for need, pair in pairs.items()
        for at, given in enumerate(pair)
    ]
    result = run(street(nodes, {node["id"]: 1 for node in nodes}))
    lacks = unchecked(result, "basic.bypass-leaves-site")
    assert set(lacks) == {f"{need}0" for need in pairs}
    assert all(need in lacks[f"{need}0"] for need in pairs)


def test_a_grade_of_half_a_percent_without_its_sign_does_not_pass_the_spread():
    result = judged([inlet("I", gutter={"slope": 0.5})], {"I": 6})
    assert "add '%'" in unchecked(result, "hec22.spread")["I"]


def test_a_grate_needs_its_pattern_only_where_the_flow_may_splash_over():
    """In Table 7.4 both 4 ft grates take 3.60 cfs, while the 2 ft ones differ."""
    nodes = [inlet("A", GRATE, EXAMPLE_7_1), inlet("B", GRATE | {"length": 4}, EXAMPLE_7_1)]
    result = run(street(nodes, {"A": 6.62, "B": 6.62}))
    assert result.nodes["B"]["captured_flow"] == pytest.approx(3.60, rel=0.02)
    assert unchecked(result, "basic.bypass-leaves-site") == {
        "A": "opening.grate, or opening.splash_over"
    }
    assert any("The grate at B has no pattern" in item for item in result.assumptions)


def test_a_given_splash_over_velocity_does_not_outdo_the_patterns():
    found = alone(6.62, GRATE | {"grate": "reticuline", "splash_over": 50}, EXAMPLE_7_1)
    assert found["captured_flow"] == pytest.approx(2.80, abs=0.01)  # Table 7.4


def test_the_manuals_own_names_are_read():
    names = ["45°- 85 Tilt-Bar", "45-60 tilt bar", "30°- 85 Tilt-Bar", "30 tilt bar"]
    found = [InletOpening.model_validate({"grate": name}).grate for name in names]
    assert found == ["tilt_bar_45"] * 2 + ["tilt_bar_30"] * 2
    assert InletOpening.model_validate({"type": "Curb-opening"}).type == "curb"


def test_clogging_cuts_a_stated_capacity():
    assert alone(3, {"capacity": 2.5, "clogging": 0.2})["bypass_flow"] == pytest.approx(1)


def test_the_pond_of_a_sump_that_cannot_take_its_flow_is_not_checked():
    opening = CURB | {"height": 5, "capacity": 1.5}
    nodes = [inlet(id_, opening, sump=True) for id_ in "AB"]
    assert unchecked(judged(nodes, {"A": 2, "B": 1.5}), "hec22.spread") == {
        "A": "an opening.capacity that takes all its flow"
    }


@pytest.mark.parametrize(("flow", "spills"), [(3.2, False), (3.4, True)])
def test_a_pond_that_tops_any_curb_leaves_the_inlet_below_unchecked(flow, spills):
    """At 1 ft deep the orifice takes 0.67 x 2 / 3 x (64.4 x 5 / 6)^0.5 = 3.27 cfs."""
    result = judged([inlet("A", SUMP, sump=True, bypass_to="B"), inlet("B")], {"A": flow, "B": 1})
    assert result.nodes["B"]["spread"] == (None if spills else pytest.approx(spread_of(1)))


def test_a_sump_that_its_pipe_floods_leaves_the_inlet_below_unchecked():
    nodes = [inlet("A", SUMP, sump=True, bypass_to="B"), inlet("B")]
    site = street(nodes, {"A": 3, "B": 1}, parameters=ALLOWED)
    site["pipes"][0]["diameter"] = 3
    assert "below its rim (at an inlet" in unchecked(run(site, "hec22"), "hec22.spread")["B"]


def test_a_pipe_in_a_flow_path_is_not_sized_in_feet():
    segment = {"type": "pipe", "length": 479, "slope": 0.008, "n": 0.011}
    with pytest.raises(ValidationError, match="add its unit"):
        Segment.model_validate(segment | {"diameter": 1.25})
    assert Segment.model_validate(segment | {"diameter": "100 mm"}).diameter > 0.32


def test_an_existing_inlet_is_held_to_its_spread_but_not_to_how_inlets_are_built():
    """Its pipe is new work."""
    opening = {"type": "combination", "length": 4, "height": 8, "grate": "P-50"}
    gutter = {"slope": 0.002, "cross_slope": 0.01}
    nodes = [
        inlet(f"{status}{at}", *given, status=status, sump=bool(at))
        for status in ("existing", "proposed")
        for at, given in enumerate([(opening, gutter), (GRATE,)])
    ]
    result = judged(nodes, {node["id"]: 1 for node in nodes})
    for rule in ("gutter-grade", "cross-slope", "bicycle-safe-grate", "curb-opening-height"):
        assert failing(result, f"hec22.{rule}") == ["proposed0"]
    assert failing(result, "hec22.sag-inlet-type") == ["proposed1"]
    assert set(failing(result, "hec22.spread")) == {"existing0", "proposed0"}
