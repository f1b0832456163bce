"""A storm site's loads and design flows."""

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from checker.analysis.given import Given
from checker.analysis.hydrographs import LoadHydrographs
from checker.analysis.methods import Methods
from checker.analysis.roles import Roles
from checker.analysis.street_nodes import described
from checker.flows.rational import Catchments, Runoff, intensity, shortest_duration
from checker.flows.routing import FixedFlows, Routed, add, gather, route
from checker.hydraulics.blending import ramp
from checker.hydraulics.constants import Flags, Floats, Rows
from checker.hydraulics.fastest import fastest_flow
from checker.hydraulics.uniform import uniform_flow
from checker.model import Site
from criteria.columns import Column, choose, merge_missing
from criteria.logic import calculate, first_known

if TYPE_CHECKING:
    from checker.analysis.carryover import Carryover
    from checker.analysis.streets import Streets
    from checker.flows.partial_areas import Areas

_TRICKLE = 0.05  # of a flow that divides
_WHOLE_AREA = (
    "Each flow is from the whole area at its longest time, as the design's is (whole_area_only). A"
    " quick part of an area may give more; the ruleset hec22 tries that."
)
_OVERRULED = (
    "The design takes the whole area alone (whole_area_only), but the ruleset also tries the peaks"
    " of quick parts."
)


class StormLoads:
    def __init__(
        self,
        site: Site,
        roles: Roles,
        methods: Methods,
        peaks: LoadHydrographs,
        n: Callable[[], Column],
    ) -> None:
        layout, self._roles = roles.layout, roles
        self.site, self.layout, self.methods, self._n = site, layout, methods, n
        self.given = layout.loads
        self._peaks = peaks
        self.subareas = Given(site.subareas)
        self.prorated = self.given.has("subarea")
        self.rational: Flags = ~self.prorated & ~peaks.is_peak
        if self.prorated.any() or layout.nodes.has("outlet_capacity").any():
            methods.cite("proration")
        self._runoffs: dict[bytes, Runoff] = {}

    @cached_property
    def subarea_rows(self) -> Rows:
        return self.subareas.rows(self.given.values("subarea"))

    def _given_flow(self, of_subarea: Column) -> Column:
        """Each load's flow outside the rational method: as given, or its share of a subarea's."""
        yield_ = calculate(np.divide, of_subarea, self.subareas.number("area"))
        share = calculate(
            np.multiply, yield_.follow(self.subarea_rows, "subarea"), self.given.number("area")
        )
        return choose(self.prorated, share, self._peaks.fixed)

    @cached_property
    def _at_basins(self) -> Column:
        return self._given_flow(self.subareas.number("peak_flow"))

    @cached_property
    def _in_main_line(self) -> Column:
        added = self.subareas.number("added_flow")
        self.layout.assumptions.about(
            ~self.subareas.has("added_flow"),
            self.subareas.values("id"),
            "With no added_flow for subarea {}, its whole peak is added to the main line.",
        )
        return self._given_flow(first_known(added, self.subareas.number("peak_flow")))

    @cached_property
    def minimum_time(self) -> Column:
        """The ruleset's least time of concentration, for each load."""
        return self.methods.run("rational", "minimum_time").sized(self.given.size)

    @cached_property
    def inlet_time(self) -> Column:
        """Each load's time for its own intensity: no less than the ruleset's minimum."""
        return calculate(np.maximum, self.given.number("inlet_time"), self.minimum_time)

    @cached_property
    def coefficient(self) -> Column:
        """Each load's C, with the ruleset's frequency factor. No more can run off than falls."""
        factor = self.methods.run("rational", "frequency_factor")
        c = calculate(np.multiply, self.given.number("runoff_coefficient"), factor)
        return Column.of(np.minimum(c.floats, 1), c.missing)

    @cached_property
    def effective_area(self) -> Column:
        """Each load's C A; zero outside the rational method."""
        area, c, time = self.given.number("area"), self.coefficient, self.inlet_time
        product = Column.of(area.floats * c.floats, area.missing, c.missing, time.missing)
        return choose(self.rational, product, Column.of(np.zeros(self.given.size)))

    def discharge(self, area: Floats, rate: Floats) -> Floats:
        """By the ruleset's formula, from C A and an intensity."""
        inputs = {"effective_area": Column.of(area), "intensity": Column.of(rate)}
        return self.methods.run("rational", "flow", **inputs).floats

    @cached_property
    def _own_peak(self) -> Column:
        own = self._at_basins
        if self.rational.any():
            area = self.effective_area
            self._note_short_times()
            rain = intensity(self.site.rainfall, self.inlet_time)
            runoff = Column.of(self.discharge(area.floats, rain.floats), area.missing, rain.missing)
            own = choose(self.rational, runoff, own)
        return own

    @cached_property
    def own_flow(self) -> Column:
        """Each load's own peak, cut in proportion where the outlet is restricted."""
        return calculate(np.multiply, self._own_peak, self._cut.take(self.layout.load_nodes))

    @cached_property
    def streets(self) -> "Streets":
        from checker.analysis.streets import Streets

        return Streets(self.layout, self.methods, self._own_peak, bool(self.site.simulation))

    @cached_property
    def _carryover(self) -> "Carryover | None":
        if not described(self.layout).any():
            return None
        from checker.analysis.carryover import Carryover

        return Carryover(self.streets)

    def _entering(self, of_loads: Column) -> Column:
        """The part of each load's flow or C A that the pipes take at its own node."""
        if self._carryover is None:
            return of_loads
        return Column(of_loads.data * self._carryover.entering, of_loads.missing)

    @cached_property
    def rational_area(self) -> Column:
        """The area above each conduit that the rational method is used on."""
        layout, own = (
            self.layout,
            np.where(self.rational, np.nan_to_num(self.given.floats("area")), 0),
        )
        return route(
            layout.network, gather(Column.of(own), layout.load_nodes, layout.nodes.size)
        ).conduits

    def runoff(self, fixed: FixedFlows) -> Runoff:
        if (key := fixed.rows.tobytes()) in self._runoffs:
            return self._runoffs[key]
        layout, nodes = self.layout, self.layout.load_nodes
        longest = np.full(layout.nodes.size, np.nan)
        np.fmax.at(longest, nodes[self.rational], self.given.floats("inlet_time")[self.rational])
        others = self._given_flows(fixed).conduits
        self._note_short_times()
        catchments = Catchments(
            layout.network,
            gather(self._entering(self.effective_area), nodes, layout.nodes.size),
            longest,
            self.site.rainfall,
            self.discharge,
            lambda flow: self._travel_time(flow + np.nan_to_num(others.floats)),
            self._areas,
            float(np.nan_to_num(self.minimum_time.floats).max(initial=0)),
        )
        return self._runoffs.setdefault(key, catchments.runoff(fixed.rows))

    def _note_short_times(self) -> None:
        first, layout = shortest_duration(self.site.rainfall), self.layout
        raised = self.rational & (self.given.floats("inlet_time") < self.inlet_time.floats - 1e-6)
        layout.assumptions.about(
            layout.network.at_nodes(layout.load_nodes, raised) > 0,
            layout.node_ids,
            "The inlet time at {} is under the ruleset's least time of concentration, which is used"
            " until travel time makes up the difference.",
        )
        short = self.rational & (self.inlet_time.floats < first - 1e-6)
        layout.assumptions.about(
            layout.network.at_nodes(layout.load_nodes, short) > 0,
            layout.node_ids,
            f"The inlet time at {{}} is under the IDF table's first row, {first / 60:g} min. That"
            " row is used for any shorter time.",
        )

    @cached_property
    def _areas(self) -> "Areas | None":
        """The loads, if the ruleset tries the peaks of quick parts."""
        if not self.rational.any():
            return None
        whole = self.methods.run("rational", "partial_areas").false.all()
        if self.site.whole_area_only:
            self.layout.assumptions.add(_WHOLE_AREA if whole else _OVERRULED)
        if whole:
            return None
        from checker.flows.partial_areas import Areas

        sizes, times = self._entering(self.effective_area).floats, self.given.floats("inlet_time")
        return Areas(self.layout.load_nodes, np.nan_to_num(sizes), times)

    @cached_property
    def _fastest(self) -> tuple[Floats, Floats]:
        """The flow in a barrel at which its uniform velocity is greatest, and that velocity."""
        layout = self.layout
        return fastest_flow(layout.sections, layout.slope.floats, self._n().floats)

    def _travel_time(self, flow: Floats) -> Column:
        """At normal depth, or flowing full where there is none.

        A pipe slows as it nears full. Where quick parts are tried it keeps the greatest velocity
        that it has passed through, so that more runoff never arrives later.
        """
        layout, n = self.layout, self._n()
        barrel = flow / layout.barrels
        normal = uniform_flow(layout.sections, barrel, layout.slope.floats, n.floats).velocity
        if self._areas is not None:
            at_flow, fastest = self._fastest
            normal = np.where(barrel > at_flow, np.maximum(normal, fastest), normal)
        full = layout.pumped | (layout.slope.floats <= 0)
        with np.errstate(all="ignore"):
            time = layout.length.floats / np.where(full, flow / layout.full_area.floats, normal)
            time *= self._timed
        missing = (layout.length.missing, layout.missing_size, layout.slope.missing, n.missing)
        return Column.numbers(np.where(flow > 0, time, 0), "a slope that falls", *missing)

    @cached_property
    def _timed(self) -> Floats | float:
        """How far each travel time counts. The slow trickle over an overflow delays no storm."""
        network = self.layout.network
        if network.division is None:
            return 1.0
        sources = network.at_nodes(self.layout.load_nodes, self.rational) > 0
        return ramp(network.part_of_source(sources) / _TRICKLE)

    def _given_flows(self, fixed: FixedFlows) -> Routed:
        """All but the runoff by the rational method, with any bypass that other inlets send."""
        loads = self._given_loads(fixed)
        if self._carryover is None:
            return loads
        return Routed(*map(add, loads, self._carryover.added(fixed)))

    def _given_loads(self, fixed: FixedFlows) -> Routed:
        """Connectors take their catch basins' peaks, and other conduits the main line's flows."""
        network, nodes = self.layout.network, self.layout.load_nodes
        in_main_line, at_basins = map(self._entering, (self._in_main_line, self._at_basins))
        main = route(network, gather(in_main_line, nodes, network.node_count), fixed)
        if not self.prorated.any():
            return main
        # A main line that runs through a basin brings its own flow, not the peaks of those above.
        on_main = ~self._roles.takes_basin_peak
        held = FixedFlows(fixed.rows | on_main, choose(on_main, main.conduits, fixed.flow))
        basins = route(network, gather(at_basins, nodes, network.node_count), held)
        return Routed(basins.conduits, main.nodes)

    def _uncut(self, fixed: FixedFlows) -> Routed:
        given = self._given_flows(fixed)
        if not self.rational.any():
            return given
        return Routed(*map(add, given, self.runoff(fixed).flows))

    @cached_property
    def _cut(self) -> Column:
        """At each node, its outfall's capacity over the flow that reaches it, if that is less."""
        layout = self.layout
        capacity = layout.nodes.floats("outlet_capacity")
        if np.isnan(capacity).all():
            return Column.of(np.ones(capacity.size))
        arriving = self._uncut(
            FixedFlows(layout.conduits.has("flow"), layout.conduits.number("flow"))
        ).nodes
        restricted = ~np.isnan(capacity) & (layout.network.outlet_count == 0)
        restricted &= ~self._relieved
        with np.errstate(all="ignore"):
            ratio = np.where(restricted, np.fmin(capacity / arriving.floats, 1), 1)
        layout.assumptions.about(
            ratio < 1, layout.node_ids, "Flows to {} are cut in proportion, to its outlet_capacity."
        )
        return Column.of(ratio, merge_missing(arriving.missing, within=restricted)).take(self._ends)

    @cached_property
    def _open(self) -> Flags:
        """The outlets that take what comes. One with a given flow counts only where none does."""
        network = self.layout.network
        free = ~self.layout.conduits.has("flow") & (network.stated_share != 0)
        only_given = (network.at_nodes(network.up, free) == 0)[network.up]
        main = self.layout.outlet[network.up] == np.arange(free.size)
        return np.asarray(free | (only_given & main))

    @cached_property
    def _ends(self) -> Rows:
        """For each node, one at which its flow ends."""
        ends = list(range(self.layout.nodes.size))
        for _, up, down in reversed(list(self.layout.network.walk(self._open))):
            ends[up] = ends[down]
        return np.array(ends, dtype=np.intp)

    @cached_property
    def _relieved(self) -> Flags:
        """The nodes whose inflow has another way out, where what they refuse would go."""
        network, ends = self.layout.network, self._ends
        parting = self._open & (ends[network.down] != ends[network.up])
        forks = network.at_nodes(network.up, parting) > 0
        return network.at_nodes(network.down, network.below(forks[network.up], ~self._open)) > 0

    def design(self, fixed: FixedFlows, allowance: float = 1) -> Routed:
        flows, cut = self._uncut(fixed), self._cut
        scale = Column(cut.data * allowance, cut.missing)
        return Routed(
            calculate(np.multiply, flows.conduits, scale.take(self.layout.network.down)),
            calculate(np.multiply, flows.nodes, scale),
        )
