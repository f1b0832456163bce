"""Bypass along the street and into the pipes, and what is not checked for want of an input."""

import pytest
from helpers import failing, finding, run, unchecked
from streets import CURB, alone, inlet, past_curb, spread_of, street

from checker.report.calculations import calculations

PAST = past_curb(6)
SAG = {"type": "curb", "length": 10, "height": 6}
GRATE = {"type": "grate", "grate": "reticuline", "length": 2, "width": 2}
ALLOWED = {"parameters": {"allowable_spread": "12 ft"}}
CAPTURED = {"parameters": {"pipes_take_captured_flow": True}}


def flows(result):
    return {id_: row["flow"] for id_, row in result.pipes.items()}


def branches(first=CURB, loads=None, **more):
    """A and B drain to M by pipes of their own, and A's bypass goes to B."""
    nodes = [inlet("A", first, bypass_to="B"), inlet("B", SAG, sump=True), {"id": "M"}]
    return street(nodes, loads or {"A": 6, "B": 2}, {"A": "M", "B": "M"}, **more)


def test_the_pipe_on_another_branch_takes_the_bypass_and_the_trunk_takes_it_once():
    result = run(branches())
    assert flows(result) == pytest.approx({"A": 6, "B": 2 + PAST, "M": 8})
    assert any("The flow in B includes bypass" in line for line in result.assumptions)


def test_bypass_down_its_own_line_adds_nothing():
    site = street([inlet("A", bypass_to="B"), inlet("B")], {"A": 6, "B": 2}, {"A": "B"})
    assert flows(run(site)) == {"A": 6, "B": 8}


def test_bypass_against_the_pipes_loads_the_pipe_above():
    site = street([inlet("A", bypass_to="B"), inlet("B")], {"A": 6, "B": 0.5}, {"B": "A"})
    captured = 0.5 + PAST - past_curb(0.5 + PAST)
    assert flows(run(site)) == pytest.approx({"A": 6.5, "B": captured})


def test_an_inlet_with_no_load_of_its_own_takes_the_bypass():
    assert flows(run(branches(loads={"A": 6})))["B"] == pytest.approx(PAST)


@pytest.mark.parametrize("rational", [False, True])
def test_a_ruleset_may_give_the_pipes_only_what_is_captured(rational):
    own = {"area": 2.5, "runoff_coefficient": 0.6, "inlet_time": 9} if rational else {"flow": 6}
    loads = [{"node": "A"} | own, {"node": "B", "flow": 2}]
    loads.append({"node": "A", "flow": 1.5, "lateral": {"diameter": 12}})
    site = branches(loads=loads, rainfall={"idf": [[5, 4], [60, 4]]}, **CAPTURED)
    site["nodes"][1] = inlet("B")
    lost = past_curb(2 + PAST)
    result = run(site, "hec22")
    assert flows(result) == pytest.approx({"A": 7.5 - PAST, "B": 2 + PAST - lost, "M": 9.5 - lost})
    assert result.nodes["A"]["approach_flow"] == pytest.approx(6)
    assert finding(result, "basic.bypass-leaves-site").value == pytest.approx(lost)


@pytest.mark.parametrize("more", [{}, CAPTURED])
def test_an_unknown_bypass_leaves_only_the_other_branch_unknown(more):
    result = run(branches({"type": "curb"}, **more), "hec22")
    assert flows(result) == {"A": 6, "B": None, "M": 8}
    assert "another branch" in unchecked(result, "basic.over-capacity")["B"]
    assert "opening.length (at an inlet upstream)" in unchecked(result, "hec22.spread")["B"]
    assert result.nodes["A"]["spread"] == pytest.approx(spread_of(6))


def test_an_unknown_bypass_to_another_outfall_or_past_a_split_is_unknown_all_the_way():
    nodes = [inlet("A", {"type": "curb"}, bypass_to="B"), inlet("B"), {"id": "M"}, {"id": "N"}]
    site = street([*nodes, {"id": "O2", "kind": "outfall"}], {"A": 6, "B": 2}, {"B": "M", "M": "N"})
    site["pipes"].append(site["pipes"][2] | {"id": "SPLIT", "to": "O2", "share": 0.5})
    assert flows(run(site)) == {"A": 6, "B": None, "M": None, "N": None, "SPLIT": None}


def test_each_inlet_has_its_own_intensity_and_no_restricted_outlet_cuts_it():
    loads = [
        {"node": at, "area": 2, "runoff_coefficient": 0.5, "inlet_time": time}
        for at, time in (("A", 10), ("B", 20))
    ]
    site = branches(loads=loads, rainfall={"idf": [[10, 6], [20, 3.5], [60, 2]]})
    site["nodes"][-1]["outlet_capacity"] = 2
    nodes = run(site).nodes
    assert [nodes[at]["approach_flow"] for at in "AB"] == pytest.approx([6, 3.5 + PAST])


LACKING = [
    (CURB, {"slope": None}, False, "gutter.slope"),
    (CURB, {"slope": 0}, False, "'sump: yes'"),
    (CURB, {"slope": -0.01}, False, "'sump: yes'"),
    (CURB, {"cross_slope": 0}, False, "falls toward the curb"),
    (CURB, {"n": None}, False, "gutter.n"),
    (CURB, {"depression": 2}, False, "gutter.width"),
    (CURB | {"depression": 2}, {"width": 0}, False, "gutter.width"),
    (GRATE | {"grate": None}, {"slope": 0.08}, False, "opening.splash_over"),
    (GRATE | {"width": None}, {}, False, "opening.width"),
    (GRATE | {"type": "combination"}, {}, False, "opening.grate_length"),
    ({"type": "slotted", "length": 9, "width": "1.7 in"}, {}, False, "narrower"),
    (None, {}, False, "opening.type"),
    (CURB, {}, True, "opening.height"),
    (SAG | {"depression": 2}, {}, True, "gutter.width"),
    (GRATE | {"grate": "tilt bar 45"}, {}, True, "opening.area"),
    (GRATE | {"clogging": 1}, {}, True, "wholly clogged"),
]


def test_what_an_inlet_lacks_is_named():
    """In a sump, for the inlet itself; on a grade, for the one that its bypass reaches."""
    nodes = []
    for at, (opening, gutter, sump, _) in enumerate(LACKING):
        nodes += [inlet(f"A{at}", opening, gutter, sump=sump, bypass_to=f"B{at}"), inlet(f"B{at}")]
    result = run(street(nodes, {node["id"]: 3 for node in nodes}, **ALLOWED), "hec22")
    missing = unchecked(result, "hec22.spread")
    for at, (*_, sump, needs) in enumerate(LACKING):
        assert needs in missing[f"A{at}" if sump else f"B{at}"]


def test_an_inlet_that_only_a_pipe_feeds_is_not_checked():
    site = street([inlet("A")], [{"node": "A", "flow": 3, "lateral": {"diameter": 12}}], **ALLOWED)
    assert "from the surface" in unchecked(run(site, "hec22"), "hec22.spread")["A"]


@pytest.mark.parametrize(("flow", "spills"), [(10.4, False), (10.6, True)])
def test_a_sump_with_a_bypass_holds_its_flow_until_it_tops_the_curb(flow, spills):
    """At the curb's 6 in, the weir takes 0.37 x 8.025 x 10 x 0.5^1.5 = 10.5 cfs."""
    nodes = [
        inlet("A", SAG, {"curb_height": 6}, sump=True, bypass_to="B"),
        inlet("B", SAG, sump=True, bypass_to="C"),
        inlet("C"),
    ]
    found = run(street(nodes, {"A": flow, "B": 2, "C": 1})).nodes
    figures = [found["A"]["bypass_flow"], *(found[at]["approach_flow"] for at in "BC")]
    assert figures == ([None] * 3 if spills else [0, 2, 1])
    assert found["A"]["spread"] > 24


def test_an_inlet_that_its_pipe_drowns_is_not_taken_to_capture():
    site = branches(**ALLOWED)
    site["pipes"][0]["diameter"] = 4
    result = run(site, "hec22")
    assert failing(result, "basic.water-above-rim") == ["A"]
    assert "below its rim (at an inlet upstream)" in unchecked(result, "hec22.spread")["B"]
    assert (result.nodes["A"]["captured_flow"], failing(result, "hec22.spread")) == (None, ["A"])


@pytest.mark.parametrize(
    ("opening", "sump", "captured"),
    [
        ({"capacity": 2.5}, False, 2.5),
        ({"capacity": 9}, False, 6),
        ({"capacity": 2.5}, True, 2.5),
        (CURB | {"capacity": 9}, False, 6 - PAST),
        (CURB | {"clogging": 0.3}, False, 0.7 * (6 - PAST)),
        (SAG | {"clogging": 1}, True, 0),
        (None, True, 6),
    ],
)
def test_stated_capacities_and_clogging(opening, sump, captured):
    found = alone(6, opening, sump=sump)
    assert (found["captured_flow"], found["bypass_flow"]) == pytest.approx((captured, 6 - captured))


def test_a_ruleset_may_take_clogging_off_the_length(write):
    own = write(
        "town.yaml",
        "id: town\ntitle: Town\ndocuments: {code: {title: Code}}\n"
        "methods: {inlets: {cite: {document: code, section: '1'}, clogging_shortens: yes}}\n",
    )
    steep = {"slope": 0.08}
    for opening in (CURB, GRATE):
        clogged = alone(6, opening | {"length": 4, "clogging": 0.25}, steep, own)
        assert clogged["bypass_flow"] == alone(6, opening | {"length": 3}, steep)["bypass_flow"]


def test_a_grates_own_splash_over_velocity_and_one_past_the_chart():
    """The reticuline's fit at the chart's end, 4.5 ft, is 7.806 ft/s; the water runs at 9.4."""
    steep, long = {"slope": 0.12, "cross_slope": 0.04}, GRATE | {"length": 9}
    fitted, same, less = (
        alone(8, long | more, steep)["captured_flow"]
        for more in ({}, {"splash_over": 7.80625, "grate": None}, {"splash_over": 5})
    )
    assert fitted == pytest.approx(same)
    assert less < 0.9 * fitted


@pytest.mark.parametrize(
    ("more", "above_head"),
    [
        ({}, 0.25),
        ({"throat": "vertical"}, 0),
        ({"throat": "inclined", "throat_angle": 30}, 0.125),
        ({"throat": "inclined"}, 0.25),
    ],
)
def test_a_drowned_curb_opening_is_an_orifice(more, above_head):
    head = (14 / (0.67 * 4 * 0.5 * 0.8)) ** 2 / 64.4
    found = alone(14, SAG | {"length": 4, "clogging": 0.2} | more, sump=True)
    assert found["gutter_depth"] == pytest.approx(head + above_head)


@pytest.mark.parametrize(("area", "used"), [(1.3, 1.3), (9, 4)])
def test_a_deep_grate_is_an_orifice_of_no_more_than_its_whole_area(area, used):
    depth = alone(30, GRATE | {"area": area, "clogging": 0.4}, sump=True)["gutter_depth"]
    assert depth == pytest.approx((30 / (0.67 * used * 0.6)) ** 2 / 64.4 + 0.02)


def test_a_deep_combination_is_two_orifices():
    opening = GRATE | {"type": "combination", "length": 3, "grate_length": 2, "height": 6}
    flow = 0.67 * (3.2 * (64.4 * 2.98) ** 0.5 + 1.5 * (64.4 * 2.75) ** 0.5)
    assert alone(flow, opening, sump=True)["gutter_depth"] == pytest.approx(3)


def test_a_dry_gutter_has_no_spread():
    for opening, sump in ((CURB, False), (GRATE, False), (GRATE, True)):
        found = alone(0, opening, sump=sump)
        assert (found["spread"], found["captured_flow"], found["bypass_flow"]) == (0, 0, 0)


def test_a_fix_lengthens_the_opening_upstream_or_its_own_in_a_sump():
    """12 ft of spread is 3.874 cfs on the grade, and 0.24 ft of head on the sump's weir."""
    nodes = [inlet("A", bypass_to="B"), inlet("B"), inlet("C", SAG, {"slope": 0.03}, sump=True)]
    result = run(street(nodes, {"A": 3.5, "B": 3, "C": 4}, **ALLOWED), "hec22", fixes="all")
    assert past_curb(3.5, 17) > 0.874 > past_curb(3.5, 17.5)
    change = finding(result, "hec22.spread", "B").change
    assert (change.element.id, change.field, change.after) == ("A", "opening.length", 17.5)
    assert finding(result, "hec22.spread", "C").fix == (
        "Lengthen the opening of node C from 10 ft to 11.5 ft."  # 4 / (2.969 x 0.24^1.5) = 11.46
    )


def test_each_storm_has_its_own_gutter_flows(write):
    own = write(
        "town.yaml",
        "id: town\ntitle: Town\nextends: hec22\ndocuments: {code: {title: Code}}\n"
        "rules: [{id: spread, cite: {document: code, section: '1'}, storm: 100}]\n",
    )
    site = street(
        [inlet("A")],
        [{"node": "A", "area": 1, "runoff_coefficient": 0.5, "inlet_time": 10}],
        rainfall={"return_period": 10, "idf": [[10, 4], [60, 2]]},
        storms=[{"return_period": 100, "idf": [[10, 9], [60, 4]]}],
        **ALLOWED,
    )
    result = run(site, own)
    rare = result.scenarios["100-year"]["nodes"]["A"]
    assert result.nodes["A"]["spread"] == pytest.approx(spread_of(2))
    assert rare["approach_flow"] >= 4.5
    assert finding(result, "town.spread").value == pytest.approx(spread_of(rare["approach_flow"]))


def test_the_report_has_a_table_of_inlets():
    nodes = [inlet("A", bypass_to="B"), inlet("B"), inlet("C", SAG, sump=True), {"id": "M"}]
    tables = calculations(run(street(nodes, {"A": 6, "B": 2, "C": 1, "M": 1})))
    (table,) = [item for item in tables if item.title == "Inlets"]
    rows = [dict(zip((f.key for f in table.fields), row, strict=True)) for row in table.rows]
    assert [(row["place"], row["goes_to"]) for row in rows] == [
        ("on grade", "B"),
        ("on grade", "off the site"),
        ("sag", None),
    ]
    assert (rows[1]["own_flow"], rows[1]["carryover_flow"]) == pytest.approx((2, PAST))


def test_what_is_taken_for_granted_is_said():
    nodes = [
        inlet("A", CURB | {"length": 10, "clogging": 0}, sump=False),
        inlet("B", CURB | {"capacity": 1}),
        inlet("C", SAG | {"clogging": 0.1}, sump=True, bypass_to="A", rim=None),
    ]
    said = "\n".join(run(street(nodes, {"A": 1, "B": 1, "C": 1})).assumptions)
    for words in (
        "No clogging is given for the opening at B,",
        "The inlet at B is taken to be on a grade",
        "stated for B is used",
        "The sump at C is taken to pond",
        "The curb opening at A is 10 ft",
        "water level at C is not known",
    ):
        assert words in said
