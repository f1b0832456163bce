"""Flows that are given for conduits, held against what reaches them."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from checker.analysis.stages import Analysis
from checker.flows.routing import Routed
from checker.hydraulics.constants import Flags, Floats
from criteria.columns import Column

_ROUNDING = 0.98
_ROUNDED_UP = 1.1


class Raised(NamedTuple):
    """`flows` holds a new flow for some conduits, and NaN for the rest.

    Those that are `short` are so of themselves, and not only for what is raised above them.
    """

    flows: Floats
    short: Flags


def meeting_peak(total: Floats, largest: Floats) -> Floats:
    """The least that peaks give together, if they come at different times: the largest and half
    the rest.

    >>> meeting_peak(np.array([14.0, 9]), np.array([10.0, 9]))
    array([12.,  9.])
    """
    return np.fmin(total, largest + (total - largest) / 2)


class Arrivals:
    """The flows that are given for the outlets of `trusted` nodes are not doubted."""

    def __init__(self, a: Analysis, trusted: Flags | None = None) -> None:
        self._analysis, self._flows, self._layout = a, a.flows, a.layout
        self._network, given = a.layout.network, a.flows.given.rows
        self._held = given & (trusted is not None and trusted[self._network.up])

    @cached_property
    def _meeting(self) -> Flags:
        """The nodes where a given flow, which has no time of its own, joins another."""
        network = self._network
        untimed = network.at_nodes(network.down, network.below(self._flows.given.rows)) > 0
        return untimed & (network.inlet_count + network.at_nodes(self._layout.load_nodes) > 1)

    @cached_property
    def _from_loads(self) -> Routed:
        """What is held back, as in a pond, is not counted."""
        flows = self._flows
        if not (self._layout.loads.size and flows.given.rows.any()):
            return Routed(*(Column.of(np.zeros(x.data.size)) for x in flows.routed))
        return flows.without(self._held) if self._held.any() else flows.from_loads

    @cached_property
    def _own_peak(self) -> Floats:
        """How much more a connector takes of its basins' peaks than they add to the main line."""
        network, (conduits, nodes) = self._network, self._from_loads
        more = network.at_nodes(network.up, conduits.floats) - nodes.floats
        return np.where((network.outlet_count == 1) & (more > 0), more, 0)

    @cached_property
    def _largest(self) -> Floats:
        return self._network.highest(self._network.down, self._flows.routed.conduits.floats)

    @cached_property
    def _excess(self) -> Floats:
        """What the inlets of each node bring, beyond what the loads account for."""
        network, flows = self._network, self._flows
        more = np.maximum(flows.routed.conduits.floats - self._from_loads.conduits.floats, 0)
        # Below a given flow, a computed one is a sum of peaks, which is no sign of more water.
        given = np.where(flows.given.rows, more, np.nan)
        carried = network.accumulate(np.zeros(network.node_count), given)
        return network.at_nodes(network.down, np.minimum(more, carried))

    def _least(self, at: int | slice, total: Floats, largest: Floats, excess: Floats) -> Floats:
        """Loads have times, so their own peak stands as far as they account for the flows."""
        loads = self._from_loads.nodes.floats[at]
        least = np.where(self._meeting[at], meeting_peak(total, np.fmax(largest, loads)), total)
        return np.asarray(np.fmin(least, loads + excess) + self._own_peak[at])

    @cached_property
    def assured(self) -> Column:
        """The least that can reach each node."""
        inflow = self._flows.routed.nodes
        least = self._least(slice(None), inflow.floats, self._largest, self._excess)
        return Column.of(least, inflow.missing)

    def _known_part(self) -> Floats:
        """Where some of a node's inflow is not known, the rest still arrives."""
        a, network = self._analysis, self._network
        known = np.fmax(self._largest, network.highest(a.layout.load_nodes, a.load_flow.floats))
        if a.site.system == "sanitary":  # no peak is less than the average
            known = np.fmax(known, a.sewage.sewage.average.nodes.floats)
        return known

    def raised(self) -> Raised | None:
        """Given flows made up to what reaches them."""
        network, given = self._network, self._flows.given.rows
        doubted = given & ~self._layout.pumped & ~self._held
        if not doubted.any():
            return None
        flow, inflow = self._flows.flow.floats, self._flows.routed.nodes.floats
        outflow, least = network.at_nodes(network.up, flow), self.assured.floats
        if (unknown := np.isnan(inflow))[network.up[doubted]].any():
            least = np.where(unknown, self._known_part(), least)
        short = doubted & (outflow < _ROUNDING * least)[network.up]
        if not short.any():
            return None
        parts = np.where(outflow[network.up] > 0, flow, 1)
        parts = parts / network.at_nodes(network.up, parts)[network.up]
        inflow, largest = np.where(unknown, least, inflow), self._largest.copy()
        excess, by_loads = self._excess.copy(), self._from_loads.conduits.floats
        added, flows = np.zeros(network.node_count), np.full(flow.size, np.nan)
        # What the nodes below count already. In a sewer it is no less than the loads' peak.
        counted = self._flows.routed.conduits.floats
        for row, up, down in network.walk(network.below(short)):
            more = 0 if given[row] else added[up] * parts[row]
            if doubted[row]:
                need = self._least(up, inflow[up] + added[up], largest[up], excess[up])
                if outflow[up] < _ROUNDING * (need := np.fmax(need, least[up])):
                    flows[row] = need * parts[row]
                    more = flows[row] - counted[row]
            if more > 0:
                added[down] += more
                excess[down] += np.clip(counted[row] + more - by_loads[row], 0, more)
                largest[down] = np.fmax(largest[down], counted[row] + more)
        return Raised(flows, short)

    def unaccounted(self) -> Flags:
        """The given flows well over the peak of the loads, where every line above has loads."""
        network, layout = self._network, self._layout
        bare = (network.inlet_count + network.at_nodes(layout.load_nodes) == 0)[network.up]
        sole = (network.outlet_count == 1)[network.up]
        over = self._flows.given.flow.floats > _ROUNDED_UP * self._from_loads.conduits.floats
        return over & ~layout.pumped & ~network.below(bare | ~sole | self._held)
