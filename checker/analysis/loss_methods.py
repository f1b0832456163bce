"""Which method of structure losses governs each node."""

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from checker.analysis.inflows import Inflows
from checker.hydraulics.chambers import Entrances, LevelMethod
from checker.hydraulics.constants import Flags
from checker.hydraulics.stated_k import StatedK
from criteria.columns import Column, Missing, choose, merge_missing

if TYPE_CHECKING:
    from checker.analysis.access_holes import AccessHoleSites


class LossMethods:
    """The ruleset's `structure` setting, at the nodes that the method it names is for.

    A node's own K comes first, if the ruleset allows. WSPG's equations take what is left, such as
    the nodes of channels.
    """

    def __init__(
        self, inflows: Inflows, setting: Callable[[str], Column], entrances: Entrances | None
    ) -> None:
        self._inflows, self._setting = inflows, setting
        layout, network = inflows.layout, inflows.layout.network
        asked, gravity = setting("structure"), ~layout.pumped
        drains = network.at_nodes(network.up, gravity) > 0
        piped = drains & (network.at_nodes(network.up, gravity & ~layout.closed) == 0)

        own, stated = setting("own_k").true, layout.nodes.has("junction_k")
        self._own = own & stated
        layout.assumptions.about(
            stated & ~own & (asked.folded != "k"),
            layout.node_ids,
            "No grade line depends on the 'junction_k' at {}, as the ruleset has its own method for"
            " the losses at structures.",
        )
        # A pool that only culverts leave, and no pipe enters, stands at their headwater.
        self.by_culvert: Flags = np.zeros(drains.size, dtype=bool)
        if entrances is not None:
            others = network.at_nodes(network.up, gravity & np.isnan(entrances.k))
            others += network.at_nodes(network.down, layout.closed)
            self.by_culvert = drains & (others == 0) & ~self._own
            piped &= ~self.by_culvert
        self.by_k: Flags = drains & self._own | piped & (asked.folded == "k")

        hec22 = (asked.folded == "hec22") & ~self.by_k
        self.by_hec22: Flags = hec22 & piped
        if hec22.any():
            self.by_hec22 &= layout.nodes_of_kind("manhole", "inlet", "catch_basin")
        self._outfalls = hec22 & ~drains
        self.wspg: Flags = ~self.by_k & ~self.by_hec22 & ~self.by_culvert
        self._undecided = merge_missing(asked.missing, within=piped & ~self._own)
        self._drains = drains

    @cached_property
    def name(self) -> Column:
        names = np.select(
            [self.by_k, self.by_hec22, self.by_culvert], ["k", "hec22", "culvert"], "wspg"
        ).astype(object)
        return Column.of(names, self._undecided, {"a gravity outlet": ~self._drains})

    @cached_property
    def k(self) -> Column:
        """At the nodes whose loss is K of the outlet's velocity head."""
        k = Column.of(np.zeros(self.by_k.size))
        if (self.by_k & ~self._own).any():
            k = self._setting("k")
        if self._own.any():
            k = choose(self._own, self._inflows.layout.nodes.number("junction_k"), k)
        return Column.of(
            k.floats,
            merge_missing(k.missing, within=self.by_k),
            {"a structure whose loss is by K": ~self.by_k},
        )

    @cached_property
    def missing(self) -> Missing:
        """What each node lacks for a level of its own."""
        return merge_missing(self._undecided, merge_missing(self.k.missing, within=self.by_k))

    @cached_property
    def access_holes(self) -> "AccessHoleSites | None":
        if not (self.by_hec22 | self._outfalls).any():
            return None
        from checker.analysis.access_holes import AccessHoleSites

        entrance = self._setting("entrance").floats
        return AccessHoleSites(self._inflows, self.by_hec22, self._outfalls, entrance)

    @cached_property
    def level_methods(self) -> tuple[LevelMethod, ...]:
        methods: list[LevelMethod] = []
        if self.by_k.any():
            methods.append(StatedK(self.by_k, self.k.floats))
        if self.by_culvert.any():  # the solver raises it from the grade line to the headwater
            methods.append(StatedK(self.by_culvert, np.zeros(self.by_k.size)))
        if self.access_holes:
            methods.append(self.access_holes.method)
        return tuple(methods)
