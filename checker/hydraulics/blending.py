"""Passing gradually from one equation to another.

An equation that is switched on by a yes-or-no test lets a trickle of flow, or a hundredth of a foot
of drop, move a water level by feet. So each such test is a weight from 0 to 1 instead.
"""

import numpy as np

from checker.hydraulics.constants import Floats


def ramp(fraction: Floats) -> Floats:
    """0 up to 0 and 1 from 1 on. The curve between them, 3 x^2 - 2 x^3, is level at both ends.

    >>> ramp(np.array([-1, 0.25, 0.5, 2]))
    array([0.     , 0.15625, 0.5    , 1.     ])
    """
    x = np.minimum(np.maximum(fraction, 0), 1)
    return np.asarray(x * x * (3 - 2 * x))


def blend(first: Floats, second: Floats, weight: Floats) -> Floats:
    """`first` at a weight of 0, and `second` at 1. A value with no weight may be NaN.

    >>> blend(np.array([2.0, 2.0]), np.array([6.0, np.nan]), np.array([0.25, 0]))
    array([3., 2.])
    """
    between = first + weight * (second - first)
    return np.where(weight <= 0, first, np.where(weight >= 1, second, between))
