"""Straight contractions of rectangular channels in supercritical flow (LACFCD C-2.6.2 b).

The wall's angle is right when its oblique wave, reflected once, leaves the narrow channel's flow
undisturbed. Angles are in radians.
"""

import numpy as np

from checker.hydraulics.constants import Floats
from checker.hydraulics.roots import grid_root

_ACROSS = np.linspace(0, 1, 40)
_WALL_ANGLES = np.radians(np.geomspace(1e-3, 45, 120))


def _depth_ratio(froude: Floats, front: Floats) -> Floats:
    """D2 / D1 = (sqrt(1 + 8 F1^2 sin^2 beta) - 1) / 2, across a wave front at the angle beta."""
    return np.asarray((np.sqrt(1 + 8 * (froude * np.sin(front)) ** 2) - 1) / 2)


def _tangent_of_wall_angle(froude: Floats, front: Floats) -> Floats:
    """The manual's equation for tan theta, with its square root written as 2 D2/D1 + 1."""
    ratio, tangent = _depth_ratio(froude, front), np.tan(front)
    return np.asarray(tangent * (ratio - 1) / (tangent**2 + ratio))


def oblique_wave(froude: Floats, wall: Floats) -> tuple[Floats, Floats]:
    """The depth ratio across the weak wave that turns a flow by `wall`, and the new Froude number.

    NaN where the flow is subcritical, or no wave can turn it so far.

    >>> ratio, froude = oblique_wave(np.array([5.01]), np.radians([15]))
    >>> ratio.round(1), froude.round(1)  # p. F-22 reads 2.6 and 2.8 by eye from Chart C-20
    (array([2.6]), array([2.9]))
    """
    first, turn = froude.reshape(-1, 1), wall.reshape(-1, 1)

    def excess(front: Floats) -> Floats:
        return np.asarray(_tangent_of_wall_angle(first, front) - np.tan(turn))

    with np.errstate(all="ignore"):
        mach = np.arcsin(1 / first)
        front = grid_root(excess, mach + (np.pi / 2 - mach) * _ACROSS, last=False)
        ratio = _depth_ratio(froude, front.reshape(froude.shape))
        return ratio, np.sqrt((froude**2 - (ratio - 1) * (ratio + 1) ** 2 / (2 * ratio)) / ratio)


def through_contraction(froude: Floats, wall: Floats) -> tuple[Floats, Floats]:
    """D3 / D1 after both waves, and by continuity B1 / B3 = (D3 / D1)^1.5 F3 / F1."""
    first, between = oblique_wave(froude, wall)
    second, last = oblique_wave(between, wall)
    return first * second, np.where(last > 1, (first * second) ** 1.5 * last / froude, np.nan)


def wall_angle(froude: Floats, width_ratio: Floats) -> Floats:
    """The angle that suits a contraction; NaN where the flow cannot stay supercritical."""

    def excess(wall: Floats) -> Floats:
        approach = np.broadcast_to(froude[:, None], wall.shape)
        return np.asarray(through_contraction(approach, wall)[1] - width_ratio[:, None])

    with np.errstate(all="ignore"):
        return grid_root(excess, np.tile(_WALL_ANGLES, (froude.size, 1)), last=False)
