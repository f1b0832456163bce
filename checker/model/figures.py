"""A figure that a study prints."""

from typing import NamedTuple


class Figure(NamedTuple):
    """The value of a fact of a conduit or node, in `unit`. `digit` is one of its last place.

    `program` names what computed it, where that follows other methods than the ruleset's.
    """

    kind: str
    id: str
    fact: str
    unit: str
    value: float
    digit: float
    location: str
    program: str = ""
