"""Circular drop manholes.

Equation numbers are those of Granata, de Marinis, Gargano and Hager, J. Irrig. Drain. Eng. 137(2),
2011. The drowned outlet is from Water 9, 752, 2017.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from checker.hydraulics.blending import ramp
from checker.hydraulics.constants import GRAVITY, Flags, Floats
from checker.hydraulics.equations import velocity_head

REGIMES = ("R1", "R2", "R3a", "R3b")
_REGIME_LIMITS = (0.6, 1.0, 1.5)
_R3_MAY_BEGIN = 0.95  # the paper puts the change from R2 between this and 1
_OVERLAP = 0.05  # of the impact number. Over this much more, a regime's pool equation fades out.
_DROWNED_CONSTANT = 1.36
# The drop, in outlet diameters, from which the equations count in full. The figure is ours: their
# tests start at 2.5, and manhole 47's drainage report applies them at 1.72.
_FULL_DROP = 1.5


def pool_weight(drop: Floats, outlet: Floats) -> Floats:
    """From 0 for a pipe that enters at the outlet's soffit, to 1 for a drop manhole.

    >>> pool_weight(np.array([2, 2.5, 3.5]), np.array([2.0]))
    array([0. , 0.5, 1. ])
    """
    return ramp((drop / outlet - 1) / (_FULL_DROP - 1))


def impact_number(drop: Floats, velocity: Floats, manhole: Floats) -> Floats:
    """Eq. 1: I = sqrt(2 s / g) Vo / DM, the jet's throw over the manhole's diameter.

    >>> impact_number(*np.array([[0.8], [3.74], [1.2]]) / 0.3048).round(2)  # the design example
    array([1.26])
    """
    return np.asarray(np.sqrt(2 * drop / GRAVITY) * velocity / manhole)


def discharge_number(flow: Floats, outlet: Floats) -> Floats:
    """Q* = Q / sqrt(g Dout^5), tested from 0.027 to 1.43."""
    return np.asarray(flow / np.sqrt(GRAVITY * outlet**5))


def plunge_pool(q_star: Floats, filling: Floats, drop: Floats, manhole: Floats) -> Floats:
    """Eq. 11: hp / Dout = 0.3 + (1 + s / DM) Q*^2 / yo^1.4, for regimes R1 and R2.

    The same authors' tests (2010, Fig. 5) reach a Q* / yo^0.7 of about 0.5.

    >>> plunge_pool(*np.array([[0.2], [0.5], [3], [2]])).round(3)  # 0.3 + 2.5 x 0.04 / 0.379
    array([0.564])
    """
    return np.asarray(0.3 + (1 + drop / manhole) * q_star**2 / filling**1.4)


def orifice_pool(q_star: Floats, manhole: Floats, outlet: Floats) -> Floats:
    """Eq. 12: hp / Dout = 0.6 + (7.3 - DM / Dout) Q*^2, for regime R3.

    >>> flow, manhole, outlet = np.array([[809], [10], [7]])  # manhole 47's drainage report
    >>> (outlet * orifice_pool(discharge_number(flow, outlet), manhole, outlet)).round(1)
    array([53.9])
    """
    return np.asarray(0.6 + np.maximum(7.3 - manhole / outlet, 0) * q_star**2)


def free_loss(drop: Floats, manhole: Floats) -> Floats:
    """Eqs. 4 and 7: K Vo^2 / 2g = 1.03 s (s / DM)^0.13, for impact numbers above 0.41.

    >>> (free_loss(np.array([1.2]), np.array([1.6])) / (3.74**2 / 19.62)).round(1)  # K is 1.68
    array([1.7])
    """
    return np.asarray(1.03 * drop * (drop / manhole) ** 0.13)


def _outside(name: str, values: Floats, low: float, high: float) -> dict[str, Flags]:
    return {f"{name} is outside the tested {low:g} to {high:g}": (values < low) | (values > high)}


@dataclass(eq=False, repr=False)
class Drops:
    """A row for each falling jet.

    `depth`, `velocity` and `flow` are the approach's as it discharges freely. `pool_flow` is all
    that the pool must pass to the outlet.

    >>> mh47 = Drops(*np.array([[12.05, 10, 7, 7, 5.6, 24.6, 809, 809]]).T)  # its drainage report
    >>> mh47.impact_number.round(3), mh47.free_pool.round(1)
    (array([2.128]), array([53.9]))
    """

    height: Floats
    manhole: Floats
    inlet: Floats
    outlet: Floats
    depth: Floats
    velocity: Floats
    flow: Floats
    pool_flow: Floats

    @cached_property
    def velocity_head(self) -> Floats:
        return velocity_head(self.velocity)

    @cached_property
    def energy(self) -> Floats:
        """The approach's energy head above the manhole's floor."""
        return self.height + self.depth + self.velocity_head

    @cached_property
    def filling(self) -> Floats:
        return np.minimum(self.depth / self.inlet, 1)

    @cached_property
    def froude(self) -> Floats:
        """The paper's own form, Q / sqrt(g D h^4)."""
        return self.flow / np.sqrt(GRAVITY * self.inlet * (self.filling * self.inlet) ** 4)

    @cached_property
    def impact_number(self) -> Floats:
        return impact_number(self.height, self.velocity, self.manhole)

    @property
    def regime(self) -> np.ndarray:
        return np.array(REGIMES, dtype=object)[np.digitize(self.impact_number, _REGIME_LIMITS)]

    @cached_property
    def _discharge(self) -> Floats:
        return discharge_number(self.pool_flow, self.outlet)

    @cached_property
    def plunging(self) -> Flags:
        """Where the jet lands short of the far wall, so that Eq. 11 holds."""
        return self.impact_number < _REGIME_LIMITS[1]

    @cached_property
    def free_pool(self) -> Floats:
        """The pool's height above the floor with a free outlet; the higher where regimes meet."""
        plunge = plunge_pool(self._discharge, self.filling, self.height, self.manhole)
        orifice = orifice_pool(self._discharge, self.manhole, self.outlet)
        plunge = plunge * (1 - ramp((self.impact_number - _REGIME_LIMITS[1]) / _OVERLAP))
        orifice = orifice * (1 - ramp((_R3_MAY_BEGIN - self.impact_number) / _OVERLAP))
        return np.asarray(self.outlet * np.maximum(plunge, orifice))

    @property
    def highest_pool(self) -> Floats:
        """The highest `free_pool` in any manhole that is at least as wide as the outlet."""
        throw = impact_number(self.height, self.velocity, np.ones(1))
        just_clear = np.maximum(self.outlet, throw / (_REGIME_LIMITS[1] + _OVERLAP))
        plunge = plunge_pool(self._discharge, self.filling, self.height, just_clear)
        orifice = orifice_pool(self._discharge, self.outlet, self.outlet)
        return np.asarray(self.outlet * np.maximum(plunge, orifice))

    @cached_property
    def free_loss_coefficient(self) -> Floats:
        return free_loss(self.height, self.manhole) / self.velocity_head

    @property
    def drowned_rise(self) -> Floats:
        """A drowned pool's height above the outlet's energy line, from Eq. 11 of 2017."""
        return (_DROWNED_CONSTANT - 1) * self.velocity_head

    def drowned_loss_coefficient(self, pool: Floats) -> Floats:
        """Eq. 11 of 2017."""
        return (self.height + self.depth - pool) / self.velocity_head + _DROWNED_CONSTANT

    def choking(self, pool: Floats) -> Floats:
        return self.filling * (self.froude - pool / self.outlet)

    @property
    def choking_limit(self) -> Floats:
        """The outlet chokes where `choking` is below this. Eq. 13."""
        return 3.5 - 5.9 * self.filling

    @cached_property
    def _aeration(self) -> Floats:
        return np.asarray(self.impact_number * np.sqrt(self.filling))

    @property
    def air_demand(self) -> Floats:
        """The most air drawn in for each volume of water. Eqs. 14 and 15."""
        reduced = np.where(self._aeration < 0.4, 5 * self._aeration - 0.5, np.exp(-self._aeration))
        return np.asarray(np.maximum(reduced, 0) * self.froude / np.sqrt(self.filling))

    def beyond_the_models(self) -> dict[str, Flags]:
        """Where a drop is unlike the two that were tested, which bears on every equation."""
        return {
            "the inlet and outlet differ in size": ~np.isclose(self.inlet, self.outlet, rtol=0.01),
            **_outside("drop over manhole diameter", self.height / self.manhole, 0.5, 3.125),
            **_outside("drop over outlet diameter", self.height / self.outlet, 2.5, 10),
            **_outside("manhole over outlet diameter", self.manhole / self.outlet, 2.4, 5),
            **_outside("the discharge number Q*", self._discharge, 0.027, 1.43),
            **_outside("the approach's filling", self.filling, 0.3, 0.85),
            "Q* / filling^0.7 is above the tested 0.5": self.plunging
            & (self._discharge / self.filling**0.7 > 0.5),
        }

    def beyond_choking(self) -> dict[str, Flags]:
        return _outside("the filling for choking", self.filling, 0.3, 0.75)

    def beyond_air(self) -> dict[str, Flags]:
        return _outside("the aeration number", self._aeration, 0.1, 3)

    def beyond_loss(self, pool: Floats, drowned: Flags) -> dict[str, Flags]:
        fall = np.maximum(self.height + self.depth - pool, 0)
        submergence = np.where(drowned, np.sqrt(GRAVITY * fall) / self.velocity, np.nan)
        return {
            "the impact number is below the tested 0.41": ~drowned & (self.impact_number**-2 >= 6),
            **_outside("the submergence number", submergence, 2, 16.8),
        }
