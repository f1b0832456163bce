"""The sizes and levels that are tried for each pipe. They start narrow, and widen as needed."""

from collections.abc import Iterable, Sequence

import numpy as np

from checker.hydraulics.constants import Floats
from checker.redesigning.bands import Band
from checker.redesigning.costs import Aim
from checker.redesigning.space import SAME, Design, Space

_FEW_SIZES = 8  # so few are all tried
_USUAL_DEPTH = 30  # ft; how deep to look where no rule limits depth
_DEEPEST = 200  # ft; a rim that calls for more is a slip
_BEYOND = 10  # ft past the given inverts
_PAST_LIMIT = 2  # ft past a rule's limit, in case it must be broken
_STEEPEST = 0.25  # of a pipe that has a slope and no levels


class Ranges:
    def __init__(self, space: Space, aim: Aim) -> None:
        self.space, self.aim = space, aim
        self.depth: float = _USUAL_DEPTH
        self._smallest = np.zeros(space.count, np.intp)  # by its place among the pipe's sizes
        self._tried: list[set[int]] = [set() for _ in range(space.count)]
        self._grids: dict[tuple[int, int], tuple[tuple[int, int], Floats]] = {}
        self._lowest = np.fmin(space.given.up, space.given.down)  # of it, and of all above it
        self._lowest[~space.levelled] = np.nan
        # Water must pass under the lowest ground upstream, and under any invert that must stay.
        self._hollow = space.ground[space.from_node]
        self._held = np.where(space.levelled & ~space.free_up, space.given.up, np.nan)
        held_down = np.where(space.levelled & ~space.free_down, space.given.down, np.nan)
        for pipe in reversed(space.order):
            if (outlet := space.below[pipe]) >= 0:
                for levels in (self._lowest, self._hollow, self._held):
                    levels[outlet] = np.fmin(levels[outlet], levels[pipe])
                self._held[outlet] = np.fmin(self._held[outlet], held_down[pipe])

    def rule_out(self, pipe: int, count: int) -> None:
        """Its `count` smallest sizes break a rule at any slope."""
        self._smallest[pipe] = count

    def may_stay(self, pipe: int) -> bool:
        """Whether the pipe may be left as it was given."""
        space = self.space
        free = (space.free_size, space.free_up, space.free_down)
        if any(can[pipe] and np.isnan(x[pipe]) for can, x in zip(free, space.given, strict=True)):
            return False
        return self._may_keep_size(pipe)

    def _may_keep_size(self, pipe: int) -> bool:
        size = self.space.given.size[pipe]
        if not self.space.free_size[pipe] or np.isnan(size):
            return not self.space.free_size[pipe]
        settings = self.space.settings
        if self.aim == "least-change" or not (settings.sizes or settings.prices):
            return True
        return bool((np.abs(self.space.sizes(pipe) - size) < SAME).any())

    def sizes(self, pipe: int) -> list[float]:
        given = float(np.nan_to_num(self.space.given.size[pipe]))
        sizes: list[float] = self.space.sizes(pipe)[sorted(self._tried[pipe])].tolist()
        if not self.space.free_size[pipe]:
            return [given]
        if self._may_keep_size(pipe):
            return sorted([given, *(size for size in sizes if abs(size - given) >= SAME)])
        return sizes

    def widen(self, sizes: Floats, smaller: int = 1, larger: int = 1) -> bool:
        """Takes in the sizes about these, and about the largest upstream. Says if any are new."""
        space, grown = self.space, False
        above = np.zeros(space.count)
        for pipe in reversed(space.order):
            own = np.nan_to_num(sizes[pipe])
            if space.free_size[pipe]:
                catalogue, least = space.sizes(pipe), int(self._smallest[pipe])
                wanted = set(range(least, catalogue.size) if catalogue.size <= _FEW_SIZES else ())
                for size in (own, max(own, above[pipe])):
                    at = min(
                        max(int(np.searchsorted(catalogue, size - SAME)), least), catalogue.size - 1
                    )
                    wanted.update(
                        range(max(at - smaller, least), min(at + larger + 1, catalogue.size))
                    )
                grown |= not wanted <= self._tried[pipe]
                self._tried[pipe] |= wanted
            if (outlet := space.below[pipe]) >= 0:
                above[outlet] = max(above[outlet], above[pipe], own)
        return grown

    def levels(self, pipe: int, bands: Iterable[Sequence[Band]]) -> tuple[Floats, Floats]:
        """Its upstream and downstream inverts, rising."""
        space = self.space
        grounds = space.ground[[space.from_node[pipe], space.to_node[pipe]]]
        depths = [
            min(
                (_depth_of(band, grounds) for band in own if band.at and band.low == -np.inf),
                default=np.nan,
            )
            for own in bands
        ]
        depth = float(np.max(depths)) + _PAST_LIMIT
        found = []
        for end, free in enumerate((space.free_up, space.free_down)):
            given = float(space.given[1 + end][pipe])
            if not free[pipe]:
                found.append(np.nan_to_num([given]))
            elif not space.levelled[pipe]:
                found.append(self._grid(pipe, end, -_STEEPEST * space.length[pipe], 0))
            elif np.isnan(grounds[end]):
                middle = np.nanmean([space.given.up[pipe], space.given.down[pipe]])
                middle = middle if np.isnan(given) else given
                found.append(
                    self._grid(pipe, end, middle - self.depth / 2, middle + self.depth / 2)
                )
            else:
                low = grounds[end] - depth
                if not np.isfinite(low):
                    low = np.fmin(grounds[end] - self.depth, self._lowest[pipe] - _BEYOND)
                    low = np.fmin(low, grounds[1] - self.depth / 2)  # at the top of a bluff
                    low = max(
                        low, min(grounds[end] - 3 * self.depth, np.nan_to_num(given, nan=np.inf))
                    )
                under = self._hollow[pipe] - np.fmin(depth, self.depth / 2)
                under = np.fmin(under, self._held[pipe] - _PAST_LIMIT * (1 + end))
                low = np.fmin(low, np.maximum(under, grounds[end] - _DEEPEST))
                high = np.fmax(
                    grounds[end], given + (0 if space.has_ground(pipe, end) else _BEYOND)
                )
                found.append(self._grid(pipe, end, min(low, high), high))
        return found[0], found[1]

    def _grid(self, pipe: int, end: int, low: float, high: float) -> Floats:
        step, given = self.space.step, self.space.given[1 + end][pipe]
        key = int(np.floor(low / step)), int(np.ceil(high / step))
        if self._grids.get((pipe, end), (None,))[0] != key:
            grid: Floats = np.arange(key[0], key[1] + 1, dtype=float) * step
            if not np.isnan(given):
                grid = np.sort(np.append(grid[np.abs(grid - given) >= SAME], given))
            self._grids[pipe, end] = key, grid
        return self._grids[pipe, end][1]

    def depth_needed(self, design: Design) -> float:
        """Twice the usual depth, if any invert lies about as deep as that."""
        deep = self.space.depths(design)[self.space.free_down] > 0.8 * _USUAL_DEPTH
        return max(self.depth, _USUAL_DEPTH * (1 + bool(deep.any())))


def _depth_of(band: Band, grounds: Floats) -> float:
    """The depth below which a band forbids everything."""
    assert band.at
    depth = float(grounds[0] + band.at[1] * (grounds[1] - grounds[0]) - band.high)
    return depth if band.end is not None and depth > 0 else np.inf
