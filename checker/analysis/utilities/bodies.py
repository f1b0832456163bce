"""The outsides of the conduits and the utilities, at the places where they meet in plan."""

from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from checker.analysis.given import Given
from checker.analysis.layout import Layout
from checker.analysis.stages import Analysis
from checker.analysis.utilities import segments
from checker.analysis.utilities.levels import unbelievable
from checker.analysis.utilities.pieces import Pieces, find, matches
from checker.hydraulics.constants import Floats, Rows
from criteria.columns import Missing, merge_missing

NO_SIZE = "the utility's diameter, or its width and height"
NO_INVERT = "the utility's invert"
ODD_INVERT = (
    "the utility's invert as an elevation, since the one given is above the ground or far from the"
    " pipe's (remove a line that is overhead)"
)
NO_STATION = "the utility's 'at', within the length of the pipe"


class Outside(NamedTuple):
    """A section as a rectangle that is rounded out by `radius`. A round pipe is all radius.

    `flat` and `upright` are half the rectangle's sides, and `center` is its height over the invert.
    """

    flat: Floats
    upright: Floats
    radius: Floats
    center: Floats

    @classmethod
    def of(
        cls, is_round: np.ndarray, width: Floats, height: Floats, wall: Floats, barrels: Floats
    ) -> "Outside":
        """Barrels touch each other. Any shape but a circle is taken as the box around it."""
        radius = np.where(is_round, height / 2 + wall, 0)
        return cls(
            barrels * (width / 2 + wall) - radius, height / 2 + wall - radius, radius, height / 2
        )

    def of_rows(self, rows: Rows) -> "Outside":
        return Outside(*(column[rows] for column in self))

    @property
    def half_width(self) -> Floats:
        return self.flat + self.radius

    @property
    def half_height(self) -> Floats:
        return self.upright + self.radius

    def gap(self, other: "Outside", across: Floats, rise: Floats) -> Floats:
        """Between two outsides whose centers are so far apart; negative in a clash."""
        x, z = across - self.flat - other.flat, np.abs(rise) - self.upright - other.upright
        apart = np.hypot(np.maximum(x, 0), np.maximum(z, 0)) + np.minimum(np.maximum(x, z), 0)
        return np.asarray(apart - self.radius - other.radius)


def outsides(layout: Layout) -> Outside:
    """By conduit. A channel is as wide as its top."""
    height, wall = layout.height.floats, np.nan_to_num(layout.conduits.floats("wall"))
    slope = layout.side_slope.floats
    width = layout.width.floats + 2 * np.where(slope == 0, 0, slope * height)
    return Outside.of(layout.shape.data == "circle", width, height, wall, layout.barrels)


class Bodies:
    """The site's `pieces`, on the conduits of one analysis. Use it through `a.keep`.

    In a trial of fixes there is a set for each copy of the site. A pipe that a fix divides keeps
    its id, and is taken whole: its first row stands for it, and `last` is the row of its lower end.
    """

    def __init__(self, a: Analysis) -> None:
        self.layout = layout = a.layout
        self.utilities = given = Given(a.site.utilities)
        self.distances = a.search.distances
        found, ids = a.search.found, layout.conduit_ids
        rows = np.arange(len(ids))
        if found and found.utilities is a.site.utilities and found.rows.keys() >= set(ids):
            source = np.fromiter(map(found.rows.__getitem__, ids), np.intp, len(ids))
        else:
            with np.errstate(all="ignore"):
                found, source = find(a, given), rows
            if a.search.found is None and not layout.conduits.copies:
                a.search.found = found
        copies = np.array(layout.conduits.copies or 0 * rows)
        heads = np.flatnonzero(np.diff(source, prepend=-1) | np.diff(copies, prepend=-1))
        self.last, self.length = rows.copy(), layout.length.floats.copy()
        self.last[heads] = np.append(heads[1:], rows.size)[: heads.size] - 1
        self.length[heads] = np.add.reduceat(self.length, heads)
        owner, piece = matches(source[heads], found.pieces.conduit)
        pieces = replace(found.pieces[piece], conduit=heads[owner])
        odd = unbelievable(a, pieces)
        self._odd = np.bincount(pieces.utility[odd], minlength=given.size) > 0
        self.pieces = replace(pieces, invert=np.where(odd, np.nan, pieces.invert))
        self.unplaced = {why: lacking[source] for why, lacking in found.unplaced.items()}
        self.misplaced_kinds = found.misplaced_kinds
        for note in found.notes:
            a.assumptions.add(note)

    @cached_property
    def ours(self) -> Outside:
        return outsides(self.layout)

    @cached_property
    def theirs(self) -> Outside:
        """By utility. A well with no size is a point."""
        given = self.utilities
        diameter, wall = given.floats("diameter"), np.nan_to_num(given.floats("wall"))
        is_round = ~(given.has("width") | given.has("height"))
        diameter = np.where(given.text("kind").data == "well", np.nan_to_num(diameter), diameter)
        width, height = (np.where(is_round, diameter, given.floats(x)) for x in ("width", "height"))
        return Outside.of(is_round, width, height, wall, np.ones(given.size))

    def half_widths(self, pieces: Pieces) -> Floats:
        return self.ours.half_width[pieces.conduit] + self.theirs.half_width[pieces.utility]

    def invert(self, conduit: Rows, part: Floats) -> Floats:
        up = self.layout.invert_up.floats[conduit]
        return up + part * (self.layout.invert_down.floats[self.last[conduit]] - up)

    def rise(self, pieces: Pieces, t: Floats, shift: Floats | float = 0) -> Floats:
        """The height of the utility's center over the conduit's."""
        ours = self.invert(pieces.conduit, pieces.part(t, shift)) + self.ours.center[pieces.conduit]
        return pieces.invert + t * pieces.rise + self.theirs.center[pieces.utility] - ours

    def half_heights(self, pieces: Pieces) -> Floats:
        return self.ours.half_height[pieces.conduit] + self.theirs.half_height[pieces.utility]

    def least_gap(self, pieces: Pieces) -> Floats:
        """The least distance between the two outsides, in any direction; negative in a clash."""
        ours, theirs = self.ours.of_rows(pieces.conduit), self.theirs.of_rows(pieces.utility)

        def gap(t: Floats) -> Floats:
            across = segments.distance(pieces.start + t * pieces.step, pieces.span)
            return ours.gap(theirs, across, self.rise(pieces, t))

        ends = np.zeros(pieces.span.size), np.ones(pieces.span.size)
        return segments.least(gap, *ends) if pieces.span.size else ends[0]

    def lacks_width(self, pieces: Pieces) -> Missing:
        layout, unsized = self.layout, np.isnan(self.theirs.half_width[pieces.utility])
        sloped = merge_missing(layout.height.missing, within=layout.side_slope.floats != 0)
        own = merge_missing(layout.width.missing, layout.side_slope.missing, sloped)
        return merge_missing(_of_rows(own, pieces.conduit), {NO_SIZE: unsized})

    def lacks_station(self, pieces: Pieces) -> Missing:
        unmeasured = np.isnan(self.length[pieces.conduit])
        return merge_missing(
            {"length": unmeasured, NO_STATION: np.isnan(pieces.first) & ~unmeasured}
        )

    def lacks_level(self, pieces: Pieces) -> Missing:
        layout, unsized = self.layout, np.isnan(self.theirs.half_height[pieces.utility])
        unknown, odd = np.isnan(pieces.invert + pieces.rise), self._odd[pieces.utility]
        return merge_missing(
            self.lacks_width(pieces),
            self.lacks_station(pieces),
            _of_rows(
                merge_missing(layout.invert_up.missing, layout.height.missing), pieces.conduit
            ),
            _of_rows(layout.invert_down.missing, self.last[pieces.conduit]),
            {NO_SIZE: unsized, NO_INVERT: unknown & ~odd, ODD_INVERT: unknown & odd},
        )


def _of_rows(missing: Missing, rows: Rows) -> Missing:
    return {why: lacking[rows] for why, lacking in missing.items()}
