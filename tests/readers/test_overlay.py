"""What a site file adds to the network that it names."""

from pathlib import Path

import pytest

from checker.model.fields import LOCATION_KEY
from checker.model.utilities import ALL, KINDS
from checker.readers import overlay
from checker.readers.draft import Draft, Hints


def network(**more):
    pipe = {"id": "P", "from": "A", "to": "B", "extra": {"Depth": "4", "Zone": "R1"}}
    return Draft("net", {"units": "us", "pipes": [pipe]} | more)


@pytest.fixture
def laid(monkeypatch):
    """The site laid over a network, and the hints with which the network was read."""

    def lay(theirs, tolerance=None, **own):
        asked = []
        monkeypatch.setattr(overlay, "read_exports", lambda _, hints: asked.append(hints) or theirs)
        site = Draft("site", {"network": "net", "units": "us"} | own)
        overlay.apply(site, Path(), Hints(join_tolerance=tolerance))
        return site, *asked

    return lay


@pytest.mark.parametrize(("option", "feet"), [(None, 2.5), (0.4, 0.4), (0, 0)])
def test_the_option_outranks_the_sites_join_tolerance(laid, option, feet):
    assert laid(network(), option, join_tolerance="30 in")[1].join_tolerance == pytest.approx(feet)


@pytest.mark.parametrize(
    ("units", "foreign"), [("us", set()), ("si", {("Depth", "4"), ("Zone", "R1")})]
)
def test_a_networks_own_values_are_foreign_only_in_other_units(laid, units, foreign):
    assert laid(network(), units=units)[0].foreign_values == foreign


def test_own_values_are_replaced_one_by_one_and_other_records_whole(laid):
    theirs = network()
    theirs.data["pipes"][0]["bend"] = {"angle": 30, "radius": 90}
    addition = {"id": "P", "extra": {"depth": "6"}, "bend": {"angle": 20}, LOCATION_KEY: "site:3"}
    (pipe,) = laid(theirs, pipes=[addition])[0].entries("pipes")
    assert (pipe["extra"], pipe["bend"]) == ({"Zone": "R1", "depth": "6"}, {"angle": 20})


@pytest.mark.parametrize(
    ("own", "unplaced", "complete"),
    [
        (None, [], {"gas"}),
        ("none", [], {"gas", ALL}),
        ("none", ["water"], set(KINDS) - {"water"}),
        ("none", ["other"], {"gas"}),
    ],
)
def test_a_sites_utilities_complete_the_kinds_that_its_file_places(laid, own, unplaced, complete):
    theirs = network(utilities_complete_for=["gas"])
    theirs.unplaced_utilities = unplaced
    assert set(laid(theirs, utilities=own)[0].data["utilities_complete_for"]) - {"none"} == complete


@pytest.mark.parametrize(
    ("node", "distant", "complete"),
    [
        ({"x": 3, "y": 4}, {"gas"}, ["water"]),
        ({"x": 3, "y": 4}, {"gas", "water"}, ["none"]),
        ({"rim": 9}, {"gas"}, ["gas", "water"]),
    ],
)
def test_a_node_that_the_site_places_may_be_near_utilities_left_out(laid, node, distant, complete):
    theirs = network(utilities_complete_for=["gas", "water"], nodes=[{"id": "A"}, {"id": "B"}])
    theirs.distant_utilities = distant
    nodes = [{"id": "A", LOCATION_KEY: "site:3"} | node, {"id": "B", LOCATION_KEY: "site:4"}]
    assert laid(theirs, nodes=nodes)[0].data["utilities_complete_for"] == complete


@pytest.mark.parametrize(("own", "kept"), [("None", []), ([{"id": "G"}], [{"id": "G"}])])
def test_a_sites_own_utilities_are_kept_and_none_is_an_empty_list(laid, own, kept):
    site, _ = laid(network(utilities_complete_for=["gas"]), utilities=own)
    assert site.data["utilities"] == kept


def test_a_sites_return_period_stands_where_its_network_has_no_rain(laid):
    site, _ = laid(network(), rainfall={"return_period": 25})
    assert site.data["rainfall"] == {"return_period": 25}
