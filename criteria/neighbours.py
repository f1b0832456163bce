"""Expressions that look along a link: at one neighbour, or over a group of them."""

import numpy as np

from criteria.columns import Column, Index, merge_missing
from criteria.expression import Context, Expression, require, require_numbers
from criteria.vocabulary import FLAG, Link, number

AGGREGATES = {
    "count": "How many there are, or how many meet a condition.",
    "any": "Whether at least one meets the condition.",
    "all": "Whether every one meets the condition; true of none.",
    "total": "The sum of a value; zero over none.",
    "highest": "The largest value; unknown over none.",
    "lowest": "The smallest value; unknown over none.",
}


def through(name: str, link: Link, inner: Expression) -> Expression:
    """`inner`, as it stands at each element's one neighbour."""

    def run(context: Context) -> Column:
        there, rows = context.follow(name)
        return inner(there).follow(rows, link.label)

    return Expression(inner.type, run)


def exists(name: str) -> Expression:
    return Expression(FLAG, lambda context: Column.of(context.follow(name)[1] >= 0))


def aggregate(
    function: str, name: str, link: Link, inner: Expression, only: Expression
) -> Expression:
    """`function` of `inner` over those of each element's neighbours that meet `only`."""
    require(only, FLAG, f"The last value of {function}")
    if function in ("count", "any", "all"):
        require(inner, FLAG, function)
    else:
        require_numbers([inner], function)

    def run(context: Context) -> Column:
        there, owners = context.follow(name)
        counted = only(there)
        members = np.flatnonzero((owners >= 0) & ~counted.false)
        values = inner(there)
        values = Column.of(values.data, values.missing, counted.missing).take(members)
        return _reduce(function, values, owners[members], context.frame.size, link.label)

    return Expression(number() if function == "count" else inner.type, run)


def _reduce(function: str, values: Column, owners: Index, size: int, label: str) -> Column:
    def tally(weights: np.ndarray) -> np.ndarray:
        return np.bincount(owners, weights, size).astype(float)

    missing = {f"{why} ({label})": tally(rows) > 0 for why, rows in values.missing.items()}
    if function in ("any", "all"):
        settled = tally(values.true if function == "any" else values.false) > 0
        return Column(
            settled if function == "any" else ~settled, merge_missing(missing, within=~settled)
        )
    if function in ("count", "total"):
        return Column.of(tally(values.floats), missing)
    result = np.full(size, np.nan)
    (np.fmax if function == "highest" else np.fmin).at(result, owners, values.floats)
    return Column.of(result, missing, {label: tally(np.ones(owners.size)) == 0})
