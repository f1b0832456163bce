"""Numbers and sentences as findings print them."""

import math
import re
from collections.abc import Callable
from functools import cache, cached_property
from itertools import chain, islice

from checker_common.units import QuantityError, find_unit, shown_unit
from criteria.columns import Column, Index
from criteria.expression import Context, Expression, require
from criteria.syntax import ExpressionError
from criteria.vocabulary import number

_PLACEHOLDER = re.compile(r"\{([^{}]*)\}")
_OPTIONAL = re.compile(r"\[\[(.*?)\]\]")
UNKNOWN = "(unknown)"
_MOST_DECIMALS = 12
_FORMATS = [f"z.{decimals}f" for decimals in range(_MOST_DECIMALS + 1)]


def _decimals(value: float, digits: int = 2) -> int:
    """Two decimals, or as many as give `digits` significant figures."""
    decimals = digits - 1 - math.floor(math.log10(abs(value))) if value else 2
    return 2 if decimals <= 2 else min(decimals, _MOST_DECIMALS)


def _fixed(value: float, decimals: int) -> str:
    text = format(value, _FORMATS[decimals])
    exact = text[-1] == "0" and math.isclose(float(text), value, rel_tol=1e-9, abs_tol=1e-12)
    return text.rstrip("0").rstrip(".") if exact else text


def figure(value: float, digits: int = 2) -> str:
    """A number for a sentence. Zeros are dropped only from one that is exact.

    >>> figure(2.0), figure(1.3004), figure(0.00321)
    ('2', '1.30', '0.0032')
    """
    return _fixed(value, _decimals(value, digits) if abs(value) > 1e-10 else 2)


def figures_apart(value: float, limit: float) -> tuple[str, str]:
    """A value and its limit, with enough digits to tell them apart.

    >>> figures_apart(1.3004, 2.0), figures_apart(1.9996, 2.0)
    (('1.30', '2'), ('1.9996', '2'))
    """
    if math.isclose(value, limit, rel_tol=1e-9, abs_tol=1e-10):
        return figure(limit), figure(limit)
    less, more = (value, limit) if abs(value) < abs(limit) else (limit, value)
    decimals = _decimals(less if abs(less) > 1e-10 else more)
    near = abs(value - limit) < 0.02  # or else two decimals tell them apart
    while near and decimals < _MOST_DECIMALS and round(value, decimals) == round(limit, decimals):
        decimals += 1
    return _fixed(value, decimals), _fixed(limit, decimals)


def with_unit(text: str, unit: str) -> str:
    return f"{text} {unit}" if unit else text


def display(unit: str, si: bool) -> tuple[str, float]:
    """The unit to print in, and how many base units make one of it."""
    name = shown_unit(unit, si)
    found = find_unit(name)
    return name, found.factor if found else 1.0


Part = str | tuple[Expression, str]


class Sentence:
    """Text with `{expression}` or `{expression:unit}` in it.

    A passage in `[[double brackets]]` is left out where a value in it is unknown.
    """

    def __init__(self, source: str, compile_: Callable[[str], Expression]) -> None:
        self.source, self._compile = " ".join(source.split()), compile_

    @classmethod
    def parse(cls, source: str, compile_: Callable[[str], Expression]) -> "Sentence":
        """One that is compiled at once, so that a mistake in it is raised now."""
        sentence = cls(source, compile_)
        _ = sentence.passages
        return sentence

    @cached_property
    def passages(self) -> tuple[tuple[Part, ...], ...]:
        """Every second one is in double brackets."""
        return tuple(_parts(text, self._compile) for text in _OPTIONAL.split(self.source))

    def render(self, context: Context, rows: Index, si: bool) -> list[str]:
        """The sentence as it reads for each of `rows`."""
        columns = [
            [part] * rows.size if isinstance(part, str) else printed(*part, context, rows, si)
            for parts in self.passages
            for part in parts
        ]

        @cache
        def joined(*pieces: str) -> str:
            rest = iter(pieces)
            passages = [list(islice(rest, len(parts))) for parts in self.passages]
            kept = (
                words for at, words in enumerate(passages) if at % 2 == 0 or UNKNOWN not in words
            )
            return " ".join("".join(chain.from_iterable(kept)).split())

        return list(map(joined, *columns))


def _parts(source: str, compile_: Callable[[str], Expression]) -> tuple[Part, ...]:
    parts: list[Part] = []
    for at, piece in enumerate(_PLACEHOLDER.split(source)):
        if at % 2 == 0:
            parts.append(piece)
            continue
        body, colon, unit = piece.rpartition(":")
        if not colon or any(quote in unit for quote in "\"'"):
            body, unit = piece, ""
        expression = compile_(body)
        if unit := unit.strip():
            check_unit(expression, unit)
        parts.append((expression, unit or expression.type.unit))
    return tuple(parts)


def check_unit(expression: Expression, unit: str) -> None:
    """Refuses a unit that the expression cannot be printed in."""
    try:
        require(expression, number(unit), f"The unit {unit}")
    except QuantityError as error:
        raise ExpressionError(str(error)) from None


def printed(
    expression: Expression, unit: str, context: Context, rows: Index, si: bool, digits: int = 2
) -> list[str]:
    return as_text(expression(context).take(rows), unit, si, digits)


def as_text(values: Column, unit: str, si: bool, digits: int = 2) -> list[str]:
    name, factor = display(unit, si)

    @cache
    def one(value: object) -> str:
        if isinstance(value, bool):
            return "yes" if value else "no"
        if isinstance(value, float | int):
            return with_unit(figure(value / factor, digits), name)
        return UNKNOWN if value is None else str(value)

    return [one(value) for value in values.tolist()]
