"""Which rule entries change an inherited rule, which are rules of their own, and their ids."""

from collections.abc import Container, Sequence
from dataclasses import dataclass
from typing import Any

from checker_common.problems import Problem, nearest, suggest
from criteria.released import Claim, Standing
from criteria.schema import BOUNDS, RuleEntry
from criteria.sources import Placed, Source, lay


@dataclass(eq=False, repr=False)
class LayeredRule:
    """A rule as `author` wrote it, and the entries that change it."""

    name: str
    author: Source
    layers: list[Placed[RuleEntry]]

    @property
    def standing(self) -> Standing:
        if not self.author.built_in:
            return Standing.USER
        return max(layer.standing for layer in self.layers if layer.source.built_in)

    def merged(self) -> tuple[RuleEntry, dict[str, Source]]:
        """The rule with every change made, and who wrote each of its fields."""
        entry = self.layers[0].entry
        writers = dict.fromkeys(RuleEntry.model_fields, self.layers[0].source)
        for layer in self.layers[1:]:
            changes = {name: getattr(layer.entry, name) for name in layer.entry.model_fields_set}
            fresh: dict[str, Any] = {"disabled": None}
            if changes.keys() & {*BOUNDS, "check"}:
                # The inherited wording speaks of the inherited limit.
                fresh |= dict.fromkeys(("message", "note", "fix", "reading", "advisory_when"))
            for side in (("at_least", "above"), ("at_most", "below")):
                if changes.keys() & side:
                    fresh |= {bound: [] for bound in side}
            entry = entry.model_copy(update=fresh | changes)
            writers |= dict.fromkeys(changes, layer.source)
        return entry, writers


class Rules:
    """The rules of a lineage. `heads` has a file of each ruleset in it, in order."""

    def __init__(
        self,
        heads: Sequence[Source],
        base: str,
        reserved: Container[Claim],
        problems: list[Problem],
    ) -> None:
        self._heads, self._base, self._reserved, self._problems = heads, base, reserved, problems
        self.all: list[LayeredRule] = []
        self._named: dict[str, list[LayeredRule]] = {}

    def add(self, placed: Placed[RuleEntry]) -> None:
        entry, source = placed.entry, placed.source
        qualified = "." in entry.id
        earlier = self.find(entry.id, source)
        if earlier is None and placed.standing == Standing.RELEASED:
            # A released rule overrides one from a ruleset that is extended beside its own.
            beside = self._first(self._rivals(placed.name, self._is_base(source)))
            earlier = beside if beside and not beside.standing.later else None
        whole = entry.title and entry.severity and entry.subject and entry.check
        stands_alone = whole and not (qualified or entry.disabled)
        if earlier and earlier.standing.later and stands_alone and not source.built_in:
            earlier = None  # it may be older than the built-in rule, and so owes it nothing
        if earlier is None:
            incomplete = not (entry.subject or entry.check) and nearest(entry.id, self.ids())
            if qualified or entry.disabled or incomplete:
                message = f"There is no inherited rule '{entry.id}' to change."
                hint = suggest(entry.id, self.ids())
                self._problems.append(Problem(message, hint, placed.at("id")))
            else:
                self.all.append(LayeredRule(placed.name, source, [placed]))
                self._named.setdefault(placed.name, []).append(self.all[-1])
        elif same := [item for item in earlier.layers if item.source.owner == source.owner]:
            self._problems.append(placed.taken(entry.id, same[0]))
        else:
            lay(earlier.layers, placed)

    def find(self, id_: str, viewer: Source) -> LayeredRule | None:
        """The rule that a ruleset calls `id_`."""
        prefix, _, name = id_.rpartition(".")
        known = {head.built_in if viewer.built_in else head.owner: head for head in self._heads}
        if (head := known.get(prefix) if prefix else viewer) is None:
            return None
        rivals = self._rivals(name, self._is_base(head))
        inherited = [rule for rule in rivals if _has(head, rule)]
        return self._first(inherited if viewer.built_in else inherited or rivals)

    def ids(self) -> list[str]:
        """What an override may call the rules."""
        return [
            f"{self._base}.{rule.name}" if self._is_base(rule.author) else rule.name
            for rule in self.all
        ]

    def is_displaced(self, rule: LayeredRule) -> bool:
        """Whether another rule keeps this one's name."""
        return rule is not self._first(self._rivals(rule.name, self._is_base(rule.author)))

    def identify(self, rule: LayeredRule) -> tuple[str, frozenset[str]]:
        """A rule's id, and all that a waiver or a selection may call it."""
        name = rule.name
        heads = [head for head in self._heads[::-1] if not self._is_base(head)]
        if self._is_base(rule.author):
            ids = [f"{self._base}.{name}"]
        elif self.is_displaced(rule):
            ids = [f"{head.owner}.{rule.author.owner}.{name}" for head in heads]
            ids += [f"{head.owner}.{name}" for head in heads if _has(head, rule)]
        else:
            others = [item for item in self._rivals(name, False) if item is not rule]
            kept = [head for head in heads if not any(_has(head, item) for item in others)]
            ids = [f"{head.owner}.{name}" for head in (heads[0], *kept)]
        claimed = ("rules", name) in self._reserved or any(
            item.standing == Standing.USER for item in self._named[name]
        )
        bare = not (self.is_displaced(rule) or (rule.standing.later and claimed))
        return ids[0], frozenset([*ids, name] if bare else ids)

    def _is_base(self, source: Source) -> bool:
        return source.owner == self._base

    def _rivals(self, name: str, in_base: bool) -> list[LayeredRule]:
        return [rule for rule in self._named.get(name, []) if self._is_base(rule.author) == in_base]

    @staticmethod
    def _first(rules: list[LayeredRule]) -> LayeredRule | None:
        return max(rules, key=lambda rule: rule.standing, default=None)


def _has(head: Source, rule: LayeredRule) -> bool:
    """Whether a built-in ruleset has the rule when it is used alone."""
    return any(head.descends_from(layer.source) for layer in rule.layers)
