"""What comes with an imported network, or is typed over it: surfaces, utilities and own values."""

import json

import layers
import pytest
from helpers import failing, finding, unchecked
from landxml_parts import invert, network, pipe, struct
from terrains import document, swale, with_pipe

from checker import check
from checker.readers import read_site

EAST, NORTH = 6_400_000, 1_900_000
CITY = """
id: city
title: City
extends: basic
documents: {d: {title: D}}
fields:
  bedding: {subject: pipe, meaning: Depth of bedding., unit: in}
rules:
  - {id: apart, title: A, severity: violation, cite: {document: d, section: "1"},
     for: parallel_run, where: kind == "water", check: horizontal, at_least: 10 ft}
  - {id: bed, title: B, severity: violation, cite: {document: d, section: "2"},
     for: pipe, check: bedding, at_least: 6 in}
"""


def line(name, kind, start, end, level, inside=""):
    """One level pipe of 18 in, whose id is the network's name."""
    ends = "".join(
        struct(name + id_, f"<Center>{y} {x}</Center>{invert(level, way, name)}", 'elevRim="110"')
        for id_, way, (x, y) in (("1", "out", start), ("2", "in", end))
    )
    size = '<CircPipe diameter="18"/>' + inside
    return network(pipe(size, "", name, name + "1", name + "2"), ends, name, kind)


@pytest.fixture
def xml(write):
    def written(*networks, **options):
        rest = f"<PipeNetworks>{''.join(networks)}</PipeNetworks>"
        return write("n.xml", "".join(document(rest=rest, **options)))

    return written


@pytest.fixture
def overlaid(write):
    def run(**site):
        path = write("site.yaml", json.dumps({"system": "storm", "network": "n.xml"} | site))
        return check(path, write("city.yaml", CITY), fixes="none")

    return run


def water(east, north):
    return [
        {"id": "W", "kind": "water", "diameter": 6, "path": [[east, north], [east + 90, north]]}
    ]


@pytest.mark.parametrize("side", [8, -8])
def test_a_typed_path_is_on_the_grid_of_a_file_in_survey_feet(write, overlaid, side):
    write("n.xml", with_pipe(east=EAST, north=NORTH, unit="USSurveyFoot", wall=0))
    result = overlaid(utilities=water(EAST, NORTH + side))
    assert finding(result, "city.apart").value == pytest.approx(8 - 0.75 - 0.25, abs=1e-4)
    assert (result.site.nodes[0].x, result.site.nodes[0].y) == (EAST, NORTH)


def test_and_of_a_map_in_survey_feet(tmp_path, overlaid):
    shapes = [layers.line((0, 0), (300, 0)), layers.line((300, 0), (600, 0))]
    layers.write_pipes(tmp_path / "m.gpkg", shapes=shapes)
    result = overlaid(network="m.gpkg", utilities=water(layers.EAST, layers.NORTH - 8))
    assert finding(result, "city.apart", "P1").value == pytest.approx(8 - 7 / 12, abs=1e-4)


def test_a_surface_in_metres_lies_under_a_network_in_survey_feet(write, overlaid):
    write("n.xml", with_pipe(east=EAST, north=NORTH, unit="USSurveyFoot", wall=0))
    tin = swale(EAST, NORTH, scale=1200 / 3937)
    write("g.xml", "".join(document(tin, units='<Metric linearUnit="meter"/>')))
    cover = overlaid(surface="g.xml").pipes["P"]["cover"]
    assert cover == pytest.approx(104.5 - 102.7, abs=1e-3)


def test_a_bare_own_value_is_in_the_units_of_its_file(xml, overlaid):
    own = '<Feature><Property label="bedding" value="127"/></Feature>'
    units = '<Metric linearUnit="meter" diameterUnit="centimeter"/>'
    xml(line("P", "storm", (0, 0), (90, 0), 105, own), units=units)
    assert finding(overlaid(units="us"), "city.bed").value == pytest.approx(5)
    typed = overlaid(units="us", pipes=[{"id": "P", "extra": {"bedding": 4}}])
    assert finding(typed, "city.bed").value == pytest.approx(4)


@pytest.mark.parametrize(
    ("ours", "theirs", "types", "system", "noun"),
    [
        ("Sanitary Sewer", "EX-Water Main", ("storm", "storm"), "sanitary", "Water main"),
        ("Sanitary", "Storm Drain", ("storm", "storm"), "sanitary", "Storm drain"),
        ("Storm", "Sanitary", ("storm", "storm"), None, "Sewer"),
        ("Trunk", "Water", ("sanitary", "other"), None, "Water main"),
    ],
)
def test_names_tell_networks_apart_where_types_do_not(xml, ours, theirs, types, system, noun):
    path = xml(
        line(ours, types[0], (0, 0), (300, 0), 102),
        line(theirs, types[1], (90, -50), (90, 50), 103),
    )
    result = check(path, system=system, fixes="none")
    clash = finding(result, "basic.utility-clash", ours)
    assert clash.message.startswith(noun)
    assert clash.value == pytest.approx(-0.5)
    assert "by its name" in " ".join(result.site.origin.notices)


@pytest.mark.parametrize("names", [("Sanitary", "Offsite"), ("Storm", "Water Street")])
def test_a_network_whose_name_is_silent_is_still_checked(xml, names):
    lines = (
        line(name, "storm", (0, y), (300, y), 102) for y, name in zip((0, 90), names, strict=True)
    )
    site = read_site(xml(*lines), system="sanitary")
    assert tuple(item.id for item in site.pipes) == names
    assert "checked as one design" in " ".join(site.origin.notices)


@pytest.mark.parametrize(("x", "kept"), [(1290, 1), (1310, 0), (30_000, 0)])
def test_a_far_network_casts_no_doubt_and_shows_nothing(write, xml, x, kept):
    path = xml(line("P", "storm", (0, 0), (300, 0), 102), line("W", "water", (x, -9), (x, 9), 103))
    result = check(path, write("city.yaml", CITY), fixes="none")
    assert len(result.site.utilities) == kept
    assert not unchecked(result, "basic.utility-clash")
    assert bool(unchecked(result, "city.apart")) != kept


@pytest.mark.parametrize("surfaces", [[{"hidden": [2, 3]}], [{"name": "EG", "lift": 3}, {}]])
def test_a_surface_that_nobody_named_leaves_only_cover_unchecked(write, surfaces):
    result = check(write("n.xml", with_pipe(*(swale(**x) for x in surfaces))), fixes="none")
    assert result.pipes["P"]["cover"] is None
    assert not unchecked(result, "basic.pipe-above-ground")
    assert "held only to its rims" in " ".join(result.assumptions)


def test_its_known_part_still_fails_a_pipe_and_a_named_one_must_cover_it(write):
    text = with_pipe(swale(hidden=[2, 3]))
    named = check(write("n.xml", text), surface_name="FG", fixes="none")
    assert unchecked(named, "basic.pipe-above-ground")
    tall = check(write("n.xml", text.replace('diameter="18"', 'diameter="48"')), fixes="none")
    assert failing(tall, "basic.pipe-above-ground") == ["P"]


def test_a_file_of_several_surfaces_converts_to_one_that_opens(cli, write):
    write("n.xml", with_pipe(swale(name="EG", lift=3), swale()))
    assert "No surface is written" in cli("convert", "n.xml", "job.yaml").out
    assert read_site("job.yaml").surface is None
