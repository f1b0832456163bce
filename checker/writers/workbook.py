"""Workbooks: a site to read back or to fill in, and plain tables."""

import io
from collections.abc import Sequence
from datetime import datetime
from typing import Any

import xlsxwriter

from checker.model import Site
from checker.model.fields import Convention
from checker.readers.book.layout import Needs, everyday
from checker.writers.grids import grids
from checker.writers.job_book import JobBook
from checker.writers.sheet_rows import Grid, with_rows
from checker.writers.site_yaml import document
from checker_common.problems import InputError, Problem

_CREATED = datetime(2000, 1, 1)  # fixed, so that equal content is equal bytes
_MOST_ROWS = 1_048_576
_ID_COLUMNS = ("id", "from", "to", "node")


def write_workbook(site: Site, needs: Needs | None = None) -> bytes:
    """With the columns that the site fills, and those that its rulesets' `needs` add."""
    return _book(document(site), needs or Needs(), None)


def blank_workbook(
    system: str,
    units: str,
    rulesets: Sequence[str] = (),
    needs: Needs | None = None,
    example: Site | None = None,
) -> bytes:
    """Without `needs`, it has the everyday columns alone."""
    if needs is None:
        usual = {(name, path) for name in ("nodes", "pipes", "loads") for path in everyday(name)}
        needs = Needs(usual | {("loads", path) for path in ("flow", "average_flow", "edu")})
    head = {"format": 1, "system": system, "units": units, "ruleset": list(rulesets)}
    if needs.design_storm:
        head["rainfall"] = {"return_period": needs.design_storm}
    shown = document(example.model_copy(update={"units": units})) if example else None
    return _book(head, needs, shown)


def _book(data: dict[str, Any], needs: Needs, example: dict[str, Any] | None) -> bytes:
    convention = Convention(data["units"] == "si", data["system"] == "sanitary")
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        book.set_properties({"created": _CREATED})
        examples = grids(example, needs) if example else []
        JobBook(book, convention, needs).write(grids(data, needs), examples)
    return output.getvalue()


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
                sheet.write_string(0, column, heading, bold)
    return with_rows(output.getvalue(), list(sheets.values()))
