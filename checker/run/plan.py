"""Which rules run, under which methods and in which scenarios."""

import re
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from copy import copy
from fnmatch import translate
from functools import lru_cache
from typing import NamedTuple

from checker.analysis.assumptions import Assumptions
from checker.analysis.utilities.search import Distances, Search
from checker.facts.study import Study
from checker.model import Site
from checker.model.omissions import BAD_ROW_RULE
from checker.resources import LIBRARY
from checker.run.loadings import Asked, Loading, Loadings
from checker.run.parameters import settle
from checker.run.rulesets import load
from checker_common.problems import InputError, Problem, name_some, suggest
from criteria.expression import Context
from criteria.ruleset import Rule, Ruleset


class Check(NamedTuple):
    """A rule, judged with the methods and parameters of a ruleset, in the scenario `asked`.

    Rulesets share the base rules, but may change them or compute differently. Such a rule has a
    check for each way that it is judged, and `under` names the rulesets that judge it that way.
    It is empty for a rule that is judged in one way only.
    """

    rule: Rule
    ruleset: str
    under: tuple[str, ...] = ()
    asked: Asked = Asked()

    @property
    def id(self) -> str:
        return self.rule.id


class Plan:
    """Each ruleset is judged as it would be alone, but borrows a method that it lacks altogether.

    `study` is the `first` ruleset's, in its design scenario; the result's tables come from it.
    `to_run` holds the checks that are reported, and `left_out` those that were left out on request.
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
        problems += _unmatched(rulesets, select, ignore)
        if problems:
            raise InputError(*problems)
        # A ruleset that does not extend the base still computes with its methods.
        whole = all(LIBRARY.base in ruleset.lineage for ruleset in rulesets)
        base = [] if whole else [load(LIBRARY.base)]
        self._parameters = {item.id: item.bind(values) for item in (*base, *rulesets)}
        self._meanings: dict[tuple[str, str], Hashable] = {}
        self._suppliers = {item.id: self._suppliers_for(item, base) for item in rulesets}
        self._keys = {item.id: self._key_of_methods(item) for item in rulesets}
        self.first = rulesets[0].id
        self.loadings = Loadings(site, rulesets, self._parameters)
        checks = self._all_checks()
        if site.bad_rows:  # they are reported whatever the rulesets and the selection are
            select = select and [*select, BAD_ROW_RULE]
            if not any(LIBRARY.base in item.lineage for item in rulesets):
                rule = next(rule for rule in base[0].rules if rule.id == BAD_ROW_RULE)
                checks.append(Check(rule, self.first, (), Asked(self.loadings.first)))
        self.to_run, self.left_out = self._narrowed(checks, select, ignore)
        self._studies: dict[Hashable, Study] = {}
        self._search = Search(self._distances if site.utilities else Distances)
        self._aside: dict[Loading, Assumptions] = {}
        self.study = self.study_in(self.first, self.loadings.first)
        for ruleset in rulesets[1:]:
            if self.has_own_methods(ruleset.id):
                assumptions.add(
                    f"{ruleset.id} is checked under its own methods; the tables show the figures"
                    f" for {rulesets[0].id}."
                )
            self.study_in(ruleset.id, self.loadings.designs[ruleset.id])

    def has_own_methods(self, ruleset: str) -> bool:
        return self._keys[ruleset] != self._keys[self.first]

    def note_scenarios(self) -> None:
        """Adds what was assumed in another scenario, and not in the design one."""
        said = set(self._assumptions) if self._aside else set()
        for loading, assumed in self._aside.items():
            name = self.loadings.name(loading) or "site's own"
            for sentence in () if loading.absent else assumed:
                if sentence not in said:
                    self._assumptions.add(f"In the {name} scenario: {sentence}")

    @property
    def studies(self) -> list[Study]:
        return list(self._studies.values())

    def on(self, site: Site) -> "Plan":
        """The same plan for another site."""
        other = copy(self)
        other.site, other._assumptions, other._studies = site, Assumptions(), {}
        other._aside = {}
        other.study = other.study_in(self.first, self.loadings.first)
        return other

    def checks(
        self, left_out: bool = False, only: Callable[[Check], bool] = bool
    ) -> Iterator[tuple[Check, Study, Context]]:
        """Those that are to be run, or those that were `left_out` on request."""
        contexts: dict[tuple[str, str, Asked], Context] = {}
        checks = self.left_out if left_out else self.to_run
        # The base rules need a sewer's water surface only under backwater. Others may need it all.
        others = [at for at, check in enumerate(checks) if check.rule.origin != LIBRARY.base]
        last_other = max(others, default=-1)
        for at, check in enumerate(checks):
            if not only(check):
                continue
            subject, asked = check.rule.subject, check.asked
            study = self.study_in(check.ruleset, asked.loading)
            if at > last_other:
                study.analysis.solve_backwater_only()
            fresh = Context(study.frame(subject), self._parameters[check.ruleset], {}, asked.lacks)
            yield check, study, contexts.setdefault((check.ruleset, subject, asked), fresh)

    def _suppliers_for(self, ruleset: Ruleset, base: Sequence[Ruleset]) -> dict[str, Ruleset]:
        """For each method, who supplies it: the ruleset, or the base, or the first that has it."""
        suppliers: dict[str, Ruleset] = {}
        for source in (ruleset, *base):
            suppliers |= {name: source for name in source.methods if name not in suppliers}
        for source in self._rulesets:
            if lent := sorted(source.methods.keys() - suppliers.keys()):
                suppliers |= dict.fromkeys(lent, source)
                self._assumptions.add(
                    f"{ruleset.id} borrows from {source.id} the methods that it lacks:"
                    f" {', '.join(lent)}."
                )
        return suppliers

    def _meaning(self, ruleset: Ruleset, origin: str) -> Hashable:
        """All that an entry written by `origin` rests on: files, and the values of parameters."""
        if (ruleset.id, origin) not in self._meanings:
            owners = ruleset.lineage[: ruleset.lineage.index(origin) + 1]
            files = [LIBRARY.real_path(path) for path, by in ruleset.files.items() if by in owners]
            values = [
                (parameter.full_name, *self._parameters[ruleset.id][key].tolist())
                for key, parameter in ruleset.parameters.items()
                if parameter.full_name.rpartition(".")[0] in owners
            ]
            self._meanings[ruleset.id, origin] = (origin, *files, *values)
        return self._meanings[ruleset.id, origin]

    def _key_of_methods(self, ruleset: Ruleset) -> Hashable:
        """The same for two rulesets only if they compute alike."""
        return frozenset(
            (name, self._meaning(source, source.methods[name].origin))
            for name, source in self._suppliers[ruleset.id].items()
        )

    def study_in(self, ruleset: str, loading: Loading) -> Study:
        """Under a ruleset's methods. It is made when it is first asked for."""
        if (key := (self._keys[ruleset], loading)) not in self._studies:
            methods = {
                name: (source.methods[name], self._parameters[source.id])
                for name, source in self._suppliers[ruleset].items()
            }
            site, assumptions = self.site, self._assumptions
            if site.storms or not loading.own or loading.needs:
                from checker.run.loaded_sites import loaded

                site = loaded(site, loading, self.loadings)
            if loading != self.loadings.first:
                assumptions = self._aside.setdefault(loading, Assumptions())
            self._studies[key] = Study(site, methods, assumptions.section(), None, loading.scenario)
            self._studies[key].analysis.search = self._search
        return self._studies[key]

    def _distances(self) -> Distances:
        from checker.run.separation import distances, is_about_runs

        rules = []
        for check in (*self.to_run, *self.left_out):
            if is_about_runs(rule := check.rule):
                study = self.study_in(check.ruleset, check.asked.loading)
                frame = study.frame("conduit" if rule.subject == "parallel_run" else rule.subject)
                rules.append((rule, Context(frame, self._parameters[check.ruleset])))
        return distances(self.site, rules)

    def _all_checks(self) -> list[Check]:
        """The base rules come last. A rule that is switched off has no check, and is noted."""
        ways: dict[str, dict[Hashable, list[Check]]] = {}
        for ruleset in self._rulesets:
            for rule in ruleset.rules:
                if not rule.disabled:
                    check = Check(rule, ruleset.id, (), self.loadings.of(rule, ruleset.id))
                    way = (self._meaning(ruleset, rule.origin), self._keys[ruleset.id], check.asked)
                    ways.setdefault(rule.id, {}).setdefault(way, []).append(check)
        switched_off = self._assumptions.section()
        for rule in (rule for item in self._rulesets for rule in item.rules if rule.disabled):
            others = [check.ruleset for alike in ways.get(rule.id, {}).values() for check in alike]
            still = f", but still applies under {', '.join(others)}" if others else ""
            switched_off.add(f"{rule.id} is switched off by {rule.origin}{still}. {rule.disabled}")
        checks = [
            alike[0]._replace(under=tuple(item.ruleset for item in alike if len(found) > 1))
            for found in ways.values()
            for alike in found.values()
        ]
        return sorted(checks, key=lambda check: check.id.startswith(f"{LIBRARY.base}."))

    def _narrowed(
        self, checks: list[Check], select: Sequence[str], ignore: Sequence[str]
    ) -> tuple[list[Check], list[Check]]:
        """The checks to run, and those that are left out on request."""
        left_out = dict.fromkeys(
            rule.id
            for rule, *_ in checks
            if matches(rule, ignore) or (select and not matches(rule, select))
        )
        if left_out:
            self._assumptions.add(
                f"The verdict does not cover these rules, which were left out on request:"
                f" {name_some(list(left_out), len(left_out))}."
            )
        return (
            [check for check in checks if check.id not in left_out],
            [check for check in checks if check.id in left_out],
        )


def matches(rule: Rule, patterns: Sequence[str]) -> bool:
    """Whether a pattern names the rule: by id, by name, with `*`, or by its ruleset's id."""
    return bool(patterns) and any(map(_matcher(tuple(patterns)), rule.aliases))


@lru_cache(maxsize=64)
def _matcher(patterns: tuple[str, ...]) -> Callable[[str], object]:
    choices = (f"{translate(pattern)}|{re.escape(pattern)}[.]" for pattern in patterns)
    return re.compile("|".join(choices)).match


def _unmatched(
    rulesets: Sequence[Ruleset], select: Sequence[str], ignore: Sequence[str]
) -> list[Problem]:
    rules = [rule for ruleset in rulesets for rule in ruleset.rules]
    ids = list(dict.fromkeys(rule.id for rule in rules))
    return [
        Problem(f"No rule matches '{pattern}'.", suggest(pattern, ids), option)
        for option, patterns in (("--select", select), ("--ignore", ignore))
        for pattern in patterns
        if not any(matches(rule, [pattern]) for rule in rules)
    ]
