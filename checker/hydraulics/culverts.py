"""A culvert's headwater by FHWA's HDS-5, as SWMM's hydraulics manual restates it (7.4).

Depths are in feet above the invert at the entrance, and flows are in one barrel.
"""

from typing import NamedTuple

import numpy as np

from checker.hydraulics.blending import ramp
from checker.hydraulics.constants import Flags, Floats
from checker.hydraulics.equations import velocity_head
from checker.hydraulics.reaches import Reaches
from checker.hydraulics.sections import Sections
from checker.hydraulics.uniform import critical_depth

_UNSUBMERGED, _SUBMERGED = 3.5, 4.0  # Q / (A D^0.5), in feet and seconds
_DROWNING = 0.02  # of critical depth. Backwater this far above it controls the entrance.


class Inlets(NamedTuple):
    """The constants of each inlet's equations."""

    form: Floats
    k: Floats
    m: Floats
    c: Floats
    y: Floats
    mitered: Flags


def unsubmerged(x: Floats, ec_over_d: Floats, inlets: Inlets, slope_term: Floats) -> Floats:
    """HW/D of an inlet that acts as a weir, for x = Q / (A D^0.5) up to 3.5.

    Form 1 is Ec/D + K x^M + Scf S (Eq. 7-39), and form 2 is K x^M (Eq. 7-40).
    """
    weir = inlets.k * x**inlets.m
    return np.where(inlets.form == 1, ec_over_d + weir + slope_term, weir)


def submerged(x: Floats, c: Floats, y: Floats, slope_term: Floats) -> Floats:
    """HW/D = c x^2 + Y + Scf S (Eq. 7-46), of an inlet that acts as an orifice, for x from 4.

    For 40 cfs in a 24 in concrete pipe at 5 % with a square-edged headwall, x is 9.003:

    >>> (2 * submerged(np.array([9.003]), 0.0398, 0.67, -0.5 * 0.05)).round(2)
    array([7.74])
    """
    return c * x**2 + y + slope_term


def inlet_control(sections: Sections, flow: Floats, slope: Floats, inlets: Inlets) -> Floats:
    """The headwater depth. HDS-5 draws a curve between its two equations, and this a straight line.

    It is no less than critical depth, which the slope term could otherwise take a trickle below.
    """
    height = sections.soffit
    scale = sections.at(height).area * np.sqrt(height)
    x, slope_term = flow / scale, np.where(inlets.mitered, 0.7, -0.5) * slope
    low, high = np.minimum(x, _UNSUBMERGED), np.maximum(x, _SUBMERGED)
    critical = critical_depth(sections, low * scale)
    energy = critical + velocity_head(low * scale / sections.at(critical).area)
    weir = unsubmerged(low, energy / height, inlets, slope_term)
    orifice = submerged(high, inlets.c, inlets.y, slope_term)
    part = np.clip((x - _UNSUBMERGED) / (_SUBMERGED - _UNSUBMERGED), 0, 1)
    return np.asarray(np.maximum(height * (weir + part * (orifice - weir)), critical))


def outlet_control(barrels: Reaches, depth: Floats, ke: Floats) -> Floats:
    """The headwater depth: the energy at the entrance, at that `depth`, plus Ke V^2 / 2g.

    Where a steep barrel runs away from its entrance at critical depth, nothing downstream holds the
    water up. The energy is then carried back from critical depth at the outlet, as HDS-5 does it.
    That comes to less, by the fall that friction does not use, and leaves the inlet to govern.
    """
    depth = np.maximum(depth, barrels.critical)
    state = barrels.state(depth)
    spare_fall = np.maximum(barrels.slope - barrels.loss_slope(state), 0) * barrels.length
    free = 1 - ramp((depth / barrels.critical - 1) / _DROWNING)
    return np.maximum(depth + (1 + ke) * state.velocity_head - free * spare_fall, depth)
