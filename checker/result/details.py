"""What only a report needs. It is held as arrays, and put into words when a report asks."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import count
from typing import NamedTuple

import numpy as np

from checker.analysis.ground import Ground
from checker.hydraulics.surface import Surface
from checker.model import Node
from criteria.columns import Index
from criteria.working import Working

Place2D = tuple[float, float]
_JOINED = 1e-4  # of a length


class Line(NamedTuple):
    """A conduit's grade lines, at distances from its downstream end."""

    x: list[float]
    hgl: list[float]
    egl: list[float]


@dataclass(frozen=True)
class Details:
    """`by_rule` has the working of each rule's failures, and `order` puts them as the findings are.

    `surface` is in feet, with a row for each of `conduit_ids`. `foot` is a foot in the result's
    unit of length.
    """

    by_rule: Sequence[Working]
    order: Index
    nodes: Sequence[Node]
    conduit_ids: Sequence[str]
    surface: Surface | None
    foot: float
    ground: Ground | None = None  # where any is from a profile or a surface

    def workings(self) -> list[tuple[str, ...]]:
        """The working of each finding, in their order."""
        lines = [item for working in self.by_rule for item in working.lines()]
        return list(map(lines.__getitem__, self.order.tolist()))

    def places(self) -> dict[str, Place2D]:
        """Where nodes are in plan, to no stated scale."""
        surveyed = {
            node.id: (node.x, node.y)
            for node in self.nodes
            if node.x is not None and node.y is not None
        }
        sketched = {node.id: node.sketch for node in self.nodes if node.sketch}
        return max(surveyed, sketched, key=len)

    def lengths_of_nodes(self) -> dict[str, float]:
        return {node.id: node.length * self.foot for node in self.nodes if node.length}

    def ground_over(self, ids: list[str]) -> dict[str, list[list[Place2D]]]:
        """Real ground, as unbroken lines of (part of the length from downstream, level)."""
        if self.ground is None:
            return {}
        rows, found = dict(zip(self.conduit_ids, count())), {}
        for id_ in (id_ for id_ in ids if self.ground.basis[rows[id_]]):
            parts, levels = self.ground.profiles.along(rows[id_])
            points = np.stack([1 - parts, levels * self.foot], axis=2)
            gaps = np.flatnonzero(parts[1:, 0] > np.maximum.accumulate(parts[:-1, 1]) + _JOINED)
            found[id_] = [
                [(part, level) for part, level in line.reshape(-1, 2).tolist()]
                for line in np.split(points, gaps + 1)
            ]
        return found

    def water(self, ids: list[str]) -> dict[str, Line]:
        """Of those conduits whose surface is solved."""
        if self.surface is None:
            return {}
        surface = replace(self.surface)  # so that what is worked out here is not kept
        with np.errstate(all="ignore"):
            lines = (surface.x, surface.hgl, surface.egl)
        rows = dict(zip(self.conduit_ids, count()))
        return {
            id_: Line(*((line[rows[id_]] * self.foot).tolist() for line in lines))
            for id_ in ids
            if id_ in rows and np.isfinite(surface.egl[rows[id_]]).all()
        }
