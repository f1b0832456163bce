"""Tests of a reading against a table's numbers, one to a function.

Each takes columns of a sample of rows, with NaN for a blank, and needs no unit to be settled.
"""

from collections.abc import Sequence

import numpy as np

from checker.hydraulics.constants import Floats

# A row, and the rows that drain into it.
Joint = tuple[int, list[int]]

_MOST = 0.75
_INCHES = (1.5, 2, 2.5, 3, 4, 6, 8, 10, 12, 14, 15, 16, 18, 20, 21, *range(24, 145, 3))
_MILLIMETRES = (63, 90, 110, 160, 315, 355, 630, 710, *range(75, 3601, 25))
_SIZES = np.array(
    [*_INCHES, *_MILLIMETRES]
    + [inches * 25.4 for inches in _INCHES]
    + [inches / 12 for inches in _INCHES if inches >= 6]
    + [size / 1000 for size in _MILLIMETRES if size % 50 == 0 or size < 700]
)
_SLOPE_SCALES = (1, 0.01, 0.001)  # a ratio, a percentage, and per thousand
_FASTEST = 60  # ft/s, over the whole bore
_ATTENUATED = 0.9  # a peak flow may shrink to this part of itself in one pipe


def known(*columns: Floats) -> list[Floats]:
    """The columns, in the rows where none is blank."""
    filled = np.isfinite(columns).all(axis=0)
    return [column[filled] for column in columns]


def _mostly(flags: Sequence[bool] | np.ndarray) -> bool:
    return bool(np.count_nonzero(flags) >= _MOST * len(flags) > 0)


def are_pipe_sizes(values: Floats) -> bool:
    """Whether they are sizes that pipe is made in, in inches, feet, millimetres or metres."""
    sizes = values[values > 0]
    return _mostly((np.abs(sizes[:, None] / _SIZES - 1) < 0.006).any(axis=1))


def is_ratio_of(ratio: Floats, part: Floats, whole: Floats) -> bool:
    """Whether one column is the quotient of two others, as d/D is, plainly or in percent."""
    ratio, part, whole = known(ratio, part, np.where(whole > 0, whole, np.nan))
    return _mostly(part < whole) and any(
        _mostly(np.abs(ratio * scale - part / whole) < 0.02) for scale in (1, 0.01)
    )


def slopes_agree(slope: Floats, fall: Floats, length: Floats, unit: str = "") -> bool:
    """Whether the slopes are the falls over the lengths, in any one unit that they may be in."""
    slope, fall, length = known(
        np.where(slope != 0, slope, np.nan), fall, np.where(length > 0, length, np.nan)
    )
    stated = [np.abs(slope) * scale for scale in _SLOPE_SCALES] + [1 / np.abs(slope)]
    if unit in ("%", "ft/ft", "m/m"):
        del stated[2:]  # Excel stores a percentage as a ratio, so those two are often confused
    return any(
        _mostly(np.abs(each * length - np.abs(fall)) <= 0.011 + 0.05 * np.abs(fall))
        for each in stated
    )


def run_uphill(fall: Floats) -> bool:
    (fall,) = known(fall)
    return bool(np.count_nonzero(fall < 0) > _MOST * len(fall))


def flows_suit(flow: Floats, diameter: Floats) -> bool:
    """Whether pipes of these diameters (ft) could typically carry these flows (cfs) at all."""
    flow, diameter = known(flow, diameter)
    return not len(flow) or bool(np.median(flow / (np.pi / 4 * diameter**2)) < _FASTEST)


def say_the_same(first: Floats, second: Floats, within: float) -> bool:
    first, second = known(first, second)
    return bool((np.abs(first - second) <= within * np.abs(first)).all())


def are_proportional(first: Floats, second: Floats) -> bool:
    """Whether one is a fixed multiple of the other, rounding aside."""
    first, second = known(*(np.where(each > 0, each, np.nan) for each in (first, second)))
    ratios = first / second
    return len(ratios) > 0 and bool(ratios.max() < 1.05 * ratios.min())


def _steps(values: Floats, joints: Sequence[Joint]) -> list[tuple[float, Floats]]:
    """Each row's value with those that drain into it, where all are given."""
    steps = [(float(values[row]), values[above]) for row, above in joints]
    return [(own, above) for own, above in steps if np.isfinite(own + above.sum()) and above.any()]


def growth(values: Floats, joints: Sequence[Joint]) -> int:
    """How many pipes bear out that a column is a running total: none, if it does not grow."""
    steps = _steps(values, joints)
    rising = sum(own > 1.001 * above.sum() for own, above in steps)
    holding = [len(above) for own, above in steps if own >= 0.98 * above.sum()]
    grows = len(holding) >= 0.9 * len(steps) and 3 * rising >= len(steps)
    return sum(holding) if grows else 0


def is_carried_on(flow: Floats, joints: Sequence[Joint]) -> bool:
    """Whether each pipe could be carrying the flow of those above it. One lapse is a mistake."""
    steps = _steps(flow, joints)
    lapses = sum(own < _ATTENUATED * above.max() for own, above in steps)
    return bool(lapses < max(2, 0.35 * len(steps)))


def is_total_of(total: Floats, own: Floats, joints: Sequence[Joint], heads: Sequence[int]) -> bool:
    """Whether one column runs up the other. Peak flows add to somewhat less than their sum."""
    own = np.nan_to_num(own)
    starts = [abs(total[row] - own[row]) <= 0.02 * own[row] for row in heads if total[row] > 0]
    sums = [(total[row], own[row], total[above].sum()) for row, above in joints]
    adds = [
        max(0.75 * (part + above), 1.001 * part) < whole <= 1.02 * (part + above)
        for whole, part, above in sums
        if np.isfinite(whole + above) and above > 0
    ]
    return _mostly(adds) and _mostly(starts)


def gains_more(
    total: Floats, own: Floats, joints: Sequence[Joint], heads: Sequence[int], digit: float
) -> bool:
    """Whether a total somewhere gains more than a row's own figure and what drains to that row."""
    own = np.nan_to_num(own)
    arriving = [(row, 0.0) for row in heads] + [(row, total[above].sum()) for row, above in joints]
    return any(total[row] > 1.02 * (own[row] + above) + 2 * digit for row, above in arriving)


def may_run_up(total: Floats, own: Floats) -> bool:
    """Whether a column starts at another's value, and is nowhere less than it."""
    return bool((total >= 0.98 * own).all() and (total <= 1.02 * own)[own > 0].any())


def are_capacities(flow: Floats, full: Floats, shares: Sequence[float]) -> bool:
    """Whether flows are in step with pipes' capacities, or are all one usual share of them."""
    flow, full = known(np.nan_to_num(flow), full)
    varied = len(full) > 2 and full.max() > 1.2 * full.min()
    if varied and flow.all() and are_proportional(flow, full):
        return True
    return any(are_share_of(flow, full, share) for share in shares)


def are_share_of(flow: Floats, full: Floats, share: float) -> bool:
    flow, full = known(flow, full)
    return _mostly(np.abs(flow / full / share - 1) < 0.01)
