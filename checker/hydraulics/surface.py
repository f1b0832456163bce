"""A solved water surface, and what can be read off it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from checker.hydraulics.constants import Flags, Floats
from checker.hydraulics.reaches import Reaches, State
from checker.hydraulics.varied import Curve

_LEAST_JUMP = 0.005  # ft
_AT_A_TIME = 150  # reaches, whose points then fit in the processor's cache
CLEARLY_BELOW = 1 - 1e-6  # of critical depth; nearer than this is critical, not supercritical


@dataclass(frozen=True, eq=False, repr=False)
class Surface:
    """A row of points for each reach, with `x` rising from the downstream end; NaN if unsolved.

    Flow is supercritical upstream of `supercritical_from`, where the two middle points of each row
    stand. `level` is each node's water level. `jump_at_end` marks the reaches that arrive
    supercritical and jump in the node. `drawn_from` is the energy level that a reach needs in the
    access hole that it leaves, and NaN if it leaves none.
    """

    reaches: Reaches
    x: Floats
    depth: Floats
    supercritical_from: Floats
    level: Floats
    jump_at_end: Flags
    drawn_from: Floats

    @classmethod
    def of(
        cls,
        reaches: Reaches,
        lines: Curve,
        supercritical_from: Floats,
        level: Floats,
        jump_at_end: Flags,
        drawn_from: Floats,
    ) -> "Surface":
        """Joins the part of each line that holds. `lines` has both side by side, and is used up."""
        subcritical, supercritical = lines.halves()
        all_subcritical, all_supercritical = (
            supercritical_from == reaches.length,
            supercritical_from == 0,
        )
        mixed, at = (supercritical_from > 0) & ~all_subcritical, supercritical_from[:, None]
        end = np.where(all_supercritical, supercritical.depth[:, 0], subcritical.depth[:, -1])
        for line, holds in (
            (subcritical, subcritical.x < at),
            (supercritical, supercritical.x > at),
        ):
            at_jump = np.where(mixed, line.depth_at(supercritical_from), end)
            np.copyto(line.depth, at_jump[:, None], where=~holds)
        np.minimum(subcritical.x, at, out=subcritical.x)
        np.fmax(supercritical.x, at, out=supercritical.x)
        return cls(
            reaches,
            lines.x,
            lines.depth,
            supercritical_from,
            np.where(np.isinf(level), np.nan, level),
            jump_at_end,
            drawn_from,
        )

    @property
    def before_jump(self) -> Floats:
        return self.depth[:, self.depth.shape[1] // 2]

    @property
    def after_jump(self) -> Floats:
        return self.depth[:, self.depth.shape[1] // 2 - 1]

    @cached_property
    def jump(self) -> Floats:
        """The distance of the jump from the downstream end; NaN where there is none."""
        return np.where(
            self.after_jump - self.before_jump > _LEAST_JUMP, self.supercritical_from, np.nan
        )

    @cached_property
    def ends(self) -> State:
        """The state at the downstream and the upstream end."""
        return self.reaches.state(self.depth[:, [0, -1]])

    @cached_property
    def state(self) -> State:
        return self.reaches.state(self.depth)

    @cached_property
    def invert(self) -> Floats:
        invert = self.reaches.slope[:, None] * self.x
        invert += self.reaches.invert_down[:, None]
        return invert

    @cached_property
    def hgl(self) -> Floats:
        return self.invert + self.depth

    @cached_property
    def egl(self) -> Floats:
        egl = self.hgl.copy()
        for start in range(0, len(egl), _AT_A_TIME):
            rows = slice(start, start + _AT_A_TIME)
            egl[rows] += self.reaches[rows].velocity_head(self.depth[rows])
        return egl

    @cached_property
    def sequent(self) -> Floats:
        """The depth that the flow would jump to at each point; NaN unless supercritical."""
        sequent = np.full(self.depth.shape, np.nan)
        supercritical = self.depth < self.reaches.critical[:, None] * CLEARLY_BELOW
        rows = np.nonzero(supercritical)[0]
        sequent[supercritical] = self.reaches[rows].sequent(self.depth[supercritical])
        return sequent

    @cached_property
    def full_length(self) -> Floats:
        """How much of each reach flows full."""
        full = self.depth >= self.reaches.sections.soffit[:, None]
        length, rows = 0 * self.x[:, 0], full.any(axis=1)
        length[rows] = (np.diff(self.x[rows]) * (full[rows, 1:] & full[rows, :-1])).sum(axis=1)
        return length

    @cached_property
    def bend_loss(self) -> Floats:
        loss = 0 * self.supercritical_from
        if (bent := self.reaches.bend_k > 0).any():
            reaches = self.reaches[bent]
            heads = np.trapezoid(reaches.state(self.depth[bent]).velocity_head, self.x[bent])
            loss[bent] = reaches.bend_k * heads / reaches.length
        return loss

    @cached_property
    def full_velocity_heads(self) -> Floats:
        """The velocity head, weighted by the part of the reach that flows full."""
        head = self.reaches.state(self.depth.max(axis=1)).velocity_head
        return head * self.full_length / self.reaches.length

    @cached_property
    def jump_loss(self) -> Floats:
        depths = np.column_stack([self.before_jump, self.after_jump])
        energy = depths + self.reaches.state(depths).velocity_head
        return np.asarray(energy[:, 0] - energy[:, 1])

    @cached_property
    def friction_loss(self) -> Floats:
        """The fall of the energy line that the other losses leave."""
        reaches, heads = self.reaches, self.ends.velocity_head
        fall = reaches.invert_up - reaches.invert_down + self.depth[:, -1] - self.depth[:, 0]
        minor = self.bend_loss + reaches.full_k * self.full_velocity_heads + self.jump_loss
        return np.asarray(fall + heads[:, 1] - heads[:, 0] - minor)
