"""Lift stations: what their pumps deliver, each figure in the case that is worst for it."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from checker.analysis.force_mains import ForceMains, System
from checker.flows.routing import FixedFlows, Routed, route
from checker.hydraulics.constants import Flags, Floats, Rows
from checker.hydraulics.pumping import Running
from criteria.columns import Column, choose, merge_missing
from criteria.logic import calculate

_OFF_CURVE = "a pump curve that reaches the operating point"
_UNSETTLED = "operating points that converge"
_WEAKEST = 4  # of the stations above a main, how many are tried for its least flow

_Solved = dict[tuple[bytes, bool], tuple[Floats, bool]]  # each case's flows, and if they converged


class Capacities(NamedTuple):
    """With every pump, without the largest, and without the smallest, while other stations pump.

    `alone` is the last of these while no other station does.
    """

    total: Column
    firm: Column
    delivery: Column
    alone: Column


class _Cases:
    """The ways in which one system's stations may run. Those that are not named are on duty.

    `solutions` is shared with other systems, since copies of a site have many that are alike.
    """

    def __init__(self, system: System, solutions: defaultdict[str, _Solved]) -> None:
        self.system, self._hydraulics = system, system.hydraulics
        sources = self._hydraulics.sources
        self.nodes = [source.node for source in sources]
        self._equipped = np.array([bool(source.rated or source.curves) for source in sources])
        self._duty = np.where(self._equipped, Running.DUTY, Running.INFLOW)
        self._own = np.eye(len(sources), dtype=bool)
        self.converged = True
        self._solutions = solutions
        # With no fork, given flow or range of levels, the most and the least are found alike.
        self._plain = not any(source.rise for source in sources) and not any(
            main.share != 1 or main.given_flow or main.drawdown for main in self._hydraulics.mains
        )

    @property
    def lacks(self) -> list[str]:
        return self.system.lacks or [_OFF_CURVE if self.converged else _UNSETTLED]

    @cached_property
    def _solved(self) -> _Solved:
        return self._solutions[self._hydraulics.likeness]

    def _operate(self, running: Rows, most: bool) -> Floats:
        """Each source's flow in each case. No case is solved twice."""
        keys = [(case.tobytes(), most or self._plain) for case in running]
        new = {key: at for at, key in enumerate(keys) if key not in self._solved}
        if new:
            found = self._hydraulics.operate(running[list(new.values())], np.full(len(new), most))
            self._solved.update(
                zip(new, zip(found.flow, found.converged, strict=True), strict=True)
            )
        self.converged &= all(self._solved[key][1] for key in keys)
        return np.array([self._solved[key][0] for key in keys]).reshape(running.shape)

    @cached_property
    def _parts(self) -> Floats:
        """For each main, the part of each source's flow that passes through it."""
        carried = self._hydraulics.carried(self._own.astype(float), np.ones(1, dtype=bool))
        return np.array(carried).reshape(-1, len(self.nodes))

    @cached_property
    def _most(self) -> Floats:
        """For each main, the sources' flows when only those above it run."""
        return self._operate(np.where(self._parts != 0, self._duty, Running.OFF), most=True)

    def capacities(self) -> Floats:
        """The four `Capacities`, a row each."""
        cases = [np.where(self._own, own, self._duty) for own in (Running.ALL, Running.FIRM)]
        total, firm = map(np.diagonal, np.split(self._operate(np.vstack(cases), most=False), 2))
        alone = np.diagonal(self._operate(np.where(self._own, self._duty, Running.OFF), most=True))
        ends = [main.down is None for main in self._hydraulics.mains]
        delivery = self._most[ends].max(axis=0) if ends else alone
        return np.where(self._equipped, [total, firm, delivery, alone], np.nan)

    def largest_pumps(self) -> Floats:
        """For each source, the most that one of its pumps delivers while nothing else runs."""
        sources, flows = self._hydraulics.sources, np.full(len(self.nodes), np.nan)
        for at in np.flatnonzero(self._equipped).tolist():
            each, running = (
                list(sources[at].rated),
                np.where(self._own[at], Running.ALL, Running.OFF),
            )
            for curve in sources[at].curves:
                alone = list(sources)
                alone[at] = sources[at]._replace(rated=(), curves=(curve,))
                system = self._hydraulics._replace(sources=alone)
                each.append(system.operate(running[None], np.ones(1, dtype=bool)).flow[0, at])
            flows[at] = np.max(each)
        return flows

    def greatest_flows(self) -> Floats:
        """The most that pumps put through each main, with whatever else joins it above."""
        return np.asarray(np.where(self._parts != 0, self._parts * self._most, 0).sum(axis=1))

    def least_flows(self) -> Floats:
        """What each main carries from one station above it, against all those that join below."""
        together = np.nan_to_num(self._operate(self._duty[None], most=False)[0])
        mains, cases = [], []
        for main, parts in enumerate(self._parts):
            above = np.flatnonzero(self._equipped & (parts != 0))
            for station in above[np.argsort((together * parts)[above])[:_WEAKEST]]:
                resting = self._equipped & (parts != 0) & ~self._own[station]
                mains.append(main)
                cases.append(np.where(resting, Running.OFF, self._duty))
        least = np.full(len(self._parts), np.inf)
        if cases:
            flows = self._through(self._parts[mains], self._operate(np.array(cases), most=False))
            with np.errstate(invalid="ignore"):
                np.minimum.at(least, mains, flows)
        return np.where(np.isinf(least), 0, least)

    def _through(self, parts: Floats, flows: Floats) -> Floats:
        return np.asarray(np.where(self._equipped & (parts != 0), parts * flows, 0).sum(axis=1))

    def heads_at(self, flows: Floats) -> Floats:
        """Each station's system head at its one of `flows`, while the others pump."""
        sources = [
            source if np.isnan(flow) else source._replace(inflow=flow)
            for source, flow in zip(self._hydraulics.sources, flows.tolist(), strict=True)
        ]
        running = np.where(self._own, Running.INFLOW, self._duty)
        found = self._hydraulics._replace(sources=sources).operate(
            running, np.zeros(len(sources), dtype=bool)
        )
        self.converged &= bool(found.converged.all())
        return np.diagonal(found.head)


class Stations:
    """`arriving` tells what the stations with no pumps, and other flows, bring to the mains."""

    def __init__(self, mains: ForceMains, arriving: Routed, is_storm: bool) -> None:
        self.layout = layout = mains.layout
        self._mains, self.is_station = mains, mains.is_station
        self.equipped, self._arriving = layout.has_pumps, arriving
        self._is_storm = is_storm
        solutions = defaultdict[str, _Solved](dict)
        systems = mains.systems(arriving) if mains.present else ()
        self._systems = [_Cases(system, solutions) for system in systems]
        self.sharing = np.zeros(layout.nodes.size, dtype=bool)
        for cases in self._systems:
            self.sharing[cases.nodes] = len(cases.nodes) > 1

    def _missing(self, size: int, rows: Iterable[list[int]]) -> dict[str, Flags]:
        """Why a system's figures would be unknown, at some `rows` for each system."""
        missing: dict[str, Flags] = defaultdict(lambda: np.zeros(size, dtype=bool))
        for cases, own in zip(self._systems, rows, strict=True):
            for reason in cases.lacks:
                missing[reason][own] = True
        return dict(missing)

    def _missing_at_nodes(self, within: Flags) -> dict[str, Flags]:
        nodes = (cases.nodes for cases in self._systems)
        return merge_missing(self._missing(within.size, nodes), within=within)

    def head_at(self, flow: Column) -> Column:
        """System head at each station, for a flow at each node."""
        heads = np.full(self.is_station.size, np.nan)
        for cases in self._systems:
            heads[cases.nodes] = cases.heads_at(flow.floats[cases.nodes])
        heads[~self.is_station | flow.unknown] = np.nan
        missing = self._missing_at_nodes(self.is_station)
        if _OFF_CURVE in missing:
            missing[_OFF_CURVE] &= ~flow.unknown
        return Column.numbers(
            heads, "a lift station", missing, merge_missing(flow.missing, within=self.is_station)
        )

    @cached_property
    def capacities(self) -> Capacities:
        values = np.full((4, self.is_station.size), np.nan)
        for cases in self._systems:
            if self.equipped[cases.nodes].any():
                values[:, cases.nodes] = cases.capacities()
        missing = self._missing_at_nodes(self.equipped)
        return Capacities(*(Column.numbers(row, "pumps", missing) for row in values))

    @cached_property
    def largest_pump(self) -> Column:
        flows = np.full(self.is_station.size, np.nan)
        for cases in self._systems:
            flows[cases.nodes] = cases.largest_pumps()
        return Column.numbers(flows, "pumps", self._missing_at_nodes(self.equipped))

    def in_mains(self, delivered: Column, least: bool = False) -> Column:
        """The most or the `least` that pumps put through each main.

        `delivered` is what the mains carry of the stations' deliveries.
        """
        flows = delivered.floats.copy()
        for cases in self._systems:
            flows[cases.system.rows] = cases.least_flows() if least else cases.greatest_flows()
        missing = self._missing(flows.size, (cases.system.rows for cases in self._systems))
        return choose(delivered.unknown, delivered, Column.numbers(flows, _OFF_CURVE, missing))

    def _outflow(self) -> Column:
        """An inflow that the pumps on duty cannot keep up with starts the standby pump too."""
        total, _, delivery, _ = self.capacities
        short = (self._arriving.nodes.floats > delivery.floats) & (total.floats > delivery.floats)
        self.layout.assumptions.about(
            short,
            self.layout.node_ids,
            "The inflow at {} needs the standby pump, so the pipes below carry what every pump"
            " delivers.",
        )
        return choose(short, total, delivery)

    def with_deliveries(self, fixed: FixedFlows) -> FixedFlows:
        """`fixed`, with the outlets of stations that have pumps fixed at what those deliver."""
        network = self.layout.network
        self.layout.assumptions.about(
            self.equipped,
            self.layout.node_ids,
            "Below the pumps at {}, pipes carry what the station delivers with its smallest pump"
            " on standby (or its only pump running)"
            + ("." if self._is_storm else ", and never less than the peak of the loads."),
        )
        self.layout.assumptions.about(
            self.sharing & self.is_station,
            self.layout.node_ids,
            "The force main from {} is shared. A station's capacity and system head are found with"
            " the others pumping, and a main's greatest flow with only those above it.",
        )
        pumps, rated = self.layout.nodes.values("pumps"), self.layout.has_pumps.copy()
        rated[rated] = [any(pump.flow for pump in pumps[row]) for row in np.flatnonzero(rated)]
        self.layout.assumptions.about(
            rated,
            self.layout.node_ids,
            "The rated pump flows at {} are taken as given; confirm them at the system head.",
        )
        delivery = self._outflow().follow(network.up, "a lift station upstream")
        shared = Column.numbers(delivery.floats * self._mains.share, "share", delivery.missing)
        pumped = self.equipped[network.up] & ~self._mains.overflows
        mains = self.layout.pumped
        if (later := fixed.rows & ~pumped & network.below(pumped, stops=~mains)).any():
            # A flow that is given further along a main does not hold the pumps back either.
            nothing = Column.of(np.zeros(mains.size))
            sources = FixedFlows(pumped | ~mains, choose(pumped & mains, shared, nothing))
            carried = route(network, Column.of(np.zeros(network.node_count)), sources).conduits
            shared = choose(later, carried, shared)
        both = choose(pumped | later, calculate(np.maximum, fixed.flow, shared), fixed.flow)
        return FixedFlows(fixed.rows | pumped, choose(fixed.rows, both, shared))
