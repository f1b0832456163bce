"""The documents, parameters, definitions and tables of a lineage, and who sees which.

A built-in ruleset sees its own names and its ancestors'. A user's sees those of every ruleset
before it in the lineage, and of several alike the one of highest standing.
"""

from collections.abc import Container, Iterator
from typing import Any

from checker_common.problems import Problem
from criteria.released import Claim, Standing
from criteria.scopes import Scope
from criteria.sources import Placed, Source

VALUES = ("definitions", "tables", "parameters", "fields")  # these share one set of names


def _is_younger(placed: Placed[Any], viewer: Source) -> bool:
    """Whether a name may have come after the ruleset that sees it was written. A user's ruleset
    inherits a built-in one's expressions, so those must keep their meaning too.
    """
    if not viewer.built_in:
        return placed.standing.later
    return placed.standing == Standing.ADDED and placed.source.owner != viewer.owner


class Names:
    def __init__(self, owners: list[str], reserved: Container[Claim], problems: list[Problem]):
        self._owners, self._reserved, self._problems = owners, reserved, problems
        self._values: dict[str, list[Placed[Any]]] = {}
        self._documents: dict[str, list[Placed[Any]]] = {}
        self._defaults: dict[tuple[str, str], Placed[Any]] = {}

    def add(self, placed: Placed[Any]) -> None:
        """Nothing is overridden but a parameter's default, since an inherited rule would otherwise
        cite its clause for another's number.
        """
        rivals = self._named(placed.section).setdefault(placed.name, [])
        if placed.section == "parameters" and placed.entry.model_fields_set == {"default"}:
            parameters = [item for item in rivals if item.section == "parameters"]
            if earlier := self._seen(parameters, placed.source):
                identity = (earlier.source.owner, placed.name)
                if not (identity in self._defaults and placed.lies_under(self._defaults[identity])):
                    self._defaults[identity] = placed
                return
        for earlier in rivals:
            both_users = not (earlier.source.built_in or placed.source.built_in)
            if both_users or earlier.source.owner == placed.source.owner:
                self._problems.append(placed.taken(placed.name, earlier))
                return
        rivals.append(placed)

    def section(self, section: str) -> dict[str, Placed[Any]]:
        """A section's entries by their keys."""
        return {self.key(item): item for item in self._all(section) if item.section == section}

    def key(self, placed: Placed[Any]) -> str:
        """An entry's name, with its ruleset's id before it if another entry keeps the name."""
        rivals = self._named(placed.section)[placed.name]
        first = max((item for item in rivals if item.section == placed.section), key=self._order)
        reserved = placed.standing.later and (placed.section, placed.name) in self._reserved
        bare = first is placed and not reserved
        return placed.name if bare else f"{placed.source.owner}.{placed.name}"

    def default_of(self, parameter: Placed[Any]) -> Placed[Any]:
        """The entry that gives a parameter its default."""
        return self._defaults.get((parameter.source.owner, parameter.name), parameter)

    def scope(self, viewer: Source) -> Scope:
        seen = [item for rivals in self._values.values() if (item := self._seen(rivals, viewer))]
        return Scope(
            {item.name: (item.section, self.key(item)) for item in seen},
            {item.name for item in seen if _is_younger(item, viewer)},
        )

    def find(self, section: str, name: str, viewer: Source) -> Placed[Any] | None:
        """The document or table that a ruleset names. A user's may leave it to a descendant."""
        rivals = [item for item in self._named(section).get(name, []) if item.section == section]
        return self._seen(rivals, viewer) or max(rivals, key=self._order, default=None)

    def hidden(self) -> Iterator[tuple[Placed[Any], Placed[Any]]]:
        """Each user's entry that may have been meant to replace a built-in one, with that one."""
        for rivals in self._values.values():
            for own in rivals:
                if own.standing == Standing.USER:
                    older = (item for item in rivals if item.standing != Standing.ADDED)
                    yield from ((own, item) for item in older if item is not own)

    def _named(self, section: str) -> dict[str, list[Placed[Any]]]:
        return self._values if section in VALUES else self._documents

    def _all(self, section: str) -> Iterator[Placed[Any]]:
        return (item for rivals in self._named(section).values() for item in rivals)

    def _rank(self, placed: Placed[Any]) -> int:
        return self._owners.index(placed.source.owner)

    def _order(self, placed: Placed[Any]) -> tuple[Standing, int]:
        return placed.standing, self._rank(placed)

    def _seen(self, rivals: list[Placed[Any]], viewer: Source) -> Placed[Any] | None:
        if viewer.built_in:
            inherited = (item for item in rivals if viewer.descends_from(item.source))
            return max(inherited, key=self._rank, default=None)
        rank = self._owners.index(viewer.owner)
        before = (item for item in rivals if self._rank(item) <= rank)
        return max(before, key=self._order, default=None)
