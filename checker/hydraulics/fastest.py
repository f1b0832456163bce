"""The greatest velocity of uniform flow in a closed section."""

import numpy as np

from checker.hydraulics.constants import Floats
from checker.hydraulics.sections import Sections
from checker.hydraulics.uniform import flow_at

_STEPS = 14
_IN_CIRCLE = 0.81280312734  # of the diameter: where tan t = t, for the wetted angle t


def fastest_flow(sections: Sections, slope: Floats, n: Floats) -> tuple[Floats, Floats]:
    """The flow and velocity at the depth of greatest hydraulic radius. NaN for an open section.

    A round pipe is fastest at 0.81 of its diameter, at 1.14 times its velocity flowing full.

    >>> pipe = Sections.of("circle", 4, 4)  # K = 1,436, so it flows full at 114.3 ft/s
    >>> (fastest_flow(pipe, np.ones(1), np.full(1, 0.013))[1] / 114.3).round(2)
    array([1.14])
    """
    depth = sections.soffit * _IN_CIRCLE
    with np.errstate(all="ignore"):
        if (others := ~sections.circular).any():
            depth[others] = _depth_of_greatest_radius(sections[others])
        flow = flow_at(sections, depth, slope, n)
        return flow, flow / sections.area(depth)


def _depth_of_greatest_radius(sections: Sections) -> Floats:
    def radius(depth: Floats) -> Floats:
        water = sections.at(depth)
        return water.area / water.perimeter

    high = np.where(sections.closed, sections.soffit * (1 - 1e-9), np.nan)
    low = high / 2
    for _ in range(_STEPS):
        middle = (low + high) / 2
        rising = radius(middle * (1 + 1e-6)) > radius(middle)
        low, high = np.where(rising, middle, low), np.where(rising, high, middle)
    return high
