"""How far from a conduit utilities are looked for."""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from checker.analysis.utilities.pieces import Found

LEAST_REACH = 25.0  # ft


class Distances(NamedTuple):
    """Clear distances in plan. No rule asks about a utility that is beyond the `reach`.

    `within` gives, by kind, the distance inside which a rule asks about a run's levels as well.
    """

    reach: float = LEAST_REACH
    within: Mapping[str, float] = {}


class Search:
    """One is shared by all the analyses of a run, so what was `found` in plan is found once."""

    def __init__(self, distances: Callable[[], Distances] = Distances) -> None:
        self._distances = distances
        self.found: Found | None = None

    @cached_property
    def distances(self) -> Distances:
        return self._distances()
