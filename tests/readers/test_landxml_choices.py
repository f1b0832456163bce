"""Where a LandXML file can be read in two ways, which is taken."""

import pytest
from landxml_parts import ROUND, invert, network, notes, pipe, struct

from checker.readers import read_site
from checker.readers.landxml_kinds import kinds_of
from checker.readers.landxml_stream import Document, Tag

FEET = '<Imperial linearUnit="foot" diameterUnit="inch"/>'
METRES = '<Metric linearUnit="meter" diameterUnit="centimeter"/>'


@pytest.fixture
def read(write):
    def site(*networks, header=FEET, more="", **options):
        body = f"<Units>{header}</Units>{more}<PipeNetworks>{''.join(networks)}</PipeNetworks>"
        return read_site(write("n.xml", f"<LandXML>{body}</LandXML>"), **options)

    return site


def at(east, north):
    return f"<Center>{north} {east}</Center>"


@pytest.mark.parametrize(
    ("stated", "kinds"),
    [
        ({"Water": "storm", "Storm": "storm", "Elm": "storm"}, ["water", "storm", ""]),
        ({"Water": "storm"}, ["storm"]),
        ({"Storm": "storm", "Elm": "storm"}, ["storm", "storm"]),
        ({"Storm": "storm", "San": "other", "Elm": "other"}, ["storm", "sanitary", "other"]),
    ],
)
def test_a_networks_name_counts_only_where_its_type_says_nothing(stated, kinds):
    tags = [Tag("N", {"name": name, "pipeNetType": kind}, 1) for name, kind in stated.items()]
    assert list(kinds_of(tags).values()) == kinds


def test_two_networks_of_one_system_are_said_to_be_checked_together(read):
    other = network(pipe(name="Q", start="C", end="D"), struct("C") + struct("D"), "M")
    assert ": N, M. --part checks one against the rest." in read(network(), other).origin.notices[0]


def test_a_file_with_pipe_flows_is_not_said_to_lack_loads(read):
    header = '<Imperial linearUnit="foot" flowUnit="cubicFeetSecond"/>'
    site = read(network(pipe(ROUND + '<PipeFlow flowIn="3"/>')), header=header)
    assert "The file gives no roughness; a site file can add them." in site.origin.notes


def test_an_intensity_on_acres_gives_a_flow(read):
    flow = '<PipeFlow areaCatchment="3" runoffCoeff="0.5" intensity="4"/>'
    site = read(network(pipe(ROUND + flow)), header='<Imperial areaUnit="acre"/>')
    assert site.loads[0].flow == pytest.approx(6)


def test_the_highest_level_given_at_an_outfall_is_its_tailwater(read):
    ends = struct("A") + struct("B", '<StructFlow hglIn="104" hglOut="103"/>')
    assert read(network(structs=ends)).nodes[1].tailwater == 104


@pytest.mark.parametrize(
    ("inside", "more", "kind", "diameter"),
    [
        ("", "", "point", None),
        ("", 'elevRim="110"', "manhole", None),
        ("<Connection/>", 'elevRim="110"', "point", None),
        ('<CircStruct diameter="48"/>', 'desc="Null Structure"', "point", None),
        ('<CircStruct diameter="48"/>', "", "manhole", 4),
        ('<CircStruct diameter="4"/>', "", "manhole", None),
    ],
)
def test_what_is_a_built_structure(read, inside, more, kind, diameter):
    site = read(network(structs=struct("A", inside, more) + struct("B")))
    assert (site.nodes[0].kind, site.nodes[0].diameter, site.bad_rows) == (kind, diameter, ())


def test_a_manhole_that_lost_its_outlet_is_named_and_so_is_the_pipe(read):
    old = pipe(attributes='state="abandoned"', name="Q", start="B", end="C")
    site = read(network(pipe() + old, struct("A") + struct("B") + struct("C")))
    assert "abandoned or destroyed, and are left out: Q." in notes(site)
    assert site.origin.notices[0].startswith("Pipes in service drain to B, whose only outlet")


def test_an_abandoned_pipe_brings_no_flow(read):
    old = pipe(attributes='state="abandoned"', name="Q", start="C", end="A")
    assert not read(network(pipe() + old, struct("A") + struct("B") + struct("C"))).unmodelled


def test_of_two_structures_of_one_name_a_pipe_meets_that_in_service(read):
    both = struct("A", "", 'elevRim="90" state="destroyed"') + struct("A", "", 'elevRim="110"')
    site = read(network(structs=both + struct("B")))
    assert (site.nodes[0].rim, site.bad_rows) == (110, ())


def test_a_misnamed_end_is_put_at_the_other_structure_with_its_invert(read):
    ends = struct("A", invert(101)) + struct("B", invert(100))
    assert read(network(pipe(end="Z"), ends)).pipes[0].to_node == "B"


def test_a_pipe_runs_as_drawn_if_both_its_inverts_say_out(read):
    ends = struct("A", invert(101, "out")) + struct("B", invert(100, "out"))
    assert read(network(structs=ends)).pipes[0].to_node == "B"


@pytest.mark.parametrize(("end", "against"), [((700, 0), False), ((560, 0.9), True)])
def test_an_end_is_against_a_pipe_at_its_wall_but_not_beyond_its_end(read, end, against):
    places = {"A": (500, 0), "B": (600, 0), "C": (700, 80), "D": end}
    ends = "".join(struct(name, at(*place)) for name, place in places.items())
    site = read(network(pipe() + pipe(name="Q", start="C", end="D"), ends))
    assert bool(site.unmodelled) == against


def test_a_structure_without_pipes_is_no_loose_end(read):
    places = {"A": (500, 0), "B": (600, 0), "C": (560, 0)}
    ends = "".join(struct(name, at(*place)) for name, place in places.items())
    assert not read(network(structs=ends)).unmodelled


def test_one_coordinate_too_large_to_be_real_is_no_place(read):
    site = read(network(structs=struct("A", at(1e13, 20)) + struct("B")))
    assert "is not a northing and an easting" in site.bad_rows[0].problem


def test_ends_are_joined_across_a_line_of_the_grid(read):
    places = {"A": (0, 0), "B": (70, 49.9), "C": (70, 50.1), "D": (70, 150)}
    ends = "".join(struct(name, at(*place)) for name, place in places.items())
    first, second = read(network(pipe() + pipe(name="Q", start="C", end="D"), ends)).pipes
    assert first.to_node == second.from_node


@pytest.mark.parametrize(("up", "down", "kept"), [(3, 0, 0), (103, 0, None), (103, 101, 101)])
def test_zero_is_an_invert_only_near_the_datum(read, up, down, kept):
    ends = struct("A", invert(up)) + struct("B", invert(down))
    ends += struct("C", invert(120, name="Q"))
    site = read(network(pipe() + pipe(name="Q", start="C", end="A"), ends))
    assert site.pipes[0].invert_down == kept
    assert ("is zero, far from all the others" in notes(site)) == (kept is None)


def test_an_existing_pipe_keeps_its_inverts_and_its_own_properties(read):
    said = '<Property label="elevType" value="invert level"/><Property label="Tag" value="x7"/>'
    only = pipe(f"{ROUND}<Feature>{said}</Feature>", 'state="existing"')
    (found,) = read(network(only, struct("A", invert(101)) + struct("B"))).pipes
    assert (found.invert_up, found.status, found.extra) == (101, "existing", {"Tag": "x7"})


@pytest.mark.parametrize(
    ("header", "diameter", "thickness", "feet", "unit"),
    [
        (FEET, 48, 0.4, 0.4, ""),
        (METRES, 60, 6.096, 0.2, "the unit of diameters"),
        (METRES, 60, 60.96, 0.2, "millimeters"),
        ('<Imperial linearUnit="foot" diameterUnit="foot"/>', 2, 3, 0.25, "inches"),
    ],
)
def test_a_wall_is_in_the_first_unit_that_suits_it(read, header, diameter, thickness, feet, unit):
    body = f'<CircPipe diameter="{diameter}" thickness="{thickness}"/>'
    site = read(network(pipe(body)), header=header)
    assert site.pipes[0].wall == pytest.approx(feet)
    said = [note for note in site.origin.notes if "wall thickness" in note]
    assert said == [f"By its value, the wall thickness of P is in {unit}."] * bool(unit)


@pytest.mark.parametrize(("body", "rim"), [("ElliPipe", 130), ("RectPipe", 106)])
def test_a_height_is_in_inches_if_it_cannot_be_in_feet(read, body, rim):
    ends = struct("A", invert(101), f'elevRim="{rim}"') + struct("B", invert(100), 'elevRim="130"')
    site = read(network(pipe(f'<{body} height="15" width="24"/>'), ends))
    assert site.pipes[0].height == 1.25


def test_the_distance_between_its_ends_shows_that_a_pipes_slope_is_a_percent(read):
    ends = struct("A", at(900, 0) + invert(100.2)) + struct("B", at(1100, 0) + invert(100))
    pipes = pipe(attributes='slope="0.1"') + pipe(ROUND, 'slope="0.15"', "Q", "B", "C")
    assert read(network(pipes, ends + struct("C"))).pipes[1].slope == pytest.approx(0.0015)


@pytest.mark.parametrize(("name", "slope"), [("InfraModel", 0.0015), ("Other", 0.15)])
def test_a_slope_is_a_percent_in_inframodel(read, name, slope):
    more = f'<FeatureDictionary name="{name}"/>'
    site = read(network(pipe(attributes='slope="0.15"')), more=more)
    assert site.pipes[0].slope == pytest.approx(slope)


def test_a_curve_away_from_the_origin(read):
    # Three points of the circle of radius 50 about (500, 0).
    ends = struct("A", at(470, 40)) + struct("B", at(530, 40))
    (found,) = read(network(pipe(ROUND + at(500, 50)), ends)).pipes
    assert found.bend.radius == pytest.approx(50)


def test_a_curve_with_one_end_unplaced_is_a_bad_row(read):
    pipes = pipe(ROUND + at(500, 50)) + pipe(name="Q", start="B", end="C")
    site = read(network(pipes, struct("A", at(470, 40)) + struct("B") + struct("C")))
    assert [row.id for row in site.bad_rows] == ["P"]


@pytest.mark.parametrize(("kinds", "north"), [(["Start", "CgPoint"], "1"), (["Start"], "0")])
def test_a_survey_point_outranks_another_of_its_name_at_the_end_of_a_chain(kinds, north):
    points = {a: [Tag("CgPoint", {"pntRef": b}, 1)] for a, b in ("ab", "bc", "cd")}
    points["d"] = [Tag(kind, {}, 1, text=f"{n} 7") for n, kind in enumerate(kinds)]
    assert Document(points=points).coordinates(Tag("Center", {"pntRef": "a"}, 1)) == [north, "7"]


def test_a_coordinate_system_without_a_number_is_kept_as_it_is_written(read):
    more = '<CoordinateSystem ogcWktCode="LOCAL_CS[]"/>'
    assert read(network(), more=more).origin.crs == "LOCAL_CS[]"


@pytest.mark.parametrize(
    ("unit", "units", "east", "map_unit"),
    [
        ("USSurveyFoot", "Imperial", 6_000_000, 1),
        ("USSurveyFoot", "Metric", 6_000_012, 1.000002),
        ("inch", "Imperial", 500_000, 1 / 12),
        ("meter", "Imperial", 6_000_000 / 0.3048, 1 / 0.3048),
    ],
)
def test_only_survey_feet_on_a_us_site_are_kept_as_drawn(read, unit, units, east, map_unit):
    ends = struct("A", at(6_000_000, 20)) + struct("B")
    site = read(network(structs=ends), header=f'<{units} linearUnit="{unit}" diameterUnit="inch"/>')
    assert (site.nodes[0].x, site.origin.map_unit) == pytest.approx((east, map_unit), rel=1e-8)
