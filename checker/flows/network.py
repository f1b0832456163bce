"""The network as a directed graph. Nothing here recurses, so depth is no limit."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import compress
from typing import Any, NamedTuple

import numpy as np

from checker.flows.trees import Trees
from checker.hydraulics.constants import Flags, Floats, Rows


class Division(NamedTuple):
    """The shares that were worked out for some `outlets`. Where one is NaN, `missing` says why.

    `trials` counts the analyses that it took to find them.
    """

    outlets: Flags
    share: Floats
    missing: dict[str, Flags]
    trials: int


@dataclass(eq=False, repr=False)
class Network:
    """`up` and `down` hold each conduit's two nodes; `given_share` is NaN where not given.

    `unknown_inflows` holds, for each reason, the nodes at which an unknown flow enters.
    """

    node_count: int
    up: Rows
    down: Rows
    given_share: Floats
    division: Division | None = None
    unknown_inflows: dict[str, Flags] = field(default_factory=dict)

    def at_nodes(self, ends: Rows, values: Floats | Flags | None = None) -> Floats:
        """The sum at each node of a value of the conduits that have one of `ends` there."""
        return np.bincount(ends, values, self.node_count).astype(float)

    def highest(self, ends: Rows, values: Floats) -> Floats:
        """The highest known value at each node of the conduits ending there, or NaN."""
        highest = np.full(self.node_count, np.nan)
        np.fmax.at(highest, ends, values)
        return highest

    def greatest(self, ends: Rows, *keys: np.ndarray) -> Rows:
        """For each node, the conduit ending there that ranks first by `keys`, or -1."""
        best = np.full(self.node_count, -1, dtype=np.intp)
        best[ends] = np.arange(ends.size)
        rivals = np.flatnonzero(np.bincount(ends)[ends] > 1)
        ranked = rivals[np.lexsort([key[rivals] for key in (*keys[::-1], ends)])]
        last = np.diff(ends[ranked], append=-1) != 0
        best[ends[ranked][last]] = ranked[last]
        return best

    @cached_property
    def inlet_count(self) -> Floats:
        return self.at_nodes(self.down)

    @cached_property
    def outlet_count(self) -> Floats:
        return self.at_nodes(self.up)

    def outlets(self, node: int) -> list[int]:
        by_node, starts = self._outlet_index
        return by_node[starts[node] : starts[node + 1]]

    @cached_property
    def _outlet_index(self) -> tuple[list[int], list[int]]:
        """The conduits by their upstream nodes, and where each node's begin among them."""
        starts = np.append(0, self.outlet_count.astype(np.intp).cumsum())
        return np.argsort(self.up, kind="stable").tolist(), starts.tolist()

    @cached_property
    def _down(self) -> list[int]:
        return list(self.down.tolist())

    @cached_property
    def order(self) -> list[int]:
        """Conduits from upstream to downstream, without those in or below a loop."""
        waiting, down = self.inlet_count.astype(np.intp).tolist(), self._down
        by_node, starts = self._outlet_index
        order = np.flatnonzero(self.inlet_count[self.up] == 0).tolist()
        for conduit in order:
            node = down[conduit]
            waiting[node] -= 1
            if not waiting[node]:
                order += by_node[starts[node] : starts[node + 1]]
        return list(order)

    def walk(self, conduits: Flags) -> Iterator[tuple[int, int, int]]:
        """Some conduits in the order of the flow, each with its two nodes."""
        if not conduits.any():
            return iter(())
        up, down, _ = self._in_order
        return compress(zip(self.order, up, down, strict=True), conduits[self._order].tolist())

    @cached_property
    def is_tree(self) -> bool:
        """Whether every conduit takes all of its node's flow, and none is in a loop."""
        whole = (self.outlet_count <= 1).all() and (self.share == 1).all()
        return bool(whole and not self.unordered.any())

    def trees(self, conduits: Flags) -> Trees:
        """Of some conduits, no two of which leave one node, and none of which is in a loop."""
        return Trees(self.node_count, self.up[conduits], self.down[conduits])

    @cached_property
    def _order(self) -> Rows:
        return np.array(self.order, dtype=np.intp)

    @cached_property
    def reversed(self) -> "Network":
        """The network with its flow turned round, for looking upstream."""
        return Network(self.node_count, self.down, self.up, np.full(self.up.size, np.nan))

    @cached_property
    def unordered(self) -> Flags:
        """The conduits in or below a loop."""
        left = np.ones(self.up.size, dtype=bool)
        left[self._order] = False
        return left

    @cached_property
    def in_loop(self) -> Flags:
        """The conduits whose flow can come back to them: Kosaraju's two passes."""
        if not self.unordered.any():
            return self.unordered
        component = np.full(self.node_count, -1)
        inlets, up = self.reversed.outlets, self.up.tolist()
        for root in reversed(self._finishing_order()):
            stack = [root]
            while stack:
                if component[node := stack.pop()] < 0:
                    component[node] = root
                    stack += [up[conduit] for conduit in inlets(node)]
        return np.asarray(component[self.up] == component[self.down])

    def _finishing_order(self) -> list[int]:
        down, seen, finished = self.down.tolist(), [False] * self.node_count, []
        stack = [(node, False) for node in range(self.node_count)]
        while stack:
            node, leaving = stack.pop()
            if leaving:
                finished.append(node)
            elif not seen[node]:
                seen[node] = True
                stack.append((node, True))
                stack += [(down[conduit], False) for conduit in self.outlets(node)]
        return finished

    @cached_property
    def divided(self) -> Flags:
        """The outlets whose shares are worked out, or would be if the site gave enough."""
        return self.division.outlets if self.division else np.zeros(self.up.size, dtype=bool)

    @cached_property
    def share(self) -> Floats:
        """Each conduit's part of its node's flow, as stated or as worked out."""
        if self.division is None:
            return self.stated_share
        return np.where(self.divided, self.division.share, self.stated_share)

    @cached_property
    def stated_share(self) -> Floats:
        """The shares that follow from the site. One outlet with no share takes the rest."""
        unstated = np.isnan(self.given_share)
        stated = self.at_nodes(self.up, np.nan_to_num(self.given_share))[self.up]
        others = self.at_nodes(self.up, unstated)[self.up]
        rest = np.where(others == 1, np.maximum(1 - stated, 0), np.nan)
        scale = np.where(others == 0, stated, np.maximum(stated, 1))
        return np.where(unstated, rest, self.given_share / scale)

    def below(self, conduits: Flags, stops: Flags | None = None) -> Flags:
        """These conduits and all downstream of them, up to but not including `stops`."""
        blocked = np.zeros(self.up.size, dtype=bool) if stops is None else stops
        seen = conduits & ~blocked
        open_below = self.at_nodes(self.up, ~(seen | blocked))[self.down] > 0
        frontier: list[int] = np.flatnonzero(seen & open_below).tolist()
        if not frontier:
            return seen
        done = (seen | blocked).tolist()
        (by_node, starts), down = self._outlet_index, self._down
        for conduit in frontier:
            for outlet in by_node[starts[node := down[conduit]] : starts[node + 1]]:
                if not done[outlet]:
                    done[outlet] = True
                    frontier.append(outlet)
        return np.asarray(np.array(done) & ~blocked)

    def above(self, conduits: Flags, stops: Flags | None = None) -> Flags:
        """These conduits and all upstream of them, up to but not including `stops`."""
        if not self.is_tree:
            return self.reversed.below(conduits, stops)
        passable = np.ones(self.up.size, dtype=bool) if stops is None else ~stops
        return self.trees(passable).total_below(conduits[passable].astype(float))[self.up] > 0

    def part_of_source(self, sources: Flags) -> Floats:
        """For each conduit, the greatest part of any of these nodes' flows that a path brings it.

        Only the shares that are worked out count.
        """
        part, share = sources.astype(float).tolist(), np.where(self.divided, self.share, 1)
        shares = np.nan_to_num(share).tolist()
        for conduit, up, down in self.walk(np.ones(self.up.size, dtype=bool)):
            part[down] = max(part[down], part[up] * shares[conduit])
        return np.asarray(np.array(part)[self.up] * shares)

    def parts(self, conduits: Flags) -> Rows:
        """For each node, one that stands for all the nodes that these conduits join it to."""
        leader = list(range(self.node_count))
        for ends in zip(self.up[conduits].tolist(), self.down[conduits].tolist(), strict=True):
            roots = []
            for node in ends:
                while leader[node] != node:
                    leader[node] = node = leader[leader[node]]
                roots.append(node)
            leader[roots[0]] = roots[1]
        part = np.array(leader, dtype=np.intp)
        while (part[part] != part).any():
            part = part[part]
        return part

    def accumulate(self, inflow: Floats, fixed: Floats | None = None) -> Floats:
        """What each conduit carries of the nodes' `inflow`. A `fixed` flow replaces that."""
        carried = np.full(self.up.size, np.nan) if fixed is None else fixed.copy()
        rows, free = self._order, np.isnan(carried)
        if not (inflow.any() or carried[~free].any()):
            carried[rows] = 0
            return carried
        if self.is_tree:
            entering = inflow + self.at_nodes(self.down[~free], carried[~free])
            return np.where(free, self.trees(free).total_above(entering)[self.up], carried)
        totals, values = inflow.tolist(), []
        for value, up, down, share in zip(carried[rows].tolist(), *self._in_order, strict=True):
            if value != value:
                value = totals[up] * share
            totals[down] += value
            values.append(value)
        carried[rows] = values
        return carried

    @cached_property
    def _in_order(self) -> list[list[Any]]:
        """Each conduit's nodes and share, in the order of the flow."""
        return [column[self._order].tolist() for column in (self.up, self.down, self.share)]
