"""What is said about a failure, and about a rule, in English."""

from collections.abc import Sequence
from functools import cache, partial
from typing import NamedTuple

from criteria.columns import Index
from criteria.evaluation import Evaluation
from criteria.expression import Context
from criteria.ruleset import Rule
from criteria.schema import Severity
from criteria.wording import Sentence, display, figures_apart, with_unit

BOUND_WORDS = {
    "at_least": "at least",
    "at_most": "at most",
    "above": "more than",
    "below": "less than",
}


class Comments(NamedTuple):
    """A column for each part of what is said. `values` and `limits` are in `unit`."""

    severities: list[Severity]
    messages: list[str]
    fixes: list[str | None]
    values: Sequence[float | None]
    limits: Sequence[float | None]
    unit: str | None


def comments(evaluation: Evaluation, context: Context, rows: Index, si: bool) -> Comments:
    """What is said of each of the failing `rows`."""
    rule, nothing = evaluation.rule, [None] * rows.size

    def rendered(sentence: Sentence | None) -> list[str]:
        return sentence.render(context, rows, si) if sentence else [""] * rows.size

    unit, factor = display(rule.unit, si)
    values, limits = (
        (item[rows] / factor).tolist() for item in (evaluation.value, evaluation.limit)
    )

    demanded = cache(partial(_demand, rule))
    spaced_unit = with_unit("", unit)

    @cache  # sizes and slopes repeat
    def whole(
        message: str, note: str, governing: int, advisory: bool, value: float, limit: float
    ) -> str:
        if not message and rule.limits:
            shown, allowed = figures_apart(value, limit)
            demand, because = demanded(governing, advisory)
            message = (
                f"{rule.label} is {shown}{spaced_unit}; {demand} {allowed}{spaced_unit}{because}."
            )
        message = message or f"Not met: {rule.title}."
        return f"{message} {note}" if note else message

    notes = rendered(rule.note)
    for remark in [term.remark for term in rule.check.terms() if term.remark][:1]:
        remarks = remark(context).data[rows].tolist()
        notes = [f"{first} {note}".strip() for first, note in zip(remarks, notes, strict=True)]
    advisories = evaluation.advisory[rows].tolist()
    parts = (rendered(rule.message), notes, evaluation.governing[rows].tolist(), advisories)
    return Comments(
        ["advisory" if item else "violation" for item in advisories],
        list(map(whole, *parts, values, limits)),
        [fix or None for fix in rendered(rule.fix)],
        *((values, limits, unit) if rule.limits else (nothing, nothing, None)),
    )


def _demand(rule: Rule, governing: int, advisory: bool) -> tuple[str, str]:
    """The words before a limit's figure, and those after it."""
    limit = rule.limits[governing]
    # Where `advisory_when` softens a rule, the source neither requires nor merely advises it.
    softened = advisory and rule.severity == "violation"
    if rule.citation.issuer and not rule.reading and not softened:
        demand = f"{rule.citation.issuer} {'advises' if advisory else 'requires'}"
    else:
        demand = "it should be" if advisory else "it must be"
    return f"{demand} {BOUND_WORDS[limit.bound]}", f" {limit.because}" if limit.because else ""


def scope(rule: Rule) -> str:
    """What a rule covers."""
    where = f" where {rule.where.source}" if rule.where else ""
    return f"every {rule.subject}{where}" + ", unless it is existing" * bool(rule.exempt)


def demands(rule: Rule) -> list[str]:
    """What a rule asks of each element that it covers."""
    return [
        f"{rule.check.source} is {BOUND_WORDS[limit.bound]} {limit.value.source}"
        + (f", when {limit.when.source}" if limit.when else "")
        for limit in rule.limits
    ] or [rule.check.source]
