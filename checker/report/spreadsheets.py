"""The result as a workbook or a CSV file, with nothing cut."""

import io
from collections.abc import Sequence
from typing import Any

from checker import bulk
from checker.report import compliance, listings, summary, working
from checker.report.csv_text import lines
from checker.report.phrasing import Phrasing
from checker.report.scenarios import all_calculations
from checker.report.tables import Table, text
from checker.result import Result
from checker.writers.workbook import workbook_of
from checker_common.printable import printable


def _summary(result: Result) -> Table:
    site = result.site
    project = site.project.model_dump(exclude_none=True) if site.project else {}
    rows = [
        ("Site", site.name),
        *((key.capitalize(), value) for key, value in project.items()),
        *(
            ("Criteria", " ".join([f"{item.title} ({item.id}).", *item.notices]))
            for item in result.rulesets
        ),
        ("Verdict", f"{result.verdict}: {summary.headline(result)}"),
        *(
            (x["outcome"].capitalize(), f"{x['count']:,} \u00d7 {x['title']} ({x['clause']})")
            for x in compliance.by_rule(result)
        ),
        *(("Input", notice) for notice in result.notices),
        *[("Not covered", summary.not_covered(result))] * bool(result.not_covered),
        ("Notice", summary.DISCLAIMER),
        *(("Assumption", item) for item in listings.assumptions(result)),
    ]
    return Table("Summary", (text("item", "Item"), text("value", "Value")), rows)


def _printable(row: Sequence[Any]) -> Sequence[Any]:
    if "".join([cell for cell in row if isinstance(cell, str)]).isprintable():
        return row
    return [printable(cell) if isinstance(cell, str) else cell for cell in row]


def _tables(result: Result, more: Sequence[Table]) -> dict[str, Table]:
    parts = (
        listings.readings,
        listings.baseline,
        listings.full_matrix,
        listings.not_checked,
        listings.review,
        listings.waivers,
    )
    phrasing = Phrasing(result)
    explained = [working.Explanation(part, phrasing) for part in working.parts(result)]
    findings = listings.findings(result, working.lines_by_number(explained))
    tables = [_summary(result), *more, *(part(result) for part in parts)]
    tables += [*all_calculations(result), working.in_words(explained)]
    tables += [listings.methods(result), listings.provenance(result)]
    return {table.title: table for table in (findings, *(item for item in tables if item.rows))}


def _headings(table: Table) -> list[str]:
    return [f"{x.heading} ({x.unit})" if x.unit else x.heading for x in table.fields]


def render_xlsx(result: Result, more: Sequence[Table] = ()) -> bytes:
    grids = {
        title: [_headings(table), *map(_printable, table.rows)]
        for title, table in _tables(result, more).items()
    }
    return workbook_of({"Summary": grids.pop("Summary"), **grids})


def render_csv(result: Result, more: Sequence[Table] = ()) -> bytes:
    """The findings come first. Each other table follows a blank line and its title."""
    output = io.BytesIO()
    for at, (title, table) in enumerate(_tables(result, more).items()):
        start = "\r\n" + lines([[title]]) if at else "\ufeff"  # the mark tells Excel the encoding
        output.write((start + lines([_headings(table)])).encode())
        output.writelines(lines(rows).encode() for rows in bulk.chunks(table.rows))
    return output.getvalue()
