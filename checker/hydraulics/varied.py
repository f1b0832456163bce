"""Gradually varied and pressure flow within reaches, by the direct step method.

Each profile tends toward a known depth: normal depth, critical depth or the soffit. So the depths
are chosen first, and the distances between them follow from the energy equation. Subcritical flow
is computed upstream and supercritical flow downstream (LACFCD Design Manual: Hydraulic, C-2.3).
"""

from typing import NamedTuple

import numpy as np

from checker.hydraulics.constants import Floats, Rows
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
    np.copyto(ratio, 1e-4, where=np.abs(ratio) < 1e-4)  # At normal depth the sign is rounding.
    growth = ratio - 1
    factor = growth / np.log(ratio)
    np.copyto(factor, 1, where=np.abs(growth) < 1e-9)
    return np.asarray(first * factor)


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


def backwater(reaches: Reaches, start: Floats) -> Curve:
    """The subcritical or pressure profile, upstream from a depth at the downstream end.

    A reach may flow full, then with a free surface, and then full again. Where the profile has no
    solution, on a steep slope, it stays at critical depth.
    """
    soffit, length, full = reaches.sections.soffit, reaches.length, reaches.full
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
    # What is left of the pressure head, above the soffit, where the first full part ends.
    head = np.where(stays_full, np.maximum(start - soffit + gain * length, 0), 0)
    x, depth, force = curve = _march(
        reaches,
        free + head,
        state.specific_force + head * state.area,
        np.where(stays_full, free + head, target),
        length - sealed_for,
    )
    if sealed_for.any():
        np.minimum(x + sealed_for[:, None], length[:, None], out=x)
    x[:, 0], x[:, -1] = 0, length
    depth[:, 0], force[:, 0] = start, state.specific_force + (start - free) * state.area
    if (seals := depth[:, -1] >= soffit).any():
        beyond = np.maximum(gain, 0) * (length - x[:, -2])
        depth[:, -1] += np.where(seals, beyond, 0)
        force[:, -1] += np.where(seals, beyond * full.area, 0)
    return curve


def supercritical(reaches: Reaches, start: Floats) -> Curve:
    """The supercritical profile, downstream from a depth at the upstream end.

    Where it has no solution, on a mild slope, it stays at critical depth.
    """
    state, length = reaches.state(start), reaches.length
    decelerating = reaches.loss_slope(state) > reaches.slope
    passed_normal = decelerating & (start > reaches.normal * (1 + 1e-9))
    target = np.where(passed_normal, reaches.critical, np.fmin(reaches.normal, reaches.critical))
    x, depth, force = _march(reaches, start, state.specific_force, target, length)
    return Curve(length[:, None] - x[:, ::-1], depth[:, ::-1], force[:, ::-1])


def _march(reaches: Reaches, start: Floats, force: Floats, target: Floats, limit: Floats) -> Curve:
    """From `start`, with its specific `force`, toward `target`, as far as the distance `limit`.

    There is a point at 0 before the steps, and one at the limit after them.
    """
    curve = Curve(*np.empty((3, start.size, POINTS)))
    varies = np.abs(start - target) > _UNIFORM * start
    rows: Rows | slice = slice(None)
    if not varies.all():
        for whole, uniform in zip(curve, (limit, start, force), strict=True):
            whole[:] = uniform[:, None]
        rows = np.flatnonzero(varies)
    if varies.any():
        steps = _steps(reaches[rows], start[rows], target[rows], limit[rows])
        for whole, part in zip(curve, steps, strict=True):
            whole[rows, 1:-1] = part
            whole[:, 0], whole[:, -1] = whole[:, 1], whole[:, -2]
    curve.x[:, :2], curve.x[:, -1] = 0, limit
    return curve


def _steps(reaches: Reaches, start: Floats, target: Floats, limit: Floats) -> Curve:
    """Direct steps from `start` to `target`, cut off at the distance `limit`."""
    depth = spread(target, start - target, _REMAINING)
    depth[:, 0] = start
    x, force = _distances(reaches, depth)
    if (cut := np.flatnonzero(x[:, -1] > limit)).size:
        past = x > limit[:, None]
        # The step that crosses the limit is taken again in small ones, to end on the curve.
        upper = np.maximum(past[cut].argmax(axis=1), 1)
        left = limit[cut] - x[cut, upper - 1]
        ends = np.empty((2, limit.size))
        ends[:, cut] = _within_step(reaches[cut], depth[cut, upper - 1], depth[cut, upper], left)
        for values, end in zip((x, depth, force), (limit, *ends), strict=True):
            np.copyto(values, end[:, None], where=past)
    return Curve(x, depth, force)


def _within_step(reaches: Reaches, low: Floats, high: Floats, left: Floats) -> list[Floats]:
    """The depth and specific force at the distance `left` into a step from `low` to `high`."""
    depth = spread(low, high - low, _FINE)
    x, force = _distances(reaches, depth)
    rows = np.arange(left.size)
    upper = np.minimum(np.maximum((x <= left[:, None]).sum(axis=1), 1), _FINE.size - 1)
    near, far = (rows, upper - 1), (rows, upper)
    part = _within_0_and_1((left - x[near]) / np.maximum(x[far] - x[near], 1e-300))
    return [values[near] + part * (values[far] - values[near]) for values in (depth, force)]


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
