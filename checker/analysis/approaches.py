"""The flow with which a line approaches a channel's transition or angle point.

One that chokes the flow forces a jump upstream, and so stands in subcritical water of its own
making. The regime that it must be designed for is the one that would arrive without it.
"""

from typing import NamedTuple

import numpy as np

from checker.analysis.grade_lines import GradeLines
from checker.hydraulics.constants import Flags, Floats, Rows
from checker.hydraulics.reaches import Reaches
from checker.hydraulics.surface import CLEARLY_BELOW
from checker.hydraulics.uniform import uniform_flow
from checker.hydraulics.varied import supercritical

_SETTLED = 1e-4  # ft


class Approaches(NamedTuple):
    """For each conduit, the depth at its downstream end but for the transition or turn there."""

    depth: Floats
    drowned: Flags  # it would arrive supercritical, but the water is backed up


def approaches(grades: GradeLines, upstream: Rows) -> Approaches:
    """`upstream` is each conduit's main-line neighbour above."""
    layout, surface = grades.layout, grades.surface
    reaches, actual, onward = surface.reaches, surface.depth_down, layout.downstream
    subcritical = actual >= reaches.critical * CLEARLY_BELOW
    changes = ~layout.outlines.same_as(layout.outlines[onward])
    changes |= (layout.barrels != layout.barrels[onward]) | (layout.angle.floats > 0)
    inlets = (onward >= 0) & ~(layout.closed & layout.closed[onward]) & changes & subcritical
    if not inlets.any():
        return Approaches(actual, inlets)

    with np.errstate(all="ignore"):
        free = _free_depth(grades, upstream, _runs_above(inlets, subcritical, upstream))
        held = np.fmax(_held_depth(grades, upstream), reaches.critical)
        sweeps_through = reaches.state(free).specific_force > reaches.state(held).specific_force
    drowned = inlets & (free < reaches.critical * CLEARLY_BELOW) & sweeps_through
    return Approaches(np.where(drowned, free, actual), drowned)


def _steep(reaches: Reaches) -> Flags:
    return reaches.normal < reaches.critical * CLEARLY_BELOW


def _runs_above(inlets: Flags, subcritical: Flags, upstream: Rows) -> Flags:
    """The inlets, and the conduits above them as far as each one ends subcritical."""
    found, rows = inlets.copy(), np.flatnonzero(inlets)
    while rows.size:
        rows = upstream[rows]
        rows = rows[(rows >= 0) & subcritical[rows] & ~found[rows]]
        found[rows] = True
    return found


def _free_depth(grades: GradeLines, upstream: Rows, wanted: Flags) -> Floats:
    """Where the supercritical line ends in the `wanted` conduits, if no backwater stops it."""
    reaches, (end, top) = grades.surface.reaches, grades.surface.end_depths.T
    below_critical = reaches.critical * CLEARLY_BELOW
    depth, pending = np.where(wanted, reaches.critical, end), wanted
    while pending.any():
        fed = (upstream >= 0) & (depth < below_critical)[upstream]
        rows = np.flatnonzero(pending & (fed | _steep(reaches) | (top < below_critical)))
        if not rows.size:
            break
        own, above = reaches[rows], reaches[upstream[rows]]
        arriving = depth[upstream[rows]]
        energy = above.invert_down + arriving + above.state(arriving).velocity_head - own.invert_up
        start = np.where(fed[rows], own.supercritical_depth(np.nan_to_num(energy)), own.critical)
        start = np.where(top[rows] < below_critical[rows], top[rows], start)
        before = depth.copy()
        depth[rows] = supercritical(own, start).depth[:, 0]
        pending = wanted & (upstream >= 0) & (np.abs(depth - before) > _SETTLED)[upstream]
    return depth


def _held_depth(grades: GradeLines, upstream: Rows) -> Floats:
    """The depth that would stand at each conduit's end if its section went straight on, unchanged.

    That is the outfall's tailwater, or normal depth on the outlet's slope. The slope does not count
    at the foot of a chute, where the transition is the place meant for the jump.
    """
    layout, surface = grades.layout, grades.surface
    reaches, steep = surface.reaches, _steep(surface.reaches)
    tailwater = layout.nodes.floats("tailwater")[layout.outfall[layout.network.down]]
    normal = uniform_flow(
        reaches.sections,
        reaches.flow / reaches.barrels,
        reaches.slope[layout.downstream],
        reaches.n,
    ).depth
    runs_supercritical = surface.depth.min(axis=1) < reaches.critical * CLEARLY_BELOW
    chute = steep & (runs_supercritical | ((upstream >= 0) & steep[upstream]))
    return np.asarray(np.fmax(tailwater - reaches.invert_down, np.where(chute, np.nan, normal)))
