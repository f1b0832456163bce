"""Lift stations: what their pumps deliver, and against what head."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from checker.analysis.layout import Layout
from checker.flows.routing import FixedFlows
from checker.hydraulics.constants import Flags, Rows
from checker.hydraulics.pumping import SystemCurve, combined_flow
from checker.model import Pump
from criteria.columns import Column, choose, merge_gaps
from criteria.logic import calculate

_OFF_CURVE = "a pump curve that reaches the operating point"


class Capacities(NamedTuple):
    """With every pump, without the largest, and without the smallest."""

    total: Column
    firm: Column
    delivery: Column


class Stations:
    """`force_flow` is what the force mains carry; it tells what other stations add to a main."""

    def __init__(self, layout: Layout, c: Column, force_flow: Column) -> None:
        self.layout = layout
        self.c = c
        self.force_flow = force_flow
        self.is_station = layout.nodes_of_kind("lift_station")
        self.equipped = layout.has_pumps
        self._lacks: dict[str, Flags] = {}

    @cached_property
    def _curves(self) -> dict[int, SystemCurve | None]:
        """Making them fills `_lacks`."""
        return {row: self._system_curve(row) for row in np.flatnonzero(self.is_station).tolist()}

    def _force_mains(self, node: int) -> Rows:
        """The line of force mains from a station, or none if it forks."""
        network = self.layout.network
        line: list[int] = []
        while outlets := network.outlets(node):
            if not self.layout.pumped[outlets].any() or network.unordered[outlets[0]]:
                break
            if len(outlets) > 1:
                line = []
                break
            line.append(outlets[0])
            if self.is_station[node := network.down[outlets[0]]]:
                break
        return np.array(line, dtype=np.intp)

    def _system_curve(self, node: int) -> SystemCurve | None:
        layout, mains = self.layout, self._force_mains(node)
        if not mains.size:
            self._lack(node, "a single force main from the station")
            return None
        # A main's far end is as high as the pipe that goes on from it, or the water that it enters.
        onward = layout.invert_up.follow(layout.downstream[mains], "the next pipe").floats
        levels = np.fmax(layout.invert_down.floats[mains], onward)
        last = layout.network.down[mains[-1]]
        ends = [layout.nodes.floats(name)[last] for name in ("tailwater", "wet_well_level")]
        levels[-1] = np.fmax.reduce([levels[-1], *ends])
        lift = levels - layout.nodes.floats("wet_well_level")[node]
        lift[-1] = np.fmax(lift[-1], layout.nodes.floats("static_head")[node])
        if np.isnan(lift[:-1]).any() and not np.isnan(lift[-1]):
            layout.assumptions.add(
                f"The force main from {layout.node_ids[node]} is taken to have no summit where its"
                " levels are not given."
            )
        if np.isnan(lift[-1]):
            self._lack(node, "static_head, or wet_well_level and the force main's invert_down")
        piped = layout.is_pipe[mains]  # a pump's own link has no length to lose head in
        for column in (layout.length, layout.full_area, self.c):
            for reason in column.take(mains[piped]).gaps:
                self._lack(node, f"{reason} (the force main)")
        flows, full = self.force_flow.floats[mains], layout.sections[mains].full
        others = np.append(0, np.maximum(flows[1:] - flows[0], 0))
        if np.isnan(others).any():
            self._lack(node, "the flow in the force main")
        length = np.where(piped, layout.length.floats[mains], 0)
        area, radius, c = (
            np.where(piped, values, 1)
            for values in (full.area, full.area / full.perimeter, self.c.floats[mains])
        )
        return SystemCurve(length, area, radius, c, lift, others)

    def _lack(self, node: int, reason: str) -> None:
        self._lacks.setdefault(reason, np.zeros(self.is_station.size, dtype=bool))[node] = True

    def head_at(self, flow: Column) -> Column:
        """System head at each station, for a flow at each node."""
        heads = np.full(self.is_station.size, np.nan)
        for node, curve in self._curves.items():
            heads[node] = curve.head(flow.floats[node]) if curve else np.nan
        gaps = merge_gaps(self._lacks, flow.gaps, within=self.is_station)
        return Column.numbers(heads, "a lift station", gaps)

    @cached_property
    def capacities(self) -> Capacities:
        values = np.full((3, self.is_station.size), np.nan)
        for node in np.flatnonzero(self.equipped).tolist():
            pumps, curve = self.layout.nodes.elements[node].pumps, self._curves[node]
            total = _together(pumps, curve)
            spared = [_together(pumps[:at] + pumps[at + 1 :], curve) for at in range(len(pumps))]
            values[:, node] = total, np.min(spared), np.max(spared) if len(pumps) > 1 else total
        gaps = {"pumps": ~self.equipped, **merge_gaps(self._lacks, within=self.equipped)}
        return Capacities(*(Column.numbers(row, _OFF_CURVE, gaps) for row in values))

    def with_deliveries(self, fixed: FixedFlows) -> FixedFlows:
        """`fixed`, with the outlets of stations that have pumps fixed at what those deliver."""
        network = self.layout.network
        self.layout.assumptions.about(
            self.equipped,
            self.layout.node_ids,
            "Below the pumps at {}, pipes carry what the station delivers with its smallest pump"
            " on standby (or its only pump running), and never less than the peak of the loads.",
        )
        pumps, rated = self.layout.nodes.values("pumps"), self.layout.has_pumps.copy()
        rated[rated] = [any(pump.flow for pump in pumps[row]) for row in np.flatnonzero(rated)]
        self.layout.assumptions.about(
            rated,
            self.layout.node_ids,
            "The rated pump flows at {} are taken as given; confirm them at the system head.",
        )
        delivery = self.capacities.delivery.follow(network.up, "a lift station upstream")
        shared = Column.numbers(delivery.floats * network.share, "share", delivery.gaps)
        pumped = self.equipped[network.up]
        both = choose(pumped, calculate(np.maximum, fixed.flow, shared), fixed.flow)
        return FixedFlows(fixed.rows | pumped, choose(fixed.rows, both, shared))


def _together(pumps: tuple[Pump, ...], system: SystemCurve | None) -> float:
    rated = sum(pump.flow or 0.0 for pump in pumps)
    return combined_flow(rated, [np.array(pump.curve) for pump in pumps if pump.curve], system)
