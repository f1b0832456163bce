"""What bypass does to the flows in the pipes.

By default each pipe takes all the runoff of the inlets above it, as if none were lost. That is too
little where more bypass comes into its branch than goes out, so the difference is added there.
"""

from functools import cached_property

import numpy as np

from checker.analysis.streets import Streets
from checker.flows.routing import FixedFlows, Routed, route
from checker.hydraulics.constants import Flags, Floats
from criteria.columns import Column, Missing

_ROUNDING = 1e-9  # cfs
_UNKNOWN = "the bypass from an inlet on another branch, which is not checked"


class Carryover:
    def __init__(self, streets: Streets) -> None:
        self._streets, self._layout = streets, streets.layout
        self._flows = streets.flows
        self._captured_only = bool(streets.methods.run("inlets", "captured_only").true.all())
        self._known: Flags = ~self._flows.bypass.unknown

    @cached_property
    def _bypass(self) -> Floats:
        """An inlet whose capture is unknown is taken to let nothing by, which loads its pipe."""
        return np.where(self._known, self._flows.bypass.data, 0)

    @cached_property
    def _received(self) -> Floats:
        target = self._streets.target
        return self._layout.network.at_nodes(target[target >= 0], self._bypass[target >= 0])

    @cached_property
    def _efficiency(self) -> Floats:
        return 1 - self._bypass / np.where(self._bypass > 0, self._flows.approach.data, 1)

    @cached_property
    def entering(self) -> Floats:
        """The part of each load that the pipes take at its own node."""
        layout = self._layout
        if not self._captured_only:
            return np.ones(layout.loads.size)
        layout.assumptions.about(
            self._streets.is_inlet & ~self._known,
            layout.node_ids,
            "What {} captures is not known, so the pipes take all that reaches it.",
        )
        return np.where(layout.loads.has("lateral"), 1, self._efficiency[layout.load_nodes])

    def added(self, fixed: FixedFlows) -> Routed:
        """The bypass that each conduit and node takes on top of that, at its peak."""
        layout, network = self._layout, self._layout.network
        moved = self._received - self._bypass
        if self._captured_only:
            moved = self._received * self._efficiency
        nothing = FixedFlows(fixed.rows, Column.of(np.zeros(fixed.rows.size)))
        conduits, nodes = (
            np.where(column.data > _ROUNDING, column.data, 0)
            for column in route(network, Column.of(moved), nothing)
        )
        layout.assumptions.about(
            (conduits > 0) & (not self._captured_only),
            layout.conduit_ids,
            "The flow in {} includes bypass that comes along the gutter from another branch.",
        )
        in_conduits, at_nodes = self._unknown(fixed.rows)
        return Routed(Column.of(conduits, in_conduits), Column.of(nodes, at_nodes))

    def _unknown(self, fixed: Flags) -> tuple[Missing, Missing]:
        """The conduits and nodes that take an unknown bypass, but not its own inlet's pipe."""
        network, target = self._layout.network, self._streets.target
        sources = np.flatnonzero(~self._known & (target >= 0)).tolist()
        if not sources:
            return {}, {}
        # Only a sole outlet is sure to carry all that enters its node.
        sole = (network.outlet_count[network.up] == 1) & ~fixed
        below, turn = [-1] * network.node_count, [network.up.size] * network.node_count
        for at, (_, up, down) in enumerate(network.walk(sole)):
            below[up], turn[up] = down, at
        nodes, lost = np.zeros((2, network.node_count), dtype=bool)
        for own in sources:
            other = int(target[own])
            while own != other:
                if turn[own] < turn[other]:
                    own = below[own]
                    continue
                nodes[other] = True
                if below[other] < 0:
                    lost[other] = True
                    break
                other = below[other]
        conduits = (nodes[network.up] & ~fixed) | network.below(lost[network.up], stops=fixed)
        nodes |= network.at_nodes(network.down, network.below(lost[network.up], stops=fixed)) > 0
        return {_UNKNOWN: conduits}, {_UNKNOWN: nodes}
