"""The result as a workbook or a CSV file, with nothing cut."""

import csv
import io
from collections.abc import Sequence
from typing import Any

from checker.report import compliance, listings, summary, working
from checker.report.phrasing import Phrasing
from checker.report.scenarios import all_calculations
from checker.report.tables import Table, text
from checker.result import Result
from checker.writers.workbook import workbook_of
from checker_common.printable import printable

_STARTS_A_FORMULA = ("=", "+", "-", "@", "\t", "\r", "\n")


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


def _grids(result: Result, more: Sequence[Table]) -> dict[str, list[Any]]:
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
    return {
        table.title: [
            [
                f"{field.heading} ({field.unit})" if field.unit else field.heading
                for field in table.fields
            ],
            *map(_printable, table.rows),
        ]
        for table in (findings, *(item for item in tables if item.rows))
    }


def render_xlsx(result: Result, more: Sequence[Table] = ()) -> bytes:
    grids = _grids(result, more)
    return workbook_of({"Summary": grids.pop("Summary"), **grids})


def render_csv(result: Result, more: Sequence[Table] = ()) -> bytes:
    """The findings come first. Each other table follows a blank line and its title."""
    output = io.BytesIO()
    # The mark tells Excel the encoding.
    with io.TextIOWrapper(output, "utf-8-sig", "replace", newline="") as stream:
        writer = csv.writer(stream)
        for at, (title, grid) in enumerate(_grids(result, more).items()):
            writer.writerows([[], [title]] if at else [])
            writer.writerows(map(_as_text, grid))
        stream.flush()
        return output.getvalue()


def _as_text(row: Sequence[Any]) -> list[Any]:
    return [
        f"'{cell}"
        if isinstance(cell, str) and cell.lstrip(" ").startswith(_STARTS_A_FORMULA)
        else cell
        for cell in row
    ]
