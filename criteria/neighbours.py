"""Expressions that look along a link: at one neighbour, or over a group of them."""

import numpy as np

from criteria.columns import Column, Mask, merge_missing
from criteria.expression import Context, Expression, require, require_numbers
from criteria.groups import Grouping, Groups, Owned
from criteria.logic import both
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
        there, groups = _groups(context, name, link)
        counted, values = only(there), inner(there)
        if (present := there.present) is not None:
            counted = both(counted, present)
        values = Column.of(values.data, values.missing, counted.missing)
        return _reduce(function, values, ~counted.false, groups, link.label)

    return Expression(number() if function == "count" else inner.type, run)


def _groups(context: Context, name: str, link: Link) -> tuple[Context, Groups]:
    if link.overlapping and isinstance(context.frame, Grouping):
        frame, groups = context.frame.groups(name)
        return context.on(frame), groups
    there, owners = context.follow(name)
    return there, Owned(owners, context.frame.size)


def _reduce(function: str, values: Column, counted: Mask, groups: Groups, label: str) -> Column:
    def has(rows: Mask) -> Mask:
        return groups.total((rows & counted).astype(float)) > 0

    lacks = merge_missing(values.missing, within=counted)
    missing = merge_missing(
        {f"{why} ({label})": has(rows) for why, rows in lacks.items()}, groups.missing
    )
    if function in ("any", "all"):
        settled = has(values.true if function == "any" else values.false)
        return Column(
            settled if function == "any" else ~settled, merge_missing(missing, within=~settled)
        )
    known = counted & ~values.unknown
    if function in ("count", "total"):
        return Column.of(groups.total(np.where(known, values.data, 0.0)), missing)
    sign = 1 if function == "highest" else -1
    result = sign * groups.highest(np.where(known, sign * values.floats, np.nan))
    return Column.of(result, missing, {label: ~has(counted)})
