"""A site's divided flows: the shares that it leaves out, and a test of those that it gives."""

from functools import cached_property

import numpy as np

from checker.analysis.division import divide, open_outlets
from checker.analysis.stages import Analysis
from checker.flows.network import Division
from checker.hydraulics.constants import Flags, Floats
from checker.model import Site
from criteria.columns import Column, choose, merge_missing

_WET = 0.01  # ft of still water on an invert
_DISAGREE = 0.05  # ft
_ALIKE = 0.002  # ft. Outlets whose heads are this close have the shares that they would take.


def shares_by_heads(a: Analysis) -> Division | None:
    """None where nothing is left to divide, or the site's own SWMM model is run and divides it."""
    outlets = open_outlets(a.layout)
    if not outlets.any() or (a.site.origin.swmm_model and a.site.simulation):
        return None
    fixed = a.layout.conduits.has("flow")
    return divide(a.layout, outlets, fixed, lambda shares: a.of_variant(a.site, shares))


def by_heads(a: Analysis) -> Flags:
    """The outlets that contend with another for their node's flow."""
    network = a.layout.network
    free = network.divided & ~a.layout.conduits.has("flow")
    return np.asarray(free & (network.at_nodes(network.up, free) > 1)[network.up])


def note_division(a: Analysis) -> None:
    layout, network = a.layout, a.layout.network
    found = network.divided & ~np.isnan(network.share) & ~a.flows.flow.unknown
    layout.assumptions.about(
        network.at_nodes(network.up, found & by_heads(a)) > 0,
        layout.node_ids,
        "With no share given, the flow at {} is divided so that the outlets' grade lines start at"
        " one level. No weir, orifice or gate is taken to throttle them, and flows that meet again"
        " end at one level.",
    )
    if (found & by_heads(a)).any():
        forks = a.keep(Forks)
        low = forks.level.floats - forks.head.floats > _DISAGREE
        layout.assumptions.about(
            network.at_nodes(network.up, found & by_heads(a) & low) > 0,
            layout.node_ids,
            "No flow makes the heads at {} quite agree, as a grade line leaps there when a pipe"
            " fills. The flows are those at the leap, and the level is the higher head.",
        )
    layout.assumptions.about(
        found & ~by_heads(a) & ~layout.conduits.has("flow"),
        layout.conduit_ids,
        "What the flows given for the other outlets leave over is taken to go into {}.",
    )


class Forks:
    """The nodes with several gravity outlets, and the heads that those need."""

    def __init__(self, a: Analysis) -> None:
        self._a, self._network = a, a.layout.network
        gravity = ~a.layout.pumped & ~a.layout.lifted
        self.outlets: Flags = gravity & (self._at_node(gravity) > 1)
        given = a.layout.conduits.has("share") | a.layout.conduits.has("flow")
        self.stated: Flags = self.outlets & (self._at_node(given & gravity) > 0)

    def _at_node(self, values: Floats | Flags) -> Floats:
        return self._network.at_nodes(self._network.up, values)[self._network.up]

    def _of_outlets(self, values: Floats) -> Column:
        """Unknown at all the outlets of a node, if one of them has no water surface."""
        lacks = merge_missing(self._a.grades.solved.missing, within=self.outlets)
        missing = {why: self.outlets & (self._at_node(rows) > 0) for why, rows in lacks.items()}
        known = Column.of(np.where(self.outlets, values, np.nan), missing).floats
        return Column.numbers(known, "a second outlet", missing)

    @cached_property
    def _nowhere(self) -> Column:
        return Column.numbers(np.full(self.outlets.size, np.nan), "a second outlet")

    @cached_property
    def head(self) -> Column:
        if not self.outlets.any():
            return self._nowhere
        return self._of_outlets(self._a.grades.heads)

    @cached_property
    def level(self) -> Column:
        """The highest head among the outlets that carry anything, or the lowest if none does."""
        if not self.outlets.any():
            return self._nowhere
        network, head = self._network, self.head.floats
        level = network.highest(network.up, np.where(self._a.inflows.carried > 0, head, np.nan))
        return self._of_outlets(np.fmax(level, -network.highest(network.up, -head))[network.up])

    @cached_property
    def reverse_head(self) -> Column:
        """How far the backwater in an idle outlet stands above the water in its node."""
        if not self.outlets.any():
            return self._nowhere
        layout, head = self._a.layout, self.head.floats
        sill = np.maximum(layout.invert_up.floats, layout.invert_down.floats)
        spills = (self._a.inflows.carried == 0) & (head > sill + _WET)
        return self._of_outlets(np.where(spills, np.maximum(head - self.level.floats, 0), 0))

    @cached_property
    def unthrottled_flow(self) -> Column:
        """What each outlet would carry, if the heads alone divided the flow at its node."""
        if not self.outlets.any():
            return self._nowhere
        flow = self._of_outlets(self._a.flows.flow.floats)
        apart = self.stated & (self.level.floats - self.head.floats > _ALIKE)
        released = self.outlets & (self._at_node(apart) > 0)
        released &= self._at_node(self._a.layout.pumped) == 0
        if not released.any():
            return flow
        with np.errstate(all="ignore"):
            return choose(released, self._released(released, flow.floats), flow)

    def _released(self, released: Flags, flow: Floats) -> Column:
        """The flows when some nodes' shares and outlet flows are set aside.

        Where every outlet has a given flow, it is their sum that is divided.
        """
        a = self._a
        given = a.layout.conduits.has("flow")
        pooled, total = released & (self._at_node(~given) == 0), self._at_node(flow)
        cleared = released & given & ~pooled

        def tried(shares: Division) -> Analysis:
            flows = np.where(pooled, total * shares.share, np.nan)
            return a.of_variant(_with_flows(a.site, pooled | cleared, flows), shares)

        outlets = released | self._network.divided
        return tried(divide(a.layout, outlets, given & ~released, tried)).flows.flow


def _with_flows(site: Site, rows: Flags, flows: Floats) -> Site:
    """The site with other given flows in some rows; NaN for none."""
    if not rows.any():
        return site
    conduits = list(site.conduits)
    for row in np.flatnonzero(rows).tolist():
        flow = None if np.isnan(flows[row]) else float(flows[row])
        conduits[row] = conduits[row].model_copy(update={"flow": flow})
    pipes, open_ = len(site.pipes), len(site.pipes) + len(site.channels)
    return site.model_copy(
        update={
            "pipes": conduits[:pipes],
            "channels": conduits[pipes:open_],
            "links": conduits[open_:],
        }
    )
