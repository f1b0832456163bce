"""The functions that an expression may call: the whole whitelist."""

from collections.abc import Callable, Sequence
from functools import partial, reduce
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from criteria import logic, operators
from criteria.columns import Column, merge_missing
from criteria.expression import Expression, apply, common_type, constant, require, require_numbers
from criteria.syntax import ExpressionError
from criteria.vocabulary import FLAG, Type, number

Operands = Sequence[Expression]
_ANY = 200


class Function(NamedTuple):
    usage: str
    meaning: str
    arity: range
    build: Callable[[Operands], Expression]


def _alike(name: str, function: Callable[..., Any]) -> Callable[[Operands], Expression]:
    def build(operands: Operands) -> Expression:
        require_numbers(operands, name)
        return apply(common_type(operands, name), partial(logic.calculate, function), *operands)

    return build


def _of_one(name: str, meaning: str, takes: Type, gives: Type, function: Any) -> Function:
    def build(operands: Operands) -> Expression:
        require(operands[0], takes, name)
        return apply(gives, partial(logic.calculate, function), *operands)

    return Function(f"{name}(x)", meaning, range(1, 2), build)


def _sqrt(operands: Operands) -> Expression:
    require_numbers(operands, "sqrt")
    return operators.power(operands[0], constant(number(), 0.5))


def _if(operands: Operands) -> Expression:
    conditions, values = operands[:-1:2], [*operands[1::2], operands[-1]]
    for condition in conditions:
        require(condition, FLAG, "The condition of if")

    def pick(*columns: Column) -> Column:
        result = columns[-1]
        for at in range(len(columns) - 3, -1, -2):
            result = logic.branch(columns[at], columns[at + 1], result)
        return result

    return apply(common_type(values, "Each branch of if"), pick, *operands)


def _only(operands: Operands) -> Expression:
    condition, value, reason = operands
    require(condition, FLAG, "The condition of only")
    if not isinstance(needed := reason.literal, str):
        raise ExpressionError("only ends with what is needed, in quotes. Add that.")

    def limit(holds: Column, column: Column) -> Column:
        return Column.of(
            column.data,
            holds.missing,
            merge_missing(column.missing, within=~holds.false),
            {needed: holds.false},
        )

    return apply(value.type, limit, condition, value)


def _known(operands: Operands) -> Expression:
    return apply(FLAG, lambda column: Column.of(~column.unknown), *operands)


def _first(operands: Operands) -> Expression:
    type_ = common_type(operands, "first")
    return apply(type_, lambda *columns: reduce(logic.first_known, columns), *operands)


def _interpolate(operands: Operands) -> Expression:
    require_numbers(operands, "interpolate")
    common_type([operands[0], *operands[1::2]], "interpolate")

    def along(x: NDArray[Any], *points: NDArray[Any]) -> NDArray[Any]:
        result = np.asarray(np.nan)
        for at in range(0, len(points) - 2, 2):
            x0, y0, x1, y1 = points[at : at + 4]
            inside = ((x > x0) & (x < x1)) | logic.same_number(x, x0) | logic.same_number(x, x1)
            result = np.where(inside, y0 + (y1 - y0) * (x - x0) / (x1 - x0), result)
        return result

    type_ = common_type(operands[2::2], "interpolate")
    return apply(type_, partial(logic.calculate, along), *operands)


def _round_up(x: NDArray[Any]) -> NDArray[Any]:
    return np.where(logic.same_number(x, np.round(x)), np.round(x), np.ceil(x))


_PLAIN, _ANGLE = number(), number("deg")

FUNCTIONS = {
    function.usage.partition("(")[0]: function
    for function in (
        Function(
            "if(condition, a, b)",
            "`a` where the condition holds, else `b`. More pairs may come before the last value.",
            range(3, _ANY, 2),
            _if,
        ),
        Function(
            "min(a, b)",
            "The smallest of two or more values.",
            range(2, _ANY),
            _alike("min", lambda *values: reduce(np.minimum, values)),
        ),
        Function(
            "max(a, b)",
            "The largest of two or more values.",
            range(2, _ANY),
            _alike("max", lambda *values: reduce(np.maximum, values)),
        ),
        Function("abs(x)", "The value without its sign.", range(1, 2), _alike("abs", np.abs)),
        Function("sqrt(x)", "The square root.", range(1, 2), _sqrt),
        Function(
            'only(condition, x, "what")',
            "`x` where the condition holds; elsewhere unknown, for want of `what`.",
            range(3, 4),
            _only,
        ),
        Function("known(x)", "Whether the value is known.", range(1, 2), _known),
        Function("first(a, b)", "The first of its values that is known.", range(2, _ANY), _first),
        Function(
            "interpolate(x, x1, y1, x2, y2)",
            "Straight lines through two or more points; unknown outside them.",
            range(5, _ANY, 2),
            _interpolate,
        ),
        _of_one("ceil", "The next whole number up.", _PLAIN, _PLAIN, _round_up),
        _of_one("exp", "e to the power x.", _PLAIN, _PLAIN, np.exp),
        _of_one("ln", "The natural logarithm.", _PLAIN, _PLAIN, np.log),
        _of_one("sin", "The sine of an angle.", _ANGLE, _PLAIN, lambda x: np.sin(np.radians(x))),
        _of_one("cos", "The cosine.", _ANGLE, _PLAIN, lambda x: np.cos(np.radians(x))),
        _of_one("tan", "The tangent.", _ANGLE, _PLAIN, lambda x: np.tan(np.radians(x))),
        _of_one("asin", "The inverse sine.", _PLAIN, _ANGLE, lambda x: np.degrees(np.arcsin(x))),
        _of_one("atan", "The inverse tangent.", _PLAIN, _ANGLE, lambda x: np.degrees(np.arctan(x))),
    )
}


def call(name: str, operands: Operands) -> Expression:
    function = FUNCTIONS[name]
    if len(operands) not in function.arity:
        raise ExpressionError(f"{name} has the wrong number of values. Write {function.usage}.")
    return function.build(operands)
