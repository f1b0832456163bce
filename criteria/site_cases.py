"""Cases that are small sites, and sweeps of one input. The host builds and computes the sites."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Annotated, Any, NamedTuple, Protocol

import numpy as np
from pydantic import BeforeValidator, Field

from checker_common.problems import InputError, suggest
from checker_common.validation import Record
from criteria.columns import Index
from criteria.comments import comments
from criteria.evaluation import Evaluation, Outcome, evaluate
from criteria.expectations import agrees, details, expect, figures, kind_of, lacks
from criteria.expression import Context
from criteria.ruleset import Rule, Ruleset
from criteria.schema import as_list

Change = Mapping[str, Any]
Names = Annotated[tuple[str, ...], BeforeValidator(as_list)]
_KEYS = ("site", "change", "element", "part", "value", "limit", "within", "says")
_WORST_FIRST = ("fails", "advises", "not_checked", "passes", "not_applicable")


class Trial(Protocol):
    """One site, computed under one ruleset."""

    def context(self, rule: Rule) -> Context:
        """All the elements of the rule's subject."""

    def rows(self, rule: Rule, element: str, part: str) -> Index:
        """The rows that are reported on an element. An unknown element is a `ValueError`."""


class SiteRunner(Protocol):
    """Builds a trial. A faulty change is a `ValueError`, and a refused site an `InputError`."""

    def __call__(
        self,
        ruleset: Ruleset,
        file: Path,
        site: Any,
        changes: Sequence[Change],
        parameters: Mapping[str, str],
    ) -> Trial: ...


class Sweep(Record):
    """`vary` takes each value of `over` in turn. Without it, each value is a whole change.

    `then` names the rules that may take the failure over.
    """

    site: Any = None
    change: dict[str, Any] = {}
    element: str
    part: str = ""
    vary: Names = ()
    over: list[Any] = Field(min_length=2, max_length=1000)
    then: Names = ()


class SiteCases(NamedTuple):
    """Runs one rule's site cases. Each method raises a `ValueError` that says what went wrong.

    `site` and `change` are those given under the rule; a case with its own site uses neither.
    """

    runner: SiteRunner
    ruleset: Ruleset
    rule: Rule
    file: Path
    site: Any
    change: Change

    def run(self, kind: str, case: Mapping[str, Any]) -> None:
        known = [*_KEYS, *self.ruleset.parameters]
        for key, item in case.items():
            if key not in known:
                hint = suggest(key, known, "Put changes to the site under 'change'.")
                raise ValueError(f"'{key}' is not a key of a case with a site. {hint}")
            if key not in ("site", "change") and not isinstance(item, str):
                raise ValueError(f"'{key}' takes one value.")
        if "element" not in case:
            raise ValueError("The case does not say which element it is about. Add 'element'.")
        parameters = {key: item for key, item in case.items() if key not in _KEYS}
        trial = self._trial(case.get("site"), [case.get("change") or {}], parameters)
        result, rows = self._worst_rows(trial, case["element"], case.get("part", ""))
        if not rows:
            if kind != "not_applicable":
                raise ValueError(
                    f"Expected '{kind}', but the rule is for a {self.rule.subject}, and there is"
                    f" none at {case['element']}."
                )
            return
        errors = []
        for row in rows:
            try:
                expect(kind, result, row)
                self._compare(case, trial, result, row)
                return
            except ValueError as error:
                errors.append(error)
        raise errors[0]

    def sweep(self, sweep: Sweep) -> None:
        """The first value must pass and a later one fail. No value after that may do better."""
        successors = [self._named(name) for name in sweep.then]
        worst, failed_at = "passes", ""
        for at, value in enumerate(sweep.over):
            step = dict.fromkeys(sweep.vary, value) if sweep.vary else value
            label = value if isinstance(value, str) else f"step {at + 1}"
            try:
                trial = self._trial(sweep.site, [sweep.change, step], {})
            except InputError:
                if not failed_at:
                    raise
                continue
            result, rows = self._worst_rows(trial, sweep.element, sweep.part)
            kind = kind_of(result, rows[0]) if rows else "not_applicable"
            got = f"'{kind}'{details(result, rows[0]) if rows else ''}"
            if at == 0:
                if kind != "passes":
                    raise ValueError(f"A sweep starts with a pass, but {label} gives {got}.")
                for other in successors:
                    if evaluate(other, trial.context(other)).rows(Outcome.FAILED).size:
                        raise ValueError(f"{other.id} fails from the start, so it shows nothing.")
            elif kind in ("fails", worst) or (kind, worst) == ("advises", "passes"):
                if kind != worst:
                    worst, failed_at = kind, label
            elif failed_at and not self._taken_over(trial, successors, worst):
                raise ValueError(
                    f"The rule fails at {failed_at}, but {label} escapes with {got}. Correct the"
                    " rule, or name the rule that takes over under 'then'."
                )
        if not failed_at:
            raise ValueError("No value of the sweep fails the rule. Carry it further.")

    def _trial(self, own: Any, changes: list[Any], parameters: Mapping[str, str]) -> Trial:
        if own is None and self.site is None:
            raise ValueError("The case has no site. Add 'site' to it, or under its rule.")
        if not all(isinstance(change, dict) for change in changes):
            raise ValueError(
                "A change is written as {id: {field: value}}, and a sweep of plain values needs"
                " 'vary'."
            )
        if own is None:
            own, changes = self.site, [self.change, *changes]
        return self.runner(self.ruleset, self.file, own, changes, parameters)

    def _worst_rows(self, trial: Trial, element: str, part: str) -> tuple[Evaluation, list[int]]:
        """An element may have several rows, and it fares as the worst of them."""
        result = evaluate(self.rule, trial.context(self.rule))
        kinds = {row: kind_of(result, row) for row in trial.rows(self.rule, element, part).tolist()}
        worst = min(kinds.values(), key=_WORST_FIRST.index, default=None)
        return result, [row for row, kind in kinds.items() if kind == worst]

    def _compare(self, case: Mapping[str, Any], trial: Trial, result: Evaluation, row: int) -> None:
        for key, computed in (("value", result.value[row]), ("limit", result.limit[row])):
            if key not in case:
                continue
            if not self.rule.limits:
                raise ValueError(f"The rule compares no numbers. Remove '{key}', or use 'says'.")
            if not agrees(case[key], computed, self.rule.check.type.unit, case.get("within")):
                raise ValueError(f"Expected a {key} of {case[key]}{figures(result, row, 6)}.")
        if "says" in case:
            said = lacks(result, row)
            if result.outcomes[row] == Outcome.FAILED:
                context = trial.context(self.rule)
                said = comments(result, context, np.array([row]), si=False).messages[0]
            if case["says"] not in said:
                raise ValueError(f"Expected the words '{case['says']}' but got '{said}'.")

    def _named(self, name: str) -> Rule:
        for rule in self.ruleset.rules:
            if name in rule.aliases:
                return rule
        hint = suggest(name, [rule.id for rule in self.ruleset.rules])
        raise ValueError(f"There is no rule '{name}'. {hint}".strip())

    def _taken_over(self, trial: Trial, successors: list[Rule], worst: str) -> bool:
        """Whether another rule fails the site at least as severely as this one did."""
        lenient = worst == "advises" or self.rule.severity == "advisory"
        for other in successors:
            result = evaluate(other, trial.context(other))
            if (lenient | ~result.advisory[result.rows(Outcome.FAILED)]).any():
                return True
        return False
