"""Adding long tables to a workbook, several times faster than XlsxWriter adds a cell at a time.

XlsxWriter makes the workbook and each sheet's headings. The rows below them are written here, a
column at a time, in the XML of ECMA-376, Part 1, 18.3 and 18.4.
"""

import io
import re
from collections.abc import Iterator, Sequence
from html import escape
from math import isfinite
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from xlsxwriter.utility import xl_col_to_name, xl_range

Grid = Sequence[Sequence[Any]]

_STRINGS = "xl/sharedStrings.xml"
_AT_A_TIME = 2000  # rows
_LONGEST = 32_767  # characters in a cell
# What XML cannot hold is written as _x001B_, and so is the first mark of text that looks like that.
_CODED = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9a-fA-F]{4}_)")


class _Strings(dict[str, str]):
    """The end of the cell for each text. They are numbered from `first`, as they are met."""

    def __init__(self, first: int) -> None:
        self._first = first

    def __missing__(self, text: str) -> str:
        self[text] = f' t="s"><v>{self._first + len(self)}</v></c>'
        return self[text]

    def items_in_xml(self) -> Iterator[str]:
        for text in self:
            coded = _CODED.sub(lambda found: f"_x{ord(found[0]):04X}_", text[:_LONGEST])
            yield f'<si><t xml:space="preserve">{escape(coded, quote=False)}</t></si>'


def with_rows(workbook: bytes, grids: Sequence[Grid]) -> bytes:
    """A workbook that has the first row of a grid on each sheet, with the other rows added."""
    sheets = {f"xl/worksheets/sheet{at}.xml": grid for at, grid in enumerate(grids, 1)}
    output = io.BytesIO()
    with ZipFile(io.BytesIO(workbook)) as old, ZipFile(output, "w") as new:

        def write(name: str, data: bytes) -> None:
            new.writestr(ZipInfo(name), data, ZIP_DEFLATED, compresslevel=1)

        table = old.read(_STRINGS).decode()
        strings = _Strings(table.count("<si>"))
        for name in old.namelist():
            if name in sheets:
                pieces = _sheet(old.read(name).decode(), sheets[name], strings)
                write(name, b"".join(map(str.encode, pieces)))
            elif name != _STRINGS:
                write(name, old.read(name))
        start = re.sub(r' count="\d+" uniqueCount="\d+"', "", table, count=1).rpartition("</sst>")
        write(_STRINGS, "".join([start[0], *strings.items_in_xml(), "</sst>"]).encode())
    return output.getvalue()


def _sheet(xml: str, grid: Grid, strings: _Strings) -> Iterator[str]:
    width = len(grid[0])
    extent = f'<dimension ref="{xl_range(0, 0, len(grid) - 1, width - 1)}"'
    start, *end = re.sub('<dimension ref="[^"]*"', extent, xml).partition("</sheetData>")
    cells = "".join(f'<c r="{xl_col_to_name(at)}{{0}}"{{{at + 1}}}' for at in range(width))
    row = f'<row r="{{0}}">{cells}</row>'.format
    yield start
    for first in range(1, len(grid), _AT_A_TIME):
        rows = grid[first : first + _AT_A_TIME]
        numbers = map(str, range(first + 1, first + 1 + len(rows)))
        columns = [_cells(column, strings) for column in zip(*rows, strict=True)]
        yield "".join(map(row, numbers, *columns))
    yield from end


def _cells(column: Sequence[Any], strings: _Strings) -> list[str]:
    """What follows each cell's address."""
    return [
        "/>"
        if value is None
        else strings[value]
        if isinstance(value, str)
        else f' t="b"><v>{value:d}</v></c>'
        if value is True or value is False
        else f"><v>{value:.16G}</v></c>"
        if isfinite(value)
        else ' t="e"><v>#NUM!</v></c>'
        for value in column
    ]
