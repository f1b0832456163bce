"""The areas above each node and their times to it, from which a quick part's peak is found.

The duration of the storm is tried at each area's own time. Areas that are as quick count whole, and
each slower one counts in part (HEC-22, 9.2.2).
"""

from array import array
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from checker.flows.network import Network
from checker.hydraulics.constants import Flags, Floats, Rows

# Listing every area at every node of a long trunk would take the square of its length. So past
# `MOST_AREAS`, areas of nearly the same time are merged into `_BANDS`, again and again.
MOST_AREAS = 300
_BANDS = 24
_WIDTHS = np.ceil(1.3 ** np.arange(60)).astype(np.intp)  # of the rows that hold a node's areas


def contributing_area(a: Floats, tc1: Floats, tc2: Floats) -> Floats:
    """Ac = A tc1 / tc2 (HEC-22, Eq. 9.32): the part of an area A that contributes by the time tc1.

    It holds where tc1 is no more than the area's own time tc2. The manual has no example.

    >>> contributing_area(np.array([12.0]), np.array([5.0]), np.array([30.0]))
    array([2.])
    """
    return a * tc1 / tc2


class Areas(NamedTuple):
    """Each load's node, its C A, and its inlet time."""

    node: Rows
    effective_area: Floats
    inlet_time: Floats


class _Derived(NamedTuple):
    """New areas from row `start` on. Each of the `sources` makes up `weight` of its `band`.

    `detour` is the conduit that they leave the main line by, or -1.
    """

    start: int
    sources: Rows
    band: Rows
    weight: Floats
    detour: int


class PartialAreas:
    """Which areas reach each node is settled once, and their times follow the travel times.

    An area's time is kept as its time to the end of the line, by way of each node's main outlet.
    Its time to a node is that less the node's own. What leaves by another outlet is a new area.
    `travel` is a first estimate, which only decides what is merged.
    """

    def __init__(self, network: Network, wet: Flags, areas: Areas, travel: Floats) -> None:
        self._network = network
        kept = areas.effective_area > 0
        self._loads = Areas(areas.node[kept], areas.effective_area[kept], areas.inlet_time[kept])
        main = network.greatest(network.up, wet)[network.up] == np.arange(wet.size)
        self._main_line = wet & main & ~network.unordered
        self._trees = network.trees(self._main_line)
        self._derived: list[_Derived] = []
        remaining = self._remaining(travel)
        self._area = array("d", self._loads.effective_area.tolist())
        self._estimate = array("d", self._own_times(remaining).tolist())
        self._blocks = list(self._in_blocks(self._gather(wet, main, travel, remaining)))

    def _remaining(self, travel: Floats) -> Floats:
        """The time from each node to the end of its line."""
        return self._trees.total_below(travel[self._main_line])

    def _own_times(self, remaining: Floats) -> Floats:
        return np.asarray(self._loads.inlet_time + remaining[self._loads.node])

    def _delay(self, detour: int, travel: Floats, remaining: Floats) -> float:
        if detour < 0:
            return 0.0
        up, down = self._network.up[detour], self._network.down[detour]
        return float(travel[detour] + remaining[down] - remaining[up])

    def _gather(
        self, wet: Flags, main: Flags, travel: Floats, remaining: Floats
    ) -> "list[array[int]]":
        """The areas that reach each node. Arrays are quicker than lists to join and to read."""
        above = [array("i") for _ in range(self._network.node_count)]
        for area, node in enumerate(self._loads.node.tolist()):
            above[node].append(area)
        share, merged = self._network.share.tolist(), set()
        whole = (main & (self._network.share == 1)).tolist()
        for conduit, up, down in self._network.walk(wet):
            passing = above[up]
            if passing and not whole[conduit]:
                delay = self._delay(conduit, travel, remaining)
                apart = np.arange(len(passing))
                passing = self._derive(passing, apart, share[conduit], conduit, delay)
            above[down] += passing
            if up in merged:
                merged.add(down)
            if len(above[down]) > (2 * _BANDS if down in merged else MOST_AREAS):
                merged.add(down)
                above[down] = self._derive(above[down], self._bands(above[down], remaining[down]))
        return above

    def _bands(self, areas: "array[int]", remaining: float) -> Rows:
        """For each area, a number that it shares with those of nearly the same time."""
        times = np.log(np.maximum(np.asarray(self._estimate)[areas] - remaining, 1))
        steps = (times - times.min()) / (np.ptp(times) + 1e-9) * _BANDS
        band = steps.astype(np.intp)
        return np.asarray((np.bincount(band) > 0).cumsum()[band] - 1)  # with none left empty

    def _derive(
        self, areas: "array[int]", band: Rows, share: float = 1, detour: int = -1, delay: float = 0
    ) -> "array[int]":
        """Makes one area of each band, at its mean time, and takes a `share` of it."""
        start, sizes = len(self._area), np.asarray(self._area)[areas]
        total = np.bincount(band, sizes)
        weight = sizes / total[band]
        times = np.bincount(band, weight * np.asarray(self._estimate)[areas])
        self._derived.append(_Derived(start, np.array(areas), band, weight, detour))
        self._area.fromlist(np.maximum(total * share, np.finfo(float).tiny).tolist())
        self._estimate.fromlist((times + delay).tolist())
        return array("i", range(start, len(self._area)))

    def _in_blocks(self, above: "list[array[int]]") -> Iterator[tuple[Rows, Rows, Floats]]:
        """Nodes with about as many areas, those areas a row each, and their C A.

        A short row is filled out with its first area, at no size.
        """
        counts, sizes = np.fromiter(map(len, above), np.intp), np.array(self._area)
        listed = np.frombuffer(b"".join(above), np.intc)
        starts, widths = counts.cumsum() - counts, _WIDTHS[np.searchsorted(_WIDTHS, counts)]
        for width in np.flatnonzero(np.bincount(widths[counts > 0])).tolist():
            nodes = np.flatnonzero((widths == width) & (counts > 0))
            real = np.arange(width) < counts[nodes, None]
            areas = listed.take(starts[nodes, None] + np.arange(width) * real)
            yield nodes, areas, sizes.take(areas) * real

    def _times(self, travel: Floats, remaining: Floats) -> Floats:
        times = np.empty(len(self._area))
        times[: self._loads.node.size] = self._own_times(remaining)
        for start, sources, band, weight, detour in self._derived:
            mean = np.bincount(band, weight * times[sources])
            times[start : start + mean.size] = mean + self._delay(detour, travel, remaining)
        return times

    def peaks(
        self, travel: Floats, shortest: float, flow: Callable[[Floats, Floats], Floats]
    ) -> Floats:
        """Three rows: each node's greatest flow, and the duration and C A that give it.

        `flow` takes C A and a duration. No duration under `shortest` is tried.
        """
        remaining = self._remaining(travel)
        times, best = self._times(travel, remaining), np.zeros((3, remaining.size))
        for nodes, areas, a in self._blocks:
            rows, tc2 = np.arange(nodes.size), times.take(areas) - remaining[nodes, None]
            if (tc2[:, 1:] < tc2[:, :-1]).any():  # Once in order, most rows stay so.
                order = np.argsort(tc2, axis=1, kind="stable") + rows[:, None] * areas.shape[1]
                tc2, areas[:], a[:] = tc2.take(order), areas.take(order), a.take(order)
            tc2 = np.maximum(tc2, max(shortest, 1e-6))
            # The sum of Eq. 9.32 over the slower areas is tc1 times its sum for a unit of time.
            slower = contributing_area(a, np.ones(1), tc2).cumsum(axis=1)
            effective = a.cumsum(axis=1) + tc2 * (slower[:, -1:] - slower)
            flows = flow(effective.ravel(), tc2.ravel()).reshape(tc2.shape)
            at = flows.argmax(axis=1)
            best[:, nodes] = flows[rows, at], tc2[rows, at], effective[rows, at]
        return best
