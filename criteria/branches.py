"""An expression as it worked out for some elements: the branches that they took, and no others."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from checker_common.problems import InputError
from criteria.columns import Column, Index
from criteria.expression import Context
from criteria.neighbours import AGGREGATES
from criteria.syntax import Node, parse
from criteria.terms import Resolver, is_term, written
from criteria.traces import Amount, Step, Trace


def trace(
    compiler: Resolver, tree: Node, subject: str, rank: int, context: Context, rows: Index
) -> Trace:
    walk = _Walk(compiler, subject, replace(context, compared=None), rows)
    reasons: list[Node] = []
    node = walk.settled(tree, rank, reasons)
    steps = {
        name: found
        for name, (taken, own_rank) in walk.reached.items()
        if (found := walk.at_governing_neighbour(name, taken, own_rank))
    }
    return Trace(node, reasons, {name: x[0] for name, x in walk.reached.items()}, steps)


def _is_zero(node: Node) -> bool:
    return node.kind == "number" and not node.value.strip("0.")


class _Walk:
    def __init__(self, compiler: Resolver, subject: str, context: Context, rows: Index) -> None:
        self.compiler, self.subject, self.context, self.rows = compiler, subject, context, rows
        # Each definition after those that it uses, as it was taken, with its rank.
        self.reached: dict[str, tuple[Node, int]] = {}

    def _values(self, node: Node, rank: int) -> Column | None:
        with suppress(InputError):
            return self.compiler.part(node, self.subject, rank)(self.context).take(self.rows)
        return None

    def settled(self, node: Node, rank: int, reasons: list[Node]) -> Node:
        if node.kind == "name":
            self._define(node.value, rank)
        if node.kind == "call" and node.value in ("exists", *AGGREGATES):
            return node
        if node.kind == "call" and node.value in ("if", "first"):
            left = self._open(node, rank, reasons)
            if len(left) == 1:
                return self.settled(left[0], rank, reasons)
            node = node._replace(operands=left)
        parts = tuple(self.settled(item, rank, reasons) for item in node.operands)
        if node.kind == "operator" and node.value in ("+", "-") and len(parts) == 2:
            return parts[0] if _is_zero(parts[1]) else node._replace(operands=parts)
        return node._replace(operands=parts)

    def _define(self, name: str, rank: int) -> None:
        section, key = self.compiler.meaning(name, self.subject, rank)
        found = self.compiler.definition(name, rank) if section == "definitions" else None
        if found and key not in self.reached:
            self.reached[key] = self.settled(parse(found[0]), found[1], []), found[1]

    def _open(self, node: Node, rank: int, reasons: list[Node]) -> tuple[Node, ...]:
        """The operands of an `if` or a `first` that are left once all the rows agree no more."""
        left = node.operands
        while len(left) > 1 and (values := self._values(left[0], rank)) is not None:
            if node.value == "first":
                if not values.unknown.all():
                    return left if values.unknown.any() else left[:1]
                left = left[1:]
                continue
            self.settled(left[0], rank, [])
            if values.true.all():
                reasons.append(left[0])
                return left[1:2]
            if not values.false.all():
                break
            reasons.append(Node("operator", "not", left[:1]))
            left = left[2:]
        return left

    def _amount(self, node: Node, rank: int) -> Amount | None:
        """The first row's, if it is a number and is known."""
        type_ = self.compiler.part(node, self.subject, rank).type
        values = self._values(node, rank) if type_.kind == "number" else None
        return None if values is None or values.unknown[0] else (float(values.data[0]), type_.unit)

    def _step(self, name: str, node: Node, rank: int) -> list[Step]:
        figures, pending = {}, [node]
        for part in pending:
            if not is_term(self.compiler, part, rank):
                pending += part.operands
            elif amount := self._amount(part, rank):
                figures[written(part)] = amount
        answer = self._amount(node, rank)
        return [Step(name, self.subject, node, answer, figures)] if answer else []

    def at_governing_neighbour(self, name: str, node: Node, rank: int) -> list[Step]:
        if node.kind != "call" or node.value not in ("highest", "lowest"):
            return []
        path, inner, *only = node.operands
        link = self.compiler.vocabulary.subject(self.subject).links.get(path.value)
        if link is None or link.overlapping or not (answer := self._amount(node, rank)):
            return []
        context, owners = self.context.follow(path.value)
        there = _Walk(self.compiler, link.subject, context, np.flatnonzero(owners == self.rows[0]))
        values, *counted = (there._values(item, rank) for item in (inner, *only))
        if values is None:
            return []
        governs = values.floats == answer[0]
        for flags in counted:
            governs &= flags is not None and flags.true
        there.rows = there.rows[governs][:1]
        if not there.rows.size:
            return []
        taken = there.settled(inner, rank, [])
        parts = [x for key, item in there.reached.items() for x in there._step(key, *item)]
        return parts + there._step(name, taken, rank)
