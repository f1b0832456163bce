"""Turning each rule's outcomes into findings, with waivers applied."""

from collections import Counter
from collections.abc import Container, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

import numpy as np

from checker import bulk
from checker.analysis.assumptions import Assumptions
from checker.facts.places import Places
from checker.facts.study import Elements, Study
from checker.model import Site
from checker.model.site import Waiver
from checker.resources import LIBRARY
from checker.result import ElementRef, Finding, NotChecked, RuleSummary
from checker.run.governing import as_it_governs, caps, governing, stations_of
from checker.run.plan import Check
from checker.run.waivers import Excused, excuses_of, scenario_names, waivers_of
from checker_common.printable import printable
from checker_common.problems import InputError
from criteria.columns import Index
from criteria.comments import Comments, comments
from criteria.evaluation import Evaluation, Outcome, evaluate
from criteria.expression import Context
from criteria.working import Working

if TYPE_CHECKING:
    from checker.run.retrials import Retrial

_Said = TypeVar("_Said", Finding, RuleSummary)
_ONLY_DESIGN = "a run with this as the design scenario, as no other is simulated"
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
    waived = evaluation.outcomes[rows] == Outcome.WAIVED.value
    return np.asarray(2 * waived + evaluation.advisory[rows])


def _summary(evaluation: Evaluation, scenario: str | None) -> RuleSummary:
    rule = evaluation.rule
    counts = np.bincount(evaluation.outcomes, minlength=len(Outcome)).tolist()
    about = (rule.id, rule.title, rule.severity, rule.citation, rule.reading)
    passed, failed, waived, not_checked, not_applicable = counts
    return RuleSummary(
        *about,
        passed,
        failed,
        waived,
        not_checked,
        not_applicable,
        scenario=scenario or None,
        existing=evaluation.skipped.size,
    )


def _badness(summary: RuleSummary) -> tuple[int, ...]:
    mandatory = summary.failed * (summary.severity == "violation")
    return mandatory, summary.failed, summary.not_checked, summary.waived, summary.applied


def _combined(ways: Sequence[tuple[Check, Sequence[_Said]]]) -> list[_Said | None]:
    """What each way of judging one rule gave, with None in place of what an earlier way gave too.

    What only some of the ways gave is marked with their rulesets. What comes out the same in
    two scenarios, as a pipe's size does, is given once.
    """
    if len(ways) == 1:
        return list(ways[0][1])
    keys = []
    givers: dict[tuple[_Said, int], list[Check]] = {}
    for check, items in ways:
        seen: Counter[_Said] = Counter()  # two parts of an element may fail alike
        for item in items:
            alike = replace(item, scenario=None) if item.scenario else item
            seen[alike] += 1
            keys.append((alike, seen[alike]))
            givers.setdefault(keys[-1], []).append(check)
    combined: list[_Said | None] = []
    for key in keys:
        checks = givers.pop(key, [])
        under = tuple(name for check in checks for name in check.under if len(checks) < len(ways))
        scenario = checks[0].asked.name if checks else None
        combined.append(replace(key[0], under=under, scenario=scenario) if checks else None)
    return combined


Met = tuple[ElementRef, str | None]


class _Draft:
    """A finding that is not yet frozen, whose fields are set several times as fast."""

    __slots__ = Finding.__slots__


class _Judged(NamedTuple):
    check: Check
    evaluation: Evaluation
    elements: Elements
    context: Context
    findings: list[Finding]
    names: tuple[str, ...]


class Judge:
    def __init__(self, site: Site, assumptions: Assumptions, retries: bool = True) -> None:
        self._site, self._retries = site, retries
        self._assumptions = assumptions
        self._judged: dict[str, list[_Judged]] = {}  # by rule, each way that it was judged
        self._used: set[tuple[str, str | None, str | None, str]] = set()
        self.applied_in: set[Study] = set()  # those in which a rule applied to anything
        self._not_checked: list[NotChecked] = []
        self._retrials: dict[tuple[Study, tuple[str, ...]], list[Retrial]] = {}

    def _all(self) -> list[_Judged]:
        return [way for ways in self._judged.values() for way in ways]

    def findings(self) -> tuple[tuple[Finding, ...], Index]:
        """Violations, then advisories, then what is waived; and each one's place in `workings`."""
        made: list[Finding | None] = []
        for ways in self._judged.values():
            made += _combined([(way.check, way.findings) for way in ways])
        ranks = (_ranks(way.evaluation) for way in self._all() if way.findings)
        order = np.argsort(np.concatenate([[], *ranks]), kind="stable")
        order = order[np.fromiter(map(bool, made), bool, len(made))[order]]
        return tuple(filter(None, map(made.__getitem__, order.tolist()))), order

    def workings(self) -> tuple[Working, ...]:
        """Of each check's failures, in the order that they were judged."""
        return tuple(
            Working.of(
                as_it_governs(way.evaluation, rows), way.context, rows, self._site.units == "si"
            )
            for way in self._all()
            if way.findings and (rows := way.evaluation.rows(Outcome.FAILED, Outcome.WAIVED)).size
        )

    def stations(self) -> np.ndarray:
        """In the order of `workings`: how far down its conduit a failure is, or else NaN."""
        found = [np.empty(0)]
        for way in self._all():
            if way.findings:
                rows = way.evaluation.rows(Outcome.FAILED, Outcome.WAIVED)
                found.append(stations_of(way.check.rule, way.elements, rows))
        return np.concatenate(found)

    def summaries(self) -> tuple[RuleSummary, ...]:
        """One for each rule."""
        summaries, si = [], self._site.units == "si"
        for ways in self._judged.values():
            # Of those that fare alike, a ruleset's own version of a base rule leads.
            ways = sorted(ways, key=lambda way: way.check.rule.origin == LIBRARY.base)
            plain = [_summary(x.evaluation, x.check.asked.name) for x in ways]
            each = _combined([(x.check, [item]) for x, item in zip(ways, plain, strict=True)])
            # Ways that are given as one may yet differ in their figures.
            alike = [replace(item, scenario=None) for item in plain] if ways[1:] else plain
            tight = [governing(x.evaluation, x.elements, x.check.asked.name, si) for x in ways]
            for at, item in enumerate(each):
                found = (x for x, key in zip(tight, alike, strict=True) if x and key == alike[at])
                least = min(found, key=lambda x: x.margin, default=None)
                each[at] = replace(item, governing=least) if item and least else item
            worst, *others = sorted(filter(None, each), key=_badness, reverse=True)
            summaries.append(replace(worst, others=tuple(others)) if others else worst)
        return tuple(summaries)

    def not_checked(self, meanings: Mapping[str, str] | None = None) -> tuple[NotChecked, ...]:
        """`meanings` are those of the rulesets' parameters and fields."""
        if not self._not_checked:
            return ()
        from checker.run.hints import Hints

        hints = Hints(self._site, meanings or {})
        return tuple(
            replace(item, hint=hints.sentence(item.missing.split("; "), item.kind, item.elements))
            for item in dict.fromkeys(self._not_checked)
        )

    def allowed(self, facts: Container[str]) -> dict[tuple[str, str | None], dict[str, float]]:
        """By fact, scenario and id: the most that an agency's rules allow, in base units."""
        found: dict[tuple[str, str | None], dict[str, float]] = {}
        for way in self._all():
            if (fact := way.check.rule.check.source) in facts:
                limits = found.setdefault((fact, way.check.asked.name), {})
                for id_, limit in caps(way.evaluation, way.elements):
                    limits[id_] = min(limit, limits.get(id_, limit))
        return found

    def outcomes(self, rule: str, scenario: str | None) -> dict[Met, Outcome] | None:
        """The worst outcome for each element, and for each with each utility that it meets.

        None if the rule was not run in that scenario.
        """
        ways = [x for x in self._judged.get(rule, []) if scenario in (x.check.asked.name, *x.names)]
        if not ways:
            return None
        found: dict[Met, Outcome] = {}
        for outcome in _BEST_FIRST:
            for way in ways:
                at = way.elements.places[way.evaluation.rows(outcome)]
                for kind, id_, utility in zip(at.kind, at.id, at.utility, strict=True):
                    element = ElementRef(kind, printable(id_))
                    found[element, None] = found[element, printable(utility)] = outcome
        return found

    def skipped(self, rule: str) -> set[Met]:
        """The elements, each with any utility, that a rule for new work took as existing."""
        found = (x.elements.places[x.evaluation.skipped] for x in self._judged.get(rule, []))
        return {
            (ElementRef(kind, printable(id_)), printable(utility) or None)
            for places in found
            for (_, kind, id_), utility in zip(places.elements(), places.utility, strict=True)
        }

    def apply(self, check: Check, study: Study, context: Context) -> None:
        rule = check.rule
        elements = study.frame(rule.subject)
        names, waivers = scenario_names(self._site, check), waivers_of(self._site, check)
        waived = None
        if waivers:
            waived = np.array([x is not None for x in excuses_of(waivers, elements.places)], bool)
        evaluation = evaluate(rule, context, waived)
        for retrial in self._retrials_of(study, names):
            evaluation = retrial.doubt(evaluation, context, elements.places, waived)
        findings = []
        if (rows := evaluation.rows(Outcome.FAILED, Outcome.WAIVED)).size:
            said = comments(evaluation, context, rows, self._site.units == "si")
            findings = self._record(check, elements.places[rows], said, waivers)
        if not context.lacks and (evaluation.outcomes != Outcome.NOT_APPLICABLE.value).any():
            self.applied_in.add(study)
        judged = _Judged(check, evaluation, elements, context, findings, names)
        self._judged.setdefault(rule.id, []).append(judged)
        unsimulated = self._site.simulation and not check.asked.loading.simulated
        for reasons, rows in evaluation.missing():
            if unsimulated:
                reasons = tuple(_ONLY_DESIGN if why == "a simulation" else why for why in reasons)
            self._not_checked += [
                NotChecked(rule.id, rule.severity, "; ".join(reasons), kind, ids, check.asked.name)
                for kind, ids in elements.places.ids_by_kind(rows).items()
            ]

    @property
    def has_doubts(self) -> bool:
        return any(self._retrials.values())

    def _retrials_of(self, study: Study, names: tuple[str, ...]) -> "list[Retrial]":
        key = study, names if any(waiver.scenario for waiver in self._site.waivers) else ()
        if key not in self._retrials:
            self._retrials[key], layout = [], study.analysis.layout
            if self._retries and (layout.conduits.has("flow").any() or layout.nodes.has("x").any()):
                from checker.run.retrials import retrials

                self._retrials[key] = retrials(study, names)
        return self._retrials[key]

    def rehearse(self, check: Check, study: Study, context: Context) -> None:
        """Works through a rule that was left out, and reports nothing of it.

        The analysis computes only what rules ask for. Without this, leaving a rule out would change
        the tables, the methods and the assumptions too.
        """
        aside = Judge(self._site, self._assumptions, retries=False)
        with suppress(InputError):  # the fault may be why the rule was left out
            aside.apply(check, study, context)
        self._used |= aside._used
        self.applied_in |= aside.applied_in

    def _record(
        self, check: Check, places: Places, said: Comments, waivers: Mapping[Excused, Waiver]
    ) -> list[Finding]:
        rule, ids = check.rule, places.id.tolist()
        excuses = excuses_of(waivers, places) if waivers else [None] * len(ids)
        self._used |= {
            (x.rule, x.scenario, x.utility, id_) for x, id_ in zip(excuses, ids, strict=True) if x
        }
        rows = zip(
            bulk.named_tuples(ElementRef, places.kind.tolist(), ids),
            *(x.tolist() for x in (places.part, places.location, places.utility)),
            places.unit.tolist() if said.unit == "" else [said.unit] * len(ids),
            excuses,
            *(said.severities, said.messages, said.fixes, said.values, said.limits),
            strict=True,
        )
        findings, about = [], (rule.id, rule.citation, rule.reading, check.asked.name)
        for element, part, location, utility, unit, waiver, severity, message, fix, x, y in rows:
            new: Any = _Draft()
            new.rule, new.citation, new.reading, new.scenario = about
            new.element, new.location, new.utility = element, location or None, utility or None
            new.message = f"{part[0].upper()}{part[1:]}: {message}" if part else message
            new.value, new.limit, new.unit = x, y, unit
            new.status, new.severity, new.fix = "waived" if waiver else "fail", severity, fix
            new.waiver, new.approval = waiver and waiver.reason, waiver and waiver.approval
            new.advice, new.change, new.under = None, None, ()
            new.__class__ = Finding
            findings.append(new)
        return findings

    def idle_waivers(self) -> tuple[tuple[Waiver, str], ...]:
        """Each waiver that matches no finding, with those of its elements that it does not."""
        found = []
        for waiver in self._site.waivers:
            if idle := ", ".join(
                id_
                for id_ in waiver.element
                if (waiver.rule, waiver.scenario, waiver.utility, id_) not in self._used
            ):
                where = f" ({waiver.location})" if waiver.location else ""
                when = f" in the {waiver.scenario} scenario" if waiver.scenario else ""
                when += f" on utility {waiver.utility}" if waiver.utility else ""
                self._assumptions.add(
                    f"The waiver of {waiver.rule} for {idle} matches no finding{when}{where}."
                )
                found.append((waiver, idle))
        return tuple(found)
