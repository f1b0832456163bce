"""How an expression worked out, as plain data."""

from typing import NamedTuple

from criteria.syntax import Node

Amount = tuple[float, str]  # in base units, with the unit to print it in


class Step(NamedTuple):
    """A definition's arithmetic at one neighbour. `figures` are its terms, as they are written."""

    name: str
    subject: str
    node: Node
    answer: Amount
    figures: dict[str, Amount]


class Trace(NamedTuple):
    """`node` is the expression without the branches that were not taken, and `reasons` are the
    conditions that chose its own.

    `definitions` are those that it reached, treated alike. For one that is the highest or lowest
    over neighbours, `steps` work out the first element's at the neighbour that governs.
    """

    node: Node
    reasons: list[Node]
    definitions: dict[str, Node]
    steps: dict[str, list[Step]]
