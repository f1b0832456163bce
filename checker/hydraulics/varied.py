"""Gradually varied and pressure flow within reaches, by the direct step method.

Each profile tends toward a known depth: normal depth, critical depth or the soffit. So the depths
are chosen first, and the distances between them follow from the energy equation. Subcritical flow
is computed upstream and supercritical flow downstream (LACFCD Design Manual: Hydraulic, C-2.3).
"""

from typing import NamedTuple

import numpy as np

from checker.hydraulics.constants import Floats
from checker.hydraulics.reaches import Reaches
from checker.hydraulics.roots import spread

_STEPS = 48
# The fraction of the change in depth that remains at each step. The first steps are small, because
# a profile is steep near critical depth. The last shrink geometrically, as normal depth is neared.
_REMAINING = np.append(np.exp(-9 * np.linspace(0, 1, _STEPS - 1) ** 2), 0)
_FINE = np.linspace(0, 1, 7)
_NEVER = 1e12  # ft. The length of a step that ends at normal depth, which is never reached.
_UNIFORM = 1e-12  # of a depth. A profile that changes by less needs no steps.
POINTS = _STEPS + 2


def step_length(energy_change: Floats, invert_slope: Floats, friction_slope: Floats) -> Floats:
    """L = (E2 - E1) / (So - Sf), between two sections of one prismatic reach (B-2.2).

    Section 2 is downstream, E is specific energy, and Sf is the mean friction slope.

    >>> change = np.array([(3.70 + 5.42) - (4.20 + 4.21)])  # the example profile, 4+41 to 2+86
    >>> step_length(change, np.array([3.23 / 210]), np.array([0.0103])).round(-1)
    array([140.])

    The manual's sheet, which balances energy only to 0.1 ft, has 155 ft.
    """
    return energy_change / (invert_slope - friction_slope)


def _logarithmic_mean(first: Floats, second: Floats) -> Floats:
    """The exact mean of a value that decays exponentially, as Sf - So does near normal depth."""
    ratio = second / first
    ratio = np.where(np.abs(ratio) < 1e-4, 1e-4, ratio)  # At normal depth the sign is rounding.
    return np.asarray(first * np.where(np.abs(ratio - 1) < 1e-9, 1, (ratio - 1) / np.log(ratio)))


class Curve(NamedTuple):
    """A row of points for each reach. `x` rises from 0 at the downstream end to the length."""

    x: Floats
    depth: Floats
    specific_force: Floats

    def halves(self) -> tuple["Curve", "Curve"]:
        """Views of two curves that are held side by side."""
        return Curve(*(part[:, :POINTS] for part in self)), Curve(
            *(part[:, POINTS:] for part in self)
        )

    def depth_at(self, at: Floats) -> Floats:
        """At one place in each row."""
        rows, upper = np.arange(at.size), np.maximum((self.x >= at[:, None]).argmax(axis=1), 1)
        near, far = self.x[rows, upper - 1], self.x[rows, upper]
        low, high = self.depth[rows, upper - 1], self.depth[rows, upper]
        return np.asarray(low + (at - near) / (far - near) * (high - low))


def _along(x: Floats, values: Floats, at: Floats) -> Floats:
    """Row by row, `values` interpolated at each of `at`, which lie within that row of `x`.

    Each row of `x` runs from 0 upward. The rows are laid end to end, and read in one pass.
    """
    rows, scale = np.arange(x.shape[0])[:, None], 0.5 / x[:, -1:]
    return np.asarray(np.interp(rows + at * scale, (rows + x * scale).ravel(), values.ravel()))


def _within_0_and_1(values: Floats) -> Floats:
    return np.minimum(np.maximum(values, 0), 1)  # on small arrays np.clip is several times slower


def _framed(first: Floats | float, middle: Floats, last: Floats) -> Floats:
    """Rows with one more point at each end."""
    whole = np.empty((middle.shape[0], middle.shape[1] + 2))
    whole[:, 0], whole[:, 1:-1], whole[:, -1] = first, middle, last
    return whole


def backwater(reaches: Reaches, start: Floats) -> Curve:
    """The subcritical or pressure profile, upstream from a depth at the downstream end.

    A reach may flow full, then with a free surface, and then full again. Where the profile has no
    solution, on a steep slope, it stays at critical depth.
    """
    soffit, length = reaches.sections.soffit, reaches.length
    closed = reaches.sections.closed
    full = reaches.state(np.where(closed, np.nextafter(soffit, np.inf), start))
    # The rise in pressure head for each foot upstream, while the reach flows full.
    gain = reaches.loss_slope(full) + reaches.full_k / length * full.velocity_head - reaches.slope
    to_unseal = np.where(gain < 0, (start - soffit) / -gain, np.inf)
    sealed_for = np.where(start >= soffit, np.minimum(to_unseal, length), 0)

    free = np.minimum(start, soffit)
    state = reaches.state(free)
    excess = reaches.loss_slope(state) - reaches.slope
    ceiling = np.minimum(soffit, free + excess * length + state.velocity_head)
    rising_to = np.where(free <= reaches.normal * (1 + 1e-9), reaches.normal, ceiling)
    target = np.where(excess > 0, rising_to, np.fmax(reaches.normal, reaches.critical))
    stays_full = sealed_for >= length
    free_part = _march(reaches, free, np.where(stays_full, free, target), length - sealed_for)

    x, depth = free_part.x + sealed_for[:, None], free_part.depth
    at_unsealing = np.maximum(start - soffit + gain * length, 0)
    head = np.where(stays_full, at_unsealing, 0)[:, None]  # above the soffit
    depth, force = depth + head, free_part.specific_force + head * full.area[:, None]
    beyond = np.where(depth[:, -1] >= soffit, np.maximum(gain, 0) * (length - x[:, -1]), 0)
    start_force = state.specific_force + (start - free) * state.area
    return Curve(
        _framed(0, np.minimum(x, length[:, None]), length),
        _framed(start, depth, depth[:, -1] + beyond),
        _framed(start_force, force, force[:, -1] + beyond * full.area),
    )


def supercritical(reaches: Reaches, start: Floats) -> Curve:
    """The supercritical profile, downstream from a depth at the upstream end.

    Where it has no solution, on a mild slope, it stays at critical depth.
    """
    decelerating = reaches.loss_slope(reaches.state(start)) > reaches.slope
    passed_normal = decelerating & (start > reaches.normal * (1 + 1e-9))
    target = np.where(passed_normal, reaches.critical, np.fmin(reaches.normal, reaches.critical))
    x, depth, force = (part[:, ::-1] for part in _march(reaches, start, target, reaches.length))
    length = reaches.length
    return Curve(
        _framed(0, length[:, None] - x, length),
        _framed(depth[:, 0], depth, start),
        _framed(force[:, 0], force, force[:, -1]),
    )


def _march(reaches: Reaches, start: Floats, target: Floats, limit: Floats) -> Curve:
    """From `start` toward `target`, as far as the distance `limit`."""
    varies = np.abs(start - target) > _UNIFORM * start
    if np.count_nonzero(varies) == varies.size:
        return _steps(reaches, start, target, limit)
    x, depth, force = np.zeros((3, start.size, _STEPS))
    x[:, 1:], depth[:], force[:] = (
        limit[:, None],
        start[:, None],
        reaches.state(start).specific_force[:, None],
    )
    if varies.any():
        rows = np.flatnonzero(varies)
        x[rows], depth[rows], force[rows] = _steps(
            reaches[rows], start[rows], target[rows], limit[rows]
        )
    return Curve(x, depth, force)


def _steps(reaches: Reaches, start: Floats, target: Floats, limit: Floats) -> Curve:
    """Direct steps from `start` to `target`, cut off at the distance `limit`."""
    depth = spread(target, start - target, _REMAINING)
    depth[:, 0] = start
    x, force = _distances(reaches, depth)
    past = x > limit[:, None]
    # The step that crosses the limit is taken again in small ones, to end on the curve.
    rows, upper = np.arange(x.shape[0]), np.maximum(past.argmax(axis=1), 1)
    low, high = depth[rows, upper - 1], depth[rows, upper]
    fine_depth = spread(low, high - low, _FINE)
    fine_x, fine_force = _distances(reaches, fine_depth)
    left = (limit - x[rows, upper - 1])[:, None]
    upper = np.minimum(np.maximum((fine_x <= left).sum(axis=1), 1), _FINE.size - 1)
    near, far = fine_x[rows, upper - 1], fine_x[rows, upper]
    part = _within_0_and_1((left[:, 0] - near) / np.maximum(far - near, 1e-300))

    def cut(values: Floats, fine: Floats) -> Floats:
        end = fine[rows, upper - 1] + part * (fine[rows, upper] - fine[rows, upper - 1])
        return np.where(past, end[:, None], values)

    return Curve(np.minimum(x, limit[:, None]), cut(depth, fine_depth), cut(force, fine_force))


def _distances(reaches: Reaches, depth: Floats) -> tuple[Floats, Floats]:
    """How far each depth in a row lies from the first, and its specific force."""
    state = reaches.state(depth)
    slope = reaches.slope[:, None]
    excess = reaches.loss_slope(state) - slope
    mean_loss_slope = slope + _logarithmic_mean(excess[:, :-1], excess[:, 1:])
    energy = depth + state.velocity_head
    steps = np.abs(step_length(energy[:, 1:] - energy[:, :-1], slope, mean_loss_slope))
    x = np.zeros_like(depth)
    np.fmin(steps, _NEVER).cumsum(axis=1, out=x[:, 1:])
    return x, state.specific_force


def jump_position(upper: Curve, lower: Curve) -> Floats:
    """Where the supercritical (`lower`) stage first has less specific force than the other (F-1.1).

    That is the reach's length if it is drowned from the start, and 0 if it runs to the end.
    """
    opposing = upper.specific_force * (1 - 1e-9)
    at = np.hstack([upper.x, lower.x])
    excess = np.hstack(
        [
            _along(lower.x, lower.specific_force, upper.x) - opposing,
            lower.specific_force - _along(upper.x, opposing, lower.x),
        ]
    )
    # The jump lies between the first point with too little force and the point upstream of it.
    short, rows = excess < 0, np.arange(at.shape[0])
    first = np.where(short, at, -1).argmax(axis=1)
    below = at[rows, first]
    upstream = np.where(at > below[:, None], at, np.inf)
    before = upstream.argmin(axis=1)
    above = upstream[rows, before]
    part = excess[rows, first] / (excess[rows, first] - excess[rows, before])
    crossing = np.where(above < np.inf, below + part * (above - below), below)
    return np.where(short.any(axis=1), crossing, 0)
