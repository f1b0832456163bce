"""Measures taken along the line: between access points, and up to the land that it drains."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from checker.analysis.confluences import Confluences
from checker.analysis.roles import STRAIGHT, Roles
from checker.hydraulics.constants import Flags, Floats, Rows
from criteria.columns import Column, merge_missing

EVENLY_SPACED = "The manholes along {} are taken as evenly spaced."


class Stretch(NamedTuple):
    """The longest stretch without access that each conduit is part of, and the turns in it."""

    length: Column
    turns: Column


class Alignment:
    def __init__(self, roles: Roles, confluences: Confluences) -> None:
        self.layout, self._roles, self._confluences = roles.layout, roles, confluences
        self.upstream: Rows = confluences.inlet[self.layout.network.up]

    @cached_property
    def access(self) -> Flags:
        """The nodes where a person can get in; an open channel gives access too."""
        layout = self.layout
        closed = layout.nodes_of_kind("junction", "point", "cleanout")
        return ~closed | layout.nodes_on(~layout.closed)

    @cached_property
    def buried_deflection(self) -> Floats:
        """The main line's turn at each conduit's downstream node, where that has no access."""
        buried = self._confluences.line_turns & ~self.access[self.layout.network.down]
        return np.where(buried, np.nan_to_num(self.layout.angle.floats), 0)

    @cached_property
    def stretch(self) -> Stretch:
        layout = self.layout
        manholes = np.nan_to_num(layout.conduits.floats("manholes"))
        layout.assumptions.about(manholes > 0, layout.conduit_ids, EVENLY_SPACED)
        inside = np.nan_to_num(layout.nodes.floats("length"))[layout.network.down]
        length = self._between_access(layout.length.floats / (manholes + 1), inside, manholes > 0)
        points = [len(angles or ()) for angles in layout.conduits.values("angle_points")]
        own = np.array(points) + self._starts_curve
        turns = self._between_access(
            own.astype(float), np.where(self.buried_deflection > STRAIGHT, 1.0, 0.0), manholes > 0
        )
        missing = merge_missing(
            layout.length.missing, {"a network with no loop": layout.network.unordered}
        )
        return Stretch(
            Column.numbers(length, "length (of a pipe between the same access points)", missing),
            Column.numbers(turns, "a network with no loop"),
        )

    @property
    def _starts_curve(self) -> Flags:
        """A curve that is drawn in pieces is one turn."""
        bend, above = self.layout.conduits.part("bend"), self._roles.only_inlet
        side, radius = np.sign(np.nan_to_num(bend.floats("angle"))), bend.floats("radius")
        goes_on = self._roles.continues_pipe & (side == side[above]) & (radius == radius[above])
        return np.asarray((side != 0) & ~goes_on)

    @cached_property
    def distance(self) -> Column:
        """From each node to the nearest access point, up or down its line."""
        layout, network = self.layout, self.layout.network
        manholes = np.nan_to_num(layout.conduits.floats("manholes"))
        piece, cut = (layout.length.floats / (manholes + 1)).tolist(), (manholes > 0).tolist()
        rows = np.arange(layout.conduits.size)
        above, below = (np.where(self.access, 0, np.inf).tolist() for _ in range(2))
        inlets = (self._confluences.inlet[network.down] == rows) & ~self.access[network.down]
        for row, up, down in network.walk(inlets):
            above[down] = piece[row] + (0 if cut[row] else above[up])
        outlets = (layout.outlet[network.up] == rows) & ~self.access[network.up]
        for row, up, down in reversed(list(network.walk(outlets))):
            below[up] = piece[row] + (0 if cut[row] else below[down])
        return Column.numbers(np.fmin(above, below), "length (of the pipes to an access point)")

    def _between_access(self, piece: Floats, at_end: Floats, broken: Flags) -> Floats:
        """Sums `piece` for each conduit, and `at_end` for its downstream node, between access.

        A `broken` conduit has manholes along it, and gives one `piece` to either side. A
        connector's stretch ends at the main, and a sewer's does not go up a house connection.
        """
        layout, network = self.layout, self.layout.network
        own, end, cut = piece.tolist(), at_end.tolist(), broken.tolist()
        starts, house = self.access[network.up], self._roles.house_connection
        before = np.where(starts | (house[self.upstream] & ~house), -1, self.upstream).tolist()
        connector = self._roles.role.data == "connector"
        ends = self.access[network.down] | (connector & ~connector[layout.downstream])
        after = np.where(ends, -1, layout.downstream).tolist()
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
    def lowest_rim_upstream(self) -> Column:
        """For each conduit, the lowest ground above it at which water could come out.

        That is a rim where surface flow enters, or the ground that a load's lateral drains.
        """
        layout, network, at = self.layout, self.layout.network, self.layout.load_nodes
        rims, laterals = layout.nodes.floats("rim"), layout.loads.part("lateral")
        ground, gated = laterals.floats("ground"), laterals.flag("flapgate").true
        drains = layout.nodes_of_kind("inlet", "catch_basin") | (network.inlet_count == 0)
        drains |= network.at_nodes(at, np.isnan(ground)) > 0
        own = np.where(drains & ~np.isnan(rims), rims, np.inf)
        np.fmin.at(own, at[~gated], ground[~gated])
        lowest = own.tolist()
        for _, up, down in network.walk(~layout.pumped):
            lowest[down] = min(lowest[down], lowest[up])
        unknown = network.below((drains & np.isnan(rims))[network.up]) | network.unordered
        return Column.numbers(
            np.where(unknown, np.nan, np.array(lowest)[network.up]), "rim (upstream)"
        )
