"""Carrying a water level across a node, by momentum or by energy.

Subscript 1 is the inlet and 2 the outlet, as in the LACFCD manual's Section F.
"""

from dataclasses import dataclass, fields
from typing import NamedTuple

import numpy as np

from checker.hydraulics import losses
from checker.hydraulics.constants import Flags, Floats, Rows
from checker.hydraulics.equations import momentum
from checker.hydraulics.groups import members
from checker.hydraulics.reaches import Reaches, State
from checker.hydraulics.roots import grid_root, spread
from checker.hydraulics.sections import Sections

# Trial depths: above critical as multiples of a generous span, and below it as fractions.
_ABOVE = np.array([0, 0.002, 0.01, 0.03, 0.06, 0.1, 0.2, 0.3, 0.45, 0.6, 0.8, 1, 1.5, 3, 10, 1000])
_BELOW = np.array(
    [1e-3, 0.02, 0.06, 0.12, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.87, 0.93, 0.97, 0.99, 1]
)


@dataclass(frozen=True)
class Junctions:
    """A row for each junction of a node's main inflow with one of its outlets.

    With `momentum`, Thompson's equation holds. Otherwise energy is balanced, losing `contraction`
    or `expansion` of the change in velocity head, and of the outlet's velocity head `k`, plus
    `full_k` if it is full. Both lose friction over `length`, and `head_loss`. `piers` is the width
    of the piers that begin at the junction, or if negative of those that end there.
    """

    inlet: Rows
    outlet: Rows
    momentum: Flags
    cosine: Floats
    length: Floats
    contraction: Floats
    expansion: Floats
    k: Floats
    full_k: Floats
    head_loss: Floats
    piers: Floats

    def __getitem__(self, rows: Rows | Flags) -> "Junctions":
        return Junctions(*(getattr(self, field.name)[rows] for field in fields(self)))


class SideInflows(NamedTuple):
    """Side inlets, each of the junction in row `junction`. `flow` is that of one barrel."""

    junction: Rows
    sections: Sections
    barrels: Floats
    flow: Floats
    critical: Floats
    invert: Floats
    cosine: Floats

    def of_junctions(self, junctions: Rows) -> "SideInflows":
        """Those of some junctions, renumbered to match. The sides must be sorted by junction."""
        rows, owner = members(self.junction, junctions)
        return SideInflows(owner, *(getattr(self, name)[rows] for name in self._fields[1:]))

    def momentum(self, level_1: Floats, level_2: Floats) -> Floats:
        """The sum of Q3 V3 cos(theta) / g at each junction.

        An inlet's area is taken at the mean level, and not below its critical depth. One that
        enters above the outlet's water adds nothing.
        """
        mean = (level_1 + level_2) / 2
        total = np.zeros_like(mean)
        if self.junction.size:
            invert = self.invert[:, None]
            area = self.sections.at(
                np.maximum(mean[self.junction] - invert, self.critical[:, None])
            ).area
            push = self.barrels[:, None] * losses.axial_momentum(
                self.flow[:, None], area, self.cosine[:, None]
            )
            np.add.at(total, self.junction, np.where(invert > level_2[self.junction], 0, push))
        return total


class Losses(NamedTuple):
    friction: Floats
    transition: Floats
    outlet_velocity_head: Floats
    full: Flags


class Balance:
    """Some junctions with their reaches, ready to be solved either way."""

    def __init__(self, junctions: Junctions, sides: SideInflows, reaches: Reaches) -> None:
        self.junctions, self.sides = junctions, sides
        self.inlet, self.outlet = reaches[junctions.inlet], reaches[junctions.outlet]

    def losses(self, one: State, two: State, depth_2: Floats) -> Losses:
        junctions = self.junctions
        return Losses(
            losses.friction_loss(junctions.length[:, None], one.friction_slope, two.friction_slope),
            losses.transition_loss(
                one.velocity_head,
                two.velocity_head,
                junctions.contraction[:, None],
                junctions.expansion[:, None],
            ),
            two.velocity_head,
            depth_2 >= self.outlet.sections.soffit[:, None],
        )

    def surplus(self, depth_1: Floats, one: State, depth_2: Floats, two: State) -> Floats:
        """The head that the inlet has to spare: zero where the two depths balance."""
        junctions, lost = self.junctions, self.losses(one, two, depth_2)
        level_1 = self.inlet.invert_down[:, None] + depth_1
        level_2 = self.outlet.invert_up[:, None] + depth_2
        fall = level_1 - level_2 - lost.friction - junctions.head_loss[:, None]
        k = junctions.k[:, None] + junctions.full_k[:, None] * lost.full
        by_energy = one.velocity_head - (1 + k) * two.velocity_head - lost.transition
        if not junctions.momentum.any():
            return np.asarray(fall + by_energy)
        area_1, area_2 = one.area, two.area
        if junctions.piers.any():
            # C-2.7.2: a pier's face takes its share of the pressure, and its nose of the momentum.
            ahead, behind = (
                np.maximum(junctions.piers, 0)[:, None],
                np.maximum(-junctions.piers, 0)[:, None],
            )
            area_1 = area_1 - ahead * np.minimum(depth_1, self.inlet.sections.soffit[:, None])
            area_2 = area_2 - behind * np.minimum(depth_2, self.outlet.sections.soffit[:, None])
        m_1 = losses.axial_momentum(self.inlet.flow[:, None], one.area, junctions.cosine[:, None])
        m_2 = momentum(self.outlet.flow[:, None], two.area)
        m_3 = self.sides.momentum(level_1, level_2)
        by_momentum = -losses.thompson_fall(m_1 * area_1 / one.area, m_2, m_3, area_1, area_2)
        return np.asarray(fall + np.where(junctions.momentum[:, None], by_momentum, by_energy))

    def upstream_depth(self, outlet_depth: Floats) -> Floats:
        """The inlet's subcritical depth, or NaN if the outlet does not hold it back."""
        depth_2 = outlet_depth[:, None]
        two, critical = self.outlet.state(depth_2), self.inlet.critical
        rise = self.outlet.invert_up + outlet_depth - self.inlet.invert_down
        span = np.maximum(rise, critical) + two.velocity_head[:, 0] + self.junctions.head_loss
        return grid_root(
            lambda depth: self.surplus(depth, self.inlet.state(depth), depth_2, two),
            spread(critical, span, _ABOVE),
            last=True,
        )

    def downstream_depth(self, inlet_depth: Floats) -> Floats:
        """The outlet's supercritical depth, or NaN if the inlet cannot keep it supercritical."""
        depth_1 = inlet_depth[:, None]
        one = self.inlet.state(depth_1)
        return grid_root(
            lambda depth: self.surplus(depth_1, one, depth, self.outlet.state(depth)),
            spread(0 * inlet_depth, self.outlet.critical, _BELOW),
            last=False,
        )


def seamless(junctions: Junctions, reaches: Reaches) -> Flags:
    """The junctions across which nothing changes, so that the depth carries straight over."""
    one, two = reaches[junctions.inlet], reaches[junctions.outlet]
    same = one.sections.same_as(two.sections) & (one.barrels == two.barrels)
    same &= np.isclose(one.flow, two.flow, rtol=1e-9, atol=0)
    same &= np.abs(one.invert_down - two.invert_up) < 1e-9
    lossless = junctions.length + junctions.k + junctions.full_k + junctions.head_loss == 0
    return np.asarray(same & lossless & ~(junctions.momentum & (junctions.cosine < 1)))
