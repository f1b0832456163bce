"""Formats that are not read: naming each, with what to export instead."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from checker_common.problems import InputError, Problem


class Foreign(NamedTuple):
    """`start` matches the first bytes of such a file, and `member` a name in such a zip."""

    name: str
    instead: str
    suffixes: str
    start: bytes = b""
    member: str = ""


_FROM_CAD = (
    "Export the pipe network as LandXML (in Civil 3D: Output, Export to LandXML), or its pipe and"
    " structure tables as CSV."
)
_FROM_GIS = "Export the pipes and manholes as a GeoPackage, shapefiles or GeoJSON."
_AS_SWMM = "Export the model as an EPA SWMM .inp file, or its pipe and node tables as CSV."
_RETYPE = (
    "Ask for the tables behind it as CSV or Excel, or type them into 'check-design init job.xlsx'."
)
_UNZIP = "Unpack it, and name the files in it."

FORMATS = (
    Foreign("an AutoCAD drawing", _FROM_CAD, ".dwg .dwt .dwf .dwfx", rb"AC10\d\d\0"),
    Foreign("a DXF drawing", _FROM_CAD, ".dxf", rb"(999\s+[^\n]*\s+)*0\s+SECTION\s|AutoCAD Binary"),
    Foreign(
        "a MicroStation drawing", "Export the network as LandXML, or its tables as CSV.", ".dgn"
    ),
    Foreign("a Revit model", "Export its pipe and structure schedules as CSV.", ".rvt"),
    Foreign("an IFC model", _FROM_CAD, ".ifc .ifczip .ifcxml", rb"ISO-10303-21;"),
    Foreign(
        "a Bentley StormCAD, SewerCAD or SewerGEMS model",
        "Export it as LandXML or a SWMM .inp file, or its conduit and manhole FlexTables as CSV.",
        ".stsw .stc .swc .swg .csd",
    ),
    Foreign(
        "a Stormwater Studio project",
        "Export the network as LandXML, or its tabulation as CSV.",
        ".sws",
    ),
    Foreign("a Storm and Sanitary Analysis project", _AS_SWMM, ".spf"),
    Foreign("an XPSWMM model", _AS_SWMM, ".xp .xpx"),
    Foreign("an InfoWorks or InfoDrainage model", _AS_SWMM, ".icmm .icmt .iddx .mdx"),
    Foreign("a MIKE model", _AS_SWMM, ".mupp .mup"),
    Foreign("a packaged PCSWMM project", "Unpack it in PCSWMM, and name its .inp file.", ".pcz"),
    Foreign("a HydroCAD project", _RETYPE, ".hcp"),
    Foreign(
        "a WSPG input deck",
        "WSPG exports nothing that can be read: type its reaches and junctions into"
        " 'check-design init job.xlsx', or list them in a CSV table.",
        ".wsw .wsx .wspg",
        rb"(?ms)T1\s.*^\s*SO\s+[-\d.]",
    ),
    Foreign("a HEC-RAS file", _RETYPE, ".g01 .g02 .f01 .p01", rb"(Proj|Geom|Flow|Plan) Title="),
    Foreign("a SWMM report", "Name the model's .inp file.", ".rpt", rb"EPA STORM WATER MANAGEMENT"),
    Foreign("an Esri file geodatabase", _FROM_GIS, ".gdb .gdbtable", member=r"\.gdbtable$"),
    Foreign(
        "an Access database or personal geodatabase",
        f"{_FROM_GIS} Plain tables may be exported as CSV.",
        ".mdb .accdb",
        rb"\0\x01\0\0Standard (Jet|ACE)",
    ),
    Foreign(
        "a GIS project or layer file", _FROM_GIS, ".mxd .aprx .lyr .lyrx .lpk .lpkx .mpk .qgs .qgz"
    ),
    Foreign("a KML map", _FROM_GIS, ".kml .kmz", rb"(?s)<.{0,400}?(?<=<)kml[\s>]", r"\.kml$"),
    Foreign("a GML or MapInfo map", _FROM_GIS, ".gml .mif", rb"(?i)!table\s+!version"),
    Foreign(
        "a dBASE table with no shapefile beside it", "Save it as CSV, or add its .shp.", ".dbf"
    ),
    Foreign("a PDF document", _RETYPE, ".pdf", rb"%PDF-"),
    Foreign("a Word document", _RETYPE, ".doc .docx .rtf", rb"\{\\rtf", r"^word/document"),
    Foreign("a picture", _RETYPE, ".png .jpg .jpeg .tif .tiff", rb"\x89PNG|\xff\xd8\xff|II\*\0"),
    Foreign("an archive", _UNZIP, ".7z .rar .gz .tar", rb"7z\xbc\xaf|Rar!\x1a|\x1f\x8b\x08"),
)
OTHER_ZIP = Foreign("a zip with no shapefile or GeoPackage in it", _UNZIP, "")
OTHER_DATABASE = Foreign(
    "an SQLite database, such as Bentley's programs keep, and no GeoPackage",
    "Export the network from the program that made it, as LandXML, a SWMM .inp file or CSV.",
    "",
)


def by_content(start: bytes, members: Sequence[str] = ()) -> Foreign | None:
    start = start.removeprefix(b"\xef\xbb\xbf").lstrip()
    for item in FORMATS:
        if item.start and re.match(item.start, start):
            return item
        if item.member and any(re.search(item.member, name, re.I) for name in members):
            return item
    return None


def by_name(path: Path) -> Foreign | None:
    """Bentley keeps a model's data beside it, in such a file as `model.stsw.sqlite`."""
    suffix = Path(path.name.lower().removesuffix(".sqlite")).suffix
    return next((item for item in FORMATS if suffix in item.suffixes.split()), None)


def refusal(path: Path, item: Foreign) -> InputError:
    return InputError(
        Problem(f"This is {item.name}, which cannot be read.", item.instead, str(path))
    )
