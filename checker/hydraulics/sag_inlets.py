"""Inlets in a sag, as weirs and orifices (HEC-22, 4th edition, 7.3).

Between weir and orifice flow the manual takes whichever passes less, and so does this.
"""

from typing import NamedTuple

import numpy as np

from checker.hydraulics.constants import GRAVITY, Flags, Floats
from checker.hydraulics.gutters import CrossSection

# Clear area over whole area (Table 7.5). The table has none for the 45-degree tilt bar.
OPENING_RATIOS = {
    "p_1_7/8": 0.9,
    "p_1_7/8_4": 0.8,
    "p_1_1/8": 0.6,
    "curved_vane": 0.35,
    "tilt_bar_30": 0.34,
    "reticuline": 0.8,
}
_WEIR, _DEPRESSED_WEIR, _SLOT_WEIR = 0.37, 0.29, 0.31
_ORIFICE, _SLOT_ORIFICE = 0.67, 0.8
_LONG_OPENING = 12 + 1e-9  # ft; a depression adds nothing to a longer one (7.3.2)
_SHALLOWEST, _DEEPEST, _HALVINGS = 1e-9, 1e15, 46  # the search for a depth, in ft


def weir_flow(cw: Floats | float, length: Floats, d: Floats) -> Floats:
    """Qi = Cw (2g)^0.5 L d^1.5 (Eqs. 7.14, 7.16, 7.17 and 7.20).

    >>> float(weir_flow(0.37, 8.2, 0.164).round(1))
    1.6

    That is Example 7.6.
    """
    return np.asarray(cw * (2 * GRAVITY) ** 0.5 * length * np.maximum(d, 0) ** 1.5)


def orifice_flow(co: float, area: Floats, d: Floats) -> Floats:
    """Qi = Co A (2 g d)^0.5 (Eqs. 7.15, 7.19 and 7.21).

    >>> float(orifice_flow(0.67, 1.3, 0.576).round(1))
    5.3

    That is Example 7.8.
    """
    return np.asarray(co * area * np.sqrt(2 * GRAVITY * np.maximum(d, 0)))


class SagInlets(NamedTuple):
    """Each has a curb opening, a grate, both, or a slot. The sizes of an absent part are zero.

    `section` includes any local depression. `throat` is the sine of the throat's angle: 1 for a
    horizontal throat and 0 for a vertical one (Figure 7.17). Each `_clear` is the part not clogged.
    """

    section: CrossSection
    slotted: Flags
    length: Floats
    height: Floats
    throat: Floats
    curb_clear: Floats
    grate_length: Floats
    width: Floats
    area: Floats
    grate_clear: Floats

    def capacity(self, depth: Floats) -> Floats:
        """What each takes with the water at a depth above the lip of its opening.

        In a combination the grate's weir hides the curb opening beside it. As orifices the two add
        up (7.3.4), and together they never take less than the curb opening alone.
        """
        head = depth - self.section.a  # above the line of the pavement
        slot = np.minimum(
            weir_flow(_SLOT_WEIR, self.length, head),
            orifice_flow(_SLOT_ORIFICE, self.length * self.width, head),
        )
        curb = self._curb_opening(depth) * self.curb_clear
        cw = np.where(self.section.a > 0, _DEPRESSED_WEIR, _WEIR)
        sweeper = weir_flow(cw, np.maximum(self.length - self.grate_length, 0), head)
        mean = depth - self.section.mean_rise(np.where(self.width > 0, self.width, 1))
        # A grate clogs from the curb outward, as in Example 7.5.
        weir = weir_flow(_WEIR, self.grate_length + 2 * self.width * self.grate_clear, mean)
        orifice = orifice_flow(_ORIFICE, self.area * self.grate_clear, mean)
        both = np.minimum(weir + sweeper * self.curb_clear, orifice + curb)
        return np.where(self.slotted, slot * self.curb_clear, np.maximum(both, curb))

    def _curb_opening(self, depth: Floats) -> Floats:
        """Until the water reaches its top, it is an orifice only in that it passes no more."""
        section, head = self.section, depth - self.section.a
        weir = np.where(
            (section.a > 0) & (self.length <= _LONG_OPENING),
            weir_flow(_DEPRESSED_WEIR, self.length + 1.8 * section.w, head),
            weir_flow(_WEIR, self.length, head),
        )
        on_throat = np.maximum(depth, self.height) - self.height / 2 * self.throat
        return np.minimum(weir, orifice_flow(_ORIFICE, self.length * self.height, on_throat))

    def depth(self, flow: Floats) -> Floats:
        """The least depth at which each takes its flow; NaN for one that is wholly clogged."""
        low, high = np.full(flow.size, _SHALLOWEST), np.full(flow.size, _DEEPEST)
        possible = self.capacity(high) >= flow
        for _ in range(_HALVINGS):
            middle = np.sqrt(low * high)
            enough = self.capacity(middle) >= flow
            low, high = np.where(enough, low, middle), np.where(enough, middle, high)
        return np.where(possible, high * (flow > 0), np.nan)
