"""Shapefiles and GeoPackages."""

import math
import sqlite3
import sys
import zipfile
from contextlib import closing

import pytest
import shapely
from helpers import ROOT
from layers import UTM, line, point, write_layer, write_manholes, write_pipes, zipped

from checker import InputError, read_site
from checker.readers.maps import gdal, packages

SAMPLES = ROOT.parent / "shared" / "samples"
JOINED = [("P1", "A", "B"), ("P2", "B", "C")]


def ends(site):
    return [(pipe.id, pipe.from_node, pipe.to_node) for pipe in site.pipes]


def said(site):
    return "\n".join([*site.origin.notices, *site.origin.notes])


@pytest.fixture
def both(tmp_path):
    return [write_pipes(tmp_path / "pipes.shp"), write_manholes(tmp_path / "manholes.shp")]


@pytest.fixture
def package(tmp_path):
    write_pipes(tmp_path / "job.gpkg", layer="pipes")
    return write_manholes(tmp_path / "job.gpkg", layer="manholes")


@pytest.mark.parametrize("form", ["files", "zip", "folder", "pattern", "package", "zipped package"])
def test_each_form_gives_the_same_network(tmp_path, both, package, form):
    files = [*tmp_path.glob("pipes.*"), *tmp_path.glob("manholes.*")]
    site = read_site(
        {
            "files": both,
            "zip": zipped(tmp_path / "a!b.zip", *files, folder="../export/"),
            "folder": tmp_path,
            "pattern": [tmp_path / "pipes.*", tmp_path / "manholes.dbf"],
            "package": package,
            "zipped package": zipped(tmp_path / "job.zip", package),
        }[form]
    )
    assert (site.units, ends(site), site.bad_rows) == ("us", JOINED, ())
    lengths = [pipe.length for pipe in site.pipes]
    assert lengths == [500, 200]  # as drawn, in survey feet
    assert [(pipe.diameter * 12, pipe.invert_up) for pipe in site.pipes] == [(8, 104), (10, 101.5)]
    assert [node.rim for node in site.nodes] == [112, 111, 110]
    assert site.pipes[1].location.endswith(", feature 2")
    assert "is drawn in US survey feet." in said(site)
    assert "Lengths and levels are taken to be in feet" in said(site)


def test_a_shapefiles_other_files_are_inputs_and_none_is_added(tmp_path, both):
    before = sorted(tmp_path.iterdir())
    assert sorted(read_site(both).origin.inputs) == before == sorted(tmp_path.iterdir())


def test_a_map_in_metres_makes_a_metric_site(tmp_path):
    site = read_site(write_pipes(tmp_path / "p.shp", crs=UTM, diameter=[200, 250]))
    pipe = site.pipes[0]
    assert (site.units, "taken to be in metres" in said(site)) == ("si", True)
    metres = [value * 0.3048 for value in (pipe.length, pipe.invert_up, pipe.diameter)]
    assert metres == pytest.approx([500, 104, 0.2])


def test_stated_lengths_and_the_user_outrank_the_maps_units(tmp_path):
    stated = read_site(write_pipes(tmp_path / "a.shp", crs=UTM, length=[1640, 656]))
    asked = read_site(write_pipes(tmp_path / "b.shp", crs=UTM), units="us")
    assert [(site.units, site.pipes[0].invert_up) for site in (stated, asked)] == [("us", 104)] * 2
    assert asked.pipes[0].length == pytest.approx(500 / 0.3048)


@pytest.mark.parametrize("name", ["p.shp", "p.gpkg"])
@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857"])
def test_degrees_and_web_mercator_are_measured_on_the_ground(tmp_path, name, crs):
    # At 60 N a degree of longitude is 55,800 m. Web Mercator draws it as 111,319 m.
    places = [(10, 60), (10.001, 60)]
    if crs == "EPSG:3857":
        north = 6378137 * math.log(math.tan(math.radians(45 + 60 / 2)))
        places = [(6378137 * math.radians(east), north) for east, _ in places]
    path = write_layer(tmp_path / name, [shapely.LineString(places)], crs, id=["P"])
    assert read_site(path, units="si").pipes[0].length * 0.3048 == pytest.approx(55.8, rel=1e-4)
    with pytest.raises(InputError, match="does not state its units"):
        read_site(path)


@pytest.mark.parametrize("crs", ["EPSG:3395", "EPSG:4326"])
def test_a_stretched_or_wrongly_stated_system_measures_nothing(tmp_path, crs):
    site = read_site(write_pipes(tmp_path / "p.shp", crs=crs), units="us")
    assert (site.pipes[0].length, "so nothing is measured on it" in said(site)) == (None, True)


def test_a_layer_with_no_prj_takes_the_system_of_one_that_it_overlies(tmp_path, both):
    (tmp_path / "pipes.prj").unlink()
    assert read_site(both[0], units="us").pipes[0].length is None
    assert read_site(both).pipes[0].length == 500


def test_layers_in_two_systems_are_pointed_out(tmp_path, both):
    other = write_manholes(tmp_path / "other.shp", crs=UTM)
    assert "lies apart from pipes.shp" in said(read_site([both[0], other], units="us"))
    assert "lies apart" not in said(read_site(both))


def test_the_index_may_be_missing_and_names_in_any_case(tmp_path, both):
    (tmp_path / "pipes.shx").unlink()
    (tmp_path / "pipes.dbf").rename(tmp_path / "PIPES.DBF")
    assert ends(read_site(both)) == JOINED


@pytest.mark.parametrize("encoding", ["UTF-8", "cp1252"])
@pytest.mark.parametrize("with_cpg", [True, False])
def test_accents_survive(tmp_path, encoding, with_cpg):
    path = write_pipes(tmp_path / "p.shp", encoding=encoding, id=["Peña", "Côte"])
    if not with_cpg:
        path.with_suffix(".cpg").unlink()
    assert [pipe.id for pipe in read_site(path).pipes] == ["Peña", "Côte"]


@pytest.mark.parametrize(
    ("suffix", "change", "message"),
    [
        (".dbf", None, r"has no \.dbf file"),
        (".dbf", lambda data: data[:-20], r"\.dbf file is cut short"),
        (".dbf", lambda data: data[:4] + b"\1" + data[5:], r"2 shapes, but its \.dbf has 1 rows"),
        (".shp", lambda data: data[:-8], r"\.shp file is cut short"),
        (".shp", lambda data: b"<OGRVRTDataSource>" + data, r"damaged, or is no \.shp file"),
    ],
)
def test_a_damaged_shapefile_is_refused(both, suffix, change, message):
    file = both[0].with_suffix(suffix)
    file.write_bytes(change(file.read_bytes())) if change else file.unlink()
    with pytest.raises(InputError, match=message):
        read_site(both)


@pytest.mark.filterwarnings("ignore:Normalized")
def test_names_cut_to_ten_characters_are_known(tmp_path):
    fields = {"upstream_invert": [50.0], "down_invert": [49.0], "pipe_diameter": [12]}
    path = write_layer(tmp_path / "p.shp", [line((0, 0), (0, 90))], **fields)
    (pipe,) = read_site(path).pipes
    assert (pipe.invert_up, pipe.invert_down, pipe.diameter) == (50, 49, 1)


@pytest.mark.filterwarnings("ignore:Normalized")
def test_downstream_fields_that_were_cut_alike_are_told_by_their_twins(tmp_path):
    fields = {"upstream_invert": [50.5], "upstream_manhole": ["A"]}
    fields |= {"downstream_invert": [49.5], "downstream_manhole": ["B"]}
    (pipe,) = read_site(write_layer(tmp_path / "p.shp", [line((0, 0), (0, 90))], **fields)).pipes
    assert (pipe.from_node, pipe.to_node, pipe.invert_up, pipe.invert_down) == (
        "A",
        "B",
        50.5,
        49.5,
    )


def test_text_in_a_column_of_numbers_is_a_bad_row(both):
    table = both[0].with_suffix(".dbf")
    table.write_bytes(table.read_bytes().replace(b"101.500", b"101 ft?"))
    site = read_site(both)
    assert [pipe.invert_up for pipe in site.pipes] == [104, None]
    assert [row.id for row in site.bad_rows] == ["P2"]


def test_a_letter_that_its_field_cuts_in_two_is_no_obstacle(tmp_path):
    path = write_pipes(tmp_path / "p.shp", id=["Peña", "Café"])
    table = path.with_suffix(".dbf")
    table.write_bytes(table.read_bytes().replace("é".encode(), b"\xc3 "))
    path.with_suffix(".cpg").write_text("65001")
    path.with_suffix(".prj").write_text(path.with_suffix(".prj").read_text(), "utf-16")
    assert [pipe.id for pipe in read_site(path).pipes] == ["Peña", "Caf?"]


def test_points_with_no_id_still_give_their_rims(tmp_path, both):
    points = write_layer(tmp_path / "m.shp", [point(0, 0), point(300, 400)], rim=[112, 111])
    site = read_site([both[0], points])
    assert (ends(site)[0], site.nodes[1].rim) == (("P1", "point 1", "point 2"), 111)


def test_degrees_with_no_prj_are_not_joined_as_if_they_were_feet(tmp_path):
    places = [[(-117, 34), (-117, 34.001)], [(-117, 34.001_002), (-117, 34.002)]]
    places.append([(-117.000_1, 34.002), (-117.001, 34.002)])  # some 30 ft from the second
    path = write_layer(tmp_path / "p.shp", list(map(shapely.LineString, places)), id=list("PQR"))
    path.with_suffix(".prj").unlink()
    first, second, third = read_site(path, units="us").pipes
    assert (first.to_node == second.from_node, second.to_node == third.from_node) == (True, False)


def test_a_number_that_marks_a_blank_is_no_coordinate(tmp_path):
    shapes = [line((0, 0), (300, 400)), line((300, 400), (-1e38, -1e38))]
    site = read_site(write_pipes(tmp_path / "p.gpkg", shapes=shapes))
    assert (site.pipes[1].length, [row.id for row in site.bad_rows]) == (None, ["P2"])


def test_z_values_are_inverts_only_if_the_user_says_so(tmp_path):
    path = write_layer(tmp_path / "p.shp", [line((0, 0, 60), (0, 40, 30))], id=["P"])
    (pipe,) = read_site(path).pipes
    assert (pipe.invert_up, pipe.length) == (None, 40)
    (pipe,) = read_site(path, columns={"invert_up": "Z first", "invert_down": "Z last"}).pipes
    assert (pipe.invert_up, pipe.invert_down) == (60, 30)


def test_the_parts_of_a_line_are_put_in_order_and_a_gap_is_not_measured(tmp_path, both):
    parts = [line((300, 0), (300, 100)), line((300, 400), (300, 100)), line((0, 0), (300, 0))]
    parts[0] = line((300, 0), (300, 50), (300, 100))
    gapped = [line((300, 400), (350, 400)), line((450, 400), (500, 400))]
    shapes = list(map(shapely.MultiLineString, (parts, gapped)))
    site = read_site([write_pipes(tmp_path / "p.shp", shapes=shapes), both[1]])
    assert ends(site) == JOINED
    assert [pipe.length for pipe in site.pipes] == [700, None]
    assert "The line of P2 is drawn in parts that do not meet." in said(site)


def test_layers_that_are_no_part_of_the_network_are_named_and_left(package):
    write_layer(package, [line((0, 9), (90, 9))], layer="streets", name=["Elm"])
    write_layer(package, [point(5, 5)], layer="hydrants", id=["H1"])
    write_layer(package, [point(5, 5).buffer(9)], layer="parcels", apn=["1"])
    site = read_site(package)
    assert (ends(site), len(site.nodes)) == (JOINED, 3)
    assert "These layers of job.gpkg are not read: streets, hydrants." in said(site)


def test_two_layers_of_pipes_are_a_question_that_part_settles(package, write):
    write_pipes(package, layer="water", id=["W1", "W2"])
    with pytest.raises(InputError, match=r'the pipes: pipes, water.*--part "pipes,manholes"'):
        read_site(package)
    assert ends(read_site(package, part="Pipes, manholes")) == JOINED
    site = read_site(write("s.yaml", "network: {file: job.gpkg, part: water}"))
    assert [pipe.id for pipe in site.pipes] == ["W1", "W2"]
    with pytest.raises(InputError, match=r"no layer 'pipe'\. Did you mean 'pipes'"):
        read_site(package, part="pipe")


def test_part_needs_a_file_with_parts(both):
    with pytest.raises(InputError, match="No file has parts"):
        read_site(both, part="pipes")


def test_a_view_is_not_opened(package):
    with closing(sqlite3.connect(package)) as database, database:
        database.execute("CREATE VIEW more AS SELECT * FROM pipes")
        database.execute(
            "INSERT INTO gpkg_contents (table_name, data_type) VALUES ('more', 'features')"
        )
    site = read_site(package)
    assert (ends(site), "The layer more is a view" in said(site)) == (JOINED, True)


def test_edits_that_an_open_program_has_saved_are_read(package):
    with closing(sqlite3.connect(package)) as database:
        database.execute("PRAGMA journal_mode = WAL")
        for (name,) in database.execute(
            "SELECT name FROM sqlite_master WHERE type = 'trigger'"
        ).fetchall():
            database.execute(f'DROP TRIGGER "{name}"')
        database.execute("UPDATE manholes SET rim = 120")
        database.commit()
        assert read_site(package).nodes[0].rim == 120


def test_a_zips_member_cannot_point_gdal_at_another_file(tmp_path, both, write):
    pointer = f"<OGRVRTDataSource><OGRVRTLayer name='pipes'><SrcDataSource>{both[0]}"
    member = write("x.gpkg", pointer + "</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>")
    with pytest.raises(InputError, match="not a GeoPackage"):
        read_site(zipped(tmp_path / "x.zip", member))


@pytest.mark.parametrize(
    ("module", "limit", "message"),
    [
        (packages, "MAX_BYTES", "take more"),
        (packages, "MAX_LAYERS", "1 layers"),
        (gdal, "MAX_ELEMENTS", "features"),
    ],
)
def test_limits(package, monkeypatch, module, limit, message):
    monkeypatch.setattr(module, limit, 1)
    with pytest.raises(InputError, match=message):
        read_site(package)


def test_the_missing_extra_is_named(package, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyogrio", None)
    with pytest.raises(InputError, match=r"check-design\[gis\]"):
        read_site(package)


@pytest.mark.skipif(not SAMPLES.is_dir(), reason="The samples are not here.")
@pytest.mark.parametrize(
    ("name", "units", "count"),
    [("philadelphia/net.shp", "us", 65), ("nens_sewerage.gpkg", "si", 6)],
)
def test_other_peoples_layers_open_whole(name, units, count):
    site = read_site(SAMPLES / name)
    assert (site.units, len(site.pipes), site.bad_rows) == (units, count, ())
    assert all(pipe.length for pipe in site.pipes)


def test_the_other_data_in_a_folder_or_a_zip_are_named(tmp_path, both):
    for name in ("loads.csv", "lots.dbf", "readme.txt"):
        (tmp_path / name).write_text("node,edu\nA,4\n")
    files = sorted(tmp_path.iterdir())
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        for file in files:
            archive.write(file, file.name)
    for path in (tmp_path, tmp_path / "a.zip"):
        assert "are not read: loads.csv, lots.dbf." in said(read_site(path))
    assert "are not read: lots.dbf." in said(read_site([tmp_path, tmp_path / "loads.csv"]))


def test_a_site_that_moves_a_manhole_is_told_that_the_lengths_stay(tmp_path, both):
    path = tmp_path / "s.yaml"
    path.write_text("network: [pipes.shp, manholes.shp]\nnodes: [{id: C, x: 900, y: 400}]")
    assert "The site moves an end of P2, but" in " ".join(read_site(path).origin.notices)
