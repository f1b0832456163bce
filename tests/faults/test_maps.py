"""Lines on a map that nearly meet."""

import json
import random
from pathlib import Path

import pytest
from helpers import failing, unchecked

from checker import InputError, check, read_site
from checker.readers.maps.joining import join

NEAR_ENDS = [
    Path(__file__).parent / "tables" / f"near-ends.{kind}.geojson" for kind in ("pipes", "manholes")
]


def ends(site):
    return [(pipe.from_node, pipe.to_node) for pipe in site.pipes]


def feature(id_, *places, **more):
    kind, shape = ("Point", places[0]) if len(places) == 1 else ("LineString", places)
    return {"properties": {"id": id_, **more}, "geometry": {"type": kind, "coordinates": shape}}


@pytest.fixture
def layer(write):
    def written(*features, name="m.geojson", crs="EPSG:2230"):
        return write(name, json.dumps({"crs": crs, "features": features}))

    return written


def test_near_ends_make_one_network_whose_outlet_is_above_its_inlet():
    result = check(NEAR_ENDS, units="us", fixes="none")
    assert ends(result.site) == [("A", "B"), ("B", "C")]
    assert failing(result, "basic.outlet-above-inlet") == ["P1"]
    assert "joined within 1 map unit," in result.notices[0]
    assert "widest gap closed is 0.02 map units" in result.notices[0]


def test_the_user_sets_the_tolerance(cli, write):
    done = cli(*NEAR_ENDS, "--units", "us", "--join-tolerance", "0.01", "--format", "json")
    assert "P2 start" in json.loads(done.out)["nodes"]
    files = json.dumps(list(map(str, NEAR_ENDS)))
    site = write("s.yaml", f"units: us\nnetwork: {files}\njoin_tolerance: 3 mm")
    assert ends(read_site(site))[1] == ("P2 start", "C")
    assert ends(read_site(site, join_tolerance="0.25 in"))[1] == ("B", "C")


@pytest.mark.parametrize("text", ["-1 ft", "51 ft", "2", "3 gpm", "wide"])
def test_a_tolerance_must_be_a_short_length_with_its_unit(text):
    with pytest.raises(InputError, match="join tolerance"):
        read_site(NEAR_ENDS, join_tolerance=text)


@pytest.mark.parametrize(("gap", "joined"), [(0.99, True), (1.01, False)])
def test_the_usual_tolerance_is_a_foot_on_the_ground(layer, gap, joined):
    north = 34.001 + gap * 0.3048 / 110_922  # a degree of latitude is 110,922 m at 34 N
    lines = feature("P", [-117, 34], [-117, 34.001]), feature("Q", [-117, north], [-117, 34.002])
    site = read_site(layer(*lines, crs=None), units="si")
    assert (site.pipes[0].to_node == site.pipes[1].from_node) is joined
    assert "within 0.305 m" in site.origin.notices[0]


def test_two_layers_that_start_either_side_of_a_half_degree_share_a_map(layer):
    west, east = [-117.5005, 34], [-117.4995, 34]
    pipes = layer(feature("P", west, east), crs=None)
    nodes = layer(feature("B", east), feature("A", west), name="n.geojson", crs=None)
    assert ends(read_site([pipes, nodes], units="us")) == [("A", "B")]


@pytest.mark.parametrize("order", [1, -1])
def test_a_short_pipe_keeps_both_its_ends(layer, order):
    lines = [
        feature("in", [0, 0], [0, 99.99]),
        feature("short", [0, 100], [0, 100.4]),
        feature("out", [0, 100.42], [0, 200]),
    ]
    site = read_site(layer(feature("M", [0, 100.41]), *lines[::order]), units="us")
    (_, top), short, (foot, _) = ends(site)[::order]
    assert (short, foot) == ((top, "M"), "M")
    assert top != "M"


def test_two_manholes_stay_apart_and_each_takes_the_nearer_end(layer):
    nodes = feature("M", [0, 100]), feature("N", [0.5, 100])
    lines = feature("P", [0, 0], [0.2, 100]), feature("Q", [90, 0], [0.3, 100])
    site = read_site(layer(*nodes, *lines), units="us")
    assert [end for _, end in ends(site)] == ["M", "N"]


def test_ends_on_both_sides_of_a_manhole_join_it_but_a_chain_does_not_run_on():
    lines = [((x, 0.0), (x, 500.0 + 9 * x)) for x in (-0.9, 0.9, 1.85)]
    joints, names, widest = join([((0.0, 0.0), "M")], lines, 1)
    assert [names.get(joints[start]) for start, _ in lines] == ["M", "M", None]
    assert widest == 0.9


def test_every_pair_within_the_tolerance_is_found_wherever_it_lies():
    chance = random.Random(1)
    firsts = [(20 * at + chance.random() * 9, chance.random() * 9) for at in range(300)]
    seconds = [(x + chance.uniform(-1, 1), y + chance.uniform(-1, 1)) for x, y in firsts]
    joints, _, _ = join([], [(place, (-99.0, -99.0)) for place in firsts + seconds], 1)
    for one, other in zip(firsts, seconds, strict=True):
        assert (joints[one] == joints[other]) == (abs(complex(*one) - complex(*other)) <= 1)


@pytest.mark.parametrize(
    ("end", "unknown"),
    [([0, 150], ["Q"]), ([3, 100], ["Q"]), ([3, 50], ["P", "Q"]), ([11, 100], [])],
)
def test_a_line_that_stops_on_or_beside_another_leaves_its_flow_unknown(layer, write, end, unknown):
    sized = {"diameter": 12, "slope": 0.01, "n": 0.013}
    path = layer(
        feature("P", [0, 0], [0, 20], [0, 100], **sized),
        feature("Q", [0, 100], [0, 300], **sized),
        feature("side", [200, 100], end, **sized),
    )
    loads = "loads: [{node: P start, flow: 1}, {node: side start, flow: 3}]"
    result = check(write("s.yaml", f"units: us\nsystem: storm\nnetwork: {path.name}\n{loads}"))
    assert list(unchecked(result, "basic.over-capacity")) == unknown
    assert any("ends on or near another" in text for text in result.notices) == bool(unknown)


def test_a_line_that_names_a_tap_on_another_may_feed_it(layer):
    lines = feature("P", [0, 0], [0, 100]), feature("side", [90, 50], [0, 50], to="TAP")
    (doubt,) = read_site(layer(*lines), units="us").unmodelled
    assert doubt.flow_below == ("P start",)


@pytest.mark.parametrize(
    ("extra", "ids", "problem"),
    [
        (feature("Q", [0, 100], [0, 300]), ["P", "Q"], "checked as one pipe"),
        (feature("Q", [0, 300], [0, 400]), ["P", "Q", "Q (2)"], "already used"),
        (feature("dot", [0, 100], [0, 100]), ["P", "Q"], "no length"),
    ],
)
def test_a_repeated_or_empty_line_is_a_bad_row(layer, extra, ids, problem):
    lines = feature("P", [0, 0], [0, 100]), feature("Q", [0, 100], [0, 300])
    site = read_site(layer(*lines, extra), units="us")
    (row,) = site.bad_rows
    assert (problem in row.problem, row.source) == (True, "m.geojson, feature 3")
    assert ([pipe.id for pipe in site.pipes], len(site.nodes)) == (ids, len(ids) + 1)


def test_points_on_a_local_grid_are_not_taken_for_degrees(layer):
    nodes = feature("A", [5, 5]), feature("B", [60, 80])
    site = read_site(layer(*nodes, feature("P", [5, 5], [60, 80]), crs=None), units="us")
    assert (ends(site), site.pipes[0].length) == ([("A", "B")], None)


def test_a_pipe_that_is_not_drawn_and_names_no_end_is_a_bad_row(layer):
    lines = feature("P", [0, 0], [0, 100]), feature("Q", [0, 100], [0, 300])
    site = read_site(layer(*lines, {"properties": {"id": "R"}, "geometry": None}), units="us")
    assert ([row.id for row in site.bad_rows], len(site.pipes)) == (["R"], 3)
    assert site.unmodelled[0].flow_anywhere


MANHOLES = [feature(id_, (x, 5000)) for id_, x in (("A", 1000), ("B", 1200), ("C", 1400))]


def named_line(id_, start, stop, *eastings):
    return feature(id_, *((x, 5000) for x in eastings), from_mh=start, to_mh=stop)


@pytest.mark.parametrize(("east", "bad"), [(1200, 1), (1199.5, 1), (1300, 0), (1400, 0)])
def test_a_line_that_names_one_manhole_and_is_drawn_to_another(layer, east, bad):
    lines = named_line("P1", "A", "C", 1000, 1100, east), named_line("P2", "B", "C", 1200, 1400)
    site = read_site(layer(*MANHOLES, *lines), units="us")
    assert [row.problem for row in site.bad_rows] == [
        "It names C, but that end of its line is drawn at B."
    ] * bad
    assert [set(item.flow_below) for item in site.unmodelled] == [{"B", "C"}] * bad


def test_a_named_end_shows_that_a_line_is_drawn_against_its_flow(layer):
    lines = named_line("P1", None, "B", 1200, 1000), named_line("P2", "B", None, 1400, 1300, 1200)
    site = read_site(layer(*MANHOLES, *lines), units="us")
    assert (ends(site), site.bad_rows) == ([("A", "B"), ("B", "C")], ())


@pytest.mark.parametrize(("east", "tolerance", "bad"), [(1201.9, "2", 1), (1200, "25", 0)])
def test_the_tolerance_says_how_far_a_named_manhole_may_be(layer, east, tolerance, bad):
    lines = named_line("P1", "A", "C", 1000, east), named_line("P2", "B", "C", 1200, 1400)
    site = read_site(layer(*MANHOLES, *lines), units="us", join_tolerance=tolerance)
    assert len(site.bad_rows) == bad


def test_a_manhole_that_is_drawn_twice_is_held_against_no_line(layer):
    lines = named_line("P1", "A", "B", 1000, 1200), named_line("P2", "B", "C", 1200, 1400)
    twins = feature("A", (9000, 5000)), feature("D", (1000, 5000))
    site = read_site(layer(*MANHOLES, *twins, *lines), units="us")
    assert not site.unmodelled


@pytest.mark.parametrize("place", [(1199.6, 4999.6), (1200.4, 5000.4), (1202, 4997)])
def test_the_manhole_at_a_lines_end_is_found_on_any_side(layer, place):
    line = feature("P1", (1000, 5000), place, from_mh="A", to_mh="C")
    site = read_site(layer(*MANHOLES, line), units="us", join_tolerance="4")
    assert len(site.bad_rows) == 1


def test_a_line_that_is_drawn_backward_is_not_held_to_the_wrong_ends(layer):
    manholes = [*MANHOLES, feature("D", (1600, 5000))]
    lines = named_line("P1", "A", "C", 1400, 1000), named_line("P2", "C", "D", 1400, 1600)
    assert read_site(layer(*manholes, *lines), units="us").bad_rows == ()
