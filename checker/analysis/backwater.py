"""Where a sewer can be backed up, and so needs its water surface solved."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from checker.analysis.drop_manholes import DropSites
from checker.analysis.grade_lines import GradeLines
from checker.analysis.inflows import Inflows
from checker.analysis.normal_flow import NormalFlow
from checker.hydraulics.constants import Flags, Floats
from checker.hydraulics.drops import discharge_number, orifice_pool
from checker.hydraulics.equations import velocity_head
from criteria.columns import Column, merge_missing

_RAISED = 0.01  # ft above the depth that a conduit has with no backwater
_PLUNGING = 1.5  # velocity heads, which is more than the headwater below a plunge
_LOSSES = 4  # velocity heads, which is what a complete reversal of the flow costs


class Backwater:
    """`grades` gives the water surface, which is solved only if something can back water up."""

    def __init__(
        self,
        inflows: Inflows,
        normal: NormalFlow,
        drops: DropSites,
        grades: Callable[[], GradeLines],
    ) -> None:
        self.layout, self._inflows = inflows.layout, inflows
        self._normal, self._drops, self._grades = normal, drops, grades
        self._gravity: Flags = ~self.layout.pumped

    def _highest_at_heads(self, levels: Floats) -> Floats:
        """For each node, the highest value among its outlets."""
        highest = np.full(self.layout.nodes.size, np.nan)
        np.fmax.at(highest, self.layout.network.up, np.where(self.layout.lifted, np.nan, levels))
        return highest

    def _has_outlet(self, conduits: Flags) -> Flags:
        network = self.layout.network
        return network.at_nodes(network.up, conduits & ~self.layout.lifted) > 0

    @cached_property
    def _overloaded(self) -> Flags:
        return self._normal.flows.flow.floats > self._normal.full_flow.floats

    @cached_property
    def _standing(self) -> Floats:
        layout, level = self.layout, self.layout.standing_level
        fed = layout.network.at_nodes(layout.network.down, self._gravity) > 0
        layout.assumptions.about(
            layout.nodes_of_kind("lift_station") & np.isnan(level) & fed,
            layout.node_ids,
            "The wet well at {} is taken to stay below its inlets, as no wet_well_level is given.",
        )
        return level

    @cached_property
    def _crown(self) -> Floats:
        return self.layout.invert_down.floats + self.layout.height.floats

    @cached_property
    def _obstructed(self) -> Flags:
        """The gravity conduits that end in water which does not drain freely.

        That is a tailwater or a wet well above the invert, a rack, an outlet that is over its
        capacity, or an outlet whose uniform flow stands above the conduit's crown.
        """
        layout, down = self.layout, self.layout.network.down
        standing = self._standing[down]
        in_water = ~np.isnan(standing) & ~(standing <= layout.invert_down.floats)
        blocked = layout.nodes.has("trashrack") | self._has_outlet(self._overloaded)
        running = self._highest_at_heads(layout.invert_up.floats + self._normal.depth.floats)
        return self._gravity & (in_water | blocked[down] | (running[down] > self._crown))

    @cached_property
    def _subcritical(self) -> tuple[Floats, Floats]:
        """Each conduit's depth and velocity head at the higher of normal and critical depth."""
        layout, normal = self.layout, self._normal
        depth = np.maximum(normal.depth.floats, normal.critical_depth.floats)
        area = layout.sections.at(depth).area * layout.barrels
        return depth, velocity_head(normal.flows.flow.floats / area)

    @cached_property
    def _in_structures(self) -> Floats:
        """A generous estimate of each node's level.

        It is by Thompson's equation between equal pipes, or below a drop by the pool in the
        narrowest possible manhole.
        """
        layout, inflows = self.layout, self._inflows
        main, nodes = inflows.main_inflow, layout.network.up
        axial = inflows.share_of_outflow(inflows.carried[main]) ** 2
        axial *= np.cos(np.radians(np.nan_to_num(layout.angle.floats[main])))
        depth, head = self._subcritical
        plunges = layout.invert_down.floats[main][nodes] > layout.invert_up.floats + depth / 2
        heads = np.maximum(2 * (1 - axial[nodes]), _PLUNGING * plunges)
        level = self._highest_at_heads(layout.invert_up.floats + depth + heads * head)
        outlets = self._drops.outlets[self._drops.falls.true]
        size, barrel = layout.height.floats[outlets], (inflows.carried / layout.barrels)[outlets]
        pool = size * orifice_pool(discharge_number(barrel, size), size, size)
        np.fmax.at(level, nodes[outlets], layout.invert_up.floats[outlets] + pool)
        return np.where(main >= 0, level, np.nan)

    @cached_property
    def _behind_structures(self) -> Flags:
        """The gravity conduits that a structure may fill, and all that enter a drop manhole."""
        layout, drops, down = self.layout, self._drops, self.layout.network.down
        pooled = layout.network.at_nodes(drops.nodes, drops.falls.true & ~drops.manhole.unknown) > 0
        limit = np.fmin(self._crown, layout.nodes.floats("rim")[down])
        return self._gravity & (pooled[down] | (self._in_structures[down] > limit))

    def _above(self, conduits: Flags, stops: Flags) -> Flags:
        if not conduits.any():
            return conduits
        return self.layout.network.above(conduits, stops=stops)

    def _spreading_from(self, sources: Flags) -> Flags:
        """Backwater passes each node whose outlet is, or may be, deeper than it would be alone."""
        if not sources.any():
            return sources
        surface = self._grades().surface
        alone = np.fmax(surface.reaches.normal, surface.reaches.critical)
        passes = self._has_outlet(~(surface.depth_up <= alone + _RAISED))
        return self._above(sources, ~self._gravity | ~(passes[self.layout.network.down] | sources))

    @cached_property
    def _under_backwater(self) -> Flags:
        return self._spreading_from(self._obstructed)

    @cached_property
    def reached(self) -> Column:
        """Whether the backwater from an obstruction reaches each conduit's downstream end."""
        if not (reached := self._under_backwater).any():
            return Column.of(reached)
        grades = self._grades()
        return Column.of(reached & ~grades.dry, merge_missing(grades.missing, within=reached))

    @cached_property
    def held_by_structure(self) -> Column:
        """False where there is no water surface to tell by."""
        if not (held := self._spreading_from(self._behind_structures)).any():
            return Column.of(held)
        return Column.of(held & ~self._grades().solved.unknown)

    @cached_property
    def nodes_at_risk(self) -> Flags:
        """The nodes under backwater, and those whose rims the losses in a structure may reach."""
        nodes, rim = self.layout.nodes, self.layout.nodes.floats("rim")
        at_risk = self._has_outlet(self._under_backwater | self._overloaded)
        at_risk |= self._in_structures > rim
        if self.held_by_structure.data.any():
            at_risk |= self._grades().highest_levels > rim
        at_risk |= nodes.has("wet_well") & ~np.isnan(self.layout.standing_level)
        return at_risk | nodes.has("wet_well_level") | nodes.has("trashrack")

    def extent(self) -> Flags:
        """The conduits that must be solved to find all the backwater, by a generous estimate.

        Should the backwater get further, the conduits beyond are reported as not checked.
        """
        layout, network, normal = self.layout, self.layout.network, self._normal
        sources = self._obstructed | self._behind_structures | self._overloaded
        depth, head = self._subcritical
        alone = layout.invert_up.floats + np.nan_to_num(depth)
        rise = normal.full_friction_slope.floats * layout.length.floats
        losses = _LOSSES * np.nan_to_num(np.fmax(head, velocity_head(normal.full_velocity.floats)))
        rows = np.array(network.order[::-1], dtype=np.intp)
        rows = rows[self._gravity[rows]]
        columns = (network.up, network.down, self._crown, rise, alone, losses)
        level = np.nan_to_num(self._standing, nan=-np.inf).tolist()
        wanted, backed_up = sources.tolist(), [False] * len(level)
        for conduit, up, down, crown, friction, unaffected, lost in zip(
            rows.tolist(), *(column[rows].tolist() for column in columns), strict=True
        ):
            at_head = (crown if crown > level[down] else level[down]) + friction
            if (needed := (unaffected if unaffected > at_head else at_head) + lost) > level[up]:
                level[up] = needed
            if backed_up[down] or wanted[conduit]:
                wanted[conduit] = True
                backed_up[up] |= not at_head <= unaffected
        drains = network.below(np.array(wanted), stops=layout.pumped)
        return drains | self._has_outlet(drains)[network.down]
