"""What is found of each rule and element, and how that compares with an earlier result."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from checker.jsonstream import AT_A_TIME, Columns, Items
from checker.result.tables import Row
from criteria.ruleset import Citation
from criteria.schema import Severity


class ElementRef(NamedTuple):
    kind: str
    id: str

    def __str__(self) -> str:
        return f"{self.kind} {self.id}"


def _cited(citation: Citation) -> Row:
    return {"document": citation.document, "section": citation.section}


class Change(NamedTuple):
    """A fix as data, in the result's units. `breaks` names the rules that it would newly fail."""

    element: ElementRef
    field: str
    before: float
    after: float
    breaks: tuple[str, ...]
    existing: bool = False  # whether it rebuilds existing work

    def to_dict(self) -> Row:
        return self._asdict() | {"element": self.element._asdict(), "breaks": list(self.breaks)}


@dataclass(frozen=True, slots=True)
class Finding:
    """One rule failing on one element. `value` and `limit` are in `unit`.

    `reading` is set where the rule is an interpretation of its source, and `waiver` and
    `approval` where the failure is waived. Where `fix` is computed, `change` holds it as data and
    `advice` keeps the rule's own words. Where the rulesets of a run judge a base rule differently,
    `under` names those that give this finding; it is empty if they all do. `scenario` names the
    storm or flow that it was found in, unless that is simply the design one. `utility` is the id
    of the other line that it is about, if any.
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
    advice: str | None = None
    change: Change | None = None
    under: tuple[str, ...] = ()
    scenario: str | None = None
    utility: str | None = None

    @property
    def outcome(self) -> Severity | Literal["waived"]:
        return "waived" if self.status == "waived" else self.severity

    def to_dict(self) -> Row:
        return next(as_json([self]).rows())


def as_json(findings: Sequence[Finding]) -> Items:
    starts = range(0, len(findings), AT_A_TIME)
    return Items(_columns(findings[start : start + AT_A_TIME]) for start in starts)


def _columns(findings: Sequence[Finding]) -> Columns:
    """Each field is spelt out, as looking it up by its name takes three times as long."""
    return {
        "rule": [x.rule for x in findings],
        "status": [x.status for x in findings],
        "severity": [x.severity for x in findings],
        "element": {
            "kind": [x.element.kind for x in findings],
            "id": [x.element.id for x in findings],
        },
        "message": [x.message for x in findings],
        "value": [x.value for x in findings],
        "limit": [x.limit for x in findings],
        "unit": [x.unit for x in findings],
        "citation": {
            "document": [x.citation.document for x in findings],
            "section": [x.citation.section for x in findings],
        },
        "location": [x.location for x in findings],
        "fix": [x.fix for x in findings],
        "reading": [x.reading for x in findings],
        "waiver": [x.waiver for x in findings],
        "approval": [x.approval for x in findings],
        "advice": [x.advice for x in findings],
        "change": [x.change and x.change.to_dict() for x in findings],
        "under": [[*x.under] for x in findings],
        "scenario": [x.scenario for x in findings],
        "utility": [x.utility for x in findings],
    }


@dataclass(frozen=True)
class NotChecked:
    """The elements on which one rule could not be checked, all for want of the same things.

    `missing` names those things as fields, and `hint` says in a sentence what to add and where.
    """

    rule: str
    severity: Severity
    missing: str
    kind: str
    elements: tuple[str, ...]
    scenario: str | None = None
    hint: str = field(default="", compare=False)

    def to_dict(self) -> Row:
        return vars(self) | {"elements": list(self.elements)}


class Governing(NamedTuple):
    """The element with the least margin to a rule's limit.

    `bound` is as in a ruleset, and `measure` says what the value is.
    """

    element: ElementRef
    value: float
    bound: str
    limit: float
    unit: str
    scenario: str | None = None
    measure: str = ""

    @property
    def margin(self) -> float:
        """It is negative past the limit."""
        return (self.value - self.limit) * (1 if self.bound in ("at_least", "above") else -1)

    def to_dict(self) -> Row:
        found = self._asdict() | {"element": self.element._asdict()}
        del found["measure"]
        return found


@dataclass(frozen=True)
class RuleSummary:
    """How many elements ended in each way.

    Where the rulesets of a run judge a base rule differently, this is of those `under` which the
    design fares worst, and `others` holds the rest.
    """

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
    under: tuple[str, ...] = ()
    others: tuple["RuleSummary", ...] = ()
    scenario: str | None = None
    existing: int = 0  # of those not applicable, how many were skipped as existing work
    governing: Governing | None = field(default=None, compare=False)

    @property
    def applied(self) -> bool:
        return bool(self.passed or self.failed or self.waived or self.not_checked)

    def to_dict(self) -> Row:
        return vars(self) | {
            "citation": _cited(self.citation),
            "under": list(self.under),
            "governing": self.governing and self.governing.to_dict(),
            "others": [item.to_dict() for item in self.others],
        }


@dataclass(frozen=True)
class Note:
    """A cited remark: a clause left for review by eye, or a method that was used."""

    about: str
    text: str
    citation: Citation

    def to_dict(self) -> Row:
        return vars(self) | {"citation": _cited(self.citation)}


class Earlier(NamedTuple):
    """A failure, set against an earlier result. `fate` says why one is gone."""

    rule: str
    element: ElementRef
    message: str
    fate: str = ""
    scenario: str | None = None
    utility: str | None = None


class Baseline(NamedTuple):
    """`dropped` holds the failures that are gone without having been shown to be fixed."""

    fixed: tuple[Earlier, ...]
    remaining: tuple[Earlier, ...]
    new: tuple[Earlier, ...]
    dropped: tuple[Earlier, ...]

    def to_dict(self) -> Row:
        return {
            name: [item._asdict() | {"element": item.element._asdict()} for item in items]
            for name, items in self._asdict().items()
        }
