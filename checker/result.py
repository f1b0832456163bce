"""What a check finds. `Result.to_dict` is the JSON that the command prints."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, NamedTuple

from checker.model import Site
from checker.version import __version__
from criteria.ruleset import Citation
from criteria.schema import Severity

FORMAT = 1
Verdict = Literal["pass", "incomplete", "fail"]
Row = dict[str, Any]


class ElementRef(NamedTuple):
    kind: str
    id: str

    def __str__(self) -> str:
        return f"{self.kind} {self.id}"


def _cited(citation: Citation) -> Row:
    return {"document": citation.document, "section": citation.section}


@dataclass(frozen=True, slots=True)
class Finding:
    """One rule failing on one element. `value` and `limit` are in `unit`.

    `reading` is set where the rule is an interpretation of its source, and `waiver` and
    `approval` where the failure is waived.
    """

    rule: str
    status: Literal["fail", "waived"]
    severity: Severity
    element: ElementRef
    message: str
    value: float | None
    limit: float | None
    unit: str | None
    citation: Citation
    location: str | None
    fix: str | None
    reading: str | None = None
    waiver: str | None = None
    approval: str | None = None

    def to_dict(self) -> Row:
        row = {name: getattr(self, name) for name in self.__slots__}
        return row | {"element": self.element._asdict(), "citation": _cited(self.citation)}


@dataclass(frozen=True)
class NotChecked:
    """The elements on which one rule could not be checked, all for want of the same things."""

    rule: str
    severity: Severity
    missing: str
    kind: str
    elements: tuple[str, ...]

    def to_dict(self) -> Row:
        return vars(self) | {"elements": list(self.elements)}


@dataclass(frozen=True)
class RuleSummary:
    """How many elements ended in each way."""

    rule: str
    title: str
    severity: Severity
    citation: Citation
    reading: str | None
    passed: int
    failed: int
    waived: int
    not_checked: int
    not_applicable: int

    @property
    def applied(self) -> bool:
        return bool(self.passed or self.failed or self.waived or self.not_checked)

    def to_dict(self) -> Row:
        return vars(self) | {"citation": _cited(self.citation)}


@dataclass(frozen=True)
class Note:
    """A cited remark: a clause left for review by eye, or a method that was used."""

    about: str
    text: str
    citation: Citation

    def to_dict(self) -> Row:
        return vars(self) | {"citation": _cited(self.citation)}


class RulesetRef(NamedTuple):
    id: str
    title: str
    notices: tuple[str, ...]


@dataclass(frozen=True)
class Result:
    """The tables are in ft, cfs and ft/s, or on an si site in m, m3/s and m/s."""

    site: Site
    rulesets: tuple[RulesetRef, ...]
    findings: tuple[Finding, ...]
    not_checked: tuple[NotChecked, ...]
    rules: tuple[RuleSummary, ...]
    review: tuple[Note, ...]
    methods: tuple[Note, ...]
    assumptions: tuple[str, ...]
    pipes: Mapping[str, Row]
    channels: Mapping[str, Row]
    nodes: Mapping[str, Row]
    loads: tuple[Row, ...]
    simulation: Row | None
    inputs: tuple[Path, ...]

    def _failing(self, severity: Severity) -> list[Finding]:
        return [
            item for item in self.findings if (item.status, item.severity) == ("fail", severity)
        ]

    @property
    def violations(self) -> list[Finding]:
        return self._failing("violation")

    @property
    def advisories(self) -> list[Finding]:
        return self._failing("advisory")

    @property
    def waived(self) -> list[Finding]:
        return [item for item in self.findings if item.status == "waived"]

    @property
    def verdict(self) -> Verdict:
        """`incomplete` when a mandatory rule could not be checked, or no rule applied at all."""
        if self.violations:
            return "fail"
        open_ = any(item.severity == "violation" for item in self.not_checked)
        return "incomplete" if open_ or not any(rule.applied for rule in self.rules) else "pass"

    def to_dict(self) -> Row:
        listed = ("findings", "not_checked", "rules", "review", "methods")
        return {
            "format": FORMAT,
            "version": __version__,
            "name": self.site.name,
            "system": self.site.system,
            "units": self.site.units,
            "rulesets": [
                item._asdict() | {"notices": list(item.notices)} for item in self.rulesets
            ],
            "verdict": self.verdict,
            **{name: [item.to_dict() for item in getattr(self, name)] for name in listed},
            "assumptions": list(self.assumptions),
            "pipes": dict(self.pipes),
            "channels": dict(self.channels),
            "nodes": dict(self.nodes),
            "loads": list(self.loads),
            "simulation": self.simulation,
        }

    def to_json(self) -> str:
        return json.dumps(self.to_dict(), allow_nan=False)
