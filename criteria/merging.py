"""Laying a ruleset's files over one another: what is inherited, and what may be overridden."""

from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from checker_common.problems import Problem, nearest, suggest
from criteria.schema import (
    BOUNDS,
    ClauseEntry,
    DocumentEntry,
    MethodEntry,
    ParameterEntry,
    RuleEntry,
    TableEntry,
)
from criteria.sources import Source

_Entry = TypeVar("_Entry")


@dataclass(frozen=True)
class Placed(Generic[_Entry]):
    """An entry, and where it was written."""

    entry: _Entry
    source: Source
    steps: tuple[str | int, ...]

    def at(self, *steps: str | int) -> str:
        return self.source.at(*self.steps, *steps)


@dataclass
class Merged:
    """Rules are keyed by name, or by `base.name` when they come from the base ruleset."""

    base: str
    documents: dict[str, Placed[DocumentEntry]] = field(default_factory=dict)
    parameters: dict[str, Placed[ParameterEntry]] = field(default_factory=dict)
    definitions: dict[str, Placed[str]] = field(default_factory=dict)
    tables: dict[str, Placed[TableEntry]] = field(default_factory=dict)
    methods: dict[str, list[Placed[MethodEntry]]] = field(default_factory=dict)
    rules: dict[str, Placed[RuleEntry]] = field(default_factory=dict)
    ledger: dict[tuple[str, str, str], Placed[ClauseEntry]] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    owners: list[str] = field(default_factory=list)
    ranks: dict[str, int] = field(default_factory=dict)

    def add(self, source: Source) -> None:
        content = source.content
        if source.owner not in self.owners:
            self.owners.append(source.owner)
        # These cannot be overridden: an inherited rule would cite its clause for another's number.
        for section in ("documents", "definitions", "tables"):
            for name, entry in getattr(content, section).items():
                self._add_new(section, name, Placed(entry, source, (section, name)))
        for name, parameter in content.parameters.items():
            self._add_parameter(name, Placed(parameter, source, ("parameters", name)))
        for name, method in content.methods.items():
            placed = Placed(method, source, ("methods", name))
            layers = self.methods.setdefault(name, [])
            if layers and layers[-1].source.owner == source.owner:
                self._taken(name, placed, layers[-1])
            layers.append(placed)
        for at, rule in enumerate(content.rules):
            self._add_rule(Placed(rule, source, ("rules", at)))
        for at, clause in enumerate(content.ledger):
            key = (clause.document, clause.section, clause.about)
            placed_clause = Placed(clause, source, ("ledger", at))
            if key in self.ledger and self.ledger[key].source.owner == source.owner:
                self._taken(clause.about, placed_clause, self.ledger[key])
            self.ledger[key] = placed_clause

    def rank(self, placed: Placed[Any]) -> int:
        """The place in the lineage of the ruleset that wrote an entry."""
        return self.owners.index(placed.source.owner)

    def rule_key(self, id_: str, owner: str) -> str:
        """The key of the rule that the ruleset `owner` calls `id_`."""
        prefix, _, name = id_.rpartition(".")
        if (prefix or owner) == self.base:
            return f"{self.base}.{name}"
        return name if not prefix or prefix in self.owners else id_

    def _taken(self, name: str, placed: Placed[Any], earlier: Placed[Any]) -> None:
        message = f"'{name}' is already defined at {earlier.at()}."
        self.problems.append(Problem(message, "Give this one another name.", placed.at()))

    def _add_new(self, section: str, name: str, placed: Placed[Any]) -> None:
        values = ("parameters", "definitions", "tables")
        for rival in values if section in values else (section,):
            if earlier := getattr(self, rival).get(name):
                self._taken(name, placed, earlier)
                return
        getattr(self, section)[name] = placed
        if section in values:
            self.ranks[name] = self.rank(placed)

    def _add_parameter(self, name: str, placed: Placed[ParameterEntry]) -> None:
        earlier = self.parameters.get(name)
        if earlier and placed.entry.model_fields_set == {"default"}:
            entry = earlier.entry.model_copy(update={"default": placed.entry.default})
            self.parameters[name] = Placed(entry, placed.source, placed.steps)
        else:
            self._add_new("parameters", name, placed)

    def _add_rule(self, placed: Placed[RuleEntry]) -> None:
        entry, owner = placed.entry, placed.source.owner
        key = self.rule_key(entry.id, owner)
        earlier = self.rules.get(key)
        if earlier is None:
            incomplete = not (entry.subject or entry.check) and nearest(key, self.rules)
            if "." in entry.id or entry.disabled or incomplete:
                message = f"There is no inherited rule '{entry.id}' to change."
                self.problems.append(Problem(message, suggest(key, self.rules), placed.at("id")))
            else:
                self.rules[key] = placed
        elif earlier.source.owner == owner:
            self._taken(entry.id, placed, earlier)
        else:
            changes = {name: getattr(entry, name) for name in entry.model_fields_set}
            fresh: dict[str, Any] = {"disabled": None}
            if changes.keys() & {*BOUNDS, "check"}:
                # The inherited wording speaks of the inherited limit.
                fresh |= dict.fromkeys(("message", "note", "fix", "reading", "advisory_when"))
            for side in (("at_least", "above"), ("at_most", "below")):
                if changes.keys() & side:
                    fresh |= {bound: [] for bound in side}
            merged = earlier.entry.model_copy(update=fresh | changes)
            self.rules[key] = Placed(merged, placed.source, placed.steps)
