"""What a check finds. `Result.to_dict` is the JSON that the command prints."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, fields
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple

from checker.jsonstream import in_full, in_pieces
from checker.model import Site
from checker.model.omissions import BAD_ROW_RULE
from checker.model.reading import Reading, carried_notices, unread_notice
from checker.model.site import Waiver
from checker.result.details import Details
from checker.result.details import Line as Line
from checker.result.details import Place2D as Place2D
from checker.result.existing import existing_notice
from checker.result.findings import Baseline as Baseline
from checker.result.findings import Change as Change
from checker.result.findings import Earlier as Earlier
from checker.result.findings import ElementRef as ElementRef
from checker.result.findings import Finding as Finding
from checker.result.findings import Governing as Governing
from checker.result.findings import NotChecked as NotChecked
from checker.result.findings import Note as Note
from checker.result.findings import RuleSummary as RuleSummary
from checker.result.findings import as_json
from checker.result.tables import Row as Row
from checker.result.tables import Tables as Tables
from checker.version import __version__

if TYPE_CHECKING:
    from checker.result.runs import Reach

FORMAT = 1
_BY_ID = ("pipes", "channels", "nodes")
Verdict = Literal["pass", "incomplete", "fail"]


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


class RulesetRef(NamedTuple):
    id: str
    title: str
    notices: tuple[str, ...]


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
    slips: tuple[str, ...] = ()  # likely typing mistakes; they are among the assumptions too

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
    def runs(self) -> "list[list[Reach]]":
        """The unbranched lines that profiles and the grade line sheet follow."""
        from checker.result.runs import runs

        return runs(self.pipes, self.channels, self.details.lengths_of_nodes())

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
        said = self.site.origin.notices + unread_notice(self.site.origin.unread)
        if self.site.simulation:  # an offer of a simulation ends with its command
            said = tuple(notice for notice in said if not notice.endswith(" --simulate"))
        said += carried_notices([doubt.notice for doubt in self.site.doubts])
        said += existing_notice(self.site, ((rule.rule, rule.existing) for rule in self.rules))
        return (*said, *self.slips, *self.scenario_notices, *[bad] * bool(count))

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
            "findings": as_json(self.findings),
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
