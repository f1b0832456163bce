"""The list of a GeoPackage's layers."""

import sqlite3
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from checker_common.problems import InputError, Problem

_TABLES = "SELECT name, type, sql FROM sqlite_master WHERE type IN ('table', 'view')"
_LAYERS = """
    SELECT c.table_name, s.definition FROM gpkg_contents c
    LEFT JOIN gpkg_spatial_ref_sys s ON s.srs_id = c.srs_id AND s.srs_id > 0
    WHERE lower(c.data_type) IN ('features', 'attributes') ORDER BY c.rowid
"""
_QGIS_OWN = ("layer_styles", "qgis_projects")


class Listed(NamedTuple):
    name: str
    wkt: str


def layers_in(copy: Path, place: str, notices: list[str]) -> list[Listed]:
    """Only stored tables count: a view or a virtual table could lead GDAL to other files."""
    try:
        with closing(sqlite3.connect(copy)) as database:
            database.execute("PRAGMA trusted_schema = OFF")
            computed = {
                str(name).lower()
                for name, kind, sql in database.execute(_TABLES)
                if kind == "view" or str(sql).upper().split()[:2] != ["CREATE", "TABLE"]
            }
            if any(name.startswith("gpkg") for name in computed):
                raise sqlite3.DatabaseError("its list of layers is not a stored table")
            found = [Listed(str(name), str(wkt)) for name, wkt in database.execute(_LAYERS)]
    except (sqlite3.Error, UnicodeDecodeError) as error:
        message = f"The GeoPackage cannot be read ({error})."
        raise InputError(Problem(message, "Export it again.", place)) from None
    notices += [
        f"The layer {item.name} is a view, and is not read. Export it as a layer of its own."
        for item in found
        if item.name.lower() in computed
    ]
    return [item for item in found if item.name.lower() not in (*computed, *_QGIS_OWN)]
