"""What each conduit is, by its place in the network: a connector, a lateral or a main line.

A label stands wherever the network allows it. Only what the site gives is used, and no computed
flow, since flows and roughness may depend on the role.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from checker.analysis.layout import Layout
from checker.analysis.sewer_roles import sewer_roles
from checker.flows.routing import FixedFlows, gather, route
from checker.hydraulics.constants import Flags, Floats, Rows
from criteria.columns import Column, choose

STRAIGHT = 0.5  # deg: less than this is noise in the coordinates


class _Meeting(NamedTuple):
    """How the drains that end at one node compare.

    `leader` is the straightest drain at each conduit's downstream node. A `minor` drain is plainly
    less than its leader, and a leader is `dominant` if all the others are minor.
    """

    leader: Rows
    minor: Flags
    dominant: Flags


class Roles:
    def __init__(self, layout: Layout, system: str) -> None:
        self.layout, self._storm = layout, system == "storm"
        self.label = layout.conduits.text("role").data
        self._pipe: Flags = layout.is_pipe & ~layout.pumped

    @cached_property
    def given(self) -> Column:
        """The role that the site states; unknown where it is left to its default."""
        stated = ["role" in item.model_fields_set for item in self.layout.conduits.elements]
        return Column.of(self.label, {"role": ~np.array(stated, bool) & (self.label == "main")})

    @cached_property
    def role(self) -> Column:
        if not self._storm:
            return sewer_roles(self.layout)
        drain = np.where(self._main_line, "main", "lateral")
        role = np.where(self._connector, "connector", drain).astype(object)
        return Column.of(np.where(self._pipe, role, self.label))

    @cached_property
    def house_connection(self) -> Flags:
        if self._storm:
            return np.zeros(self.label.size, dtype=bool)
        return np.asarray(self.role.data == "lateral")

    @cached_property
    def as_connector(self) -> Flags:
        """Connectors, and the laterals that are called connectors or that leave a catch basin."""
        role = self.role.data
        like_one = (self.label == "connector") | self.leaves_basin
        return np.asarray((role == "connector") | ((role == "lateral") & like_one))

    @cached_property
    def takes_basin_peak(self) -> Flags:
        """The conduits that must pass a catch basin's own peak, whatever else they are."""
        return np.asarray(self._connector | self.leaves_basin | (self.label == "connector"))

    @cached_property
    def may_be_main(self) -> Flags:
        """The laterals that only the label, or only the network, shows to be laterals.

        One that carries a debris basin's outflow is counted among them.
        """
        sure = self._called_branch & self._on_branch & ~self.below_debris_basin.true
        return np.asarray((self.role.data == "lateral") & ~sure & self._storm)

    @cached_property
    def called_side(self) -> Flags:
        """The conduits that are called laterals or connectors and do not plainly run on."""
        return np.asarray((self.label != "main") & ~(self._runs_on & self._storm))

    @cached_property
    def leaves_basin(self) -> Flags:
        return np.asarray(self.layout.nodes_of_kind("catch_basin")[self.layout.network.up])

    @cached_property
    def only_inlet(self) -> Rows:
        """For each conduit, the conduit above it if nothing else enters between them; or -1."""
        layout, network = self.layout, self.layout.network
        inlet = np.full(network.node_count, -1)
        inlet[network.down] = np.arange(network.down.size)
        alone = (network.inlet_count == 1) & (network.at_nodes(layout.load_nodes) == 0)
        above = np.where(alone, inlet, -1)[network.up]
        gains = layout.conduits.floats("flow") > self._given_flow[above] * (1 + 1e-9)
        return np.where(gains | network.unordered, -1, above)

    @cached_property
    def continues_pipe(self) -> Flags:
        """The pipes that carry on the one above across a buried node where nothing else happens."""
        layout, network, above = self.layout, self.layout.network, self.only_inlet
        area = layout.full_area.floats
        plain = layout.nodes_of_kind("point")[network.up] | (
            layout.nodes_of_kind("junction")[network.up] & np.isclose(area, area[above])
        )
        undivided = network.outlet_count[network.up] == 1
        return np.asarray((above >= 0) & plain & undivided & self._pipe & self._pipe[above])

    @cached_property
    def below_debris_basin(self) -> Column:
        return self._carried_down("below_debris_basin")

    @cached_property
    def debris(self) -> Column:
        """Debris goes with the flow as far as a debris basin or a pump."""
        trapped = self.layout.conduits.flag("below_debris_basin").true | self.layout.pumped
        return self._carried_down("debris", trapped)

    def _carried_down(self, field: str, stops: Flags | None = None) -> Column:
        """True from where the site says yes downstream, and elsewhere as the site gives it."""
        given = self.layout.conduits.flag(field)
        reached = self.layout.network.below(
            given.true, None if stops is None else stops & ~given.true
        )
        return choose(reached, Column.of(reached), given)

    @cached_property
    def _given_flow(self) -> Floats:
        """The flow where it follows from flows that the site gives; NaN elsewhere."""
        layout, network = self.layout, self.layout.network
        loads = gather(layout.loads.number("flow"), layout.load_nodes, network.node_count)
        fixed = FixedFlows(layout.conduits.has("flow"), layout.conduits.number("flow"))
        flow = route(network, loads, fixed).conduits.floats
        return np.where(flow > 0, flow, np.nan)

    @cached_property
    def _connector(self) -> Flags:
        """A connector leaves a catch basin that no main line runs through.

        It goes on across plain nodes. The site may also call a pipe a connector that carries one on
        beyond a manhole, or that starts at an inlet outside a natural channel.
        """
        layout, network = self.layout, self.layout.network
        called = self.label == "connector"
        if not (called.any() or self.leaves_basin.any()):
            return np.zeros(called.size, dtype=bool)
        small_inlet = layout.nodes_of_kind("inlet") & ~layout.nodes.flag("natural_channel").true
        from_inlet = (small_inlet & (network.inlet_count == 0))[network.up]
        possible = self._pipe & ~layout.conduits.flag("below_debris_basin").true
        starts = (possible & (self.leaves_basin | (called & from_inlet))).tolist()
        goes_on = possible & (self.continues_pipe | called)
        above = np.where(goes_on, self.only_inlet, -1).tolist()
        could_be_main = (self._pipe & (self.label == "main") & ~from_inlet).tolist()
        connector, main_enters = [False] * called.size, [False] * network.node_count
        for row, up, down in network.walk(self._pipe):
            if starts[row]:
                connector[row] = not main_enters[up]
            elif above[row] >= 0:
                connector[row] = connector[above[row]]
            if (could_be_main[row] or main_enters[up]) and not connector[row]:
                main_enters[down] = True
        return np.array(connector, dtype=bool)

    @cached_property
    def _drain(self) -> Flags:
        """The conduits that may be main lines or laterals."""
        return ~self.layout.pumped & ~self._connector

    @cached_property
    def _called_branch(self) -> Flags:
        return np.asarray(self._drain & (self.label != "main"))

    @cached_property
    def _meeting(self) -> _Meeting:
        layout, network, drain = self.layout, self.layout.network, self._drain
        turn = np.round(np.nan_to_num(layout.angle.floats), 6)
        size = np.round(layout.full_area.floats, 6)
        ranks = (drain, -turn, np.nan_to_num(size), self.label == "main", layout.id_rank)
        leader = network.greatest(network.down, *ranks)[network.down]
        others = drain & (leader != np.arange(drain.size)) & (layout.downstream >= 0)
        if not others.any():
            return _Meeting(leader, others, others)
        acres = network.accumulate(
            network.at_nodes(layout.load_nodes, np.nan_to_num(layout.loads.floats("area")))
        )
        brings_more = (self._given_flow > self._given_flow[leader]) | (acres > acres[leader])
        straighter = turn[leader] < turn - STRAIGHT
        less = (size < size[leader]) | ((size == size[leader]) & straighter)
        minor = others & less & ~brings_more
        # A label is not overruled on size alone, so one of the two angles must be known.
        shown = minor & ~(layout.angle.unknown & layout.angle.unknown[leader])
        count = network.at_nodes(network.down, others)
        all_minor = (count > 0) & (network.at_nodes(network.down, shown) == count)
        return _Meeting(leader, minor, all_minor[network.down] & ~others & drain)

    @cached_property
    def _meets_more(self) -> Flags:
        """The conduits that bring less than half of the flow that is given below them."""
        flow, below = self._given_flow, self.layout.downstream
        return np.asarray((below >= 0) & (flow[below] > 2 * flow))

    @cached_property
    def _runs_on(self) -> Flags:
        """The drains that the conduit below plainly continues, whatever they are called."""
        layout, network, below = self.layout, self.layout.network, self.layout.downstream
        if not self._called_branch.any():
            return self._called_branch
        alone = self._drain & (network.at_nodes(network.down, self._drain)[network.down] == 1)
        straight = (layout.angle.floats <= STRAIGHT) | (
            layout.angle.unknown & self.continues_pipe[below]
        )
        flow_unsettled = layout.conduits.has("flow")[below] & np.isnan(self._given_flow)
        continued = alone & straight & ~self._meets_more & ~flow_unsettled
        alike = (below >= 0) & (layout.shape.data == layout.shape.data[below])
        return np.asarray(alike & (continued | self._meeting.dominant))

    @cached_property
    def _on_branch(self) -> Flags:
        """The conduits at and above a place where the network shows a line joining another."""
        layout, network, called = self.layout, self.layout.network, self._called_branch
        leader, minor, _ = self._meeting
        beside_main = network.at_nodes(network.down, self._drain & ~called)[network.down] > 0
        joins = beside_main | (leader != np.arange(called.size)) | self._meets_more
        named = called & joins & ~self._runs_on & (layout.downstream >= 0)
        # Pipes that part and meet again are one line, so none below a division is taken as minor.
        divided = network.below(network.outlet_count[network.up] > 1)
        found = minor & ~called & ~divided & (~called | self._runs_on)[leader]
        ends = named | found | self._connector
        return network.above(ends) if ends.any() else ends

    @cached_property
    def _main_line(self) -> Flags:
        """A main line goes on downstream, and back up the drains that plainly run on into it."""
        layout, network, called = self.layout, self.layout.network, self._called_branch
        main = ~self._on_branch | ~self.given.unknown | self.debris.true
        main = (main | self.below_debris_basin.true) & self._drain & self._pipe & ~called
        below = layout.downstream
        main |= called & (below < 0) & layout.nodes.flag("natural_channel").true[network.down]
        main = network.below(main, stops=self._connector)
        if called.any():
            leads = self._meeting.leader == np.arange(called.size)
            same_line = called & (self._runs_on | (leads & (below >= 0) & called[below]))
            ends = main & (self._runs_on | ~self._on_branch) | main & ~called
            main |= network.above(ends, stops=~(ends | same_line))
        return main
