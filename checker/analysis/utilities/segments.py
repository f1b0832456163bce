"""A straight leg against a straight segment, in the segment's own axes.

The segment runs along the real axis from 0 to `span`. The leg's points are `start + t * step`, for
t from 0 to 1.
"""

from collections.abc import Callable

import numpy as np

from checker.hydraulics.constants import Floats

_NARROWINGS = 45  # each leaves two thirds of the interval


def distance(point: np.ndarray, span: Floats) -> Floats:
    """From a point to the segment."""
    return np.asarray(np.abs(point - np.clip(point.real, 0, span)))


def toward(start: np.ndarray, step: np.ndarray, point: np.ndarray | float) -> Floats:
    """The t at which the leg is nearest to a point."""
    return np.asarray(np.clip(np.nan_to_num(((point - start) / step).real), 0, 1))


def nearest(start: np.ndarray, step: np.ndarray, span: Floats) -> tuple[Floats, Floats]:
    """The t at which the leg is nearest to the segment, and the distance there.

    >>> [x.item() for x in nearest(np.array([4 + 9j]), np.array([3 - 6j]), np.array([20.0]))]
    [1.0, 3.0]
    """
    across = np.clip(np.nan_to_num(-start.imag / step.imag), 0, 1)
    ends = np.zeros_like(across), np.ones_like(across)
    t = np.array([across, toward(start, step, 0), toward(start, step, span), *ends])
    gaps = distance(start + t * step, span)
    best, each = np.argmin(gaps.round(9), axis=0), np.arange(span.size)
    return t[best, each], gaps[best, each]


def between(value: Floats, rate: Floats, low: Floats | float, high: Floats) -> Floats:
    """The first and last t at which `value + t * rate` is within bounds; NaN if it never is."""
    first, last = np.sort([(low - value) / rate, (high - value) / rate], axis=0)
    steady = np.where((value >= low) & (value <= high), np.inf, np.nan)
    return _on_leg(np.where(rate == 0, -steady, first), np.where(rate == 0, steady, last))


def beside(start: np.ndarray, step: np.ndarray, span: Floats, reach: Floats) -> Floats:
    """The first and last t that is opposite the segment and within `reach` of it."""
    along = between(start.real, step.real, 0, span)
    across = between(start.imag, step.imag, -reach, reach)
    return _on_leg(np.maximum(along[0], across[0]), np.minimum(along[1], across[1]))


def around(start: np.ndarray, step: np.ndarray, center: Floats | float, reach: Floats) -> Floats:
    """The first and last t that is within `reach` of a point."""
    foot, size = (center - start) / step, np.abs(step)
    half = np.sqrt((reach / size) ** 2 - foot.imag**2)
    still = np.where(np.abs(center - start) <= reach, np.inf, np.nan)
    half, middle = np.where(size == 0, still, half), np.where(size == 0, 0, foot.real)
    return _on_leg(middle - half, middle + half)


def near(start: np.ndarray, step: np.ndarray, span: Floats, reach: Floats) -> Floats:
    """The first and last t that is within `reach` of the segment, its ends included."""
    parts = np.array(
        [
            beside(start, step, span, reach),
            *(around(start, step, end, reach) for end in (0.0, span)),
        ]
    )
    return np.array([np.fmin.reduce(parts[:, 0]), np.fmax.reduce(parts[:, 1])])


def least(function: Callable[[Floats], Floats], first: Floats, last: Floats) -> Floats:
    """The least value of a convex function of t."""
    for _ in range(_NARROWINGS):
        third = (last - first) / 3
        low, high = function(np.array([first + third, last - third]))
        first, last = np.where(low > high, [first + third, last], [first, last - third])
    return function((first + last) / 2)


def _on_leg(first: Floats, last: Floats) -> Floats:
    first, last = np.maximum(first, 0), np.minimum(last, 1)
    return np.where(first <= last, [first, last], np.nan)
