"""Where a sewer can be backed up, and so needs its water surface solved."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from checker.analysis.grade_lines import GradeLines
from checker.analysis.layout import Layout
from checker.analysis.normal_flow import NormalFlow
from checker.hydraulics.constants import Flags
from criteria.columns import Column, merge_gaps

_RAISED = 0.01  # ft above the depth that a conduit has with no backwater


class Backwater:
    """`grades` gives the water surface, which is solved only if something can back water up."""

    def __init__(
        self, layout: Layout, normal: NormalFlow, grades: Callable[[], GradeLines]
    ) -> None:
        self.layout, self._normal, self._grades = layout, normal, grades

    @cached_property
    def _obstructed(self) -> Flags:
        """The gravity conduits that end in water which does not drain freely.

        That is a tailwater or a wet well above the invert, an outlet that is over its capacity, or
        an outlet whose uniform flow stands above the conduit's crown.
        """
        layout, normal, network = self.layout, self._normal, self.layout.network
        nodes, gravity, invert = layout.nodes, ~layout.pumped, layout.invert_down.floats
        standing = np.fmax(nodes.floats("tailwater"), nodes.floats("wet_well_level"))
        layout.assumptions.about(
            layout.nodes_of_kind("lift_station")
            & np.isnan(standing)
            & (network.at_nodes(network.down, gravity) > 0),
            layout.node_ids,
            "The wet well at {} is taken to stay below its inlets, as no wet_well_level is given.",
        )
        in_water = ~np.isnan(standing[network.down]) & ~(standing[network.down] <= invert)
        overloaded = normal.flows.flow.floats > normal.full_flow.floats
        running = np.full(nodes.size, np.nan)
        np.fmax.at(running, network.up, layout.invert_up.floats + normal.depth.floats)
        return gravity & (
            in_water
            | (network.at_nodes(network.up, overloaded) > 0)[network.down]
            | (running[network.down] > invert + layout.height.floats)
        )

    def _above(self, conduits: Flags, stops: Flags) -> Flags:
        if not conduits.any():
            return conduits
        return self.layout.network.reversed.below(conduits, stops=stops)

    @cached_property
    def at_risk(self) -> Flags:
        """The gravity conduits that drain through an obstruction."""
        return self._above(self._obstructed, self.layout.pumped)

    @cached_property
    def nodes_at_risk(self) -> Flags:
        """The nodes on those conduits or above an overloaded one, and wet wells of known level."""
        layout, normal = self.layout, self._normal
        overloaded = normal.flows.flow.floats > normal.full_flow.floats
        above = layout.network.at_nodes(layout.network.up, self.at_risk | overloaded) > 0
        return above | layout.nodes.has("wet_well_level")

    @cached_property
    def reached(self) -> Column:
        """Whether the backwater from an obstruction reaches each conduit's downstream end.

        It passes a node while the outlet there is deeper than it would be alone.
        """
        if not self.at_risk.any():
            return Column.of(self.at_risk)
        grades, network = self._grades(), self.layout.network
        reaches = grades.surface.reaches
        alone = np.fmax(reaches.normal, reaches.critical)
        raised = ~(grades.surface.depth[:, -1] <= alone + _RAISED)
        passes = (network.at_nodes(network.up, raised & self.at_risk) > 0)[network.down]
        reached = self._above(self._obstructed, self.layout.pumped | ~(passes | self._obstructed))
        return Column.of(reached & ~grades.dry, merge_gaps(grades.gaps, within=reached))
