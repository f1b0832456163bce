"""The one-token changes that can be made to a source file."""

import ast
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PACKAGES = ("checker", "checker_common", "criteria")


def _both_ways(*pairs: tuple[str, str]) -> dict[str, str]:
    return dict(pairs) | {second: first for first, second in pairs}


_ARITHMETIC = _both_ways(("+", "-"), ("*", "/"), ("&", "|")) | {"**": "*", "//": "*", "%": "//"}
_OPERATORS = (
    _ARITHMETIC
    | {f"{old}=": f"{new}=" for old, new in _ARITHMETIC.items()}
    | _both_ways(("<", ">"), ("<=", ">="), ("==", "!="), ("is", "is not"), ("in", "not in"))
    | _both_ways(("and", "or"))
)
_BOUNDARIES = _both_ways(("<", "<="), (">", ">="))
_NAMES = _both_ways(
    ("any", "all"),
    ("minimum", "maximum"),
    ("logical_and", "logical_or"),
    *((f"{start}min", f"{start}max") for start in ("", "f", "a", "nan", "arg", "nanarg")),
)
_PREFIXES = {ast.Not: "not", ast.Invert: "~", ast.USub: "-"}
_BETWEEN_OPERANDS = re.compile(rb"(?:[\s()\\]|#.*)*(is not|not in|[a-z]+|[-+*/%&|<>=!]+)")


@dataclass(frozen=True)
class Mutant:
    """`old` becomes `new` at `line` and `column` (in bytes), in an expression over `lines`."""

    file: str
    line: int
    column: int
    old: str
    new: str
    lines: range

    @property
    def name(self) -> str:
        return f"{self.file}:{self.line}:{self.column + 1}"

    def applied_to(self, source: bytes) -> bytes:
        lines = source.splitlines(keepends=True)
        text = lines[self.line - 1]
        start, rest = text[: self.column], text[self.column + len(self.old) :]
        lines[self.line - 1] = start + (self.new.encode() + rest if self.new else rest.lstrip(b" "))
        return b"".join(lines)


def mutants_of(file: str, source: bytes, boundaries: bool) -> list[Mutant]:
    """Every change, in the order of the text. `boundaries` adds those such as < to <=."""
    starts = [0]
    for text in source.splitlines(keepends=True):
        starts.append(starts[-1] + len(text))
    found = []
    for node in _executed(ast.parse(source)):
        for at, old, new in _changes(node, source, starts, boundaries):
            if source.startswith(old.encode(), at):  # Python 3.11 misplaces some f-strings
                line = source.count(b"\n", 0, at) + 1
                lines = range(node.lineno, (node.end_lineno or line) + 1)
                found.append(Mutant(file, line, at - starts[line - 1], old, new, lines))
    return sorted(found, key=lambda mutant: (mutant.line, mutant.column, mutant.new))


def _executed(node: ast.AST) -> Iterator[ast.expr | ast.AugAssign]:
    """The expressions and augmented assignments of a tree, without its annotations."""
    if isinstance(node, ast.expr | ast.AugAssign):
        yield node
    for name, value in ast.iter_fields(node):
        if name not in ("annotation", "returns"):
            for child in value if isinstance(value, list) else [value]:
                if isinstance(child, ast.AST):
                    yield from _executed(child)


def _changes(
    node: ast.expr | ast.AugAssign, source: bytes, starts: list[int], boundaries: bool
) -> Iterator[tuple[int, str, str]]:
    """The offset of each of a node's own tokens, the token, and what it becomes."""

    def end(part: ast.expr) -> int:
        return starts[(part.end_lineno or 1) - 1] + (part.end_col_offset or 0)

    operands: list[ast.expr] = []  # those that an operator follows
    match node:
        case ast.BinOp(left=left) | ast.AugAssign(target=left):
            operands = [left]
        case ast.BoolOp():
            operands = node.values[:-1]
        case ast.Compare():
            operands = [node.left, *node.comparators[:-1]]
        case ast.UnaryOp() if type(node.op) in _PREFIXES:
            yield starts[node.lineno - 1] + node.col_offset, _PREFIXES[type(node.op)], ""
        case ast.Name(id=name, ctx=ast.Load()) | ast.Attribute(attr=name, ctx=ast.Load()):
            if name in _NAMES:
                yield end(node) - len(name), name, _NAMES[name]
    for operand in operands:
        if token := _BETWEEN_OPERANDS.match(source, end(operand)):
            old = token[1].decode()
            for table in (_OPERATORS, _BOUNDARIES) if boundaries else (_OPERATORS,):
                if old in table:
                    yield token.start(1), old, table[old]
