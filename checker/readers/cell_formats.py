"""The units that an Excel cell's format shows, which the workbook reader leaves out.

A cell that reads `0.4%` may hold 0.004 or 0.4, and only its format tells which.
"""

import re
import zipfile
from collections.abc import Mapping
from typing import Any
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring

from checker.readers.sheet import Shown
from criteria.units import TIME, find_unit

PARTS = _STYLES, _BOOK, _LINKS = "xl/styles.xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels"

_STYLED_CELL = re.compile(
    rb'<(?:\w+:)?c(?=[^<>]*\ss="(\d+)")[^<>]*\sr="([A-Z]{1,3})(\d{1,9})"[^<>]*(?<!/)>'
)
_BUILT_IN = {"9": "0%", "10": "0.00%"}
_TOKEN = re.compile(r'"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].|(General|.)', re.DOTALL)
_DIGITS = ("0", "#", "?", "General")


def unit_shown(code: str) -> tuple[float, str] | None:
    """What a number format multiplies by, and the unit that it writes after the number.

    >>> unit_shown("0.00%"), unit_shown('0.00"%"'), unit_shown('#,##0" gpm";[Red]-0')
    ((100, '%'), (1, '%'), (1, 'gpm'))
    """
    scale, after = 1, ""
    for quoted, escaped, sign in _TOKEN.findall(code):
        if sign == ";":
            break
        after = "" if sign in _DIGITS else after + quoted + escaped + sign
        scale *= 100 if sign == "%" else 1
    name = after.strip().rstrip(".")
    unit = find_unit(name) if name else None
    return (scale, name) if unit and unit.dimension != TIME else None


def apply_formats(archive: zipfile.ZipFile, sheets: Mapping[str, list[list[Any]]]) -> None:
    """Puts a `Shown` in place of each number that is shown with a unit. Only .xlsx is read."""
    names = set(archive.namelist())
    if not names.issuperset(PARTS) or not (units := _units_by_style(_tree(archive, _STYLES))):
        return
    for name, part in _sheet_parts(archive).items():
        if not (rows := sheets.get(name)) or part not in names:
            continue
        for style, letters, number in _STYLED_CELL.findall(archive.read(part)):
            if style in units and 0 < int(number) <= len(rows):
                line, at = rows[int(number) - 1], column_number(letters) - 1
                if at < len(line) and type(line[at]) in (int, float):
                    line[at] = Shown(line[at], *units[style])


def column_number(letters: bytes) -> int:
    return 26 * column_number(letters[:-1]) + letters[-1] - ord("A") + 1 if letters else 0


def _units_by_style(styles: Element) -> dict[bytes, tuple[float, str]]:
    codes = _BUILT_IN | {
        item.get("numFmtId", ""): item.get("formatCode", "")
        for item in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    return {
        b"%d" % at: unit
        for at, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
        if (unit := unit_shown(codes.get(style.get("numFmtId", ""), "")))
    }


def _sheet_parts(archive: zipfile.ZipFile) -> dict[str, str]:
    """Where each sheet is in the archive."""
    targets = {
        link.get("Id"): "xl/" + link.get("Target", "").removeprefix("/").removeprefix("xl/")
        for link in _tree(archive, _LINKS)
    }
    return {
        sheet.get("name", ""): targets.get(value, "")
        for sheet in _tree(archive, _BOOK).iterfind("{*}sheets/{*}sheet")
        for key, value in sheet.items()
        if key.endswith("}id")
    }


def _tree(archive: zipfile.ZipFile, part: str) -> Element:
    return fromstring(archive.read(part))
