"""Wording and grouping that every kind of report shares."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from checker.result import Baseline, Finding, Result, RuleSummary
from checker_common.printable import one_line as one_line

DISCLAIMER = (
    "This check does not replace the engineer's own review or the agency's current manual."
    " The rulesets are not issued or approved by the agencies that they name."
)
SKIPPED = re.compile(r"Rules for new work skipped them: (.*)")  # the end of a notice
MEANINGS = {
    "pass": "Every mandatory rule that applies was checked, and is met or waived.",
    "incomplete": "No violation was found, but this is not a pass: something could not be checked.",
    "fail": "The design breaks at least one mandatory rule.",
}


class Gap(NamedTuple):
    """The rules that could not be checked on the same elements for the same reason."""

    missing: str
    kind: str
    elements: tuple[str, ...]
    rules: list[str]
    mandatory: bool
    hint: str = ""


def without_folder(location: str) -> str:
    """A location for a report, which leaves the author's machine."""
    return location.rpartition("/")[2].rpartition("\\")[2]


def counted(count: int, noun: str, plural: str = "") -> str:
    """
    >>> counted(1, "pipe"), counted(1200, "advisory", "advisories")
    ('1 pipe', '1,200 advisories')
    """
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def headline(result: Result) -> str:
    """The counts behind the verdict."""
    open_ = {item.rule for item in result.not_checked}
    parts = [
        counted(len(result.violations), "violation"),
        counted(len(result.advisories), "advisory", "advisories"),
    ]
    if waived := result.waived:
        parts.append(f"{len(waived):,} waived")
    if open_:
        parts.append(f"{counted(len(open_), 'rule')} not fully checked")
    if not any(rule.applied for rule in result.rules):
        parts.append("no rule applied to anything")
    return ", ".join(parts)


def not_covered(result: Result) -> str:
    """It speaks of how rules are marked, as a user's rule may cover a topic and not say so."""
    if not result.not_covered:
        return ""
    *others, last = result.not_covered
    topics = f"{', '.join(others)} or {last}" if others else last
    return (
        f"No rule in this check is marked as a criterion for {topics}."
        f" Check {'these' if others else 'this'} separately."
    )


def scenarios(result: Result) -> str:
    """Empty where there is only one."""
    if not result.scenario_tables:
        return ""
    design = f"{result.design_scenario} (design)" if result.design_scenario else "design"
    return f"Scenarios: {', '.join([design, *result.scenario_tables])}"


def since(baseline: Baseline) -> str:
    """The counts against an earlier result."""
    dropped = f", {len(baseline.dropped):,} gone but not shown to be fixed" * bool(baseline.dropped)
    return (
        f"{len(baseline.fixed):,} fixed, {len(baseline.remaining):,} remaining, "
        f"{len(baseline.new):,} new{dropped}"
    )


def rule_name(item: Finding | RuleSummary) -> str:
    """Its rule's id and scenario, and the rulesets that it is under if others differ."""
    under = f"under {', '.join(item.under)}" if item.under else None
    return qualified(item.rule, item.scenario, under)


def qualified(rule: str, *remarks: str | None) -> str:
    """
    >>> qualified("city.hgl", "100-year", None), qualified("city.hgl", None)
    ('city.hgl (100-year)', 'city.hgl')
    """
    return f"{rule} ({', '.join(filter(None, remarks))})" if any(remarks) else rule


def every_summary(result: Result) -> list[RuleSummary]:
    """Of each rule, each way that it was judged."""
    return [way for rule in result.rules for way in (rule, *rule.others)]


def by_rule(findings: Iterable[Finding]) -> dict[str, list[Finding]]:
    groups: dict[str, list[Finding]] = {}
    for finding in findings:
        groups.setdefault(rule_name(finding), []).append(finding)
    return groups


def gaps(result: Result) -> list[Gap]:
    """What was not checked, mandatory rules first."""
    groups: dict[tuple[bool, str, str, tuple[str, ...]], Gap] = {}
    for item in sorted(result.not_checked, key=lambda item: item.severity == "advisory"):
        mandatory, hint = item.severity == "violation", item.hint or item.missing
        fresh = Gap(item.missing, item.kind, item.elements, [], mandatory, hint)
        rules = groups.setdefault((mandatory, hint, item.kind, item.elements), fresh).rules
        rules.append(qualified(item.rule, item.scenario))
    return list(groups.values())
