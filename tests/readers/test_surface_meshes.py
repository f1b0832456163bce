"""The points and faces that are read from LandXML, and the units that they are taken in."""

import json

import numpy as np
import pytest
from helpers import pipe
from terrains import document, grid_faces, surface, swale, with_pipe

from checker import InputError, Site
from checker.readers import landxml_surfaces, read_site
from checker.readers.landxml_surfaces import Surfaces
from checker.readers.surfaces import with_named_surface

EAST, NORTH = 6_400_000, 1_900_000
SURVEY_FOOT = 1200 / 3937 / 0.3048
FEET, SURVEY = '<Imperial linearUnit="foot"/>', '<Imperial linearUnit="USSurveyFoot"/>'
METRES = '<Metric linearUnit="meter"/>'


def test_a_cell_is_four_triangles_about_its_middle(write):
    corners = [(20, 50, 7), (32, 58, 3), (32, 50, 9), (20, 58, 5), (40, 50, 2)]
    path = write("g.xml", "".join(document(surface(corners, [(2, 3, 5), (1, 2, 3, 4)]))))
    points, faces = Surfaces(path, None).meshes[0].arrays()
    assert points[5].tolist() == [54, 26, 6]
    assert sorted(np.sort(faces).tolist()) == [
        [0, 2, 5],
        [0, 3, 5],
        [1, 2, 4],
        [1, 2, 5],
        [1, 3, 5],
    ]


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ('<P id="2">-50 120 103</P>', None),
        ('<P id="2">-50 120 104</P>', "two points have the id 2"),
        ('<P id="7">-50 1e13 104</P>', "point 7 is no place"),
        ('<P id="7">-50 1_0 104</P>', "is not a point"),
    ],
)
def test_one_more_point(write, more, words):
    text = "".join(document(swale())).replace("</Pnts>", f"{more}</Pnts>")
    (mesh,) = Surfaces(write("g.xml", text), None).meshes
    if words:
        with pytest.raises(InputError, match=words):
            mesh.arrays()
    else:
        assert len(mesh.arrays()[1]) == 4


def test_only_the_surface_that_may_be_wanted_is_given_its_data(write):
    bare = surface([(0, 0, 1)], [], name="points")
    path = write("g.xml", "".join(document(bare, swale(name="EG"), swale(), swale(name="sub"))))
    for wanted, kept in ((None, ["points", "EG"]), ("fg", ["FG"])):
        meshes = Surfaces(path, wanted).meshes
        assert [mesh.name for mesh in meshes if mesh.ids] == kept
        assert [mesh.has_faces for mesh in meshes] == [False, True, True, True]


def test_a_name_in_a_windows_code_page(tmp_path):
    text = "".join(document(swale(name="Chaussée")))
    (path := tmp_path / "g.xml").write_bytes(text.encode("cp1252"))
    assert Surfaces(path, None).meshes[0].name == "Chaussée"


def level(x):
    """A plane that climbs 1 in 10 to the east, so that a shift in plan shows in its levels."""
    return 5000 + x / 10


def plane(scale, units, east=EAST, north=NORTH):
    plan = [(x, y) for y in (-90, 90) for x in (-99, 399)]
    points = [((east + x) * scale, (north + y) * scale, level(x) * scale) for x, y in plan]
    return "".join(document(surface(points, grid_faces(2, 2)), units=units))


def site(east=EAST, north=NORTH, off=0.0, **more):
    nodes = [{"id": f"N{x}", "x": east + x, "y": north, "rim": level(x) + off} for x in (0, 70, 90)]
    pipes = [pipe("P", "N0", "N70"), pipe("Q", "N70", "N90")]
    return {"system": "storm", "units": "us", "nodes": nodes, "pipes": pipes} | more


@pytest.fixture
def read(write):
    def both(data, ground):
        write("g.xml", ground)
        return read_site(write("site.yaml", json.dumps({"surface": "g.xml"} | data)))

    return both


def level_under(found, place):
    return found.origin.terrain.levels_at(np.array([place])).item()


@pytest.mark.parametrize("units", [FEET, SURVEY])
def test_a_typed_site_takes_either_foot_as_its_own(read, units):
    found = read(site(off=0.3), plane(1, units))
    assert level_under(found, complex(EAST + 70, NORTH)) == pytest.approx(5007, abs=1e-6)
    assert found.surface.unit is None
    assert not found.origin.notices


def test_a_stated_unit_converts_the_levels_too(read):
    data = site(surface={"file": "g.xml", "unit": "1 ft"})
    found = level_under(read(data, plane(1, SURVEY)), complex(EAST + 70, NORTH))
    assert found == pytest.approx(5007 * SURVEY_FOOT, abs=1e-6)


@pytest.mark.parametrize(
    ("east", "north", "off", "warned"),
    [(EAST, NORTH, 0, False), (EAST, NORTH, 0.03, True), (200_000, 90_000, 0.03, False)],
)
def test_metres_are_doubted_only_far_out_and_where_the_rims_do_not_fit(
    read, east, north, off, warned
):
    found = read(site(east, north, off), plane(0.3048, METRES, east, north))
    assert ("The surface is in metres" in " ".join(found.origin.notices)) == warned
    assert level_under(found, complex(east + 70, north)) == pytest.approx(5007, abs=1e-6)
    assert found.surface.unit is None


def test_a_foot_that_the_rims_bear_out_is_kept(read):
    found = read(site(), plane(1200 / 3937, METRES))
    assert found.surface.unit == pytest.approx(3937 / 1200, rel=1e-9)
    assert level_under(found, complex(EAST + 70, NORTH)) == pytest.approx(5007 * SURVEY_FOOT)


def test_a_site_made_in_python_keeps_its_unit_only_for_its_own_file(write):
    own, other = (write(name, plane(1, FEET)) for name in ("g.xml", "h.xml"))
    made = Site.model_validate(site(surface={"file": str(own), "unit": "2 ft"}))
    assert with_named_surface(made, None, "FG").surface.unit == 2
    assert with_named_surface(made, other, None).surface.unit is None
    assert with_named_surface(Site.model_validate(site()), other, None).surface.name == "FG"


def test_a_surface_over_a_network_with_no_rims_is_used(write):
    text = with_pipe(swale()).replace(' elevRim="110"', "").replace(' elevRim="108"', "")
    assert read_site(write("n.xml", text)).surface.name == "FG"


def test_each_cell_has_its_own_middle(write):
    corners = [(x, y, x) for y in (0, 8) for x in (0, 10, 30)]
    path = write("g.xml", "".join(document(surface(corners, [(1, 2, 5, 4), (2, 3, 6, 5)]))))
    points, faces = Surfaces(path, None).meshes[0].arrays()
    assert points[faces[:, 2], 2].tolist() == [5] * 4 + [20] * 4


@pytest.mark.parametrize(("points", "faces"), [(5, 1), (3, 5)])
def test_too_many_of_either_points_or_faces(write, monkeypatch, points, faces):
    monkeypatch.setattr(landxml_surfaces, "MAX_FACES", 4)
    text = "".join(document(surface([(1, 2, 3)] * points, [(1, 2, 3)] * faces)))
    with pytest.raises(InputError, match="more than 4 faces or points"):
        Surfaces(write("g.xml", text), None)


def test_points_outside_a_definition_are_passed_over(write):
    text = "".join(document(swale(), rest='<Other><P id="9">1 2 3</P></Other>'))
    assert len(Surfaces(write("g.xml", text), None).meshes[0].ids) == 6
