"""The length of a hydraulic jump, by the LACFCD manual's F-1.2."""

import numpy as np

from checker.hydraulics.constants import Floats
from checker.hydraulics.sections import Sections


def jump_length(sections: Sections, before: Floats, after: Floats) -> Floats:
    """From the sequent depths. The rectangular formula also stands in for closed conduits.

    >>> jump_length(Sections.of("rectangle", 10, np.nan), np.array([1.0]), np.array([3.0]))
    array([13.8])
    """
    narrow, wide = sections.at(before).top_width, sections.at(after).top_width
    with np.errstate(all="ignore"):
        sloped = 5 * after * (1 + 4 * np.sqrt((wide - narrow) / narrow))
    return np.where(sections.side_slope > 0, sloped, 6.9 * (after - before))
