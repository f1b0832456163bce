"""Where utilities meet the conduits in plan. Nothing here depends on the level of a conduit."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import count
from typing import NamedTuple

import numpy as np

from checker.analysis.given import Given
from checker.analysis.plan_lines import plan_lines
from checker.analysis.stages import Analysis
from checker.analysis.utilities.segments import nearest
from checker.hydraulics.constants import Flags, Floats, Rows
from checker.model.utilities import Utility
from criteria.columns import Missing

SHALLOW = 15.0  # deg; a utility at less than this to a conduit runs along it, even if it crosses
_COLLINEAR = 0.01  # deg
TOUCHING = 0.01  # ft
_ROOM, _GROWTH = 6.0, 3  # a fix may widen a conduit by this many feet a side, or this many times
_LONG = 1e4  # ft; stands for a length that is not known, where only the offset is measured
_STATED_LEG = 50.0  # ft on each side of a stated crossing


@dataclass(frozen=True)
class Pieces:
    """Each is a straight leg of a utility near a straight segment of a conduit.

    `start`, `step` and `span` are as in `segments`. The segment covers the conduit from the part
    `first` to the part `last`, which are NaN if its place along the conduit is unknown. `crossing`
    numbers the crossing of this conduit that the leg belongs to, or is -1; a `hit` is the very leg
    that crosses. A leg is `alongside` unless it is only on its way to or from a crossing. A
    crossing's levels are `compared` on its hits, and on its other legs that come close.
    """

    conduit: Rows
    utility: Rows
    start: np.ndarray
    step: np.ndarray
    span: Floats
    first: Floats
    last: Floats
    invert: Floats
    rise: Floats
    angle: Floats
    crossing: Rows
    hit: Flags
    compared: Flags
    alongside: Flags
    stated: Flags

    def __getitem__(self, rows: Rows | Flags) -> "Pieces":
        return Pieces(*(column[rows] for column in vars(self).values()))

    def followed_by(self, other: "Pieces") -> "Pieces":
        return Pieces(*map(np.append, vars(self).values(), vars(other).values()))

    def part(self, t: Floats | float, shift: Floats | float = 0) -> Floats:
        """The part of the conduit that is opposite the leg at t, or `shift` feet further."""
        along = np.clip(((self.start + t * self.step).real + shift) / self.span, 0, 1)
        return np.asarray(self.first + along * (self.last - self.first))


class Found(NamedTuple):
    """`pieces` are sorted by conduit. `unplaced` is what conduits lack for their line in plan."""

    utilities: Sequence[Utility]
    rows: dict[str, int]
    pieces: Pieces
    unplaced: Missing
    misplaced_kinds: set[str]
    notes: list[str]


def find(a: Analysis, given: Given) -> Found:
    """`given` holds the site's utilities."""
    pieces, unplaced = _stated(a, given), dict[str, Flags]()
    if (wells := (given.text("kind").data == "well")[pieces.utility]).any():
        pieces = pieces.followed_by(_from_the_next(a, given, pieces[wells]))
    if pieces.hit.sum() > 1:
        from checker.analysis.utilities.approaches import weaves

        name = np.unique(given.text("id").data, return_inverse=True)[1][pieces.utility]
        widths = given.floats("diameter")[pieces.utility], a.layout.span.floats[pieces.conduit]
        half = np.nansum(widths, axis=0) / 2
        woven = weaves(a, pieces, name, pieces.part(0.5) * pieces.span, pieces.span, half)
        pieces = replace(pieces, alongside=pieces.alongside | woven)
    kinds, notes = set[str](), list[str]()
    if given.has("path").any():
        lines = a.keep(plan_lines)
        unplaced = dict(lines.missing)
        if lines.row.size:
            drawn, kinds, notes = _drawn(a, given)
            drawn = replace(drawn, crossing=drawn.crossing + given.size * (drawn.crossing >= 0))
            pieces = pieces.followed_by(drawn)
    pieces = pieces[np.argsort(pieces.conduit, kind="stable")]
    rows = dict(zip(a.layout.conduit_ids, count()))
    return Found(a.site.utilities, rows, pieces, unplaced, kinds, notes)


def _stated(a: Analysis, given: Given) -> Pieces:
    """A stated utility is laid out against a conduit that is taken as one straight segment."""
    utilities: Sequence[Utility] = given.elements
    named: dict[str, list[int]] = {}
    for number, item in enumerate(utilities):
        if name := item.crosses or item.beside:
            named.setdefault(name, []).append(number)
    ids = a.layout.conduit_ids if named else []
    pairs = [(row, at) for row, id_ in enumerate(ids) for at in named.get(id_, ())]
    conduit, utility = np.array(pairs, dtype=np.intp).reshape(-1, 2).T
    at, angle, offset, run, invert, end = (
        given.floats(name)[utility]
        for name in ("at", "angle", "offset", "length", "invert", "invert_end")
    )
    crosses, length = given.has("crosses")[utility], a.layout.length.floats[conduit]
    span = np.where(np.isnan(length), _LONG + np.nan_to_num(at), length)
    lost = np.isnan(length) | (crosses & np.isnan(at)) | (at > length + TOUCHING)
    at = np.minimum(np.nan_to_num(at), span)
    across = _STATED_LEG * np.exp(1j * np.radians(np.nan_to_num(angle, nan=90)))
    return Pieces(
        conduit,
        utility,
        start=np.where(crosses, at - across, at + 1j * offset),
        step=np.where(crosses, 2 * across, np.fmin(run, span - at)),
        span=span,
        first=np.where(lost, np.nan, 0),
        last=np.where(lost, np.nan, 1),
        invert=invert,
        rise=np.nan_to_num(end - invert),
        angle=np.where(crosses, np.minimum(angle, 180 - angle), 0),
        crossing=np.where(crosses, utility, -1),
        hit=crosses,
        compared=crosses,
        alongside=~crosses | (np.minimum(angle, 180 - angle) < SHALLOW),
        stated=np.ones(utility.size, dtype=bool),
    )


def _from_the_next(a: Analysis, given: Given, wells: Pieces) -> Pieces:
    """A well that is placed beside one conduit is as near to the next as to the node between."""
    network, size = a.layout.network, a.layout.conduits.size
    name = np.unique(given.text("id").data, return_inverse=True)[1][wells.utility]
    nodes = np.append(network.up[wells.conduit], network.down[wells.conduit])
    ours, theirs = matches(nodes, np.append(network.up, network.down))
    (our_end, well), (end, conduit) = np.divmod(ours, name.size), np.divmod(theirs, size)
    kept = ~np.isin(name[well] * size + conduit, name * size + wells.conduit)
    kept &= ~np.isnan(wells.first[well])
    wells, our_end, end, conduit = wells[well[kept]], our_end[kept], end[kept], conduit[kept]
    # Without 'at' its place along the conduit is unknown, so only the farther node's is sure.
    reach = np.abs(wells.start - our_end * wells.span)
    reach = np.where(given.has("at")[wells.utility], reach, np.hypot(wells.start.imag, wells.span))
    a.assumptions.about(
        np.bincount(conduit, minlength=size) > 0,
        a.layout.conduit_ids,
        "A well that is listed beside the next pipe is measured only to the end of {}, and not"
        " to the pipes beyond. List it beside each pipe that is near, or give its 'path'.",
    )
    start = end * wells.span + 1j * reach
    return replace(wells, conduit=conduit, start=start, step=0 * start)


def _drawn(a: Analysis, given: Given) -> tuple[Pieces, set[str], list[str]]:
    import shapely

    from checker.analysis.utilities.approaches import turns_back, weaves, with_approaches
    from checker.analysis.utilities.legs import legs_of, shapes, strays

    layout, lines, legs = a.layout, a.keep(plan_lines), legs_of(given.elements)
    reach = a.search.distances.reach
    size = np.nan_to_num(np.fmax(given.floats("diameter"), given.floats("width")))
    top = layout.span.floats + 2 * np.nan_to_num(layout.side_slope.floats * layout.height.floats)
    room = _ROOM + _GROWTH * np.nan_to_num(top) / 2
    # The tree is of the conduits, so each leg is sought with the room of the widest of them.
    tree = shapely.STRtree(shapes(lines.start, lines.end))
    far = reach + size[legs.utility] / 2 + np.nan_to_num(given.floats("wall"))[legs.utility]
    leg, segment = tree.query(shapes(legs.start, legs.end), "dwithin", far + room.max())
    chord = (lines.end - lines.start)[segment]
    span = np.abs(chord)
    start = (legs.start[leg] - lines.start[segment]) * chord.conj() / span
    step = (legs.end - legs.start)[leg] * chord.conj() / span
    t, gap = nearest(start, step, span)
    kept = gap <= far[leg] + room[lines.row[segment]]
    leg, segment, span, start, step, t, gap = (
        item[kept] for item in (leg, segment, span, start, step, t, gap)
    )
    angle = np.degrees(np.arctan2(np.abs(step.imag), np.abs(step.real)))
    hit = (gap <= TOUCHING) & (angle > _COLLINEAR)
    pieces = Pieces(
        lines.row[segment],
        legs.utility[leg],
        start,
        step,
        span,
        lines.start_part[segment],
        lines.end_part[segment],
        legs.invert_start[leg],
        (legs.invert_end - legs.invert_start)[leg],
        np.where(step == 0, np.nan, angle),
        crossing=np.full(leg.size, -1),
        hit=hit,
        compared=hit,
        alongside=np.ones(leg.size, dtype=bool),
        stated=np.zeros(leg.size, dtype=bool),
    )
    place = legs.start[leg] + t * (legs.end - legs.start)[leg]
    length = lines.length[pieces.conduit]
    station = pieces.part(t) * length
    pieces = _numbered(pieces, station)
    half = (size[pieces.utility] + np.nan_to_num(top * layout.barrels)[pieces.conduit]) / 2
    woven = weaves(a, pieces, legs.line[leg], station, length, half)
    corners, least = (
        np.append(legs.start[leg], legs.end[leg]),
        np.where(np.isin(leg, leg[hit]), -1, gap),
    )
    line = np.where(turns_back(pieces, legs.line[leg], corners, t, least), -1, legs.line[leg])
    pieces = with_approaches(a, pieces, line, leg, place, gap, half)
    pieces = replace(pieces, alongside=pieces.alongside | woven)
    return pieces, *strays(given.elements, legs, tree, leg, reach)


def _numbered(pieces: Pieces, station: Floats) -> Pieces:
    """Legs and segments that meet at a crossing make one crossing between them."""
    hits = np.flatnonzero(pieces.hit)
    hits = hits[np.lexsort((station[hits], pieces.utility[hits], pieces.conduit[hits]))]
    fresh = np.diff(station[hits], prepend=-np.inf) > 2 * TOUCHING
    for column in (pieces.conduit, pieces.utility):
        fresh |= np.diff(column[hits], prepend=-1) != 0
    crossing = pieces.crossing.copy()
    crossing[hits] = np.cumsum(fresh) - 1
    return replace(pieces, crossing=crossing)


def matches(ours: Rows, theirs: Rows) -> tuple[Rows, Rows]:
    """The rows of every pair of equal keys.

    >>> [rows.tolist() for rows in matches(np.array([7, 5, 3]), np.array([3, 7, 7]))]
    [[0, 0, 2], [1, 2, 0]]
    """
    order = np.argsort(theirs, kind="stable")
    first = np.searchsorted(theirs[order], ours)
    counts = np.searchsorted(theirs[order], ours, side="right") - first
    left = np.repeat(np.arange(ours.size), counts)
    return left, order[np.arange(left.size) + (first - np.cumsum(counts) + counts)[left]]
