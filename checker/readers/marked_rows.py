"""How an .xlsx workbook is marked up: its struck-out and hidden rows, and its comments."""

import html
import re
import zipfile
from pathlib import Path

from defusedxml.ElementTree import fromstring

from checker.readers.cell_formats import PARTS, STYLED_CELL, sheet_parts

_HIDDEN_ROW = re.compile(rb'<(?:\w+:)?row(?=[^<>]*\shidden="(?:1|true)")[^<>]*\sr="(\d{1,9})"')
_REMARKS = re.compile(rb'Target="(?:\.\.|/xl)/((?:comments|drawings/drawing)[\w/]*\.xml)"')
_REMARK_END = re.compile(r"</(?:\w+:)?(?:comment|txBody)>")
_TEXT = re.compile(r"<(?:\w+:)?t(?: [^<>]*)?>([^<]*)")


def struck_rows(archive: zipfile.ZipFile) -> dict[str, set[int]]:
    """For each sheet, the rows in which a filled cell is struck out."""
    names = set(archive.namelist())
    if not names.issuperset(PARTS) or b"strike" not in (content := archive.read(PARTS[0])):
        return {}
    tree = fromstring(content)
    fonts = {
        str(at)
        for at, font in enumerate(tree.iterfind("{*}fonts/{*}font"))
        if any(mark.get("val") not in ("0", "false") for mark in font.iterfind("{*}strike"))
    }
    formats = enumerate(tree.iterfind("{*}cellXfs/{*}xf"))
    styles = {b"%d" % at for at, style in formats if style.get("fontId") in fonts}
    return {
        name: {
            int(number) - 1
            for style, _, number in STYLED_CELL.findall(archive.read(part))
            if style in styles
        }
        for name, part in sheet_parts(archive).items()
        if styles and part in names
    }


def hidden_rows(path: Path, sheet: str) -> set[int]:
    with zipfile.ZipFile(path) as archive:
        names = set(archive.namelist())
        if not names.issuperset(PARTS) or (part := sheet_parts(archive).get(sheet)) not in names:
            return set()
        return {int(number) - 1 for number in _HIDDEN_ROW.findall(archive.read(part))}


def comments(archive: zipfile.ZipFile) -> dict[str, list[str]]:
    """For each sheet, the words of its cell comments and text boxes."""
    names = set(archive.namelist())
    found: dict[str, list[str]] = {}
    for name, part in sheet_parts(archive).items() if names.issuperset(PARTS) else ():
        folder, _, file = part.rpartition("/")
        links = f"{folder}/_rels/{file}.rels"
        targets = _REMARKS.findall(archive.read(links)) if links in names else []
        for target in sorted(names.intersection(f"xl/{each.decode()}" for each in targets)):
            remarks = _REMARK_END.split(archive.read(target).decode(errors="replace"))
            said = (html.unescape(" ".join(_TEXT.findall(remark))) for remark in remarks)
            found.setdefault(name, []).extend(" ".join(each.split()) for each in said if each)
    return found
