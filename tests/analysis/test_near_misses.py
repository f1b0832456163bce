"""Conflicts that lie just beside what was measured: past a manhole, or in another network."""

import json

import pytest
from helpers import failing, finding, reach, run, unchecked
from landxml_parts import ROUND
from readers.test_landxml_utilities import UNITS, line
from terrains import document

from checker import check

CROSSING, CLASH = "wa-ecology.water-crossing", "basic.conduit-clash"
RULES = ["water-*", "well-*", "utility-*", "conduit-*"]
NODES = [
    {"id": "A", "x": 0, "y": 0, "rim": 112},
    {"id": "B", "x": 200, "y": 0, "rim": 112, "kind": "junction"},
    {"id": "C", "x": 400, "y": 0, "rim": 112},
]
# P is 4 ft above Q where they meet.
PIPES = [
    reach("P", "A", "B", 200, 106, 104, diameter=12),
    reach("Q", "B", "C", 200, 100, 98, diameter=12),
]


def judged(*utilities, **options):
    site = {"system": "sanitary", "units": "us", "nodes": NODES, "pipes": PIPES}
    mains = [{"id": "W", "kind": "water", "diameter": 12} | item for item in utilities]
    return run(site | {"utilities": mains}, "wa-ecology", select=RULES, fixes="none", **options)


@pytest.mark.parametrize(("past", "fails"), [(5.9, ["P"]), (6.1, [])])
def test_a_main_that_clears_the_pipe_below_a_drop_may_not_clear_the_one_above(past, fails):
    """At 45 degrees it is as far from P's end as it is past it, and 1 ft of that is pipe."""
    result = judged({"path": [[170 + past, -30], [230 + past, 30]], "invert": 104.2})
    assert failing(result, CROSSING) == fails
    assert not failing(result, "basic.utility-clash")


@pytest.mark.parametrize(("offset", "fails"), [(2.8, ["Q"]), (2.9, ["Q"]), (3.1, [])])
def test_a_main_that_dives_beside_the_pipe_that_it_has_crossed(offset, fails):
    path = [[300, -30, 104], [300, offset, 104], [300, offset, 99]]
    path += [[300, 30, 99]] * (offset != 2.8)
    result = judged({"path": path})
    assert failing(result, CROSSING) == fails
    assert not failing(result, "basic.utility-clash")


def test_a_well_beside_one_pipe_is_near_the_next():
    well = {"kind": "well", "diameter": None, "beside": "P", "at": 175, "offset": 60}
    assert finding(judged(well), "wa-ecology.well-distance", "Q").value == pytest.approx(65 - 0.5)
    listed = judged(well, well | {"beside": "Q", "at": 0, "offset": 70})
    assert finding(listed, "wa-ecology.well-distance", "Q").value == pytest.approx(70 - 0.5)


@pytest.fixture
def networks(write):
    def result(*others, **options):
        ours = line("P", "sanitary", (0, 0), (300, 0), (103, 100))
        rest = f"<PipeNetworks>{ours}{''.join(others)}</PipeNetworks>".replace(" net", "")
        path = write("n.xml", "".join(document(units=UNITS, rest=rest)))
        return check(path, ruleset="wa-ecology", select=RULES, fixes="none", **options)

    return result


def test_networks_of_one_kind_may_clash(networks):
    result = networks(line("S", "sanitary", (100, -20), (100, 60), (103, 101), ROUND))
    clash = finding(result, CLASH, "P")
    assert clash.value == pytest.approx(102.5 - 103.5)
    assert clash.message.startswith("Pipe S, 100 ft from the upstream end")


def test_a_pipe_that_joins_the_network_may_cross_it_on_its_way(networks):
    bent = line("S", "sanitary", (100, -80), (300, 80), (102, 101))
    ours = line("Q", "sanitary", (300, 0), (300, 80), (100, 99))
    result = networks(ours.replace("Q net", "P"), bent, part="P")
    assert finding(result, "basic.utility-clash", "P").value == pytest.approx(101.5 - 102.5)


@pytest.mark.parametrize(
    ("name", "type_"), [("Reclaimed Water", "other"), ("Water", "storm"), ("PR-WATR", "storm")]
)
def test_a_water_line_is_known_by_its_name_whatever_its_type(networks, name, type_):
    result = networks(line(name, type_, (100, -20), (100, 60), (104, 104)))
    assert finding(result, CROSSING, "P").value == pytest.approx(104 - 103.5)


def test_a_baseline_tells_the_utilities_on_a_pipe_apart(write):
    def mains(**inverts):
        return [{"id": k, "crosses": "Q", "at": 100, "invert": v} for k, v in inverts.items()]

    before = judged(*mains(A=101, B=104, C=101, D=101))
    saved = write("before.json", json.dumps(before.to_dict()))
    since = judged(*mains(A=104, B=101, D=101), baseline=saved).baseline
    found = {name: [item.utility for item in items] for name, items in since._asdict().items()}
    assert found == {"fixed": ["A"], "new": ["B"], "dropped": ["C"], "remaining": ["D"]}


def test_a_network_of_no_kind_leaves_the_system_as_stated_and_is_named(networks):
    other = line("W-DOM", "other", (100, -20), (100, 60), (104, 104))
    for site in (networks(other).site, networks(other, part="P").site):
        assert site.system == "sanitary"
        assert "other kind applies to them: W-DOM." in " ".join(site.origin.notices)


def test_a_wall_in_metres_without_its_unit_is_refused():
    with pytest.raises(ValueError, match="too thin"):
        judged({"crosses": "Q", "wall": 0.02})


def test_a_stub_near_a_crossing_of_the_same_main_is_a_parallel_run():
    main = {"path": [[300, -40], [300, 9], [310, 40]], "invert": 104}
    rule = "wa-ecology.water-parallel"
    assert not failing(judged(main), rule)
    back = {"path": [[300, -40], [300, 20], [312, 5], [324, 30]], "invert": 104}
    assert finding(judged(back), rule, "Q").value == pytest.approx(5 - 1)
    stub = {"path": [[308, 30], [308, 4]], "invert": 99}
    assert finding(judged(main, stub), rule, "Q").value == pytest.approx(4 - 1)


@pytest.mark.parametrize(
    ("x", "invert", "outcome"), [(400.2, 104, "fails"), (401.5, 104, "unknown"), (400.2, 98, "")]
)
def test_a_pipe_at_the_last_manhole_is_joined_only_if_the_line_can_drain_to_it(x, invert, outcome):
    nodes = [*NODES, {"id": "D", "x": x, "y": 50}, {"id": "E", "x": x, "y": -50}]
    pipes = [*PIPES, reach("R", "D", "E", 100, invert + 0.3, invert - 0.3, diameter=12)]
    site = {"system": "sanitary", "units": "us", "nodes": nodes, "pipes": pipes}
    result = run(site | {"utilities": "none"}, "basic", select=CLASH, fixes="none")
    assert bool(failing(result, CLASH)) == (outcome == "fails")
    assert ("diameter" in unchecked(result, CLASH).get("R", "")) == (outcome == "unknown")


@pytest.mark.parametrize("body", ['CircStruct diameter="48"', 'RectStruct length="60" width="48"'])
def test_a_pipe_may_strike_a_manhole_of_another_network(networks, body):
    drain = line("S", "storm", (100, 2.4), (100, 60), (96, 95))
    drain = drain.replace('name="S1" >', f'name="S1" elevRim="110"><{body}/>')
    clash = finding(networks(drain, system="sanitary"), "basic.utility-overlap", "P")
    assert (clash.utility, clash.value) == ("structure S1", pytest.approx(2.4 - 2 - 0.75))
    drain = drain.replace('name="S2" >', 'name="S2" elevRim="110">')
    said = " ".join(networks(drain, system="sanitary").to_dict()["assumptions"])
    assert ("the circle in it: S1." in said) == body.startswith("Rect")
    assert "no clash with them is looked for: S2." in said


@pytest.mark.parametrize("shape", [{"diameter": "8 ft"}, {"length": 11, "width": 8}])
def test_a_main_may_pass_through_a_wet_well_below_its_pipes(shape):
    well = {"kind": "lift_station", "wet_well": shape | {"floor": 90, "pump_off": 93}}
    main = {"id": "W", "kind": "gas", "diameter": 12, "path": [[404.2, -9], [404.2, 9]]}
    site = {"system": "sanitary", "units": "us", "nodes": [*NODES[:2], NODES[2] | well]}
    site |= {"pipes": PIPES, "utilities": [main | {"invert": 91}]}
    result = run(site, "basic", select="utility-*", fixes="none")
    assert finding(result, "basic.utility-in-structure", "C").value == pytest.approx(4.2 - 4.5)


def test_an_inlet_is_a_structure_and_a_wet_well_may_be_deeper_than_its_pipes():
    nodes = [NODES[0] | {"kind": "inlet"}, NODES[1], NODES[2] | {"kind": "lift_station"}]
    mains = [
        {"id": "G", "kind": "gas", "diameter": 12, "path": [[x, -9], [x, 9]], "invert": invert}
        for x, invert in ((0.2, 109), (400.2, 95))
    ]
    nodes += [{"id": "D", "x": 400.2, "y": 50}, {"id": "E", "x": 400.2, "y": -50}]
    pipes = [*PIPES, reach("R", "D", "E", 100, 91, 90, diameter=12)]
    site = {"system": "storm", "units": "us", "nodes": nodes, "pipes": pipes, "utilities": mains}
    result = run(site, "basic", select=["utility-*", CLASH], fixes="none")
    rule = "basic.utility-in-structure"
    assert "floor" in unchecked(result, CLASH)["R"]
    assert failing(result, rule) == ["A"]
    assert "floor" in unchecked(result, rule)["C"]


def test_an_old_crossing_does_not_excuse_a_new_branch():
    old = {"kind": "water", "diameter": 12, "invert": 104}
    mains = [
        old | {"id": "old", "path": [[300, -40], [300, 4]], "status": "existing"},
        old | {"id": "new", "path": [[300, 4], [330, 32]]},
    ]
    pipes = [PIPES[0], PIPES[1] | {"status": "existing"}]
    site = {"system": "sanitary", "units": "us", "nodes": NODES, "pipes": pipes, "utilities": mains}
    result = run(site, "wa-ecology", select=RULES, fixes="none")
    assert finding(result, "wa-ecology.water-parallel", "Q").utility == "new"


@pytest.mark.parametrize("nodes", [[], [{"id": "P1", "x": -1600, "y": 0}]])
def test_a_main_that_was_left_out_may_be_near_a_node_that_the_site_places(networks, write, nodes):
    networks(line("W", "water", (-1500, -20), (-1500, 60)))
    site = {"network": "n.xml", "utilities": "none", "nodes": nodes}
    result = check(write("s.yaml", json.dumps(site)), "wa-ecology", select=RULES, fixes="none")
    assert bool(unchecked(result, CROSSING)) == bool(nodes)
