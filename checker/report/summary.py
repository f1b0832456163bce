"""Wording and grouping that every kind of report shares."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from checker.result import Baseline, Finding, Result

_UNPRINTABLE = re.compile(
    "[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)

DISCLAIMER = (
    "This check does not replace the engineer's own review or the agency's current manual."
    " The rulesets are not issued or approved by the agencies that they name."
)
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


def one_line(text: str) -> str:
    """A user's text without the characters that could steer a terminal or forge a line."""
    return _UNPRINTABLE.sub(" ", text)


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


def since(baseline: Baseline) -> str:
    """The counts against an earlier result."""
    dropped = f", {len(baseline.dropped):,} gone but not shown to be fixed" * bool(baseline.dropped)
    return (
        f"{len(baseline.fixed):,} fixed, {len(baseline.remaining):,} remaining, "
        f"{len(baseline.new):,} new{dropped}"
    )


def by_rule(findings: Iterable[Finding]) -> dict[str, list[Finding]]:
    groups: dict[str, list[Finding]] = {}
    for finding in findings:
        groups.setdefault(finding.rule, []).append(finding)
    return groups


def gaps(result: Result) -> list[Gap]:
    """What was not checked, mandatory rules first."""
    groups: dict[tuple[bool, str, str, tuple[str, ...]], list[str]] = {}
    for item in sorted(result.not_checked, key=lambda item: item.severity == "advisory"):
        key = (item.severity == "violation", item.missing, item.kind, item.elements)
        groups.setdefault(key, []).append(item.rule)
    return [Gap(*key[1:], rules, key[0]) for key, rules in groups.items()]
