"""Telling the legs of a path that lead to a crossing from those that run beside a conduit."""

from dataclasses import replace

import numpy as np

from checker.analysis.existing import existing
from checker.analysis.stages import Analysis
from checker.analysis.utilities.pieces import SHALLOW, TOUCHING, Pieces, matches
from checker.analysis.utilities.segments import beside
from checker.hydraulics.constants import Flags, Floats, Rows

_TRENCH = 2.0  # ft clear; a leg of a crossing that is so near a conduit must clear it too
_BY_THE_END = 5.0  # ft clear; what passes so near on its way across the next conduit crosses both
_WEAVE_ANGLE = 40.0  # deg; a line that crosses more squarely does not weave
_WEAVE = 10.0  # ft clear that a line must draw away between two crossings


def weaves(
    a: Analysis, pieces: Pieces, line: Rows, station: Floats, length: Floats, half: Floats
) -> Flags:
    """The legs that cross a conduit, and then it or the next again, without drawing away.

    The two make a triangle with the conduits, whose height is how far they part. `station` and
    `length` are of each piece's conduit, which it touches at the distance `half`.
    """
    network, hits = a.layout.network, np.flatnonzero(pieces.hit & (pieces.angle < _WEAVE_ANGLE))
    conduit, key = pieces.conduit[hits], line[hits] * a.layout.nodes.size
    own, woven = line[hits] * a.layout.conduits.size + conduit, np.zeros(line.size, dtype=bool)
    for ours, theirs, before in (
        (own, own, 0 * length),
        (key + network.down[conduit], key + network.up[conduit], length),
    ):
        pair = hits[np.array(matches(ours, theirs))]
        base = before[pair[0]] - station[pair[0]] + station[pair[1]]
        height = base / (1 / np.tan(np.radians(pieces.angle[pair]))).sum(axis=0)
        woven[pair[:, (base > _TRENCH) & (height - half[pair[0]] < _WEAVE)]] = True
    return woven


def turns_back(pieces: Pieces, line: Rows, corners: np.ndarray, t: Floats, gap: Floats) -> Flags:
    """The legs that are nearest to a conduit at a corner, from which no leg leads nearer.

    They lead to no crossing. `corners` are the starts and then the ends, and a leg that crosses
    any conduit has a `gap` below 0.
    """
    corners = corners.round(2) + 0.0
    keys = np.column_stack([*np.tile([line, pieces.conduit], 2), corners.real, corners.imag])
    corner = np.unique(keys, axis=0, return_inverse=True)[1].reshape(2, -1)
    least = np.full(corner.size, np.inf)
    np.minimum.at(least, corner.ravel(), np.tile(gap, 2))
    nearest_there = np.array([t == 0, t == 1]) & (least[corner] >= gap - TOUCHING)
    return np.asarray(nearest_there.any(axis=0) & (gap >= 0))


def with_approaches(
    a: Analysis,
    pieces: Pieces,
    line: Rows,
    legs: Rows,
    place: np.ndarray,
    gap: Floats,
    half: Floats,
) -> Pieces:
    """Marks the legs that are near a conduit only because they cross it, or the next conduit.

    Such a leg draws away from the conduit at least as fast as a line that crosses at `SHALLOW`.
    `place` is each leg's nearest point to its segment, and `gap` the distance there. They touch
    at the distance `half`.
    """
    network, hits = a.layout.network, np.flatnonzero(pieces.hit)
    steep = np.flatnonzero(~(pieces.angle < SHALLOW))  # an upright leg has no angle

    def at_both_ends(rows: Rows) -> Rows:
        ends = (end[pieces.conduit[rows]] for end in (network.up, network.down))
        return np.concatenate([line[rows] * a.layout.nodes.size + end for end in ends])

    ours, theirs = matches(at_both_ends(steep), at_both_ends(hits))
    leg, hit = np.tile(steep, 2)[ours], np.tile(hits, 2)[theirs]
    away = np.abs(place[leg] - place[hit])
    explained = gap[leg] + TOUCHING >= np.sin(np.radians(SHALLOW)) * away
    # An old crossing of an old conduit is not judged, so it cannot answer for a new leg.
    old = np.array([item.status == "existing" for item in a.site.utilities])[pieces.utility]
    explained &= old[leg] | ~(old & a.keep(existing).conduits[pieces.conduit])[hit]
    alongside, crossing = pieces.alongside.copy(), pieces.crossing.copy()
    alongside[leg[explained]] = False
    own = explained & (pieces.conduit[leg] == pieces.conduit[hit]) & ~pieces.hit[leg]
    order = np.flatnonzero(own)[np.argsort(-away[own])]  # so that the nearest is written last
    crossing[leg[order]] = pieces.crossing[hit[order]]
    key = legs * a.layout.conduits.size + pieces.conduit
    close = (crossing >= 0) & (gap < half + _TRENCH) & ~np.isin(key, key[hits])

    # The next conduit may be at another level, so clearing that one does not clear this.
    opposite = ~np.isnan(beside(pieces.start, pieces.step, pieces.span, half + _BY_THE_END)[0])
    passes = explained & ((crossing < 0) & (opposite | (gap < half)))[leg]
    crossing[leg[passes]] = pieces.crossing[hit[passes]]
    crosses = pieces.hit.copy()
    crosses[leg[passes]] = True
    return replace(
        pieces, alongside=alongside, crossing=crossing, hit=crosses, compared=crosses | close
    )
