"""Changing cells of an .xlsx file in its XML, so that all else in the file stays as it is."""

import io
import re
import zipfile
from collections.abc import Iterator
from html import escape, unescape
from pathlib import Path
from typing import NamedTuple

from checker.readers.cell_formats import column_number, sheet_parts, units_by_style
from checker.saving.edits import CannotEdit, Edit, applied
from checker.saving.formulas import Area, Place, area, shifted


def _element(name: str) -> re.Pattern[str]:
    """Its groups are the prefix, the attributes and the content."""
    return re.compile(rf"<(\w+:|){name}(\s[^<>]*?|)(?:/>|>(.*?)</\1{name}>)", re.DOTALL)


_ROW, _CELL, _FORMULA, _VALUE, _COLUMN = map(_element, ("row", "c", "f", "v", "col"))
_BOOK, _CHAIN = "xl/workbook.xml", "xl/calcChain.xml"
_CHAIN_LISTED = re.compile(r"<[^<>]*calcChain\.xml[^<>]*/>")
_AFTER_CALCULATION = re.compile(
    r"<(?:\w+:)?(?:oleSize|customWorkbookViews|pivotCaches|smartTag|webPublish|fileRecoveryPr"
    r"|extLst)|</(?:\w+:)?workbook>"
)


def _attribute(attributes: str, key: str) -> str:
    found = re.search(rf"""\s{key}\s*=\s*["']([^"']*)""", attributes)
    return found[1] if found else ""


class Content(NamedTuple):
    """For a cell: a number's digits or else text, and any formula that gives it."""

    value: str
    is_number: bool = False
    formula: str = ""
    style: str = ""


class Book:
    def __init__(self, path: Path) -> None:
        with zipfile.ZipFile(path) as archive:
            self._members = {item.filename: item for item in archive.infolist()}
            self._parts = {name: archive.read(name) for name in self._members}
            self._sheets = {k: v for k, v in sheet_parts(archive).items() if v in self._parts}
            self.units = units_by_style(archive) if "xl/styles.xml" in self._parts else {}
        self._rows: dict[tuple[str, int], re.Match[str]] = {}
        self._cells: dict[Place, re.Match[str]] = {}
        self._xml = {name: self._text(part) for name, part in self._sheets.items()}
        self.formulas: dict[Place, str] = {}
        self._shared: set[Place] = set()
        self._arrays: list[Area] = []
        for name in self._sheets:
            self._index(name)
        self._new: dict[Place, Content] = {}
        self._frozen: set[Place] = set()

    def _text(self, part: str) -> str:
        return self._parts[part].decode("utf-8", "surrogateescape")

    def _index(self, sheet: str) -> None:
        xml, row = self._xml[sheet], -1
        masters: dict[str, Place] = {}
        for line in _ROW.finditer(xml):
            row, column = int(_attribute(line[2], "r") or row + 2) - 1, -1
            self._rows[sheet, row] = line
            for cell in _CELL.finditer(xml, *line.span()):
                named = _attribute(cell[2], "r").rstrip("0123456789")
                column = column_number(named.encode()) - 1 if named else column + 1
                self._cells[at := Place(sheet, row, column)] = cell
                if not (formula := _FORMULA.search(cell[3] or "")):
                    continue
                kind, text = _attribute(formula[2], "t"), unescape(formula[3] or "")
                if kind == "shared":
                    first = masters.setdefault(_attribute(formula[2], "si"), at)
                    text = text or shifted(
                        self.formulas.get(first, ""), row - first.row, column - first.column
                    )
                    self._shared.add(at)
                elif ":" in (spread := _attribute(formula[2], "ref")):
                    self._arrays.append(area(sheet, spread))
                self.formulas[at] = text

    def style(self, at: Place) -> str:
        """A cell that the file leaves out has its column's."""
        if at in self._cells:
            return _attribute(self._cells[at][2], "s")
        for _, said, _ in _COLUMN.findall(self._xml[at.sheet]):
            first, last = _attribute(said, "min"), _attribute(said, "max")
            if not re.fullmatch(r"\d{1,5} \d{1,5}", f"{first} {last}"):
                raise CannotEdit(f"the sheet {at.sheet} is damaged")
            if int(first) <= at.column + 1 <= int(last):
                return _attribute(said, "style")
        return ""

    def put(self, at: Place, content: Content) -> None:
        self._require_single(at)
        self._new[at] = content._replace(style=content.style or self.style(at))

    def freeze(self, at: Place) -> None:
        """Leaves a formula's last result in its place."""
        self._require_single(at)
        self._frozen.add(at)

    def _require_single(self, at: Place) -> None:
        if any(item.holds(at) for item in self._arrays):
            raise CannotEdit(f"cell {at.name} of the sheet {at.sheet} is part of an array formula")

    def saved(self) -> bytes:
        parts = dict(self._parts)
        changed = {at.sheet for at in (*self._new, *self._frozen)}
        texts = {self._sheets[x]: applied(self._xml[x], self._edits(x)) for x in changed}
        if changed and self.formulas:
            # Excel rebuilds its list of formulas, and would call the file damaged with a stale one.
            if parts.pop(_CHAIN, None) is not None:
                for name in ("[Content_Types].xml", "xl/_rels/workbook.xml.rels"):
                    texts[name] = _CHAIN_LISTED.sub("", self._text(name))
            texts[_BOOK] = _recalculating(self._text(_BOOK))
        parts |= {name: text.encode("utf-8", "surrogateescape") for name, text in texts.items()}
        with zipfile.ZipFile(output := io.BytesIO(), "w") as archive:
            for name, content in parts.items():
                member = zipfile.ZipInfo(name, self._members[name].date_time)
                archive.writestr(member, content, zipfile.ZIP_DEFLATED)
        return output.getvalue()

    def _edits(self, sheet: str) -> Iterator[Edit]:
        touched = {at for at in (*self._new, *self._frozen) if at.sheet == sheet}
        # The first cell of a shared formula holds the text of all, so each is given its own.
        unshared = {at for at in self._shared if at.sheet == sheet and touched & self._shared}
        for at in sorted(touched | unshared):
            cell = self._cells.get(at)
            if at in self._new:
                line = self._rows[at[:2]]
                start, end = cell.span() if cell else [self._gap(at, line)] * 2
                yield Edit(start, end, _cell(line[1], at, self._new[at]))
            elif cell:
                yield Edit(*cell.span(), self._without_sharing(at, cell))
        if wider := [at.column for at in touched if at not in self._cells]:
            yield from _widened(self._xml[sheet], sheet, max(wider))
            for line in {self._rows[at[:2]] for at in touched if at not in self._cells}:
                if spans := re.search(r'\sspans="[^"]*"', line[2]):
                    yield Edit(line.start(2) + spans.start(), line.start(2) + spans.end(), "")

    def _without_sharing(self, at: Place, cell: re.Match[str]) -> str:
        if at in self._frozen and _attribute(cell[2], "t") == "str":
            value = _VALUE.search(cell[3])
            text = unescape(value[3] or "") if value else ""
            return _cell(cell[1], at, Content(text, style=self.style(at)))
        own = f"<{cell[1]}f>{escape(self.formulas[at], False)}</{cell[1]}f>"
        return _FORMULA.sub(lambda _: "" if at in self._frozen else own, cell[0])

    def _gap(self, at: Place, line: re.Match[str]) -> int:
        """Where a cell that the file leaves out belongs in its row."""
        earlier = (self._cells.get(at._replace(column=x)) for x in reversed(range(at.column)))
        cell = next(filter(None, earlier), None)
        return cell.end() if cell else line.start(3)


def _cell(prefix: str, at: Place, content: Content) -> str:
    def tag(name: str, inside: str, attributes: str = "") -> str:
        return f"<{prefix}{name}{attributes}>{inside}</{prefix}{name}>"

    attributes = f' r="{at.name}"' + f' s="{content.style}"' * bool(content.style)
    if content.is_number:
        formula = tag("f", escape(content.formula, False)) * bool(content.formula)
        return tag("c", formula + tag("v", content.value), attributes)
    if not content.value:
        return f"<{prefix}c{attributes}/>"
    return tag(
        "c", tag("is", tag("t", escape(content.value, False))), f'{attributes} t="inlineStr"'
    )


def _widened(xml: str, sheet: str, column: int) -> Iterator[Edit]:
    """Some programs read no further than a sheet says that it reaches."""
    if found := re.search(r'<(?:\w+:)?dimension ref="[A-Z]+\d+:([A-Z]+\d+)"', xml):
        corner = area(sheet, found[1])
        last = Place(sheet, corner.rows[0], max(corner.columns[0], column))
        yield Edit(*found.span(1), last.name)


def _recalculating(xml: str) -> str:
    """The workbook's settings, with every formula to be worked out when it is next opened."""
    xml = re.sub(r'\sfullCalcOnLoad="[^"]*"', "", xml)
    if found := re.search(r"<(?:\w+:)?calcPr", xml):
        return applied(xml, [Edit(found.end(), found.end(), ' fullCalcOnLoad="1"')])
    root, place = re.search(r"<(\w+:|)workbook\b", xml), _AFTER_CALCULATION.search(xml)
    if not (root and place):
        return xml
    added = f'<{root[1]}calcPr fullCalcOnLoad="1"/>'
    return applied(xml, [Edit(place.start(), place.start(), added)])
