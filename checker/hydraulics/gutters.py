"""Flow in a curbed gutter, by Izzard's form of Manning's equation (HEC-22, 4th edition, 5.3).

It holds for a plane pavement against a vertical curb, while the water stays below the top of the
curb and the crown of the road.
"""

from typing import NamedTuple

import numpy as np

from checker.hydraulics.constants import Floats, Rows

_IZZARD = 0.56  # ft^(1/3)/s
_POWER = 2.67
_NEWTON_STEPS = 50
_SETTLED = 1e-12


class CrossSection(NamedTuple):
    """A pavement of cross slope `sx`, with a gutter of width `w` that is depressed by `a`.

    Both `w` and `a` are zero in a uniform section. Depths are at the curb.
    """

    sx: Floats
    w: Floats
    a: Floats

    def take(self, rows: Rows) -> "CrossSection":
        return CrossSection(*(column[rows] for column in self))

    @property
    def sw(self) -> Floats:
        """The gutter's cross slope, Sw = Sx + a / W (Eq. 5.8)."""
        return self.sx + self.a / np.where(self.a > 0, self.w, 1)

    def rise(self, x: Floats) -> Floats:
        """How far the pavement is above the flow line, at a distance from the curb."""
        return np.minimum(x * self.sw, x * self.sx + self.a)

    def mean_rise(self, x: Floats) -> Floats:
        """The mean of that between the curb and `x`."""
        inner = np.minimum(x, self.w)
        edge = self.rise(inner)
        return (edge * inner + (edge + self.rise(x)) * (x - inner)) / (2 * x)

    def spread(self, depth: Floats) -> Floats:
        """The width of the water, T."""
        return np.maximum(depth / self.sw, (depth - self.a) / self.sx)

    def area(self, depth: Floats, beyond: Floats | float = 0) -> Floats:
        """The area of the water that lies `beyond` a distance from the curb."""
        return self._across(depth, beyond, 2) / 2

    def conveyance(self, depth: Floats, beyond: Floats | float = 0) -> Floats:
        """Q n / SL^0.5 of that water: Eq. 5.2 over each plane, which together give Eq. 5.7."""
        return _IZZARD * self._across(depth, beyond, _POWER)

    def _across(self, depth: Floats, beyond: Floats | float, power: float) -> Floats:
        """The sum over both planes of the fall in depth^power, divided by the plane's slope."""
        near, far = (
            np.maximum(depth - self.rise(np.maximum(beyond, edge)), 0) ** power
            for edge in (0 * self.w, self.w)
        )
        return np.asarray((near - far) / self.sw + far / self.sx)


class Gutters(NamedTuple):
    """Gutters on a longitudinal `slope`, SL."""

    section: CrossSection
    slope: Floats
    n: Floats

    def take(self, rows: Rows) -> "Gutters":
        return Gutters(self.section.take(rows), self.slope[rows], self.n[rows])

    def flow(self, depth: Floats) -> Floats:
        """Q = (0.56 / n) Sx^1.67 SL^0.5 T^2.67 (Eq. 5.2), with Eqs. 5.6 and 5.7 if composite.

        >>> uniform = Gutters(CrossSection(*np.array([0.02, 0, 0])), 0.01, 0.016)
        >>> composite = Gutters(CrossSection(*np.array([0.02, 2, 2 / 12])), 0.01, 0.016)
        >>> [float(item.flow(item.section.rise(8.2)).round(1)) for item in (uniform, composite)]
        [1.4, 2.3]

        Those are Examples 5.1 and 5.2, at a spread of 8.2 ft.
        """
        return np.asarray(self.section.conveyance(depth) * np.sqrt(self.slope) / self.n)

    def depth(self, flow: Floats) -> Floats:
        """The depth at the curb at which the gutter carries a flow.

        >>> composite = Gutters(CrossSection(*np.array([0.02, 2, 2 / 12])), 0.01, 0.016)
        >>> float(composite.section.spread(composite.depth(4.2)).round(1))
        11.1

        That is Example 5.2. The first trial is the depth if the gutter's own slope went on across
        the road, which is never too little. Conveyance is convex, so Newton's method falls from it.
        """
        section, needed = self.section, flow * self.n / np.sqrt(self.slope)
        depth = (needed * section.sw / _IZZARD) ** (1 / _POWER)
        for _ in range(_NEWTON_STEPS):
            rate = _IZZARD * _POWER * section._across(depth, 0, _POWER - 1)
            step = (section.conveyance(depth) - needed) / np.where(rate > 0, rate, 1)
            depth = depth - step
            if not (step > _SETTLED).any():
                break
        return np.asarray(depth)

    def frontal_ratio(self, depth: Floats, width: Floats) -> Floats:
        """Eo, the part of the flow within a `width` of the curb (Eqs. 5.7 and 7.3).

        >>> uniform = Gutters(CrossSection(*np.array([0.025, 0, 0])), 0.04, 0.016)
        >>> float(uniform.frontal_ratio(0.025 * 9.84, 2).round(2))
        0.45

        That is Example 7.1.
        """
        return 1 - self.section.conveyance(depth, width) / self.section.conveyance(depth)
