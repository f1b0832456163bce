"""Sums and extremes over all that lies upstream, with each element counted once.

Shares play no part: an element is upstream of every branch that its water could take.
"""

from dataclasses import dataclass

import numpy as np

from checker.flows.network import Network
from checker.flows.routing import LOOP
from checker.hydraulics.constants import Flags, Floats, Rows
from criteria.columns import Missing, merge_missing

_FEW = 16  # forks, up to which adding one at a time is quicker than numpy


def total_above(network: Network, values: Floats) -> Floats:
    """For each node, the sum of `values` over itself and the nodes that drain to it.

    Branches that rejoin would count twice what lies above their fork. So each fork keeps back what
    reaches it from the forks above, and a node carries the set of forks above it, as bits.
    """
    is_fork, waiting = (network.outlet_count > 1).tolist(), network.outlet_count.tolist()
    near, far = values.astype(float).tolist(), [0.0] * network.node_count
    forks, kept = [0] * network.node_count, np.zeros(sum(is_fork))
    bit_of: dict[int, int] = {}
    for _, up, down in network.walk(np.ones(network.up.size, dtype=bool)):
        theirs, weight = forks[up], far[up]
        if is_fork[up]:
            bit = bit_of.setdefault(up, len(bit_of))
            kept[bit] = near[up]
            theirs, weight = theirs | 1 << bit, weight + near[up]
        else:
            near[down] += near[up]
        if ours := forks[down]:
            both = ours | theirs
            gained, lacked = both ^ ours, both ^ theirs
            if gained.bit_count() < lacked.bit_count():
                weight = far[down] + _sum_of(gained, kept)
            else:
                weight += _sum_of(lacked, kept)
            theirs = both
        forks[down], far[down] = theirs, weight
        waiting[up] -= 1
        if not waiting[up]:
            forks[up] = 0  # to free its memory
    return np.asarray(np.add(near, far))


def _sum_of(bits: int, values: Floats) -> float:
    if bits.bit_count() > _FEW:
        packed = np.frombuffer(bits.to_bytes(values.size // 8 + 1, "little"), np.uint8)
        return float(values @ np.unpackbits(packed, count=values.size, bitorder="little"))
    total = 0.0
    while bits:
        bit = bits.bit_length() - 1
        total += values[bit]
        bits ^= 1 << bit
    return total


def highest_above(network: Network, values: Floats) -> Floats:
    """The same for the highest value; NaN where there is none."""
    highest = np.where(np.isnan(values), -np.inf, values).tolist()
    for _, up, down in network.walk(np.ones(network.up.size, dtype=bool)):
        highest[down] = max(highest[down], highest[up])
    return np.where(np.isinf(highest), np.nan, highest)


@dataclass(eq=False, repr=False)
class Upstream:
    """For each node, or each conduit, the members that are at it or above it.

    `enters` is the node at which each member joins. Members that are `conduits` are the network's
    first ones, and each is in its own group.
    """

    network: Network
    enters: Rows
    of_conduits: bool
    conduits: bool = False

    def total(self, values: Floats) -> Floats:
        above = total_above(self.network, self.network.at_nodes(self.enters, values))
        return self._at_owners(above, values, np.add)

    def highest(self, values: Floats) -> Floats:
        above = highest_above(self.network, self.network.highest(self.enters, values))
        return self._at_owners(above, values, np.fmax)

    def _at_owners(self, at_nodes: Floats, own: Floats, join: np.ufunc) -> Floats:
        if not self.of_conduits:
            return at_nodes
        found = at_nodes[self.network.up]
        if self.conduits:
            found[: own.size] = join(found[: own.size], own)
        return found

    @property
    def missing(self) -> Missing:
        """Below a loop, or a part of a file that could not be read, the members are not known."""
        network = self.network
        looped = network.at_nodes(network.down, network.unordered) > 0
        sources = merge_missing(network.unknown_inflows, {LOOP: looped})
        return {why: self._below(nodes) for why, nodes in sources.items()}

    def _below(self, nodes: Flags) -> Flags:
        network = self.network
        conduits = network.below(nodes[network.up])
        reached = nodes | (network.at_nodes(network.down, conduits) > 0)
        return conduits if self.of_conduits else reached
