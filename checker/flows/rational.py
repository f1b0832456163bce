"""The rational method, with times of concentration that grow along the network.

A run computes with the ruleset's `rational` method, which in `basic` is `rational_flow`.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from checker.flows.network import Network
from checker.flows.routing import FixedFlows, Routed, gather, route
from checker.flows.trees import Trees
from checker.hydraulics.constants import Flags, Floats
from checker.model.storms import Rainfall
from criteria.columns import Column, merge_missing

if TYPE_CHECKING:
    from checker.flows.partial_areas import Areas

_MOST_PASSES = 40
_SETTLED = 1e-3  # s
_SETTLED_PART = 1e-6  # of a travel time
_CLEARLY = 1 + 1e-11  # a ratio that rounding does not explain
UNSETTLED = "a calculation that converges"


def rational_flow(c: float, i: float, a: float) -> float:
    """Q = C I A / Ku in cfs, for I in in/h and A in acres, with Ku = 1 (HEC-22, Eq. 4.1).

    It holds for rain that is even over the area and lasts for the time of concentration. The manual
    keeps it to areas under 200 acres (4.2.2).

    >>> round(rational_flow(0.235, 1.9, 43.3), 1), round(rational_flow(0.315, 2.3, 43.3), 1)
    (19.3, 31.4)

    Those are the existing and proposed peaks of its Example 4.3.
    """
    return c * i * a


def intensity(rainfall: Rainfall | None, duration: Column) -> Column:
    """The rainfall intensity for each duration, from i = a / (t + b)^c or from an IDF table.

    A table is interpolated linearly. Its first row stands for any shorter time (HEC-22, 9.2.2), and
    past its last the intensity is unknown. Those rows still hold the last value, so that a trial
    time outside the table does not stop an iteration.
    """
    time = duration.data
    if rainfall is not None and rainfall.formula is not None:
        formula = rainfall.formula
        with np.errstate(all="ignore"):
            return Column.of(formula.a / ((time + formula.b) / 60) ** formula.c, duration.missing)
    if rainfall is None or rainfall.idf is None:
        needs = (rainfall or Rainfall()).needs
        return Column.of(np.full(time.size, np.nan), {needs: np.ones(time.size, bool)})
    times, rates = np.array(rainfall.idf).T
    outside = (time > times[-1] + 1e-6) & ~duration.unknown
    beyond = {"an idf table that covers the time of concentration": outside}
    return Column.of(np.interp(time, times, rates), duration.missing, beyond)


def shortest_duration(rainfall: Rainfall | None) -> float:
    """That of an IDF table's first row, which stands for any shorter one."""
    return rainfall.idf[0][0] if rainfall is not None and rainfall.idf else 0.0


class Runoff(NamedTuple):
    """Each conduit's runoff, and the `time`, `intensity` and C A that give it.

    `partial` tells where that is less than the whole C A, whose time is `longest_time` and
    whose rainfall is `whole_intensity`.
    """

    flows: Routed
    time: Column
    intensity: Column
    effective_area: Column
    partial: Column
    longest_time: Column
    whole_intensity: Column


class Catchments(NamedTuple):
    """Each node's own C A and longest inlet time (NaN for none), and how to go on from them.

    `discharge` gives a flow from C A and an intensity. `travel_time` gives each conduit's from the
    runoff in it. With `areas`, the peak of each quick part is tried beside the whole area's.
    No storm is shorter than `minimum_time`, but travel times add to the actual inlet times.
    """

    network: Network
    effective_area: Column
    inlet_time: Floats
    rainfall: Rainfall | None
    discharge: Callable[[Floats, Floats], Floats]
    travel_time: Callable[[Floats], Column]
    areas: "Areas | None" = None
    minimum_time: float = 0.0

    def runoff(self, fixed: Flags) -> Runoff:
        """The runoff in each conduit. None passes through those whose flow is `fixed`.

        A longer time lowers the intensity, but a conduit never carries less than the largest flow
        that enters it.
        """
        network, nothing = self.network, FixedFlows(fixed, Column.of(np.zeros(fixed.size)))
        area = route(network, self.effective_area, nothing)
        wet = area.conduits.data > 0
        (at_nodes, time, effective), longest, travel = self._settle(area.nodes.data, wet)

        untimed = gather(
            Column.of(wet, merge_missing(travel.missing, within=wet)), network.down, time.size
        )
        longest = np.maximum(longest, self.minimum_time)
        rain = intensity(self.rainfall, Column.of(longest))
        causes = merge_missing(
            merge_missing(rain.missing, within=area.nodes.data > 0),
            {
                f"{why} (upstream, for the travel time)": rows
                for why, rows in untimed.missing.items()
            },
        )
        spread = route(network, Column.of(np.zeros(time.size), causes), nothing)
        flow = np.where(wet, at_nodes[network.up] * network.share, 0)
        conduits = Column.of(flow, area.conduits.missing, spread.conduits.missing)
        nodes = Column.of(at_nodes, area.nodes.missing, spread.nodes.missing)

        def upstream(values: Floats, share: Floats | float = 1) -> Column:
            known = np.where(wet & ~conduits.unknown, values[network.up] * share, np.nan)
            return Column.numbers(known, "runoff by the rational method", conduits.missing)

        governing = upstream(time)
        return Runoff(
            Routed(conduits, nodes),
            governing,
            upstream(intensity(self.rainfall, Column.of(time)).data),
            upstream(effective, network.share),
            Column.of((effective * _CLEARLY < area.nodes.data)[network.up], governing.missing),
            upstream(longest),
            upstream(rain.data),
        )

    def _settle(self, area: Floats, wet: Flags) -> tuple[Floats, Floats, Column]:
        """Each node's peak and longest time, and each conduit's travel time.

        Flows and travel times depend on each other, so they are computed in turn.
        """
        from checker.flows.partial_areas import PartialAreas

        network, parts = self.network, None
        trees = network.trees(wet) if network.is_tree else None
        local = self._peak(self.effective_area.data, self.inlet_time)
        travel = Column.of(np.zeros(wet.size))
        for count in range(_MOST_PASSES):
            delays = np.nan_to_num(travel.floats)
            longest = self._times(delays, wet, trees)
            peak = _greater(self._peak(area, longest), local)
            if self.areas is not None and count:
                parts = parts or PartialAreas(network, wet, self.areas, delays)
                peak = _greater(peak, parts.peaks(delays, self._shortest, self._flow))
            peak = self._no_less_than_inflow(peak, wet, trees)
            travel = self.travel_time(np.where(wet, peak[0][network.up] * network.share, 0))
            moving = wet & (np.abs(travel.floats - delays) > _SETTLED + _SETTLED_PART * delays)
            if (count and not moving.any()) or not area.any():
                break
        return peak, longest, Column.of(travel.data, travel.missing, {UNSETTLED: moving})

    @property
    def _shortest(self) -> float:
        return max(shortest_duration(self.rainfall), self.minimum_time)

    def _flow(self, area: Floats, time: Floats) -> Floats:
        flow = self.discharge(area, intensity(self.rainfall, Column.of(time)).data)
        return flow if np.isfinite(flow).all() else np.nan_to_num(flow)

    def _peak(self, area: Floats, time: Floats) -> Floats:
        """Three rows: the flow, and the duration and C A that give it."""
        duration = np.maximum(time, self._shortest)
        return np.array([self._flow(area, duration), duration, area])

    def _times(self, travel: Floats, wet: Flags, trees: Trees | None) -> Floats:
        """The longest time to each node."""
        longest = np.nan_to_num(self.inlet_time)
        if trees:
            longest = trees.latest_arrival(longest, travel[wet])
        else:
            times, delays = longest.tolist(), travel.tolist()
            for conduit, up, down in self.network.walk(wet):
                times[down] = max(times[down], times[up] + delays[conduit])
            longest = np.array(times)
        return np.where(longest > 0, longest, np.nan)

    def _no_less_than_inflow(self, peak: Floats, wet: Flags, trees: Trees | None) -> Floats:
        """Each node's peak, or that of the largest flow that enters it where that is more."""
        network = self.network
        greater = wet & (peak[0][network.up] * network.share > peak[0][network.down])
        if not greater.any():
            return peak
        if trees:
            rank = np.empty(peak[0].size, dtype=np.intp)
            rank[ranked := np.argsort(peak[0])] = np.arange(rank.size)
            above = peak[:, ranked[trees.greatest_above(rank)]]
            return np.where(above[0] > peak[0], above, peak)
        held, share = peak[0].tolist(), network.share.tolist()
        origin, part = list(range(len(held))), [1.0] * len(held)
        for conduit, up, down in network.walk(wet):
            if (arriving := held[up] * share[conduit]) > held[down]:
                held[down], origin[down] = arriving, origin[up]
                part[down] = part[up] * share[conduit]
        return np.array([held, peak[1, origin], peak[2, origin] * part])


def _greater(peak: Floats, other: Floats) -> Floats:
    return np.where(other[0] > peak[0] * _CLEARLY, other, peak)
