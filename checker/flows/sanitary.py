"""Sanitary design flows: averages accumulate, and only then are they peaked."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from checker.flows.network import Network
from checker.flows.routing import FixedFlows, Routed, add, route
from criteria.columns import Column, choose
from criteria.logic import calculate, first_known


@dataclass(frozen=True)
class Sewage:
    """The nodes' average and unpeaked inflows, and the curve that gives a peaking factor."""

    network: Network
    average_inflow: Column
    unpeaked_inflow: Column
    peaking_factor: Callable[[Column], Column]

    @cached_property
    def average(self) -> Routed:
        return route(self.network, self.average_inflow)

    def design(self, fixed: FixedFlows, allowance: float = 1) -> Routed:
        """Peak flows, with `allowance` multiplying all but the fixed ones.

        Below a fixed flow, the design flow is the larger of what the loads alone give and the fixed
        flow plus the peak of what joins it.
        """
        free = self._peaked(self.average, None, allowance)
        if not fixed.rows.any():
            return free
        nothing = FixedFlows(fixed.rows, Column.of(np.zeros(fixed.rows.size)))
        held = self._peaked(route(self.network, self.average_inflow, nothing), fixed, allowance)
        conduits, nodes = (
            calculate(np.maximum, with_fixed, first_known(loads, with_fixed))
            for with_fixed, loads in zip(held, free, strict=True)
        )
        return Routed(conduits, nodes)

    def _peaked(self, average: Routed, fixed: FixedFlows | None, allowance: float) -> Routed:
        inflow = Column(self.unpeaked_inflow.data * allowance, self.unpeaked_inflow.missing)
        unpeaked = route(self.network, inflow, fixed)
        conduits, nodes = (
            add(self._peak(mean, allowance), given)
            for mean, given in zip(average, unpeaked, strict=True)
        )
        return Routed(conduits, nodes)

    def _peak(self, average: Column, allowance: float) -> Column:
        factor = self.peaking_factor(average)
        peak = Column.of(
            average.floats * factor.floats * allowance, average.missing, factor.missing
        )
        return choose(average.floats == 0, average, peak)
