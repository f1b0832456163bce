"""Turning each rule's outcomes into findings, with waivers applied."""

import numpy as np

from checker.analysis.assumptions import Assumptions
from checker.facts.study import Elements, Study
from checker.model import Site
from checker.model.site import Waiver
from checker.result import ElementRef, Finding, NotChecked, RuleSummary
from criteria.comments import comments
from criteria.evaluation import Evaluation, Outcome, evaluate
from criteria.expression import Context
from criteria.ruleset import Rule
from criteria.working import workings

_BEST_FIRST = (
    Outcome.NOT_APPLICABLE,
    Outcome.PASSED,
    Outcome.WAIVED,
    Outcome.NOT_CHECKED,
    Outcome.FAILED,
)


def _gravity(finding: Finding) -> tuple[bool, bool]:
    return finding.status == "waived", finding.severity == "advisory"


class Judge:
    def __init__(self, site: Site, assumptions: Assumptions) -> None:
        self._site = site
        self._assumptions = assumptions
        self._findings: list[Finding] = []
        self._judged: dict[str, tuple[Evaluation, Elements, Context]] = {}
        self._used: set[tuple[str, str]] = set()
        self.not_checked: list[NotChecked] = []
        self.summaries: list[RuleSummary] = []

    def findings(self) -> tuple[Finding, ...]:
        """Violations, then advisories, then what is waived."""
        return tuple(sorted(self._findings, key=_gravity))

    def workings(self) -> list[tuple[str, ...]]:
        """The working of each finding, in the same order."""
        lines = [
            item
            for evaluation, _, context in self._judged.values()
            if (rows := evaluation.rows(Outcome.FAILED, Outcome.WAIVED)).size
            for item in workings(evaluation.rule, context, rows, self._site.units == "si")
        ]
        pairs = sorted(zip(self._findings, lines, strict=True), key=lambda pair: _gravity(pair[0]))
        return [item for _, item in pairs]

    def outcomes(self, rule: str) -> dict[ElementRef, Outcome] | None:
        """The worst outcome for each element; None if the rule was not run."""
        if rule not in self._judged:
            return None
        evaluation, elements, _ = self._judged[rule]
        return {
            ElementRef(place.kind, place.id): outcome
            for outcome in _BEST_FIRST
            for place in elements.places(evaluation.rows(outcome))
        }

    def apply(self, rule: Rule, study: Study, context: Context) -> None:
        elements = study.frame(rule.subject)
        waivers = {
            id_: waiver
            for waiver in self._site.waivers
            if waiver.rule in rule.aliases
            for id_ in waiver.element
        }
        waived = None
        if waivers:
            waived = np.array([place.id in waivers for place in elements.places()], bool)
        evaluation = evaluate(rule, context, waived)
        self._judged[rule.id] = (evaluation, elements, context)
        rows = evaluation.rows(Outcome.FAILED, Outcome.WAIVED)
        remarks = comments(evaluation, context, rows, self._site.units == "si")
        for place, remark in zip(elements.places(rows), remarks, strict=True):
            if waiver := waivers.get(place.id):
                self._used.add((waiver.rule, place.id))
            part = f"{place.part[0].upper()}{place.part[1:]}: " if place.part else ""
            self._findings.append(
                Finding(
                    rule=rule.id,
                    status="waived" if waiver else "fail",
                    severity=remark.severity,
                    element=ElementRef(place.kind, place.id),
                    message=part + remark.message,
                    value=remark.value,
                    limit=remark.limit,
                    unit=place.unit if remark.unit == "" else remark.unit,
                    citation=rule.citation,
                    location=place.location or None,
                    fix=remark.fix,
                    reading=rule.reading,
                    waiver=waiver.reason if waiver else None,
                    approval=waiver.approval if waiver else None,
                )
            )
        self._summarise(evaluation, elements)

    def _summarise(self, evaluation: Evaluation, elements: Elements) -> None:
        rule = evaluation.rule
        for reasons, rows in evaluation.missing():
            places = elements.places(rows)
            by_kind = {
                kind: dict.fromkeys([place.id for place in places if place.kind == kind])
                for kind in dict.fromkeys([place.kind for place in places])
            }
            self.not_checked += [
                NotChecked(rule.id, rule.severity, "; ".join(reasons), kind, tuple(ids))
                for kind, ids in by_kind.items()
            ]
        counts = np.bincount(evaluation.outcomes, minlength=len(Outcome)).tolist()
        self.summaries.append(
            RuleSummary(rule.id, rule.title, rule.severity, rule.citation, rule.reading, *counts)
        )

    def idle_waivers(self) -> tuple[tuple[Waiver, str], ...]:
        """Each waiver that matches no finding, with those of its elements that it does not."""
        found = []
        for waiver in self._site.waivers:
            if idle := ", ".join(
                id_ for id_ in waiver.element if (waiver.rule, id_) not in self._used
            ):
                where = f" ({waiver.location})" if waiver.location else ""
                self._assumptions.add(
                    f"The waiver of {waiver.rule} for {idle} matches no finding{where}."
                )
                found.append((waiver, idle))
        return tuple(found)
