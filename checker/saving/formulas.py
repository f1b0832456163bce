"""Which cells a spreadsheet's formulas read, as far as their text shows."""

import re
from collections.abc import Collection, Mapping
from typing import NamedTuple

from checker.readers.book.grids import letters
from checker.readers.cell_formats import column_number

_SHEET = r"'(?:[^']|'')+'|[\w.]+"
_CORNER = r"\$?[A-Z]{1,3}\$?\d+"
_AREA = rf"{_CORNER}(?::{_CORNER})?|\$?[A-Z]{{1,3}}:\$?[A-Z]{{1,3}}|\$?\d+:\$?\d+"
_REFERENCE = re.compile(rf'"[^"]*"|(?<![\w.$])(?:({_SHEET})!)?({_AREA})(?![\w(!])')
_PART = re.compile(r"(\$?)([A-Z]+|\d+)")
# A name, a table's column, or a function that works out its own reference.
_UNCLEAR = re.compile(r"INDIRECT|OFFSET|\[|(?<![\w.])(?!TRUE|FALSE)[^\W\d][\w.]*(?![\w.(])")
_ALL = range(2**31)


class Place(NamedTuple):
    """Rows and columns count from 0."""

    sheet: str
    row: int
    column: int

    @property
    def name(self) -> str:
        return f"{letters(self.column)}{self.row + 1}"


class Area(NamedTuple):
    sheet: str
    rows: range
    columns: range

    def holds(self, place: Place) -> bool:
        inside = place.row in self.rows and place.column in self.columns
        return inside and place.sheet.casefold() == self.sheet.casefold()


def area(sheet: str, text: str) -> Area:
    """
    >>> area("Pipes", "$B2:C4")[1:]
    (range(1, 4), range(1, 3))
    """
    rows = [int(x) - 1 for x in re.findall(r"\d+", text)]
    columns = [column_number(x.encode()) - 1 for x in re.findall(r"[A-Z]+", text)]
    return Area(sheet, *(range(min(x), max(x) + 1) if x else _ALL for x in (rows, columns)))


def areas(sheet: str, formula: str) -> list[Area] | None:
    """None if it may read any cell."""
    if _UNCLEAR.search(_REFERENCE.sub("0", formula)):
        return None
    return [
        area(other.strip("'").replace("''", "'") or sheet, text)
        for other, text in _REFERENCE.findall(formula)
        if text
    ]


def shifted(formula: str, rows: int, columns: int) -> str:
    """As it would be if it were copied to another cell.

    >>> shifted('LOG10(A1)+$B2*Nodes!C$3&"D4"', 2, 1)
    'LOG10(B3)+$B4*Nodes!D$3&"D4"'
    """

    def part(match: re.Match[str]) -> str:
        if match[1]:
            return match[0]
        if match[2].isdigit():
            return str(int(match[2]) + rows)
        return letters(column_number(match[2].encode()) - 1 + columns)

    return _REFERENCE.sub(
        lambda x: x[0].removesuffix(x[2]) + _PART.sub(part, x[2]) if x[2] else x[0], formula
    )


def following(
    changed: Collection[Place], formulas: Mapping[Place, str], held: Collection[Place]
) -> set[Place]:
    """The formulas that the changes reach. They pass through all but the `held` cells."""
    waiting = {at: areas(at.sheet, text) for at, text in formulas.items() if at not in changed}
    reached: set[Place] = set()
    fresh = set(changed)
    while fresh:
        found = {at for at, read in waiting.items() if read is None or _reads(read, fresh)}
        waiting = {at: read for at, read in waiting.items() if at not in found}
        reached |= found
        fresh = {at for at in found if at not in held}
    return reached


def _reads(read: list[Area], places: set[Place]) -> bool:
    return any(item.holds(place) for item in read for place in places)
