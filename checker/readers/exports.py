"""Files from other programs: telling their formats apart, and joining them into one draft."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from checker.readers.draft import SECTIONS, Draft, Hints
from checker.readers.sheet import Sheet
from checker_common.problems import InputError, Problem
from checker_common.textfile import read_start

_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_FORMATS = {
    "table": (".csv", ".tsv", ".tab", ".txt"),
    "workbook": (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods"),
    "geojson": (".geojson",),
    "landxml": (".xml", ".landxml"),
    "swmm": (".inp",),
    "site": (".yaml", ".yml", ".json"),
}
_FORMAT_OF = {suffix: name for name, suffixes in _FORMATS.items() for suffix in suffixes}


class Export(NamedTuple):
    """`part` picks one sheet of a workbook, or one network of a LandXML file."""

    path: Path
    part: str | None = None
    units: str | None = None
    columns: Mapping[str, str] = {}


def _format(path: Path) -> str:
    """By content where that is plain, since files are often misnamed, and otherwise by name."""
    start = read_start(path, str(path))
    named = _FORMAT_OF.get(path.suffix.lower(), "site")
    if start.startswith(_WORKBOOK_MARKS):
        return "workbook"
    text = start.replace(b"\0", b"")
    if b"<LandXML" in text and text.lstrip(b"\xef\xbb\xbf\xff\xfe \r\n\t").startswith(b"<"):
        return "landxml"
    if named == "site" and b'"FeatureCollection"' in text:
        return "geojson"
    return "table" if named == "workbook" else named


def is_site_file(path: Path) -> bool:
    return _format(path) == "site"


def read_exports(exports: Sequence[Export], hints: Hints) -> Draft:
    draft = Draft(str(exports[0].path), inputs=[export.path for export in exports])
    formats = [_format(export.path) for export in exports]
    for export, format_ in zip(exports, formats, strict=True):
        if format_ == "site" or (format_ in ("swmm", "landxml") and len(exports) > 1):
            message = "This file cannot be joined with others, or taken as a site's network here."
            mend = "Give one SWMM or LandXML file, or any number of tables and GeoJSON layers."
            raise InputError(Problem(message, mend, str(export.path)))
    typed = False
    if formats == ["swmm"]:
        from checker.readers.swmm import read_swmm

        read_swmm(exports[0].path, hints, draft)
    elif formats == ["landxml"]:
        from checker.readers.landxml import read_landxml

        read_landxml(exports[0].path, exports[0].part, hints, draft)
    else:
        from checker.readers.schedules import read_schedules
        from checker.readers.schedules.ours import is_ours

        sheets = [sheet for export in exports for sheet in read_sheets(export, draft.notes)]
        typed = is_ours(sheets)  # our own workbook is a site file
        read_schedules(sheets, hints, draft)
    draft.imported = [] if typed else draft.entries(*SECTIONS)
    draft.data.setdefault("name", exports[0].path.stem)
    return draft


def read_sheets(export: Export, notes: list[str]) -> list[Sheet]:
    format_ = _format(export.path)
    if format_ == "workbook":
        from checker.readers.workbook import read_workbook

        sheets = read_workbook(export.path, export.part)
    elif format_ == "geojson":
        from checker.readers.geojson import read_geojson

        sheets = read_geojson(export.path, notes)
    else:
        from checker.readers.delimited import read_delimited

        sheets = [read_delimited(export.path, notes)]
    for sheet in sheets:
        sheet.units, sheet.columns = export.units, export.columns
    return sheets
