"""What is said about a failure, and about a rule, in English."""

from functools import cache
from typing import NamedTuple

from criteria.columns import Index
from criteria.evaluation import Evaluation
from criteria.expression import Context
from criteria.ruleset import Limit, Rule
from criteria.schema import Severity
from criteria.wording import Sentence, display, figures_apart, with_unit

_BOUNDS = {"at_least": "at least", "at_most": "at most", "above": "more than", "below": "less than"}


class Comment(NamedTuple):
    """`value` and `limit` are in `unit`."""

    severity: Severity
    message: str
    fix: str | None
    value: float | None = None
    limit: float | None = None
    unit: str | None = None


def comments(evaluation: Evaluation, context: Context, rows: Index, si: bool) -> list[Comment]:
    """A comment for each of the failing `rows`."""
    if not rows.size:
        return []
    rule = evaluation.rule

    def rendered(sentence: Sentence | None) -> list[str]:
        return sentence.render(context, rows, si) if sentence else [""] * rows.size

    unit, factor = display(rule.unit, si)

    @cache  # sizes and slopes repeat
    def measured(governing: int, value: float, limit: float) -> str:
        return _measured(rule, rule.limits[governing], value, limit, unit)

    result = []
    for message, note, fix, advisory, value, limit, governing in zip(
        rendered(rule.message),
        rendered(rule.note),
        rendered(rule.fix),
        evaluation.advisory[rows].tolist(),
        (evaluation.value[rows] / factor).tolist(),
        (evaluation.limit[rows] / factor).tolist(),
        evaluation.governing[rows].tolist(),
        strict=True,
    ):
        if not message and rule.limits:
            message = measured(governing, value, limit)
        message = message or f"Not met: {rule.title}."
        message = f"{message} {note}" if note else message
        figures = (value, limit, unit) if rule.limits else (None, None, None)
        result.append(
            Comment("advisory" if advisory else "violation", message, fix or None, *figures)
        )
    return result


def _measured(rule: Rule, limit: Limit, value: float, bound: float, unit: str) -> str:
    shown, allowed = (with_unit(item, unit) for item in figures_apart(value, bound))
    if rule.citation.issuer and not rule.reading:
        demand = (
            f"{rule.citation.issuer} {'requires' if rule.severity == 'violation' else 'advises'}"
        )
    else:
        demand = "it must be" if rule.severity == "violation" else "it should be"
    because = f" {limit.because}" if limit.because else ""
    return f"{rule.label} is {shown}; {demand} {_BOUNDS[limit.bound]} {allowed}{because}."


def scope(rule: Rule) -> str:
    """What a rule covers."""
    return f"every {rule.subject}" + (f" where {rule.where.source}" if rule.where else "")


def demands(rule: Rule) -> list[str]:
    """What a rule asks of each element that it covers."""
    return [
        f"{rule.check.source} is {_BOUNDS[limit.bound]} {limit.value.source}"
        + (f", when {limit.when.source}" if limit.when else "")
        for limit in rule.limits
    ] or [rule.check.source]
