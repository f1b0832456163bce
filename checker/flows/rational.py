"""The rational method, with times of concentration that grow along the network.

The formula Q = C i A (HEC-22, Eq. 4.1) is the ruleset's `rational` method.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from checker.flows.network import Network
from checker.flows.routing import FixedFlows, Routed, gather, route
from checker.hydraulics.constants import Flags, Floats
from checker.model.storms import Rainfall
from criteria.columns import Column, merge_gaps

_MOST_PASSES = 40
_SETTLED = 1e-3  # s


def intensity(rainfall: Rainfall | None, duration: Column) -> Column:
    """The rainfall intensity for each duration, from i = a / (t + b)^c or from an IDF table.

    A table is interpolated linearly, and beyond its ends the intensity is unknown. Those rows still
    hold the nearest value, so that a trial time outside the table does not stop an iteration.
    """
    time = duration.data
    if rainfall is not None and rainfall.formula is not None:
        formula = rainfall.formula
        with np.errstate(all="ignore"):
            return Column.of(formula.a / ((time + formula.b) / 60) ** formula.c, duration.gaps)
    if rainfall is None or rainfall.idf is None:
        return Column.of(
            np.full(time.size, np.nan), {"rainfall, with idf or formula": np.ones(time.size, bool)}
        )
    times, rates = np.array(rainfall.idf).T
    outside = ((time < times[0] - 1e-6) | (time > times[-1] + 1e-6)) & ~duration.unknown
    beyond = {"an idf table that covers the time of concentration": outside}
    return Column.of(np.interp(time, times, rates), duration.gaps, beyond)


class Runoff(NamedTuple):
    flows: Routed
    time: Column
    intensity: Column


class Catchments(NamedTuple):
    """Each node's own C A and longest inlet time (NaN for none), and how to go on from them.

    `discharge` gives a flow from C A and an intensity. `travel_time` gives each conduit's from the
    runoff in it.
    """

    network: Network
    effective_area: Column
    inlet_time: Floats
    rainfall: Rainfall | None
    discharge: Callable[[Floats, Floats], Floats]
    travel_time: Callable[[Floats], Column]

    def runoff(self, fixed: Flags) -> Runoff:
        """The runoff in each conduit. None passes through those whose flow is `fixed`.

        A longer time lowers the intensity, but a conduit never carries less than the largest flow
        that enters it.
        """
        network = self.network
        area = route(
            network, self.effective_area, FixedFlows(fixed, Column.of(np.zeros(fixed.size)))
        )
        wet = area.conduits.data > 0
        local = self._flow(self.effective_area.data, self.inlet_time)
        travel = Column.of(np.zeros(wet.size))
        for _ in range(_MOST_PASSES):
            time = self._times(np.nan_to_num(travel.floats), wet)
            at_nodes = self._no_less_than_inflow(
                np.maximum(self._flow(area.nodes.data, time), local), wet
            )
            flow = np.where(wet, at_nodes[network.up] * network.share, 0)
            previous, travel = travel, self.travel_time(flow)
            if not (np.abs(travel.floats - previous.floats)[wet] > _SETTLED).any():
                break

        rain = intensity(self.rainfall, Column.of(time))
        untimed = gather(
            Column.of(wet, merge_gaps(travel.gaps, within=wet)), network.down, time.size
        )
        causes = merge_gaps(
            merge_gaps(rain.gaps, within=area.nodes.data > 0),
            {f"{why} (upstream, for the travel time)": rows for why, rows in untimed.gaps.items()},
        )
        spread = route(
            network, Column.of(np.zeros(time.size), causes), FixedFlows(fixed, Column.of(0 * flow))
        )
        conduits = Column.of(flow, area.conduits.gaps, spread.conduits.gaps)
        nodes = Column.of(at_nodes, area.nodes.gaps, spread.nodes.gaps)

        def upstream(values: Floats) -> Column:
            known = np.where(wet & ~conduits.unknown, values[network.up], np.nan)
            return Column.numbers(known, "runoff by the rational method", conduits.gaps)

        return Runoff(Routed(conduits, nodes), upstream(time), upstream(rain.data))

    def _flow(self, area: Floats, time: Floats) -> Floats:
        return np.nan_to_num(self.discharge(area, intensity(self.rainfall, Column.of(time)).data))

    def _times(self, travel: Floats, wet: Flags) -> Floats:
        """The time of concentration at each node."""
        times, delays = np.nan_to_num(self.inlet_time).tolist(), travel.tolist()
        for conduit, up, down in self.network.walk(wet):
            if (arrival := times[up] + delays[conduit]) > times[down]:
                times[down] = arrival
        return np.where(np.array(times) > 0, times, np.nan)

    def _no_less_than_inflow(self, flows: Floats, wet: Flags) -> Floats:
        """Each node's flow, raised to the largest flow that enters it."""
        held, share = flows.tolist(), self.network.share.tolist()
        for conduit, up, down in self.network.walk(wet):
            if (arriving := held[up] * share[conduit]) > held[down]:
                held[down] = arriving
        return np.array(held)
