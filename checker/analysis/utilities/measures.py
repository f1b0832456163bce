"""The clearances of crossings and parallel runs, and of utilities that pass a structure."""

from functools import cached_property

import numpy as np

from checker.analysis.stages import Analysis
from checker.analysis.utilities import segments
from checker.analysis.utilities.bodies import NO_INVERT, NO_SIZE, Bodies
from checker.analysis.utilities.pieces import SHALLOW, Pieces
from checker.analysis.utilities.structures import NO_FLOOR, USUAL_RADIUS, structures
from checker.hydraulics.constants import Flags, Floats, Rows
from criteria.columns import Column, Missing

_NOISE = 1e-7  # ft; far above the rounding error of a survey coordinate


class Groups:
    """Pieces, gathered into rows. `lead` is the piece of each row that has the least `rank`."""

    def __init__(self, bodies: Bodies, pieces: Pieces, key: Rows, rank: Floats) -> None:
        self.bodies, self.pieces = bodies, pieces
        keys, self._row = np.unique(key, return_inverse=True)
        self.size = keys.size
        order = np.lexsort((rank, self._row))
        self.lead = order[np.searchsorted(self._row[order], np.arange(self.size))]
        self.conduit, self.utility = pieces.conduit[self.lead], pieces.utility[self.lead]

    def lowest(self, values: Floats, counted: Flags | bool = True) -> Floats:
        """Of each row's pieces. It is unknown if any that is `counted` is."""
        result = np.full(self.size, np.inf)
        with np.errstate(invalid="ignore"):
            np.minimum.at(result, self._row, np.where(counted, values, np.inf))
        return result

    def column(self, values: Floats, lacks: Missing, reason: str = NO_INVERT) -> Column:
        """Rounded, so that a clearance that is drawn at its limit meets it far from the origin."""
        missing = {why: np.bincount(self._row, rows, self.size) > 0 for why, rows in lacks.items()}
        near = values.round(5)
        values = np.where(np.abs(values - near) < _NOISE, near, values)
        return Column.numbers(values, reason, missing)


class Meetings(Groups):
    """What crossings and parallel runs share. `nearest` is each piece's t where it is nearest."""

    nearest: Floats

    @property
    def _probes(self) -> tuple[Floats, Floats]:
        """Values of t at which levels are compared, NaN for none, and a shift for each."""
        raise NotImplementedError

    @cached_property
    def _counted(self) -> Flags:
        return np.asarray(~np.isnan(self._probes[0]).all(axis=0))

    def _least(self, values: Floats) -> Floats:
        values = np.where(np.isnan(self._probes[0]), np.inf, values)
        return self.lowest(values.min(axis=0, initial=np.inf))

    def _level(self, values: Floats) -> Column:
        return self.column(values, self.bodies.lacks_level(self.pieces))

    @cached_property
    def _gaps(self) -> tuple[Floats, Floats]:
        """The least gap if the utility is over the conduit, and the least if it is under."""
        rise = self.bodies.rise(self.pieces, *self._probes)
        half = self.bodies.half_heights(self.pieces)
        return self._least(rise - half), self._least(-rise - half)

    @property
    def vertical(self) -> Column:
        return self._level(self._gaps[0])

    @property
    def vertical_clearance(self) -> Column:
        return self._level(np.maximum(*self._gaps))

    @property
    def utility_above(self) -> Column:
        over, under = self._gaps
        return Column(over > under, self.vertical.missing)

    @cached_property
    def part(self) -> Floats:
        return self.pieces.part(self.nearest)[self.lead]

    @property
    def station(self) -> Column:
        station = self.part * self.bodies.length[self.conduit]
        return self.column(station, self.bodies.lacks_station(self.pieces))

    @property
    def angle(self) -> Column:
        return Column.numbers(self.pieces.angle[self.lead].round(9), "the utility's angle")

    @property
    def utility_invert(self) -> Column:
        pieces = self.pieces
        return Column.numbers((pieces.invert + self.nearest * pieces.rise)[self.lead], NO_INVERT)

    @property
    def pipe_invert(self) -> Column:
        return self._level(self.bodies.invert(self.conduit, self.part))

    @property
    def _extent(self) -> tuple[Floats, Floats]:
        """The first and last parts of the conduit that an encasement must cover."""
        return self.part, self.part

    @cached_property
    def _beyond(self) -> Floats:
        """How far the conduit's encasement goes past the row, on its shorter side."""
        given, length = self.bodies.layout.conduits, self.bodies.length[self.conduit]
        first, last = (part * length for part in self._extent)
        beyond = np.where(
            given.has("encasement")[self.conduit], np.minimum(first, length - last), -1
        )
        stretches = given.values("encased_along")
        for row in np.flatnonzero(given.has("encased_along")[self.conduit]):
            starts, ends = np.fmin(stretches[self.conduit[row]], length[row]).T
            beyond[row] = np.minimum(first[row] - starts, ends - last[row]).max()
        return beyond

    @property
    def encased(self) -> Column:
        given = self.bodies.layout.conduits
        whole = (given.has("encasement") & ~given.has("encased_along"))[self.conduit]
        known = self.column(
            np.where(whole, 0, self._beyond), self.bodies.lacks_station(self.pieces)
        )
        return Column(known.data >= 0, known.missing)

    @property
    def encased_length(self) -> Column:
        return self.column(np.maximum(self._beyond, 0), self.bodies.lacks_station(self.pieces))


class Crossings(Meetings):
    """Use it through `a.keep`. Rows follow the conduits, and each one's run downstream."""

    def __init__(self, a: Analysis) -> None:
        bodies = a.keep(Bodies)
        pieces = bodies.pieces[bodies.pieces.crossing >= 0]
        with np.errstate(all="ignore"):
            self.nearest, self._distance = segments.nearest(pieces.start, pieces.step, pieces.span)
        key = pieces.conduit * (pieces.crossing.max(initial=0) + 1) + pieces.crossing
        rank = np.where(pieces.hit, np.nan_to_num(pieces.angle), np.inf)
        first = Groups(bodies, pieces, key, rank)
        order = np.lexsort((pieces.part(self.nearest)[first.lead], first.conduit))
        super().__init__(bodies, pieces, np.argsort(order)[first._row], rank)

    @cached_property
    def _probes(self) -> tuple[Floats, Floats]:
        """Two round pipes are nearest where their centers cross; a flat side is so at its edge."""
        pieces, bodies = self.pieces, self.bodies
        flat = np.nan_to_num(bodies.ours.flat[pieces.conduit])
        edges = segments.beside(pieces.start, pieces.step, pieces.span, flat)
        edges = np.where(pieces.compared & (pieces.step == 0), [[0], [1]], edges)  # a riser's ends
        t = np.array([*edges, np.where(pieces.compared, self.nearest, np.nan)])
        skew = np.sin(np.radians(np.maximum(np.nan_to_num(pieces.angle, nan=90), 1)))
        shift = np.nan_to_num(bodies.theirs.flat[pieces.utility]) / skew
        return np.concatenate([t, t]), np.repeat([shift, -shift], len(t), axis=0)

    @property
    def clearance(self) -> Column:
        """A utility that dives beside the conduit may strike it, though its center clears."""
        upright, bodies = np.maximum(*self._gaps), self.bodies
        aside = self.pieces.compared & (self._distance >= bodies.half_widths(self.pieces))
        level = (np.bincount(self._row, aside, self.size) > 0) & (upright < 0)
        if level.any():  # a leg that is level with the conduit, but to one side, is no clash
            upright = np.where(level, self.lowest(bodies.least_gap(self.pieces)), upright)
        over = (self._distance < bodies.half_widths(self.pieces)) & (upright[self._row] >= 0)
        over &= self.pieces.rise != 0
        gap = np.full(over.size, np.inf)
        gap[over] = bodies.least_gap(self.pieces[over])
        strike = self.lowest(gap)
        return self._level(np.where(strike >= -_NOISE, upright, np.minimum(upright, strike)))


class Runs(Meetings):
    """Use it through `a.keep`. A row is all of one utility that is near one conduit."""

    def __init__(self, a: Analysis) -> None:
        bodies = a.keep(Bodies)
        pieces = bodies.pieces[bodies.pieces.alongside]
        with np.errstate(all="ignore"):
            nearest, distance = segments.nearest(pieces.start, pieces.step, pieces.span)
        clear = distance - np.nan_to_num(bodies.half_widths(pieces))
        kept = pieces.stated | (clear <= bodies.distances.reach)
        pieces, self.nearest, self._distance = pieces[kept], nearest[kept], distance[kept]
        key = pieces.conduit * bodies.utilities.size + pieces.utility
        rank = np.lexsort((pieces.part(self.nearest), self._distance.round(6)))
        super().__init__(bodies, pieces, key, np.argsort(rank).astype(float))

    @property
    def horizontal(self) -> Column:
        clear = self._distance - self.bodies.half_widths(self.pieces)
        return self.column(clear[self.lead], self.bodies.lacks_width(self.pieces))

    @cached_property
    def _stretch(self) -> Floats:
        """Each piece's first and last t that is nearer than the rules allow.

        Where none of a run is so near, it is all that was found of the run.
        """
        pieces, bodies = self.pieces, self.bodies
        reach, within = bodies.distances
        kinds = bodies.utilities.values("kind")
        limit = np.minimum([within.get(kind, reach) for kind in kinds], reach)[pieces.utility]
        half = np.nan_to_num(bodies.half_widths(pieces))
        close = self.lowest(self._distance - half)[self._row] < limit - _NOISE
        radius = np.where(close, limit - _NOISE, np.where(pieces.stated, np.inf, reach)) + half
        radius = np.minimum(radius, np.abs(pieces.start) + np.abs(pieces.step) + 1)
        axes = (pieces.start, pieces.step, pieces.span, radius)
        opposite = segments.beside(*axes)
        # What lies past the end of a conduit counts only where it does not simply carry on.
        runs_along = (pieces.angle < SHALLOW) & ~np.isnan(opposite[0])
        carries_on = (pieces.angle < SHALLOW) & (self.lowest(0 * half, runs_along) == 0)[self._row]
        carries_on &= self._distance >= self.lowest(self._distance, runs_along)[self._row]
        return np.where(runs_along | carries_on, opposite, segments.near(*axes))

    @cached_property
    def _probes(self) -> tuple[Floats, Floats]:
        """Levels are straight between these: the stretch's ends, and the segment's."""
        pieces, (first, last) = self.pieces, self._stretch
        ends = np.nan_to_num(
            (np.array([0 * pieces.span, pieces.span]) - pieces.start.real) / pieces.step.real
        )
        return np.array([first, last, *np.clip(ends, first, last)]), np.zeros(1)

    @property
    def _extent(self) -> tuple[Floats, Floats]:
        parts = self.pieces.part(self._probes[0])
        return self._least(parts), -self._least(-parts)

    @property
    def length(self) -> Column:
        first, last = self.pieces.part(self._stretch)
        parts = np.bincount(self._row, np.where(self._counted, np.abs(last - first), 0), self.size)
        length = np.minimum(parts, 1) * self.bodies.length[self.conduit]
        return self.column(length.round(5), self.bodies.lacks_station(self.pieces))

    @property
    def clearance(self) -> Column:
        return self._level(self.lowest(self.bodies.least_gap(self.pieces)))


class Passes(Groups):
    """Use it through `a.keep`. A row is a utility that is over, under or in a structure."""

    def __init__(self, a: Analysis) -> None:
        bodies, layout = a.keep(Bodies), a.layout
        network, drawn = layout.network, bodies.pieces
        upper, lower = np.flatnonzero(drawn.first == 0), np.flatnonzero(drawn.last == 1)
        pieces = drawn[np.append(upper, lower)]
        ends = network.up[drawn.conduit[upper]], network.down[bodies.last[drawn.conduit[lower]]]
        node, center = np.append(*ends), np.append(np.zeros(upper.size), drawn.span[lower])
        shafts = a.keep(structures)
        radius = shafts.radius[node]
        half = bodies.theirs.half_width[pieces.utility]
        reach = np.nan_to_num(radius, nan=USUAL_RADIUS) + np.nan_to_num(half)
        with np.errstate(all="ignore"):
            t = segments.around(pieces.start, pieces.step, center, reach - _NOISE)
            middle = pieces.start + segments.toward(pieces.start, pieces.step, center) * pieces.step
        kept = ~np.isnan(t[0]) & shafts.present[node]
        pieces, node, t = pieces[kept], node[kept], t[:, kept]
        edge, radius = (np.abs(middle - center) - half)[kept], radius[kept]
        super().__init__(bodies, pieces, node * bodies.utilities.size + pieces.utility, edge)
        self.node = node[self.lead]

        levels = pieces.invert + t * pieces.rise + bodies.theirs.center[pieces.utility]
        half, rim = bodies.theirs.half_height[pieces.utility], layout.nodes.floats("rim")[node]
        over, under = levels.min(axis=0) - half - rim, shafts.under(node, levels.max(axis=0) + half)
        # A utility over the very center strikes a structure of any size.
        across = np.where(np.isnan(radius) & (edge < 0), edge, edge - radius)
        upright, gap = np.fmax(over, under), np.max([across, over, under], axis=0)
        lacks = {"diameter": np.isnan(radius), "rim": np.isnan(rim), NO_SIZE: np.isnan(half)}
        lacks[NO_INVERT] = np.isnan(pieces.invert + pieces.rise)
        lacks[NO_FLOOR] = shafts.deeper[node] & np.isnan(under) & ~np.isnan(over)
        gap = self.lowest(np.where(upright >= 0, upright, gap))
        self.clearance = self.column(gap, lacks, "the inverts of its pipes")
