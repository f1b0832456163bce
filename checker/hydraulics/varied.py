"""Gradually varied and pressure flow within reaches, by stepping in depth.

Each curve heads for a known depth (normal, critical or the soffit), so the depths are chosen first
and the distances between them follow from the energy equation, for all reaches at once.
"""

from typing import NamedTuple

import numpy as np

from checker.hydraulics.constants import Floats
from checker.hydraulics.reaches import Reaches
from checker.hydraulics.roots import spread

_STEPS = 48
# The part of the way still to go at each step: fine at first, where a curve from critical depth is
# steep, and then geometric, as the approach to normal depth is.
_REMAINING = np.append(np.exp(-9 * np.linspace(0, 1, _STEPS - 1) ** 2), 0)
_FINE = np.linspace(0, 1, 7)
_NEVER = 1e12  # ft
POINTS = _STEPS + 2


class Curve(NamedTuple):
    """A row of points for each reach. `x` rises from 0 at the downstream end to the length."""

    x: Floats
    depth: Floats
    force: Floats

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
    """The subcritical or pressure line, upstream from a depth at the downstream end.

    Where it has no solution it stays at critical depth.
    """
    soffit, length = reaches.sections.soffit, reaches.length
    closed = reaches.sections.closed
    full = reaches.state(np.where(closed, np.nextafter(soffit, np.inf), start))
    # How fast the pressure head grows, going upstream, while the reach is full.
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
    depth, force = depth + head, free_part.force + head * full.area[:, None]
    beyond = np.where(depth[:, -1] >= soffit, np.maximum(gain, 0) * (length - x[:, -1]), 0)
    start_force = state.force + (start - free) * state.area
    return Curve(
        _framed(0, np.minimum(x, length[:, None]), length),
        _framed(start, depth, depth[:, -1] + beyond),
        _framed(start_force, force, force[:, -1] + beyond * full.area),
    )


def rapid(reaches: Reaches, start: Floats) -> Curve:
    """The supercritical line, downstream from a depth at the upstream end.

    Where it has no solution it stays at critical depth.
    """
    slowing = reaches.loss_slope(reaches.state(start)) > reaches.slope
    passed_normal = slowing & (start > reaches.normal * (1 + 1e-9))
    target = np.where(passed_normal, reaches.critical, np.fmin(reaches.normal, reaches.critical))
    x, depth, force = (part[:, ::-1] for part in _march(reaches, start, target, reaches.length))
    length = reaches.length
    return Curve(
        _framed(0, length[:, None] - x, length),
        _framed(depth[:, 0], depth, start),
        _framed(force[:, 0], force, force[:, -1]),
    )


def _march(reaches: Reaches, start: Floats, target: Floats, limit: Floats) -> Curve:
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
    """How far each depth in a row lies from the first, and its pressure plus momentum."""
    state = reaches.state(depth)
    excess = reaches.loss_slope(state) - reaches.slope[:, None]
    ratio = excess[:, 1:] / excess[:, :-1]
    ratio = np.where(np.abs(ratio) < 1e-4, 1e-4, ratio)  # at normal depth its sign is noise
    # The logarithmic mean is exact where the excess dies away exponentially, near normal depth.
    mean = excess[:, :-1] * np.where(np.abs(ratio - 1) < 1e-9, 1, (ratio - 1) / np.log(ratio))
    energy = depth + state.velocity_head
    steps = np.abs((energy[:, 1:] - energy[:, :-1]) / mean)
    x = np.zeros_like(depth)
    np.fmin(steps, _NEVER).cumsum(axis=1, out=x[:, 1:])
    return x, state.force


def jump_position(slow: Curve, fast: Curve) -> Floats:
    """Where the supercritical line ends: where its pressure plus momentum first falls short.

    That is the reach's length if it is drowned from the start, and 0 if it runs to the end.
    """
    slow_force = slow.force * (1 - 1e-9)
    at = np.hstack([slow.x, fast.x])
    lead = np.hstack(
        [
            _along(fast.x, fast.force, slow.x) - slow_force,
            fast.force - _along(slow.x, slow_force, fast.x),
        ]
    )
    short, rows = lead < 0, np.arange(at.shape[0])
    first = np.where(short, at, -1).argmax(axis=1)
    lower = at[rows, first]
    onward = np.where(at > lower[:, None], at, np.inf)
    before = onward.argmin(axis=1)
    upper = onward[rows, before]
    part = lead[rows, first] / (lead[rows, first] - lead[rows, before])
    crossing = np.where(upper < np.inf, lower + part * (upper - lower), lower)
    return np.where(short.any(axis=1), crossing, 0)
