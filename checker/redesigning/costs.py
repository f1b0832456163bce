"""What a design costs, and how far it is from the one that was given."""

from typing import Literal, NamedTuple

import numpy as np

from checker.hydraulics.constants import Floats
from checker.redesigning.space import Design, Space
from checker_common.units import METRE

Aim = Literal["least-change", "least-cost"]
# Under least-change, a changed pipe counts 1, and these only part designs that change as many.
_A_FOOT_MOVED = 1e-4
_SIZE_AS_MOVE = 6  # two inches of diameter count as a foot of invert
_UNDRAWN = 1e-3  # of a typical pipe's cost, for values that were never given


class Quantities(NamedTuple):
    """Of the proposed pipes, in feet. `trench` is length times mean depth; `cost` needs prices."""

    lengths: dict[float, float]
    trench: float
    structure_depth: float
    cost: float | None


class Costs:
    """The cost of a pipe is the sum of three terms: for its size, and for each of its inverts.

    Without prices, an inch of diameter counts as a foot of depth.
    """

    def __init__(self, space: Space, aim: Aim) -> None:
        self.space, self.aim = space, aim
        self._prices = prices = space.settings.prices
        self._foot = 1 / METRE if space.si else 1.0  # in the unit that prices are for
        layout = space.layout
        self._length = np.where(space.proposed, np.nan_to_num(layout.length.floats), 0)
        self._ground = space.ground[space.from_node], space.ground[space.to_node]
        self._dug = space.proposed & space.gravity & space.levelled & ~np.isnan(self._ground[0])
        self._leaves_structure = self._dug & ~layout.nodes_of_kind("point")[space.from_node]
        self._leaves_structure &= layout.outlet[space.from_node] == np.arange(space.count)
        trench = prices.trench * self._foot**2 if prices else 1.0
        manhole = prices.manhole * self._foot if prices else 0.0
        for_down = trench * self._length / 2 * self._dug
        self._for_depth = for_down + manhole * self._leaves_structure, for_down
        # A pipe of unknown length must still cost more as it grows.
        self._paid = np.where(space.proposed, np.where(self._length > 0, self._length, 1.0), 0)
        typical = self._paid * self._rate(1.0) + 8 * sum(self._for_depth)
        self._typical = float(typical.sum() / max(space.proposed.sum(), 1)) or 1.0

    def _rate(self, size: float) -> float:
        """For a foot of pipe. The search takes a size with no price from its neighbours'."""
        if not self._prices:
            return 12 * size
        return float(np.interp(size, *np.array(sorted(self._prices.pipe)).T)) * self._foot

    def of_size(self, pipe: int, size: float) -> float:
        if np.isnan(size):
            return 0.0
        price = float(self._paid[pipe]) * self._rate(size) / self._typical
        if self.aim == "least-cost":
            return price
        given = float(self.space.given.size[pipe])
        if np.isnan(given):
            return 1 + _UNDRAWN * price
        return 1 + _A_FOOT_MOVED * _SIZE_AS_MOVE * abs(size - given)

    def of_levels(self, pipe: int, end: int, levels: Floats) -> Floats:
        """`end` is 0 for the upstream invert and 1 for the downstream one."""
        given = self.space.given[1 + end][pipe]
        moved = _A_FOOT_MOVED * np.abs(levels - (levels[-1] if np.isnan(given) else given))
        price = moved
        if self._dug[pipe]:
            depth = self._ground[end][pipe] - levels
            price = self._for_depth[end][pipe] * depth / self._typical + 1e-3 * moved
        if self.aim == "least-cost":
            return np.asarray(price)
        return np.asarray(_UNDRAWN * price if np.isnan(given) else moved)

    def of_pipe(self, pipe: int, size: float, up: float, down: float) -> float:
        """What the search minimises."""
        given = [values[pipe] for values in self.space.given]
        if not self.space.free[pipe]:
            return 0.0
        if self.aim == "least-change" and all(
            abs(a - b) < 1e-7 for a, b in zip(given, (size, up, down), strict=True)
        ):
            return 0.0
        ends = [self.of_levels(pipe, end, np.array([x])) for end, x in enumerate((up, down))]
        return self.of_size(pipe, size) + float(np.nansum(ends))

    def of_design(self, design: Design) -> float:
        return sum(
            self.of_pipe(pipe, *(float(values[pipe]) for values in design))
            for pipe in np.flatnonzero(self.space.free).tolist()
        )

    def quantities(self, design: Design) -> Quantities | None:
        """None if a size or an invert is missing."""
        space = self.space
        depths = [
            np.where(self._dug, g - x, 0) for g, x in zip(self._ground, design[1:], strict=True)
        ]
        if np.isnan(design.size[space.proposed]).any() or np.isnan(depths).any():
            return None
        sizes = np.round(design.size, 9)
        lengths = {
            float(size): float(self._length[space.proposed & (sizes == size)].sum())
            for size in np.unique(sizes[space.proposed])
        }
        trench = float(self._length @ (depths[0] + depths[1])) / 2
        structures = float(depths[0][self._leaves_structure].sum())
        return Quantities(lengths, trench, structures, self._priced(lengths, trench, structures))

    def _priced(self, lengths: dict[float, float], trench: float, depth: float) -> float | None:
        prices, space = self._prices, self.space
        if prices is None or np.isnan(space.layout.length.floats[space.proposed]).any():
            return None
        if (space.proposed & space.gravity & ~self._dug).any() and (
            prices.trench or prices.manhole
        ):
            return None
        rates = [prices.of(size) for size in lengths]
        if None in rates:
            return None
        pipe = sum((rate or 0) * x for rate, x in zip(rates, lengths.values(), strict=True))
        return self._foot * (pipe + self._foot * prices.trench * trench + prices.manhole * depth)
