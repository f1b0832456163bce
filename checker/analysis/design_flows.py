"""The steady design flow in each conduit, with pumps and given flows taken into account."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from checker.analysis.force_mains import ForceMains
from checker.analysis.layout import Layout
from checker.analysis.methods import Methods
from checker.analysis.stations import Stations
from checker.analysis.street_nodes import bypass_targets
from checker.flows.routing import FixedFlows, Routed, only_where_loaded, route
from checker.hydraulics.constants import Flags
from criteria.columns import Column, choose
from criteria.logic import calculate, first_known

# Peak flows for some fixed flows and a wet-weather allowance.
Hydrology = Callable[[FixedFlows, float], Routed]


class DesignFlows:
    def __init__(
        self,
        layout: Layout,
        methods: Methods,
        hydrology: Hydrology,
        simulated: Callable[[], Column | None],
        is_storm: bool,
        dry_weather: bool = False,
        given_flow: Column | None = None,
    ) -> None:
        """Given and simulated flows are design flows, so `dry_weather` goes without them."""
        self._dry_weather = dry_weather
        self._simulated, self._is_storm = simulated, is_storm
        self.layout = layout
        self.methods = methods
        self.hydrology = hydrology
        self.given = FixedFlows(
            layout.conduits.has("flow"), given_flow or layout.conduits.number("flow")
        )
        self.mains = ForceMains(layout, methods)
        self.pumping = self.mains.present

    def loaded(self, flows: Routed) -> Routed:
        """`flows`, made unknown wherever no load, pump or given flow reaches."""
        layout = self.layout
        sources = layout.network.at_nodes(layout.load_nodes) > 0
        sources |= layout.has_pumps
        if self._is_storm:
            targets = bypass_targets(layout)
            sources[targets[targets >= 0]] = True
        return only_where_loaded(layout.network, flows, sources, self.given.rows)

    @property
    def hazen_williams_c(self) -> Column:
        return self.mains.hazen_williams_c

    @cached_property
    def _allowance(self) -> Column:
        if self.mains.by_method:
            return self.methods.run("pumping", "allowance")
        return Column.of([1.0])

    def _with_allowance(self, fixed: FixedFlows) -> Routed:
        allowance = self._allowance
        flows = self.hydrology(fixed, 1.0 if allowance.missing else allowance.data.item())
        conduits, nodes = (
            Column.of(flow.data, flow.missing, allowance.sized(flow.data.size).missing)
            for flow in flows
        )
        return Routed(conduits, nodes)

    @cached_property
    def _given_with_allowance(self) -> FixedFlows:
        """A gravity pipe's given flow takes the allowance; a force main's already holds it."""
        raised = calculate(
            np.multiply, self.given.flow, self._allowance.sized(self.given.rows.size)
        )
        return FixedFlows(self.given.rows, choose(self.layout.pumped, self.given.flow, raised))

    @cached_property
    def _inflow_with_allowance(self) -> Routed:
        flows = self._with_allowance(self._given_with_allowance)
        sources = self.layout.network.at_nodes(self.layout.load_nodes) > 0
        return only_where_loaded(self.layout.network, flows, sources, self.given.rows)

    @cached_property
    def stations(self) -> Stations:
        """A station's or a shared main's inflow may hold what others deliver, found first."""
        network, equipped = self.layout.network, self.layout.has_pumps
        arriving = self._inflow_with_allowance
        stations = Stations(self.mains, arriving, self._is_storm)
        passed_on = stations.sharing | equipped
        if passed_on.any():
            passed_on &= network.at_nodes(network.down, network.below(equipped[network.up])) > 0
        for _ in range(np.count_nonzero(passed_on)):
            previous, arriving = arriving, self._arriving(stations)
            old, new = (self.mains.inflows(item).floats[passed_on] for item in (previous, arriving))
            if np.allclose(old, new, equal_nan=True):
                break
            stations = Stations(self.mains, arriving, self._is_storm)
        return stations

    def _arriving(self, stations: Stations) -> Routed:
        """Peak flows with the allowance, counting what the stations deliver."""
        layout = self.layout
        flows = self._with_allowance(stations.with_deliveries(self._given_with_allowance))
        sources = layout.network.at_nodes(layout.load_nodes) > 0
        fed = self.given.rows | stations.equipped[layout.network.up]
        return only_where_loaded(layout.network, flows, sources, fed)

    @cached_property
    def station_flow(self) -> Column:
        """What a station must be able to pump, counting what stations above it deliver."""
        elsewhere = Column.numbers(np.full(self.layout.nodes.size, np.nan), "kind: lift_station")
        return choose(self.stations.is_station, self._arriving(self.stations).nodes, elsewhere)

    def pumped_flow(self, least: bool = False) -> Column:
        """The most, or the `least`, that pumps on duty put through each force main."""
        delivered = self.along_force_mains(self.stations.capacities.delivery)
        return self.stations.in_mains(delivered, least)

    @property
    def swamped(self) -> Flags:
        """The stations whose pumps cannot keep up, so that their wet wells rise without limit."""
        return np.asarray(self.station_flow.floats > self.stations.capacities.total.floats + 1e-9)

    def along_force_mains(self, at_stations: Column) -> Column:
        """What each force main carries when the stations put out the given flows."""
        network = self.layout.network
        leaving = self.layout.nodes_of_kind("lift_station")[network.up]
        flow = at_stations.follow(network.up, "the lift station")
        flow = Column.numbers(flow.floats * self.mains.share, "share", flow.missing)
        fixed = FixedFlows(
            leaving | ~self.layout.pumped, choose(leaving, flow, Column.of(np.zeros(leaving.size)))
        )
        carried = route(network, Column.of(np.zeros(network.node_count)), fixed).conduits
        fed = network.below(leaving, stops=~self.layout.pumped)
        return Column.of(carried.data, carried.missing, {"a lift station that feeds it": ~fed})

    @cached_property
    def fixed_flows(self) -> FixedFlows:
        return self.stations.with_deliveries(self.given) if self.pumping else self.given

    @cached_property
    def routed(self) -> Routed:
        return self.loaded(self.hydrology(self.fixed_flows, 1.0))

    @cached_property
    def from_loads(self) -> Routed:
        """The peaks that the loads and pumps would give if no conduit had a given flow."""
        return self.without(np.zeros_like(self.given.rows))

    def without(self, closed: Flags) -> Routed:
        """Those peaks, were nothing to pass the `closed` conduits."""
        fixed = FixedFlows(closed, Column.of(np.zeros(closed.size)))
        return self.hydrology(self.stations.with_deliveries(fixed) if self.pumping else fixed, 1.0)

    @cached_property
    def flow(self) -> Column:
        self.layout.assumptions.about(
            self.given.rows & (not self._dry_weather),
            self.layout.conduit_ids,
            "The flow given for {} replaces the computed one.",
        )
        flow = self.routed.conduits
        if self.layout.pumped.any():
            inflow = self._inflow_with_allowance.conduits
            stations = first_known(self.along_force_mains(self.station_flow), inflow)
            flow = choose(self.layout.pumped, calculate(np.maximum, inflow, stations), flow)
        if self._dry_weather:
            return flow
        if (peak := self._simulated()) is not None:
            self.layout.assumptions.add(
                "A conduit's design flow is its peak in the site's own SWMM model, where that is "
                "more."
            )
            flow = Column.numbers(
                np.fmax(flow.floats, peak.floats), "a simulated flow", peak.missing
            )
        return choose(self.given.rows, self.given.flow, flow)
