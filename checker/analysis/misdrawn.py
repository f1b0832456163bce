"""Lengths and angles that are given for conduits, and that their nodes' x and y contradict.

Each function gives the measured value where it differs from the given one, and NaN elsewhere.
"""

import numpy as np

from checker.analysis.layout import Layout
from checker.hydraulics.constants import Flags, Floats, Rows

# A length may be rounded, or be measured between the walls of two structures.
_LENGTH_ALLOWANCE, _ROUNDING, _STRUCTURES = 0.03, 1.0, 10.0  # of the length; ft; ft
_ANGLE_ALLOWANCE = 5  # degrees


def measured_lengths(layout: Layout) -> Floats:
    """A conduit that may wind, as a channel or a force main does, can be any amount longer."""
    given, distance = layout.conduits.floats("length"), layout.plan_length
    short = (1 - _LENGTH_ALLOWANCE) * distance - _STRUCTURES - given
    wrong = short > 0
    if wrong.any():
        half = np.nan_to_num(layout.nodes.floats("length")) / 2
        wrong = short > half[layout.network.up] + half[layout.network.down]
    if (long := given > (1 + _LENGTH_ALLOWANCE) * distance + _ROUNDING).any():
        wrong |= long & _straight(layout) & layout.is_pipe & ~layout.pumped
    return np.where(wrong & (layout.is_pipe | ~layout.closed), distance, np.nan)


def measured_angles(layout: Layout) -> Floats:
    """The deflections that are sharper than is given."""
    return _sharper(layout, "angle", layout.downstream)


def measured_branch_angles(layout: Layout) -> Floats:
    return _sharper(layout, "branch_angle", layout.outlet[layout.network.up])


def _sharper(layout: Layout, field: str, others: Rows) -> Floats:
    """Only between two straight conduits do the chords show the turn."""
    turn = np.abs(np.angle(layout.chords[others] * np.conj(layout.chords), deg=True))
    wrong = (others >= 0) & (turn > np.abs(layout.conduits.floats(field)) + _ANGLE_ALLOWANCE)
    if wrong.any():
        straight = _straight(layout)
        wrong &= straight & straight[others]
    return np.where(wrong, turn, np.nan)


def _straight(layout: Layout) -> Flags:
    given = layout.conduits
    turns = np.abs(given.part("bend").floats("angle")) > 0
    for field in ("vertices", "angle_points"):
        turns |= np.fromiter(map(bool, given.values(field)), bool, given.size)
    return ~turns
