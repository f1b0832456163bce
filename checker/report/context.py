"""What a template is given. It is plain data, so that a template can reach nothing else."""

from collections import Counter
from datetime import date
from typing import Any

from checker.report import listings, summary
from checker.report.drawings import drawings
from checker.report.revision import Revision
from checker.report.scenarios import all_calculations
from checker.report.tables import Table
from checker.result import Result, Row
from checker.version import __version__
from criteria.wording import figure, figures_apart

MOST_FINDINGS = 500  # for each rule
MOST_ROWS = 2000  # for each table
_MOST_IDS = 60


def context(result: Result, revision: Revision | None = None) -> dict[str, Any]:
    site, revision = result.site, revision or Revision()
    figures, remarks = drawings(result, revision.before)
    found = _findings(result)
    tables = {
        "readings": listings.readings(result),
        "baseline": listings.baseline(result),
        "matrix": listings.matrix(result),
        "not_checked": listings.not_checked(result, _MOST_IDS),
        "review": listings.review(result),
        "waivers": listings.waivers(result),
        "methods": listings.methods(result),
        "provenance": listings.provenance(result),
    }
    return {
        "name": site.name or "Unnamed site",
        "kind": f"{'Sanitary sewer' if site.system == 'sanitary' else 'Storm drain'} design check",
        "project": site.project.model_dump(exclude_none=True) if site.project else {},
        "date": date.today().isoformat(),
        "version": __version__,
        "rulesets": [item._asdict() for item in result.rulesets],
        "verdict": result.verdict,
        "headline": summary.headline(result),
        "meaning": summary.MEANINGS[result.verdict],
        "notices": list(result.notices),
        "not_covered": summary.not_covered(result),
        "disclaimer": summary.DISCLAIMER,
        "findings": found,
        "findings_left_out": len(result.findings) - len(found),
        "assumptions": listings.assumptions(result),
        "drawings": [item._asdict() for item in figures],
        "drawing_remarks": remarks,
        "calculations": list(map(_table, [*revision.tables, *all_calculations(result)])),
        **{name: _table(item) for name, item in tables.items()},
    }


def _findings(result: Result) -> list[Row]:
    titles = {(rule.rule, rule.citation): rule.title for rule in summary.every_summary(result)}
    seen: Counter[str] = Counter()
    rows = []
    for number, (item, working) in enumerate(
        zip(result.findings, result.details.workings(), strict=True), 1
    ):
        seen[item.rule] += 1
        if seen[item.rule] > MOST_FINDINGS:
            continue
        figures = ["", "", ""]
        if item.value is not None and item.limit is not None:
            figures = [*figures_apart(item.value, item.limit), figure(listings.margin(item) or 0)]
        rows.append(
            {
                "number": number,
                "outcome": item.outcome,
                "rule": summary.rule_name(item),
                "title": titles[item.rule, item.citation],
                "element": str(item.element),
                "citation": str(item.citation),
                "location": summary.without_folder(item.location or ""),
                "working": list(working),
                **dict(zip(("value", "limit", "margin"), figures, strict=True)),
                **{
                    name: getattr(item, name) or ""
                    for name in (
                        "message",
                        "unit",
                        "fix",
                        "advice",
                        "reading",
                        "waiver",
                        "approval",
                    )
                },
            }
        )
    return rows


def _table(table: Table) -> Row:
    rows = table.printed(MOST_ROWS)
    columns = [
        {
            "heading": field.heading,
            "unit": field.unit,
            "numeric": field.decimals is not None,
            "width": max((len(row[at]) for row in rows), default=0),
        }
        for at, field in enumerate(table.fields)
    ]
    note = table.note
    if len(table.rows) > len(rows):
        note += (
            f" Only the first {len(rows):,} of {len(table.rows):,} rows are shown; the XLSX and "
            "CSV reports have all."
        )
    return {"title": table.title, "note": note.strip(), "columns": columns, "rows": rows}
