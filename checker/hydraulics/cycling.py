"""A constant-speed pump that empties a wet well. V is the volume between its on and off levels."""

from checker.hydraulics.constants import Floats


def cycle_time(V: Floats, Qp: Floats, Qi: Floats) -> Floats:
    """From one start to the next: the time to fill, and then to empty. For 0 < Qi < Qp.

    >>> cycle_time(600.0, 400.0, 100.0)  # gal and gpm: 6 min to fill and 2 to empty
    8.0
    """
    return V / Qi + V / (Qp - Qi)


def shortest_cycle(V: Floats, Qp: Floats) -> Floats:
    """The cycle when the inflow is half of the pump's flow, which is the least of any inflow.

    This is V = t Q / 4 of Washington's Criteria for Sewage Works Design, C2-1.2.5.

    >>> shortest_cycle(600.0, 400.0), cycle_time(600.0, 400.0, 200.0)
    (6.0, 6.0)
    """
    return 4 * V / Qp
