"""Measures taken along the line: between access points, and since the last grade break."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from checker.analysis.layout import Layout
from checker.hydraulics.constants import Flags, Floats, Rows
from criteria.columns import Column, merge_gaps

_SAME_GRADE = 0.05  # slopes within this part of each other differ only by rounding
_STRAIGHT = 0.5  # deg: less than this is noise in the coordinates


class Stretch(NamedTuple):
    """The longest stretch without access that each conduit is part of, and the turns in it."""

    length: Column
    turns: Column


class Alignment:
    """`main` is each node's main-line inlet."""

    def __init__(self, layout: Layout, main: Rows) -> None:
        self.layout = layout
        self.upstream: Rows = main[layout.network.up]
        self._is_main: Flags = main[layout.network.down] == np.arange(layout.conduits.size)

    @cached_property
    def access(self) -> Flags:
        """The nodes where a person can get in; an open channel gives access too."""
        layout = self.layout
        return ~layout.nodes_of_kind("junction", "point") | layout.nodes_on(~layout.closed)

    @cached_property
    def buried_deflection(self) -> Floats:
        """The main line's turn at each conduit's downstream node, where that has no access."""
        buried = self._is_main & ~self.access[self.layout.network.down]
        return np.where(buried, np.nan_to_num(self.layout.angle.floats), 0)

    @cached_property
    def stretch(self) -> Stretch:
        layout = self.layout
        manholes = np.nan_to_num(layout.conduits.floats("manholes"))
        layout.assumptions.about(
            manholes > 0, layout.conduit_ids, "The manholes along {} are taken as evenly spaced."
        )
        inside = np.nan_to_num(layout.nodes.floats("length"))[layout.network.down]
        length = self._between_access(layout.length.floats / (manholes + 1), inside, manholes > 0)
        points = [len(angles or ()) for angles in layout.conduits.values("angle_points")]
        own = np.array(points) + layout.conduits.has("bend")
        turns = self._between_access(
            own.astype(float), np.where(self.buried_deflection > _STRAIGHT, 1.0, 0.0), manholes > 0
        )
        gaps = merge_gaps(layout.length.gaps, {"a network with no loop": layout.network.unordered})
        return Stretch(
            Column.numbers(length, "length (of a pipe between the same access points)", gaps),
            Column.numbers(turns, "a network with no loop"),
        )

    def _between_access(self, piece: Floats, at_end: Floats, broken: Flags) -> Floats:
        """Sums `piece` for each conduit, and `at_end` for its downstream node, between access.

        A `broken` conduit has manholes along it, and gives one `piece` to either side.
        """
        layout, network = self.layout, self.layout.network
        own, end, cut = piece.tolist(), at_end.tolist(), broken.tolist()
        before = np.where(self.access[network.up], -1, self.upstream).tolist()
        after = np.where(self.access[network.down], -1, layout.downstream).tolist()
        above, below = [np.nan] * len(own), [np.nan] * len(own)
        for row in network.order:
            last = before[row]
            above[row] = (
                0 if last < 0 else own[last] + end[last] + (0 if cut[last] else above[last])
            )
        for row in reversed(network.order):
            next_ = after[row]
            below[row] = (
                0 if next_ < 0 else end[row] + own[next_] + (0 if cut[next_] else below[next_])
            )
        return piece + np.where(broken, np.maximum(above, below), np.add(above, below))

    @cached_property
    def since_steepening(self) -> Column:
        """From where the line last steepened to each conduit's upstream end; -1 if it did not."""
        layout = self.layout
        slope, length, before = (
            layout.slope.floats.tolist(),
            layout.length.floats.tolist(),
            self.upstream.tolist(),
        )
        distance = [np.nan] * len(slope)
        for row in layout.network.order:
            last = before[row]
            change, noise = slope[row] - slope[last], _SAME_GRADE * abs(slope[last])
            if last < 0 or change < -noise:
                distance[row] = -1
            elif change > noise:
                distance[row] = 0
            elif change == change:
                distance[row] = -1 if distance[last] < 0 else distance[last] + length[last]
        return Column.numbers(
            distance, "slope and length (of the pipes upstream)", layout.slope.gaps
        )

    @cached_property
    def lowest_rim_upstream(self) -> Column:
        """For each conduit, the lowest rim above it at which water could come out."""
        layout, network = self.layout, self.layout.network
        rims = layout.nodes.floats("rim")
        drains = layout.nodes_of_kind("inlet", "catch_basin") | (network.inlet_count == 0)
        drains |= network.at_nodes(layout.load_nodes) > 0
        lowest = np.where(drains & ~np.isnan(rims), rims, np.inf).tolist()
        for _, up, down in network.walk(~layout.pumped):
            lowest[down] = min(lowest[down], lowest[up])
        unknown = network.below((drains & np.isnan(rims))[network.up]) | network.unordered
        return Column.numbers(
            np.where(unknown, np.nan, np.array(lowest)[network.up]), "rim (upstream)"
        )
