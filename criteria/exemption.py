"""The elements that a `new_only` rule passes by."""

from collections.abc import Iterable, Iterator

from criteria.compiler import Compiler
from criteria.expression import Expression
from criteria.syntax import Node, parse
from criteria.vocabulary import FLAG

EXISTING = "existing"  # the fact by which a host says that an element is already built


def exemption(compiler: Compiler, subject: str, written: Iterable[tuple[str, int]]) -> Expression:
    """True for an element that is existing. `written` holds the rule's expressions, with ranks.

    A rule that holds an element against a neighbour of its own kind, as a pipe's size against the
    pipe above, is about the joint. It is passed by only if that neighbour is existing too.
    """
    vocabulary = compiler.vocabulary
    if (own := vocabulary.subject(subject).facts.get(EXISTING)) is None:
        raise ValueError(f"A {subject} has no status, so it is never existing. Remove the key.")
    tests: dict[str, None] = {EXISTING: None}
    read = dict.fromkeys(_read(compiler, written))
    for name in read:
        if name in vocabulary.joints.get(subject, {}):
            tests[f"({vocabulary.joints[subject][name]})"] = None
    for path in dict.fromkeys(way for name in read for way in (name, name.rpartition(".")[0])):
        there, many = subject, False
        for step in path.split("."):
            if (link := vocabulary.subject(there).links.get(step)) is None:
                break
            there, many = link.subject, link.many
        else:
            if vocabulary.subject(there).facts.get(EXISTING) is own:
                head, _, rest = path.partition(".")
                test = f"all({path}, {EXISTING})" if many else f"{path}.{EXISTING}"
                guards = [head, *([path] if rest and not many else [])][many and not rest :]
                tests["(" + " or ".join([*(f"not exists({g})" for g in guards), test]) + ")"] = None
    # With no names of its own in sight, a ruleset's `existing` cannot stand in for the fact.
    return Compiler(vocabulary, {}, {}, {}, {}).compile(" and ".join(tests), subject, 0, FLAG)


def _read(compiler: Compiler, written: Iterable[tuple[str, int]]) -> Iterator[str]:
    """The names and groups of neighbours whose values are read, through any definitions."""
    seen = set(written)
    pending: list[tuple[Node, int]] = [(parse(source), rank) for source, rank in sorted(seen)]
    for node, rank in pending:
        if node.kind == "name":
            if (defined := compiler.definition(node.value, rank)) and defined not in seen:
                seen.add(defined)
                pending.append((parse(defined[0]), defined[1]))
            yield node.value
        elif node.kind == "call" and node.value in ("any", "all", "total", "highest", "lowest"):
            yield node.operands[0].value
        elif node.value not in ("exists", "count"):
            pending += [(operand, rank) for operand in node.operands]
