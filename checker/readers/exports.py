"""Files from other programs: telling their formats apart, and joining them into one draft."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from checker.readers import foreign
from checker.readers.draft import SECTIONS, Draft, Hints
from checker.readers.sheet import Sheet
from checker.readers.wildcards import expanded
from checker_common.problems import InputError, Problem
from checker_common.textfile import read_start

if TYPE_CHECKING:
    from checker.readers.maps.layer import Layer

_ZIP_MARKS = (b"PK\x03\x04", b"PK\x05\x06")
_OLD_WORKBOOK_MARK = b"\xd0\xcf\x11\xe0"
_SHAPEFILE_MARK = b"\x00\x00\x27\x0a"
_SQLITE_MARK = b"SQLite format 3\0"
_BESIDE_A_SHAPEFILE = (".shx", ".dbf", ".prj", ".cpg", ".sbn", ".sbx", ".qix", ".qmd", ".shp.xml")
_FORMATS = {
    "table": (".csv", ".tsv", ".tab", ".txt"),
    "workbook": (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods"),
    "geojson": (".geojson",),
    "layers": (".shp", ".gpkg", ".zip"),
    "landxml": (".xml", ".landxml"),
    "swmm": (".inp",),
    "hydraflow": (".stm",),
    "site": (".yaml", ".yml", ".json"),
}
_FORMAT_OF = {suffix: name for name, suffixes in _FORMATS.items() for suffix in suffixes}


class Export(NamedTuple):
    """`part` picks a sheet of a workbook, a network of a LandXML file, or layers of a map."""

    path: Path
    part: str | None = None
    units: str | None = None
    columns: Mapping[str, str] = {}


def format_of(path: Path) -> str:
    """By content where that is plain, since files are often misnamed, and otherwise by name."""
    if os.path.isdir(path):  # Path.is_dir raises for a name that is too long
        return _format_of_folder(path)
    start = read_start(path, str(path))
    named = _FORMAT_OF.get(path.suffix.lower(), "site")
    if start.startswith(_ZIP_MARKS):
        return _format_of_zip(path, named)
    if start.startswith(_SHAPEFILE_MARK):
        return "layers"
    if start.startswith(_SQLITE_MARK):
        if start[68:70] == b"GP" or named == "layers":
            return "layers"
        raise foreign.refusal(path, foreign.by_name(path) or foreign.OTHER_DATABASE)
    text = start.replace(b"\0", b"")
    if b"<LandXML" in text and text.lstrip(b"\xef\xbb\xbf\xff\xfe \r\n\t").startswith(b"<"):
        return "landxml"
    if b'"Total No. Lines =' in text:
        return "hydraflow"
    if named == "site" and b'"FeatureCollection"' in text:
        return "geojson"
    if other := foreign.by_content(start) or foreign.by_name(path):
        raise foreign.refusal(path, other)
    if start.startswith(_OLD_WORKBOOK_MARK):
        return "workbook"
    if named == "layers":
        message = f"This is damaged, or is no {path.suffix.lower()} file."
        raise InputError(Problem(message, "Export it again.", str(path)))
    return "table" if named == "workbook" else named


def _format_of_folder(path: Path) -> str:
    if other := foreign.by_name(path):
        raise foreign.refusal(path, other)
    if not any(path.glob("*.[sS][hH][pP]")):
        raise InputError(Problem("This is a folder.", "Name a file in it.", str(path)))
    return "layers"


def _format_of_zip(path: Path, named: str) -> str:
    import zipfile

    try:
        with zipfile.ZipFile(path) as archive:
            members = archive.namelist()
    except Exception as error:  # a damaged zip raises errors of many classes
        if named == "layers":
            problem = Problem(f"The zip cannot be read ({error}).", "Zip it again.", str(path))
            raise InputError(problem) from None
        members = []
    if other := foreign.by_name(path):
        raise foreign.refusal(path, other)
    if any(name.lower().endswith((".shp", ".gpkg")) for name in members):
        return "layers"
    if other := foreign.by_content(b"", members):
        raise foreign.refusal(path, other)
    if named == "layers" and not {"[Content_Types].xml", "mimetype"} & set(members):
        raise foreign.refusal(path, foreign.OTHER_ZIP)
    return "workbook"


def main_file(path: Path) -> Path:
    """The .shp file, for any other file of a shapefile. Any other path is its own."""
    if path.name.lower().endswith(_BESIDE_A_SHAPEFILE) and os.path.isfile(path):
        stem = path.name[: -len(".shp.xml")] if path.suffix.lower() == ".xml" else path.stem
        shapes = (path.with_name(stem + suffix) for suffix in (".shp", ".SHP"))
        return next(filter(Path.is_file, shapes), path)
    return path


def _named(exports: Sequence[Export], hints: Hints) -> list[Export]:
    """With patterns expanded, and each file once."""
    found: list[Export] = []
    for export in exports:
        for path in map(main_file, expanded([export.path])):
            if (item := export._replace(path=path)) not in found:
                found.append(item)
    if hints.part is None:
        return found
    if not (divided := list(filter(_has_parts, found))):
        hint = "It chooses the layers of a GeoPackage or zip, or a network of a LandXML file."
        raise InputError(Problem("No file has parts to choose from.", hint, "--part"))
    return [item._replace(part=hints.part) if item in divided else item for item in found]


def _has_parts(export: Export) -> bool:
    return export.path.suffix.lower() != ".shp" and format_of(export.path) in ("layers", "landxml")


def is_site_file(path: Path) -> bool:
    return format_of(main_file(path)) == "site"


def read_exports(exports: Sequence[Export], hints: Hints) -> Draft:
    exports = _named(exports, hints)
    draft = Draft(str(exports[0].path), inputs=[export.path for export in exports])
    formats = [format_of(export.path) for export in exports]
    for export, format_ in zip(exports, formats, strict=True):
        if format_ == "site" or (format_ in ("swmm", "landxml", "hydraflow") and len(exports) > 1):
            message = "This file cannot be joined with others, or taken as a site's network here."
            hint = (
                "Give one SWMM, LandXML or Hydraflow file, or any number of tables and map layers."
            )
            raise InputError(Problem(message, hint, str(export.path)))
    typed = False
    if formats == ["swmm"]:
        from checker.readers.swmm import read_swmm

        read_swmm(exports[0].path, hints, draft)
    elif formats == ["landxml"]:
        from checker.readers.landxml import read_landxml

        read_landxml(exports[0].path, exports[0].part, hints, draft)
    elif formats == ["hydraflow"]:
        from checker.readers.hydraflow import read_hydraflow

        read_hydraflow(exports[0].path, hints, draft)
    else:
        from checker.readers.book.reading import is_ours
        from checker.readers.schedules import read_schedules

        sheets = _all_sheets(exports, hints.join_tolerance, draft)
        typed = is_ours(sheets)  # our own workbook is a site file
        read_schedules(sheets, hints, draft)
        if maps := [sheet for sheet in sheets if sheet.shapes]:
            from checker.readers.maps.loose_ends import review

            review(maps, draft)
    if 1 < (foot := draft.plan_foot or 1) < 1.00001 and "si" not in (
        hints.units,
        draft.data.get("units"),
    ):
        from checker.readers.survey_feet import restore_coordinates

        restore_coordinates(draft, foot)
        draft.map_unit = 1
    else:
        draft.map_unit, draft.plan_foot = draft.plan_foot, draft.plan_foot and 1
    draft.imported = [] if typed else draft.entries(*SECTIONS)
    draft.data.setdefault("name", exports[0].path.stem or Path.cwd().name or "map")
    return draft


def read_sheets(export: Export, notes: list[str]) -> list[Sheet]:
    return _all_sheets([export], None, Draft(str(export.path), inputs=[export.path], notes=notes))


def _all_sheets(exports: Sequence[Export], tolerance: float | None, draft: Draft) -> list[Sheet]:
    """In the order of the files. The layers of all of them are laid on one map."""
    items = [(export, item) for export in exports for item in _contents(export, draft)]
    placed: list[Sheet] = []
    if layers := [item for _, item in items if not isinstance(item, Sheet)]:
        from checker.readers.maps.sheets import as_sheets

        placed = as_sheets(layers, tolerance, draft)
    sheets = [item if isinstance(item, Sheet) else placed.pop(0) for _, item in items]
    for (export, _), sheet in zip(items, sheets, strict=True):
        sheet.units, sheet.columns = export.units, export.columns
    return sheets


def _contents(export: Export, draft: Draft) -> "Sequence[Sheet | Layer]":
    format_ = format_of(export.path)
    if format_ == "workbook":
        from checker.readers.workbook import read_workbook

        return read_workbook(export.path, export.part)
    if format_ == "geojson":
        from checker.readers.geojson import read_geojson

        return read_geojson(export.path, draft)
    if format_ == "layers":
        from checker.readers.maps.packages import read_package

        return read_package(export.path, export.part, draft)
    from checker.readers.delimited import read_delimited

    return [read_delimited(export.path, draft.notes)]
