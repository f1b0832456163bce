"""The grammar of expressions. Text becomes a tree here, and nothing is ever handed to `eval`."""

import math
import re
from functools import lru_cache
from typing import Literal, NamedTuple

from checker_common.units import NUMBER, find_unit

MAX_LENGTH = 4000
MAX_DEPTH = 60

COMPARISONS = ("==", "!=", "<=", ">=", "<", ">")
_BINDING = {"or": 1, "and": 2, "in": 4, "not in": 4, "+": 5, "-": 5, "*": 6, "/": 6, "^": 8}
_BINDING |= dict.fromkeys(COMPARISONS, 4)
_NOT, _NEGATE = 3, 7

_TOKEN = re.compile(
    rf"""\s*(?:(?P<number>{NUMBER})
        |(?P<text>"[^"]*"|'[^']*')
        |(?P<symbol>not\s+in\b|(?:and|or|not|in)\b|[=!<>]=|[-+*/^<>(),\[\]])
        |(?P<name>[A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*))""",
    re.VERBOSE,
)
_UNIT = re.compile(r"\s*([A-Za-z]\w*|[%°])")
# What may follow a unit: /in-mi, or else /s. Before a bracket, /min is the function.
_PER = (re.compile(r"/[A-Za-z]+-[A-Za-z]\w*"), re.compile(r"/[A-Za-z]\w*\b(?!\s*\()"))


class ExpressionError(ValueError):
    """A mistake in an expression. The message ends with a hint."""


class Node(NamedTuple):
    """`value` is the literal, the name, the function or the operator."""

    kind: Literal["number", "text", "name", "call", "list", "operator"]
    value: str
    operands: tuple["Node", ...] = ()
    unit: str = ""
    depth: int = 1


_Token = tuple[str, str, str]  # its kind, its text and any unit
_END = ("end", "", "")


@lru_cache(maxsize=1024)
def parse(source: str) -> Node:
    """The tree of an expression.

    >>> [operand.unit for operand in parse("2 ft/s * 3 min").operands]
    ['ft/s', 'min']
    """
    if len(source) > MAX_LENGTH:
        raise ExpressionError(f"It is longer than {MAX_LENGTH} characters. Use definitions.")
    parser = _Parser(_tokens(source.strip()))
    tree = parser.expression(0, 0)
    if (extra := parser.take()) != _END:
        raise ExpressionError(
            f"'{extra[1]}' is out of place. Check for a missing operator or a mistyped unit."
        )
    return tree


def _tokens(source: str) -> list[_Token]:
    tokens, position = [], 0
    while position < len(source):
        match = _TOKEN.match(source, position)
        if not match:
            odd = source[position:].lstrip()[0]
            hint = {"=": "Compare with ==.", '"': "Close the quote.", "'": "Close the quote."}
            raise ExpressionError(f"'{odd}' cannot be used here. {hint.get(odd, 'Remove it.')}")
        kind, position, unit = str(match.lastgroup), match.end(), ""
        if kind == "number":
            if not math.isfinite(float(match[kind])):
                raise ExpressionError(f"{match[kind]} is too large. Use a finite number.")
            if (after := _UNIT.match(source, position)) and find_unit(after[1]):
                unit, position = after[1], after.end()
                while per := _divisor(source, position, unit):
                    unit, position = unit + per, position + len(per)
        value = " ".join(match[kind].split()) if kind == "symbol" else match[kind]
        tokens.append((kind, value, unit))
    return tokens


def _divisor(source: str, position: int, unit: str) -> str:
    """The next part of a compound unit, if there is one."""
    found = (pattern.match(source, position) for pattern in _PER)
    return next((match[0] for match in found if match and find_unit(unit + match[0])), "")


def _limit_depth(depth: int) -> int:
    if depth > MAX_DEPTH:
        raise ExpressionError(f"It nests more than {MAX_DEPTH} levels deep. Use definitions.")
    return depth


def _branch(kind: Literal["call", "list", "operator"], value: str, *operands: Node) -> Node:
    depth = 1 + max([0, *[operand.depth for operand in operands]])
    return Node(kind, value, operands, "", _limit_depth(depth))


class _Parser:
    """Precedence climbing."""

    def __init__(self, tokens: list[_Token]) -> None:
        self.tokens = [_END, *tokens[::-1]]

    def take(self) -> _Token:
        return self.tokens.pop() if self.tokens[-1] is not _END else _END

    def symbol(self) -> str:
        kind, value, _ = self.tokens[-1]
        return value if kind == "symbol" else ""

    def close(self, bracket: str) -> None:
        if self.symbol() != bracket:
            found = f" before '{value}'" if (value := self.tokens[-1][1]) else ""
            raise ExpressionError(f"A '{bracket}' is missing{found}. Add it, or a comma.")
        self.take()

    def expression(self, floor: int, depth: int) -> Node:
        left = self.operand(_limit_depth(depth + 1))
        while (binding := _BINDING.get(self.symbol(), 0)) > floor:
            _, operator, _ = self.take()
            right = self.expression(binding - (operator == "^"), depth + 1)
            left = _branch("operator", operator, left, right)
            if operator in COMPARISONS and self.symbol() in COMPARISONS:
                raise ExpressionError("Comparisons cannot be chained. Join them with 'and'.")
        return left

    def operand(self, depth: int) -> Node:
        kind, value, unit = self.take()
        if kind == "number":
            return Node("number", value, unit=unit)
        if kind == "text":
            return Node("text", value[1:-1])
        if kind == "name":
            if self.symbol() != "(":
                return Node("name", value)
            self.take()
            return _branch("call", value, *self.items(")", depth))
        if value == "[":
            return _branch("list", "", *self.items("]", depth))
        if value == "(":
            inner = self.expression(0, depth)
            self.close(")")
            return inner
        if value in ("not", "-"):
            operand = self.expression(_NOT if value == "not" else _NEGATE, depth)
            return _branch("operator", value, operand)
        place = f"before '{value}'" if value else "at the end"
        raise ExpressionError(f"A value is missing {place}. Add a name or a number.")

    def items(self, bracket: str, depth: int) -> list[Node]:
        items = [self.expression(0, depth)]
        while self.symbol() == ",":
            self.take()
            items.append(self.expression(0, depth))
        self.close(bracket)
        return items


def names_in(source: str) -> list[str]:
    """The names that a valid expression uses, with dotted ones taken apart."""
    tokens = _tokens(source.strip())
    return [part for kind, value, _ in tokens if kind == "name" for part in value.split(".")]
