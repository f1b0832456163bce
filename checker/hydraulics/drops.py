"""Circular drop manholes.

Equation numbers are those of Granata, de Marinis, Gargano and Hager, J. Irrig. Drain. Eng. 137(2),
2011. The drowned outlet is from Water 9, 752, 2017.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from checker.hydraulics.constants import GRAVITY, Flags, Floats

REGIMES = ("R1", "R2", "R3a", "R3b")
_REGIME_LIMITS = (0.6, 1.0, 1.5)
_R3_MAY_BEGIN = 0.95  # the paper puts the change from R2 between this and 1
_DROWNED_CONSTANT = 1.36


def _outside(name: str, values: Floats, low: float, high: float) -> dict[str, Flags]:
    return {f"{name} is outside the tested {low:g} to {high:g}": (values < low) | (values > high)}


@dataclass(frozen=True)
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
        return self.velocity**2 / (2 * GRAVITY)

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
        """Eq. 1."""
        return np.asarray(np.sqrt(2 * self.height / GRAVITY) * self.velocity / self.manhole)

    @property
    def regime(self) -> np.ndarray:
        return np.array(REGIMES, dtype=object)[np.digitize(self.impact_number, _REGIME_LIMITS)]

    @cached_property
    def _discharge(self) -> Floats:
        return self.pool_flow / np.sqrt(GRAVITY * self.outlet**5)

    @cached_property
    def plunging(self) -> Flags:
        """Where the jet lands short of the far wall, so that Eq. 11 holds."""
        return self.impact_number < _REGIME_LIMITS[1]

    @cached_property
    def free_pool(self) -> Floats:
        """The pool's height above the floor with a free outlet."""
        jet = self._discharge / self.filling**0.7
        # Eq. 11 may have lost a square in the scan, so the larger reading is taken.
        plunge = 0.3 + (1 + self.height / self.manhole) * np.maximum(jet, jet**2)
        orifice = (
            0.6 + np.maximum(7.3 - self.manhole / self.outlet, 0) * self._discharge**2
        )  # Eq. 12
        either = np.where(self.impact_number < _R3_MAY_BEGIN, plunge, np.maximum(plunge, orifice))
        return np.asarray(self.outlet * np.where(self.plunging, either, orifice + 0 * plunge))

    @cached_property
    def free_loss_coefficient(self) -> Floats:
        """Eq. 7."""
        return np.asarray(
            2.06 * self.height**1.13 / self.manhole**0.13 * GRAVITY / self.velocity**2
        )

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
            "the approach is not supercritical": self.froude < 1,
            "the inlet and outlet differ in size": ~np.isclose(self.inlet, self.outlet, rtol=0.01),
            **_outside("drop over manhole diameter", self.height / self.manhole, 0.5, 3.125),
            **_outside("drop over outlet diameter", self.height / self.outlet, 2.5, 10),
            **_outside("manhole over outlet diameter", self.manhole / self.outlet, 2.4, 5),
            **_outside("the discharge number Q*", self._discharge, 0.027, 1.43),
            **_outside("the approach's filling", self.filling, 0.3, 0.85),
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
