"""A figure that a study prints."""

from typing import NamedTuple


class Figure(NamedTuple):
    """The value of a fact of a conduit or node, in `unit`. `digit` is one of its last place."""

    kind: str
    id: str
    fact: str
    unit: str
    value: float
    digit: float
    location: str
