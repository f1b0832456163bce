"""Many inlets in one site, each of which differs from the next in one thing."""

import re

import numpy as np
import pytest
from helpers import run
from streets import CURB, inlet, past_curb, spread_of, street
from worked import analysed

from checker.analysis.carryover import Carryover
from checker.analysis.openings import Openings
from checker.flows.routing import FixedFlows
from criteria.columns import Column

GRATE = {"type": "grate", "grate": "reticuline", "length": 3, "width": 1.5}
BOTH = GRATE | {"type": "combination", "length": 7, "grate_length": 3, "height": 6}
SLOT = {"type": "slotted", "length": 7, "width": "2 in"}
SAG = CURB | {"height": 6}
BARE = GRATE | {"grate": None}


def openings(given, shortens=False):
    nodes = [inlet(f"N{at}", *item) for at, item in enumerate(given)]
    layout = analysed(street(nodes, {"N0": 1})).analysis.layout
    return Openings(layout.nodes, np.full(layout.nodes.size, shortens))


def lacks(missing, row):
    return "; ".join(why for why, rows in missing.items() if rows[row])


def named(result, words):
    """The one-letter ids in the assumption that has some words."""
    return "".join(
        id_ for text in result.assumptions if words in text for id_ in re.findall(r"#(\w)", text)
    )


def test_what_each_opening_lacks_on_a_grade_and_in_a_sag():
    width = "gutter.width, for the depression"
    area = "opening.area, or an opening.grate that HEC-22's Table 7.5 lists"
    toward = "a gutter.cross_slope that falls toward the curb"
    deep = "a depression of 12 in (300 mm) or less"
    cases = [
        (SAG, {"width": 13}, "", ""),
        (CURB, {}, "", "opening.height"),
        (SAG, {"cross_slope": 0}, toward, toward),
        (SAG, {"slope": 0}, "a gutter.slope above zero, or 'sump: yes' at a low point", ""),
        (SAG, {"depression": 2}, width, width),
        (SAG | {"depression": 2}, {}, width, width),
        (SLOT | {"depression": 2}, {}, width, width),
        (GRATE | {"depression": 2}, {}, "", width),
        (SAG | {"depression": 7}, {"width": 2, "depression": 6}, "", deep),
        (SLOT | {"width": "1.7 in"}, {}, "opening.capacity, for a slot narrower than 1.75 in", ""),
        (SLOT | {"width": "44 mm"}, {}, "", ""),
        (SLOT | {"width": None}, {}, "opening.width", "opening.width"),
        (GRATE | {"width": None}, {}, "opening.width", "opening.width"),
        (BOTH | {"grate_length": None}, {}, "opening.grate_length", "opening.grate_length"),
        (GRATE | {"grate": "tilt_bar_45"}, {}, "", area),
        (BARE | {"area": "2 ft2"}, {}, "", ""),
    ]
    found = openings([case[:2] for case in cases])
    on_grade, in_sag = (
        [lacks(missing, row).removesuffix(" (44 mm)") for row in range(len(cases))]
        for missing in (found.missing_on_grade, found.missing_in_sag)
    )
    assert list(zip(on_grade, in_sag, strict=True)) == [case[2:] for case in cases]


def test_the_parts_of_each_opening_in_a_sag():
    given = [
        (BOTH | {"clogging": 0.4, "curb_clogging": 0.1, "depression": 3}, {"width": 2}),
        (GRATE | {"clogging": 0.4, "area": "2.1 ft2", "depression": 3}, {"depression": 1.5}),
        (SAG | {"throat": "inclined", "throat_angle": 30, "clogging": 1}, {"width": 2}),
        (SAG | {"throat": "vertical"},),
        (SAG | {"throat": "inclined"},),
        (BOTH | {"clogging": 1, "curb_clogging": 0.3, "area": "9 ft2"},),
    ]
    found = openings(given)
    sags = found.sags
    assert sags.section.a[:6] == pytest.approx([0.25, 0.375, 0, 0, 0, 0])
    assert sags.section.w[:6] == pytest.approx([2, 0, 0, 0, 0, 0])
    assert sags.throat[:6] == pytest.approx([1, 1, 0.5, 0, 1, 1])
    assert sags.curb_clear[:6] == pytest.approx([0.9, 0.6, 0, 1, 1, 0.7])
    assert sags.area[:6] == pytest.approx([3.6, 2.1, 0, 0, 0, 4.5])
    assert np.flatnonzero(found.blocked).tolist() == [2]


def through_grate(flow, length, splash_over):
    """Eqs. 7.3 and 7.5 to 7.7, for a grate 1.5 ft wide on a grade of 8 %."""
    spread = spread_of(flow, 0.08)
    velocity, frontal = flow / (0.01 * spread**2), 1 - (1 - 1.5 / spread) ** 2.67
    side = 1 / (1 + 0.15 * velocity**1.8 / (0.02 * length**2.3))
    return flow * (frontal * min(1 - 0.09 * (velocity - splash_over), 1) + side * (1 - frontal))


@pytest.mark.parametrize("shortens", [False, True])
def test_a_clogged_combination_on_a_grade(shortens):
    """A reticuline's splash-over velocity is 5.77 ft/s at 3 ft long, and 3.329 ft/s at 1.5 ft."""
    steep = {"slope": 0.08}
    given = [(BOTH | {"clogging": x, "curb_clogging": 0.25}, steep) for x in (0.5, 1, 0.5)]
    given.append((BOTH | {"length": 2}, steep))
    with np.errstate(all="ignore"):
        found = openings(given, shortens).captured_on_grade(np.arange(4), np.array([9, 9, 0, 9.0]))
    left = past_curb(9, 3 if shortens else 4, 0.08)
    curb = (9 - left) * (1 if shortens else 0.75)
    grate = through_grate(left, 1.5, 3.32875) if shortens else through_grate(left, 3, 5.77) / 2
    assert found == pytest.approx([curb + grate, curb, 0, through_grate(9, 3, 5.77)])


def test_each_assumption_names_its_own_inlets():
    sunk = {"splash_over": 4, "depression": 2}
    nodes = [
        inlet("#A", {"capacity": 2}, bypass_to="#B"),
        inlet("#B", {"capacity": 2, "clogging": 0.2}),
        inlet("#C", BARE),
        inlet("#D", BARE | {"length": 0.5}, {"slope": 0.1}),
        inlet("#E", BARE, sump=True),
        inlet("#F", GRATE | sunk),
        inlet("#G", GRATE | sunk, {"width": 2}, sump=True, bypass_to="#H"),
        inlet("#H", SAG | {"length": 11, "clogging": 0.2}, sump=True),
        inlet("#I", SAG | {"length": 10, "depression": 2}, {"width": 2}),
        inlet("#J", SLOT | {"length": 11}),
        inlet("#K", BARE | {"splash_over": 4}),
        inlet("#L", GRATE),
    ]
    result = run(street(nodes, {node["id"]: 1 for node in nodes}))
    expected = {
        "is used, unless less": "AB",
        "is cut by its clogging": "B",
        "has no pattern": "C",
        "both a pattern and a splash_over": "F",
        "adds nothing to what its grate": "F",
        "is taken to pond": "G",
        "or longer": "I",
        "The simulation puts": "",
    }
    assert {words: named(result, words) for words in expected} == expected


@pytest.mark.parametrize("captured_only", [False, True])
def test_what_is_said_of_the_pipes_flows(captured_only):
    nodes = [inlet("#A", bypass_to="#B"), inlet("#B", SAG, sump=True), inlet("#C", None)]
    parameters = {"pipes_take_captured_flow": captured_only}
    site = street([*nodes, {"id": "#M"}], {"#A": 6, "#B": 2, "#C": 1}, parameters=parameters)
    result = run(site, "hec22")
    assert named(result, "No clogging is given") == "AB"
    assert named(result, "includes bypass") == ("" if captured_only else "B")
    assert named(result, "captures is not known") == ("C" if captured_only else "")


def test_a_simulation_is_said_to_leave_out_the_bypass():
    site = street([inlet("#A"), inlet("#B", SAG, sump=True)], {"#A": 6, "#B": 2})
    analysis = analysed(site | {"simulation": {"duration": 2}}).analysis
    assert analysis.storm.streets.flows.bypass.floats[:2] == pytest.approx([past_curb(6), 0])
    assert named(analysis, "The simulation puts") == "A"


def test_an_unknown_bypass_is_unknown_at_each_node_below_a_split():
    nodes = [inlet("A", {"type": "curb"}, bypass_to="B"), inlet("B"), {"id": "M"}, {"id": "N"}]
    site = street([*nodes, {"id": "O2", "kind": "outfall"}], {"A": 6, "B": 2}, {"B": "M", "M": "N"})
    site["pipes"].append(site["pipes"][2] | {"id": "SPLIT", "to": "O2", "share": 0.5})
    storm = analysed(site).analysis.storm
    none = np.zeros(5, dtype=bool)
    added = Carryover(storm.streets).added(FixedFlows(none, Column.of(np.zeros(5))))
    assert added.nodes.tolist() == [0, None, None, None, None, None]


def test_bypass_is_carried_down_a_street_in_any_order_and_through_a_clogged_sump():
    nodes = [
        inlet("E", SAG, {"approach_share": 0.7}, sump=True),
        inlet("D", SAG | {"clogging": 1}, sump=True, bypass_to="E"),
        inlet("C", SAG | {"capacity": 1.5}, sump=True, bypass_to="D"),
        inlet("B", CURB | {"capacity": 2.5}, bypass_to="C"),
        inlet("A", CURB | {"capacity": 50}, bypass_to="B"),
        inlet("X", {"capacity": 0.5}, bypass_to="C"),
    ]
    flows = {"A": 6, "B": 7, "C": 0.3, "D": 0.4, "E": 0.9, "X": 1.1}
    streets = analysed(street(nodes, flows)).analysis.storm.streets
    past = past_curb(6)
    assert streets.flows.carried.floats[:6] == pytest.approx(
        [past + 4.3, past + 3.9, past + 5.1, past, 0, 0]
    )
    assert streets.flows.captured.floats[:6] == pytest.approx(
        [past + 5.2, 0, 1.5, 2.5, 6 - past, 0.5]
    )
    assert streets.running_depth.floats[0] == pytest.approx(0.02 * spread_of(0.7 * (past + 5.2)))


def test_which_sumps_may_overflow():
    """The orifice takes 2.06 cfs at 0.5 ft deep, and 2.53 cfs at 0.667 ft."""
    small, curb = {"type": "curb", "length": 2, "height": 4}, {"curb_height": 6, "width": 3}
    sumps = {
        "A": (small, curb, 2.2),
        "B": (small | {"depression": 2}, curb, 2.2),
        "C": (small | {"height": None}, curb, 0.1),
        "D": (small | {"height": None}, {}, 9),
        "E": (small, curb, None),
        "F": (small, curb, 2),
    }
    nodes = [inlet(id_, *x[:2], sump=True, bypass_to=f"{id_}2") for id_, x in sumps.items()]
    nodes += [inlet(f"{id_}2") for id_ in sumps]
    flows = {id_: x[2] for id_, x in sumps.items() if x[2]} | {f"{id_}2": 1 for id_ in sumps}
    approach = analysed(street(nodes, flows)).analysis.storm.streets.flows.approach
    assert approach.tolist()[6:12] == [None, 1, None, 1, None, 1]


def test_a_sump_with_nowhere_to_spill_lets_nothing_by_whatever_reaches_it():
    nodes = [inlet("A", {"type": "curb"}, bypass_to="B"), inlet("B", SAG, sump=True)]
    flows = analysed(street(nodes, {"A": 6, "B": 2})).analysis.storm.streets.flows
    assert (flows.approach.tolist()[:2], flows.bypass.tolist()[:2]) == ([6, None], [None, 0])


def test_only_a_grate_with_no_pattern_is_in_doubt_at_speed():
    found = openings([(GRATE | {"grate": name}, {"slope": 0.1}) for name in ("p_1_7/8", None)])
    with np.errstate(all="ignore"):
        assert found.may_splash(np.full(3, 9.0)).tolist() == [False, True, False]
