"""Which rules run, and under which methods."""

from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from fnmatch import fnmatchcase

from checker.analysis.assumptions import Assumptions
from checker.facts.study import Study
from checker.model import Site
from checker.resources import LIBRARY
from checker.run.parameters import settle
from checker.run.rulesets import load
from checker_common.problems import InputError, Problem, name_some, suggest
from criteria.expression import Context
from criteria.released import Standing
from criteria.ruleset import Rule, Ruleset


class Plan:
    """Each ruleset is judged under its own methods, and borrows from the others what it lacks.

    `study` is the first ruleset's; the result's tables come from it.
    """

    def __init__(
        self,
        site: Site,
        rulesets: Sequence[Ruleset],
        overrides: Mapping[str, object],
        select: Sequence[str],
        ignore: Sequence[str],
        assumptions: Assumptions,
    ) -> None:
        self.site, self._rulesets, self._assumptions = site, rulesets, assumptions
        if all(ruleset.id == LIBRARY.base for ruleset in rulesets):
            assumptions.add("No agency's criteria were applied. Name a ruleset with --ruleset.")
        problems: list[Problem] = []
        values = settle(site, rulesets, overrides, assumptions, problems)
        self._rules, self._left_out = self._narrowed(_all_rules(rulesets), select, ignore, problems)
        if problems:
            raise InputError(*problems)
        self._sources = list(rulesets)
        if not any(LIBRARY.base in ruleset.lineage for ruleset in rulesets):
            self._sources.append(load(LIBRARY.base))  # for its methods alone
        self._parameters = {ruleset.id: ruleset.bind(values) for ruleset in self._sources}
        self._studies: dict[tuple[str, ...], Study] = {}
        self.study = self._study_for(rulesets[0])
        for ruleset in rulesets[1:]:
            self._study_for(ruleset)

    @property
    def studies(self) -> list[Study]:
        return list(self._studies.values())

    @property
    def rules(self) -> list[Rule]:
        return [rule for rule, _ in self._rules]

    def on(self, site: Site) -> "Plan":
        """The same plan for another site."""
        other = copy(self)
        other.site, other._assumptions, other._studies = site, Assumptions(), {}
        other.study = other._study_for(self._rulesets[0])
        return other

    def checks(self, left_out: bool = False) -> Iterator[tuple[Rule, Study, Context]]:
        """The rules that are to be run, or those that were `left_out` on request."""
        contexts: dict[tuple[str, str], Context] = {}
        studies: dict[str, Study] = {}
        for rule, ruleset in self._left_out if left_out else self._rules:
            if (study := studies.get(ruleset.id)) is None:
                study = studies[ruleset.id] = self._study_for(ruleset)
            fresh = Context(study.frame(rule.subject), self._parameters[ruleset.id])
            yield rule, study, contexts.setdefault((ruleset.id, rule.subject), fresh)

    def _study_for(self, ruleset: Ruleset) -> Study:
        offers = [
            (method, self._parameters[source.id])
            for source in (ruleset, *self._sources)
            for method in source.methods.values()
        ]
        offers.sort(key=lambda offer: offer[0].origin == LIBRARY.base)
        methods = {offer[0].name: offer for offer in reversed(offers)}
        key = tuple(
            place
            for name in sorted(methods)
            for place in (methods[name][0].location, *methods[name][0].locations.values())
        )
        key += tuple(
            f"{name}={column.tolist()}"
            for name, column in sorted(self._parameters[ruleset.id].items())
            if self._parameters[self._rulesets[0].id].get(name, column).tolist() != column.tolist()
        )
        if key not in self._studies:
            if self._studies:
                self._assumptions.add(
                    f"{ruleset.id} is checked under its own methods; the tables show the figures"
                    f" for {self._rulesets[0].id}."
                )
            self._studies[key] = Study(self.site, methods, self._assumptions.section())
        return self._studies[key]

    def _narrowed(
        self,
        rules: list[tuple[Rule, Ruleset]],
        select: Sequence[str],
        ignore: Sequence[str],
        problems: list[Problem],
    ) -> tuple[list[tuple[Rule, Ruleset]], list[tuple[Rule, Ruleset]]]:
        """The rules to run, and those that are left out on request."""
        ids = [rule.id for rule, _ in rules]
        for option, patterns in (("--select", select), ("--ignore", ignore)):
            problems += [
                Problem(f"No rule matches '{pattern}'.", suggest(pattern, ids), option)
                for pattern in patterns
                if not any(matches(rule, [pattern]) for rule, _ in rules)
            ]
        switched_off = self._assumptions.section()
        for rule, _ in rules:
            if rule.disabled:
                switched_off.add(f"{rule.id} is switched off by {rule.origin}. {rule.disabled}")
        enabled = [(rule, ruleset) for rule, ruleset in rules if not rule.disabled]
        left_out = [
            rule.id
            for rule, _ in enabled
            if matches(rule, ignore) or (select and not matches(rule, select))
        ]
        if left_out:
            self._assumptions.add(
                f"The verdict does not cover these rules, which were left out on request:"
                f" {name_some(left_out, len(left_out))}."
            )
        return (
            [(rule, ruleset) for rule, ruleset in enabled if rule.id not in left_out],
            [(rule, ruleset) for rule, ruleset in enabled if rule.id in left_out],
        )


def matches(rule: Rule, patterns: Sequence[str]) -> bool:
    """Whether a pattern names the rule: by id, by name, with `*`, or by its ruleset's id."""
    return any(
        fnmatchcase(alias, pattern) or alias.startswith(f"{pattern}.")
        for pattern in patterns
        for alias in rule.aliases
    )


def _outranks(rule: Rule, earlier: Rule) -> bool:
    """A user's change to a base rule also outranks one that a later release made to it."""
    by_user = rule.standing == Standing.USER and earlier.standing.later
    return by_user or earlier.origin == LIBRARY.base != rule.origin


def _all_rules(rulesets: Sequence[Ruleset]) -> list[tuple[Rule, Ruleset]]:
    """A base rule runs once; an agency's change to it outranks the original."""
    rules: dict[str, tuple[Rule, Ruleset]] = {}
    for ruleset in rulesets:
        for rule in ruleset.rules:
            earlier = rules.get(rule.id)
            if earlier is None or _outranks(rule, earlier[0]):
                rules[rule.id] = (rule, ruleset)
    return sorted(rules.values(), key=lambda pair: pair[0].id.startswith(f"{LIBRARY.base}."))
