"""Running a rule on whole columns."""

from enum import IntEnum
from functools import reduce
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from criteria import logic
from criteria.columns import Column, Index, Mask, Missing, merge_missing, repeated
from criteria.expression import Context
from criteria.ruleset import Rule
from criteria.schema import BOUNDS
from criteria.vocabulary import number

_FLOW = number("cfs")


class Outcome(IntEnum):
    """How one rule ends for one element."""

    PASSED = 0
    FAILED = 1
    WAIVED = 2
    NOT_CHECKED = 3
    NOT_APPLICABLE = 4


# numpy is slow to make sense of an enumeration, so it is given the plain numbers.
_PASSED, _FAILED, _WAIVED, _NOT_CHECKED, _NOT_APPLICABLE = map(int, Outcome)


class Evaluation(NamedTuple):
    """A row for each element. `governing` says which of the rule's limits `limit` is.

    `skipped` holds the rows that the rule might have applied to, had they not been existing.
    `tightest` is the judged row with the least margin to a limit that is in force, or else -1.
    A flow's margin is taken as a share of its limit.
    """

    rule: Rule
    outcomes: NDArray[np.int8]
    missing_inputs: Missing
    advisory: Mask
    value: NDArray[np.float64]
    limit: NDArray[np.float64]
    governing: Index
    skipped: Index = np.empty(0, np.intp)
    tightest: int = -1

    def rows(self, *outcomes: Outcome) -> Index:
        found: Mask = self.outcomes == int(outcomes[0])
        for outcome in outcomes[1:]:
            found |= self.outcomes == int(outcome)
        return found.nonzero()[0]

    def missing(self) -> list[tuple[tuple[str, ...], Index]]:
        """The rows that were not checked, grouped by all that they lack."""
        rows = self.rows(Outcome.NOT_CHECKED)
        if not rows.size:
            return []
        reasons = np.array(list(self.missing_inputs), dtype=object)
        lacks = np.stack([self.missing_inputs[reason][rows] for reason in reasons], axis=1)
        if (lacks == lacks[0]).all():
            return [(tuple(reasons[lacks[0]]), rows)]
        packed = np.ascontiguousarray(np.packbits(lacks, axis=1))
        keys = packed.view(f"V{packed.shape[1]}").ravel()
        _, first, group = np.unique(keys, return_index=True, return_inverse=True)
        return [(tuple(reasons[lacks[first[at]]]), rows[group == at]) for at in np.argsort(first)]


def evaluate(rule: Rule, context: Context, waived: Mask | None = None) -> Evaluation:
    """The rule's outcome for each element. A failure in a `waived` row is waived."""
    size = context.frame.size
    outcomes = np.full(size, _NOT_APPLICABLE, dtype=np.int8)
    advisory = np.full(size, rule.severity == "advisory")
    value = limit = repeated(np.nan, size)
    governing: Index = repeated(np.intp(0), size)
    skipped: Index = np.empty(0, np.intp)
    if rule.disabled or not size:
        return Evaluation(rule, outcomes, {}, advisory, value, limit, governing, skipped)
    applies = rule.where(context) if rule.where else Column(np.ones(size, dtype=bool))
    if rule.exempt and not applies.false.all() and (exempt := rule.exempt(context).true).any():
        skipped = np.flatnonzero(exempt & ~applies.false)
        applies = logic.both(applies, Column.of(~exempt))
    if applies.false.all():
        return Evaluation(rule, outcomes, {}, advisory, value, limit, governing, skipped)

    if (present := context.present) is not None:
        applies = logic.both(applies, present)
    if context.lacks:
        outcomes[~applies.false] = _NOT_CHECKED
        lacking = {context.lacks: ~applies.false}
        return Evaluation(rule, outcomes, lacking, advisory, value, limit, governing, skipped)

    holds = rule.check(context)
    if rule.limits:
        value = holds.floats_or_bound
        holds, limit, governing, margin = _against_limits(rule, holds, context)
    failed = applies.true & holds.false
    outcomes[~applies.false] = _NOT_CHECKED
    outcomes[applies.true & holds.true] = _PASSED
    outcomes[failed] = _FAILED
    if waived is not None:
        outcomes[failed & waived] = _WAIVED
    if rule.advisory_when and failed.any():
        advisory = advisory | rule.advisory_when(context).true
    unchecked = outcomes == _NOT_CHECKED
    missing = merge_missing(applies.missing, holds.missing, within=unchecked)
    if rule.limits and rule.check.type.matches(_FLOW):
        # The fullest pipe governs a capacity, and not the smallest.
        margin = np.divide(margin, limit, out=margin.copy(), where=(limit > 0) & (limit < np.inf))
    tightest = _tightest(outcomes, margin) if rule.limits else -1
    return Evaluation(rule, outcomes, missing, advisory, value, limit, governing, skipped, tightest)


def _tightest(outcomes: NDArray[np.int8], margin: NDArray[np.float64]) -> int:
    """A failure comes before what is waived, and that before a pass."""
    for outcome in (_FAILED, _WAIVED, _PASSED):
        if np.count_nonzero(among := outcomes == outcome):
            row = int(np.argmin(np.where(among, margin, np.inf)))
            return row if among[row] and margin[row] < np.inf else -1
    return -1


def _against_limits(
    rule: Rule, value: Column, context: Context
) -> tuple[Column, NDArray[np.float64], Index, NDArray[np.float64]]:
    """Whether every limit holds; of those in force, the one with the least margin; that margin."""
    limits, margins, meets = [], [], []
    for limit in rule.limits:
        operator, bound = BOUNDS[limit.bound], limit.value(context)
        with np.errstate(all="ignore"):
            met = logic.compare(operator, value, bound)
            margin = (value.floats_or_bound - bound.floats) * (1 if operator[0] == ">" else -1)
        if limit.when:
            in_force = limit.when(context)
            met = logic.either(logic.negate(in_force), met)
            margin = np.where(in_force.true, margin, np.nan)
        meets.append(met)
        limits.append(bound.floats)
        margins.append(np.where(np.isnan(margin), np.inf, margin))
    holds = reduce(logic.both, meets)
    if len(limits) == 1:
        return holds, limits[0], repeated(np.intp(0), context.frame.size), margins[0]
    governing = np.argmin(margins, axis=0)
    least = np.array(limits)[governing, np.arange(governing.size)]
    return holds, least, governing, np.minimum.reduce(margins)
