"""Uniform and critical flow. Flows are for one barrel.

Clauses, charts and pages are those of the LACFCD Design Manual: Hydraulic (1982).
"""

from collections.abc import Callable
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from checker.hydraulics.constants import GRAVITY, MANNING, Floats
from checker.hydraulics.equations import froude_number
from checker.hydraulics.roots import rising_depth
from checker.hydraulics.sections import Sections, Wetted

DEEPEST = 1e4  # ft: where the search for a depth in an open section ends
_NEAR_SOFFIT = np.linspace(0.88, 0.98, 11)
_UNIT_CIRCLE = Sections(*np.array([[1], [1], [0], [0.5], [0]]))
_CIRCLE_PEAK = 0.9381812161606  # of the diameter: where d(A R^(2/3))/dy = 0


class Capacity(NamedTuple):
    """`most` is the greatest uniform flow, which runs a little short of full."""

    full: Floats
    most: Floats


class UniformFlow(NamedTuple):
    """Over its greatest capacity, a closed section runs full and has no Froude number."""

    depth: Floats
    velocity: Floats
    froude: Floats


def depth_of_most_conveyance(sections: Sections) -> Floats:
    """Above this depth a rounded section conveys less, so Manning's equation has two roots.

    >>> depth_of_most_conveyance(Sections.of("circle", 1, 1)).round(3)
    array([0.938])
    """
    depth = np.where(sections.circular, sections.soffit * _circle_top(), sections.soffit)
    if (pick := sections.rounded & ~sections.circular).any():
        # Only the proportions matter, and a network has few of them.
        rise = sections.soffit[pick]
        proportions = (sections.width[pick] + 1j * sections.springline[pick]) / rise
        kinds, kind = np.unique(proportions, return_inverse=True)
        ones = np.ones(kinds.size)
        unit = Sections(kinds.real, ones, 0 * ones, kinds.imag, 0 * ones)
        depth[pick] = rise * _top_of(unit)[kind]
    return np.minimum(depth, DEEPEST)


def _top_of(unit: Sections) -> Floats:
    """The depth of most conveyance in rounded sections of unit height."""
    rows = np.arange(unit.width.size)
    curve = unit.at(np.tile(_NEAR_SOFFIT, (rows.size, 1))).conveyance_factor()
    best = np.clip(curve.argmax(axis=1), 1, _NEAR_SOFFIT.size - 2)
    left, middle, right = (curve[rows, best + step] for step in (-1, 0, 1))
    shift = (left - right) / (2 * (left - 2 * middle + right))  # vertex of the parabola
    return np.asarray(_NEAR_SOFFIT[best] + shift * np.diff(_NEAR_SOFFIT)[0])


@cache
def _circle_top() -> Floats:
    return _top_of(_UNIT_CIRCLE)


def flow_at(sections: Sections, depth: Floats, slope: Floats, n: Floats) -> Floats:
    """Q = (1.486 / n) A R^(2/3) S^(1/2) (B-2.3.1); zero on a flat or adverse slope."""
    return MANNING / n * np.sqrt(np.maximum(slope, 0)) * sections.at(depth).conveyance_factor()


def capacity(sections: Sections, slope: Floats, n: Floats) -> Capacity:
    """Zero on a flat or adverse slope, and NaN for an open section.

    >>> pipe = Sections.of("circle", 4, 4)  # LACFCD Chart B-11: K = 1,436 for 48 in
    >>> capacity(pipe, np.ones(1), np.full(1, 0.013)).full.round()
    array([1436.])
    """
    soffit = np.where(sections.closed, sections.soffit, np.nan)
    full = flow_at(sections, np.nextafter(soffit, np.inf), slope, n)
    return Capacity(
        full, flow_at(sections, np.minimum(depth_of_most_conveyance(sections), soffit), slope, n)
    )


def uniform_flow(sections: Sections, flow: Floats, slope: Floats, n: Floats) -> UniformFlow:
    """Flow at normal depth, always the lower root. NaN on a flat or adverse slope.

    >>> flow, slope, n = np.array([[181.4 / 448.831], [0.007], [0.015]])
    >>> found = uniform_flow(Sections.of("circle", 8 / 12, 8 / 12), flow, slope, n)
    >>> found.velocity.round(2), found.froude.round(2)  # Moreno Valley study, pipe 19
    (array([2.46]), array([0.87]))
    """
    with np.errstate(all="ignore"):
        top = depth_of_most_conveyance(sections)
        needed = np.where(slope > 0, flow * n / (MANNING * np.sqrt(slope)), np.nan)
        depth = _CONVEYANCE.depth(sections, needed, top)
        over = sections.closed & (needed > sections.at(top).conveyance_factor())
        depth = np.where(over, sections.soffit, depth)
        water = sections.at(depth)
        velocity = np.where(depth == 0, 0, flow / water.area)
        froude = np.where(depth == 0, 0, froude_number(velocity, water.area, water.top_width))
    return UniformFlow(depth, velocity, np.where(over, np.nan, froude))


def critical_depth(sections: Sections, flow: Floats) -> Floats:
    """The depth at which Q^2 T = g A^3, and no more than the soffit.

    >>> critical_depth(Sections.of("box", 9, 8.5), np.array([622.0])).round(1)  # LACFCD p. F-16
    array([5.3])
    """
    # A rounded section has no top width at its soffit.
    top = np.minimum(sections.soffit, DEEPEST) * np.where(sections.rounded, 1 - 1e-9, 1)
    return _SECTION_FACTOR.depth(sections, flow / np.sqrt(GRAVITY), top)


class _Factor:
    """A property of the water that grows as the `power` of a section's size, and with its depth.

    All circles share one curve, so a depth is read from that and made exact by Newton's method.
    The curve rises to `end` of the diameter, and is tabled to within `gap` of there. In other
    shapes the depth is searched for.
    """

    def __init__(
        self, of: Callable[[Wetted], Floats], power: float, end: float, gap: float
    ) -> None:
        self._of, self._power, self._end, self._gap = of, power, end, gap

    def depth(self, sections: Sections, target: Floats, top: Floats) -> Floats:
        """The depth up to `top` at which the factor reaches `target`."""
        if not sections.circular.any():
            return rising_depth(lambda y: self._of(sections.at(y)), target, top)
        depth = np.minimum(self._in_circles(sections.soffit, target), top)
        if (others := ~sections.circular).any():
            depth[others] = self.depth(sections[others], target[others], top[others])
        return depth

    def _in_circles(self, diameter: Floats, target: Floats) -> Floats:
        factors, depths, slopes = self._curve
        with np.errstate(all="ignore"):
            goal = np.clip(np.log(target / diameter**self._power), factors[0], factors[-1])
            depth, slope = np.interp(goal, factors, depths), np.interp(goal, factors, slopes)
            for _ in range(2):  # Each step gains about five digits.
                depth += slope * (goal - self._log_at(depth))
            return diameter * np.where(target == 0, 0, np.exp(depth))

    def _log_at(self, log_depth: Floats) -> Floats:
        return np.log(self._of(_UNIT_CIRCLE.at(np.exp(log_depth))))

    @cached_property
    def _curve(self) -> tuple[Floats, Floats, Floats]:
        """Log factor, log depth and its slope in a unit circle. Points crowd toward the `end`."""
        depths = np.log(self._end) - np.exp(np.linspace(np.log(17), np.log(self._gap), 1500))
        factors = self._log_at(depths)
        return factors, depths, np.gradient(depths, factors)


_CONVEYANCE = _Factor(Wetted.conveyance_factor, 8 / 3, _CIRCLE_PEAK, 1e-4)
_SECTION_FACTOR = _Factor(lambda w: w.area * np.sqrt(w.area / w.top_width), 5 / 2, 1, 1e-9)
