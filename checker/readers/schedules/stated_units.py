"""The unit of a flow or an area that is given beside its column, or in the table's title."""

import re

from checker.readers.schedules import cells
from checker.readers.schedules.headings import key_of, unit_in
from checker.readers.schedules.table import Table
from checker_common.units import find_unit, unit_named

# For each field, a unit of its kind and its name in a title.
_FIELDS = {
    "flow": ("cfs", "flow|discharge"),
    "average_flow": ("cfs", "flow"),
    "area": ("acre", "area"),
}


def find_stated_units(table: Table) -> None:
    """Without them a storm's flow would be taken in cfs, and its area in acres."""
    for name, (like, noun) in _FIELDS.items():
        if name not in table.columns or table.columns[name].unit or table.sheet.shapes:
            continue
        for column in table.unused():
            if key_of(column.heading).removeprefix(noun[:4]) not in ("unit", "units", "uom"):
                continue
            said = [_of_kind(cells.text(cell), like) for cell in table.cells_of(column)]
            if any(said):
                pairs = zip(table.cells(name), said, strict=True)
                table.put(name, [_with_unit(cell, unit) for cell, unit in pairs])
                table.helpers[column] = "unit"
        pattern = re.compile(rf"\b(?:{noun})s? (?:(?:(?:are|is) )?in |\()([\w/³²]+)", re.IGNORECASE)
        for cell in (cell for row in table.sheet.rows[: table.start] for cell in row):
            if any(cells.text(cell) in heading for heading in table.headings):
                continue  # the heading of another column
            if (found := pattern.search(str(cell))) and (unit := _of_kind(found[1], like)):
                table.columns[name] = table.columns[name]._replace(unit=unit)
                table.proposed[name] = [
                    item._replace(unit=item.unit or unit) for item in table.proposed.get(name, ())
                ]


def _of_kind(text: str, like: str) -> str:
    unit = unit_in(text)
    found = find_unit(unit) if unit else None
    return unit if found and found.dimension == unit_named(like).dimension else ""


def _with_unit(cell: object, unit: str) -> object:
    typed = cells.with_unit(cell)
    return f"{typed} {unit}" if unit and typed[-1:].isdigit() else cell
