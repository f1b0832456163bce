"""Map layers: their scale, their shapes, and how their lines join."""

import json
import math

import pytest

from checker import InputError
from checker.readers import read_site

STATE_PLANE = {"properties": {"name": "EPSG:2230"}}
# At 34 degrees north on the WGS 84 ellipsoid, a degree of latitude is 110,922 m long and one of
# longitude is 92,385 m. A thousandth of each, in feet:
NORTH, EAST = 110.922 / 0.3048, 92.385 / 0.3048


def line(*points, **properties):
    return {"properties": properties, "geometry": {"type": "LineString", "coordinates": points}}


def point(place, **properties):
    return {"properties": properties, "geometry": {"type": "Point", "coordinates": place}}


def at(east, north):
    """A place in thousandths of a degree from 117 W, 34 N."""
    return [-117 + east / 1000, 34 + north / 1000]


@pytest.fixture
def read(write):
    def site(*features, crs=None, units="us", name="m.geojson"):
        layer = {"type": "FeatureCollection", "crs": crs, "features": features}
        return read_site(write(name, json.dumps(layer)), units=units)

    return site


def notes(site):
    return "\n".join(site.origin.notes)


def ends(site):
    return [(pipe.id, pipe.from_node, pipe.to_node) for pipe in site.pipes]


def test_lengths_are_measured_along_the_line(read):
    site = read(
        line(at(0, 0), at(0, 1), id="north"),
        line(at(0, 1), at(2, 1), at(2, 4), id="bent"),
        line(at(2, 4), at(3, 4), at(2, 5), id="stated", length=780),
    )
    lengths = [pipe.length for pipe in site.pipes]
    assert lengths == pytest.approx([NORTH, 2 * EAST + 3 * NORTH, 780], rel=2e-5)
    assert "Length is measured on the map for north, bent." in notes(site)
    places = {node.id: node.sketch for node in site.nodes}
    assert places[site.pipes[0].from_node] == pytest.approx((0, 0), abs=0.01)
    assert places[site.pipes[2].to_node] == pytest.approx((2 * EAST, 5 * NORTH), abs=0.1)


def test_lengths_and_angles_stay_true_far_from_a_whole_degree(read):
    # At 34.4 N the series 111,132.92 - 559.82 cos 2a + 1.175 cos 4a gives 110,929.6 m to a degree
    # of latitude, and 111,412.84 cos a - 93.5 cos 3a gives 91,949.6 m to one of longitude.
    site = read(line(at(400, 401), at(400, 400), id="P"), line(at(400, 400), at(401, 400)))
    metres = [pipe.length * 0.3048 for pipe in site.pipes]
    assert metres == pytest.approx([110.9296, 91.9496], rel=3e-5)
    places = {node.id: node.sketch for node in site.nodes}
    first, second = (
        math.degrees(math.atan2(y2 - y1, x2 - x1))
        for (x1, y1), (x2, y2) in ((places[p.from_node], places[p.to_node]) for p in site.pipes)
    )
    assert second - first == pytest.approx(90, abs=0.01)


@pytest.mark.parametrize(
    ("points", "crs"),
    [
        ([[10, 20], [40, 60]], STATE_PLANE),
        ([[10, 20], [400, 60]], None),
        ([[10, 20], [40, 600]], None),
    ],
)
def test_coordinates_that_are_not_degrees_give_no_length(read, points, crs):
    site = read(line(*points, id="P"), crs=crs)
    assert (site.pipes[0].length, site.nodes[0].sketch) == (None, None)


@pytest.mark.parametrize(("length", "units", "feet"), [(360, "us", 360), (112, "si", 112 / 0.3048)])
def test_the_map_tells_the_unit_of_stated_lengths(read, length, units, feet):
    site = read(
        line(at(0, 0), at(0, 1), length=length),
        line(at(0, 1), at(0, 2), length=0),
        line(at(0, 2), at(0, 3)),
        units=None,
    )
    assert (site.units, site.pipes[0].length) == (units, pytest.approx(feet))


@pytest.mark.parametrize("length", [1500, 200, 20])
def test_lengths_that_suit_neither_unit_settle_nothing(read, length):
    with pytest.raises(InputError, match="does not state its units"):
        read(line(at(0, 0), at(0, 1), length=length), units=None)


def test_points_are_the_nodes_at_the_ends_of_lines(read):
    site = read(
        point(at(0, 0), id="A", rim=52),
        line(at(0, 0), at(1, 0), at(0, 1), id="P"),
        point(at(0, 1), id="B"),
    )
    assert ends(site) == [("P", "A", "B")]
    assert [(node.id, node.rim) for node in site.nodes] == [("A", 52), ("B", None)]
    assert "An end of P has no node of its own named" in notes(site)
    places = [item.location.rpartition(", ")[2] for item in (*site.nodes, *site.pipes)]
    assert places == ["feature 1", "feature 3", "feature 2"]


def test_a_layer_of_points_serves_a_table_of_pipes(write):
    features = [point(at(0, 0), id="A"), {"properties": {"id": "B"}, "geometry": None}]
    nodes = write("m.geojson", json.dumps({"features": features}))
    site = read_site([write("p.csv", "from,to\nA,B\n"), nodes], units="us")
    assert [node.location.rpartition(", ")[2] for node in site.nodes] == ["feature 1", "feature 2"]


def test_unnamed_ends_take_the_names_that_other_lines_give(read):
    site = read(
        line([0, 0], [40, 90], [0, 300], id="P", up="A", down="B"),
        line([0, 300], [0, 600], id="Q", up="unknown", down="C"),
        line([500, 0], [0, 0], id="R", up="D", down="D"),
        line([900, 0], [0, 600], id="S"),
        line([700, 0], [750, 0], [700, 0], id="ring"),
        crs=STATE_PLANE,
    )
    assert ends(site) == [
        ("P", "A", "B"),
        ("Q", "B", "C"),
        ("R", "D", "A"),
        ("S", "S start", "C"),
        ("ring", "ring start", "ring end"),
    ]
    assert "An end of Q, S, ring, R has no node" in notes(site)


def test_lines_without_an_id_of_their_own_are_given_one(read):
    site = read(
        line(at(0, 0), at(0, 1), id="P"),
        line(at(0, 1), at(0, 2), id="P"),
        line(at(0, 2), at(0, 3), up="A"),
    )
    assert [pipe.id for pipe in site.pipes] == ["P", "P (2)", "#3"]
    assert "were given one: P (2), #3." in notes(site)


def test_repeated_ids_are_numbered_when_every_line_has_one(read):
    site = read(line(at(0, 0), at(0, 1), id="P"), line(at(0, 1), at(0, 2), id="P"))
    assert [pipe.id for pipe in site.pipes] == ["P", "P (2)"]


def test_features_with_odd_shapes_and_values_are_kept(read):
    parts = {"type": "MultiLineString", "coordinates": [[at(0, 0), at(0, 1)], [at(0, 1), at(0, 3)]]}
    site = read(
        {"properties": {"id": "parts", "material": ["PVC"]}, "geometry": parts},
        {"properties": {"id": "none", "to": "Z"}, "geometry": None},
        line(at(5, 0), [math.inf, 34], id="endless"),
        name="layer.json",
    )
    assert [pipe.length for pipe in site.pipes] == [pytest.approx(3 * NORTH, rel=2e-5), None, None]
    assert site.pipes[0].material == '["PVC"]'


def test_a_layer_without_shapes_is_a_plain_table(read):
    site = read({"properties": {"id": "P", "from": "A", "to": "B"}, "geometry": None})
    assert ends(site) == [("P", "A", "B")]


@pytest.mark.parametrize(
    ("fall", "typed", "stated"),
    [
        # An inventory's 0.3 % stands for anything from 0.25 to 0.35 %.
        (3.4, 0.3, None),
        (2.6, 0.3, None),
        (3.6, 0.3, 0.003),
        (3.4, 0.31, 0.0031),
    ],
)
def test_a_slope_may_differ_from_the_inverts_by_its_rounding(read, fall, typed, stated):
    fields = {"length": 1000, "inv_up": 50 + fall, "inv_dn": 50, "slope_pct": typed}
    (pipe,) = read(line([0, 0], [0, 1000], **fields), crs=STATE_PLANE).pipes
    assert (pipe.slope, pipe.stated_slope) == (None, pytest.approx(stated))


def test_slopes_of_zero_or_over_100_percent_are_blanks(read):
    slopes = {"flat": 0, "usual": 0.4, "steep": 100, "wild": -250}
    site = read(
        *(
            line([0, 300 * row], [0, 300 * row + 300], id=id_, slope_pct=slope)
            for row, (id_, slope) in enumerate(slopes.items())
        ),
        crs=STATE_PLANE,
    )
    assert [pipe.slope for pipe in site.pipes] == [None, 0.004, 1, None]
    assert "taken as missing for wild." in notes(site)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"features":\n[}', r"m\.geojson:2: This is not valid JSON"),
        ("[]", "not a GeoJSON layer"),
        ('{"features": [{}, 3]}', "not a GeoJSON layer"),
    ],
)
def test_what_is_no_layer_is_refused(write, text, message):
    with pytest.raises(InputError, match=message):
        read_site(write("m.geojson", text))


def test_a_property_may_hold_any_kind_of_value(read):
    def lines(*inverts):
        return [line([0, at], [0, at + 1], inv_up=level) for at, level in enumerate(inverts)]

    site = read(*lines(52, 51.5, "51", None, math.nan), crs=STATE_PLANE)
    assert [pipe.invert_up for pipe in site.pipes] == [52, 51.5, 51, None, None]
    (bad,) = read(*lines(52, 51.5, "51", None, True), crs=STATE_PLANE).bad_rows
    assert bad.location.endswith("feature 5")
    assert "inv_up: 'True' is not a number" in bad.problem


def test_lines_without_properties_are_joined_where_they_meet(read):
    site = read(line(at(0, 0), at(0, 1)), line(at(0, 1), at(0, 2)))
    assert site.pipes[0].to_node == site.pipes[1].from_node
    assert site.pipes[1].length == pytest.approx(NORTH, rel=2e-5)


@pytest.mark.parametrize(
    ("lengths", "feet"),
    [([112], 112), ([112, 112], 112), ([112] * 3, 112 / 0.3048), ([112, 112, 112, 140, 140], 112)],
)
def test_only_many_lines_that_agree_outweigh_the_units_asked_for(read, lengths, feet):
    site = read(*(line(at(0, n), at(0, n + 1), length=each) for n, each in enumerate(lengths)))
    assert site.pipes[0].length == pytest.approx(feet)
