"""Simulated levels and depths, less the water that SWMM adds to supercritical flow.

SWMM keeps one level at a node and takes a conduit's depth as the mean of its two ends. So it
cannot carry supercritical flow into a milder reach: it puts that reach's subcritical depth at the
grade break, and half of the rise into the steep reach. Water stands there only if it is deep enough
to force a jump, so each such level is tested against the sequent depth of the steady flow.
"""

from functools import cached_property

import numpy as np

from checker.analysis.stages import Analysis
from checker.hydraulics.constants import Flags, Floats, Rows
from checker.hydraulics.surface import CLEARLY_BELOW
from criteria.columns import Column

_SAME_FLOW = 0.01  # a peak this near the design flow is that flow
_SAME_LEVEL = 0.05  # ft


def steady_with(a: Analysis, flows: Floats, least_levels: Floats | None = None) -> Analysis:
    """The steady method on other flows. A NaN leaves a conduit or a node as it is."""
    flow = iter(np.where(a.layout.pumped, np.nan, flows).tolist())
    changes: dict[str, object] = {"simulation": None}
    for section in ("pipes", "channels", "links"):
        changes[section] = tuple(
            item.model_copy(update={"flow": value}) if value >= 0 else item
            for item, value in zip(getattr(a.site, section), flow, strict=False)
        )
    if least_levels is not None:
        changes["nodes"] = tuple(
            node if np.isnan(level) else node.model_copy(update={"tailwater": level})
            for node, level in zip(a.layout.nodes.elements, least_levels.tolist(), strict=True)
        )
    return a.of_variant(a.site.model_copy(update=changes))


class SimulatedSurface:
    def __init__(self, a: Analysis) -> None:
        self._a, self._layout, self._unsteady = a, a.layout, a.unsteady

    def _of_conduits(self, name: str) -> Column:
        return self._unsteady.column(name, self._layout.conduits.size)

    @cached_property
    def _steady(self) -> Analysis:
        """The steady surface at the simulated peak flows."""
        design, peak = self._a.flows.flow.floats, self._of_conduits("mean_flow").floats
        if not self._a.site.origin.swmm_model:
            # With no gates or pumps in the model, a peak above all the inflows' is an overshoot.
            network = self._layout.network
            inflows = network.accumulate(self._unsteady.of_nodes("inflow").floats)
            divided = network.below(network.outlet_count[network.up] > 1)
            peak = np.where(divided, peak, np.fmin(peak, inflows))
        same = np.isnan(design) | ~(np.abs(peak - design) > _SAME_FLOW * design)
        return steady_with(self._a, np.where(same, design, peak))

    @cached_property
    def _at_peak_level(self) -> Floats:
        """The part of its sequent depth that holds when each node's level peaks.

        A pond or a tide can peak after the flow has passed. Critical depth goes as Q^(2/3).
        """
        network, flow = self._layout.network, self._of_conduits("flow").floats
        leaving, arriving = (network.at_nodes(ends, flow) for ends in (network.up, network.down))
        most = np.where(network.outlet_count > 0, leaving, arriving)
        then = self._unsteady.of_nodes("inflow_at_peak").floats
        return np.fmin(then / most, 1) ** (2 / 3) * ~self._unsteady.ponding

    def _supercritical(self, end: int) -> Flags:
        surface = self._steady.grades.surface
        return np.asarray(surface.end_depths[:, end] < surface.reaches.critical * CLEARLY_BELOW)

    def _swept_out(self, end: int, nodes: Rows) -> Floats:
        """The most water, over each conduit's invert at one end, that its flow drives away."""
        surface = self._steady.grades.surface
        depth = surface.end_depths[:, end]
        return np.maximum(surface.reaches.sequent(depth) * self._at_peak_level[nodes], depth)

    @cached_property
    def _steep(self) -> Flags:
        reaches = self._steady.grades.surface.reaches
        return np.asarray(reaches.normal < reaches.critical)

    def _backed_up(self, levels: Floats) -> Flags:
        """Whether the water below each conduit is higher than its steady flow allows for."""
        down = self._layout.network.down
        end = levels[down] - self._layout.invert_down.floats
        return np.asarray(end > self._swept_out(0, down) + _SAME_LEVEL)

    @cached_property
    def level(self) -> Column:
        head = self._unsteady.of_nodes("head")
        if head.unknown.all():
            return head
        layout, up = self._layout, self._layout.network.up
        depth = head.floats[up] - layout.invert_up.floats
        swept = self._supercritical(-1) & (depth <= self._swept_out(-1, up))
        # Only water from below can deepen the free surface at the head of a steep reach.
        free = ~layout.closed | (depth < layout.height.floats)
        swept |= self._steep & free & ~self._backed_up(head.floats) & ~self._unsteady.ponding[up]
        false = (layout.network.at_nodes(up, ~swept) == 0) & (layout.network.outlet_count > 0)
        false &= ~(self._unsteady.flood_volume.floats > 0)
        steady = np.fmin(head.floats, self._steady.levels.hgl.floats)
        return Column(np.where(false, steady, head.floats), head.missing)

    @cached_property
    def depth(self) -> Column:
        mean = self._of_conduits("depth")
        if mean.unknown.all():
            return mean
        layout, down = self._layout, self._layout.network.down
        surface, arrives = self._steady.grades.surface, self._supercritical(0)
        end = self.level.floats[down] - layout.invert_down.floats
        backed_up = self._backed_up(self.level.floats)
        depth = mean.floats.copy()
        rows = (arrives | self._supercritical(-1) | self._steep) & ~backed_up
        for row in np.flatnonzero(rows).tolist():
            middle = np.interp(layout.length.floats[row] / 2, surface.x[row], surface.depth[row])
            depth[row] = np.fmin(depth[row], middle)
        # A jump that only the simulation shows leaves the deepest water at the downstream end.
        deepest = np.where(layout.closed, np.minimum(end, layout.height.floats), end)
        return Column(np.where(arrives & backed_up, np.fmax(depth, deepest), depth), mean.missing)

    @cached_property
    def velocity(self) -> Column:
        """Where a depth was lowered, the peak flow passes through less area."""
        velocity, flow, mean = map(self._of_conduits, ("velocity", "flow", "depth"))
        lowered = self.depth.floats < mean.floats
        if not lowered.any():
            return velocity
        area = self._layout.sections.at(self.depth.floats).area * self._layout.barrels
        faster = np.fmax(velocity.floats, flow.floats / area)
        return Column(np.where(lowered, faster, velocity.floats), velocity.missing)
