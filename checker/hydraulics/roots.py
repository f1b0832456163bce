"""Root finding on whole columns."""

from collections.abc import Callable

import numpy as np

from checker.hydraulics.constants import Floats

_STEPS = 60
_TOLERANCE = 1e-13


def rising_root(function: Callable[[Floats], Floats], low: Floats, high: Floats) -> Floats:
    """Where a rising function crosses zero, or the nearer end of the range if it does not.

    This is false position with the Anderson-Bjorck weight, which never leaves the bracket.

    >>> rising_root(lambda x: x**2 - 2, np.zeros(1), np.full(1, 9.0)).round(9)
    array([1.41421356])
    """
    with np.errstate(all="ignore"):
        a, b, fa, fb = low, high, function(low), function(high)
        end = np.where(np.isnan(fa + fb), np.nan, np.where(fa >= 0, low, high))
        bracketed = (fa < 0) & (fb > 0)
        active = bracketed.copy()
        for _ in range(_STEPS):
            x = np.where(active, b - fb * (b - a) / (fb - fa), b)
            active &= np.abs(x - b) > _TOLERANCE * (1 + np.abs(x))
            if not np.count_nonzero(active):
                break
            fx = function(x)
            crossed = fx * fb < 0
            weight = 1 - fx / fb
            a = np.where(crossed, b, a)
            fa = np.where(crossed, fb, fa * np.where(weight > 0, weight, 0.5))
            b, fb = x, fx
    return np.where(bracketed, x, end)


def rising_depth(function: Callable[[Floats], Floats], target: Floats, top: Floats) -> Floats:
    """The depth up to `top` at which a power-like function of depth reaches `target`."""
    with np.errstate(all="ignore"):
        goal = np.log(target)
        log_depth = rising_root(
            lambda log: np.log(function(np.minimum(np.exp(log), top))) - goal,
            np.log(top) - 17,
            np.log(top),
        )
    return np.where(target == 0, 0 * top, np.minimum(np.exp(log_depth), top))


_SUBDIVISIONS = np.linspace(0, 1, 16)


def spread(start: Floats, span: Floats, parts: Floats) -> Floats:
    """A row for each `start`, with some `parts` of its `span` added.

    It is stored by columns, on which numpy is faster than on many short rows.
    """
    return np.asarray(parts[:, None] * span + start).T


def grid_root(function: Callable[[Floats], Floats], grid: Floats, last: bool) -> Floats:
    """For each row of `grid`, the first or `last` place where `function` rises through zero.

    The function need not be monotonic or continuous, and is called three times, each on a finer
    grid. NaN if there is no such place.
    """
    rows = np.arange(grid.shape[0])
    found = np.ones(rows.size, dtype=bool)
    for _ in range(3):
        values = function(grid)
        rises = (values[:, :-1] < 0) & (values[:, 1:] >= 0)
        found &= rises.any(axis=1)
        if not found.any():
            return np.full(rows.size, np.nan)
        at = rises.shape[1] - 1 - rises[:, ::-1].argmax(axis=1) if last else rises.argmax(axis=1)
        low, high = grid[rows, at], grid[rows, at + 1]
        grid = spread(low, high - low, _SUBDIVISIONS)
        grid[:, -1] = high
    below, above = values[rows, at], values[rows, at + 1]
    return np.where(found, low - below * (high - low) / (above - below), np.nan)
