"""The water and energy levels at nodes, and the losses across them by kind."""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from checker.analysis.grade_lines import GradeLines
from checker.hydraulics.blending import blend
from checker.hydraulics.chambers import headwater
from checker.hydraulics.constants import Flags, Floats, Rows
from checker.hydraulics.junctions import Balance
from checker.hydraulics.stated_k import structure_loss
from checker.hydraulics.surface import CLEARLY_BELOW
from criteria.columns import Column

if TYPE_CHECKING:
    from checker.hydraulics.access_holes import Terms

_BALANCED = 0.005  # ft
LOSSES = {
    "friction": "Friction over the node's length.",
    "junction": "Loss where flows join.",
    "transition": "Loss at a change of size.",
    "manhole": "Loss through a manhole; by HEC-22's method, from its inflow's end to its outlet.",
    "angle_point": "Loss at the line's turn.",
    "branch": "Loss where flow divides, on the way to the outlet that governs.",
    "trashrack": "Loss through a rack.",
    "drop": "Energy spent in a fall, a jump or a drop manhole.",
}


class NodeLevels:
    def __init__(self, grades: GradeLines) -> None:
        self.grades, self.layout, self.surface = grades, grades.layout, grades.surface
        self._chosen, reaches = grades.structures.chosen, self.surface.reaches
        self._egl_down, self._egl_up = (
            np.column_stack([reaches.invert_down, reaches.invert_up])
            + self.surface.end_depths
            + self.surface.ends.velocity_head
        ).T

    def _highest(self, at_conduits: Floats, ends: np.ndarray) -> Floats:
        highest = np.full(self.layout.nodes.size, np.nan)
        np.fmax.at(highest, ends, at_conduits)
        return highest

    def _at_outlets(self, at_conduits: Floats) -> Floats:
        """The highest among each node's outlets, apart from those that its pumps lift into."""
        layout = self.layout
        return self._highest(np.where(layout.lifted, np.nan, at_conduits), layout.network.up)

    @cached_property
    def hgl(self) -> Column:
        """The water level, less the head that a basin fed from the surface stands above it."""
        system, surface = self.grades.system, self.surface
        outlets = surface.reaches.invert_up + surface.depth_up
        grade_line = self._at_outlets(np.where(system.idle, np.nan, outlets))
        chambers = system.chambers
        unpiped = blend(chambers.rack_loss, self._headwater - grade_line, chambers.at_rest)
        ponding = (1 - chambers.piped) * unpiped * ~np.isnan(grade_line) * self._chosen.wspg
        least = np.fmax(grade_line, system.tailwater)
        return self.grades.of_nodes(np.maximum(surface.level - np.nan_to_num(ponding), least))

    @cached_property
    def egl(self) -> Column:
        """The highest energy line that meets the node, on its main inflow or an outlet.

        An access hole has one energy level of its own.
        """
        main_inflow = self.grades.structures.inflows.main_inflow
        arriving = np.where(
            (main_inflow >= 0) & ~self._chosen.by_hec22, self._egl_down[main_inflow], np.nan
        )
        highest = np.fmax.reduce(
            [arriving, self._at_outlets(self._egl_up), self.water_level.floats]
        )
        return self.grades.of_nodes(highest)

    @cached_property
    def _headwater(self) -> Floats:
        system, head = self.grades.system, self.surface.ends.velocity_head[:, 1]
        needed = self._egl_up - head + headwater(head, system.chambers.entrance[system.up])
        rack_loss = system.chambers.rack_loss[system.up]
        needed += rack_loss
        if system.entrances:
            rows, depth = np.arange(head.size), self.surface.depth_up
            needed = np.fmax(
                needed, system.entrances.headwater(rows, system.reaches, depth, rack_loss)
            )
        highest = self._highest(np.where(system.idle, np.nan, needed), system.up)
        return np.where(
            self._chosen.by_hec22 | self._chosen.by_culvert, self.surface.level, highest
        )

    @cached_property
    def headwater(self) -> Column:
        """The level that still water needs to drive the flow into the outlets."""
        known = self.grades.of_nodes(self._headwater, "an outlet")
        return Column.of(
            known.data, known.missing, self.grades.structures.setting("entrance").missing
        )

    @cached_property
    def water_level(self) -> Column:
        level = self.grades.of_nodes(self.surface.level)
        pools, rim = self.grades.pools, self.layout.nodes.floats("rim")
        if unchecked := self.grades.structures.culverts.lacking:
            # A culvert's inlet could only raise a level, so one that is over the rim still stands.
            over = self.surface.level > rim
            missing = {
                why: rows & ~(over & (why in unchecked)) for why, rows in level.missing.items()
            }
            level = Column.of(self.surface.level, missing)
        # An uncounted pool could only raise a level, so one that is over the rim still stands.
        open_ = ~(level.floats > rim)
        threatened = open_ & ~pools.uncounted & (self.grades.highest_levels > rim)
        lacking = {
            "diameter, for the pool below its drop": open_ & pools.uncounted,
            "the diameter of a drop manhole, whose pool could reach this rim": threatened,
        }
        return Column.of(level.data, level.missing, lacking)

    @cached_property
    def wall_top(self) -> Column:
        """The highest wall of the channels that hold each node's water.

        An inlet's walls count only if it enters below the surface of the outlet's water.
        """
        layout, network, system = self.layout, self.layout.network, self.grades.system
        outlet_water = self._highest(system.reaches.invert_up + self.surface.depth_up, network.up)
        leaves = ~layout.closed
        enters = leaves & ~(layout.invert_down.floats >= outlet_water[network.down])
        ends = ((leaves, network.up, layout.invert_up), (enters, network.down, layout.invert_down))
        top = np.fmax(
            *(
                self._highest(np.where(rows, invert.floats + layout.height.floats, np.nan), nodes)
                for rows, nodes, invert in ends
            )
        )
        return Column.numbers(top, "a channel's height and inverts")

    @cached_property
    def upper_bound(self) -> Flags:
        """The nodes that drain through one where the water would stand above an open rim."""
        layout, network = self.layout, self.layout.network
        closed = layout.nodes_of_kind("junction", "point", "outfall")
        closed |= layout.nodes.flag("pressure_cover").true
        spills = ~closed & (self.surface.level > layout.nodes.floats("rim"))
        feeding = spills[network.down] & ~layout.pumped
        if not feeding.any():
            return np.zeros(spills.size, dtype=bool)
        layout.assumptions.about(
            network.at_nodes(network.down, feeding) > 0,
            layout.node_ids,
            "Water cannot stand above the open rim at {}. It would spill there, so the levels"
            " upstream are upper bounds.",
        )
        return network.at_nodes(network.up, network.above(feeding, layout.pumped)) > 0

    @cached_property
    def jump(self) -> Column:
        network = self.layout.network
        jumping = self.surface.jump_at_end & (self.grades.flow.floats > 0)
        return self.grades.of_nodes(network.at_nodes(network.down, jumping) > 0)

    @cached_property
    def terms(self) -> "Terms":
        """Those of HEC-22's method, on a site that uses it."""
        assert self._chosen.access_holes
        return self._chosen.access_holes.terms(self.grades.system, self.surface)

    @cached_property
    def exit_losses(self) -> Floats:
        holes = self._chosen.access_holes
        return (
            holes.exit_losses(self.grades.system, self.surface) if holes else np.nan * self._egl_up
        )

    @cached_property
    def loss_by_k(self) -> Column:
        """Of the outlet that needs the highest level."""
        system, k = self.grades.system, self._chosen.k
        reaches, network = system.reaches, self.layout.network
        depth = np.maximum(self.surface.depth_up, reaches.critical)
        lost = structure_loss(k.floats[system.up], reaches.state(depth).velocity_head)
        level = np.where(system.idle, np.nan, reaches.invert_up + depth + lost)
        governs = level == self._highest(level, network.up)[network.up]
        found = self._highest(np.where(governs, lost, np.nan), network.up)
        return self.grades.of_nodes(found, "a structure whose loss is by K")

    def _fall(self, inlets: Rows, outlets: Rows) -> Floats:
        """Of the energy line, from some conduits to others; NaN where either is -1."""
        fall = self._egl_down[inlets] - self._egl_up[outlets]
        return np.where((inlets >= 0) & (outlets >= 0), fall, np.nan)

    @cached_property
    def losses(self) -> dict[str, Column]:
        """They add up to the fall in energy from the main inflow to the outlet."""
        system, structures = self.grades.system, self.grades.structures
        junctions, nodes = system.junctions, system.down[system.junctions.inlet]
        balance = Balance(junctions, system.sides, system.reaches)
        one = balance.section_1(self.surface.end_depths[junctions.inlet, :1])
        two = balance.section_2(self.surface.end_depths[junctions.outlet, -1:])
        parts, head = balance.losses(one, two), two.velocity_head[:, 0]
        weights = structures.weights(junctions.outlet)
        full_head = head * parts.fullness[:, 0] * weights.manhole
        kinds = {
            "friction": parts.friction[:, 0],
            "junction": structures.at_nodes("junction")[nodes] * head * weights.junction,
            "transition": parts.transition[:, 0],
            "manhole": structures.at_nodes("manhole")[nodes] * full_head,
            "angle_point": structures.at_nodes("deflection")[nodes] * full_head,
            "branch": structures.branch.floats[junctions.outlet] * head,
            "trashrack": junctions.head_loss,
        }
        drop = balance.inlet.invert_down - balance.outlet.invert_up
        plunges = drop >= balance.outlet.sections.soffit
        stated = ~self._chosen.wspg[nodes]
        counted = ~plunges & ~stated
        kinds = {kind: lost * (counted | (kind == "trashrack")) for kind, lost in kinds.items()}
        if holes := self._chosen.access_holes:
            terms = self.terms
            lost = (terms.energy - terms.outlet_energy)[nodes]
            lost += np.nan_to_num(self.exit_losses[junctions.inlet])
            kinds["manhole"] = np.where(holes.governs[nodes], lost, kinds["manhole"])
        rest = self._fall(junctions.inlet, junctions.outlet) - sum(kinds.values())
        # Where the ends balance, the rest is what momentum needs beyond the coefficients.
        supercritical = two.depth[:, 0] < balance.outlet.critical * CLEARLY_BELOW
        spare = np.where(
            supercritical, *(balance.spare_head(one, two, regime)[:, 0] for regime in (True, False))
        )
        joins = structures.inflows.flow_changes.data[nodes] | (junctions.piers != 0)
        cause = np.select(
            [
                self._chosen.by_hec22[nodes],
                stated & ~plunges,
                plunges | (np.abs(spare) >= _BALANCED),
                joins,
                junctions.cosine < 1,
            ],
            ["drop", "junction", "drop", "junction", "angle_point"],
            np.where(structures.size_changes.data[nodes], "transition", "drop"),
        )
        kinds = {kind: kinds.get(kind, 0) + np.where(cause == kind, rest, 0) for kind in LOSSES}
        governing = np.argsort(-rest, kind="stable")  # of a node's outlets, the last one written
        result = {}
        for kind, values in kinds.items():
            at_nodes = np.full(self.layout.nodes.size, np.nan)
            at_nodes[nodes[governing]] = values[governing]
            if kind == "drop":
                whole = self._fall(system.main_inflow, self.layout.outlet)
                at_nodes = np.where(np.isnan(at_nodes), whole, at_nodes)
            if kind == "trashrack":
                at_nodes = structures.at_nodes("trashrack")
            result[kind] = self.grades.of_nodes(at_nodes, "an inlet and an outlet")
        return result
