"""Cover, leaving out the bank that a pipe comes out of at an open end."""

import numpy as np

from checker.analysis.cover import FLATTEST_BANK, Extreme, least_cover, partly_known, tops
from checker.analysis.culverts import Culverts
from checker.analysis.ground import ground_of
from checker.analysis.stages import Analysis
from checker.hydraulics.constants import Flags, Floats


def _open_ends(a: Analysis) -> tuple[Flags, Flags]:
    """The pipes that start in the open, and those that end there. A street inlet is not open."""
    layout, down = a.layout, a.layout.network.down
    ends = layout.nodes_of_kind("outfall") & (a.site.system == "storm")
    ends = ends | layout.nodes.flag("headwall").true | layout.nodes_on(~layout.closed)
    return Culverts(layout).open_inlet, ends[down]


def _beyond_bank(a: Analysis, cover: Floats, end: int) -> Flags:
    """The pieces of ground that lie past the bank at the upstream end, 0, or the downstream, 1.

    A bank is where the ground and the cover both rise steeply from that end, with any short stretch
    at its foot where the pipe is bare. A road's cross slope is too gentle to be one.
    """
    profiles, layout, inward = a.keep(ground_of).profiles, a.layout, 1 - 2 * end
    row = profiles.row
    distance = np.abs(profiles.part - end) * layout.length.floats[row, None]
    run = np.abs(np.diff(distance)[:, 0])
    rise = np.minimum(inward * np.diff(profiles.level), inward * np.diff(cover))[:, 0]
    at_foot = distance[:, 1 - end] <= FLATTEST_BANK * layout.height.floats[row]
    bank = (rise * FLATTEST_BANK > run) | at_foot & (cover.max(axis=1) <= 0)
    bank &= a.keep(_open_ends)[end][row]
    order = inward * np.arange(row.size, dtype=float)
    first = np.full(profiles.size, np.inf)
    np.minimum.at(first, row[~bank], order[~bank])
    return np.asarray(order >= first[row])


def buried_cover(a: Analysis) -> Extreme:
    """The least cover between the banks. Where they meet, it is the cover at their top."""
    a.keep(least_cover)  # for its assumptions
    ground, (up, down) = a.keep(ground_of), a.keep(tops)
    profiles = ground.profiles
    cover = profiles.level - profiles.line(up.floats, down.floats)
    between = _beyond_bank(a, cover, 0) & _beyond_bank(a, cover, 1)
    least, part = profiles.least(np.where(between[:, None], cover, np.nan))
    most, top = profiles.least(-cover)
    meet = np.isnan(least) & ~a.keep(least_cover).value.unknown
    least, part = np.where(meet, -most, least), np.where(meet, top, part)
    return Extreme(partly_known(least, True, ground.missing, up.missing, down.missing), part)
