"""The greatest velocity of uniform flow in a closed section."""

import numpy as np

from checker.hydraulics.constants import Floats
from checker.hydraulics.sections import Sections
from checker.hydraulics.uniform import flow_at

_STEPS = 14


def fastest_flow(sections: Sections, slope: Floats, n: Floats) -> tuple[Floats, Floats]:
    """The flow and velocity at the depth of greatest hydraulic radius. NaN for an open section.

    A round pipe is fastest at 0.81 of its diameter, at 1.14 times its velocity flowing full.

    >>> pipe = Sections.of("circle", 4, 4)  # K = 1,436, so it flows full at 114.3 ft/s
    >>> (fastest_flow(pipe, np.ones(1), np.full(1, 0.013))[1] / 114.3).round(2)
    array([1.14])
    """

    def radius(depth: Floats) -> Floats:
        water = sections.at(depth)
        return water.area / water.perimeter

    high = np.where(sections.closed, sections.soffit * (1 - 1e-9), np.nan)
    low = high / 2
    with np.errstate(all="ignore"):
        for _ in range(_STEPS):
            middle = (low + high) / 2
            rising = radius(middle * (1 + 1e-6)) > radius(middle)
            low, high = np.where(rising, middle, low), np.where(rising, high, middle)
        flow = flow_at(sections, high, slope, n)
        return flow, flow / sections.at(high).area
