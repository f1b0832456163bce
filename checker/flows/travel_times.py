"""Travel times along the flow path to an inlet, by HEC-22's velocity method (4.2.2.3).

Lengths are in feet, and slopes are ratios.
"""

from checker.hydraulics.constants import MANNING

# Table 4.3, the three rows for shallow concentrated flow.
INTERCEPTS = {"grassed_waterway": 0.457, "unpaved": 0.491, "paved": 0.619}


def sheet_flow_time(n: float, length: float, s: float, p2: float) -> float:
    """t = Ku / P2^0.5 (n L / S^0.5)^0.8 in minutes, with Ku = 0.42 (Eq. 4.3).

    P2 is the 2-year, 24-hour rainfall in inches. Sheet flow seldom runs more than 300 ft.

    >>> round(sheet_flow_time(0.41, 223, 0.010, 4.35), 1)  # Example 4.2
    47.1
    """
    return float(0.42 / p2**0.5 * (n * length / s**0.5) ** 0.8)


def shallow_velocity(k: float, s: float) -> float:
    """V = Ku k Sp^0.5 in ft/s, with Ku = 3.28 and the slope Sp in percent (Eq. 4.4).

    >>> round(shallow_velocity(0.457, 0.006), 2)  # Example 4.2
    1.16
    """
    return float(3.28 * k * (100 * s) ** 0.5)


def channel_velocity(n: float, r: float, s: float) -> float:
    """Manning's equation in ft/s (Eq. 4.5). Example 4.2 has 5.58, from 1.49 and a power of 0.67.

    >>> round(channel_velocity(0.011, 1.25 / 4, 0.008), 1)
    5.6
    """
    return float(MANNING / n * r ** (2 / 3) * s**0.5)


def gutter_velocity(n: float, sl: float, sx: float, t1: float, t2: float) -> float:
    """The mean velocity in ft/s as a uniform gutter's spread goes from T1 to T2 (Eqs. 5.15, 5.16).

    Example 5.6 has 3.22, from a Ku of 0.83 in place of the equation's 0.84.

    >>> round(gutter_velocity(0.016, 0.03, 0.02, 3.28, 9.84), 1)
    3.3
    """
    kg = sl**0.5 * sx**0.67 / n
    if abs(t2 - t1) < 1e-6 * t2:  # the limit of the quotient
        return float(0.84 * kg * 2.67 / 2 * t2**0.67)
    return float(0.84 * kg * (t2**2.67 - t1**2.67) / (t2**2 - t1**2))
