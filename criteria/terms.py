"""The named parts of an expression, for showing how its value came about."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from criteria import neighbours
from criteria.expression import Expression
from criteria.syntax import Node, parse
from criteria.tables import Table

if TYPE_CHECKING:
    from criteria.compiler import Compiler


class Term(NamedTuple):
    """A fact, parameter, definition or look-up. A look-up has its `table` and `key`."""

    text: str
    value: Expression
    formula: str = ""
    table: Table | None = None
    key: Expression | None = None


def terms(compiler: "Compiler", tree: Node, subject: str, rank: int) -> list[Term]:
    """Each term once, followed by those that it is made from."""
    found: dict[str, Term] = {}
    pending = [(tree, rank)]
    while pending:
        node, rank = pending.pop()
        below = [(operand, rank) for operand in node.operands]
        if _is_term(compiler, node, rank):
            if (text := written(node)) in found:
                continue
            found[text], below = _term(compiler, node, subject, rank)
        pending += reversed(below)
    return list(found.values())


def _is_term(compiler: "Compiler", node: Node, rank: int) -> bool:
    if node.kind == "call":
        return bool(compiler.table(node.value, rank)) or node.value in _OVER_LINKS
    return node.kind == "name" and node.value not in ("true", "false", "yes", "no")


_OVER_LINKS = ("exists", *neighbours.AGGREGATES)


def _term(
    compiler: "Compiler", node: Node, subject: str, rank: int
) -> tuple[Term, list[tuple[Node, int]]]:
    term = Term(written(node), compiler.part(node, subject, rank))
    if node.kind == "call":
        if table := compiler.table(node.value, rank):
            key = compiler.part(node.operands[0], subject, rank)
            return term._replace(table=table, key=key), [(node.operands[0], rank)]
        return term, []
    if definition := compiler.definition(node.value, rank):
        source, own_rank = definition
        return term._replace(formula=" ".join(source.split())), [(parse(source), own_rank)]
    fact = compiler.vocabulary.subject(subject).facts.get(node.value)
    if fact is None or node.value in compiler.parameters:
        return term, []
    # No ruleset's name is seen from below the first rank, so these are the facts themselves.
    return term._replace(formula=fact.formula), [(Node("name", name), -1) for name in fact.inputs]


def written(node: Node) -> str:
    """
    >>> written(parse("highest(inlets, 2*(slope+1 %)) in [a, 'b']"))
    'highest(inlets, 2 * (slope + 1 %)) in [a, "b"]'
    """
    parts = list(_operands(node))
    match node.kind:
        case "call":
            return f"{node.value}({', '.join(parts)})"
        case "list":
            return f"[{', '.join(parts)}]"
        case "operator":
            return f" {node.value} ".join(parts) if len(parts) > 1 else f"{node.value} {parts[0]}"
        case "text":
            return f'"{node.value}"'
    return f"{node.value} {node.unit}".strip()


def _operands(node: Node) -> Iterator[str]:
    for operand in node.operands:
        nested = node.kind == operand.kind == "operator"
        yield f"({written(operand)})" if nested else written(operand)
