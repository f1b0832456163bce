"""A solved water surface, and what can be read off it."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from checker.hydraulics.constants import Flags, Floats, Rows
from checker.hydraulics.reaches import Reaches, State
from checker.hydraulics.varied import POINTS, Curve

_LEAST_JUMP = 0.005  # ft
_AT_A_TIME = 250  # reaches, whose points then fit in the processor's cache
CLEARLY_BELOW = 1 - 1e-6  # of critical depth; nearer than this is critical, not supercritical


def _in_parts(count: int) -> list[slice]:
    """A few reaches at a time, so that work on their points takes no fresh memory."""
    return [slice(start, start + _AT_A_TIME) for start in range(0, count, _AT_A_TIME)]


class Lines(NamedTuple):
    """Rows of points along reaches."""

    x: Floats
    depth: Floats


@dataclass(eq=False, repr=False)
class Surface:
    """A row of points for each reach, with `x` rising from the downstream end; NaN if unsolved.

    Little of a large sewer is solved, so the reaches that are not share one row of `lines`, and
    `line_of` gives each reach's row.

    Flow is supercritical upstream of `supercritical_from`, where the two middle points of each row
    stand. `level` is each node's water level. `jump_at_end` marks the reaches that arrive
    supercritical and jump in the node. `drawn_from` is the energy level that a reach needs in the
    access hole that it leaves, and NaN if it leaves none.
    """

    reaches: Reaches
    lines: Lines
    line_of: Rows
    supercritical_from: Floats
    level: Floats
    jump_at_end: Flags
    drawn_from: Floats

    @classmethod
    def of(
        cls,
        reaches: Reaches,
        lines: Curve,
        line_of: Rows,
        supercritical_from: Floats,
        level: Floats,
        jump_at_end: Flags,
        drawn_from: Floats,
    ) -> "Surface":
        """Joins the part of each line that holds. `lines` has both side by side, and is used up."""
        subcritical, supercritical = lines.halves()
        jump, length = np.empty((2, len(lines.x)))
        jump[line_of], length[line_of] = supercritical_from, reaches.length
        mixed, at = (jump > 0) & (jump != length), jump[:, None]
        end = np.where(jump == 0, supercritical.depth[:, 0], subcritical.depth[:, -1])
        for line, holds in (
            (subcritical, subcritical.x < at),
            (supercritical, supercritical.x > at),
        ):
            at_jump = np.where(mixed, line.depth_at(jump), end)
            np.copyto(line.depth, at_jump[:, None], where=~holds)
        np.minimum(subcritical.x, at, out=subcritical.x)
        np.fmax(supercritical.x, at, out=supercritical.x)
        return cls(
            reaches,
            Lines(lines.x, lines.depth),
            line_of,
            supercritical_from,
            np.where(np.isinf(level), np.nan, level),
            jump_at_end,
            drawn_from,
        )

    def _by_reach(self, values: Floats) -> Floats:
        """Of a value for each line. Where every reach has its own, they are in order."""
        in_order = np.array_equal(self.line_of, np.arange(len(values)))
        return values if in_order else values[self.line_of]

    @cached_property
    def x(self) -> Floats:
        return self._by_reach(self.lines.x)

    @cached_property
    def depth(self) -> Floats:
        return self._by_reach(self.lines.depth)

    @cached_property
    def end_depths(self) -> Floats:
        """At the downstream and the upstream end."""
        return self._by_reach(self.lines.depth[:, [0, -1]])

    @property
    def depth_down(self) -> Floats:
        return self.end_depths[:, 0]

    @property
    def depth_up(self) -> Floats:
        return self.end_depths[:, 1]

    @property
    def before_jump(self) -> Floats:
        return self._by_reach(self.lines.depth[:, POINTS])

    @property
    def after_jump(self) -> Floats:
        return self._by_reach(self.lines.depth[:, POINTS - 1])

    @cached_property
    def jump(self) -> Floats:
        """The distance of the jump from the downstream end; NaN where there is none."""
        return np.where(
            self.after_jump - self.before_jump > _LEAST_JUMP, self.supercritical_from, np.nan
        )

    @cached_property
    def ends(self) -> State:
        """The state at the downstream and the upstream end."""
        return self.reaches.state(self.end_depths)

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
        egl = np.empty_like(self.depth)
        for rows in _in_parts(len(egl)):
            reaches, depth = self.reaches[rows], self.depth[rows]
            hgl = reaches.slope[:, None] * self.x[rows] + reaches.invert_down[:, None] + depth
            np.add(hgl, reaches.velocity_head(depth), out=egl[rows])
        return egl

    def highest(self, line: Floats, fall: Floats) -> Floats:
        """The most that a `line` stands above a datum, which has a `fall` for each foot upstream.

        The line has a level at each point, and the datum is zero at the downstream end.
        """
        highest = np.empty(len(line))
        for rows in _in_parts(len(line)):
            highest[rows] = np.fmax.reduce(self.x[rows] * fall[rows, None] + line[rows], axis=1)
        return highest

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
        (x, depth), soffit = self.lines, np.empty(len(self.lines.x))
        soffit[self.line_of] = self.reaches.sections.soffit
        full = depth >= soffit[:, None]
        throughout = full.all(axis=1)
        length = np.where(throughout, x[:, -1], 0 * depth[:, 0])
        partly = np.flatnonzero(full.any(axis=1) & ~throughout)
        length[partly] = (np.diff(x[partly]) * (full[partly, 1:] & full[partly, :-1])).sum(axis=1)
        return self._by_reach(length)

    @cached_property
    def bend_loss(self) -> Floats:
        loss = 0 * self.supercritical_from
        if (bent := self.reaches.bend_k > 0).any():
            reaches, (x, depth) = self.reaches[bent], (x[self.line_of[bent]] for x in self.lines)
            heads = np.trapezoid(reaches.velocity_head(depth), x)
            loss[bent] = reaches.bend_k * heads / reaches.length
        return loss

    @cached_property
    def full_velocity_heads(self) -> Floats:
        """The velocity head, weighted by the part of the reach that flows full."""
        reaches, sections = self.reaches, self.reaches.sections
        head = reaches.velocity_head(np.where(sections.closed, sections.soffit, reaches.critical))
        return np.asarray(head * self.full_length / reaches.length)

    @cached_property
    def jump_loss(self) -> Floats:
        depths = np.column_stack([self.before_jump, self.after_jump])
        energy = depths + self.reaches.state(depths).velocity_head
        return np.asarray(energy[:, 0] - energy[:, 1])

    @cached_property
    def friction_loss(self) -> Floats:
        """The fall of the energy line that the other losses leave."""
        reaches, heads = self.reaches, self.ends.velocity_head
        fall = reaches.invert_up - reaches.invert_down + self.depth_up - self.depth_down
        minor = self.bend_loss + reaches.full_k * self.full_velocity_heads + self.jump_loss
        return np.asarray(fall + heads[:, 1] - heads[:, 0] - minor)
