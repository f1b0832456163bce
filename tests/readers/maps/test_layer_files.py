"""What is read from each of the files that hold a layer."""

import math
import sqlite3
import zipfile
from contextlib import closing

import numpy as np
import pytest
import shapely
from layers import line, write_layer, write_pipes, zipped
from pyogrio import raw

from checker import InputError
from checker.readers.draft import Draft
from checker.readers.maps import gdal, geopackage, packages, shapefile
from checker.readers.maps.layer import Figure

LINE = line((0, 0), (30, 40))
NO_CODE_PAGE = "A shapefile has no .cpg file and is not UTF-8; check any accented names."


def read(path):
    draft = Draft("site", inputs=[path])
    (layer,) = packages.read_package(path, None, draft)
    return layer, draft


def files_of(path):
    return {file.suffix: file.read_bytes() for file in path.parent.glob(f"{path.stem}.*")}


def test_one_feature_over_the_limit_is_refused_and_none_is_dropped(tmp_path, monkeypatch):
    path = write_layer(tmp_path / "p.shp", [LINE] * 3, id=list("PQR"))
    monkeypatch.setattr(gdal, "MAX_ELEMENTS", 3)
    assert read(path)[0].rows == [["P"], ["Q"], ["R"]]
    monkeypatch.setattr(gdal, "MAX_ELEMENTS", 2)
    with pytest.raises(InputError, match="features"):
        read(path)


def test_a_geopackages_key_is_a_field_and_an_empty_number_is_a_blank(tmp_path):
    layer, _ = read(write_layer(tmp_path / "p.gpkg", [LINE] * 2, inv_up=[math.nan, 7.5]))
    assert (layer.fields, layer.rows) == (["inv_up", "fid"], [[None, 1], [7.5, 2]])


def test_a_table_without_shapes_is_read(tmp_path):
    raw.write(tmp_path / "p.gpkg", None, [np.array([3.5, 7.5])], ["flow"])
    layer, _ = read(tmp_path / "p.gpkg")
    assert (layer.rows, layer.figures) == ([[3.5, 1], [7.5, 2]], [Figure(), Figure()])


@pytest.mark.parametrize(("below", "name"), [(49.5, "downstream_invert"), ("B", "downstream")])
def test_a_cut_name_is_told_by_its_twin_only_if_both_hold_numbers_or_text(tmp_path, below, name):
    path = write_layer(tmp_path / "p.shp", [LINE], upstream_i=[50.5], downstream=[below])
    assert read(path)[0].fields == ["upstream_i", name]


def test_z_values_are_read_though_another_line_has_none(tmp_path):
    shapes = [LINE, line((0, 0, 7.5), (30, 40, 6))]
    layer, _ = read(write_layer(tmp_path / "p.gpkg", shapes, id=list("PQ")))
    assert [figure.levels for figure in layer.figures] == [None, (7.5, 6)]


@pytest.mark.parametrize(
    "shapes", [[LINE, shapely.LineString()], [line((-1e38, -1e38), (-1e38, -1e38))]]
)
def test_an_empty_line_or_one_of_blanks_has_no_shape(tmp_path, shapes):
    layer, _ = read(write_layer(tmp_path / "p.gpkg", shapes, id=["P"] * len(shapes)))
    assert layer.figures[-1] == Figure()


def test_distances_along_a_line_are_dropped_without_a_notice(tmp_path):
    path = write_pipes(tmp_path / "p.gpkg")
    with closing(sqlite3.connect(path)) as database, database:
        database.execute("UPDATE gpkg_geometry_columns SET m = 1")
    layer, draft = read(path)
    assert (layer.kind, draft.notices) == ("line", [])


def listed(tmp_path, *statements):
    path, notices = tmp_path / "p.gpkg", []
    with closing(sqlite3.connect(path)) as database, database:
        database.execute("CREATE TABLE gpkg_spatial_ref_sys (srs_id, definition)")
        for statement in statements:
            database.execute(statement)
    return geopackage.layers_in(path, "p.gpkg", notices), notices


def test_a_virtual_table_is_named_and_not_read(tmp_path):
    layers, (notice,) = listed(
        tmp_path,
        "CREATE TABLE gpkg_contents (table_name, data_type, srs_id)",
        "CREATE VIRTUAL TABLE boxes USING rtree(id, west, east)",
        "INSERT INTO gpkg_contents VALUES ('boxes', 'attributes', 0)",
    )
    assert (layers, notice.startswith("The layer boxes is a view, and is not read.")) == ([], True)


def test_a_list_of_layers_that_is_a_view_is_refused(tmp_path):
    with pytest.raises(InputError, match="its list of layers is not a stored table"):
        listed(
            tmp_path,
            "CREATE VIEW more AS SELECT 'p' table_name, 'features' data_type, 0 srs_id",
            "CREATE VIEW gpkg_contents AS SELECT * FROM more",
        )


def test_a_layer_is_named_by_its_file_and_within_a_zip_by_its_own_name_too(tmp_path):
    path = write_pipes(tmp_path / "pipes.shp")
    archive = zipped(tmp_path / "job.zip", *tmp_path.iterdir())
    assert [(layer.title, layer.place) for layer, _ in map(read, (path, tmp_path, archive))] == [
        ("pipes.shp", str(path)),
        ("pipes.shp", str(path)),
        ("job.zip, layer pipes", f"{archive}, layer pipes"),
    ]


def test_the_shadow_files_in_a_macs_zip_are_no_layers(tmp_path):
    write_pipes(tmp_path / "pipes.shp")
    path = zipped(tmp_path / "job.zip", *tmp_path.iterdir())
    with zipfile.ZipFile(path, "a") as archive:
        archive.writestr("__MACOSX/._pipes.shp", "Finder")
    assert [row[0] for row in read(path)[0].rows] == ["P1", "P2"]


def test_of_two_tables_that_differ_in_case_the_one_spelled_alike_is_read(tmp_path):
    path = write_pipes(tmp_path / "Pipes.shp")
    if (tmp_path / "pipes.dbf").exists():
        pytest.skip("This file system does not tell names by their case.")
    for name in ("PIPES.dbf", "pipes.dbf"):
        (tmp_path / name).write_bytes(files_of(path)[".dbf"].replace(b"P1", b"W1"))
    assert read(path)[0].rows[0][0] == "P1"


def test_the_limit_on_size_is_given_in_megabytes(tmp_path, monkeypatch):
    monkeypatch.setattr(packages, "MAX_BYTES", 2_000_000)
    with zipfile.ZipFile(tmp_path / "job.zip", "w") as archive:
        archive.writestr("pipes.dbf", bytes(2_000_001))
    with pytest.raises(InputError, match="The layers take more than 2 MB"):
        read(tmp_path / "job.zip")


@pytest.mark.parametrize(
    ("encoding", "name", "stated"), [("cp1250", "Łódź", True), ("cp1252", "Cœur", False)]
)
def test_text_is_in_the_stated_code_page_or_else_that_of_windows(tmp_path, encoding, name, stated):
    path = write_layer(tmp_path / "p.shp", [LINE], encoding=encoding, id=[name])
    if not stated:
        path.with_suffix(".cpg").unlink()
    layer, draft = read(path)
    assert (layer.rows, draft.notes) == ([[name]], [] if stated else [NO_CODE_PAGE])


def test_only_a_column_of_numbers_that_holds_text_is_marked_as_text(tmp_path):
    files = files_of(write_layer(tmp_path / "p.shp", [LINE], lined=[True], up=[7.5], down=[6.5]))
    files[".dbf"] = files[".dbf"].replace(b"6.5", b"6,5")
    expected = bytearray(files[".dbf"])
    # dBASE describes the third field from byte 96: its type at 11, and its decimals at 17.
    expected[96 + 11], expected[96 + 17] = ord("C"), 0
    assert shapefile.completed(files, "p.shp", [])[".dbf"] == expected


@pytest.mark.parametrize("shapes", [shapefile.MARK + bytes(20), b"text " * 40])
def test_a_shp_file_needs_its_whole_header(shapes):
    with pytest.raises(InputError, match="does not start as one should"):
        shapefile.completed({".shp": shapes, ".dbf": b""}, "p.shp", [])


def test_bytes_after_the_length_that_a_shp_file_states_are_no_shapes(tmp_path):
    path = write_pipes(tmp_path / "p.shp")
    path.write_bytes(path.read_bytes() + bytes(16))
    assert [figure.kind for figure in read(path)[0].figures] == ["line", "line"]
