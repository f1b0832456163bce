"""Balancing energy and momentum between a structure's main inflow and its outlet.

Section 1 is the main inflow, 2 the outlet and 3 a side inflow. Each equation is written as the head
that the inflow has to spare, which is zero where the two depths agree with it.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from checker.hydraulics import equations, losses
from checker.hydraulics.blending import ramp
from checker.hydraulics.constants import Flags, Floats, Rows
from checker.hydraulics.groups import members
from checker.hydraulics.reaches import Reaches
from checker.hydraulics.roots import grid_root, spread
from checker.hydraulics.sections import Sections

# Trial depths: above critical as multiples of a generous span, and below it as fractions.
_ABOVE = np.array([0, 0.002, 0.01, 0.03, 0.06, 0.1, 0.2, 0.3, 0.45, 0.6, 0.8, 1, 1.5, 3, 10, 1000])
_BELOW = np.array(
    [1e-3, 0.02, 0.06, 0.12, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.87, 0.93, 0.97, 0.99, 1]
)
_WETTING = 0.25  # of a side inflow's critical depth. Water this deep on its invert submerges it.


@dataclass(eq=False, repr=False)
class Junctions:
    """A row for each meeting of a node's main inflow with one of its outlets.

    The energy equation always holds. It loses `contraction` or `expansion` times the change in
    velocity head, and `k` times the outlet's velocity head, with `full_k` more where the outlet is
    full. `side_share` is the part of the outflow whose energy comes from other inflows, and
    `approach_k` the part of the main inflow's velocity head that is lost as it divides.

    `thompson` is the weight of the momentum equation, from 0 to 1. It governs only where it needs
    more head than the energy equation. Both lose friction over `length`, and `head_loss`.

    `piers` is the width of the piers that begin here, or if negative of those that end here;
    momentum alone holds there. A `chute` has an invert that slopes from the inflow to the outlet,
    so that nothing falls.
    """

    inlet: Rows
    outlet: Rows
    thompson: Floats
    cosine: Floats
    length: Floats
    contraction: Floats
    expansion: Floats
    k: Floats
    full_k: Floats
    head_loss: Floats
    side_share: Floats
    approach_k: Floats
    piers: Floats
    chute: Flags

    def __getitem__(self, rows: Rows | Flags) -> "Junctions":
        return Junctions(*[column[rows] for column in vars(self).values()])


class SideInflows(NamedTuple):
    """Side inflows of known size, invert and angle, each entering the junction in row `junction`.

    `flow` is that of one barrel, and `share` is the part of the outflow that all its barrels bring.
    """

    junction: Rows
    sections: Sections
    barrels: Floats
    flow: Floats
    share: Floats
    critical: Floats
    invert: Floats
    cosine: Floats

    def of_junctions(self, junctions: Rows) -> "SideInflows":
        """Those of some junctions, renumbered to match. They must be sorted by junction."""
        if not self.junction.size:
            return self
        rows, owner = members(self.junction, junctions)
        return SideInflows(owner, *(getattr(self, name)[rows] for name in self._fields[1:]))

    def momentum(self, level_1: Floats, level_2: Floats) -> Floats:
        """The sum of Q3 V3 cos(theta) / g at each junction, with A3 at the mean level."""
        mean = (level_1 + level_2) / 2
        if not self.junction.size:
            return np.zeros_like(mean)
        each = losses.axial_momentum(self.flow[:, None], self._area(mean), self.cosine[:, None])
        return self._sum(self.barrels[:, None] * each, level_2, mean.shape)

    def velocity_head(self, level: Floats, level_2: Floats) -> Floats:
        """The sum of (Q3 / Q2) V3^2 / 2g at each junction, with A3 at the structure's `level`."""
        if not self.junction.size:
            return np.zeros_like(level)
        each = equations.velocity_head(self.flow[:, None] / self._area(level))
        return self._sum(self.share[:, None] * each, level_2, level.shape)

    def _area(self, level: Floats) -> Floats:
        depth = level[self.junction] - self.invert[:, None]
        return self.sections.at(np.maximum(depth, self.critical[:, None])).area

    def _sum(self, values: Floats, level_2: Floats, shape: tuple[int, ...]) -> Floats:
        """An inflow that enters above the outlet's water falls in, and so adds nothing."""
        depth = level_2[self.junction] - self.invert[:, None]
        total = np.zeros(shape)
        np.add.at(total, self.junction, values * ramp(depth / (_WETTING * self.critical[:, None])))
        return total


class Section(NamedTuple):
    """The flow at one end of each junction, for a row of trial depths.

    Where no junction has a length, `friction_slope` is not needed and is left at zero.
    """

    depth: Floats
    level: Floats
    area: Floats
    velocity_head: Floats
    friction_slope: Floats


class Losses(NamedTuple):
    """The terms of the energy equation. `fullness` is the part of `full_k` that counts."""

    friction: Floats
    transition: Floats
    fullness: Floats


class Balance:
    """Some junctions with their reaches, ready to be solved upstream or downstream."""

    def __init__(self, junctions: Junctions, sides: SideInflows, reaches: Reaches) -> None:
        self.junctions, self.sides = junctions, sides
        self.inlet, self.outlet = reaches[junctions.inlet], reaches[junctions.outlet]
        self._has_length = bool(junctions.length.any())
        self._uses_momentum = bool(
            ((junctions.thompson > 0) | (junctions.cosine < 1) | (junctions.piers != 0)).any()
        )

    def section_1(self, depth: Floats) -> Section:
        return self._section(self.inlet, self.inlet.invert_down, depth)

    def section_2(self, depth: Floats) -> Section:
        return self._section(self.outlet, self.outlet.invert_up, depth)

    def _section(self, reaches: Reaches, invert: Floats, depth: Floats) -> Section:
        if self._has_length:
            area, head, friction_slope, _ = reaches.state(depth)
        else:
            area, friction_slope = reaches.area(depth), np.zeros((1, 1))
            head = equations.velocity_head(reaches.flow[:, None] / area)
        return Section(depth, invert[:, None] + depth, area, head, friction_slope)

    def losses(self, one: Section, two: Section) -> Losses:
        junctions = self.junctions
        return Losses(
            losses.friction_loss(junctions.length[:, None], one.friction_slope, two.friction_slope),
            losses.transition_loss(
                one.velocity_head,
                two.velocity_head,
                junctions.contraction[:, None],
                junctions.expansion[:, None],
            ),
            self.outlet.fullness(two.depth),
        )

    def spare_head(self, one: Section, two: Section, supercritical: bool) -> Floats:
        """By whichever of the two equations needs more head."""
        junctions, lost = self.junctions, self.losses(one, two)
        fall = one.level - two.level - lost.friction - junctions.head_loss[:, None]
        by_energy = self._fall_by_energy(one, two, lost, supercritical)
        if not self._uses_momentum:
            return np.asarray(fall - by_energy)
        weight = junctions.thompson[:, None]
        by_momentum, by_turn = self._fall_by_momentum(one, two)
        if supercritical:
            # Coefficients for a turn are for full pipes. A jet keeps only its axial momentum.
            by_energy = by_energy + (1 - weight) * by_turn
        needed = by_energy + weight * np.maximum(by_momentum - by_energy, 0)
        return np.asarray(fall - np.where(junctions.piers[:, None] != 0, by_momentum, needed))

    def _fall_by_energy(
        self, one: Section, two: Section, lost: Losses, supercritical: bool
    ) -> Floats:
        """The fall of the grade line that leaves the outlet the inflows' mean energy, less losses.

        The mean is weighted by flow. A side inflow brings the level of the water that it enters,
        and its own velocity head if it is submerged.
        """
        junctions = self.junctions
        hv_1 = (1 - junctions.approach_k[:, None]) * one.velocity_head
        k = junctions.k[:, None] + junctions.full_k[:, None] * lost.fullness
        level = two.level if supercritical else np.maximum(one.level, two.level)
        dilution = junctions.side_share[:, None] * (one.level + hv_1 - level)
        arriving = hv_1 - dilution + self.sides.velocity_head(level, two.level)
        return np.asarray((1 + k) * two.velocity_head + lost.transition - arriving)

    def _fall_by_momentum(self, one: Section, two: Section) -> tuple[Floats, Floats]:
        """Thompson's fall of the grade line, and the part of it that is due to the turn."""
        area_1, area_2 = self._areas_between_piers(one, two)
        cosine = self.junctions.cosine[:, None]
        # C-2.7.2: the momentum that strikes a pier's nose is lost.
        m_1 = equations.momentum(self.inlet.flow[:, None], one.area) * area_1 / one.area
        m_2 = equations.momentum(self.outlet.flow[:, None], two.area)
        m_3 = self.sides.momentum(one.level, two.level)
        return (
            losses.thompson_fall(m_1 * cosine, m_2, m_3, area_1, area_2),
            losses.turn_loss(m_1, cosine, area_1, area_2),
        )

    def _areas_between_piers(self, one: Section, two: Section) -> tuple[Floats, Floats]:
        """C-2.7.2: the face of a pier takes its share of the pressure."""
        piers = self.junctions.piers[:, None]
        if not piers.any():
            return one.area, two.area
        wetted_1 = np.minimum(one.depth, self.inlet.sections.soffit[:, None])
        wetted_2 = np.minimum(two.depth, self.outlet.sections.soffit[:, None])
        return (
            one.area - np.maximum(piers, 0) * wetted_1,
            two.area - np.maximum(-piers, 0) * wetted_2,
        )

    def upstream_depth(self, outlet_depth: Floats) -> Floats:
        """The inflow's subcritical depth, or NaN if the outlet does not hold it back."""
        two, critical = self.section_2(outlet_depth[:, None]), self.inlet.critical
        rise = two.level[:, 0] - self.inlet.invert_down
        span = np.maximum(rise, critical) + two.velocity_head[:, 0] + self.junctions.head_loss
        return grid_root(
            lambda depth: self.spare_head(self.section_1(depth), two, supercritical=False),
            spread(critical, span, _ABOVE),
            last=True,
        )

    def downstream_depth(self, inlet_depth: Floats) -> Floats:
        """The outlet's supercritical depth, or NaN if the inflow cannot keep it supercritical."""
        one = self.section_1(inlet_depth[:, None])
        return grid_root(
            lambda depth: self.spare_head(one, self.section_2(depth), supercritical=True),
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
    return np.asarray(same & lossless & (junctions.cosine == 1))
