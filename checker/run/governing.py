"""What governs a rule that has been judged: which element, which limits, and where."""

import numpy as np

from checker.facts import VOCABULARY
from checker.facts.study import Elements
from checker.resources import LIBRARY
from checker.result import ElementRef, Governing
from checker.result.nouns import noun
from criteria.columns import Index
from criteria.evaluation import Evaluation, Outcome
from criteria.ruleset import Rule
from criteria.wording import display


def as_it_governs(evaluation: Evaluation, rows: Index) -> Rule:
    """The rule, with only the limits that those rows are held to."""
    rule = evaluation.rule
    if len(rule.limits) < 2:
        return rule
    used = np.flatnonzero(np.bincount(evaluation.governing[rows])).tolist()
    return rule._replace(limits=tuple(rule.limits[at] for at in used))


def governing(
    evaluation: Evaluation, elements: Elements, scenario: str | None, si: bool
) -> Governing | None:
    if (row := evaluation.tightest) < 0:
        return None
    rule, places = evaluation.rule, elements.places
    unit, factor = display(rule.unit, si)
    value, limit = (float(item[row]) / factor for item in (evaluation.value, evaluation.limit))
    if not np.isfinite(value - limit):
        return None
    element = ElementRef(places.kind[row], places.id[row])
    bound = rule.limits[evaluation.governing[row]].bound
    source, measure = rule.check.source, rule.label
    if measure == source.replace("_", " ").capitalize():  # it has no label of its own
        measure = noun(source) * source.isidentifier()
    return Governing(element, value, bound, limit, unit or places.unit[row], scenario, measure)


def stations_of(rule: Rule, elements: Elements, rows: Index) -> np.ndarray:
    """How far down its conduit each of some rows is judged; NaN if at no one place."""
    facts = VOCABULARY.subjects[rule.subject].facts
    inputs = facts[rule.check.source].inputs if rule.check.source in facts else ()
    names = [name for name in (*inputs, "station") if name.endswith("station") and name in facts]
    return elements.column(names[0]).floats[rows] if names else np.full(rows.size, np.nan)


def caps(evaluation: Evaluation, elements: Elements) -> list[tuple[str, float]]:
    """Each judged element's id and limit, if the rule is an agency's and only sets a maximum."""
    rule = evaluation.rule
    capped = all(limit.bound in ("at_most", "below") for limit in rule.limits)
    if not capped or all(limit.when for limit in rule.limits) or rule.origin == LIBRARY.base:
        return []
    rows = evaluation.rows(Outcome.PASSED, Outcome.FAILED, Outcome.WAIVED)
    rows = rows[np.isfinite(evaluation.limit[rows])]
    ids = elements.places.id[rows].tolist() if rows.size else []
    return list(zip(ids, evaluation.limit[rows].tolist(), strict=True))
