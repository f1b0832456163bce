"""Where the site's own conduits pass over or under each other, or each other's structures."""

from functools import reduce
from typing import NamedTuple

import numpy as np
import shapely

from checker.analysis.existing import existing
from checker.analysis.inflows import stack
from checker.analysis.plan_lines import PlanLines, node_places, plan_lines
from checker.analysis.stages import Analysis
from checker.analysis.utilities import segments
from checker.analysis.utilities.bodies import outsides
from checker.analysis.utilities.legs import shapes
from checker.analysis.utilities.pieces import SHALLOW
from checker.analysis.utilities.structures import NO_FLOOR, USUAL_RADIUS, Structures, structures
from checker.hydraulics.constants import Flags, Floats, Rows
from criteria.columns import Column, merge_missing

_JOINED = 0.5  # ft; a conduit that ends no farther than this past another's outside joins it
_MERGING = 20.0  # ft for which two conduits that join may overlap in plan without remark


class OwnCrossings(NamedTuple):
    """`other` is a row of the conduits, or of the nodes where it is `at_node`."""

    conduit: Rows
    part: Floats
    other: Rows
    at_node: Flags
    existing: Flags
    clearance: Column


def own_crossings(a: Analysis) -> OwnCrossings:
    """Use it through `a.keep`."""
    search = _Search(a)
    with np.errstate(all="ignore"):
        found = *search.conduits(), search.shafts(a.keep(structures))
    *places, clearances = zip(*found, strict=True)
    return OwnCrossings(*map(np.concatenate, places), reduce(stack, clearances))  # type: ignore[call-arg, arg-type]


def _is_shallow(step: np.ndarray) -> Flags:
    """Of a step in the axes of the other line."""
    return np.asarray(np.abs(step.imag) < np.sin(np.radians(SHALLOW)) * np.abs(step))


def _with_chords(a: Analysis) -> PlanLines:
    """An unknown line stands as its chord. What that meets is not checked, and so never passes."""
    lines, network, places = a.keep(plan_lines), a.layout.network, a.keep(node_places)
    up, down = places[network.up], places[network.down]
    chords = np.isnan(lines.length) & (np.abs(down - up) > _JOINED)
    if not (rows := np.flatnonzero(chords)).size:
        return lines
    added = rows, up[rows], down[rows], np.zeros(rows.size), np.ones(rows.size)
    order = np.argsort(np.append(lines.row, rows), kind="stable")
    row, start, end, first, last = (
        np.append(old, new)[order] for old, new in zip(lines[:5], added, strict=True)
    )
    length = np.where(chords, np.abs(down - up), lines.length)
    return PlanLines(row, start, end, first, last, length, lines.missing)


class _Search:
    def __init__(self, a: Analysis) -> None:
        layout, self._unsure = a.layout, np.isnan(a.keep(plan_lines).length)
        a.assumptions.about(
            self._unsure & (self._unsure.size > 1),
            layout.conduit_ids,
            "The line of {} in plan is unknown, so a clash with the other conduits may be missed.",
        )
        lines = _with_chords(a)
        self._layout, self._lines, self._old = layout, lines, a.keep(existing)
        self._assumptions = a.assumptions
        self._body, self._places = outsides(layout), a.keep(node_places)
        self._half = np.nan_to_num(self._body.half_width)
        self._lacks = merge_missing(
            layout.invert_up.missing,
            layout.invert_down.missing,
            layout.height.missing,
            lines.missing,
        )
        # A line that ends on another conduit, with no node between them, is taken to drain into it.
        self._goes_on = np.bincount(layout.network.up, minlength=layout.nodes.size) > 0
        # The copies in a trial of fixes lie on top of each other, so they are sought side by side.
        width = 2 * np.abs(np.append(lines.start, lines.end) - lines.start[:1]).max(initial=0) + 1e3
        self._aside = np.array(layout.conduits.copies or np.zeros(lines.length.size)) * width
        aside = self._aside[lines.row]
        self._tree = shapely.STRtree(shapes(lines.start + aside, lines.end + aside))

    def _part(self, segment: Rows, t: Floats) -> Floats:
        first, last = self._lines.start_part[segment], self._lines.end_part[segment]
        return np.asarray(first + t * (last - first))

    def _center(self, conduit: Rows, part: Floats) -> Floats:
        up, down = self._layout.invert_up.floats[conduit], self._layout.invert_down.floats[conduit]
        return np.asarray(up + part * (down - up) + self._body.center[conduit])

    def conduits(self) -> tuple[OwnCrossings, OwnCrossings]:
        """Crossings and overlaps. A shallow crossing is both, and is given once."""
        pair, part, gap, shallow = self._crossings()
        key = pair[0] * self._half.size + pair[1]
        # A pair whose crossing is already a clash, or is in doubt, needs no second finding.
        overlaps, overlapping = self._overlaps(key[~(gap.round(5) >= 0)])
        kept = ~(shallow & np.isin(key, overlapping))  # the overlap's clearance is the lesser
        return self._of_pairs(pair[:, kept], part[:, kept], gap[kept]), overlaps

    def _crossings(self) -> tuple[Rows, Floats, Floats, Flags]:
        """Each pair, the part along both, the gap where the centers cross, and if it is shallow."""
        lines, near = self._lines, self._tree.query(self._tree.geometries)
        near = near[:, lines.row[near[0]] < lines.row[near[1]]]
        start, step = lines.start[near], (lines.end - lines.start)[near]
        t = ((start[1] - start[0]).conj() * step[::-1]).imag / (step[0].conj() * step[1]).imag
        pair, part = lines.row[near], self._part(near, t)
        allowed = (self._half[pair[::-1]] + _JOINED) / lines.length[pair]
        at_top, at_foot = part <= allowed, 1 - part <= allowed
        stops = at_foot & ~self._goes_on[self._layout.network.down[pair]]
        joined = (at_top | at_foot).all(axis=0) | stops.any(axis=0)
        kept = np.flatnonzero((np.abs(t - 0.5).round(9) <= 0.5).all(axis=0) & ~joined)
        # Two segments that meet at a crossing find it twice.
        _, once = np.unique(np.vstack([pair, part.round(6)])[:, kept], axis=1, return_index=True)
        pair, part = pair[:, kept[once]], part[:, kept[once]]
        center = self._center(pair, part)
        gap = np.abs(center[0] - center[1]) - self._body.half_height[pair].sum(axis=0)
        return pair, part, gap, _is_shallow((step[1] / step[0])[kept[once]])

    def _overlaps(self, told: Rows) -> tuple[OwnCrossings, Rows]:
        """Conduits that lie along each other, at their least distance in any direction.

        A pair has one number for a key. Those that are `told` are left out, and the rest returned.
        """
        lines, size, half = self._lines, self._half.size, self._half
        near = self._tree.query(self._tree.geometries, "dwithin", 2 * half[lines.row])
        near = np.sort(near[:, lines.row[near[0]] != lines.row[near[1]]], axis=0)
        chord = (lines.end - lines.start)[near]
        span, pair = np.abs(chord[0]), lines.row[near]
        start = (lines.start[near[1]] - lines.start[near[0]]) * chord[0].conj() / span
        step = chord[1] * chord[0].conj() / span
        first, last = segments.beside(start, step, span, half[pair].sum(axis=0))
        length = np.nan_to_num((last - first) * np.abs(step))
        along = (length > _JOINED) & _is_shallow(step)
        along = np.flatnonzero(along)[np.unique(near[:, along], axis=1, return_index=True)[1]]
        near, pair, start, step, span, first, last, length = (
            item[..., along] for item in (near, pair, start, step, span, first, last, length)
        )
        key = pair[0] * size + pair[1]
        joined, row = np.isin(key, key[self._meet(near)]), np.unique(key, return_inverse=True)[1]
        self._assumptions.about(
            np.isin(np.arange(size), pair[:, joined & (np.bincount(row, length)[row] > _MERGING)]),
            self._layout.conduit_ids,
            "{} lie along each other in plan and join, so no clash between them is looked for.",
        )
        ours, theirs = map(self._body.of_rows, pair)

        def parts(t: Floats) -> list[Floats]:
            return [self._part(near[0], (start + t * step).real / span), self._part(near[1], t)]

        def gap_at(t: Floats) -> Floats:
            one, other = map(self._center, pair, parts(t))
            return ours.gap(theirs, np.abs((start + t * step).imag), one - other)

        gap = segments.least(gap_at, first, last) if key.size else first
        kept = np.flatnonzero(~joined & ~np.isin(key, told))
        kept = kept[np.argsort(gap[kept])]
        kept = kept[np.unique(key[kept], return_index=True)[1]]
        middle = np.array(parts((first + last) / 2))
        return self._of_pairs(pair[:, kept], middle[:, kept], gap[kept]), key[kept]

    def _meet(self, near: Rows) -> Flags:
        """Whether the conduits of two segments end together, or one drains into the other."""
        lines, network, pair = self._lines, self._layout.network, self._lines.row[near]
        ends = self._places[np.array([network.up[pair], network.down[pair]])]
        together = (np.abs(ends[:, None, 0] - ends[None, :, 1]) <= _JOINED).any(axis=(0, 1))
        start, step = lines.start[near[::-1]], (lines.end - lines.start)[near[::-1]]
        off = np.abs(start + segments.toward(start, step, ends[1]) * step - ends[1])
        stops = (off <= self._half[pair[::-1]] + _JOINED) & ~self._goes_on[network.down[pair]]
        return np.asarray(together | stops.any(axis=0))

    def _of_pairs(self, pair: Rows, part: Floats, gap: Floats) -> OwnCrossings:
        """A finding is on the new one of the two."""
        old = self._old.conduits[pair]
        lacks = {
            why + (", for" if why in self._lines.missing else " of") + " both conduits": (
                x[pair[0]] | x[pair[1]]
            )
            for why, x in self._lacks.items()
        }
        pair, part = np.where(old[0], pair[::-1], pair), np.where(old[0], part[::-1], part)
        gap = np.where(self._unsure[pair].any(axis=0), np.nan, gap)
        clearance = Column.numbers(gap.round(5), "the inverts", lacks)
        at_node = np.zeros(gap.size, dtype=bool)
        return OwnCrossings(pair[0], part[0], pair[1], at_node, old[0] & old[1], clearance)

    def shafts(self, shafts: Structures) -> OwnCrossings:
        """One of no stated size is struck by what is over its center, and in doubt near that."""
        layout, lines, network = self._layout, self._lines, self._layout.network
        nodes = np.flatnonzero(shafts.present & np.isfinite(self._places))
        sized, floor = ~np.isnan(shafts.radius), shafts.floor
        radius = np.where(sized, shafts.radius, USUAL_RADIUS)
        aside = np.zeros(layout.nodes.size)
        aside[network.up] = aside[network.down] = self._aside
        points = (self._places + aside)[nodes]
        reach = radius[nodes] + self._half.max(initial=0)
        found, segment = self._tree.query(shapes(points, points), "dwithin", reach)
        node, conduit = nodes[found], lines.row[segment]
        start, step = lines.start[segment], (lines.end - lines.start)[segment]
        t = np.clip(((self._places[node] - start) / step).real, 0, 1)
        across = np.abs(start + t * step - self._places[node]) - radius[node] - self._half[conduit]
        part = self._part(segment, t)
        passes = np.minimum(part, 1 - part) * lines.length[conduit] > radius[node] + _JOINED
        invert = self._center(conduit, part) - self._body.center[conduit]
        passes &= (self._goes_on | shafts.deeper)[node] | (invert > floor[node] + _JOINED)
        kept = np.flatnonzero(passes & (across.round(5) < 0))
        kept = kept[np.argsort(across[kept])]
        kept = kept[np.unique((conduit * layout.nodes.size + node)[kept], return_index=True)[1]]
        node, conduit, part = node[kept], conduit[kept], part[kept]

        center, half = self._center(conduit, part), self._body.half_height[conduit]
        rim = layout.nodes.floats("rim")[node]
        over, under = center - half - rim, shafts.under(node, center + half)
        upright = np.fmax(over, under)
        across = across[kept] + np.where(sized[node], 0, USUAL_RADIUS)
        gap = np.where(upright >= 0, upright, np.max([across, over, under], axis=0))
        lacks = {why: rows[conduit] for why, rows in self._lacks.items()}
        lacks[NO_FLOOR] = shafts.deeper[node] & np.isnan(under) & ~np.isnan(over)
        lacks["the rim of the structure that it passes"] = np.isnan(rim) & np.isnan(gap)
        lacks["the diameter of the structure that it passes"] = (upright < 0) & (across >= 0)
        gap = np.where((upright < 0) & (across >= 0) | self._unsure[conduit], np.nan, gap)
        clearance = Column.numbers(gap.round(5), "the inverts at the structure it passes", lacks)
        old = self._old.conduits[conduit] & self._old.nodes[node]
        return OwnCrossings(conduit, part, node, np.ones(node.size, dtype=bool), old, clearance)
