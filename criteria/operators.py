"""The operators of expressions, with the types that each takes and gives."""

from collections.abc import Sequence
from functools import partial, reduce

import numpy as np

from checker_common.units import PLAIN, Dimension
from criteria import logic
from criteria.columns import Column
from criteria.expression import (
    Context,
    Expression,
    apply,
    common_type,
    constant,
    require,
    require_numbers,
)
from criteria.syntax import COMPARISONS, ExpressionError
from criteria.vocabulary import FLAG, Type, number


def unary(operator: str, operand: Expression) -> Expression:
    if operator == "not":
        require(operand, FLAG, "'not'")
        return apply(FLAG, logic.negate, operand)
    require_numbers([operand], "'-'")
    if isinstance(operand.literal, float):
        return constant(operand.type, -operand.literal)
    return apply(operand.type, partial(logic.calculate, np.negative), operand)


def binary(operator: str, left: Expression, right: Expression) -> Expression:
    user = f"'{operator}'"
    if operator in ("and", "or"):
        require(left, FLAG, user)
        require(right, FLAG, user)
        return _connective(operator == "and", left, right)
    if operator not in ("==", "!="):
        require_numbers([left, right], user)
    if operator in COMPARISONS:
        common_type([left, right], user)
        _check_choice(left, right)
        _check_choice(right, left)
        return _comparison(operator, left, right)
    if operator in ("+", "-"):
        function = np.add if operator == "+" else np.subtract
        type_ = common_type([left, right], user)
        return apply(type_, partial(logic.calculate, function), left, right)
    return power(left, right) if operator == "^" else _product(operator, left, right)


def _comparison(operator: str, left: Expression, right: Expression) -> Expression:
    def run(context: Context) -> Column:
        sides = left.run(context), right.run(context)
        if context.compared is not None:
            context.compared.append(sides)
        return logic.compare(operator, *sides)

    return Expression(FLAG, run)


def _connective(conjunction: bool, left: Expression, right: Expression) -> Expression:
    """The right side is not computed where the left settles every row."""

    def run(context: Context) -> Column:
        first = left.run(context)
        if context.compared is None and (first.false if conjunction else first.true).all():
            return first
        return (logic.both if conjunction else logic.either)(first, right.run(context))

    return Expression(FLAG, run)


def member(item: Expression, options: Sequence[Expression]) -> Expression:
    """`item in [options]`."""
    tests = [binary("==", item, option) for option in options]
    return apply(FLAG, lambda *columns: reduce(logic.either, columns), *tests)


def power(base: Expression, exponent: Expression) -> Expression:
    require(exponent, number(), "An exponent")
    dimension = base.type.dimension
    if dimension != PLAIN:
        if not isinstance(exponent.literal, float):
            raise ExpressionError(
                "A quantity with a unit can be raised only to a fixed number."
                " Divide it by its unit first, as in (flow / 1 cfs)."
            )
        dimension = PLAIN.times(dimension, exponent.literal)
    return apply(_typed(dimension), partial(logic.calculate, np.power), base, exponent)


def _product(operator: str, left: Expression, right: Expression) -> Expression:
    dimension = left.type.dimension.times(right.type.dimension, 1 if operator == "*" else -1)
    scaled = [side.type for side in (left, right) if side.type.dimension == dimension != PLAIN]
    type_ = scaled[0] if scaled else _typed(dimension)
    function = np.multiply if operator == "*" else np.divide
    if isinstance(left.literal, float) and isinstance(right.literal, float) and right.literal:
        value = left.literal * right.literal if operator == "*" else left.literal / right.literal
        if np.isfinite(value):
            return constant(type_, value)
    return apply(type_, partial(logic.calculate, function), left, right)


def _typed(dimension: Dimension) -> Type:
    return Type("number", dimension, dimension.base_unit)


def _check_choice(fact: Expression, other: Expression) -> None:
    """A mistyped choice would match nothing and so switch a rule off."""
    if fact.type.choices and isinstance(other.literal, str):
        try:
            fact.type.parse(other.literal)
        except ValueError as error:
            raise ExpressionError(str(error)) from None
