"""The junctions through a site's nodes, with the ruleset's loss coefficients."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from checker.analysis.culverts import Culverts
from checker.analysis.inflows import Inflows
from checker.analysis.layout import Layout
from checker.analysis.loss_methods import LossMethods
from checker.analysis.methods import Methods
from checker.hydraulics.blending import ramp
from checker.hydraulics.chambers import Chambers, Entrances
from checker.hydraulics.constants import Flags, Floats, Rows
from checker.hydraulics.junctions import Junctions, SideInflows
from checker.hydraulics.uniform import critical_depth
from criteria.columns import Column, Missing, merge_missing

MATERIAL = 0.1  # of a node's outflow. A conduit that carries this much has its full effect there.


class Weights(NamedTuple):
    """How far each term counts at some junctions, from 0 to 1.

    `manhole` is also the weight of the angle-point coefficient, and `side_energy` says whether the
    side inflows' energy is averaged with the main inflow's. `division` weighs the loss of a turn
    into outlets that divide the flow.
    """

    thompson: Floats
    side_energy: Flags
    division: Floats
    junction: Floats
    manhole: Floats
    transition: Floats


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
        sized = Column.of(layout.barrels, layout.missing_size)
        missing = merge_missing(
            sized.follow(one, "an inlet").missing,
            sized.follow(two, "the outlet").missing,
            within=self.passing,
        )
        return Column.of(self.passing & ~same, missing)

    @cached_property
    def wall_angle(self) -> Column:
        return self.wall_angle_from(self.inflows.main_inflow)

    def wall_angle_from(self, inlet: np.ndarray) -> Column:
        """From the change in span over the node's length, or as given.

        No wall can be gentler than the straight one between the two sections, so a given angle
        gives way to a given length. It stands against a manhole's diameter or a length of zero,
        where the transition may be counted in the pipes.
        """
        layout = self.layout
        one, two = (
            layout.span.follow(inlet, "an inlet"),
            layout.span.follow(layout.outlet, "the outlet"),
        )
        offset = np.round(np.abs(one.floats - two.floats) / 2, 9)
        angle = np.degrees(np.arctan2(offset, self.length.floats))
        angle = np.where((offset == 0) | ~self.passing, 0, angle)
        given = np.abs(layout.nodes.floats("wall_angle"))
        measured = np.isnan(given) | (layout.nodes.floats("length") > 0)
        angle = np.where(measured, np.fmax(angle, given), given)
        return Column.numbers(angle, "length or wall_angle", one.missing, two.missing)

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
            "junction_share",
            "entrance",
        )
        return {name: self.setting(name) for name in names}

    def at_nodes(self, name: str) -> Floats:
        return self._at_nodes[name].floats

    @cached_property
    def branch(self) -> Column:
        return self.setting("branch")

    @cached_property
    def missing(self) -> Missing:
        """What each node lacks for a level to be carried across it."""
        network = self.layout.network
        branches = {
            why: network.at_nodes(network.up, rows) > 0 for why, rows in self.branch.missing.items()
        }
        return merge_missing(
            branches, *(column.missing for column in self._at_nodes.values()), within=self.passing
        )

    @cached_property
    def idle(self) -> Flags:
        """The outlets that carry nothing, at nodes whose flow leaves another way."""
        inflows, network = self.inflows, self.layout.network
        nothing = inflows.flow.floats[: network.up.size] == 0
        return np.asarray(nothing & (inflows.outflow[network.up] > 0))

    @cached_property
    def culverts(self) -> Culverts:
        return Culverts(self.layout)

    @cached_property
    def entrances(self) -> Entrances | None:
        """The culverts' inlets, if there are any."""
        if self.culverts.given.any() and "culverts" in self.methods:
            self.methods.cite("culverts")
        return self.culverts.entrances(self.inflows.carried)

    @cached_property
    def chosen(self) -> LossMethods:
        return LossMethods(self.inflows, self.setting, self.entrances)

    @cached_property
    def chambers(self) -> Chambers:
        return Chambers(
            piped=ramp(self.inflows.piped_share / MATERIAL) * self.chosen.wspg,
            at_rest=self.inflows.at_rest,
            entrance=self.at_nodes("entrance"),
            rack_loss=self.at_nodes("trashrack"),
            drowned_rise=np.zeros(self.layout.nodes.size),
            rejoining=self._rejoining(),
        )

    def _rejoining(self) -> Floats:
        """A main inflow that regained pressure here would draw flow from its twin for nothing."""
        inflows, network = self.inflows, self.layout.network
        if network.division is None:
            return np.zeros(network.node_count)
        divided, main = network.below(network.divided), inflows.main_inflow
        beside = network.at_nodes(network.down, inflows.carried * divided) - inflows.carried[main]
        counts = divided[main] & (main >= 0) & (beside > 0)
        return np.where(counts, ramp(inflows.share_of_outflow(beside) / MATERIAL), 0)

    def weights(self, outlets: Rows) -> Weights:
        """For the junctions with some outlets, by their nodes' `balance` and `junction_share`."""
        layout, inflows = self.layout, self.inflows
        nodes = layout.network.up[outlets]
        inlets, outflow = inflows.main_inflow[nodes], inflows.outflow[nodes]
        change = np.abs(outflow - inflows.carried[inlets])
        joining = ramp(
            np.where(change > 0, inflows.share_of_outflow(change, nodes), 0)
            / self.at_nodes("junction_share")[nodes]
        )
        piers = layout.pier_width[outlets] != layout.pier_width[inlets]
        balance = np.where(piers, "thompson", self._at_nodes["balance"].folded[nodes])
        energy, thompson = balance == "energy", balance == "thompson"
        # Thompson's equation and the transition losses are for one outlet.
        diverted = 1 - inflows.share_of_outflow(inflows.carried[outlets], nodes)
        single = 1 - ramp(diverted / MATERIAL)
        coefficients = 1 - single * np.select([energy, thompson], [0, 1], joining)
        return Weights(
            thompson=single * np.select([energy, balance == "blend"], [0, joining], 1),
            side_energy=~energy,
            division=(1 - single) * ~energy,
            junction=1 - single * thompson,
            manhole=coefficients,
            transition=single * coefficients,
        )

    def junctions(self, solvable: Flags) -> Junctions:
        layout, inflows = self.layout, self.inflows
        main = inflows.main_inflow[layout.network.up]
        outlets = np.flatnonzero(solvable & ~self.idle & (main >= 0) & solvable[main])
        outlets = outlets[np.argsort(main[outlets], kind="stable")]
        inlets, nodes, weights = main[outlets], layout.network.up[outlets], self.weights(outlets)
        self._note_assumptions(nodes, weights)
        buried = layout.nodes_of_kind("junction", "point") & layout.nodes.has("length")
        main_share = inflows.share_of_outflow(inflows.carried[inlets], nodes)
        cosine = np.cos(np.radians(self.deflection.data[nodes]))
        return Junctions(
            inlet=inlets,
            outlet=outlets,
            thompson=weights.thompson,
            cosine=cosine,
            length=np.nan_to_num(self.length.floats[nodes]),
            contraction=self.at_nodes("contraction")[nodes] * weights.transition,
            expansion=self.at_nodes("expansion")[nodes] * weights.transition,
            k=self.at_nodes("junction")[nodes] * weights.junction + self.branch.floats[outlets],
            full_k=(self.at_nodes("manhole") + self.at_nodes("deflection"))[nodes]
            * weights.manhole,
            head_loss=self.at_nodes("trashrack")[nodes],
            side_share=(1 - main_share) * weights.side_energy,
            approach_k=np.minimum(2 * (1 - cosine), 1) * weights.division,
            piers=layout.pier_width[outlets] - layout.pier_width[inlets],
            chute=buried[nodes] | ~(layout.closed[inlets] | layout.closed[outlets]),
        )

    def sides(self, junctions: Junctions) -> SideInflows:
        """The side inflows that can drive the flow along the outlet, sorted by junction."""
        inflows, network = self.inflows, self.layout.network
        computed = self.chosen.wspg[network.down[junctions.inlet]]
        by_momentum = np.flatnonzero((junctions.thompson > 0) & computed)
        junction_at = np.full(network.node_count, -1)
        junction_at[network.down[junctions.inlet[by_momentum]]] = by_momentum
        junction, flow = junction_at[inflows.node], np.nan_to_num(inflows.flow.floats)
        beside = (junction >= 0) & (flow > 0)
        beside[junctions.inlet] = False
        # Peaks at different times add to more than the outlet gains, and only the gain counts.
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
        counted = flow[rows] * np.minimum(gain[owner] / total[owner], 1)
        barrel = counted / inflows.barrels[rows]
        return SideInflows(
            owner,
            sections,
            inflows.barrels[rows],
            barrel,
            inflows.share_of_outflow(counted, inflows.node[rows]),
            np.maximum(critical_depth(sections, barrel), 1e-3),
            inflows.invert.floats[rows],
            np.cos(np.radians(inflows.angle.floats[rows])),
        )

    def _note_assumptions(self, nodes: Rows, weights: Weights) -> None:
        layout = self.layout
        used = np.bincount(nodes, minlength=layout.nodes.size) > 0
        layout.assumptions.about(
            used & ~self.chosen.by_k & np.isnan(layout.angle.floats[self.inflows.main_inflow]),
            layout.node_ids,
            "The line is taken to run straight through {}, as no angle is given.",
        )
        branching = (used & self.chosen.wspg)[layout.network.up] & (self.branch.floats > 0)
        if branching.any():
            layout.assumptions.about(
                branching & layout.branch_angle.unknown,
                layout.conduit_ids,
                "The loss into {} is taken as that of a right-angled branch, as no branch_angle is"
                " given.",
            )
        layout.assumptions.about(
            self.wall_angle.unknown
            & self.chosen.wspg
            & (layout.network.at_nodes(nodes, weights.transition) > 0),
            layout.node_ids,
            "The change of size at {} is taken as abrupt, as the node has no length.",
        )
