"""Fixes: for each failure, the smallest change of one input that passes, proved by recomputing."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from operator import attrgetter

import numpy as np

from checker import progress
from checker.analysis.assumptions import Assumptions
from checker.facts import SURFACE_FACTS
from checker.result import Finding
from checker.run.fixes import wording
from checker.run.fixes.levers import SIZE_FIELDS, SLOPE_FIELDS, Lever, levers
from checker.run.fixes.openings import opening_fields, opening_levers
from checker.run.fixes.search import Attempt, OutOfEffort, Search
from checker.run.fixes.trials import Target
from checker.run.plan import Plan
from checker_common.problems import InputError
from criteria.ruleset import Rule
from criteria.working import rule_terms

# Conduits recomputed in one run.
EFFORTS = {"violations": 200_000, "quick": 200_000, "all": math.inf}
SURFACE_COST = 15  # what one counts for where the water surface is solved
_LEAST_COPIES = 100  # with fewer, no search could finish
_BATCH = 80_000  # of that effort at a time, which bounds the memory
_COPIES_TO_PROVE, _COPIES_ALONE = 3, 60  # what one failure takes, roughly
_PIPES_BELOW = 3  # how far below a node a larger pipe is tried
_KINDS = ("pipe", "channel", "node")
_CLEARANCES = {"clearance", "vertical", "vertical_clearance"}
_OF_UTILITIES = ("crossing", "parallel_run")
_SMALLER = ("diameter", False)
_TARGET = attrgetter("rule", "under")

Failure = tuple[Target, str, str]  # a rule, and an element's kind and id


def with_fixes(
    plan: Plan, findings: Sequence[Finding], effort: str, assumptions: Assumptions
) -> tuple[Finding, ...]:
    """The findings, each with a computed fix in place of its rule's advice where there is one."""
    if effort == "none":
        return tuple(findings)
    fixer = _Fixer(plan, EFFORTS[effort])
    rules = {rule for rule in set(map(_TARGET, findings)) if fixer.fields(Target(*rule))}
    wanted = [
        item
        for item in findings
        if _TARGET(item) in rules
        and item.status == "fail"
        and item.element.kind in _KINDS
        and (effort != "violations" or item.severity == "violation")
    ]
    why = "To keep the check quick, no exact fix was sought for {}; --fixes all seeks them all."
    try:
        fixer.run(wanted)
    except OutOfEffort:
        pass
    except InputError as error:  # a ruleset's own method may refuse a size or slope that is tried
        why = "No exact fix was found for {}, as the ruleset refused a change that was tried: "
        why += error.problems[0].message
    if fixer.settled:
        wanted = [item for item in wanted if _failure(item) not in fixer.settled]
    if wanted:
        assumptions.add(why.replace("{}", f"{len(wanted):,} of the findings", 1))
    if not fixer.settled:
        return tuple(findings)
    return tuple(map(fixer.fixed, findings))


def _failure(finding: Finding) -> Failure:
    return (Target(finding.rule, finding.under), *finding.element)


class _Fixer:
    def __init__(self, plan: Plan, effort: float) -> None:
        self._plan, self._si = plan, plan.site.units == "si"
        self._layout = plan.study.analysis.layout
        self._size = max(self._layout.conduits.size, 1)
        surface = any(study.analysis.has_surface for study in plan.studies)
        self._full_cost = self._size * (SURFACE_COST if surface else 1)
        self._least_cost = self._size
        if (division := self._layout.network.division) and surface:
            # Every copy has its flow divided afresh, whatever the rule. Later trials cost less.
            self._least_cost = self._full_cost = self._full_cost * max(division.trials // 2, 1)
        # A change is proved in every scenario.
        self._full_cost *= len({check.asked.loading for check in plan.to_run}) or 1
        self._effort = effort
        self._search = Search(plan, self._effort)
        self._fields: dict[Target, tuple[str, ...]] = {}
        self.settled: dict[Failure, list[Attempt]] = {}

    def _rule(self, target: Target) -> Rule:
        return next(check.rule for check in self._plan.to_run if target.takes_in(check))

    def fields(self, rule: Target) -> tuple[str, ...]:
        if rule not in self._fields:
            self._fields[rule] = _fields_for(self._rule(rule))
        return self._fields[rule]

    def _levers(self, kind: str, id_: str) -> list[Lever]:
        """A conduit's own. For a node, its outlet's, larger pipes below it, and openings."""
        layout = self._layout
        rows = (
            layout.outlet[layout.nodes.rows([id_])]
            if kind == "node"
            else layout.conduits.rows([id_])
        )
        row = rows.item()
        found = levers(layout, row, self._si) if row >= 0 else []
        if any(item.existing for item in found):  # the new work that joins it may give way
            joining = np.flatnonzero(layout.network.down == layout.network.up[row]).tolist()
            if (below := int(layout.downstream[row])) >= 0:
                joining.append(below)
            for other in joining:
                found += [item for item in levers(layout, other, self._si) if not item.existing]
        for _ in range(_PIPES_BELOW if kind == "node" else 0):
            if row >= 0 and (row := int(layout.downstream[row])) >= 0:
                found += [
                    item
                    for item in levers(layout, row, self._si)
                    if item.name == ("diameter", True)
                ]
        found = [x for x in found if not (x.is_fixed or (x.existing and x.name == _SMALLER))]
        found = [*{(x.conduit.id, x.name): x for x in found}.values()]
        return found + (opening_levers(layout, id_, self._si) if kind == "node" else [])

    def run(self, findings: list[Finding]) -> None:
        if self._effort < _LEAST_COPIES * self._size:
            return
        failures = dict.fromkeys(map(_failure, findings))
        costly = {rule for rule in self._fields if _needs_surface(self._rule(rule))}
        for cost, wanted in ((self._least_cost, False), (self._full_cost, True)):
            some = [item for item in failures if (item[0] in costly) == wanted]
            # Changes to different conduits seldom bear on each other, so they are tried together.
            left = self._settle([item for item in some if item[1] != "node"], cost, together=True)
            self._settle(
                [item for item in some if item in left or item[1] == "node"], cost, together=False
            )

    def _settle(self, failures: list[Failure], cost: int, together: bool) -> set[Failure]:
        """Gives back the failures that must be tried alone. `cost` is that of one copy."""
        each = max(_COPIES_TO_PROVE * self._full_cost, 0 if together else _COPIES_ALONE * cost)
        size = max(_BATCH // each, 1)
        left = set()
        for start in range(0, len(failures), size):
            progress.report("Finding fixes", start / len(failures))
            batch = {
                (rule, kind, id_): [
                    Attempt(rule, (kind, id_), lever)
                    for lever in self._levers(kind, id_)
                    if lever.field in self._fields[rule]
                ]
                for rule, kind, id_ in failures[start : start + size]
            }
            attempts = [item for items in batch.values() for item in items]
            self._search.narrow(attempts, together, cost)
            self._search.prove(attempts, self._full_cost)
            for failure, items in batch.items():
                if all(item.alone for item in items) or _stands(items):
                    self.settled[failure] = items
                else:
                    left.add(failure)
        return left

    def _gives_way(self, attempt: Attempt) -> bool:
        """Whether it is a poor change: of a value that a redesign chooses, or of existing work."""
        lever = attempt.lever
        drastic, breaks = lever.is_drastic(attempt.value), any(item[1] for item in attempt.breaks)
        if lever.existing:
            return drastic or (breaks and _relays(attempt))
        if lever.conduit.noun != "pipe" or lever.field not in (*SLOPE_FIELDS, "diameter"):
            return False
        return (drastic or breaks) and not self._plan.site.origin.swmm_model

    def fixed(self, finding: Finding) -> Finding:
        attempts = self.settled.get(_failure(finding), []) if finding.status == "fail" else []
        proved = sorted((item for item in attempts if item.proved and _sensible(item)), key=_rank)
        if not proved:
            if tried := [item for item in attempts if item.responds]:
                fix = f"{wording.nothing_passes(tried)} {finding.fix or ''}".strip()
                return replace(finding, fix=fix, advice=finding.fix)
            return finding
        if not (sound := [item for item in proved if not self._gives_way(item)]):
            if new_work := [item for item in proved if not item.lever.existing]:
                return replace(finding, fix=wording.only_together(new_work), advice=finding.fix)
            fix = f"{wording.no_rebuilding(proved)} {finding.fix or ''}".strip()
            return replace(finding, fix=fix, advice=finding.fix)
        best = sound[0]
        others = (
            item
            for item in sound
            if not (item.breaks or _relays(item) or item.lever.is_drastic(item.value))
        )
        other = next((item for item in others if _sort(item) != _sort(best)), None)
        fix = wording.sentence(best, other, self._si)
        if best.lever.existing and self._rule(_failure(finding)[0]).subject in _OF_UTILITIES:
            fix += " The utility may be the easier to move."
        if self._plan.site.simulation:
            fix += " This is for steady flow; simulate again to confirm it."
        return replace(finding, fix=fix, advice=finding.fix, change=wording.change(best, self._si))


def _stands(attempts: list[Attempt]) -> bool:
    """Whether what was found for a failure, while others were changed too, holds for it alone."""
    if any(item.passes for item in attempts):
        return all(item.proved for item in attempts if item.passes)
    return not any(item.responds for item in attempts)


def _sensible(attempt: Attempt) -> bool:
    """A pipe can be made fast by choking it, which is no fix."""
    return attempt.lever.name != _SMALLER or not any(item[1] for item in attempt.breaks)


def _relays(attempt: Attempt) -> bool:
    """An old line's grade is held by all that joins it, so a new grade is the last resort."""
    return attempt.lever.existing and attempt.lever.field in SLOPE_FIELDS


def _rank(attempt: Attempt) -> tuple[float, ...]:
    mandatory = any(item[1] for item in attempt.breaks)
    extent = round(attempt.lever.extent(attempt.value), 2)
    harms = bool(attempt.breaks), bool(attempt.worsens)
    return mandatory, attempt.lever.existing, _relays(attempt), *harms, extent


def _sort(attempt: Attempt) -> str:
    return "slope" if attempt.lever.field in SLOPE_FIELDS else attempt.lever.field


def _fields_for(rule: Rule) -> tuple[str, ...]:
    """The inputs worth changing. A rule about one input is not to be met by changing another."""
    numbers = {term.text for term in rule_terms(rule) if term.value.type.kind == "number"}
    own = [term.text for term in rule.check.terms()]
    if not numbers or rule.subject == "figure" or "stated_slope" in own:
        return ()
    if (of_inlets := opening_fields(rule)) is not None:
        return of_inlets
    if "unthrottled_flow" in rule.check.source:  # It is the shares that are wrong.
        return ()
    if rule.subject in _OF_UTILITIES:  # a pipe is not made smaller to clear one
        return SLOPE_FIELDS if numbers & _CLEARANCES else ()
    if "manholes" in own:
        return ("manholes",)
    if rule.subject in ("pipe", "channel", "conduit"):
        if own[:1] == ["length"]:
            return ("pieces",)
        if rule.check.source == "slope":
            return SLOPE_FIELDS
        if rule.check.source in SIZE_FIELDS:
            return (rule.check.source,)
    return (*SLOPE_FIELDS, *SIZE_FIELDS)


def _needs_surface(rule: Rule) -> bool:
    """A guess, which bears only on how much effort is charged."""
    terms = [*rule_terms(rule), *(rule.where.terms() if rule.where else ())]
    words = {word for term in terms for word in re.findall(r"\w+", term.text)}
    return rule.subject not in ("pipe", "crossing", "parallel_run") or bool(words & SURFACE_FACTS)
