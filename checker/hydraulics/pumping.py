"""Force mains by Hazen-Williams, and pumps in parallel against them."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from checker.hydraulics.constants import Floats

_BISECTIONS = 60


def hazen_williams_slope(velocity: Floats, hydraulic_radius: Floats, c: Floats) -> Floats:
    """The friction slope S in V = 1.318 C R^0.63 S^0.54 (EMWD Master Plan, 3A.4.1.5).

    It holds for water in turbulent flow through a full pipe.

    >>> hazen_williams_slope(np.array(1.40), np.array(1 / 12), np.array(100)).round(4)  # FlowMaster
    np.float64(0.004)
    """
    return np.asarray((velocity / (1.318 * c * hydraulic_radius**0.63)) ** (1 / 0.54))


class SystemCurve(NamedTuple):
    """The force mains from a station to its discharge, a row each.

    `lift` is the height of each main's far end above the wet well, or NaN where it is not known.
    `other_flow` is what joins the main from elsewhere.
    """

    length: Floats
    area: Floats
    hydraulic_radius: Floats
    c: Floats
    lift: Floats
    other_flow: Floats

    def head(self, flow: float) -> float:
        """Static head plus friction. A summit governs where it needs more than the discharge."""
        velocity = (flow + self.other_flow) / self.area
        friction = self.length * hazen_williams_slope(velocity, self.hydraulic_radius, self.c)
        heads = self.lift + np.cumsum(friction)
        return float(heads[-1] if np.isnan(heads[-1]) else np.nanmax(heads))


def combined_flow(rated: float, curves: Sequence[Floats], system: SystemCurve | None) -> float:
    """What pumps deliver together: `rated` from those with no curve, plus the others' share.

    A curve is rows of (flow, head), read along straight lines. It is never extended: the result
    is NaN where a pump would run off its curve. Above its shut-off head a pump gives nothing.
    """
    if not curves:
        return rated
    if system is None or np.isnan(system.head(0)):
        return np.nan

    def pumped(head: float) -> float:
        return rated + sum(float(np.interp(head, c[::-1, 1], c[::-1, 0])) for c in curves)

    low, high = system.head(0), system.head(pumped(-np.inf))
    for _ in range(_BISECTIONS):
        head = (low + high) / 2
        low, high = (head, high) if system.head(pumped(head)) > head else (low, head)
    off_curve = any(high < c[-1, 1] or (low > c[0, 1] and c[0, 0] > 0) for c in curves)
    return np.nan if off_curve else pumped(low)
