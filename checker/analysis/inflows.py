"""Everything that enters a node: the conduits that end there, and then the loads."""

from functools import cached_property

import numpy as np

from checker.analysis.layout import Layout
from checker.flows.routing import NO_LOAD
from checker.hydraulics.constants import Flags, Floats, Rows
from checker.hydraulics.sections import Sections
from criteria.columns import Column, merge_missing

_NEARLY_EQUAL = 0.93


def stack(of_conduits: Column, of_loads: Column) -> Column:
    """One column with the conduits' rows and then the loads'."""
    before, after = (np.zeros(part.data.size, dtype=bool) for part in (of_conduits, of_loads))
    missing = merge_missing(
        {why: np.append(rows, after) for why, rows in of_conduits.missing.items()},
        {why: np.append(before, rows) for why, rows in of_loads.missing.items()},
    )
    return Column(np.append(of_conduits.data, of_loads.data), missing)


class Inflows:
    def __init__(self, layout: Layout, conduit_flow: Column, load_flow: Column) -> None:
        self.layout = layout
        self.laterals = layout.loads.part("lateral")
        self.node: Rows = np.append(layout.network.down, layout.load_nodes)
        self.flow = stack(conduit_flow, load_flow)
        self.angle = stack(layout.angle, _unsigned(self.laterals.number("angle")))
        self.invert = stack(layout.invert_down, self.laterals.number("invert"))
        self._conduit_flow = conduit_flow
        self.unloaded: Flags = conduit_flow.missing.get(
            NO_LOAD, np.zeros(layout.conduits.size, bool)
        )

    @cached_property
    def sections(self) -> Sections:
        size = self.laterals.floats("diameter")
        return self.layout.sections.followed_by(
            Sections.of(np.full(size.size, "circle"), size, size)
        )

    @cached_property
    def barrels(self) -> Floats:
        return np.append(self.layout.barrels, np.ones(self.laterals.size))

    @cached_property
    def main_inflow(self) -> Rows:
        """Each node's gravity inlet with the most flow, which the water surface is carried up.

        Of nearly equal flows it is the straightest, then the largest and lowest. So a trickle added
        to one of two equal inflows does not exchange their parts.
        """
        layout, network = self.layout, self.layout.network
        usable = ~layout.pumped & ~self.unloaded
        flow, angle, area, invert = (
            np.round(np.nan_to_num(column.floats), 6)
            for column in (self._conduit_flow, layout.angle, layout.full_area, layout.invert_down)
        )
        most = np.zeros(network.node_count)
        np.maximum.at(most, network.down, flow * usable)
        large = flow >= _NEARLY_EQUAL * most[network.down]
        best = network.greatest(network.down, usable, large, -angle, area, -invert, layout.id_rank)
        return np.where((best >= 0) & usable[best] & ~layout.lifts_to_gravity, best, -1)

    @cached_property
    def carried(self) -> Floats:
        """Each conduit's flow, with none in one whose flow is unknown."""
        return np.nan_to_num(self._conduit_flow.floats)

    @cached_property
    def outflow(self) -> Floats:
        """What leaves each node."""
        return self.layout.network.at_nodes(self.layout.network.up, self.carried)

    def share_of_outflow(self, flow: Floats, nodes: Rows | slice = slice(None)) -> Floats:
        """Some flows as parts of what leaves their nodes, up to 1; 1 where nothing leaves."""
        with np.errstate(all="ignore"):
            return np.fmin(flow / self.outflow[nodes], 1)

    @cached_property
    def piped_share(self) -> Floats:
        """The part of each node's outflow that gravity conduits bring."""
        network = self.layout.network
        piped = network.at_nodes(network.down, self.carried * ~self.layout.pumped)
        return np.where(self.main_inflow >= 0, self.share_of_outflow(piped), 0)

    @cached_property
    def at_rest(self) -> Floats:
        """Of each node's other flow, the part that is known to start from rest.

        That is all of it in an inlet or catch basin, and elsewhere what force mains and described
        laterals bring. A bare load may be a line that goes on upstream, beyond the site.
        """
        layout, network = self.layout, self.layout.network
        other = np.append(layout.pumped, np.ones(self.laterals.size, dtype=bool))
        enters = np.append(layout.pumped, layout.loads.has("lateral"))
        flow = np.nan_to_num(self.flow.floats)
        total = np.maximum(
            network.at_nodes(self.node, flow * other), self.outflow * (1 - self.piped_share)
        )
        share = network.at_nodes(self.node, flow * enters) / np.where(total > 0, total, 1)
        return np.where(layout.nodes_of_kind("inlet", "catch_basin"), 1, share)

    @cached_property
    def flow_changes(self) -> Column:
        """Whether each node passes on another flow than its main inflow brings."""
        network, flow = self.layout.network, self._conduit_flow
        leaving = network.at_nodes(network.up, flow.floats)
        changes = ~np.isclose(leaving, flow.follow(self.main_inflow, "an inlet").floats, rtol=1e-9)
        outlet = flow.follow(self.layout.outlet, "the outlet")
        return Column.of(changes, outlet.missing)


def _unsigned(column: Column) -> Column:
    return Column(np.abs(column.data), column.missing)
