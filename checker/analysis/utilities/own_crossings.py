"""Where the site's own conduits cross each other in plan, as two networks of one file may."""

from typing import NamedTuple

import numpy as np
import shapely

from checker.analysis.existing import existing
from checker.analysis.plan_lines import plan_lines
from checker.analysis.stages import Analysis
from checker.analysis.utilities.bodies import outsides
from checker.analysis.utilities.legs import shapes
from checker.hydraulics.constants import Floats, Rows
from criteria.columns import Column, merge_missing

_JOINED = 0.5  # ft; a conduit that ends no farther than this past another's outside joins it


class OwnCrossings(NamedTuple):
    """`pair` and `part` have two rows. The first is of the conduit that a finding is on."""

    pair: Rows
    part: Floats
    clearance: Column


def own_crossings(a: Analysis) -> OwnCrossings:
    """Use it through `a.keep`. Levels are compared where the centers cross."""
    layout, body = a.layout, outsides(a.layout)
    pair, part = _in_plan(a, np.nan_to_num(body.half_width))
    up, down = layout.invert_up.floats[pair], layout.invert_down.floats[pair]
    center = up + part * (down - up) + body.center[pair]
    gap = np.abs(center[0] - center[1]) - body.half_height[pair].sum(axis=0)
    lacks = merge_missing(
        layout.invert_up.missing, layout.invert_down.missing, layout.height.missing
    )
    missing = {f"{why} of both conduits": rows[pair].any(axis=0) for why, rows in lacks.items()}
    return OwnCrossings(pair, part, Column.numbers(gap.round(5), "the inverts", missing))


def _in_plan(a: Analysis, half_width: Floats) -> tuple[Rows, Floats]:
    layout, lines = a.layout, a.keep(plan_lines)
    a.assumptions.about(
        np.isnan(lines.length) & bool(lines.row.size),
        layout.conduit_ids,
        "The line of {} in plan is unknown, so no clash with the other conduits is looked for.",
    )
    # The copies in a trial of fixes lie on top of each other, so they are sought side by side.
    width = np.ptp(np.append(lines.start, lines.end).real) + 1 if lines.row.size else 0
    aside = np.array(layout.conduits.copies or np.zeros(lines.length.size))[lines.row] * width
    drawn = shapes(lines.start + aside, lines.end + aside)
    near = shapely.STRtree(drawn).query(drawn)
    near = near[:, lines.row[near[0]] < lines.row[near[1]]]
    start, step = lines.start[near], (lines.end - lines.start)[near]
    with np.errstate(all="ignore"):
        t = ((start[1] - start[0]).conj() * step[::-1]).imag / (step[0].conj() * step[1]).imag
        part = lines.start_part[near] + t * (lines.end_part - lines.start_part)[near]
    pair = lines.row[near]
    to_end = np.minimum(part, 1 - part) * lines.length[pair]
    crosses = (np.abs(t - 0.5).round(9) <= 0.5) & (to_end > half_width[pair[::-1]] + _JOINED)
    kept = np.flatnonzero(crosses.all(axis=0))
    # Two segments that meet at a crossing find it twice.
    _, first = np.unique(np.vstack([pair, part.round(6)])[:, kept], axis=1, return_index=True)
    pair, part = pair[:, kept[first]], part[:, kept[first]]
    old = a.keep(existing).conduits[pair[0]]
    return np.where(old, pair[::-1], pair), np.where(old, part[::-1], part)
