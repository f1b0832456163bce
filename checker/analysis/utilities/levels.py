"""Inverts of utilities that cannot be right, and that would clear every pipe if believed.

The usual ones are a slipped digit, a depth in place of an elevation, and the 0 of a line that was
drawn only in plan.
"""

import numpy as np

from checker.analysis.ground import ground_of
from checker.analysis.stages import Analysis
from checker.analysis.utilities import segments
from checker.analysis.utilities.pieces import Pieces
from checker.hydraulics.constants import Flags, Floats

_OVER_GROUND = 2.0  # ft over the highest ground along the pipe
_OVER_PIPE, _UNDER_PIPE = 200.0, 50.0  # ft; the first is for a pipe whose ground is not known
_NEAR_DATUM = 10.0  # ft; beside a pipe that is so low, a level of 0 may be real
_HILLSIDE = 0.5  # ft of level that is allowed for each foot away from the pipe


def _ceilings(a: Analysis) -> Floats:
    """Rims say nothing of an embankment between two open ends."""
    layout, ground = a.layout, a.keep(ground_of)
    manholes = layout.nodes_of_kind("manhole", "catch_basin", "cleanout")
    known = ground.real | (manholes[layout.network.up] | manholes[layout.network.down])
    for rows in ground.missing.values():
        known = known & ~rows
    highest = -ground.profiles.least(-ground.profiles.level)[0]
    tops = np.fmax(layout.invert_up.floats, layout.invert_down.floats) + _OVER_PIPE
    return np.where(known & layout.is_pipe, highest + _OVER_GROUND, tops)


def unbelievable(a: Analysis, pieces: Pieces) -> Flags:
    if not pieces.span.size:
        return np.zeros(0, dtype=bool)
    with np.errstate(all="ignore"):
        t, distance = segments.nearest(pieces.start, pieces.step, pieces.span)
    level, allowed = pieces.invert + t * pieces.rise, _HILLSIDE * distance
    floor = np.fmin(a.layout.invert_up.floats, a.layout.invert_down.floats)[pieces.conduit]
    flat = (pieces.invert == 0) & (pieces.rise == 0)
    under = floor - level > np.where(flat, _NEAR_DATUM, _UNDER_PIPE) + allowed
    return np.asarray(under | (level > _ceilings(a)[pieces.conduit] + allowed))
