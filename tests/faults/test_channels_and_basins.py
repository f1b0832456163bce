"""Designs of channels and catch basins whose verdict hangs on a label, a default or a regime."""

from math import sqrt
from pathlib import Path

import pytest
from helpers import failing, finding, run, unchecked
from textbook import Flow, trapezoid

from checker_common.yamlfile import read_yaml


def design(name):
    site = read_yaml(Path(__file__).parent / "design" / f"{name}.yaml", name)
    for kind, defaults in site.pop("defaults", {}).items():
        site[kind] = [defaults | item for item in site[kind]]
    return site


def violations(result):
    return {(item.rule.removeprefix("lacfcd."), item.element.id) for item in result.violations}


def test_a_stated_capacity_does_not_displace_the_sump_chart():
    result = run(design("sump-stated-capacity"))
    assert violations(result) == {("sump-capacity", "CB")}
    limit = finding(result, "lacfcd.sump-capacity").limit
    assert limit == pytest.approx(4.3 * 3.5 * 0.656 * 0.5**0.6)


def test_a_deeper_depression_does_not_make_a_stated_capacity_a_pass():
    site = design("sump-stated-capacity")
    site["nodes"][-1]["basin"] |= {"depression_drop": 2, "curb_face": 10}
    assert "District" in unchecked(run(site), "lacfcd.sump-capacity")["CB"]


def test_a_soft_bottom_is_held_to_the_velocity_of_an_unlined_channel():
    item = finding(run(design("soft-bottom")), "lacfcd.unlined-velocity")
    section = Flow(trapezoid(10, 1.5), 400, 0.002)
    assert (item.severity, item.limit) == ("advisory", 3)
    assert item.value == pytest.approx(section.velocity(section.critical), rel=1e-3)  # at the brink


def test_a_contraction_that_drowns_its_approach_is_judged_as_supercritical():
    result = run(design("choked-contraction"))
    assert result.channels["C1"]["jumps"]
    assert violations(result) == {("supercritical-contraction", "T")}


def test_a_short_tangent_leaves_a_reverse_curve():
    result = run(design("short-tangent"))
    assert violations(result) == {("easement-needed", "LEFT"), ("easement-needed", "RIGHT")}
    assert all("reverses" in item.message for item in result.violations)


@pytest.mark.parametrize(("tangent", "curves"), [(74, ["LEFT", "RIGHT"]), (78, [])])
def test_a_tangent_parts_two_curves_once_it_outlasts_the_waves(tangent, curves):
    """At 2.463 ft deep F is 1.823, so 5 L' = 5 x 10 sqrt(F^2 - 1) = 76 ft."""
    site = design("short-tangent")
    foot = 175.28 - 0.012 * tangent
    site["channels"][2] |= {"length": tangent, "invert_down": foot}
    site["channels"][3] |= {"invert_up": foot, "invert_down": foot - 0.72}
    assert failing(run(site), "lacfcd.easement-needed") == curves


def test_a_revetted_channel_counts_as_trapezoidal():
    result = run(design("revetted-curve"))
    assert violations(result) == {
        ("easement-needed", "C2"),
        ("channel-freeboard", "C2"),
        ("channel-freeboard", "C3"),
    }
    depth = finding(result, "lacfcd.channel-freeboard", "C2").limit - 2.5
    conveyance = 1.486 / 0.025 * 20 * depth * (20 * depth / (20 + 2 * depth)) ** (2 / 3)
    assert conveyance * sqrt(0.03) == pytest.approx(400, rel=1e-3)


def test_a_low_point_has_no_grade():
    result = run(design("sump-level-street"))
    assert not result.findings
    assert not result.not_checked


def test_the_charts_own_name_for_a_material_is_known():
    result = run(design("chart-material-name"))
    assert violations(result) == {("manning-n", "P1"), ("manning-n", "P2")}
    assert finding(result, "lacfcd.manning-n", "P1").limit == 0.014
    assert not result.not_checked
