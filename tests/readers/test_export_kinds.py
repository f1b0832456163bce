"""Telling what a file is, which system it holds, and whether it is misread."""

import json
import zipfile

import pytest

from checker import InputError, read_site
from checker.readers.delimited import read_delimited
from checker.readers.draft import Draft, Hints
from checker.readers.exports import format_of, main_file
from checker.readers.faulty_rows import FaultyRow, refuse_if_misread
from checker.readers.geojson import read_geojson
from checker.readers.inference import settle_system
from checker.readers.maps.coordinates import UNKNOWN
from checker_common.problems import Problem


@pytest.mark.parametrize(("name", "mark"), [("town.db", b"GPKG"), ("town.gpkg", b"")])
def test_a_geopackage_is_known_by_its_mark_or_by_its_name(tmp_path, name, mark):
    (tmp_path / name).write_bytes(b"SQLite format 3\0".ljust(68, b"\0") + mark)
    assert format_of(tmp_path / name) == "layers"


@pytest.mark.parametrize(
    ("name", "member"), [("a.zip", "[Content_Types].xml"), ("a.xlsx", "xl/workbook.xml")]
)
def test_a_zip_is_a_workbook_by_its_content_or_by_its_name(tmp_path, name, member):
    with zipfile.ZipFile(tmp_path / name, "w") as archive:
        archive.writestr(member, "")
    assert format_of(tmp_path / name) == "workbook"


@pytest.mark.parametrize(("suffix", "main"), [("shp.xml", "shp"), ("dbf", "shp"), ("csv", "csv")])
def test_only_a_shapefiles_own_parts_stand_for_it(write, suffix, main):
    write("mains.shp", "")
    assert main_file(write(f"mains.{suffix}", "")).name == f"mains.{main}"


def test_headings_of_several_words_show_the_delimiter(write):
    path = write("a.csv", "Pipe ID,From node,To node\nP1,A1,A2\n")
    assert read_delimited(path, []).rows[1] == ["P1", "A1", "A2"]


@pytest.mark.parametrize(
    ("asked", "stated", "likely", "system", "assumed"),
    [
        ("sanitary", None, "storm", "sanitary", False),
        (None, "sanitary", None, "sanitary", False),
        (None, "storm", "sanitary", "storm", False),
        (None, None, "sanitary", "sanitary", True),
        (None, None, None, "storm", True),
    ],
)
def test_the_system_is_the_users_then_the_files_then_the_rulesets(
    asked, stated, likely, system, assumed
):
    draft = Draft("a")
    assert settle_system(draft, Hints(asked, likely_system=likely), stated, "storm") == system
    note = f"The file does not state its system, and is taken as {system}; --system changes that."
    assert (draft.notes, draft.notices) == ([note] * assumed, [])


def bad_rows(kind, *locations):
    rows = [FaultyRow(kind, "X", location) for location in locations]
    for row in rows:
        row.add(Problem("It is bad."))
    return rows


def test_a_misread_file_is_refused_at_its_first_bad_row():
    rows = bad_rows("pipe", "a.csv:10", "a.csv:9")
    with pytest.raises(InputError, match=r"^a\.csv:9 .* 2 of the file's 3 pipes have a fault"):
        refuse_if_misread(rows, [("a.csv:2", "pipe")] * 3, ["a.csv"])


def test_bad_loads_are_weighed_against_their_own_file():
    rows = bad_rows("load", "a.csv:2", "a.csv:3", "a.csv:4")
    loads, files = [(row.location, "load") for row in rows], ["a.csv", "b.csv"]
    refuse_if_misread(rows, loads + [("a.csv:5", "pipe")] * 6, files)
    with pytest.raises(InputError, match="3 of the file's 3 loads"):
        refuse_if_misread(rows, loads + [("b.csv:5", "pipe")] * 6, files)


@pytest.mark.parametrize(
    ("system", "units", "diameter", "load", "feet"),
    [
        ("storm", "si", 1524, {"area": 2, "runoff_coefficient": 0.6}, 5),
        ("sanitary", "us", 9, {"population": 40}, 0.75),
    ],
)
def test_the_sound_values_of_a_bad_row_keep_the_sites_units_and_system(
    system, units, diameter, load, feet
):
    draft = Draft("a.csv", {"system": system, "units": units})
    for id_, start, end, n in (("P", "A", "B", "rough"), ("Q", "B", "C", 0.013)):
        entry = {"id": id_, "from": start, "to": end, "diameter": diameter, "n": n}
        draft.add("pipes", entry, f"a.csv:{id_}")
    draft.add("loads", {"node": "A", "name": ["not text"], **load}, "a.csv:4")
    draft.imported = draft.entries("pipes", "loads")
    site = draft.site()
    assert (site.pipes[0].n, site.pipes[0].diameter) == (None, pytest.approx(feet))
    assert [(item.node, item.name) for item in site.loads] == [("A", None)]


def test_a_map_on_a_grid_of_no_known_unit_keeps_its_own_coordinates(write):
    feature = {
        "properties": {"id": "P", "from": "A", "to": "B", "diameter": 18, "length": 70},
        "geometry": {"type": "LineString", "coordinates": [[10, 20], [13, 24]]},
    }
    layer = {"crs": {"properties": {"name": "EPSG:2230"}}, "features": [feature]}
    site = read_site(write("a.geojson", json.dumps(layer)), system="storm", units="us")
    assert site.origin.unscaled == {"A": (10, 20), "B": (13, 24)}


def test_an_added_surface_is_found_beside_the_file_that_names_it(write, tmp_path):
    write("site.yaml", "{system: storm, units: us, pipes: [{id: P, from: A, to: B}]}")
    (tmp_path / "in").mkdir()
    write(
        "in/ground.xml",
        '<LandXML><Units><Imperial linearUnit="foot"/></Units><Surfaces><Surface name="FG">'
        '<Definition><Pnts><P id="1">0 0 5</P><P id="2">0 9 6</P><P id="3">9 0 7</P></Pnts>'
        "<Faces><F>1 2 3</F></Faces></Definition></Surface></Surfaces></LandXML>",
    )
    added = "based_on: ../site.yaml\nsurface: {file: ground.xml, name: FG}"
    assert tmp_path / "in" / "ground.xml" in read_site(write("in/more.yaml", added)).origin.inputs


def test_a_layer_that_names_a_grid_is_not_taken_to_be_in_degrees(write):
    feature = {"geometry": {"type": "Point", "coordinates": [10, 20]}}
    layer = {"crs": {"properties": {"name": "EPSG:2230"}}, "features": [feature]}
    assert read_geojson(write("a.geojson", json.dumps(layer)), Draft("a"))[0].system == UNKNOWN
