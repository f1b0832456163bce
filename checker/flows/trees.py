"""Sums and maxima along lines that meet but never part, taken for all nodes at once.

Each pass doubles the number of conduits that it looks along, so a line of 1,000 takes ten passes.
"""

import numpy as np

from checker.hydraulics.constants import Floats, Rows


class Trees:
    """Some conduits, no two of which leave one node, and which form no loop.

    Below, node 0 drains to 2, as does 1, and 2 drains to 3.

    >>> trees = Trees(4, np.array([0, 1, 2]), np.array([2, 2, 3]))
    >>> trees.total_above(np.array([5.0, 7, 11, 2])), trees.greatest_above(np.array([5, 7, 3, 9]))
    (array([ 5.,  7., 23., 25.]), array([5, 7, 7, 9]))
    >>> travel = np.array([30.0, 10, 4])
    >>> trees.total_below(travel), trees.latest_arrival(np.array([5.0, 17, 20, 0]), travel)
    (array([34., 14.,  4.,  0.]), array([ 5., 17., 35., 39.]))
    """

    def __init__(self, node_count: int, up: Rows, down: Rows) -> None:
        self._node_count, self._up = node_count, up
        # For each pass, the nodes that have a node so many conduits below them, and that node.
        self._hops: list[tuple[Rows, Rows]] = []
        while up.size:
            self._hops.append((up, down))
            below = np.full(node_count, -1)
            below[up] = down
            further = below[down]
            up, down = up[further >= 0], further[further >= 0]

    def total_above(self, values: Floats) -> Floats:
        """For each node, the sum of its value and those of all the nodes that drain to it."""
        for up, down in self._hops:
            values = values + np.bincount(down, values[up], self._node_count)
        return values

    def greatest_above(self, values: Rows) -> Rows:
        """For each node, the greatest of its value and those of all the nodes that drain to it."""
        values = values.copy()
        for up, down in self._hops:
            np.maximum.at(values, down, values[up])
        return values

    def total_below(self, values: Floats) -> Floats:
        """For each node, the sum of the conduits' values from there to the end of its line."""
        totals = self._at_nodes(values)
        for up, down in self._hops:
            totals[up] += totals[down]
        return totals

    def latest_arrival(self, start: Floats, travel: Floats) -> Floats:
        """For each node, the latest of its `start` and of those above it, with the `travel`."""
        latest, times = start.copy(), self._at_nodes(travel)
        for up, down in self._hops:
            np.maximum.at(latest, down, latest[up] + times[up])
            times[up] += times[down]
        return latest

    def _at_nodes(self, values: Floats) -> Floats:
        """Each conduit's value, at the node that it leaves."""
        return np.bincount(self._up, values, self._node_count).astype(float)
