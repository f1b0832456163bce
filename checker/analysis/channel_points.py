"""Closely spaced points along each channel, for rules that must find its worst place."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from checker.analysis.grade_lines import GradeLines
from checker.hydraulics.constants import GRAVITY, Flags, Floats, Rows
from criteria.columns import Column

_BETWEEN = np.linspace(0, 1, 4, endpoint=False)
_NEARBY = 10  # wave lengths


class Curve(NamedTuple):
    """For each point, the nearest curved channel one way along the line (or -1), and how far."""

    conduit: Rows
    distance: Column


class NearbyCurves(NamedTuple):
    """A row for each pair of a point and a curved channel near it."""

    point: Rows
    curve: Rows
    distance: Floats
    above: Flags
    past_tangent: Flags

    @classmethod
    def none(cls) -> "NearbyCurves":
        rows, flags = np.zeros(0, dtype=np.intp), np.zeros(0, dtype=bool)
        return cls(rows, rows, np.zeros(0), flags, flags)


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
        return Column.of(values, self.grades.solved.take(self.conduit).missing)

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
        distance = Column.numbers(gap[self.conduit] + to_end, "length", self.column(to_end).missing)
        return Curve(nearest[self.conduit], distance)

    @cached_property
    def wave_length(self) -> Floats:
        """L' = T / tan(beta), with sin(beta) = sqrt(gD) / V (LACFCD C-3.1 d)."""
        top_width = self.reaches.sections.at(self.depth).top_width
        squared = self.velocity**2 / (GRAVITY * self.depth)
        return np.asarray(top_width * np.sqrt(np.fmax(squared - 1, 0)))

    @cached_property
    def nearby_curves(self) -> NearbyCurves:
        """All of them, since a gentle curve does not stop the waves of a sharp one beyond it."""
        found = [NearbyCurves.none()]
        if (self.layout.conduits.has("bend") & ~self.layout.closed).any():
            found += [*self._curves_along(above=True), *self._curves_along(above=False)]
        return NearbyCurves(*map(np.concatenate, zip(*found, strict=True)))

    def _curves_along(self, above: bool) -> Iterator[NearbyCurves]:
        """Steps every point along the line, a conduit at a time, until it is out of range."""
        layout, network = self.layout, self.layout.network
        neighbour = self._upstream if above else layout.downstream
        structure = np.nan_to_num(layout.nodes.floats("length"))
        structure = structure[network.up if above else network.down]
        curved, length = layout.conduits.has("bend"), np.nan_to_num(layout.length.floats)
        point = np.flatnonzero((self.wave_length > 0) & ~network.unordered[self.conduit])
        at, past_tangent = self.conduit[point], np.zeros(point.size, dtype=bool)
        distance = (self.reaches.length - self.x if above else self.x)[point]
        while point.size:
            distance, at = distance + structure[at], neighbour[at]
            near = (at >= 0) & ~network.unordered[at]
            near &= distance < _NEARBY * self.wave_length[point]
            point, at, distance = point[near], at[near], distance[near]
            past_tangent, met = past_tangent[near], curved[at] & ~layout.closed[at]
            yield NearbyCurves(
                point[met], at[met], distance[met], np.full(met.sum(), above), past_tangent[met]
            )
            distance, past_tangent = distance + length[at], past_tangent | ~curved[at]
