"""What the workbook reader leaves out of an Excel cell: the unit of its format, and its error.

A cell that reads `0.4%` may hold 0.004 or 0.4, and only its format tells which.
"""

import re
import zipfile
from collections.abc import Mapping
from itertools import groupby
from operator import eq, ge, gt, le, lt, ne
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring

from checker.readers.sheet import UNCALCULATED, Shown
from checker_common.units import NUMBER, TIME, find_unit

PARTS = _STYLES, _BOOK, _LINKS = "xl/styles.xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels"

STYLED_CELL = re.compile(
    rb'<(?:\w+:)?c(?=[^<>]*\ss="(\d+)")[^<>]*\sr="([A-Z]{1,3})(\d{1,9})"[^<>]*(?<!/)>'
)
_PLACE = rb'<(?:\w+:)?c(?=[^<>]*\sr="([A-Z]{1,3})(\d{1,9})")'
_FORMULA = rb"<(?:\w+:)?f\b[^<>]*(?:/>|(?<!/)>[^<]*</(?:\w+:)?f>)"
_ERROR_CELL = re.compile(
    _PLACE + rb'[^<>]*\st="e"[^<>]*>\s*(?:' + _FORMULA + rb")?\s*<(?:\w+:)?v>([^<]*)<"
)
_UNCALCULATED_CELL = re.compile(
    _PLACE + rb'(?![^<>]*\st="str")[^<>]*>' + _FORMULA + rb"(?:<v ?/>|<v></v>)?</(?:\w+:)?c>"
)
_BUILT_IN = {"9": "0%", "10": "0.00%"}
_TOKEN = re.compile(r'"([^"]*)"|\\(.)|\[([^\]]*)\]|[_*].|(General|.)', re.DOTALL)
_CONDITION = re.compile(rf"(<[=>]?|>=?|=)\s*([-+]?{NUMBER})")
_TESTS = {"<": lt, "<=": le, "=": eq, "<>": ne, ">=": ge, ">": gt}
_DIGITS = ("0", "#", "?", "General")


class _Section(NamedTuple):
    """A part of a number format: the numbers that it serves, and how it shows them."""

    condition: tuple[str, float] | None
    scale: float
    unit: str


def _sections(code: str) -> list[_Section]:
    """Without conditions the later sections only dress negatives and zero, so are left out."""
    parts = groupby(_TOKEN.findall(code), key=lambda token: token[-1] == ";")
    sections = [_section(list(tokens)) for between, tokens in parts if not between][:3]
    if not any(section.condition for section in sections):
        return sections[:1]
    for at, sign in enumerate("><"[: len(sections) - 1]):
        sections[at] = sections[at]._replace(condition=sections[at].condition or (sign, 0))
    return sections


def _section(tokens: list[tuple[str, str, str, str]]) -> _Section:
    condition, scale, written, after = None, 1, "", ""
    for quoted, escaped, bracketed, sign in tokens:
        if found := _CONDITION.fullmatch(bracketed):
            condition = (found[1], float(found[2]))
        written += quoted + escaped + sign
        after = "" if sign in _DIGITS else after + quoted + escaped + sign
        scale *= 100 if sign == "%" else 1
    name = "%" if "%" in written else after.strip(" .()")
    unit = find_unit(name)
    return _Section(condition, scale, name if unit and unit.dimension != TIME else "")


def shown(number: float, sections: list[_Section]) -> float:
    """
    >>> [shown(0.2, _sections(code)).reads for code in ("0%", '0.0"%"', '[<0.1]0%;0.0" gpm"')]
    ['20 %', '0.2 %', '0.2 gpm']
    """
    for condition, scale, unit in sections:
        if condition is None or _TESTS[condition[0]](number, condition[1]):
            return Shown(number, scale, unit) if unit else number
    return number


def apply_formats(archive: zipfile.ZipFile, sheets: Mapping[str, list[list[Any]]]) -> None:
    """Puts a `Shown` in place of each number that is shown with a unit. Only .xlsx is read."""
    names = set(archive.namelist())
    if not names.issuperset(PARTS) or not (units := units_by_style(archive)):
        return
    for name, part in sheet_parts(archive).items():
        if not (rows := sheets.get(name)) or part not in names:
            continue
        for style, letters, number in STYLED_CELL.findall(archive.read(part)):
            if style in units and 0 < int(number) <= len(rows):
                line, at = rows[int(number) - 1], column_number(letters) - 1
                if at < len(line) and type(line[at]) in (int, float):
                    line[at] = shown(line[at], units[style])


def apply_errors(archive: zipfile.ZipFile, sheets: Mapping[str, list[list[Any]]]) -> None:
    """Puts back each error, such as #REF!, which would otherwise pass for an empty cell."""
    names = set(archive.namelist())
    for name, part in sheet_parts(archive).items() if names >= {_BOOK, _LINKS} else ():
        if not (rows := sheets.get(name)) or part not in names:
            continue
        content = archive.read(part)
        found = _ERROR_CELL.findall(content) if b't="e"' in content else []
        if re.search(rb"f>(?:<v ?/>|<v></v>|</c>)", content):
            found += [(*at, UNCALCULATED.encode()) for at in _UNCALCULATED_CELL.findall(content)]
        for letters, number, error in found:
            if 0 < int(number) <= len(rows):
                line, at = rows[int(number) - 1], column_number(letters) - 1
                line += [""] * (at + 1 - len(line))
                line[at] = error.decode(errors="replace")


def column_number(letters: bytes) -> int:
    return 26 * column_number(letters[:-1]) + letters[-1] - ord("A") + 1 if letters else 0


def units_by_style(archive: zipfile.ZipFile) -> dict[bytes, list[_Section]]:
    styles = _tree(archive, _STYLES)
    codes = _BUILT_IN | {
        item.get("numFmtId", ""): item.get("formatCode", "")
        for item in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    formats = {id_: _sections(code) for id_, code in codes.items()}
    with_units = {id_: found for id_, found in formats.items() if any(item.unit for item in found)}
    return {
        b"%d" % at: with_units[id_]
        for at, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
        if (id_ := style.get("numFmtId", "")) in with_units
    }


def sheet_parts(archive: zipfile.ZipFile) -> dict[str, str]:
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
