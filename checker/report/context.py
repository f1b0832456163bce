"""What a template is given. It is plain data, so that a template can reach nothing else."""

from datetime import date
from typing import Any

from checker.report import compliance, listings, summary
from checker.report.drawings import drawings
from checker.report.phrasing import Phrasing
from checker.report.revision import Revision
from checker.report.scenarios import all_calculations
from checker.report.tables import Table
from checker.report.working import Explanation, parts
from checker.result import Result, Row
from checker.version import __version__
from checker_common.problems import name_some
from criteria.ruleset import Citation
from criteria.wording import figure, figures_apart

MOST_FINDINGS = 500  # for each rule
MOST_ROWS = 2000  # for each table
_MOST_IDS = 60
_MOST_OPEN = 4
_EXEMPT = " What is counted as existing is exempt from a rule for new work."
_SEE_MATRIX = "The compliance matrix shows which rules for new work skipped them."
Titles = dict[tuple[str, Citation], str]


def context(result: Result, revision: Revision | None = None) -> dict[str, Any]:
    site, revision = result.site, revision or Revision()
    figures, remarks = drawings(result, revision.before)
    phrasing = Phrasing(result)
    titles = {(rule.rule, rule.citation): rule.title for rule in summary.every_summary(result)}
    explained = [Explanation(part, phrasing) for part in parts(result, MOST_FINDINGS)]
    found = _findings(explained, titles, phrasing)
    gaps = _gaps(result, phrasing)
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
        "notices": [summary.SKIPPED.sub(_SEE_MATRIX, notice) for notice in result.notices],
        "scope": _scope(result),
        "by_rule": compliance.by_rule(result),
        "changes": list(map(_table, revision.tables)),
        "compliance": compliance.matrix(result),
        "exempt": _EXEMPT * any(rule.existing for rule in result.rules),
        "idle_rules": compliance.idle_sentence(result),
        "gaps": gaps,
        "open_items": _open_items(gaps),
        "workings": [_working(item, titles, phrasing) for item in explained],
        "conduits": len(site.conduits),
        "not_covered": summary.not_covered(result),
        "disclaimer": summary.DISCLAIMER,
        "findings": found,
        "findings_left_out": len(result.findings) - len(found),
        "assumptions": listings.assumptions(result),
        "drawings": [item._asdict() for item in figures],
        "drawing_remarks": remarks,
        "calculations": list(map(_table, all_calculations(result, MOST_ROWS))),
        **{name: _table(item) for name, item in tables.items()},
    }


def _scope(result: Result) -> str:
    """What was checked, and under which loads."""
    site = result.site
    counts = {"pipe": len(site.pipes), "channel": len(site.channels), "node": len(result.nodes)}
    said = ", ".join(summary.counted(count, noun) for noun, count in counts.items() if count)
    others = f" (design), {', '.join(result.scenario_tables)}" * bool(result.scenario_tables)
    design = result.design_scenario or ("design" if others else "")
    design *= bool(others) or site.system == "storm"
    loading = "Storm" if site.system == "storm" else "Flow"
    return said + f". {loading}{'s' * bool(others)}: {design}{others}" * bool(design)


def _gaps(result: Result, phrasing: Phrasing) -> list[Row]:
    titles = {
        summary.qualified(x.rule, x.scenario): x.title + f" ({x.scenario})" * bool(x.scenario)
        for x in summary.every_summary(result)
    } | {x.rule: x.title for x in result.rules}
    return [
        {
            "hint": phrasing.plain(gap.hint),
            "mandatory": gap.mandatory,
            "elements": f"{summary.counted(len(gap.elements), gap.kind)}: "
            + name_some(gap.elements, _MOST_IDS),
            "rules": [titles.get(rule) or titles[rule.partition(" ")[0]] for rule in gap.rules],
        }
        for gap in summary.gaps(result)
    ]


def _open_items(gaps: list[Row]) -> str:
    """For the first page: the mandatory rules that could not be checked."""
    names = list(dict.fromkeys(name for gap in gaps if gap["mandatory"] for name in gap["rules"]))
    more = f"; and {len(names) - _MOST_OPEN} more" * (len(names) > _MOST_OPEN)
    return (
        f"{'; '.join(names[:_MOST_OPEN])}{more}. See \u201cNot checked\u201d for what to add."
    ) * bool(names)


def _working(item: Explanation, titles: Titles, phrasing: Phrasing) -> Row:
    first, (shared, tables) = item.part.findings[0], item.tables()
    return {
        "rule": summary.rule_name(first),
        "title": titles[first.rule, first.citation] + f" ({first.scenario})" * bool(first.scenario),
        "first": item.part.numbers[0],
        "citation": str(first.citation),
        "reading": phrasing.plain(first.reading or ""),
        "test": item.test(),
        "terms": item.terms(),
        "element": str(first.element),
        "example": item.example(),
        "shared": shared,
        "tables": list(map(_table, tables)),
    }


def _findings(explained: list[Explanation], titles: Titles, phrasing: Phrasing) -> list[Row]:
    each = (
        (number, item, (*test, *lines), x.part.numbers[0])
        for x in explained
        for test in [x.test()]
        for number, item, lines in zip(x.part.numbers, x.part.findings, x.lines(), strict=True)
    )
    rows = []
    for number, item, working, first in sorted(each, key=lambda found: found[0]):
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
                "first": first,
                "message": phrasing.message(item),
                "reading": phrasing.plain(item.reading or ""),
                "fix": phrasing.titled(item.fix or ""),
                "advice": phrasing.titled(item.advice or ""),
                **dict(zip(("value", "limit", "margin"), figures, strict=True)),
                **{name: getattr(item, name) or "" for name in ("unit", "waiver", "approval")},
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
    if (total := len(table.rows) + table.more) > len(rows):
        note += (
            f" Only the first {len(rows):,} of {total:,} rows are shown; the XLSX and "
            "CSV reports have all."
        )
    return {"title": table.title, "note": note.strip(), "columns": columns, "rows": rows}
