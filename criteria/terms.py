"""The named parts of an expression, for showing how its value came about."""

from collections.abc import Iterator
from typing import Protocol

from criteria import neighbours
from criteria.expression import Expression, Term
from criteria.syntax import Node, parse
from criteria.tables import Table
from criteria.vocabulary import Vocabulary

__all__ = ["FACTS_ONLY", "Resolver", "Term", "is_term", "terms", "written"]

FACTS_ONLY = -1  # the rank from which no ruleset's name is seen
_OVER_LINKS = ("exists", *neighbours.AGGREGATES)


class Resolver(Protocol):
    """What says how the names of an expression are meant, at the rank of its ruleset."""

    vocabulary: Vocabulary

    def part(self, node: Node, subject: str, rank: int) -> Expression: ...
    def table(self, call: str, rank: int) -> Table | None: ...
    def definition(self, name: str, rank: int) -> tuple[str, int] | None: ...
    def meaning(self, name: str, subject: str, rank: int) -> tuple[str, str]: ...


def terms(compiler: Resolver, tree: Node, subject: str, rank: int) -> list[Term]:
    """Each term once, followed by those that it is made from."""
    found: dict[tuple[str, str], Term] = {}
    pending = [(tree, rank)]
    while pending:
        node, rank = pending.pop()
        below = [(operand, rank) for operand in node.operands]
        if is_term(compiler, node, rank):
            term, below = _term(compiler, node, subject, rank)
            if (term.section, term.text) in found:
                continue
            found[term.section, term.text] = term
        pending += reversed(below)
    return list(found.values())


def is_term(compiler: Resolver, node: Node, rank: int) -> bool:
    if node.kind == "call":
        return bool(compiler.table(node.value, rank)) or node.value in _OVER_LINKS
    return node.kind == "name" and node.value not in ("true", "false", "yes", "no")


def _term(
    compiler: Resolver, node: Node, subject: str, rank: int
) -> tuple[Term, list[tuple[Node, int]]]:
    """A term is written by its key, which tells a built-in name from a user's that is alike."""
    term = Term(written(node), compiler.part(node, subject, rank))
    if node.kind == "call":
        if table := compiler.table(node.value, rank):
            key = compiler.part(node.operands[0], subject, rank)
            text = table.name + term.text.removeprefix(node.value.partition(".")[0])
            term = term._replace(text=text, table=table, key=key, section="tables")
            return term, [(node.operands[0], rank)]
        return term, []
    section, text = compiler.meaning(node.value, subject, rank)
    term = term._replace(text=text, section=section)
    if section and (definition := compiler.definition(node.value, rank)):
        source, own_rank = definition
        return term._replace(formula=" ".join(source.split())), [(parse(source), own_rank)]
    fact = compiler.vocabulary.subject(subject).facts.get(node.value)
    if fact is None or section:
        return term, []
    inputs = [(Node("name", name), FACTS_ONLY) for name in fact.inputs]
    if fact.remark:
        term = term._replace(remark=compiler.part(Node("name", fact.remark), subject, FACTS_ONLY))
    return term._replace(formula=fact.formula), inputs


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
