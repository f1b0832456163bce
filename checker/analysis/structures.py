"""The junctions through a site's nodes, with the ruleset's loss coefficients."""

from functools import cached_property

import numpy as np

from checker.analysis.inflows import Inflows
from checker.analysis.layout import Layout
from checker.analysis.methods import Methods
from checker.hydraulics.constants import Flags, Floats, Rows
from checker.hydraulics.junctions import Junctions, SideInflows
from checker.hydraulics.uniform import critical_depth
from criteria.columns import Column, Gaps, merge_gaps


class Structures:
    """What happens at each node, between its main inflow and its outlet."""

    def __init__(self, layout: Layout, methods: Methods, inflows: Inflows) -> None:
        self.layout, self.methods, self.inflows = layout, methods, inflows
        self.passing: Flags = (inflows.main_inflow >= 0) & (layout.outlet >= 0)

    @cached_property
    def length(self) -> Column:
        given = self.layout.nodes
        length = np.where(given.has("length"), given.floats("length"), given.floats("diameter"))
        return Column.numbers(
            np.where(np.isnan(length) & self.layout.nodes_of_kind("point"), 0, length), "length"
        )

    @cached_property
    def deflection(self) -> Column:
        """Zero where it is not given: a line is straight unless the site says otherwise."""
        return Column.of(
            np.nan_to_num(self.layout.angle.follow(self.inflows.main_inflow, "-").floats)
        )

    @cached_property
    def size_changes(self) -> Column:
        layout, one, two = self.layout, self.inflows.main_inflow, self.layout.outlet
        same = layout.outlines[one].same_as(layout.outlines[two])
        same &= layout.barrels[one] == layout.barrels[two]
        sized = Column.of(layout.barrels, layout.size_gaps)
        gaps = merge_gaps(
            sized.follow(one, "an inlet").gaps,
            sized.follow(two, "the outlet").gaps,
            within=self.passing,
        )
        return Column.of(self.passing & ~same, gaps)

    @cached_property
    def wall_angle(self) -> Column:
        """As given, or from the change in span over the node's length."""
        layout = self.layout
        one, two = (
            layout.span.follow(self.inflows.main_inflow, "an inlet"),
            layout.span.follow(layout.outlet, "the outlet"),
        )
        offset = np.round(np.abs(one.floats - two.floats) / 2, 9)
        angle = np.degrees(np.arctan2(offset, self.length.floats))
        angle = np.where((offset == 0) | ~self.passing, 0, angle)
        given = np.abs(layout.nodes.floats("wall_angle"))
        return Column.numbers(
            np.where(np.isnan(given), angle, given), "length or wall_angle", one.gaps, two.gaps
        )

    def setting(self, name: str) -> Column:
        return self.methods.run("losses", name)

    @cached_property
    def _at_nodes(self) -> dict[str, Column]:
        names = (
            "balance",
            "contraction",
            "expansion",
            "junction",
            "manhole",
            "deflection",
            "trashrack",
        )
        return {name: self.setting(name) for name in names}

    def at_nodes(self, name: str) -> Floats:
        return self._at_nodes[name].floats

    @cached_property
    def branch(self) -> Column:
        return self.setting("branch")

    @cached_property
    def gaps(self) -> Gaps:
        """What each node lacks for a level to be carried across it."""
        network = self.layout.network
        branches = {
            why: network.at_nodes(network.up, rows) > 0 for why, rows in self.branch.gaps.items()
        }
        return merge_gaps(
            branches, *(column.gaps for column in self._at_nodes.values()), within=self.passing
        )

    def junctions(self, solvable: Flags) -> Junctions:
        network, main_inflow = self.layout.network, self.inflows.main_inflow
        outlets = np.flatnonzero(
            solvable & (main_inflow[network.up] >= 0) & solvable[main_inflow[network.up]]
        )
        outlets = outlets[np.argsort(main_inflow[network.up[outlets]], kind="stable")]
        nodes = network.up[outlets]
        self._note_assumptions(nodes)
        single = network.outlet_count[nodes] == 1
        piers = self.layout.pier_width[outlets] - self.layout.pier_width[main_inflow[nodes]]
        return Junctions(
            inlet=main_inflow[nodes],
            outlet=outlets,
            momentum=((self._at_nodes["balance"].folded[nodes] == "thompson") | (piers != 0))
            & single,
            cosine=np.cos(np.radians(self.deflection.data[nodes])),
            length=np.nan_to_num(self.length.floats[nodes]),
            contraction=self.at_nodes("contraction")[nodes] * single,
            expansion=self.at_nodes("expansion")[nodes] * single,
            k=self.at_nodes("junction")[nodes] + self.branch.floats[outlets],
            full_k=(self.at_nodes("manhole") + self.at_nodes("deflection"))[nodes],
            head_loss=self.at_nodes("trashrack")[nodes],
            piers=piers,
        )

    def sides(self, junctions: Junctions) -> SideInflows:
        """The side inlets that can push along the outlet, sorted by junction."""
        inflows, network = self.inflows, self.layout.network
        junction_at = np.full(network.node_count, -1)
        junction_at[network.down[junctions.inlet[junctions.momentum]]] = np.flatnonzero(
            junctions.momentum
        )
        junction, flow = junction_at[inflows.node], np.nan_to_num(inflows.flow.floats)
        beside = (junction >= 0) & (flow > 0)
        beside[junctions.inlet] = False
        # Peaks at different times add to more than the outlet gains; only the gain pushes.
        gain = np.maximum(flow[junctions.outlet] - flow[junctions.inlet], 0)
        total = np.bincount(junction[beside], flow[beside], gain.size)
        described = ~np.isnan(inflows.angle.floats + inflows.invert.floats + inflows.sections.width)
        self.layout.assumptions.about(
            np.bincount(inflows.node[beside & ~described], minlength=network.node_count) > 0,
            self.layout.node_ids,
            "Side inflow at {} is taken to bring no momentum, as it lacks a size, invert or angle.",
        )
        rows = np.flatnonzero(beside & described)
        rows = rows[np.argsort(junction[rows], kind="stable")]
        owner, sections = junction[rows], inflows.sections[rows]
        barrel = flow[rows] * np.minimum(gain[owner] / total[owner], 1) / inflows.barrels[rows]
        return SideInflows(
            owner,
            sections,
            inflows.barrels[rows],
            barrel,
            np.maximum(critical_depth(sections, barrel), 1e-3),
            inflows.invert.floats[rows],
            np.cos(np.radians(inflows.angle.floats[rows])),
        )

    def _note_assumptions(self, nodes: Rows) -> None:
        layout = self.layout
        used = np.bincount(nodes, minlength=layout.nodes.size) > 0
        layout.assumptions.about(
            used & np.isnan(layout.angle.floats[self.inflows.main_inflow]),
            layout.node_ids,
            "The line is taken to run straight through {}, as no angle is given.",
        )
        layout.assumptions.about(
            used & self.wall_angle.unknown & self.inflows.flow_changes.false,
            layout.node_ids,
            "The change of size at {} is taken as abrupt, as the node has no length.",
        )
