"""A ruleset's test cases: facts or a small site, and the outcome that a rule must give."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from math import isclose
from pathlib import Path
from typing import Any

import numpy as np
from pydantic import ValidationError

from checker_common.problems import InputError, Problem, suggest
from checker_common.units import parse_quantity
from checker_common.validation import Record, problems_in
from checker_common.yamlfile import line_at, read_yaml
from criteria.columns import Column, Frame, Index
from criteria.evaluation import evaluate
from criteria.expectations import HAND_TOLERANCE, KINDS, expect, figures
from criteria.expression import Context
from criteria.ruleset import Rule, Ruleset
from criteria.site_cases import SiteCases, SiteRunner, Sweep
from criteria.sources import CASES_SUFFIX
from criteria.vocabulary import OwnField, Type, Vocabulary

Case = dict[str, Any]


class RuleCases(Record):
    """A case of facts is laid over `given`. A case that names an `element` runs on `site`, as
    `change` leaves it. `advises` is a failure that `advisory_when` softens.
    """

    given: Case = {}
    site: Any = None
    change: Case = {}
    passes: list[Case] = []
    at_limit: list[Case] = []
    fails: list[Case] = []
    advises: list[Case] = []
    not_checked: list[Case] = []
    not_applicable: list[Case] = []
    sweeps: list[Sweep] = []


@dataclass
class CaseReport:
    """`lacking` names, for each rule, the kinds of case that it has none of, and `on_sites` the
    kinds that it has with a site.
    """

    passed: int = 0
    failures: list[Problem] = field(default_factory=list)
    lacking: dict[str, list[str]] = field(default_factory=dict)
    untested: list[str] = field(default_factory=list)
    on_sites: dict[str, set[str]] = field(default_factory=dict)

    def record(self, run: Callable[[], None], location: str, rule: str) -> None:
        """Runs one case."""
        try:
            run()
            self.passed += 1
        except ValueError as error:
            self.failures.append(Problem(str(error), "", location, rule))
        except InputError as error:
            self.failures += [
                Problem(f"The case's site is refused. {problem}", "", location, rule)
                for problem in error.problems
            ]


def run_cases(
    ruleset: Ruleset, vocabulary: Vocabulary, sites: SiteRunner | None = None
) -> CaseReport:
    """Runs the cases beside each of the ruleset's files. Those with a site need `sites`.

    An inherited rule keeps its cases; one that was overridden needs new ones. A site's figures
    depend on the methods in force, so its cases run only under the ruleset that they stand beside.
    """
    report = CaseReport()
    seen: dict[str, set[str]] = {rule.id: set() for rule in ruleset.rules}
    for file, owner, tree, name, cases in _entries(ruleset):
        rule = _rule_named(ruleset, name, owner, f"{file}:{line_at(tree, [name])}")
        if rule.disabled or ruleset.lineage.index(rule.origin) > ruleset.lineage.index(owner):
            continue
        on_site = None
        if sites and owner == ruleset.id:
            on_site = SiteCases(sites, ruleset, rule, file, cases.site, cases.change)
        for kind in (*KINDS, "sweeps"):
            for at, case in enumerate(getattr(cases, kind)):
                seen[rule.id].add(kind)
                if kind == "sweeps" or _has_site(case, ruleset):
                    report.on_sites.setdefault(rule.id, set()).add(kind)
                    if on_site is None:
                        continue
                    method = on_site.sweep if kind == "sweeps" else partial(on_site.run, kind)
                    run = partial(method, case)
                else:
                    run = partial(_run_case, rule, kind, cases.given | case, ruleset, vocabulary)
                report.record(run, f"{file}:{line_at(tree, [name, kind, at])}", rule.id)
    for rule in ruleset.rules:
        if rule.disabled:
            continue
        needed = ["passes", *(["at_limit"] if rule.limits else []), "fails", "not_checked"]
        if lacking := [kind for kind in needed if kind not in seen[rule.id]]:
            report.lacking[rule.id] = lacking
        if not seen[rule.id]:
            report.untested.append(rule.id)
    return report


def _entries(ruleset: Ruleset) -> Iterator[tuple[Path, str, Any, str, RuleCases]]:
    """Each rule's name and cases, after their file, its ruleset's id and its content."""
    for path, owner in ruleset.files.items():
        file = path.with_name(path.stem + CASES_SUFFIX)
        if file.is_file():
            tree = read_yaml(file, str(file))
            for name, cases in _validated(tree, str(file)).items():
                yield file, owner, tree, name, cases


def _has_site(case: Case, ruleset: Ruleset) -> bool:
    """A parameter may have one of these names, and then it marks nothing."""
    return any(
        key in case and key not in ruleset.parameters for key in ("element", "site", "change")
    )


class _CaseFile(Record):
    cases: dict[str, RuleCases]


def _validated(tree: Any, file: str) -> dict[str, RuleCases]:
    wrapped = {"cases": tree}
    try:
        return _CaseFile.model_validate(wrapped).cases
    except ValidationError as error:
        problems = problems_in(
            error,
            _CaseFile,
            lambda steps: f"{file}:{line_at(tree, steps[1:])}",
            lambda steps: str(steps[1]),
        )
        raise InputError(*problems) from None


def _rule_named(ruleset: Ruleset, name: str, owner: str, location: str) -> Rule:
    for wanted in (f"{owner}.{name}", name):
        for rule in ruleset.rules:
            if wanted in rule.aliases:
                return rule
    hint = suggest(name, [rule.name for rule in ruleset.rules])
    raise InputError(Problem(f"There is no rule '{name}'.", hint, location))


def _run_case(rule: Rule, kind: str, case: Case, ruleset: Ruleset, vocabulary: Vocabulary) -> None:
    """Raises a `ValueError` that says how the case went wrong."""
    subject = vocabulary.subject(rule.subject)
    given = {*subject.facts, *subject.links}
    # A name means what it does in the rule's own ruleset, which may not see a child's parameter.
    keys = {name: rule.scope.key("parameters", name, given) for name in case}
    keys |= {item.full_name: key for key, item in ruleset.parameters.items()}
    values = {
        key: str(item) for name, item in case.items() if (key := keys[name]) and item is not None
    }
    facts = {
        name: item
        for name, item in case.items()
        if name in given or not (keys[name] or name in ruleset.parameters)
    }
    facts.pop("limit", None)
    own = [field.name for field in ruleset.fields.values()]
    frame = _CaseFrame(vocabulary, rule.subject, [facts], own)
    result = evaluate(rule, Context(frame, ruleset.bind(values)))
    expect(kind, result, 0)
    if "limit" in case:
        stated = parse_quantity(str(case["limit"]), rule.check.type.unit)
        if not isclose(stated, result.limit[0], rel_tol=HAND_TOLERANCE):
            raise ValueError(f"Expected a limit of {case['limit']}{figures(result, 0)}.")


class _CaseFrame:
    """Elements made of typed facts. A fact left out is missing; a neighbour left out is absent."""

    def __init__(
        self, vocabulary: Vocabulary, subject: str, rows: list[Any], own: Sequence[str] = ()
    ) -> None:
        self._own = own
        self.subject = vocabulary.subject(subject)
        self.size = len(rows)
        known = [*self.subject.facts, *self.subject.links, *own]
        for row in rows:
            if not isinstance(row, dict):
                raise ValueError(f"A {subject} is written as {{fact: value}}, not as '{row}'.")
            for key in row.keys() - known:
                raise ValueError(f"'{key}' is not a fact of a {subject}. {suggest(key, known)}")
        self.rows: list[Mapping[str, Any]] = rows
        self.vocabulary = vocabulary

    def column(self, name: str) -> Column:
        return self._typed(name, self.subject.facts[name].type)

    def own(self, field: OwnField) -> Column:
        return self._typed(field.name, field.type)

    def _typed(self, name: str, type_: Type) -> Column:
        try:
            values = [
                None if row.get(name) is None else type_.parse(str(row[name])) for row in self.rows
            ]
        except ValueError as error:
            raise ValueError(f"{name}: {error}") from None
        return Column.optional(values, type_.blank, name)

    def link(self, name: str) -> tuple[Frame, Index]:
        link = self.subject.links[name]
        given = [row.get(name) for row in self.rows]
        if link.many:
            members = [(at, item) for at, group in enumerate(given) for item in group or []]
            neighbours, rows = [item for _, item in members], [at for at, _ in members]
        else:
            neighbours = [item or {} for item in given]
            rows = [-1 if item is None else at for at, item in enumerate(given)]
        frame = _CaseFrame(self.vocabulary, link.subject, neighbours, self._own)
        return frame, np.array(rows, dtype=np.intp)
