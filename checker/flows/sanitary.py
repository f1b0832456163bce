"""Sanitary flows: averages and people accumulate, and only then is the flow peaked."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from checker.flows.network import Network
from checker.flows.routing import FixedFlows, Routed, add, gather, route
from criteria.columns import Column, choose
from criteria.logic import calculate, first_known


@dataclass(eq=False, repr=False)
class Sewage:
    """The nodes' average and unpeaked inflows, and the curve that gives a peaking factor.

    The curve takes an average flow and its people, whom `people` counts at each node if the curve
    needs them. `leaks` is what enters along each conduit, and is not peaked either.
    """

    network: Network
    average_inflow: Column
    unpeaked_inflow: Column
    peaking_factor: Callable[[Column, Column | None], Column]
    people: Column | None = None
    leaks: Column | None = None

    @cached_property
    def average(self) -> Routed:
        return route(self.network, self.average_inflow)

    @cached_property
    def factors(self) -> Routed:
        """The peaking factor of all the loads above each conduit and node."""
        return self._factors(self.average, None)

    def design(self, fixed: FixedFlows, allowance: float = 1) -> Routed:
        """Peak flows, with `allowance` multiplying all but the fixed ones.

        Below a fixed flow, the design flow is the larger of what the loads alone give and the fixed
        flow plus the peak of what joins it.
        """
        free = self._peaked(self.average, self.factors, None, allowance)
        if not fixed.rows.any():
            return free
        nothing = FixedFlows(fixed.rows, Column.of(np.zeros(fixed.rows.size)))
        joining = route(self.network, self.average_inflow, nothing)
        held = self._peaked(joining, self._factors(joining, nothing), fixed, allowance)
        conduits, nodes = (
            calculate(np.maximum, with_fixed, first_known(loads, with_fixed))
            for with_fixed, loads in zip(held, free, strict=True)
        )
        return Routed(conduits, nodes)

    def _factors(self, average: Routed, fixed: FixedFlows | None) -> Routed:
        people = (None, None) if self.people is None else route(self.network, self.people, fixed)
        return Routed(*map(self.peaking_factor, average, people))

    def _peaked(
        self, average: Routed, factors: Routed, fixed: FixedFlows | None, allowance: float
    ) -> Routed:
        inflow, leaks = self.unpeaked_inflow, self.leaks
        unpeaked = route_with_leaks(
            self.network, _times(inflow, allowance), leaks and _times(leaks, allowance), fixed
        )
        conduits, nodes = (
            add(_times(peak_of(mean, factor), allowance), given)
            for mean, factor, given in zip(average, factors, unpeaked, strict=True)
        )
        return Routed(conduits, nodes)


def peak_of(average: Column, factor: Column) -> Column:
    """No flow needs no factor."""
    peak = Column.of(average.floats * factor.floats, average.missing, factor.missing)
    return choose(average.floats == 0, average, peak)


def route_with_leaks(
    network: Network, inflow: Column, leaks: Column | None, fixed: FixedFlows | None = None
) -> Routed:
    """A conduit carries all its own leak, and none of that of the outlet beside it."""
    if leaks is None:
        return route(network, inflow, fixed)
    if fixed is not None:
        leaks = choose(fixed.rows, Column.of(np.zeros(fixed.rows.size)), leaks)
    routed = route(network, add(inflow, gather(leaks, network.down, network.node_count)), fixed)
    return Routed(add(routed.conduits, leaks), routed.nodes)


def _times(flow: Column, factor: float) -> Column:
    return Column(flow.data * factor, flow.missing)
