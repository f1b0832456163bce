"""What a check finds. `Result.to_dict` is the JSON that the command prints."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields
from functools import cached_property
from operator import attrgetter
from pathlib import Path
from typing import Any, Literal, NamedTuple

from checker.jsonstream import AT_A_TIME, Columns, Items, in_full, in_pieces
from checker.model import Site
from checker.model.omissions import BAD_ROW_RULE
from checker.model.reading import Reading
from checker.model.site import Waiver
from checker.result.details import Details
from checker.result.details import Line as Line
from checker.result.details import Place2D as Place2D
from checker.result.existing import existing_notice
from checker.result.tables import Row as Row
from checker.result.tables import Tables as Tables
from checker.version import __version__
from criteria.ruleset import Citation
from criteria.schema import Severity

FORMAT = 1
_BY_ID = ("pipes", "channels", "nodes")
Verdict = Literal["pass", "incomplete", "fail"]


class ElementRef(NamedTuple):
    kind: str
    id: str

    def __str__(self) -> str:
        return f"{self.kind} {self.id}"


def _cited(citation: Citation) -> Row:
    return {"document": citation.document, "section": citation.section}


def _other_extras(site: Site) -> Row:
    """The user's own values on whatever has no table in the result."""
    found: Row = {"site": dict(site.extra or {})}
    for name in ("links", "subareas", "levees"):
        found[name] = {item.id: dict(item.extra) for item in getattr(site, name) if item.extra}
    found["waivers"] = [
        {"rule": item.rule, "element": list(item.element), "extra": dict(item.extra)}
        for item in site.waivers
        if item.extra
    ]
    return {name: own for name, own in found.items() if own}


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
        return next(_as_json([self]).rows())


def _as_json(findings: Sequence[Finding]) -> Items:
    starts = range(0, len(findings), AT_A_TIME)
    return Items(_columns(findings[start : start + AT_A_TIME]) for start in starts)


def _columns(findings: Sequence[Finding]) -> Columns:
    def values(items: Sequence[object], *names: str) -> dict[str, Any]:
        return {name: list(map(attrgetter(name), items)) for name in names}

    columns = values(findings, *Finding.__slots__)
    return columns | {
        "element": values(columns["element"], "kind", "id"),
        "citation": values(columns["citation"], "document", "section"),
        "change": [change and change.to_dict() for change in columns["change"]],
        "under": list(map(list, columns["under"])),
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


class RulesetRef(NamedTuple):
    id: str
    title: str
    notices: tuple[str, ...]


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


class Fingerprint(NamedTuple):
    """An input as it was when it was checked. `sha256` is None if it could not be read."""

    absolute: Path
    sha256: str | None


@dataclass(frozen=True)
class Result:
    """Plain data, which holds no part of the run that made it, and can be pickled.

    The tables are in ft, cfs and ft/s, or on an si site in m, m3/s and m/s. `not_covered` names
    the everyday topics that no rule which was run is marked with.
    """

    site: Site
    rulesets: tuple[RulesetRef, ...]
    findings: tuple[Finding, ...]
    not_checked: tuple[NotChecked, ...]
    rules: tuple[RuleSummary, ...]
    review: tuple[Note, ...]
    methods: tuple[Note, ...]
    assumptions: tuple[str, ...]
    simulation: Row | None
    inputs: tuple[Path, ...]
    ruleset_files: Mapping[Path, str]
    baseline: Baseline | None
    idle_waivers: tuple[tuple[Waiver, str], ...]
    details: Details = field(repr=False, compare=False)
    tables: Tables = field(repr=False, compare=False)
    fingerprints: Mapping[Path, Fingerprint] = field(
        default_factory=dict, repr=False, compare=False
    )
    baseline_doubts: tuple[str, ...] = ()
    not_covered: tuple[str, ...] = ()
    design_scenario: str | None = None
    scenario_tables: Mapping[str, Tables] = field(default_factory=dict, repr=False, compare=False)
    scenario_notices: tuple[str, ...] = ()

    def __getstate__(self) -> Row:
        """Without the rows that were made on demand."""
        return {item.name: getattr(self, item.name) for item in fields(self)}

    @cached_property
    def pipes(self) -> Mapping[str, Row]:
        return dict(self.tables.pipes())

    @cached_property
    def channels(self) -> Mapping[str, Row]:
        return dict(self.tables.channels())

    @cached_property
    def nodes(self) -> Mapping[str, Row]:
        return dict(self.tables.nodes())

    @cached_property
    def loads(self) -> tuple[Row, ...]:
        return tuple(self.tables.loads())

    @cached_property
    def scenarios(self) -> Mapping[str, Mapping[str, Mapping[str, Row]]]:
        """The pipes, channels and nodes of each scenario other than the design one."""
        return {
            name: {key: dict(getattr(tables, key)()) for key in _BY_ID}
            for name, tables in self.scenario_tables.items()
        }

    @cached_property
    def crossings(self) -> tuple[Row, ...]:
        return tuple(self.tables.crossings())

    @cached_property
    def _by_outcome(self) -> dict[str, list[Finding]]:
        groups: dict[str, list[Finding]] = {"violation": [], "advisory": [], "waived": []}
        for item in self.findings:
            groups[item.outcome].append(item)
        return groups

    @property
    def violations(self) -> list[Finding]:
        return list(self._by_outcome["violation"])

    @property
    def advisories(self) -> list[Finding]:
        return list(self._by_outcome["advisory"])

    @property
    def waived(self) -> list[Finding]:
        return list(self._by_outcome["waived"])

    @property
    def readings(self) -> tuple[Reading, ...]:
        """How each imported table was read."""
        return self.site.origin.readings

    @property
    def notices(self) -> tuple[str, ...]:
        """What the user must know of the input before reading any further."""
        count = len(self.site.uncorrected)
        rows = "1 imported row has" if count == 1 else f"{count:,} imported rows have"
        bad = f"{rows} a fault, so this check cannot pass. See the rule {BAD_ROW_RULE}."
        said = self.site.origin.notices
        if self.site.simulation:  # an offer of a simulation ends with its command
            said = tuple(notice for notice in said if not notice.endswith(" --simulate"))
        said += existing_notice(self.site, ((rule.rule, rule.existing) for rule in self.rules))
        return (*said, *self.scenario_notices, *[bad] * bool(count))

    @property
    def verdict(self) -> Verdict:
        """`incomplete` when a mandatory rule or a row could not be checked, or no rule applied."""
        if self.violations:
            return "fail"
        open_ = any(item.severity == "violation" for item in self.not_checked)
        open_ |= bool(self.site.uncorrected)
        return "incomplete" if open_ or not any(rule.applied for rule in self.rules) else "pass"

    def _document(self) -> Row:
        listed = ("not_checked", "rules", "review", "methods")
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
            "notices": list(self.notices),
            "readings": [item.to_dict() for item in self.readings],
            "findings": _as_json(self.findings),
            **{name: [item.to_dict() for item in getattr(self, name)] for name in listed},
            "not_covered": list(self.not_covered),
            "assumptions": list(self.assumptions),
            **{name: table.as_json() for name, table in self.tables._asdict().items()},
            "design_scenario": self.design_scenario,
            "scenarios": {
                name: {key: dict(getattr(tables, key)()) for key in _BY_ID}
                for name, tables in self.scenario_tables.items()
            },
            "extra": _other_extras(self.site),
            "simulation": self.simulation,
            "baseline": self.baseline and self.baseline.to_dict(),
        }

    def to_dict(self) -> Row:
        return in_full(self._document())

    def json_pieces(self) -> Iterator[str]:
        """`to_json` a piece at a time, which takes little memory however large the site."""
        return in_pieces(self._document())

    def to_json(self) -> str:
        return "".join(self.json_pieces())
