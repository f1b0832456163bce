"""Which inlet of each node is the main line, and what joins that line from the side."""

from functools import cached_property

import numpy as np

from checker.analysis.roles import STRAIGHT, Roles
from checker.flows.routing import gather
from checker.hydraulics.constants import Flags, Floats, Rows
from criteria.columns import Column, choose
from criteria.logic import calculate


class Confluences:
    """An inflow is a conduit or a load. The conduits are numbered first."""

    def __init__(self, roles: Roles, conduit_flow: Column, load_flow: Column) -> None:
        self.layout, self._roles = roles.layout, roles
        self._conduit_flow, self._load_flow = conduit_flow, load_flow

    @cached_property
    def _rank(self) -> Floats:
        role = self._roles.role.data
        return np.asarray((role == "main") * 2.0 + (role == "lateral"))

    @cached_property
    def inlet(self) -> Rows:
        """Each node's first inlet, which may itself be a lateral.

        Role counts first; then the straightest, where all the angles are known; then flow and size.
        An inlet that is known to turn gives way to one at least as large that has no angle.
        """
        layout, network = self.layout, self.layout.network
        angles_known = network.at_nodes(network.down, np.isnan(layout.angle.floats)) == 0
        straightness = np.where(angles_known[network.down], -np.round(layout.angle.floats, 6), 0)
        flow, area = (
            np.round(np.nan_to_num(c.floats), 6) for c in (self._conduit_flow, layout.full_area)
        )
        largest = np.full(network.node_count, -np.inf)
        np.maximum.at(largest, network.down[layout.angle.unknown], area[layout.angle.unknown])
        gives_way = (layout.angle.floats > STRAIGHT) & (largest[network.down] >= area)
        ranks = (self._rank, ~self._roles.called_side, straightness, ~gives_way, flow, area)
        return network.greatest(network.down, *ranks, layout.id_rank)

    @cached_property
    def _into_basin(self) -> Flags:
        """The catch basins that a connector drains. What enters one meets no main line."""
        outlet = self.layout.outlet
        drained = np.append(self._roles.role.data == "connector", False)[outlet]
        return np.asarray(self.layout.nodes_of_kind("catch_basin") & drained)

    @cached_property
    def _open_end(self) -> Flags:
        """The ends of the network at which a drain that is not drawn may pass."""
        layout = self.layout
        elsewhere = layout.nodes_of_kind("lift_station") | layout.nodes.flag("natural_channel").true
        return np.asarray((layout.outlet < 0) & ~elsewhere)

    @cached_property
    def _undrawn_flow(self) -> Floats:
        """What leaves each node beyond its drawn inlets, its described laterals and its runoff."""
        layout, network, loads = self.layout, self.layout.network, self.layout.loads
        flow = self._conduit_flow.floats
        local = loads.has("lateral") | loads.has("area")
        local |= layout.nodes_of_kind("inlet", "catch_basin")[layout.load_nodes]
        local_flow = network.at_nodes(layout.load_nodes, np.where(local, self._load_flow.floats, 0))
        drawn = network.at_nodes(network.down, flow) + local_flow
        return np.asarray(network.at_nodes(network.up, flow) - drawn)

    @cached_property
    def _meets_undrawn_main(self) -> Flags:
        """The conduits that turn into one of twice their area, whose flow is mostly not drawn."""
        layout, below = self.layout, self.layout.downstream
        area, shape = layout.full_area.floats, layout.shape.data
        turns = (layout.angle.floats > STRAIGHT) | (layout.angle.unknown & (shape != shape[below]))
        outweighed = self._undrawn_flow[layout.network.down] > self._conduit_flow.floats
        return np.asarray(layout.is_pipe & turns & outweighed & (area[below] >= 2 * area))

    @cached_property
    def from_side(self) -> Flags:
        """The conduits that join a line from the side, be it drawn or not."""
        layout, roles, rank = self.layout, self._roles, self._rank
        down, below = layout.network.down, layout.downstream
        joins = (self.inlet[down] != np.arange(down.size)) | (rank < rank[below])
        joins |= roles.called_side & (roles.label[below] == "main") & (rank[below] == 2)
        joins |= self._meets_undrawn_main
        at_end = (roles.label != "main") | (rank < 2) | (layout.angle.floats > STRAIGHT)
        joins &= ~self._into_basin[down]
        return np.asarray(np.where(below >= 0, joins, at_end & self._open_end[down]))

    @cached_property
    def main_inlet(self) -> Rows:
        """Each node's inlet that the others join; -1 where every inlet comes from the side."""
        return np.where(np.append(self.from_side, True)[self.inlet], -1, self.inlet)

    @cached_property
    def line_turns(self) -> Flags:
        """The conduits whose angle is a turn of the line: a main inlet, or a sole source."""
        layout, flow = self.layout, self._conduit_flow.floats
        first = self.inlet[layout.network.down] == np.arange(flow.size)
        joined = layout.network.at_nodes(layout.network.up, flow)[layout.network.down] > 1.1 * flow
        return np.asarray(first & (layout.downstream >= 0) & ~(self.from_side & joined))

    @cached_property
    def _side_loads(self) -> Flags:
        """A load joins by some pipe, described or not, unless it falls into an inlet or basin.

        Where no main inlet is drawn, one with no lateral stands for the main line's flow.
        """
        layout = self.layout
        piped = (self.main_inlet >= 0) & (layout.outlet >= 0)
        piped &= ~layout.nodes_of_kind("inlet", "catch_basin")
        on_line = ((layout.outlet >= 0) & ~self._into_basin) | self._open_end
        at = layout.load_nodes
        return np.where(layout.loads.has("lateral"), on_line[at], piped[at])

    @cached_property
    def sides(self) -> Rows:
        """The inflows that join a line from the side."""
        return np.flatnonzero(np.append(self.from_side, self._side_loads))

    @cached_property
    def main_flow(self) -> Column:
        """The main line's flow into each node: its inlet's, or the outflow less the side inflow."""
        layout, network, flow = self.layout, self.layout.network, self._conduit_flow
        conduits, loads = np.flatnonzero(self.from_side), np.flatnonzero(self._side_loads)
        rest = calculate(
            lambda leaving, drawn, given: np.maximum(np.round(leaving - drawn - given, 9), 0),
            gather(flow, network.up, network.node_count),
            gather(flow.take(conduits), network.down[conduits], network.node_count),
            gather(self._load_flow.take(loads), layout.load_nodes[loads], network.node_count),
        )
        drawn = flow.follow(self.main_inlet, "the main above it")
        return choose((self.main_inlet < 0) & (layout.outlet >= 0), rest, drawn)
