"""A site's structures as HEC-22's access-hole method needs them, and the terms that it finds."""

from functools import cached_property

import numpy as np

from checker.analysis.inflows import Inflows
from checker.hydraulics.access_holes import BENCHES, TESTED_INTENSITY, AccessHoles, Entering, Terms
from checker.hydraulics.chambers import Outlets
from checker.hydraulics.constants import Flags, Floats
from checker.hydraulics.pipe_ends import INTO_POOL, INTO_STRUCTURE, PipeEnds, exit_loss
from checker.hydraulics.profile import System
from checker.hydraulics.surface import Surface

_SIDE_ANGLE = 90  # degrees
_ROUNDING = 1e-9  # of a node's outflow


class AccessHoleSites:
    """The method `governs` some nodes, and sets the ends of the pipes at some `outfalls`.

    An input that is missing takes the value that gives the highest level, and the result says so.
    Only the main line's angle does not: a line is straight unless the site says otherwise.
    """

    def __init__(self, inflows: Inflows, governs: Flags, outfalls: Flags, entrance: Floats) -> None:
        self.inflows, self.layout = inflows, inflows.layout
        self.governs, self._outfalls, self._entrance = governs, outfalls, entrance

    @cached_property
    def method(self) -> AccessHoles:
        return AccessHoles(
            self.governs, self._entrance, self._benches(), self._entering(), self.ends
        )

    @cached_property
    def ends(self) -> PipeEnds:
        layout, network = self.layout, self.layout.network
        k = np.select([self.governs, self._outfalls], [INTO_STRUCTURE, INTO_POOL], np.nan)
        # Still water is level, which uniform flow would not leave it.
        flowing = layout.closed & ~layout.pumped & (self.inflows.carried > 0)
        return PipeEnds(np.where(flowing, k[network.down], np.nan), self.governs[network.up])

    def _say(self, nodes: Flags, sentence: str) -> None:
        self.layout.assumptions.about(nodes & self.governs, self.layout.node_ids, sentence)

    def _benches(self) -> Floats:
        """A bench guides the flow from pipes, so it counts only where one enters."""
        benching = self.layout.nodes.text("benching")
        piped = self.layout.network.at_nodes(self.inflows.node, self._piped) > 0
        self._say(
            piped & benching.unknown,
            "No benching is given at {}, so the floor is taken to save no head.",
        )
        benches = np.zeros((piped.size, 2))
        for name, row in BENCHES.items():
            benches[piped & (benching.data == name)] = row
        return benches

    @cached_property
    def _piped(self) -> Flags:
        """Of the conduits and then the loads, those that bring flow in a pipe or a channel."""
        conduits = np.ones(self.layout.conduits.size, dtype=bool)
        return np.append(conduits, self.layout.loads.has("lateral")) & (
            self.inflows.flow.floats > 0
        )

    def _entering(self) -> Entering:
        inflows, network = self.inflows, self.layout.network
        flow, piped, rim = np.nan_to_num(inflows.flow.floats), self._piped, self._rim
        rows = np.flatnonzero(piped & self.governs[inflows.node])
        nodes, invert, angle = (
            inflows.node[rows],
            inflows.invert.floats[rows],
            inflows.angle.floats[rows],
        )
        main = inflows.main_inflow[nodes] == rows
        self._say(
            network.at_nodes(nodes, np.isnan(angle) & ~main) > 0,
            "A side inflow at {} has no angle, and is taken to enter at a right angle.",
        )
        unplaced = network.at_nodes(nodes, np.isnan(invert)) > 0
        self._say(
            unplaced,
            "An inflow at {} has no invert, and is counted both as angled and as plunging from the"
            " rim.",
        )
        # Peaks at different times add to more than the outlet gains; the larger figure is used.
        gain = inflows.outflow - network.at_nodes(inflows.node, flow * piped)
        surface = np.maximum(network.at_nodes(inflows.node, flow * ~piped), gain)
        falling = self.governs & (surface > _ROUNDING * inflows.outflow) & ~self._at_grade
        self._say(
            (falling | unplaced) & np.isinf(rim),
            "With no rim at {}, the inflow is taken to plunge from ten outlet diameters, the most"
            " that the method counts. Give the rim for a lower level.",
        )
        inlets = np.flatnonzero(falling)
        node = np.append(nodes, inlets)
        columns = (
            node,
            inflows.share_of_outflow(np.append(flow[rows], surface[inlets]), node),
            np.append(np.where(np.isnan(angle), ~main * _SIDE_ANGLE, angle), 0 * inlets),
            np.append(np.where(np.isnan(invert), -np.inf, invert), np.full(inlets.size, np.inf)),
            np.append(np.where(np.isnan(invert), rim[nodes], invert), rim[inlets]),
        )
        order = np.argsort(node, kind="stable")
        return Entering(node[order], *(np.asarray(item[order], float) for item in columns[1:]))

    @cached_property
    def _rim(self) -> Floats:
        rim = self.layout.nodes.floats("rim")
        return np.where(np.isnan(rim), np.inf, rim)

    @cached_property
    def _at_grade(self) -> Flags:
        """The inlets whose water runs into the end of a pipe, and so does not plunge."""
        nodes = self.layout.nodes
        if not (inlets := self.layout.nodes_of_kind("inlet")).any():
            return inlets
        return inlets & (nodes.flag("headwall").true | nodes.flag("natural_channel").true)

    def _faces(self, system: System, surface: Surface) -> Floats:
        """The depth of the water beyond each conduit's end; -inf at a free outfall."""
        level = np.where(self._outfalls, system.tailwater, surface.level)
        return np.asarray(level[system.down] - surface.reaches.invert_down)

    def terms(self, system: System, surface: Surface) -> Terms:
        """For each node, those of the outlet that needs the highest level; NaN where none does."""
        up = self.layout.network.up
        rows = np.flatnonzero(self.governs[up] & ~system.idle & ~np.isnan(surface.depth_up))
        outlets, nodes = surface.reaches[rows], up[rows]
        depth, face = (
            np.maximum(surface.depth_up[rows], outlets.critical),
            self._faces(system, surface)[rows],
        )
        with np.errstate(all="ignore"):
            terms = self.method.terms(Outlets(rows, nodes, outlets, depth, face))
        order = np.argsort(outlets.invert_up + terms.energy, kind="stable")
        at_nodes = np.full((len(terms), self.governs.size), np.nan)
        at_nodes[:, nodes[order]] = np.array(terms)[:, order]
        found = Terms(*at_nodes)
        self._say(
            found.intensity > TESTED_INTENSITY,
            f"The discharge intensity at {{}} is over {TESTED_INTENSITY}, so the inlet-control"
            " equation is used beyond its tests.",
        )
        return found

    def exit_losses(self, system: System, surface: Surface) -> Floats:
        """For each conduit; NaN for one that does not end by Table 9.6."""
        k = self.ends.exit_k
        with np.errstate(all="ignore"):
            lost = exit_loss(surface.reaches, self._faces(system, surface), k)
        return np.where(np.isnan(k), np.nan, lost)
