"""The relations that hold at one section of a steady flow.

Lengths are in ft and times in s. Clauses and pages are those of the LACFCD Design Manual: Hydraulic
(1982). Every function takes whole columns.
"""

import numpy as np

from checker.hydraulics.constants import GRAVITY, MANNING, Floats


def velocity_head(velocity: Floats) -> Floats:
    """Hv = V^2 / 2g (B-2.2).

    >>> velocity_head(np.array([13.04])).round(2)  # the example profile, station 4+96
    array([2.64])
    """
    return velocity * velocity / (2 * GRAVITY)


def froude_number(velocity: Floats, area: Floats, top_width: Floats) -> Floats:
    """F = V / sqrt(g A/T), which needs a free surface (C-3.1).

    >>> froude_number(np.array([200 / 8.4]), np.array([8.4]), np.array([12.0])).round(1)  # p. F-22
    array([5.])
    """
    return np.asarray(velocity / np.sqrt(GRAVITY * area / top_width))


def friction_slope(velocity: Floats, hydraulic_radius: Floats, n: Floats) -> Floats:
    """Sf = (V n / 1.486)^2 / R^(4/3): Manning's equation, for turbulent flow (B-2.3.1, C-2.4.1).

    >>> velocity, radius, n = np.array([[13.04], [2.43], [0.014]])  # station 4+96 gives 0.00461
    >>> friction_slope(velocity, radius, n).round(4)
    array([0.0046])
    """
    return np.asarray(
        (velocity * (n / MANNING)) ** 2 / (hydraulic_radius * np.cbrt(hydraulic_radius))
    )


def momentum(flow: Floats, area: Floats) -> Floats:
    """M = Q^2 / (g A), the momentum flux over the unit weight of water (Section F).

    >>> momentum(np.array([1600.0]), np.array([75.0])).round()  # junction example 1
    array([1060.])
    """
    return flow * flow / GRAVITY / area


def specific_force(flow: Floats, area: Floats, area_moment: Floats) -> Floats:
    """P + M, which is the same on both sides of a hydraulic jump (F-1.1).

    The hydrostatic force P is the area's first moment about the water surface.

    >>> flow, area, moment = np.array([[622], [9 * 5.8], [9 * 5.8**2 / 2]])  # station 5+46
    >>> specific_force(flow, area, moment).round(1)  # printed as 151.4 + 230.2
    array([381.6])
    """
    return area_moment + momentum(flow, area)
