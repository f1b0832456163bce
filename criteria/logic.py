"""Arithmetic, comparison and three-valued logic on columns."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from criteria.columns import Column, Mask, choose, merge_missing

# Float noise: far above rounding error, and far below anything that can be drawn or measured.
_RELATIVE_NOISE = 1e-9
_ABSOLUTE_NOISE = 1e-10

UNDEFINED = "a defined result (the formula divides by zero or is out of its range)"


def same_number(a: NDArray[Any], b: NDArray[Any]) -> Mask:
    """Equality, float noise aside."""
    noise = _RELATIVE_NOISE * np.maximum(np.abs(a), np.abs(b)) + _ABSOLUTE_NOISE
    return np.asarray(np.abs(a - b) <= noise)


def calculate(function: Callable[..., Any], *operands: Column) -> Column:
    """`function` of the operands. A result that is not finite is unknown, so it cannot pass."""
    result = function(*(operand.floats for operand in operands))
    if not any(operand.missing for operand in operands):
        return Column.numbers(result, UNDEFINED)
    known = Column.of(result, *(operand.missing for operand in operands))
    return Column.numbers(known.floats, UNDEFINED, known.missing)


def compare(operator: str, a: Column, b: Column) -> Column:
    if a.data.dtype.kind in "OU" and not b.data.ndim:
        same = a.reads(b.folded.item())
    elif a.data.dtype.kind in "OU":
        same = np.asarray(a.folded == b.folded, dtype=bool)
    elif a.data.dtype.kind == "b":
        same = a.data == b.data
    else:
        same = same_number(a.data, b.data)
    if operator in ("==", "!="):
        return Column.of(same if operator == "==" else ~same, a.missing, b.missing)
    beyond = a.data < b.data if operator[0] == "<" else a.data > b.data
    result = Column.of(beyond | same if "=" in operator else beyond & ~same, a.missing, b.missing)
    return _within_bounds(operator, a, b, result) if result.missing else result


def _within_bounds(operator: str, a: Column, b: Column, result: Column) -> Column:
    """Settles the rows in which every value that a bound allows compares alike."""
    for ours, other, first in ((a, b, True), (b, a, False)):
        if ours.bound:
            pair = (Column.numbers(ours.bound.values, "a bound"), Column(other.data, other.missing))
            at_bound = compare(operator, *(pair if first else pair[::-1]))
            # Whether values beyond the bound only make the comparison more true.
            holds = ((operator[0] == "<") == first) == ours.bound.upper
            settled = ours.unknown & (at_bound.true if holds else at_bound.false)
            missing = merge_missing(result.missing, within=~settled)
            result = Column.of(np.where(settled, holds, result.data), missing)
    return result


def negate(a: Column) -> Column:
    return Column(np.asarray(~a.data), a.missing)


def both(a: Column, b: Column) -> Column:
    """False if either is false, whatever the other lacks."""
    if not (a.missing or b.missing):
        return Column(np.asarray(a.data & b.data), {})
    open_ = ~(a.false | b.false)
    return Column(np.asarray(a.true & b.true), merge_missing(a.missing, b.missing, within=open_))


def either(a: Column, b: Column) -> Column:
    """True if either is true, whatever the other lacks."""
    true = np.asarray(a.true | b.true)
    return Column(true, merge_missing(a.missing, b.missing, within=~true))


def branch(condition: Column, then: Column, otherwise: Column) -> Column:
    """`then` or `otherwise`. An unknown condition matters only where the two differ."""
    chosen = choose(condition.true, then, otherwise)
    if not condition.missing:
        return chosen
    matters = ~compare("==", then, otherwise).true
    undecided = merge_missing(condition.missing, within=matters)
    return Column.of(
        chosen.data, merge_missing(chosen.missing, within=~condition.unknown), undecided
    )


def first_known(a: Column, b: Column) -> Column:
    """`a` where it is known, and otherwise `b`."""
    missing = merge_missing(a.missing, within=b.unknown)
    chosen = choose(~a.unknown, a, b)
    return Column.of(chosen.data, missing, chosen.missing)
