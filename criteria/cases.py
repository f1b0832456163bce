"""A ruleset's test cases: facts for one element, and the outcome that its rule must give."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from math import isclose
from typing import Any

import numpy as np
from pydantic import ValidationError

from checker_common.problems import InputError, Problem, suggest
from checker_common.units import parse_quantity
from checker_common.validation import Record, problems_in
from checker_common.yamlfile import line_at, read_yaml
from criteria.columns import Column, Frame, Index
from criteria.evaluation import Evaluation, Outcome, evaluate
from criteria.expression import Context
from criteria.logic import same_number
from criteria.ruleset import Rule, Ruleset
from criteria.sources import CASES_SUFFIX
from criteria.vocabulary import Vocabulary
from criteria.wording import display, figure, with_unit

Case = dict[str, Any]
_KINDS = ("passes", "at_limit", "fails", "advises", "not_checked", "not_applicable")
_PRINTED_LIMIT = 0.005  # a limit worked by hand is given to about three figures


class RuleCases(Record):
    """Each case is laid over `given`. `advises` is a failure that `advisory_when` softens."""

    given: Case = {}
    passes: list[Case] = []
    at_limit: list[Case] = []
    fails: list[Case] = []
    advises: list[Case] = []
    not_checked: list[Case] = []
    not_applicable: list[Case] = []


@dataclass
class CaseReport:
    """`lacking` names, for each rule, the kinds of case that it has none of."""

    passed: int = 0
    failures: list[Problem] = field(default_factory=list)
    lacking: dict[str, list[str]] = field(default_factory=dict)
    untested: list[str] = field(default_factory=list)


def run_cases(ruleset: Ruleset, vocabulary: Vocabulary) -> CaseReport:
    """Runs the cases beside each of the ruleset's files.

    An inherited rule keeps its cases; one that was overridden needs new ones.
    """
    report = CaseReport()
    seen: dict[str, set[str]] = {rule.id: set() for rule in ruleset.rules}
    for path, owner in ruleset.files.items():
        file = path.with_name(path.stem + CASES_SUFFIX)
        if not file.is_file():
            continue
        tree = read_yaml(file, str(file))
        for name, cases in _validated(tree, str(file)).items():
            rule = _rule_named(ruleset, name, owner, f"{file}:{line_at(tree, [name])}")
            if rule.disabled or ruleset.lineage.index(rule.origin) > ruleset.lineage.index(owner):
                continue
            for kind in _KINDS:
                for at, case in enumerate(getattr(cases, kind)):
                    seen[rule.id].add(kind)
                    try:
                        _run_case(rule, kind, cases.given | case, ruleset, vocabulary)
                        report.passed += 1
                    except ValueError as error:
                        location = f"{file}:{line_at(tree, [name, kind, at])}"
                        report.failures.append(Problem(str(error), "", location, rule.id))
    for rule in ruleset.rules:
        if rule.disabled:
            continue
        needed = ["passes", *(["at_limit"] if rule.limits else []), "fails", "not_checked"]
        if lacking := [kind for kind in needed if kind not in seen[rule.id]]:
            report.lacking[rule.id] = lacking
        if not seen[rule.id]:
            report.untested.append(rule.id)
    return report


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
    mend = suggest(name, [rule.name for rule in ruleset.rules])
    raise InputError(Problem(f"There is no rule '{name}'.", mend, location))


def _run_case(rule: Rule, kind: str, case: Case, ruleset: Ruleset, vocabulary: Vocabulary) -> None:
    """Raises a `ValueError` that says how the case went wrong."""
    values = {key: str(case[key]) for key in ruleset.parameters if case.get(key) is not None}
    facts = {key: item for key, item in case.items() if key not in (*ruleset.parameters, "limit")}
    frame = _CaseFrame(vocabulary, rule.subject, [facts])
    result = evaluate(rule, Context(frame, ruleset.bind(values)))
    outcome, expected = _kind_of(result), kind
    if kind == "at_limit" and outcome != "not_checked":
        if not same_number(result.value, result.limit)[0]:
            raise ValueError(f"The value is not at the limit{_figures(result)}.")
        inclusive = rule.limits[result.governing[0]].bound.startswith("at_")
        expected = "passes" if inclusive else "fails"
    if outcome != expected:
        lacks = "".join(f", lacking {'; '.join(why)}" for why, _ in result.missing())
        raise ValueError(f"Expected '{expected}' but got '{outcome}'{lacks or _figures(result)}.")
    if "limit" in case:
        stated = parse_quantity(str(case["limit"]), rule.check.type.unit)
        if not isclose(stated, result.limit[0], rel_tol=_PRINTED_LIMIT):
            raise ValueError(f"Expected a limit of {case['limit']}{_figures(result)}.")


def _kind_of(result: Evaluation) -> str:
    outcome = Outcome(result.outcomes[0])
    if outcome == Outcome.FAILED:
        return "advises" if result.advisory[0] and result.rule.severity == "violation" else "fails"
    return "passes" if outcome == Outcome.PASSED else outcome.name.lower()


def _figures(result: Evaluation) -> str:
    if np.isnan(result.value[0] + result.limit[0]):
        return ""
    unit, factor = display(result.rule.unit, si=False)
    value, limit = (with_unit(figure(x[0] / factor), unit) for x in (result.value, result.limit))
    return f" (value {value}, limit {limit})"


class _CaseFrame:
    """Elements made of typed facts. A fact left out is missing; a neighbour left out is absent."""

    def __init__(self, vocabulary: Vocabulary, subject: str, rows: list[Any]) -> None:
        self.subject = vocabulary.subject(subject)
        self.size = len(rows)
        known = [*self.subject.facts, *self.subject.links]
        for row in rows:
            if not isinstance(row, dict):
                raise ValueError(f"A {subject} is written as {{fact: value}}, not as '{row}'.")
            for key in row.keys() - known:
                raise ValueError(f"'{key}' is not a fact of a {subject}. {suggest(key, known)}")
        self.rows: list[Mapping[str, Any]] = rows
        self.vocabulary = vocabulary

    def column(self, name: str) -> Column:
        type_ = self.subject.facts[name].type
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
        return _CaseFrame(self.vocabulary, link.subject, neighbours), np.array(rows, dtype=np.intp)
