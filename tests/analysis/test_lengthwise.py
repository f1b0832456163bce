"""Lines that lie along each other, and what the result says of those that it cannot place."""

import json

import pytest
from helpers import failing, finding, reach, run
from landxml_parts import ROUND
from readers.test_landxml_utilities import UNITS, line
from terrains import document

from checker import check

RULES = ["water-*", "utility-*", "conduit-*"]
CLASH, PARALLEL = "basic.conduit-clash", "wa-ecology.water-parallel"


def judged(*utilities, nodes=(), pipes=(), **changes):
    places = [("A", 0, 0), ("B", 200, 0), ("C", 400, 0), *nodes]
    site = {
        "system": "sanitary",
        "units": "us",
        "nodes": [{"id": id_, "x": x, "y": y, "rim": 112} for id_, x, y in places],
        "pipes": [
            reach("P", "A", "B", 200, 102, 100, diameter=12, **changes),
            reach("Q", "B", "C", 200, 100, 98, diameter=12),
            *pipes,
        ],
        "utilities": [{"id": "W", "kind": "water", "diameter": 12} | x for x in utilities],
    }
    return run(site, "wa-ecology", select=RULES, fixes="none")


def says(result, words):
    return any(words in sentence for sentence in result.to_dict()["assumptions"])


@pytest.mark.parametrize(("invert", "gap"), [(101.95, -0.25), (102.4, None)])
def test_a_pipe_that_lies_along_another(invert, gap):
    """They are 0.6 ft apart from 50 to 150, and P's invert at 50 is 101.5: hypot(0.6, 0.45) - 1."""
    bends = [[50, 0.6], [150, 0.6]]
    other = reach("R", "D", "E", 160, invert, invert, diameter=12, vertices=bends)
    result = judged(nodes=[("D", 50, 30.6), ("E", 150, 30.6)], pipes=[other])
    assert failing(result, CLASH) == ["P"] * bool(gap)
    assert not gap or finding(result, CLASH, "P").value == pytest.approx(gap)


def test_what_has_no_place_of_its_own_is_named():
    twin = reach("R", "A", "B", 200, 102, 100, diameter=12)
    result = judged({"beside": "P", "offset": 12, "invert": 106}, pipes=[twin], manholes=1)
    assert not failing(result, CLASH)
    assert says(result, "R lie along each other")
    assert says(result, "The manholes along P are given only as a count")
    assert says(result, "Utility W has no 'path'")
    assert says(result, "with no wall or sump")


def test_laterals_and_pipes_with_no_coordinates_are_said_to_be_unmeasured():
    site = {
        "system": "sanitary",
        "units": "us",
        "pipes": [reach("P", "A", "B", 200, 102, 100), reach("Q", "B", "C", 200, 100, 98)],
        "loads": [{"node": "B", "dwelling_units": 1, "lateral": {"diameter": 6}}],
        "utilities": [{"id": "W", "kind": "water", "crosses": "P"}],
    }
    result = run(site, "wa-ecology", select=RULES, fixes="none")
    assert says(result, "A load's 'lateral' has no line in plan")
    assert says(result, "The nodes have no x and y")


@pytest.mark.parametrize(("apex", "fails"), [(10.9, ["P", "Q"]), (11.1, [])])
def test_a_main_that_weaves_is_a_parallel_run(apex, fails):
    """Each leg falls 1 in 3, which is 18.4 degrees, so the crossings are 6 apexes apart."""
    path = [[140 - 3 * apex, -20], [200, apex], [260 + 3 * apex, -20]]  # 1 ft of it is pipe
    assert failing(judged({"path": path, "invert": 106}), PARALLEL) == fails
    stated = [
        {"crosses": "P", "at": at, "angle": 18.4, "invert": 106} for at in (50, 50 + 6 * apex)
    ]
    assert failing(judged(*stated), PARALLEL) == ["P"] * len(fails)


@pytest.mark.parametrize(("sump", "invert"), [("", 106), (' elevSump="100"', 100)])
def test_a_pipe_that_a_site_adds_may_strike_a_manhole_of_another_network(write, sump, invert):
    ours = line("P", "sanitary", (0, 0), (300, 0), (103, 100))
    theirs = line("S", "storm", (0, 90), (80, 90), (102, 101), ROUND)
    body = '<CircStruct diameter="48"/>'
    theirs = theirs.replace('name="S1"', f'name="S1" elevRim="112"{sump}').replace(
        "<Center>", body + "<Center>"
    )
    rest = f"<PipeNetworks>{ours}{theirs}</PipeNetworks>"
    write("n.xml", "".join(document(units=UNITS, rest=rest)))
    site = {
        "system": "sanitary",
        "network": "n.xml",
        "nodes": [{"id": "N", "x": 0, "y": 200}],
        "pipes": [reach("R", "N", "P1", 200, invert, invert, diameter=12)],
    }
    result = check(write("s.yaml", json.dumps(site)), "wa-ecology", select=RULES, fixes="none")
    assert finding(result, "basic.utility-clash", "R").utility == "structure S1"
