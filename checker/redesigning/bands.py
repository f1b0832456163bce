"""Ranges of a fall, a drop or a level in which a rule fails, and the cheapest way round them."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from checker.hydraulics.constants import Floats

_EDGE = 1e-6  # ft; a band's ends are values that pass
_WORSE = 0.5  # for a miss of a foot; four feet count twice that


class Band(NamedTuple):
    """A rule fails between `low` and `high`, and that costs `weight`.

    These are falls of a pipe or drops at its end, or, with `at`, levels of its invert. `at` then
    holds the place that each end of the band is for, from 0 upstream to 1 downstream.
    """

    low: float
    high: float
    weight: float
    check: int
    at: tuple[float, float] | None = None

    @property
    def end(self) -> int | None:
        """The one invert that it bears on, if it bears on only one."""
        return {(0, 0): 0, (1, 1): 1}.get(self.at) if self.at else None  # type: ignore[arg-type]

    def holds(self, up: Floats | float, down: Floats | float) -> Floats:
        """Whether these levels lie in it. Of a drop, `up` is the inlet's invert."""
        low = high = up - down
        if self.at:
            low, high = (up + at * (down - up) for at in self.at)
        return np.asarray((low > self.low + _EDGE) & (high < self.high - _EDGE))


def charged(bands: Sequence[Band], up: Floats | float, down: Floats | float) -> Floats:
    return sum((np.where(x.holds(up, down), x.weight, 0) for x in bands), np.zeros(()))


def charged_at_end(bands: Sequence[Band], levels: Floats) -> Floats:
    """For bands on one invert. If a rule must be broken, it is better broken by little."""
    total = np.zeros(levels.size)
    for band in bands:
        inside = np.nan_to_num(np.minimum(levels - band.low, band.high - levels), posinf=0)
        worse = 1 + _WORSE * np.sqrt(np.maximum(inside, 0))
        total += np.where(band.holds(levels, levels), band.weight * worse, 0)
    return total


class Lowest:
    """The lowest of `costs` in any range of `levels`, from a table of ranges of 2^k of them."""

    def __init__(self, levels: Floats, costs: Floats) -> None:
        usable = np.flatnonzero(np.isfinite(costs))
        kept = slice(usable[0], usable[-1] + 1) if usable.size else slice(0, 1)
        self._levels, costs = levels[kept], costs[kept]
        self._table = np.full((costs.size.bit_length(), costs.size + 1), np.inf)
        self._table[0, :-1] = costs
        for k in range(1, len(self._table)):
            half, count = 1 << k - 1, costs.size - (1 << k) + 1
            shorter = self._table[k - 1]
            np.minimum(shorter[:count], shorter[half : half + count], out=self._table[k, :count])

    def between(self, low: Floats, high: Floats) -> Floats:
        start, stop = np.searchsorted(self._levels, low), np.searchsorted(self._levels, high)
        count = stop - start
        k = np.maximum(np.frexp(count)[1] - 1, 0)
        flat, row = self._table.ravel(), k * self._table.shape[1]
        least = np.minimum(flat[row + start], flat[row + stop - (1 << k)])
        return np.where(count > 0, least, np.inf)


def spans(bands: Sequence[Band]) -> list[tuple[float, float, float]]:
    """Bands of a fall or a drop as ranges that cover every value, each with what it costs.

    >>> [(round(a), weight) for a, _, weight in spans([Band(1, 4, 2, 0), Band(3, 6, 5, 1)])[1:]]
    [(1, 2), (3, 7), (4, 5), (6, 0)]
    """
    ranges = [(x.low + _EDGE, x.high - _EDGE, x.weight) for x in bands]
    edges = sorted({-np.inf, np.inf, *(edge for x in ranges for edge in x[:2])})
    return [
        (low, high, sum(weight for start, stop, weight in ranges if start <= low and high <= stop))
        for low, high in pairwise(edges)
    ]


def cheapest(upper: Lowest, lower: Floats, bands: Sequence[Band], most: float) -> Floats:
    """For each of the `lower` levels, the least cost of an upper level with the bands' charges.

    A fall or a drop that is charged more than `most` is not tried.
    """
    levels = [band for band in bands if band.at]
    best = np.full(lower.size, np.inf)
    for low, high, weight in spans([band for band in bands if not band.at]):
        if weight <= most and weight < np.inf:
            ranges = (lower + low, lower + high)
            found = _among(upper, lower, *ranges, levels) if levels else upper.between(*ranges)
            np.minimum(best, found + weight, out=best)
    return best


def _among(upper: Lowest, lower: Floats, low: Floats, high: Floats, bands: list[Band]) -> Floats:
    """With bands on levels along the pipe, whose ends move with the lower invert."""
    edges = []
    for band in bands:
        assert band.at
        start, stop = (
            (level - at * lower) / max(1 - at, 1e-12)
            for level, at in zip((band.low + _EDGE, band.high - _EDGE), band.at, strict=True)
        )
        edges += [start, np.maximum(start, stop)]
    cuts = np.clip(np.array(edges), low, high)
    order = np.argsort(cuts, axis=0, kind="stable")
    steps = np.array([[band.weight, -band.weight] for band in bands]).ravel()
    charges = np.vstack([np.zeros(lower.size), np.cumsum(steps[order], axis=0)])
    cuts = np.vstack([low, np.take_along_axis(cuts, order, axis=0), high])
    return np.asarray((upper.between(cuts[:-1], cuts[1:]) + charges).min(axis=0))
