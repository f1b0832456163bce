"""The four inflow hydrographs of PFSM (Virginia Transportation Research Council, report 91-R11)."""

from typing import NamedTuple

import numpy as np

from checker.hydraulics.constants import Floats
from checker.model.inflows import Clark, Scs

_RATIONAL_BASE = 2.67  # times the inlet time, as PFSM's output has it
_SQUARE_MILE = 5280**2
_HOUR = 3600
_CLARK_STEPS = 200  # from the start of the rain until the last runoff reaches the reservoir
_CLARK_TAIL = 8  # times the storage constant K. By then the flow has fallen to 0.03 % of its peak.

# The dimensionless hydrograph, t/tp and q/qp, as the report's Table 7 prints it.
_SCS_TIME = np.array([*np.arange(17) / 10, 1.8, 2, 2.2, 2.4, 2.6, 2.8, 3, 3.5, 4, 4.5, 5, 5.1])
_SCS_FLOW = np.array(
    [
        *(0, 0.015, 0.075, 0.16, 0.28, 0.43, 0.60, 0.77, 0.89, 0.97, 1, 0.98, 0.92, 0.84, 0.75),
        *(0.66, 0.56, 0.42, 0.32, 0.24, 0.18, 0.13, 0.098, 0.075, 0.036, 0.018, 0.009, 0.004, 0),
    ]
)


class Hydrograph(NamedTuple):
    """Flow along straight lines between points. It holds its first and last values outside them."""

    time: Floats
    flow: Floats

    @property
    def peak(self) -> float:
        return float(self.flow.max())

    @property
    def peak_time(self) -> float:
        return float(self.time[self.flow.argmax()])

    @property
    def volume(self) -> float:
        return float(np.trapezoid(self.flow, self.time))


def constant(flow: float) -> Hydrograph:
    return Hydrograph(np.zeros(1), np.array([flow]))


def triangle(peak: float, inlet_time: float) -> Hydrograph:
    """The rational method's hydrograph, which peaks at the inlet time (Figure 1)."""
    return Hydrograph(inlet_time * np.array([0, 1, _RATIONAL_BASE]), np.array([0, peak, 0]))


def scs_lag(length: float, curve_number: float, slope_percent: float) -> float:
    """Eq. 3: tl = l^0.8 (S + 1)^0.7 / (1900 Y^0.5), in hours, with the length l in ft."""
    retention = 1000 / curve_number - 10
    return float(length**0.8 * (retention + 1) ** 0.7 / (1900 * slope_percent**0.5))


def scs_unit_peak(square_miles: float, hours_to_peak: float) -> float:
    """Eq. 2: qp = 484 A / tp, in cfs for an inch of excess rain, on up to 1,000 acres.

    >>> to_peak = 1 / 2 + scs_lag(457, 90.6, 14.6)  # Stadium Road, node 5: Table 7 has 10.69 cfs
    >>> round(2.5 * scs_unit_peak(3 / 640, to_peak), 1)
    10.7
    """
    return 484 * square_miles / hours_to_peak


def scs(catchment: Scs) -> Hydrograph:
    """The dimensionless unit hydrograph, scaled to a catchment and its depth of excess rain."""
    lag = scs_lag(catchment.length, catchment.curve_number, 100 * catchment.slope)
    to_peak = catchment.duration / _HOUR / 2 + lag  # Eq. 1: tp = D/2 + tl
    peak = scs_unit_peak(catchment.area / _SQUARE_MILE, to_peak) * 12 * catchment.excess_depth
    return Hydrograph(_SCS_TIME * to_peak * _HOUR, _SCS_FLOW * peak)


def clark(catchment: Clark) -> Hydrograph:
    """Steady rain on the time-area curve, routed through a reservoir with S = K Q (Eq. 4)."""
    travel, added = np.array([(0, 0), *catchment.time_area]).T
    storage, reached = catchment.storage or travel[-1], np.cumsum(added)
    end = travel[-1] + catchment.duration
    corners = np.concatenate(
        [travel, travel + catchment.duration, np.linspace(0, end, _CLARK_STEPS)]
    )
    time = np.unique(np.append(corners, end + storage * np.linspace(0, _CLARK_TAIL, 81)).round(3))
    contributing = np.interp(time, travel, reached) - np.interp(
        time - catchment.duration, travel, reached
    )
    inflow = contributing * catchment.excess_depth / catchment.duration
    flow = np.zeros(time.size)
    for at, step in enumerate(np.diff(time)):
        # This solves I - Q = K dQ/dt exactly for an inflow that changes linearly over the step.
        lag = storage * (inflow[at + 1] - inflow[at]) / step
        flow[at + 1] = (
            inflow[at + 1] - lag + (flow[at] - inflow[at] + lag) * np.exp(-step / storage)
        )
    return Hydrograph(time, np.maximum(flow, 0))


def total(parts: list[Hydrograph]) -> Hydrograph:
    time = np.unique(np.concatenate([part.time for part in parts]))
    return Hydrograph(time, np.sum([np.interp(time, *part) for part in parts], axis=0))
