"""A structure's level from one coefficient, as Hydraflow Storm Sewers finds it."""

from typing import NamedTuple

import numpy as np

from checker.hydraulics.chambers import Outlets
from checker.hydraulics.constants import Flags, Floats


def structure_loss(k: Floats, velocity_head: Floats) -> Floats:
    """Hah = Kah Vo^2 / 2g, on the outlet's velocity (HEC-22, Eq. 9.10).

    >>> structure_loss(np.array([1.5]), np.array([6.1**2 / 64.4])).round(2)  # Example 9.2, step 3d
    array([0.87])
    """
    return k * velocity_head


class StatedK(NamedTuple):
    """The water stands `k` velocity heads above the outlet's grade line, whatever feeds it."""

    governs: Flags
    k: Floats

    def level(self, outlets: Outlets) -> Floats:
        head = outlets.reaches.velocity_head(outlets.depth)
        lost = structure_loss(self.k[outlets.nodes], head)
        return np.asarray(outlets.reaches.invert_up + outlets.depth + lost)
