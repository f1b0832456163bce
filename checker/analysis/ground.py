"""The ground over each conduit: from its own profile, the site's surface, or the rims at its ends.

Nothing here depends on inverts or sizes, so one ground serves every trial of those.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from checker.analysis.stages import Analysis
from checker.hydraulics.constants import Flags, Floats, Rows
from checker.model.surfaces import Surface
from criteria.columns import Missing, any_missing, merge_missing
from criteria.wording import display, figure

BASES = ("rims", "profile", "surface")
_CRACK = 0.01  # ft of a line that may be on no face, as coordinates are rounded
_SHORT = 0.5  # ft by which a profile may stop short of an end, as distances are rounded
_RIM_APART = 0.5  # ft
_NOISE = 1e-9

_Pieces = tuple[Rows, Floats, Floats]


@dataclass(eq=False, repr=False)
class Profiles:
    """Straight pieces of ground, sorted by conduit and then downstream, with gaps where unknown.

    `part` and `level` have a column for each end of a piece. A part runs from 0 at the conduit's
    upstream end to 1 at its downstream end. The ground is least and greatest at such points.
    """

    size: int
    row: Rows
    part: Floats
    level: Floats

    @classmethod
    def of(cls, size: int, *groups: _Pieces) -> "Profiles":
        row, part, level = (np.concatenate(items) for items in zip(*groups, strict=True))
        order = np.argsort(2 * row + part[:, 0], kind="stable")
        return cls(size, row[order], part[order], level[order])

    def along(self, row: int) -> tuple[Floats, Floats]:
        """The parts and levels of one conduit's pieces."""
        pieces = slice(*np.searchsorted(self.row, [row, row + 1]))
        return self.part[pieces], self.level[pieces]

    def line(self, up: Floats, down: Floats) -> Floats:
        """At the ends of each piece, a line that is straight from end to end of its conduit."""
        return up[self.row, None] * (1 - self.part) + down[self.row, None] * self.part

    def least(self, values: Floats) -> tuple[Floats, Floats]:
        """For each conduit, the least of the values at its pieces' ends, and its first part."""
        least, part = np.full((2, self.size), np.nan)
        np.fmin.at(least, self.row, np.fmin(*values.T))
        there = np.where(values <= least[self.row, None] + _NOISE, self.part, np.nan)
        np.fmin.at(part, self.row, np.fmin(*there.T))
        return least, part

    @cached_property
    def _reached(self) -> Floats:
        """How far each piece and those before it reach. Conduits are set two parts apart."""
        return np.maximum.accumulate(2 * self.row + self.part[:, 1])

    def at(self, rows: Rows, part: Floats, reach: Floats | float = _NOISE) -> Floats:
        """The level at some places; NaN where no piece comes within the part `reach`."""
        if not self.row.size:
            return np.full(part.shape, np.nan)
        place = 2 * rows + part
        after = np.minimum(np.searchsorted(self._reached, place), self.row.size - 1)
        before = np.searchsorted(self._reached, self._reached[np.maximum(after - 1, 0)])
        level = np.full(part.shape, np.nan)
        for piece in (before, after):
            (start, end), (first, last) = self.part[piece].T, self.level[piece].T
            near = (self.row[piece] == rows) & (start - reach <= part) & (part <= end + reach)
            share = np.clip((part - start) / np.maximum(end - start, _NOISE), 0, 1)
            level = np.where(near, first + share * (last - first), level)
        return level

    def spans(self, reach: Floats) -> Flags:
        """The conduits that have no gap longer than the part `reach`."""
        before = np.maximum(np.append(0, self._reached[:-1]) - 2 * self.row, 0)
        gaps = self.row[self.part[:, 0] - before > reach[self.row]]
        last = np.full(self.size, -np.inf)
        np.maximum.at(last, self.row, self.part[:, 1])
        return np.asarray((last >= 1 - reach) & (np.bincount(gaps, minlength=self.size) == 0))


@dataclass(eq=False, repr=False)
class Ground:
    """`basis` is a place in `BASES`, and `ends` the level upstream and downstream, or NaN.

    A conduit whose ground is known only in part is in `missing`. Its `profiles` then hold what is
    known, rims included: enough to fail it, and never to pass it. Where a surface that nobody named
    falls short, the conduit is in `back_on_rims`: its cover is unknown, but the pipe and its grade
    line are held to the part that is known and to the rims, as they would be with no surface.
    """

    profiles: Profiles
    basis: Rows
    ends: tuple[Floats, Floats]
    missing: Missing
    back_on_rims: Flags

    @property
    def real(self) -> Flags:
        return self.basis > 0


def ground_of(a: Analysis) -> Ground:
    """Use it through `a.keep`. A surface serves pipes alone: along a channel it is the bed."""
    layout, size = a.layout, a.layout.conduits.size
    own, (top, bottom) = layout.conduits.has("ground"), layout.ground
    draped = layout.is_pipe & ~own & isinstance(a.site.surface, Surface)
    real, rims = own | draped, np.column_stack([top.floats, bottom.floats])
    rows = np.flatnonzero(~real & ~np.isnan(rims).any(axis=1))
    groups = [(rows, np.tile([0.0, 1.0], (rows.size, 1)), rims[rows])]
    ends, missing = rims.copy(), merge_missing(top.missing, bottom.missing, within=~real)
    for chosen, source in ((own, _from_profiles), (draped, _from_surface)):
        if chosen.any():
            pieces, reach, lacks = source(a, chosen)
            found, rows = Profiles.of(size, pieces), np.flatnonzero(chosen)
            for end in (0, 1):
                ends[rows, end] = found.at(rows, np.full(rows.size, float(end)), reach[rows])
            missing |= _reasons(lacks, chosen & ~found.spans(reach), missing)
            groups.append(pieces)
    for end in (0, 1):
        lone = np.where(real, np.isnan(ends[:, end]), np.isnan(rims[:, 1 - end]))
        rows = np.flatnonzero(lone & ~np.isnan(rims[:, end]))
        groups.append((rows, np.full((rows.size, 2), float(end)), rims[rows][:, [end, end]]))
    if real.any():
        _compare_rims(a, rims - ends)
    short = draped & a.site.origin.surface_unasked & any_missing(missing, size)
    a.assumptions.about(
        short,
        layout.conduit_ids,
        "The file's surface does not give all the ground over {}, so cover is not checked there,"
        " and the rest of the pipe and its grade line are held only to its rims.",
    )
    profiles = Profiles.of(size, *groups)
    return Ground(profiles, own + 2 * draped, (ends[:, 0], ends[:, 1]), missing, short)


def _reasons(lacks: Missing, short: Flags, earlier: Missing) -> Missing:
    """For each conduit whose ground falls `short`, the first thing that it lacks."""
    found = {}
    for reason, rows in lacks.items():
        found[reason], short = rows & short, short & ~rows
    return merge_missing(earlier, found)


def _from_profiles(a: Analysis, chosen: Flags) -> tuple[_Pieces, Floats, Missing]:
    length, profiles = a.layout.length, a.layout.conduits.values("ground")
    rows = np.flatnonzero(chosen & ~length.unknown).tolist()
    row = np.repeat(rows, [len(profiles[at]) for at in rows]).astype(np.intp)
    distance, level = np.array([p for at in rows for p in profiles[at]]).reshape(-1, 2).T
    part = distance / length.floats[row]
    first = np.flatnonzero((np.diff(row) == 0) & (part[1:] >= 0) & (part[:-1] <= 1))
    pairs = np.column_stack([first, first + 1])
    parts, levels = part[pairs], level[pairs]
    within = np.clip(parts, 0, 1)  # a profile may run on past the pipe
    grade = np.diff(levels) / np.maximum(np.diff(parts), _NOISE)
    pieces = row[first], within, levels + (within - parts) * grade
    lacks = {**length.missing, "a ground profile that runs from end to end of the pipe": chosen}
    return pieces, _SHORT / np.fmax(length.floats, 10 * _SHORT), lacks


def _from_surface(a: Analysis, chosen: Flags) -> tuple[_Pieces, Floats, Missing]:
    from checker.analysis.plan_lines import plan_lines
    from checker.model.terrain import Terrain

    if not isinstance(terrain := a.site.origin.terrain, Terrain):
        nothing = np.empty(0, np.intp), np.empty((0, 2)), np.empty((0, 2))
        needs = "the name of the surface that is finished ground"
        return nothing, np.zeros(chosen.size), {needs: chosen}
    lines = a.keep(plan_lines)
    taken = np.flatnonzero(chosen[lines.row])
    line, parts, levels = terrain.sections(lines.start[taken], lines.end[taken])
    line = taken[line]
    parts = lines.start_part[line, None] * (1 - parts) + lines.end_part[line, None] * parts
    ids, drawn = a.layout.conduit_ids, lines.length
    a.assumptions.about(
        chosen & (np.abs(a.layout.length.floats - drawn) > np.maximum(0.01 * drawn, 1)),
        ids,
        "The length of {} is not its length in plan. Its inverts are taken at its nodes, and its"
        " stations in proportion.",
    )
    if taken.size and not line.size:
        a.assumptions.add(
            "No pipe lies under the surface. Check that the two are in one coordinate system, and"
            " that x is the easting."
        )
    lacks = {**lines.missing, "a surface that covers the whole pipe, or its own ground": chosen}
    return (lines.row[line], parts, levels), _CRACK / np.fmax(drawn, 10 * _CRACK), lacks


def _compare_rims(a: Analysis, above: Floats) -> None:
    """`above` is the rim less the ground, at both ends of each conduit."""
    network, apart = a.layout.network, np.zeros(a.layout.nodes.size)
    np.fmax.at(apart, np.column_stack([network.up, network.down]).ravel(), np.abs(above).ravel())
    # The rim at a culvert's entrance is the road, which stands above the stream's bed.
    apart[network.up[a.layout.conduits.has("entrance") & (above[:, 0] > 0)]] = 0
    unit, factor = display("ft", a.site.units == "si")
    a.assumptions.about(
        apart > _RIM_APART,
        a.layout.node_ids,
        f"The rim of {{}} disagrees with the ground there, by up to {figure(apart.max() / factor)}"
        f" {unit}. Cover is measured from the ground, and levels in a structure from its rim.",
    )
