"""The roughness of a channel whose bottom and walls differ."""

import numpy as np

from checker.hydraulics.constants import Floats
from checker.hydraulics.sections import Sections
from checker.hydraulics.uniform import critical_depth, uniform_flow

_PASSES = 60
_SETTLED = 1e-9  # of n


def weighted_n(bottom_share: Floats, bottom: Floats, walls: Floats, exponent: Floats) -> Floats:
    """n = (sum of P n^1.5 over the whole P)^(2/3), with the ruleset's exponent (LACFCD C-6.1).

    `bottom_share` is the bottom's part of the wetted perimeter P. The manual has no example.

    >>> weighted_n(*np.array([[0.25], [0.04], [0.01], [1.5]])).round(4)  # (0.002 + 0.00075)^(2/3)
    array([0.0196])
    """
    mean = bottom_share * bottom**exponent + (1 - bottom_share) * walls**exponent
    return np.asarray(mean ** (1 / exponent))


def composite_n(
    sections: Sections, flow: Floats, slope: Floats, walls: Floats, bottom: Floats, exponent: Floats
) -> Floats:
    """The weighted n at normal depth, or at critical depth where the slope does not fall.

    The depth and n depend on each other, so they are computed in turn. The result is NaN where
    they do not converge.
    """
    n, critical = walls, critical_depth(sections, flow)
    for _ in range(_PASSES):
        depth = np.where(slope > 0, uniform_flow(sections, flow, slope, n).depth, critical)
        share = sections.width / sections.at(depth).perimeter
        previous, n = n, weighted_n(share, bottom, walls, exponent)
        moving = np.abs(n - previous) > _SETTLED * n
        if not moving.any():
            break
    return np.where(moving, np.nan, n)
