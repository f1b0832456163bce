"""Carrying a water level across a node, by momentum or by energy.

Subscript 1 is the inlet and 2 the outlet, as in the LACFCD manual's Section F.
"""

from dataclasses import dataclass, fields
from typing import NamedTuple

import numpy as np

from checker.hydraulics.constants import GRAVITY, Flags, Floats, Rows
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
class Joints:
    """A row for each passage from a node's chief inlet to an outlet.

    With `momentum`, Thompson's equation holds. Otherwise energy is balanced, losing `speeding` or
    `slowing` of the change in velocity head, and of the outlet's velocity head `k`, plus `full_k`
    if it is full. Both lose friction over `length`, and `head_loss`. `piers` is the width of the
    piers that begin at the joint, or if negative of those that end there.
    """

    inlet: Rows
    outlet: Rows
    momentum: Flags
    cosine: Floats
    length: Floats
    speeding: Floats
    slowing: Floats
    k: Floats
    full_k: Floats
    head_loss: Floats
    piers: Floats

    def __getitem__(self, rows: Rows | Flags) -> "Joints":
        return Joints(*(getattr(self, field.name)[rows] for field in fields(self)))


class Sides(NamedTuple):
    """Side inlets, each of the joint in row `joint`. `flow` is that of one barrel."""

    joint: Rows
    sections: Sections
    barrels: Floats
    flow: Floats
    critical: Floats
    invert: Floats
    cosine: Floats

    def of_joints(self, joints: Rows) -> "Sides":
        """Those of some joints, renumbered to match. The sides must be sorted by joint."""
        rows, owner = members(self.joint, joints)
        return Sides(owner, *(getattr(self, name)[rows] for name in self._fields[1:]))

    def momentum(self, level_1: Floats, level_2: Floats) -> Floats:
        """The sum of Q3 V3 cos(theta) / g at each joint.

        An inlet's area is taken at the mean level, and not below its critical depth. One that
        enters above the outlet's water adds nothing.
        """
        mean = (level_1 + level_2) / 2
        total = np.zeros_like(mean)
        if self.joint.size:
            invert = self.invert[:, None]
            area = self.sections.at(
                np.maximum(mean[self.joint] - invert, self.critical[:, None])
            ).area
            push = (self.barrels * self.flow**2 * self.cosine / GRAVITY)[:, None] / area
            np.add.at(total, self.joint, np.where(invert > level_2[self.joint], 0, push))
        return total


class Losses(NamedTuple):
    friction: Floats
    transition: Floats
    outlet_velocity_head: Floats
    full: Flags


class Passage:
    """Some joints with their reaches, ready to be solved either way."""

    def __init__(self, joints: Joints, sides: Sides, reaches: Reaches) -> None:
        self.joints, self.sides = joints, sides
        self.inlet, self.outlet = reaches[joints.inlet], reaches[joints.outlet]

    def losses(self, one: State, two: State, depth_2: Floats) -> Losses:
        joints, gain = self.joints, two.velocity_head - one.velocity_head
        return Losses(
            joints.length[:, None] * (one.friction_slope + two.friction_slope) / 2,
            np.where(gain > 0, joints.speeding[:, None], -joints.slowing[:, None]) * gain,
            two.velocity_head,
            depth_2 >= self.outlet.sections.soffit[:, None],
        )

    def surplus(self, depth_1: Floats, one: State, depth_2: Floats, two: State) -> Floats:
        """The head that the inlet has to spare: zero where the two depths balance."""
        joints, losses = self.joints, self.losses(one, two, depth_2)
        level_1 = self.inlet.invert_down[:, None] + depth_1
        level_2 = self.outlet.invert_up[:, None] + depth_2
        fall = level_1 - level_2 - losses.friction - joints.head_loss[:, None]
        k = joints.k[:, None] + joints.full_k[:, None] * losses.full
        by_energy = one.velocity_head - (1 + k) * two.velocity_head - losses.transition
        if not joints.momentum.any():
            return np.asarray(fall + by_energy)
        # Thompson: dy (A1 + A2) / 2 = (Q2 V2 - Q1 V1 - Q3 V3 cos theta) / g
        area_1, area_2 = one.area, two.area
        if joints.piers.any():
            # C-2.7.2: a pier's face takes its share of the pressure, and its nose of the momentum.
            ahead, behind = (
                np.maximum(joints.piers, 0)[:, None],
                np.maximum(-joints.piers, 0)[:, None],
            )
            area_1 = area_1 - ahead * np.minimum(depth_1, self.inlet.sections.soffit[:, None])
            area_2 = area_2 - behind * np.minimum(depth_2, self.outlet.sections.soffit[:, None])
        push = 2 * one.velocity_head * area_1 * joints.cosine[:, None]
        push = push - 2 * two.velocity_head * two.area + self.sides.momentum(level_1, level_2)
        by_momentum = 2 * push / (area_1 + area_2)
        return np.asarray(fall + np.where(joints.momentum[:, None], by_momentum, by_energy))

    def upstream_depth(self, outlet_depth: Floats) -> Floats:
        """The inlet's subcritical depth, or NaN if the outlet does not hold it back."""
        depth_2 = outlet_depth[:, None]
        two, critical = self.outlet.state(depth_2), self.inlet.critical
        rise = self.outlet.invert_up + outlet_depth - self.inlet.invert_down
        span = np.maximum(rise, critical) + two.velocity_head[:, 0] + self.joints.head_loss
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


def seamless(joints: Joints, reaches: Reaches) -> Flags:
    """The joints across which nothing changes, so that the depth carries straight over."""
    one, two = reaches[joints.inlet], reaches[joints.outlet]
    same = one.sections.same_as(two.sections) & (one.barrels == two.barrels)
    same &= np.isclose(one.flow, two.flow, rtol=1e-9, atol=0)
    same &= np.abs(one.invert_down - two.invert_up) < 1e-9
    lossless = joints.length + joints.k + joints.full_k + joints.head_loss == 0
    return np.asarray(same & lossless & ~(joints.momentum & (joints.cosine < 1)))
