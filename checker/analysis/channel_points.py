"""Closely spaced points along each channel, for rules that must find its worst place."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from checker.analysis.grade_lines import GradeLines
from checker.hydraulics.constants import Floats, Rows
from criteria.columns import Column

_BETWEEN = np.linspace(0, 1, 4, endpoint=False)


class Curve(NamedTuple):
    """For each point, the nearest curved channel one way along the line (or -1), and how far."""

    conduit: Rows
    distance: Column


class ChannelPoints:
    """`upstream` is each conduit's main-line neighbour above."""

    def __init__(self, grades: GradeLines, upstream: Rows) -> None:
        self.grades, self.layout, self._upstream = grades, grades.layout, upstream
        channels, surface = np.flatnonzero(~self.layout.closed), grades.surface
        middle = surface.x.shape[1] // 2

        def refined(values: Floats) -> Floats:
            """More points on each line, and none inside the jump."""
            lines = values[channels].reshape(channels.size, 2, middle)
            steps = np.diff(lines, append=lines[..., -1:])
            return np.asarray((lines[..., None] + steps[..., None] * _BETWEEN).ravel())

        self.conduit: Rows = np.repeat(channels, 2 * middle * _BETWEEN.size)
        self.x, self.depth = refined(surface.x), refined(surface.depth)
        self.reaches = surface.reaches[self.conduit]

    def column(self, values: np.ndarray) -> Column:
        return Column.of(values, self.grades.solved.take(self.conduit).gaps)

    @cached_property
    def velocity(self) -> Floats:
        return self.reaches.flow / self.reaches.state(self.depth).area

    @cached_property
    def froude(self) -> Floats:
        return self.reaches.froude(self.depth)

    def energy(self, depth: Floats) -> Floats:
        return depth + self.reaches.state(depth).velocity_head

    @cached_property
    def curve_above(self) -> Curve:
        order = self.layout.network.order
        return self._nearest_curve(self._upstream, order, self.reaches.length - self.x)

    @cached_property
    def curve_below(self) -> Curve:
        return self._nearest_curve(self.layout.downstream, self.layout.network.order[::-1], self.x)

    def _nearest_curve(self, neighbour: Rows, order: list[int], to_end: Floats) -> Curve:
        layout = self.layout
        curved, length = layout.conduits.has("bend"), layout.length.floats
        nearest, gap = np.full(curved.size, -1), np.zeros(curved.size)
        for row in order:
            beside = neighbour[row]
            if layout.closed[row] or beside < 0 or layout.closed[beside]:
                continue
            nearest[row] = beside if curved[beside] else nearest[beside]
            gap[row] = 0 if curved[beside] else gap[beside] + length[beside]
        distance = Column.numbers(gap[self.conduit] + to_end, "length", self.column(to_end).gaps)
        return Curve(nearest[self.conduit], distance)
