"""What only a report needs. It is held as arrays, and put into words when a report asks."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import count
from typing import NamedTuple

import numpy as np

from checker.hydraulics.constants import Flags, Floats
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


class GroundPieces(NamedTuple):
    """Straight pieces of ground, sorted by conduit. `real` marks the conduits that have their own.

    `part` and `level` have a column for each end of a piece. A part is 0 upstream.
    """

    real: Flags
    row: Index
    part: Floats
    level: Floats


@dataclass(eq=False, repr=False)
class Details:
    """`by_rule` has the working of each rule's failures, and `order` puts them as the findings are.

    `surface` is in feet, with a row for each of `conduit_ids`. `foot` is a foot in the result's
    unit of length. `meanings` are those of the rulesets' parameters and fields. `allowed` has the
    limits of some facts in feet, by fact and scenario and then by id.
    """

    by_rule: Sequence[Working]
    order: Index
    nodes: Sequence[Node]
    conduit_ids: Sequence[str]
    surface: Surface | None
    foot: float
    ground: GroundPieces | None = None  # where any is from a profile or a surface
    other_surfaces: Mapping[str, Surface] = field(default_factory=dict)  # by scenario
    meanings: Mapping[str, str] = field(default_factory=dict)
    allowed: Mapping[tuple[str, str | None], Mapping[str, float]] = field(default_factory=dict)
    stations: Floats | None = None  # of each finding, from its conduit's upstream end; or NaN
    definitions: Mapping[str, str] = field(default_factory=dict)
    titles: Mapping[str, str] = field(default_factory=dict)  # by id, of rules switched off too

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

    @staticmethod
    def route(up: Place2D, vertices: Sequence[Place2D] | None, down: Place2D) -> list[Place2D]:
        """From node to node by way of a conduit's vertices, whichever way they were listed."""
        line = list(vertices or ())
        if line and (
            math.dist(up, line[-1]) + math.dist(down, line[0])
            < math.dist(up, line[0]) + math.dist(down, line[-1])
        ):
            line.reverse()
        return [up, *(point for point in line if point not in (up, down)), down]

    def allowed_for(self, fact: str, scenario: str | None) -> dict[str, float]:
        """The most that the rules allow of a fact by id, in the result's unit of length."""
        found: dict[str, float] = {}
        for name in {None, scenario}:
            for id_, limit in self.allowed.get((fact, name), {}).items():
                found[id_] = min(limit * self.foot, found.get(id_, math.inf))
        return found

    def lengths_of_nodes(self) -> dict[str, float]:
        return {node.id: node.length * self.foot for node in self.nodes if node.length}

    def ground_over(self, ids: list[str]) -> dict[str, list[list[Place2D]]]:
        """Real ground, as unbroken lines of (part of the length from downstream, level)."""
        if self.ground is None:
            return {}
        rows, found = dict(zip(self.conduit_ids, count())), {}
        for id_ in (id_ for id_ in ids if self.ground.real[rows[id_]]):
            pieces = slice(*np.searchsorted(self.ground.row, [rows[id_], rows[id_] + 1]))
            parts, levels = self.ground.part[pieces], self.ground.level[pieces]
            points = np.stack([1 - parts, levels * self.foot], axis=2)
            gaps = np.flatnonzero(parts[1:, 0] > np.maximum.accumulate(parts[:-1, 1]) + _JOINED)
            found[id_] = [
                [(part, level) for part, level in line.reshape(-1, 2).tolist()]
                for line in np.split(points, gaps + 1)
            ]
        return found

    def water(self, ids: list[str], scenario: str | None = None) -> dict[str, Line]:
        """Of those conduits whose surface is solved, in the design scenario or in another."""
        if (solved := self.other_surfaces.get(scenario) if scenario else self.surface) is None:
            return {}
        rows = dict(zip(self.conduit_ids, count()))
        ids = [id_ for id_ in ids if id_ in rows]
        some = np.array([rows[id_] for id_ in ids], np.intp)
        surface = replace(solved, reaches=solved.reaches[some], line_of=solved.line_of[some])
        with np.errstate(all="ignore"):
            lines = (surface.x, surface.hgl, surface.egl)
        return {
            id_: Line(*((line[at] * self.foot).tolist() for line in lines))
            for at, id_ in enumerate(ids)
            if np.isfinite(surface.egl[at]).all()
        }
