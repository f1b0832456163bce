"""The length of a hydraulic jump, by the LACFCD manual's F-1.2."""

import numpy as np

from checker.hydraulics.constants import Floats
from checker.hydraulics.sections import Sections


def jump_length(sections: Sections, before: Floats, after: Floats) -> Floats:
    """From the sequent depths D1 and D2, and the top widths t1 and t2 at those depths.

    In a rectangle L = 6.9 (D2 - D1), for Froude numbers from 2 to 20. In a trapezoid
    L = 5 D2 (1 + 4 sqrt((t2 - t1) / t1)). The manual has no formula for closed conduits, so they
    take the rectangle's.

    >>> jump_length(Sections.of("rectangle", 10, np.nan), np.array([1.0]), np.array([3.0]))
    array([13.8])
    """
    narrow, wide = sections.at(before).top_width, sections.at(after).top_width
    with np.errstate(all="ignore"):
        sloped = 5 * after * (1 + 4 * np.sqrt((wide - narrow) / narrow))
    return np.where(sections.side_slope > 0, sloped, 6.9 * (after - before))
