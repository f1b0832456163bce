"""No rule passes on a given flow that is less than reaches its pipe.

At 0.5 % with n = 0.013, an 18 in pipe carries 7.43 cfs full, and a 24 in pipe 16.0 cfs.
"""

import pytest
from helpers import drain, outfall, reach, sewer

WAIVER = {"rule": "basic.given-flow-too-low", "element": "B", "reason": "A pond holds it back."}


def doubted(result):
    """By rule, the elements that pass only on too low a flow."""
    found = (x for x in result.not_checked if "no less than what reaches" in x.missing)
    return {item.rule: list(item.elements) for item in found}


def line(*pipes):
    """From A through B, C and so on to the outfall O, at 0.5 %."""
    ends = [*"ABCD"[: len(pipes)], "O"]
    return [
        reach(f"P{at + 1}", ends[at], ends[at + 1], 200, 100 - at, 99 - at, **fields)
        for at, fields in enumerate(pipes)
    ]


def small(flow=None):
    return {"diameter": 18, "flow": flow}


def large(flow=None):
    return {"diameter": 24, "flow": flow}


def storm_drain(pipes, flow=None, ruleset=None, rim=120, **more):
    nodes = [{"id": item["from"], "rim": rim} for item in pipes] + [outfall("O", 90)]
    loads = [{"node": "A", "flow": flow}] if flow else []
    return drain(pipes, loads, nodes, ruleset, **more)


def test_capacity_is_not_passed_on_a_flow_with_a_lost_digit():
    result = storm_drain(line(large(), small(1.2)), 12)
    assert result.verdict == "incomplete"
    assert doubted(result) == {"basic.over-capacity": ["P2"]}
    assert "a flow for P2 that" in result.not_checked[0].hint
    assert "waive 'basic.given-flow-too-low'" in result.not_checked[0].hint


@pytest.mark.parametrize(("flow", "verdict"), [(7.4, "pass"), (7.5, "incomplete")])
def test_it_passes_if_it_would_on_the_whole_flow(flow, verdict):
    assert storm_drain(line(large(), small(1.2)), flow).verdict == verdict


@pytest.mark.parametrize(("given", "verdict"), [(7.36, "pass"), (7.34, "incomplete")])
def test_two_per_cent_is_rounding(given, verdict):
    assert storm_drain(line(large(), small(given)), 7.5).verdict == verdict


@pytest.mark.parametrize("below", [None, 1.2], ids=["computed", "given"])
def test_the_shortfall_is_carried_down(below):
    result = storm_drain(line(large(12), large(1.2), large(below), small(1.2)))
    assert doubted(result) == {"basic.over-capacity": ["P4"]}


def test_a_sound_flow_below_is_left_as_it_is():
    assert storm_drain(line(small(7), small(0.7), small(7), small())).verdict == "pass"


def test_a_waiver_vouches_for_detention():
    assert storm_drain(line(large(), small(1.2), small()), 12, waivers=[WAIVER]).verdict == "pass"


def test_a_waived_failure_is_not_doubted():
    waiver = WAIVER | {"rule": "basic.over-capacity", "element": "P2"}
    assert doubted(storm_drain(line(large(), small(1.2)), 12, waivers=[waiver])) == {}


@pytest.mark.parametrize(("branch", "verdict"), [(2.8, "pass"), (3.0, "incomplete")])
def test_peaks_that_meet_give_the_largest_and_half_the_rest(branch, verdict):
    # 6 + 2.8 / 2 = 7.4 cfs, and 6 + 3 / 2 = 7.5.
    pipes = [*line(small(6), small(6)), reach("L", "X", "B", 200, 100, 99, **small(branch))]
    assert storm_drain(pipes).verdict == verdict


def test_a_shortfall_above_a_confluence_is_counted_there():
    pipes = line(small(6), small(0.6), small(3.5))
    pipes.append(reach("L", "X", "C", 200, 99, 98, **small(3)))
    assert doubted(storm_drain(pipes)) == {"basic.over-capacity": ["P3"]}


def test_outlets_take_the_shortfall_in_proportion():
    # Of 12 cfs, P2 would take 8 and the other 4.
    pipes = [*line(large(), small(0.8)), reach("S", "B", "O", 200, 99, 98, **small(0.4))]
    assert doubted(storm_drain(pipes, 12))["basic.over-capacity"] == ["P2"]


@pytest.mark.parametrize(
    ("ruleset", "rule"), [("lacfcd", "lacfcd.hgl-below-street"), ("hec22", "basic.water-above-rim")]
)
def test_water_levels_upstream_are_doubted(ruleset, rule):
    # 30 cfs loses (30 / 7.43)^2 x 1 ft = 16 ft in P2, and the rims are 6 ft above its inlet.
    pipes = line({"diameter": 36}, small(3))
    whole = storm_drain(line({"diameter": 36}, small()), 30, ruleset, rim=105)
    short = storm_drain(pipes, 30, ruleset, rim=105)
    assert "A" in doubted(short)[rule]
    failing = {(x.rule, x.element.id) for x in whole.violations}
    left = failing - {(x.rule, x.element.id) for x in short.violations}
    assert left <= {(x.rule, id_) for x in short.not_checked for id_ in x.elements}


def test_a_sewers_depth_is_doubted_and_its_loads_are_counted_once():
    # At 0.5 % with EMWD's n = 0.015 an 8 in pipe carries 332 gpm full, and half that half full.
    pipes = line(*[{"flow": "150 gpm"}] * 2)
    pipes = [item | {"slope": 0.005} for item in pipes]
    result = sewer(pipes, [{"node": "A", "flow": "300 gpm"}])
    assert doubted(result) == {"emwd.max-depth-ratio": ["P1", "P2"]}


@pytest.mark.parametrize(
    ("ruleset", "rule"),
    [("atlanta", "atlanta.wet-weather-capacity"), ("wa-ecology", "wa-ecology.capacity")],
)
def test_a_sewers_capacity_is_doubted(ruleset, rule):
    # With n = 0.013 the pipe carries 383.5 gpm full.
    pipes = line({"flow": "100 gpm", "n": 0.013, "slope": 0.005})
    assert doubted(sewer(pipes, [{"node": "A", "flow": "400 gpm"}], ruleset=ruleset))[rule] == [
        "P1"
    ]
