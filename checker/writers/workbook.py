"""A site as a workbook: a sheet for each kind of element, and a column for each field."""

import io
from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import Any

import xlsxwriter
from pydantic import BaseModel

from checker.model import Site
from checker.model.fields import Convention, measure_of
from checker.readers.draft import SECTIONS
from checker.readers.schedules.ours import SITE_SHEET
from checker.writers.site_yaml import document, inline
from checker_common.problems import InputError, Problem
from checker_common.validation import model_within

Grid = Sequence[Sequence[Any]]

_BLANK = {
    "nodes": ("id", "kind", "rim", "tailwater", "x", "y"),
    "pipes": (
        "id",
        "from",
        "to",
        "diameter",
        "n",
        "material",
        "length",
        "slope",
        "invert_up",
        "invert_down",
    ),
}
_BLANK_LOADS = {
    "sanitary": (
        "node",
        "name",
        "land_use",
        "dwelling_units",
        "area",
        "edu",
        "average_flow",
        "flow",
    ),
    "storm": ("node", "name", "flow", "area", "runoff_coefficient", "inlet_time"),
}
_CREATED = datetime(2000, 1, 1)  # fixed, so that equal content is equal bytes
_MOST_ROWS = 1_048_576
_ID_COLUMNS = ("id", "from", "to", "node")


def write_workbook(site: Site) -> bytes:
    return _book(document(site), {})


def blank_workbook(system: str, units: str) -> bytes:
    head = {"format": 1, "name": "", "system": system, "units": units, "ruleset": ""}
    return _book(head, _BLANK | {"loads": _BLANK_LOADS[system]})


def _flat(entry: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in entry.items():
        if isinstance(value, dict) and value:
            yield from _flat(value, f"{prefix}{key}.")
        elif isinstance(value, list | dict) or (
            isinstance(value, str)
            and value.startswith(("[", "{"))
            and key not in ("name", "reason", *_ID_COLUMNS)
        ):
            yield prefix + key, inline(value)
        else:
            yield prefix + key, ("yes" if value else "no") if isinstance(value, bool) else value


def _unit(model: type[BaseModel], path: str, convention: Convention) -> str:
    key, _, rest = path.partition(".")
    info = next(info for name, info in model.model_fields.items() if key in (name, info.alias))
    if rest:
        inner = model_within(info.annotation)
        return _unit(inner, rest, convention) if inner else ""
    measure = measure_of(info)
    return measure.written_in(convention) if measure else ""


def _book(data: dict[str, Any], blank: dict[str, tuple[str, ...]]) -> bytes:
    convention = Convention(data["units"] == "si", data["system"] == "sanitary")
    head = {key: value for key, value in data.items() if key not in SECTIONS}
    sheets: dict[str, Grid] = {SITE_SHEET: [("key", "value"), *_flat(head)]}
    for section in SECTIONS:
        rows = [dict(_flat(entry)) for entry in data.get(section, ())]
        if keys := list(
            dict.fromkeys([*blank.get(section, ()), *(key for row in rows for key in row)])
        ):
            units = [_unit(Site, f"{section}.{key}", convention) for key in keys]
            headings = [
                f"{key} ({unit})" if unit else key for key, unit in zip(keys, units, strict=True)
            ]
            sheets[section.title()] = [
                headings,
                *(
                    [_number(row.get(key), unit) for key, unit in zip(keys, units, strict=True)]
                    for row in rows
                ),
            ]
    return workbook_of(sheets)


def _number(value: Any, unit: str) -> Any:
    """A sanitary flow is dumped with its unit, which here goes in the heading."""
    return float(value.removesuffix(unit)) if unit and isinstance(value, str) else value


def workbook_of(sheets: dict[str, Grid]) -> bytes:
    """Each grid's first row is its headings. Text is always written as text, never as a formula."""
    if any(len(grid) > _MOST_ROWS for grid in sheets.values()):
        raise InputError(Problem("A table has more rows than a sheet holds.", "Write CSV instead."))
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        book.set_properties({"created": _CREATED})
        bold, as_text = (
            book.add_format({"bold": True, "bottom": 1}),
            book.add_format({"num_format": "@"}),
        )
        for name, grid in sheets.items():
            sheet = book.add_worksheet(name[:31])
            sheet.freeze_panes(1, 0)
            sheet.autofilter(0, 0, len(grid) - 1, len(grid[0]) - 1)
            for column, heading in enumerate(grid[0]):
                width = max(
                    len(str(row[column])) if isinstance(row[column], str) else 9
                    for row in grid[:200]
                )
                sheet.set_column(
                    column,
                    column,
                    min(max(width + 2, 10), 70),
                    as_text if heading in _ID_COLUMNS else None,
                )
            for at, row in enumerate(grid):
                for column, value in enumerate(row):
                    if isinstance(value, str):
                        sheet.write_string(at, column, value, None if at else bold)
                    elif value is not None:
                        sheet.write(at, column, value)
    return output.getvalue()
