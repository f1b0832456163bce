"""The levels at a pipe's ends by HEC-22's procedure (4th edition, 9.4, Tables 9.6 and 9.7).

The manual takes the flow in a pipe as uniform. The profile is computed as well, and the higher of
the two holds, since uniform flow can give a depth that the pipe cannot carry its flow at.
"""

from typing import NamedTuple

import numpy as np

from checker.hydraulics import equations, varied
from checker.hydraulics.constants import Flags, Floats, Rows
from checker.hydraulics.reaches import Reaches

INTO_STRUCTURE = 0.4  # Ko of Eq. 9.31
INTO_POOL = 1.0  # Eq. 9.5, for receiving water that is still
_AT_CAPACITY = 0.82  # of its height: the normal depth of a round pipe at its full-flow capacity
_INSIDE = 1e-6  # of a pipe's length
_SAME = 1e-9  # ft
_MOST_STEPS = 60


def exit_loss(reaches: Reaches, face: Floats, k: Floats) -> Floats:
    """Ho = Ko V^2 / 2g (Eq. 9.31), with V at the `face` depth of the water that the pipe enters.

    There is none where that is below critical depth, in cases D and E of Table 9.6.
    """
    head = reaches.velocity_head(np.fmax(face, reaches.critical))
    return np.where(face > reaches.critical, k * head, 0)


def free_depth(pipes: Reaches) -> Floats:
    """Normal depth, at which cases C to E of Table 9.6 end.

    The table does not cover a pipe that has none. That ends at (yc + D) / 2 (9.1.5), but no lower
    than if it were just at its full-flow capacity.
    """
    soffit = pipes.sections.soffit
    overloaded = np.maximum((pipes.critical + soffit) / 2, _AT_CAPACITY * soffit)
    return np.where(np.isnan(pipes.normal), overloaded, pipes.normal)


def subcritical_depth(reaches: Reaches, energy: Floats, least: Floats) -> Floats:
    """The depth or pressure head with a specific energy, but no less than `least`."""
    soffit = reaches.sections.soffit
    sealed = energy - reaches.full.velocity_head
    depth = np.where(sealed >= soffit, sealed, least)
    if (free := (sealed < soffit) & (energy > reaches.specific_energy(least))).any():
        depth[free] = _down_to_energy(reaches[free], energy[free], sealed[free], least[free])
    return depth


def _down_to_energy(reaches: Reaches, energy: Floats, depth: Floats, least: Floats) -> Floats:
    """Newton's method from too great a `depth`, with dE/dy = 1 - F^2.

    Specific energy is convex above critical depth, so no step passes the answer.
    """
    barrel = reaches.flow / reaches.barrels
    for _ in range(_MOST_STEPS):
        water = reaches.sections.at(depth)
        head = equations.velocity_head(barrel / water.area)
        step = (depth + head - energy) / (1 - 2 * head * water.top_width / water.area)
        depth, before = np.maximum(depth - np.fmax(step, 0), least), depth
        if (before - depth).max() <= _SAME:
            break
    return depth


class PipeHead(NamedTuple):
    """Ei and its velocity head at a pipe's upstream end, and whether the water below `controls`."""

    energy: Floats
    velocity_head: Floats
    controls: Flags


def by_tables(pipes: Reaches, face: Floats, k: Floats) -> PipeHead:
    """Steps 5 and 6, for pipes that enter water `face` deep, with an exit coefficient `k`.

    Friction is that of full flow in a pipe that is submerged or has no normal depth. In any other
    it is the pipe's slope, and a steep one carries no losses upstream.
    """
    soffit, normal, critical = pipes.sections.soffit, pipes.normal, pipes.critical
    full = pipes.full.velocity_head
    uniform, at_face = pipes.velocity_head(np.array([normal, np.fmax(face, critical)]).T).T
    submerged, overloaded, steep = face >= soffit, np.isnan(normal), normal < critical
    held = face + k * at_face
    by_face = submerged | (face > critical) & (held > normal + uniform)  # cases A to C
    end = np.where(overloaded, (critical + soffit) / 2 + full, normal + uniform)
    end = np.where(by_face, held, end)
    head = np.where(by_face, at_face, np.where(overloaded, full, uniform))
    gain = (pipes.full.friction_slope - pipes.slope) * pipes.length * (submerged | overloaded)
    energy = end + gain + (pipes.bend_k + pipes.full_k) * head
    controls = overloaded | np.where(submerged, energy - head > critical, ~steep)  # not D
    return PipeHead(
        np.where(controls, energy, normal + uniform), np.where(controls, head, uniform), controls
    )


class PipeEnds(NamedTuple):
    """A row for each reach.

    `exit_k` is Ko of one that ends by Table 9.6, and NaN for any other. `uniform` marks those that
    leave an access hole, and so start at normal depth if they are steep.
    """

    exit_k: Floats
    uniform: Flags

    def backwater(self, rows: Rows, reaches: Reaches, face: Floats, least: Floats) -> varied.Curve:
        """The subcritical profiles of some reaches, whose water is `face` deep beyond their ends.

        None ends at less than the depth `least`.
        """
        k, start = self.exit_k[rows], np.maximum(face, least)
        if not (tabled := np.flatnonzero(~np.isnan(k))).size:
            return varied.backwater(reaches, start)
        pipes = reaches if tabled.size == rows.size else reaches[tabled]
        face = face[tabled]
        least = np.maximum(free_depth(pipes), least[tabled])
        energy = face + exit_loss(pipes, face, k[tabled])
        start[tabled] = subcritical_depth(pipes, energy, least)
        curve = varied.backwater(reaches, start)
        _raise_to(by_tables(pipes, face, k[tabled]), curve, tabled, pipes)
        return curve

    def entering_depth(self, rows: Rows, reaches: Reaches, start: Floats, held: Floats) -> Floats:
        """Condition D: normal depth, in a steep pipe that is not `held` above critical depth."""
        free = self.uniform[rows] & (held <= reaches.critical + _SAME)
        return np.where(free, np.fmin(reaches.normal, start), start)

    def last_jump(self, rows: Rows, reaches: Reaches, end: Floats) -> Floats:
        """How near its end a jump may stand, in a pipe whose subcritical depth there is `end`.

        The table sets that depth, so no jump is swept out, except into a pool below the crown.
        """
        k = self.exit_k[rows]
        held = (k == INTO_STRUCTURE) & (end > reaches.critical + _SAME)
        held |= (k == INTO_POOL) & (end >= reaches.sections.soffit - _SAME)
        return np.asarray(held * _INSIDE * reaches.length)


def _raise_to(head: PipeHead, curve: varied.Curve, rows: Rows, pipes: Reaches) -> None:
    """Lifts the profiles that fall short of the tables' upstream energy to a straight line."""
    end, reached = curve.depth[rows, 0], curve.depth[rows, -1]
    higher = head.controls & (head.energy > pipes.specific_energy(reached) + _SAME)
    if not higher.any():
        return
    rows, pipes, energy = rows[higher], pipes[higher], head.energy[higher]
    end, top = end[higher], end[higher]
    if (changes := np.abs(energy - pipes.specific_energy(end)) > _SAME).any():
        top[changes] = subcritical_depth(pipes[changes], energy[changes], reached[higher][changes])
    line = end[:, None] + (top - end)[:, None] * (curve.x[rows] / pipes.length[:, None])
    depth = np.maximum(curve.depth[rows], line)
    curve.depth[rows], curve.specific_force[rows] = depth, pipes.state(depth).specific_force
