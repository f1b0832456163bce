"""The water and energy levels at nodes, and the losses across them by kind."""

from functools import cached_property

import numpy as np

from checker.analysis.grade_lines import GradeLines
from checker.hydraulics.constants import Flags, Floats
from checker.hydraulics.junctions import Balance
from criteria.columns import Column, choose
from criteria.logic import calculate

_BALANCED = 0.005  # ft
LOSSES = {
    "friction": "Friction over the node's length.",
    "junction": "Loss where flows join.",
    "transition": "Loss at a change of size.",
    "manhole": "Loss through a manhole.",
    "angle_point": "Loss at the line's turn.",
    "branch": "Loss where flow divides, on the way to the outlet that governs.",
    "trashrack": "Loss through a rack.",
    "drop": "Energy spent in a fall, a jump or a drop manhole.",
}


class NodeLevels:
    def __init__(self, grades: GradeLines) -> None:
        self.grades, self.layout, self.surface = grades, grades.layout, grades.surface
        reaches = self.surface.reaches
        self._egl_down, self._egl_up = (
            np.column_stack([reaches.invert_down, reaches.invert_up])
            + self.surface.depth[:, [0, -1]]
            + self.surface.ends.velocity_head
        ).T

    def _highest(self, at_conduits: Floats, ends: np.ndarray) -> Floats:
        highest = np.full(self.layout.nodes.size, np.nan)
        np.fmax.at(highest, ends, at_conduits)
        return highest

    @cached_property
    def hgl(self) -> Column:
        return self.grades.of_nodes(self.surface.level)

    @cached_property
    def egl(self) -> Column:
        """The highest energy line that meets the node, on its main inflow or an outlet."""
        network, main_inflow = self.layout.network, self.grades.structures.inflows.main_inflow
        arriving = np.where(main_inflow >= 0, self._egl_down[main_inflow], np.nan)
        highest = np.fmax.reduce(
            [arriving, self._highest(self._egl_up, network.up), self.water_level.floats]
        )
        return self.grades.of_nodes(highest)

    @cached_property
    def _basins(self) -> Flags:
        return self.layout.nodes_of_kind("inlet", "catch_basin") & (self.layout.outlet >= 0)

    @cached_property
    def headwater(self) -> Column:
        """The level that still water needs to drive the flow into the outlets."""
        network, structures = self.layout.network, self.grades.structures
        entrance = structures.setting("entrance")
        needed = self._egl_up + entrance.floats[network.up] * self.surface.ends.velocity_head[:, 1]
        level = self._highest(needed, network.up) + structures.at_nodes("trashrack")
        known = self.grades.of_nodes(level, "an outlet")
        return Column.of(known.data, known.gaps, entrance.gaps)

    @cached_property
    def water_level(self) -> Column:
        """In an inlet or catch basin that no conduit drives through, the headwater."""
        ponded = self._basins & (self.grades.structures.inflows.main_inflow < 0)
        level = choose(ponded, calculate(np.maximum, self.hgl, self.headwater), self.hgl)
        # An uncounted pool could only raise the level, so one that is over the rim still stands.
        open_ = self.grades.pools.uncounted & ~(level.floats > self.layout.nodes.floats("rim"))
        return Column.of(level.data, level.gaps, {"diameter, for the pool below its drop": open_})

    @cached_property
    def jump(self) -> Column:
        network = self.layout.network
        jumping = self.surface.jump_at_end & (self.grades.flow.floats > 0)
        return self.grades.of_nodes(network.at_nodes(network.down, jumping) > 0)

    @cached_property
    def _fall_in_energy(self) -> Floats:
        main_inflow, outlet = self.grades.structures.inflows.main_inflow, self.layout.outlet
        return np.where(
            (main_inflow >= 0) & (outlet >= 0),
            self._egl_down[main_inflow] - self._egl_up[outlet],
            np.nan,
        )

    @cached_property
    def losses(self) -> dict[str, Column]:
        """They add up to the fall in energy from the main inflow to the outlet."""
        system, structures = self.grades.system, self.grades.structures
        junctions, nodes = system.junctions, system.down[system.junctions.inlet]
        balance = Balance(junctions, system.sides, system.reaches)
        depth_1, depth_2 = (
            self.surface.depth[junctions.inlet, :1],
            self.surface.depth[junctions.outlet, -1:],
        )
        one, two = balance.inlet.state(depth_1), balance.outlet.state(depth_2)
        parts = balance.losses(one, two, depth_2)
        head, full = parts.outlet_velocity_head[:, 0] * ~junctions.momentum, parts.full[:, 0]
        kinds = {
            "friction": parts.friction[:, 0],
            "junction": structures.at_nodes("junction")[nodes] * head,
            "transition": parts.transition[:, 0] * ~junctions.momentum,
            "manhole": structures.at_nodes("manhole")[nodes] * head * full,
            "angle_point": structures.at_nodes("deflection")[nodes] * head * full,
            "branch": structures.branch.floats[junctions.outlet] * head,
            "trashrack": junctions.head_loss,
        }
        rest = (
            self._egl_down[junctions.inlet] - self._egl_up[junctions.outlet] - sum(kinds.values())
        )
        mixing = junctions.momentum & (
            np.abs(balance.surplus(depth_1, one, depth_2, two)[:, 0]) < _BALANCED
        )
        kinds["junction"] = np.where(mixing, rest, kinds["junction"])
        kinds["drop"] = np.where(mixing, 0, rest)
        governing = np.argsort(-rest, kind="stable")  # of a node's outlets, the last one written
        result = {}
        for kind, values in kinds.items():
            at_nodes = np.full(self.layout.nodes.size, np.nan)
            at_nodes[nodes[governing]] = values[governing]
            if kind == "drop":
                at_nodes = np.where(np.isnan(at_nodes), self._fall_in_energy, at_nodes)
            if kind == "trashrack":
                at_nodes = structures.at_nodes("trashrack")
            result[kind] = self.grades.of_nodes(at_nodes, "an inlet and an outlet")
        return result
