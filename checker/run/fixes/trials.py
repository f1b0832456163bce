"""How the rules end on each of many variants of a site."""

from collections import Counter
from collections.abc import Collection, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from checker.facts.places import Key
from checker.facts.study import Elements
from checker.resources import LIBRARY
from checker.run.copies import SHARED_SUBJECTS, side_by_side, with_nodes
from checker.run.fixes.levers import Lever, changed
from checker.run.plan import Check, Plan
from checker.run.waivers import excuses_of, waivers_of
from criteria.evaluation import Evaluation, Outcome, evaluate

_WORSE = 0.01  # of a failure's distance from its limit

Variant = Sequence[tuple[Lever, float]]


class Target(NamedTuple):
    """A rule as it is judged `under` some rulesets, or with none named, under all."""

    rule: str
    under: tuple[str, ...] = ()

    def takes_in(self, check: Check) -> bool:
        return check.id == self.rule and (not self.under or set(check.under) <= set(self.under))


class State(NamedTuple):
    """How one rule ends for one element. `limit` is which of its limits is broken, or -1."""

    passes: bool
    limit: int = -1
    margin: float = 0


class Trial:
    """Copy 0 is the site as it stands, and copy n its nth variant. All have one flow if `held`."""

    def __init__(
        self,
        plan: Plan,
        variants: Sequence[Variant],
        targets: Collection[Target] = (),
        held: bool = False,
    ) -> None:
        site = with_nodes(plan)
        stack = side_by_side(plan, [changed(site, variant) for variant in [(), *variants]])
        self._results: dict[str, list[tuple[Check, Evaluation, Elements]]] = {}

        def wanted(check: Check) -> bool:
            aimed = not targets or any(target.takes_in(check) for target in targets)
            return aimed and check.rule.subject not in SHARED_SUBJECTS

        for check, study, context in stack.checks(only=wanted):
            if held:
                flow = plan.study_in(check.ruleset, check.asked.loading).analysis.flows.flow
                study.analysis.hold(
                    flow.take(np.tile(np.arange(len(site.pipes)), len(variants) + 1))
                )
            result = (check, evaluate(check.rule, context), study.frame(check.rule.subject))
            self._results.setdefault(check.id, []).append(result)
        self._site = plan.site
        self._rows: dict[tuple[Elements, int], dict[Key, list[int]]] = {}

    def state(self, target: Target, key: Key) -> State:
        """An element passes an agency's rule only if that is checked there and holds, each way."""
        states = [
            self._state(check, evaluation, self._rows_of(check, elements).get(key, ()))
            for check, evaluation, elements in self._results[target.rule]
            if target.takes_in(check)
        ]
        return next((state for state in states if not state.passes), states[0])

    def _rows_of(self, check: Check, elements: Elements) -> dict[Key, list[int]]:
        """Each element's rows, but for those of a utility that is waived."""
        index = elements, id(check) if self._site.waivers else 0
        if index not in self._rows:
            rows = self._rows[index] = {}
            waivers, utilities = waivers_of(self._site, check), elements.places.utility.tolist()
            for row, item in enumerate(elements.places.elements()):
                if (item[2], utilities[row]) not in waivers:
                    rows.setdefault(item, []).append(row)
        return self._rows[index]

    def _state(self, check: Check, evaluation: Evaluation, rows: Sequence[int]) -> State:
        outcomes = {row: int(evaluation.outcomes[row]) for row in rows}
        for row, outcome in outcomes.items():
            if outcome == Outcome.FAILED:
                return State(False, int(evaluation.governing[row]), _margin(evaluation, row))
        if check.rule.origin == LIBRARY.base and set(outcomes.values()) == {Outcome.NOT_APPLICABLE}:
            return State(True)  # its cause is gone, as when nothing backs up into a pipe any more
        passed = [row for row, outcome in outcomes.items() if outcome == Outcome.PASSED]
        if not passed or Outcome.NOT_CHECKED in outcomes.values():
            return State(False)
        return State(True, margin=_margin(evaluation, passed[0]))

    def newly_broken(self) -> dict[int, list[tuple[str, bool, str]]]:
        """For each copy, what fails there alone: the rule, whether it is mandatory, and where."""
        broken: dict[int, list[tuple[str, bool, str]]] = {}
        for check, evaluation, elements in chain.from_iterable(self._results.values()):
            rows = evaluation.rows(Outcome.FAILED)
            if not rows.size:
                continue
            mandatory_rows = (~evaluation.advisory[rows]).tolist()
            places = elements.places[rows]
            # A clash with one utility does not hide a new one, with it or with another.
            parts, seen = places.part.tolist(), Counter[tuple[Key, str]]()
            for at, pair in enumerate(zip(places.elements(), places.utility, strict=True)):
                if pair[1]:
                    seen[pair] += 1
                    parts[at] = pair[1], seen[pair]
            failing = list(
                zip(places.elements(), parts, places.utility.tolist(), mandatory_rows, strict=True)
            )
            before = {
                (key[1:], part, level)
                for key, part, _, mandatory in failing
                if not key[0]
                for level in {False, mandatory}
            }
            for key, part, utility, mandatory in dict.fromkeys(failing):
                if (key[1:], part, mandatory) not in before:
                    place = _place(check, key, utility)
                    broken.setdefault(key[0], []).append((check.id, mandatory, place))
        return {copy: list(dict.fromkeys(items)) for copy, items in broken.items()}

    def worsened_waivers(self) -> dict[int, list[tuple[str, str]]]:
        """For each copy, the waived failures that are farther from their limits: rule and place."""
        found: dict[int, dict[tuple[str, str], None]] = {}
        results = chain.from_iterable(self._results.values()) if self._site.waivers else ()
        for check, evaluation, elements in results:
            if not (waivers := waivers_of(self._site, check)):
                continue
            rows = evaluation.rows(Outcome.FAILED)
            places, misses = elements.places[rows], dict[tuple[Key, str], float]()
            pairs = zip(places.elements(), places.utility.tolist(), strict=True)
            for row, pair, waiver in zip(rows, pairs, excuses_of(waivers, places), strict=True):
                if waiver:
                    misses[pair] = max(misses.get(pair, 0), abs(_margin(evaluation, row)))
            for (key, utility), miss in misses.items():
                if miss > (1 + _WORSE) * misses.get(((0, *key[1:]), utility), np.inf):
                    found.setdefault(key[0], {})[check.id, _place(check, key, utility)] = None
        return {copy: list(items) for copy, items in found.items()}

    def newly_unchecked(self) -> dict[int, list[str]]:
        """For each copy, the rules that cannot be checked on an element there alone."""
        found: dict[int, dict[str, None]] = {}
        for check, evaluation, elements in chain.from_iterable(self._results.values()):
            if (rows := evaluation.rows(Outcome.NOT_CHECKED)).size:
                keys = list(elements.places[rows].elements())
                before = {key[1:] for key in keys if not key[0]}
                for copy in {key[0] for key in keys if key[1:] not in before}:
                    found.setdefault(copy, {})[check.id] = None
        return {copy: list(rules) for copy, rules in found.items()}


def _place(check: Check, key: Key, utility: str) -> str:
    place = " ".join(key[1:]) + (f" at {utility}" if utility else "")
    return f"{place}, {check.asked.name}" if check.asked.name else place


def _margin(evaluation: Evaluation, row: int) -> float:
    margin = float(evaluation.value[row] - evaluation.limit[row])
    return 0 if np.isnan(margin) else round(margin, 7)
