"""A site's culverts: which pipes they are, and what their entrances need."""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from checker.analysis.layout import Layout
from checker.hydraulics.chambers import Entrances
from checker.hydraulics.constants import Flags, Floats
from criteria.columns import Column, Missing, merge_missing

if TYPE_CHECKING:
    from checker.model.entrances import Entrance

NO_ENTRANCE = "the culvert's entrance, to check inlet control"
NO_KE = "the culvert's entrance_k, as HDS-5 gives no loss coefficient for its entrance"


class Culverts:
    """Use `given` to tell whether the site has any with an `entrance`."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self._piped: Flags = layout.is_pipe & ~layout.pumped
        self.given: Flags = layout.conduits.has("entrance")

    @cached_property
    def _inlets(self) -> "list[Entrance]":
        pipes = self.layout.conduits.elements
        return [pipes[row].inlet for row in np.flatnonzero(self.given).tolist()]

    def _of_inlets(self, name: str) -> Floats:
        values = np.full(self.given.size, np.nan)
        values[self.given] = np.array([getattr(item, name) for item in self._inlets], dtype=float)
        return values

    @cached_property
    def code(self) -> Column:
        return Column.numbers(self._of_inlets("code"), NO_ENTRANCE)

    @cached_property
    def name(self) -> Column:
        names = np.full(self.given.size, "", dtype=object)
        names[self.given] = [item.name for item in self._inlets]
        return Column.of(names, self.code.missing)

    @cached_property
    def ke(self) -> Column:
        own = self.layout.conduits.floats("entrance_k")
        ke = np.where(np.isnan(own), self._of_inlets("ke"), own)
        return Column.numbers(ke, NO_KE, self.code.missing)

    @cached_property
    def at_headwall(self) -> Flags:
        """The pipes that leave an inlet with a headwall."""
        layout = self.layout
        if not (inlets := layout.nodes_of_kind("inlet")).any():
            return np.zeros(self.given.size, dtype=bool)
        return self._piped & (inlets & layout.nodes.flag("headwall").true)[layout.network.up]

    @cached_property
    def open_inlet(self) -> Flags:
        """The pipes that take their water from a stream, a ditch or a pond."""
        layout, network = self.layout, self.layout.network
        stream = layout.nodes_of_kind("inlet")
        if stream.any():
            stream = stream & layout.nodes.flag("natural_channel").true
        stream = stream | (network.at_nodes(network.down, ~layout.closed) > 0)
        return self.given | self.at_headwall | self._piped & stream[network.up]

    @cached_property
    def is_culvert(self) -> Flags:
        """From open water to open water past no structure; or from an `entrance` to the first."""
        layout, network = self.layout, self.layout.network
        if not self.open_inlet.any():
            return self.open_inlet
        buried = layout.nodes_of_kind("point", "junction")
        ends = layout.nodes_of_kind("outfall") | (network.at_nodes(network.up, ~layout.closed) > 0)
        ends |= network.outlet_count == 0
        leaves = self._piped & ends[network.down]
        after_structure = ~self._piped | ~(buried[network.up] | self.open_inlet)
        before_structure = ~self._piped | ~(buried[network.down] | leaves)
        through = network.below(self.open_inlet, after_structure)
        through &= network.above(leaves, before_structure)
        return through | network.below(self.given, after_structure)

    @cached_property
    def lacking(self) -> Missing:
        """What each node lacks for its headwater. Without it, a level is only a lower bound."""
        network = self.layout.network
        reasons = {NO_ENTRANCE: self.at_headwall & ~self.given}
        if self.given.any():
            reasons[NO_KE] = self.given & self.ke.unknown
        return merge_missing(
            {why: network.at_nodes(network.up, rows) > 0 for why, rows in reasons.items()}
        )

    def entrances(self, flow: Floats) -> Entrances | None:
        """For each conduit's flow; None if no pipe has an entrance."""
        layout, rows = self.layout, self.given
        if not rows.any():
            return None
        from checker.hydraulics.culverts import Inlets, inlet_control

        form, k, m, c, y, mitered = (self._of_inlets(name)[rows] for name in Inlets._fields)
        barrel, level = (flow / layout.barrels)[rows], np.full(rows.size, np.nan)
        inlets = Inlets(form, k, m, c, y, mitered > 0)
        depth = inlet_control(layout.sections[rows], barrel, layout.slope.floats[rows], inlets)
        level[rows] = layout.invert_up.floats[rows] + np.where(barrel > 0, depth, 0)
        layout.assumptions.about(
            self._of_inlets("tapered") > 0,
            layout.conduit_ids,
            "The tapered inlet of {} is checked at the one section that its entrance names, with"
            " the barrel's size and invert.",
        )
        return Entrances(np.where(rows, np.nan_to_num(self.ke.floats), np.nan), level)
