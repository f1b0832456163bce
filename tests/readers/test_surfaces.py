"""Cover under a LandXML surface. An 18 in pipe falls from 102 to 100 along `terrains.swale`."""

import json
import math
import random
from itertools import pairwise

import layers
import numpy as np
import pytest
from helpers import finding, pipe, unchecked
from terrains import document, grid_faces, surface, swale, with_pipe

from checker import InputError, Site, check
from checker.model.terrain import Terrain
from checker.readers import landxml_surfaces, read_site

LEAST = 104.5 - 101.2 - 1.5
EAST, NORTH = 6_400_000, 1_900_000
SURVEY, METRES = '<Imperial linearUnit="USSurveyFoot"/>', '<Metric linearUnit="meter"/>'


def site(a=(0, 0), b=(300, 0), others=(), **fields):
    nodes = [
        {"id": "A", "rim": 110, "x": a[0], "y": a[1]},
        {"id": "B", "rim": 108, "x": b[0], "y": b[1]},
        *({"id": id_, "x": x, "y": y} for id_, x, y in others),
    ]
    pipes = [pipe("P", "A", "B", diameter=18, invert_up=102, invert_down=100) | fields]
    pipes += [pipe(id_, *(("U", "A") if id_ == "U" else ("B", "D"))) for id_, *_ in others]
    return {"system": "storm", "units": "us", "surface": "g.xml", "nodes": nodes, "pipes": pipes}


@pytest.fixture
def checked(write):
    def run(data, *surfaces, fixes="none", **options):
        write("g.xml", "".join(document(*surfaces or [swale()], **options)))
        return check(write("site.yaml", json.dumps(data)), fixes=fixes)

    return run


def cover(result):
    return result.pipes["P"]["cover"]


def said(result):
    return " ".join((*result.assumptions, *result.site.origin.notices))


def test_sections_meet_every_edge_that_a_line_crosses():
    chance = random.Random(4)
    points = [
        complex(EAST + 10 * x + chance.uniform(-2, 2), NORTH + 10 * y + chance.uniform(-2, 2))
        for y in range(12)
        for x in range(12)
    ]
    levels = [chance.uniform(95, 105) for _ in points]
    faces = [chance.sample([at - 1 for at in face], 3) for face in grid_faces(12, 12)]
    terrain = Terrain("", np.array(points), np.array(levels), np.array(faces))
    ends = [
        complex(EAST + chance.uniform(3, 107), NORTH + chance.uniform(3, 107)) for _ in range(9)
    ]
    lines = [*pairwise(ends), (ends[0], ends[1])]
    which, parts, found = terrain.sections(*np.array(lines).T)
    for at, (start, end) in enumerate(lines):
        crossings = set()
        for i, j in {tuple(sorted((face[k - 1], face[k]))) for face in faces for k in range(3)}:
            p, q = ((points[k] - start) / (end - start) for k in (i, j))
            share = p.imag / (p.imag - q.imag)
            if 0 < share < 1 and 0 < (part := (p + share * (q - p)).real) < 1:
                crossings.add((part, levels[i] + share * (levels[j] - levels[i])))
        order = np.argsort(parts[which == at, 0])
        ours = np.column_stack([parts[which == at][order, 1], found[which == at][order, 1]])
        assert ours[:-1] == pytest.approx(np.array(sorted(crossings)).reshape(-1, 2), abs=1e-6)


@pytest.mark.parametrize(
    ("data", "least"),
    [
        (site(), LEAST),
        (site((0, 50), (300, 50)), 106 - 102.7),  # along the surface's very edge
        (site((0, -50), (300, -50)), 103 - 102.7),
        (site(length=296), LEAST),
        (site(length=309), LEAST),
        (site(ground=[[0, 110], [300, 107]]), 5.5),
        (site(vertices=[[120, -50]]), 103 - 103.5 + 2 * 130 / (130 + math.hypot(180, 50))),
        (site(vertices=[[300, 0], [120, -50], [0, 0]]), -0.5 + 260 / (130 + math.hypot(180, 50))),
        (site() | {"surface": "none"}, 6.5),
        (site() | {"surface": {"file": "g.xml", "name": "fg"}}, LEAST),
    ],
)
def test_least_cover(checked, data, least):
    assert cover(checked(data)) == pytest.approx(least)


@pytest.mark.parametrize(
    ("data", "needs"),
    [
        (site(b=(300.1, 0)), "covers the whole pipe"),
        (site(a=(-0.1, 0)), "covers the whole pipe"),
        (site((900, 0), (1200, 0)), "covers the whole pipe"),
        (site(b=(None, None), length=300), "x and y"),
        (site(length=311), "a length that agrees"),
        (site(length=280), "a length that agrees"),
        (site(angle_points=[10]), "its turns"),
        (site(bend=20), "bend.side"),
        (site(bend={"angle": 20, "radius": 90, "side": "left"}), "bend.side"),
    ],
)
def test_cover_that_cannot_be_told(checked, data, needs):
    result = checked(data)
    assert cover(result) is None
    assert needs in unchecked(result, "basic.pipe-above-ground")["P"]


def test_a_hole_leaves_cover_unchecked_but_what_is_known_fails(checked):
    holed = swale(hidden={0})
    assert cover(checked(site(), holed)) is None
    assert cover(checked(site(), swale(hidden={1}))) is None
    assert finding(checked(site(diameter=48), holed), "basic.pipe-above-ground").value == (
        pytest.approx(0.7)
    )


# The ground is 110 + y / 10. A level pipe has least cover where it is furthest south.
SLOPE = list(
    surface([(x, y, 110 + y / 10) for y in (-90, 90) for x in (-99, 399)], grid_faces(2, 2))
)
SAG = 150 * math.tan(math.radians(10))  # of a 40 degree arc on a 300 ft chord
RISE = 50 * math.tan(math.radians(20))
CORNER = 150 * math.tan(math.radians(20)) - 100 * (1 / math.cos(math.radians(20)) - 1)


@pytest.mark.parametrize(
    ("bend", "others", "south"),
    [
        ({"angle": 40, "side": "left"}, [], SAG),
        ({"angle": 40, "side": "right"}, [], 0),
        ({"angle": -40, "radius": 438.6}, [("U", -50, RISE)], SAG),
        (40, [("D", 350, RISE)], SAG),
        (40, [("D", 350, -RISE)], 0),
        (40, [("U", -50, 0)], None),
        (40, [("U", -50, RISE), ("D", 350, -RISE)], None),
        ({"angle": 40, "radius": 100}, [("U", -50, RISE), ("D", 350, RISE)], CORNER),
        ({"angle": 40, "radius": 100}, [("U", -50, RISE)], None),
        ({"angle": 40, "radius": 600}, [("U", -50, RISE), ("D", 350, RISE)], None),
    ],
)
def test_a_curve_is_followed_where_its_side_can_be_told(checked, bend, others, south):
    found = cover(checked(site(others=others, bend=bend, invert_up=100), SLOPE))
    assert found == (None if south is None else pytest.approx(8.5 - south / 10, abs=0.001))


def test_units_at_state_plane_magnitudes(checked):
    far = site((EAST, NORTH), (EAST + 300, NORTH))
    assert cover(checked(far, swale(EAST, NORTH), units=SURVEY)) == pytest.approx(LEAST)
    result = checked(far, swale(EAST, NORTH, 0.3048), units=METRES)
    assert cover(result) == pytest.approx(LEAST)
    assert "it lies 13.4 ft off: give the surface 'unit: 3.2808333333 ft'" in said(result)
    far["surface"] = {"file": "g.xml", "unit": "3.2808333333 ft"}
    found = cover(checked(far, swale(EAST, NORTH, 1200 / 3937), units=METRES))
    assert found == pytest.approx(LEAST, abs=0.001)


def test_rims_show_that_x_and_y_are_survey_feet(checked):
    data = site((EAST, NORTH), (EAST + 300, NORTH), [("D", EAST + 60, NORTH)])
    data["nodes"][2]["rim"] = 107.25 - 0.75  # on the diagonal from (120, -50) to (0, 50)
    result = checked(data, swale(EAST, NORTH, 1200 / 3937), units=METRES)
    assert cover(result) == pytest.approx(LEAST, abs=0.001)
    assert "survey feet, as its rims bear out" in said(result)


def test_a_metric_site_under_a_surface_in_feet(checked):
    data = site(b=(91.44, 0), diameter=457.2, invert_up=31.0896, invert_down=30.48)
    assert cover(checked(data | {"units": "si"})) == pytest.approx(LEAST * 0.3048)


def test_a_grid(checked):
    corners = [(0, -50, 110), (300, -50, 104), (0, 50, 110), (300, 50, 112)]
    result = checked(site(), surface(corners, [(1, 2, 3, 4)]))
    assert result.pipes["P"]["cover_down"] == pytest.approx(6.5)
    assert cover(result) == pytest.approx(6.5)
    assert "four triangles" in said(result)


def edited(old, new):
    return ["".join(swale()).replace(old, new)]


SOURCE = ['<Surface name="EG"><SourceData><DataPoints/></SourceData></Surface>']


@pytest.mark.parametrize(
    ("surfaces", "message"),
    [
        ([swale(name="EG"), swale()], "holds the surfaces 'EG', 'FG'"),
        ([SOURCE, swale()], "holds the surfaces 'EG', 'FG'"),
        ([SOURCE], "has no faces"),
        ([[]], "holds no surface"),
        ([swale(hidden=range(4))], "no visible faces"),
        ([edited("1 2 4", "1 2 9")], "the point 9, which is not listed"),
        ([edited('id="2"', 'id="1"')], "two points have the id 1"),
        ([edited(" 103<", " nan<")], "point 2 is no place"),
        ([edited(" 103<", "<")], "is not a point"),
        ([edited("1 2 4", "1 2")], "three or four points"),
        ([edited("</Faces>", "")], "not valid XML"),
        ([["<a>" * 50]], "nests more than"),
    ],
)
def test_a_surface_that_cannot_be_used(checked, surfaces, message):
    with pytest.raises(InputError, match=message):
        checked(site(), *surfaces)


def test_limits(checked, write, monkeypatch):
    monkeypatch.setattr(landxml_surfaces, "MAX_FACES", 5)
    with pytest.raises(InputError, match="more than 5 faces or points"):
        checked(site())
    write("g.xml", '<!DOCTYPE a [<!ENTITY b "c">]><LandXML>&b;</LandXML>')
    with pytest.raises(InputError, match="entities"):
        check(write("site.yaml", json.dumps(site())))


def test_a_surface_in_the_pipes_own_file(write):
    text = with_pipe(swale(EAST, NORTH), east=EAST, north=NORTH, unit="USSurveyFoot")
    result = check(path := write("n.xml", text))
    assert cover(result) == pytest.approx(LEAST - 0.25, abs=1e-4)
    assert "The ground is the surface 'FG' of n.xml" in said(result)
    assert cover(check(path, surface="none")) == pytest.approx(6.25, abs=1e-4)


@pytest.mark.parametrize(
    ("surfaces", "least", "words"),
    [
        ([swale(name="EG", lift=3), swale()], None, "holds the surfaces 'EG', 'FG'"),
        ([swale(lift=3)], 6.25, "may be the ground before grading"),
        ([swale(north=500)], 6.25, "No structure stands on"),
        ([SOURCE], 6.25, "has no faces"),
    ],
)
def test_it_is_never_guessed(write, surfaces, least, words):
    result = check(write("n.xml", with_pipe(*surfaces)))
    assert cover(result) == (least and pytest.approx(least))
    assert words in said(result)


def test_options_choose_a_surface(cli, write):
    write("n.xml", with_pipe(swale(name="EG", lift=3), swale()))
    write("other.xml", "".join(document(swale(lift=1))))
    for options, least in (("--surface-name FG", 1.55), ("--surface other.xml", 2.55)):
        out = cli("n.xml", *options.split(), "--format", "json").out
        assert json.loads(out)["pipes"]["P"]["cover"] == pytest.approx(least)
    assert cli("n.xml", "--surface-name", "Final").code == 2
    made = Site.model_validate(site() | {"surface": "other.xml"})
    assert cover(check(made)) == pytest.approx(LEAST + 1)


@pytest.mark.parametrize("name", ["job.yaml", "job.xlsx"])
def test_convert_keeps_the_ground(cli, write, name):
    text = with_pipe(swale(EAST, NORTH), east=EAST, north=NORTH, unit="USSurveyFoot")
    (folder := write("n.xml", text).parent / "out").mkdir()
    assert cli("convert", "n.xml", folder / name).code == 0
    assert cover(check(folder / name)) == pytest.approx(LEAST - 0.25, abs=1e-4)
    assert name == "job.xlsx" or "file: ../n.xml" in (folder / name).read_text()
    data = site(ground=[[0, 110], [50, 105.5], [300, 108]], wall=3) | {"surface": None}
    assert cli("convert", write("own.yaml", json.dumps(data)), name).code == 0
    assert read_site(name).pipes[0].ground == ((0, 110), (50, 105.5), (300, 108))


@pytest.mark.parametrize(("thickness", "wall"), [(0.25, 0.25), (3, 0.25), (40, None), (0, None)])
def test_landxml_walls(write, thickness, wall):
    assert read_site(write("n.xml", with_pipe(wall=thickness))).pipes[0].wall == wall


def test_a_landxml_curve_keeps_its_side(write):
    text = with_pipe(SLOPE, curve=f"<Center>{-SAG} 150</Center>").replace('"102"', '"100"')
    found = cover(check(write("n.xml", text), surface_name="FG"))
    assert found == pytest.approx(8.25 - SAG / 10, abs=0.001)


@pytest.mark.parametrize(
    ("heading", "cell", "wall"), [("Wall Thickness (in)", 3, 0.25), ("Wall", "B", None)]
)
def test_a_schedules_walls(write, heading, cell, wall):
    table = f"Pipe,From,To,Diameter (in),Length (ft),Slope (%),{heading}\nP,A,B,18,300,1,{cell}\n"
    found = read_site(write("p.csv", table), system="storm")
    assert (found.pipes[0].wall, found.bad_rows) == (wall, ())


def test_a_fix_is_tried_under_the_same_ground(checked):
    result = checked(site(diameter=48), fixes="all")
    assert "station 120 ft" in (found := finding(result, "basic.pipe-above-ground")).message
    assert any(words in found.fix for words in ("to 36 in", "to 98.25 ft", "to 98.24 ft"))


def test_a_map_layer_is_followed_through_its_vertices(cli, write):
    east, north = layers.EAST, layers.NORTH
    tin = write("g.xml", "".join(document(swale(east, north), units=SURVEY)))
    shapes = [layers.line((0, 0), (120, -50), (300, 0)), layers.line((0, 25), (300, 25))]
    levels = {"inv_up": [100, 102], "inv_dn": [100, 100]}
    path = layers.write_pipes(tin.with_name("mains.gpkg"), shapes=shapes, **levels)
    assert cli("convert", path, "job.yaml", "--surface", tin, "--system", "storm").code == 0
    result = check(tin.with_name("job.yaml"), fixes="none")
    found = [result.pipes[id_]["cover"] for id_ in ("P1", "P2")]
    assert found == pytest.approx([103 - 100 - 8 / 12, 105.25 - 101.2 - 10 / 12], abs=0.001)


@pytest.mark.parametrize(("units", "east"), [("us", 6_000_000), ("si", 6_000_012)])
def test_a_surface_in_survey_feet_shares_the_grid_of_a_network_in_feet_only(write, units, east):
    """A survey foot is longer by 2 in a million, so a metric site finds it 12 ft farther east."""
    write("fg.xml", "".join(document(swale(east=6_000_000), units=SURVEY)))
    write("net.xml", with_pipe(east=east))
    site = read_site(write("s.yaml", f"units: {units}\nnetwork: net.xml\nsurface: fg.xml"))
    levels = site.origin.terrain.levels_at(np.array([complex(east + 120, 0)]))
    assert levels == pytest.approx([104.5], abs=0.01)
