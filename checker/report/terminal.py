"""The result as lines for a terminal."""

from collections.abc import Callable, Iterator, Sequence
from operator import attrgetter

from checker.model.reading import Reading
from checker.report.summary import (
    SKIPPED,
    by_rule,
    counted,
    gaps,
    headline,
    not_covered,
    one_line,
    qualified,
    scenarios,
    since,
)
from checker.result import Finding, Result
from checker_common.problems import name_some

# A line of text, and the name of its style.
Line = tuple[str, str]
Wording = Callable[[Finding], str]

_VERDICT_STYLES = {"pass": "bold green", "incomplete": "bold yellow", "fail": "bold red"}
_MOST_VIOLATIONS = 20  # for each rule
_MOST_ADVISORIES = 3
_MOST_GAPS = 25
_MOST_IDS = 12
_MOST_UNUSED = 20
_MOST_SKIPPED = 2
_UNLIMITED = 10**9
_REDESIGNED = ("diameter", "slope", "invert_up", "invert_down")


def lines(result: Result, everything: bool = False) -> Iterator[Line]:
    """Long lists are cut short, and say so, unless `everything` is asked for."""

    def most(cap: int) -> int:
        return _UNLIMITED if everything else cap

    worded = _wording(result)
    verdict = (f"{result.verdict.upper()}: {headline(result)}", _VERDICT_STYLES[result.verdict])
    yield result.site.name or result.site.location or "Site", "bold"
    for ruleset in result.rulesets:
        yield f"Ruleset {ruleset.id}: {ruleset.title}", ""
        yield from ((f"  {notice}", "dim") for notice in ruleset.notices)
    if said := scenarios(result):
        yield said, ""
    yield from ((x if everything else _brief(x), "bold yellow") for x in result.notices)
    yield verdict
    yield from reading_lines(result.readings, most(_MOST_UNUSED))
    yield from _section(
        "Violations", _in_full(result.violations, most(_MOST_VIOLATIONS), "red", worded)
    )
    yield from _section("Advisories", _grouped(result.advisories, most(_MOST_ADVISORIES), worded))
    yield from _section("Waived", _in_full(result.waived, most(_MOST_VIOLATIONS), "cyan", worded))
    yield from _section("Not checked", _not_checked(result, most(_MOST_GAPS), most(_MOST_IDS)))
    yield from _section("Since the earlier result", _since(result, most(_MOST_IDS)))
    at_top = {*result.baseline_doubts, *result.notices}
    assumed = (text for text in result.assumptions if text not in at_top)
    yield from _section("Assumptions", ((f"- {text}", "") for text in assumed))
    if everything:
        review = ((f"- {item.about}: {item.text} ({item.citation})", "") for item in result.review)
        yield from _section("For review by eye", review)
    yield "", ""
    if result.not_covered:
        yield f"Not covered: {not_covered(result)}", "yellow"
    if result.review and not everything:
        clauses = counted(len(result.review), "clause")
        yield f"Left for review by eye: {clauses}, listed by --all and in the report.", ""
    yield verdict


def next_step(result: Result) -> list[Line]:
    """Fixes that are each right can undo one another, so several call for a redesign."""
    changes = (item.change for item in result.violations if item.change)
    if sum(item.field in _REDESIGNED and item.element.kind == "pipe" for item in changes) < 2:
        return []
    command = "check-design redesign FILE --out NEW_FILE"
    return [(f"To have sizes and inverts chosen that pass together, run: {command}", "")]


def _brief(notice: str) -> str:
    found = SKIPPED.search(notice)
    if not found or (count := found[1].count("), ") + 1) <= _MOST_SKIPPED:
        return notice
    return f"{notice[: found.start()]}{count} rules for new work skipped them; --all names those."


def _wording(result: Result) -> Wording:
    """Only a rule with no label has code in its messages."""
    if not any(x.statement.limits and x.statement.unlabelled for x in result.details.by_rule):
        return attrgetter("message")
    from checker.report.phrasing import Phrasing

    return Phrasing(result).labelled


def reading_lines(readings: Sequence[Reading], most_unused: int = _UNLIMITED) -> Iterator[Line]:
    for reading in readings:
        rows = [("Heading", "Field", "Unit"), *reading.columns]
        rows = [(one_line(heading), field, unit) for heading, field, unit in rows]
        headings, fields = (max(len(row[at]) for row in rows) for at in (0, 1))
        yield from [("", ""), (f"{reading.source} is read as {reading.kind}", "bold underline")]
        for at, (heading, field, unit) in enumerate(rows):
            yield f"  {heading:{headings}}  {field:{fields}}  {unit}".rstrip(), "" if at else "dim"
        if reading.unused:
            yield f"  Not used: {one_line(name_some(reading.unused, most_unused))}", ""


def _section(title: str, body: Iterator[Line]) -> Iterator[Line]:
    if content := list(body):
        yield from [("", ""), (title, "bold underline"), *content]


def _in_full(findings: Sequence[Finding], most: int, style: str, worded: Wording) -> Iterator[Line]:
    for rule, group in by_rule(findings).items():
        for finding in group[:most]:
            heading = (finding.location, str(finding.element), rule, finding.severity)
            yield "  ".join(filter(None, heading)), style
            yield f"  {worded(finding)}", ""
            yield f"  {_source(finding)}", "dim"
            if finding.waiver:
                approval = f" ({finding.approval})" if finding.approval else ""
                yield f"  Waived: {finding.waiver}{approval}", ""
            elif finding.fix:
                yield f"  Fix: {finding.fix}", ""
        yield from _the_rest(group[most:], f"{rule}: ")


def _grouped(findings: Sequence[Finding], most: int, worded: Wording) -> Iterator[Line]:
    for rule, group in by_rule(findings).items():
        yield f"{rule}  {counted(len(group), 'advisory', 'advisories')}", "yellow"
        for finding in group[:most]:
            yield f"  {finding.element}: {worded(finding)}", ""
        yield from _the_rest(group[most:], "  ")
        yield f"  {_source(group[0])}", "dim"


def _source(finding: Finding) -> str:
    return f"{finding.citation}{', as this ruleset reads it' if finding.reading else ''}"


def _the_rest(rest: Sequence[Finding], prefix: str) -> Iterator[Line]:
    if rest:
        ids = name_some(list(dict.fromkeys(map(attrgetter("element.id"), rest))))
        yield f"{prefix}{len(rest):,} more, shown by --all: {ids}", ""


def _not_checked(result: Result, most: int, most_ids: int) -> Iterator[Line]:
    found = gaps(result)
    for gap in found[:most]:
        yield ", ".join(gap.rules) + ("" if gap.mandatory else "  (advisory)"), "yellow"
        yield (
            f"  On {counted(len(gap.elements), gap.kind)}: {name_some(gap.elements, most_ids)}",
            "",
        )
        yield f"  {gap.hint}", ""
    if len(found) > most:
        yield f"{len(found) - most:,} more groups, shown by --all", ""


def _since(result: Result, most_ids: int) -> Iterator[Line]:
    if result.baseline is None:
        return
    yield from ((doubt, "bold yellow") for doubt in result.baseline_doubts)
    yield since(result.baseline), "bold"
    for name, items in result.baseline._asdict().items():
        groups: dict[tuple[str, str], list[str]] = {}
        for item in items:
            rule = qualified(item.rule, item.scenario)
            met = f" ({item.utility})" if item.utility else ""
            groups.setdefault((rule, item.fate), []).append(f"{item.element}{met}")
        for (rule, fate), elements in groups.items():
            label = f"Gone ({fate})" if name == "dropped" else name.capitalize()
            yield f"  {label}  {rule}: {name_some(elements, most_ids)}", ""
