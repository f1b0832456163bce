"""The equations that carry a water level across a structure.

Section 1 is the main inflow, 2 the outlet and 3 a side inflow. Clauses and pages are those of the
LACFCD Design Manual: Hydraulic (1982). Lengths are in ft, and every function takes whole columns.
"""

import numpy as np

from checker.hydraulics.constants import Floats
from checker.hydraulics.equations import momentum


def axial_momentum(flow: Floats, area: Floats, cosine: Floats) -> Floats:
    """Q V cos(theta) / g: the part of an inflow's momentum that lies along the outlet.

    >>> flow, area, angle = np.array([[600], [38.5], [45]])  # junction example 2
    >>> axial_momentum(flow, area, np.cos(np.radians(angle))).round()  # printed as 206
    array([205.])
    """
    return momentum(flow, area) * cosine


def thompson_fall(m_1: Floats, m_2: Floats, m_3: Floats, area_1: Floats, area_2: Floats) -> Floats:
    """The fall of the grade line through a junction, friction aside (p. F-5).

    Thompson's equation is dy (A1 + A2) / 2 = (Q2 V2 - Q1 V1 - Q3 V3 cos theta) / g, for prismatic
    or circular conduits. Each `m` is one of its terms Q V cos(theta) / g.

    >>> terms = np.array([[57.2], [79.6], [13.8], [21.7], [24.4]])  # junction example 3
    >>> (thompson_fall(*terms) + 10 * 0.0036).round(1)  # the grade line falls 4.73 + 0.5 - 4.83
    array([0.4])
    """
    return (m_2 - m_1 - m_3) / ((area_1 + area_2) / 2)


def turn_loss(m_1: Floats, cosine: Floats, area_1: Floats, area_2: Floats) -> Floats:
    """The part of Thompson's fall that is due to a turn of the main inflow by theta.

    Between equal areas it is 2 (1 - cos theta) V^2 / 2g.

    >>> turn_loss(*np.array([[4 * 10**2 / 32.2], [0.5], [4], [4]])).round(2)  # 10 ft/s, 60 degrees
    array([1.55])
    """
    return thompson_fall(m_1 * cosine, m_1, 0 * m_1, area_1, area_2)


def transition_loss(hv_1: Floats, hv_2: Floats, contraction: Floats, expansion: Floats) -> Floats:
    """ht = K |Hv2 - Hv1|, for a change of section with no change of flow (B-2.3.2).

    The contraction coefficient applies where the velocity rises.

    >>> transition_loss(*np.array([[1.98], [1.78], [0.1], [0.2]])).round(2)  # station 11+44
    array([0.04])
    """
    return np.asarray(np.where(hv_2 > hv_1, contraction, expansion) * np.abs(hv_2 - hv_1))


def friction_loss(length: Floats, slope_1: Floats, slope_2: Floats) -> Floats:
    """hf = L (Sf1 + Sf2) / 2 (B-2.3.1).

    >>> friction_loss(*np.array([[52], [0.00537], [0.00854]])).round(2)  # stations 4+93 to 4+41
    array([0.36])
    """
    return length * (slope_1 + slope_2) / 2
