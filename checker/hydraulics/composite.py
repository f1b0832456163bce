"""The roughness of a channel whose bottom and walls differ."""

import numpy as np

from checker.hydraulics.constants import Floats
from checker.hydraulics.sections import Sections
from checker.hydraulics.uniform import critical_depth, uniform_flow

_PASSES = 25


def composite_n(
    sections: Sections, flow: Floats, slope: Floats, walls: Floats, bottom: Floats, exponent: Floats
) -> Floats:
    """The mean of n^exponent over the wetted perimeter, at normal depth.

    With no normal depth, it is taken at critical depth.
    """
    n, critical = walls, critical_depth(sections, flow)
    for _ in range(_PASSES):
        depth = np.where(slope > 0, uniform_flow(sections, flow, slope, n).depth, critical)
        floor = sections.width / sections.at(depth).perimeter
        n = (floor * bottom**exponent + (1 - floor) * walls**exponent) ** (1 / exponent)
    return n
