"""What has changed since an earlier result."""

import json
from collections.abc import Callable, Sequence
from pathlib import Path

from checker.result import FORMAT, Baseline, Earlier, ElementRef, Finding
from checker_common.problems import InputError, Problem
from checker_common.textfile import read_text
from criteria.evaluation import Outcome

_FATES = {
    Outcome.PASSED: "now passes",
    Outcome.NOT_APPLICABLE: "the rule no longer applies",
    Outcome.WAIVED: "now waived",
    Outcome.NOT_CHECKED: "no longer checked",
}


def read_baseline(path: Path) -> list[Earlier]:
    """The failures in a saved JSON result."""
    try:
        saved = json.loads(read_text(path, str(path), []))
        if saved["format"] > FORMAT:
            raise InputError(
                Problem("A later version wrote this.", "Upgrade check-design.", str(path))
            )
        return [
            Earlier(
                str(item["rule"]),
                ElementRef(str(item["element"]["kind"]), str(item["element"]["id"])),
                str(item.get("message", "")),
            )
            for item in saved["findings"]
            if item["status"] == "fail"
        ]
    except (ValueError, TypeError, KeyError, RecursionError):
        mend = "Name a file that --report earlier.json or --format json wrote."
        raise InputError(Problem("This is not a saved result.", mend, str(path))) from None


def compare(
    earlier: Sequence[Earlier],
    findings: Sequence[Finding],
    outcomes: Callable[[str], dict[ElementRef, Outcome] | None],
) -> Baseline:
    """`outcomes` gives a rule's outcome for each element, or None if the rule was not run.

    A finding that has only dropped out of sight is never called fixed.
    """
    before = {item[:2] for item in earlier}
    failing = [
        Earlier(item.rule, item.element, item.message) for item in findings if item.status == "fail"
    ]
    now = {item[:2] for item in failing}
    gone = [item for item in earlier if item[:2] not in now]
    by_rule = {rule: outcomes(rule) for rule in {item.rule for item in gone}}
    fixed: list[Earlier] = []
    dropped: list[Earlier] = []
    for item in gone:
        found = by_rule[item.rule]
        outcome = found.get(item.element) if found else None
        if outcome is not None:
            fate = _FATES[outcome]
        else:
            fate = (
                "the rule was not run" if found is None else "no longer among the rule's elements"
            )
        cured = outcome in (Outcome.PASSED, Outcome.NOT_APPLICABLE)
        (fixed if cured else dropped).append(item._replace(fate=fate))
    return Baseline(
        fixed=tuple(fixed),
        remaining=tuple(item for item in failing if item[:2] in before),
        new=tuple(item for item in failing if item[:2] not in before),
        dropped=tuple(dropped),
    )
