"""What inlets on a continuous grade intercept (HEC-22, 4th edition, 7.2)."""

import numpy as np

from checker.hydraulics.constants import Floats
from checker.hydraulics.gutters import Gutters

NARROWEST_SLOT = 1.75 / 12  # ft; the least that the curb-opening equations hold for (7.2.3)
_LONGEST_CHARTED = 4.5  # ft, where the curves of Figure 7.8 end
# Cubics in a grate's length, from the constant term up. Denver's UDFCD (2010) fitted them to
# Figure 7.8, and EPA's SWMM Reference Manual, Volume II, gives them as Table 7-6.
SPLASH_OVER_FITS = {
    "p_1_7/8": (2.22, 4.03, -0.65, 0.06),
    "p_1_7/8_4": (0.74, 2.44, -0.27, 0.02),
    "p_1_1/8": (1.76, 3.12, -0.45, 0.03),
    "curved_vane": (0.30, 4.85, -1.31, 0.15),
    "tilt_bar_45": (0.99, 2.64, -0.36, 0.03),
    "tilt_bar_30": (0.51, 2.34, -0.20, 0.01),
    "reticuline": (0.28, 2.28, -0.18, 0.01),
}


def splash_over_velocity(fit: Floats, length: Floats) -> Floats:
    """Vo in ft/s, for a row of `SPLASH_OVER_FITS` and a grate's length.

    The cubics turn upward past the chart, so a longer grate gets the value at its end.

    >>> splash_over_velocity(np.array([SPLASH_OVER_FITS["p_1_7/8"]]), np.array([2.0])).round(1)
    array([8.2])

    Example 7.1 reads the same from the chart.
    """
    powers = np.minimum(length, _LONGEST_CHARTED)[:, None] ** np.arange(4)
    return np.asarray((fit * powers).sum(axis=1))


def full_interception_length(q: Floats, sl: Floats, n: Floats, se: Floats) -> Floats:
    """LT = 0.6 Q^0.42 SL^0.3 (1 / (n Se))^0.6 (Eqs. 7.10 and 7.12).

    The manual warns that it may be too short for openings of 10 ft and more (7.2.2).

    >>> round(full_interception_length(2.26, 0.01, 0.016, 0.078), 1)
    11.7

    That is Example 7.3.
    """
    return 0.6 * q**0.42 * sl**0.3 * (n * se) ** -0.6


def curb_efficiency(
    gutters: Gutters, flow: Floats, length: Floats, width: Floats, local: Floats
) -> Floats:
    """E = 1 - (1 - L / LT)^1.8 (Eq. 7.13), of a curb opening or a slot.

    A `local` depression, of the gutter's `width`, adds to the equivalent cross slope Se (Eq. 7.11).
    Eo is that of the gutter upstream of it.
    """
    section = gutters.section
    drop = section.a + local
    frontal = gutters.frontal_ratio(gutters.depth(flow), width)
    se = section.sx + drop / np.where(drop > 0, width, 1) * frontal
    needed = full_interception_length(flow, gutters.slope, gutters.n, se)
    return np.asarray(1 - np.maximum(1 - length / needed, 0) ** 1.8)


def frontal_efficiency(v: Floats, vo: Floats) -> Floats:
    """Rf = 1 - 0.09 (V - Vo) (Eq. 7.5), which stays between 0 and 1.

    >>> frontal_efficiency(np.array([5.4, 5.4]), np.array([8.2, 4.1])).round(2)
    array([1.  , 0.88])

    Those are the two short grates of Example 7.1.
    """
    return np.clip(1 - 0.09 * (v - vo), 0, 1)


def side_efficiency(v: Floats, sx: Floats, length: Floats) -> Floats:
    """Rs = 1 / (1 + 0.15 V^1.8 / (Sx L^2.3)) (Eq. 7.6).

    >>> side_efficiency(5.4, 0.025, np.array([2.0, 4.0])).round(3)
    array([0.038, 0.163])

    Those are from Example 7.1.
    """
    return 1 / (1 + 0.15 * v**1.8 / (sx * length**2.3))


def grate_efficiency(
    gutters: Gutters, flow: Floats, length: Floats, width: Floats, splash_over: Floats
) -> Floats:
    """E = Rf Eo + Rs (1 - Eo) (Eq. 7.7).

    A grate that is narrower than a depressed gutter takes its share of Eo by area (Eq. 7.8).
    """
    section, depth = gutters.section, gutters.depth(flow)
    area, wider = section.area(depth), np.maximum(width, section.w)
    share = (area - section.area(depth, width)) / (area - section.area(depth, wider))
    frontal, velocity = gutters.frontal_ratio(depth, wider) * share, flow / area
    side = side_efficiency(velocity, section.sx, length)
    return frontal_efficiency(velocity, splash_over) * frontal + side * (1 - frontal)
