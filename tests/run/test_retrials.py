"""No rule passes on a given flow, length or angle that the site contradicts.

At 0.5 % with n = 0.013, an 18 in pipe carries 7.43 cfs full, and a 24 in pipe 16.0 cfs.
"""

import pytest
from helpers import drain, failing, outfall, reach, sewer, unchecked

WAIVER = {"rule": "basic.given-flow-too-low", "element": "B", "reason": "A pond holds it back."}


def doubted(result, why="no less than what reaches"):
    """By rule, the elements that pass only on a given value."""
    found = (x for x in result.not_checked if why in x.missing)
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


RAIN = {"return_period": 10, "idf": [[5, 8], [30, 2], [60, 2]]}


def two_areas(flow):
    """At 30 min the two give (3 + 0.6) x 2 = 7.2 cfs, though their own peaks are 6 and 4.8."""
    loads = [
        {"node": "A", "area": 6, "runoff_coefficient": 0.5, "inlet_time": 30},
        {"node": "B", "area": 1, "runoff_coefficient": 0.6, "inlet_time": 5},
    ]
    nodes = [{"id": "A", "rim": 120}, {"id": "B", "rim": 120}, outfall("O")]
    return drain(line(small(6), small(flow)), loads, nodes, rainfall=RAIN, whole_area_only=True)


def test_a_flow_that_the_loads_bear_out_is_not_doubted():
    sound, low = two_areas(7.2), two_areas(0.72)
    assert (sound.verdict, failing(sound, "basic.given-flow-too-low")) == ("pass", [])
    assert (low.verdict, failing(low, "basic.given-flow-too-low")) == ("pass", ["B"])


def test_a_computed_flow_between_two_sound_ones_raises_no_doubt():
    # P2 is computed as 6 + 4.8 cfs, but at 30 min all three areas give 3.7 x 2 = 7.4.
    loads = [
        {"node": node, "area": area, "runoff_coefficient": 0.5, "inlet_time": time}
        for node, area, time in (("A", 6, 30), ("B", 1.2, 5), ("C", 0.2, 5))
    ]
    result = drain(line(small(6), large(), small(7.4)), loads, rainfall=RAIN, whole_area_only=True)
    assert (doubted(result), failing(result, "basic.given-flow-too-low")) == ({}, [])


def test_a_connector_takes_its_basins_peak_and_the_main_line_the_added_flow():
    result = drain(
        line(small(6), small(6)),
        [{"node": "A", "subarea": "S", "area": 5}],
        [{"id": "A", "kind": "catch_basin", "rim": 120}, {"id": "B", "rim": 120}, outfall("O")],
        subareas=[{"id": "S", "area": 5, "peak_flow": 10, "added_flow": 6}],
    )
    assert doubted(result) == {"basic.over-capacity": ["P1"]}
    assert failing(result, "basic.given-flow-too-low") == ["A"]


def test_a_waiver_for_another_storm_vouches_for_nothing():
    storms = {"rainfall": {"return_period": 10}, "storms": [{"return_period": 100}]}
    waivers = [WAIVER | {"scenario": "100-year"}]
    result = storm_drain(line(large(), small(1.2)), 12, waivers=waivers, **storms)
    assert doubted(result) == {"basic.over-capacity": ["P2"]}


def test_what_a_pond_holds_is_not_counted_below_it():
    # 5 + 4 / 2 = 7 cfs may be the peak below C, and the 14 above the pond has no part in it.
    nodes = [{"id": id_, "rim": 120} for id_ in "ABC"] + [outfall("O")]
    loads = [{"node": "A", "flow": 14}, {"node": "C", "flow": 4}]
    assert (
        drain(line(large(), small(5), small(7)), loads, nodes, waivers=[WAIVER]).verdict == "pass"
    )


def test_the_known_part_of_an_inflow_still_arrives():
    loads = [{"node": "A", "flow": 8}, {"node": "A", "area": 2}]
    assert doubted(drain(line(small(0.8)), loads)) == {"basic.over-capacity": ["P1"]}
    pipes = line({"flow": "40 gpm", "n": 0.013, "slope": 0.005})
    unpeaked = sewer(pipes, [{"node": "A", "average_flow": "400 gpm"}], ruleset="basic")
    assert doubted(unpeaked)["basic.over-capacity"] == ["P1"]


def test_a_sewer_does_not_clean_itself_on_a_flow_that_no_load_accounts_for():
    # Half full, it carries 166 gpm at 2.12 ft/s. With 16 gpm it moves at 1.1 ft/s.
    pipes = [item | {"slope": 0.005} for item in line({"flow": "160 gpm"}, {})]
    loads = [{"node": "A", "flow": "16 gpm"}]
    assert doubted(sewer(pipes, loads), "account for") == {"emwd.min-velocity": ["P1", "P2"]}
    assert not doubted(sewer(pipes, [{"node": "B", "flow": "1 gpm"}]), "account for")


def placed(rim=120, tailwater=None, end=(400, 0)):
    nodes = [{"id": "A", "x": 0, "y": 0, "rim": rim}, {"id": "B", "x": 200, "y": 0, "rim": 120}]
    return [*nodes, outfall("O", tailwater) | dict(zip("xy", end, strict=True))]


@pytest.mark.parametrize(("length", "verdict"), [(183, "incomplete"), (185, "pass")])
def test_a_short_length_does_not_lend_capacity(length, verdict):
    # 97 % of 200 ft, less 10, is 184 ft. There the pipe would carry 7.74 cfs.
    pipes = line(large(), small())
    pipes[1]["length"] = length
    result = drain(pipes, [{"node": "A", "flow": 7.5}], placed())
    assert result.verdict == verdict
    assert all("a length for P2 that agrees" in item.hint for item in result.not_checked)


@pytest.mark.parametrize(
    ("shape", "length"),
    [
        ({"vertices": [[380, 80], [260, 80]]}, 100 + 120 + 6800**0.5),
        ({"bend": {"angle": -90, "radius": 200 / 2**0.5}}, 222.14),
    ],
)
def test_a_length_is_measured_along_the_line(shape, length):
    # At 200 ft the pipe would carry 7.43 cfs, and at 222 ft 7.05.
    loads = [{"node": "A", "flow": 7.2}]
    pipes = line(large(), small() | shape)
    assert doubted(drain(pipes, loads, placed()), "a length for")["basic.over-capacity"] == ["P2"]
    pipes[1]["length"] = None
    assert drain(pipes, loads, placed()).pipes["P2"]["length"] == pytest.approx(length, abs=0.01)


def test_a_load_may_be_the_largest_of_the_flows_that_meet():
    # 7 + 3 / 2 = 8.5 cfs.
    result = drain(line(small(3), small(3)), [{"node": "B", "flow": 7}])
    assert doubted(result) == {"basic.over-capacity": ["P2"]}


@pytest.mark.parametrize(("load", "warned"), [(8, False), (20, True)])
def test_a_fix_says_that_it_rests_on_a_doubted_flow(load, warned):
    result = storm_drain(line(small(8)), load, fixes="violations")
    assert any("Settle that first" in note for note in result.assumptions) == warned


def test_two_slips_add_up():
    # At 150 ft the pipe would carry 8.58 cfs, and at its true length it does carry 7.
    pipes = line(large(), small(7))
    pipes[1]["length"] = 150
    (item,) = drain(pipes, [{"node": "A", "flow": 8}], placed()).not_checked
    assert "a flow for P2" in item.hint
    assert "a length for P2" in item.hint


@pytest.mark.parametrize(("more", "ids"), [({}, ["P1"]), ({"bend": 90}, None)])
def test_a_long_length_does_not_slow_a_straight_sewer(more, ids):
    # At 30 % and half full, an 8 in pipe runs at 16 ft/s; at 3 %, at 5.2 ft/s.
    pipes = [reach("P1", "A", "B", 2000, 160, 100, slope=None, **more)]
    result = sewer(pipes, [{"node": "A", "flow": "400 gpm"}], placed(170)[:2])
    assert doubted(result, "a length for").get("emwd.max-velocity") == ids


@pytest.mark.parametrize(("angle", "ids"), [(0.5, ["A"]), (86, None)])
def test_an_angle_does_not_hide_the_loss_at_a_turn(angle, ids):
    # Friction in two full pipes raises the water to 102 + 2 x (15 / 16)^2 = 103.76 ft. A square
    # turn loses the velocity head of 0.35 ft, or more.
    pipes = line(large() | {"angle": angle, "manholes": 1}, large())
    result = drain(pipes, [{"node": "A", "flow": 15}], placed(104, 102, (200, 200)))
    assert doubted(result, "an angle for P1").get("basic.water-above-rim") == ids
    assert result.verdict != "pass"


def test_a_pipe_that_is_left_out_does_not_relieve_those_below():
    pipes = line({}, {}, {})
    loads = [{"node": id_, "flow": "150 gpm"} for id_ in "AC"]
    result = sewer([x | {"slope": 0.005} for x in pipes[::2]], loads, [outfall("O")])
    assert list(unchecked(result, "basic.over-capacity")) == ["P1"]
