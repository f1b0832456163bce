"""Laying a ruleset's files over one another."""

from collections.abc import Container, Iterator
from typing import Any

from checker_common.problems import Problem
from criteria.names import VALUES, Names
from criteria.overrides import Rules
from criteria.released import Claim, Standing
from criteria.schema import ClauseEntry, MethodEntry, RulesetFile
from criteria.sources import Library, Placed, Source, lay

__all__ = ["Merged", "Placed"]


class Merged:
    """`reserved` holds the names that users' rulesets in the same run have taken."""

    def __init__(self, sources: list[Source], library: Library, reserved: Container[Claim]) -> None:
        self._library = library
        self.heads = [item for item in sources if isinstance(item.content, RulesetFile)]
        self.owners = [head.owner for head in self.heads]
        self.problems: list[Problem] = []
        self.names = Names(self.owners, reserved, self.problems)
        self.rules = Rules(self.heads, library.base, reserved, self.problems)
        self.methods: dict[str, list[Placed[MethodEntry]]] = {}
        self.ledger: dict[tuple[str, str, str], Placed[ClauseEntry]] = {}
        for source in sources:
            self._add(source)
        for source in sources:  # a clause may cite a document that a later chapter lists
            self._add_ledger(source)

    def rank(self, source: Source) -> int:
        """The place in the lineage of the ruleset that a file belongs to."""
        return self.owners.index(source.owner)

    def claims(self) -> Iterator[tuple[Claim, Standing]]:
        """The names that a site or a command can use: of rulesets, parameters and rules."""
        for head in self.heads:
            yield ("rulesets", head.built_in or head.owner), self._standing_of(head)
        for placed in self.names.section("parameters").values():
            yield ("parameters", placed.name), placed.standing
        for rule in self.rules.all:
            yield ("rules", rule.name), rule.standing

    def _standing_of(self, source: Source) -> Standing:
        if not source.built_in:
            return Standing.USER
        return Standing.RELEASED if self._library.is_released(source.built_in) else Standing.NEW

    def _standing(self, source: Source, section: str, name: str) -> Standing:
        released = self._library.released
        if released is None or not source.built_in:
            return self._standing_of(source)
        # What moves from a ruleset to its parent is still released, for those who extend the first.
        holders = [head for head in self.heads if head.descends_from(source)]
        if section == "rules" and source.owner == self._library.base:
            holders = [source]
        if any(name in released.get(head.built_in, {}).get(section, ()) for head in holders):
            return Standing.RELEASED
        return Standing.ADDED if source.built_in in released else Standing.NEW

    def _placed(self, source: Source, section: str, step: str | int, name: str) -> Placed[Any]:
        entry = getattr(source.content, section)[step]
        standing = self._standing(source, section, name)
        name = name.rpartition(".")[2] if section == "rules" else name
        return Placed(entry, source, (section, step), name, standing)

    def _add(self, source: Source) -> None:
        for section in ("documents", *VALUES):
            for name in getattr(source.content, section):
                self.names.add(self._placed(source, section, name, name))
        for name in source.content.methods:
            placed = self._placed(source, "methods", name, name)
            layers = self.methods.setdefault(name, [])
            if same := [item for item in layers if item.source.owner == source.owner]:
                self.problems.append(placed.taken(name, same[0]))
            lay(layers, placed)
        for at, rule in enumerate(source.content.rules):
            self.rules.add(self._placed(source, "rules", at, rule.id))

    def _add_ledger(self, source: Source) -> None:
        for at, clause in enumerate(source.content.ledger):
            document = self.names.find("documents", clause.document, source)
            cited = self.names.key(document) if document else clause.document
            key = (cited, clause.section, clause.about)
            placed = Placed(clause, source, ("ledger", at))
            if key in self.ledger and self.ledger[key].source.owner == source.owner:
                self.problems.append(placed.taken(clause.about, self.ledger[key]))
            self.ledger[key] = placed
