"""Flows that are given for conduits, and are less than must reach them."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from checker.analysis.design_flows import DesignFlows
from checker.hydraulics.constants import Flags, Floats
from criteria.columns import Column

_ROUNDING = 0.98


class Raised(NamedTuple):
    """`flows` holds a new flow for some conduits, and NaN for the rest.

    Those that are `short` are so of themselves, and not only for what is raised above them.
    """

    flows: Floats
    short: Flags


def meeting_peak(total: Floats, largest: Floats, from_loads: Floats) -> Floats:
    """The least that peaks give together, where they may come at different times.

    It is the largest and half the rest, or what the loads alone give, but no more than their sum.

    >>> meeting_peak(np.array([14.0, 14, 14]), np.array([10.0, 10, 10]), np.array([0.0, 13, 20]))
    array([12., 13., 14.])
    """
    return np.fmin(total, np.fmax(largest + (total - largest) / 2, from_loads))


class Arrivals:
    def __init__(self, flows: DesignFlows) -> None:
        self._flows, self._layout, self._network = flows, flows.layout, flows.layout.network

    @cached_property
    def _meeting(self) -> Flags:
        """The nodes where a given flow, which has no time of its own, joins another."""
        network = self._network
        untimed = network.at_nodes(network.down, network.below(self._flows.given.rows)) > 0
        return untimed & (network.inlet_count + network.at_nodes(self._layout.load_nodes) > 1)

    @cached_property
    def _from_loads(self) -> Floats:
        if self._meeting.any() and self._layout.loads.size:
            return self._flows.from_loads.nodes.floats
        return np.zeros(self._network.node_count)

    @cached_property
    def _largest(self) -> Floats:
        return self._network.highest(self._network.down, self._flows.routed.conduits.floats)

    @cached_property
    def assured(self) -> Column:
        """The least that can reach each node."""
        inflow = self._flows.routed.nodes
        least = meeting_peak(inflow.floats, self._largest, self._from_loads)
        return Column.of(np.where(self._meeting, least, inflow.floats), inflow.missing)

    def raised(self, trusted: Flags) -> Raised | None:
        """Given flows made up to what reaches them, but for those that leave `trusted` nodes."""
        network, given = self._network, self._flows.given.rows
        doubted = given & ~self._layout.pumped & ~trusted[network.up]
        if not doubted.any():
            return None
        flow = self._flows.flow.floats
        outflow = network.at_nodes(network.up, flow)
        # Where some of the inflow is not known, the rest still arrives.
        least = np.fmax(self.assured.floats, self._largest)
        short = doubted & (outflow < _ROUNDING * least)[network.up]
        if not short.any():
            return None
        parts = np.where(outflow[network.up] > 0, flow, 1)
        parts = parts / network.at_nodes(network.up, parts)[network.up]
        inflow, largest = np.fmax(self._flows.routed.nodes.floats, least), self._largest.copy()
        added, flows = np.zeros(network.node_count), np.full(flow.size, np.nan)
        # What the nodes below count already. In a sewer it is no less than the loads' peak.
        counted = self._flows.routed.conduits.floats
        for row, up, down in network.walk(network.below(short)):
            more = 0 if given[row] else added[up] * parts[row]
            if doubted[row]:
                need = inflow[up] + added[up]
                if self._meeting[up]:
                    need = meeting_peak(need, largest[up], self._from_loads[up])
                if outflow[up] < _ROUNDING * need:
                    flows[row] = need * parts[row]
                    more = flows[row] - counted[row]
            if more > 0:
                added[down] += more
                largest[down] = np.fmax(largest[down], counted[row] + more)
        return Raised(flows, short)
