"""Turning each rule's outcomes into findings, with waivers applied."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from itertools import repeat

import numpy as np

from checker import bulk
from checker.analysis.assumptions import Assumptions
from checker.facts.places import Places
from checker.facts.study import Elements, Study
from checker.model import Site
from checker.model.site import Waiver
from checker.result import ElementRef, Finding, NotChecked, RuleSummary
from checker_common.problems import InputError
from criteria.columns import Index
from criteria.comments import Comments, comments
from criteria.evaluation import Evaluation, Outcome, evaluate
from criteria.expression import Context
from criteria.ruleset import Rule
from criteria.working import Working

_BEST_FIRST = (
    Outcome.NOT_APPLICABLE,
    Outcome.PASSED,
    Outcome.WAIVED,
    Outcome.NOT_CHECKED,
    Outcome.FAILED,
)


def _ranks(evaluation: Evaluation) -> np.ndarray:
    """Of each finding: violations rank first, and what is waived last."""
    rows = evaluation.rows(Outcome.FAILED, Outcome.WAIVED)
    return np.asarray(2 * (evaluation.outcomes[rows] == Outcome.WAIVED) + evaluation.advisory[rows])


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
        return tuple(map(self._findings.__getitem__, self.order().tolist()))

    def order(self) -> Index:
        """The findings' order, as places in the order that they were made."""
        ranks = (_ranks(evaluation) for evaluation, _, _ in self._judged.values())
        return np.argsort(np.concatenate([[], *ranks]), kind="stable")

    def workings(self) -> tuple[Working, ...]:
        """Of each rule's findings, in the order that they were made."""
        return tuple(
            Working.of(evaluation.rule, context, rows, self._site.units == "si")
            for evaluation, _, context in self._judged.values()
            if (rows := evaluation.rows(Outcome.FAILED, Outcome.WAIVED)).size
        )

    def outcomes(self, rule: str) -> dict[ElementRef, Outcome] | None:
        """The worst outcome for each element; None if the rule was not run."""
        if rule not in self._judged:
            return None
        evaluation, elements, _ = self._judged[rule]
        return {
            ElementRef(kind, id_): outcome
            for outcome in _BEST_FIRST
            for _, kind, id_ in elements.places[evaluation.rows(outcome)].elements()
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
            waived = np.array([id_ in waivers for id_ in elements.places.id], bool)
        evaluation = evaluate(rule, context, waived)
        self._judged[rule.id] = (evaluation, elements, context)
        if (rows := evaluation.rows(Outcome.FAILED, Outcome.WAIVED)).size:
            said = comments(evaluation, context, rows, self._site.units == "si")
            self._record(rule, elements.places[rows], said, waivers)
        self._summarise(evaluation, elements)

    def rehearse(self, rule: Rule, study: Study, context: Context) -> None:
        """Works through a rule that was left out, and reports nothing of it.

        The analysis computes only what rules ask for. Without this, leaving a rule out would change
        the tables, the methods and the assumptions too.
        """
        aside = Judge(self._site, self._assumptions)
        with suppress(InputError):  # the fault may be why the rule was left out
            aside.apply(rule, study, context)
        self._used |= aside._used

    def _record(
        self, rule: Rule, places: Places, said: Comments, waivers: Mapping[str, Waiver]
    ) -> None:
        ids = places.id.tolist()
        excuses = list(map(waivers.get, ids))
        self._used |= {(waivers[id_].rule, id_) for id_ in waivers.keys() & ids}
        columns: dict[str, Iterable[object]] = {
            "rule": repeat(rule.id),
            "status": ["fail" if waiver is None else "waived" for waiver in excuses],
            "severity": said.severities,
            "element": bulk.named_tuples(ElementRef, places.kind.tolist(), ids),
            "message": [
                f"{part[0].upper()}{part[1:]}: {message}" if part else message
                for part, message in zip(places.part.tolist(), said.messages, strict=True)
            ],
            "value": said.values,
            "limit": said.limits,
            "unit": places.unit.tolist() if said.unit == "" else repeat(said.unit),
            "citation": repeat(rule.citation),
            "location": [location or None for location in places.location.tolist()],
            "fix": said.fixes,
            "reading": repeat(rule.reading),
        }
        if waivers:
            columns["waiver"] = [waiver and waiver.reason for waiver in excuses]
            columns["approval"] = [waiver and waiver.approval for waiver in excuses]
        blank = dict.fromkeys(Finding.__slots__, repeat(None))
        self._findings += bulk.objects(Finding, len(ids), blank | columns)

    def _summarise(self, evaluation: Evaluation, elements: Elements) -> None:
        rule = evaluation.rule
        for reasons, rows in evaluation.missing():
            self.not_checked += [
                NotChecked(rule.id, rule.severity, "; ".join(reasons), kind, ids)
                for kind, ids in elements.places[rows].ids_by_kind().items()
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
