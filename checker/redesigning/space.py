"""What a redesign may change in a site, and the values that it may choose."""

from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from checker.analysis.existing import existing
from checker.analysis.ground import ground_of
from checker.analysis.stages import Analysis
from checker.hydraulics.constants import Flags, Floats, Rows
from checker.model.conduits import Pipe
from checker.model.redesign import RedesignSettings
from checker.run.fixes.levers import GRAVITY_SIZES, LEVEL_STEP, PRESSURE_SIZES

# A pipe that has a slope but no levels is given these, so that a step of level is one of slope.
_NOMINAL_STEPS = 10_000
SAME = 1e-7  # ft


class Design(NamedTuple):
    """Each conduit's diameter and inverts, in feet. With two dimensions, a row is one design.

    A conduit that is not round has the size 0. A value that is missing is NaN.
    """

    size: Floats
    up: Floats
    down: Floats

    @property
    def fall(self) -> Floats:
        return self.up - self.down

    def repeated(self, count: int) -> "Design":
        return Design(*(np.tile(values, (count, 1)) for values in self))

    def part(self, rows: int | slice) -> "Design":
        return Design(*(values[rows] for values in self))

    def differs(self, other: "Design") -> Flags:
        """For size, upstream invert and downstream invert in turn."""
        same = np.isclose(np.stack(self, -1), np.stack(other, -1), 0, SAME, equal_nan=True)
        return np.moveaxis(~same, -1, 0)

    def changed_from(self, other: "Design") -> Flags:
        return np.asarray(self.differs(other).any(axis=0))

    @classmethod
    def stacked(cls, designs: Iterable["Design"]) -> "Design":
        return cls(*(np.vstack(values) for values in zip(*designs, strict=True)))


class Space:
    """Conduits are numbered as in the layout. Places are the conduits and then the nodes."""

    def __init__(self, analysis: Analysis) -> None:
        self.analysis, self.site, self.layout = analysis, analysis.site, analysis.layout
        layout = self.layout
        self.settings = self.site.redesign or RedesignSettings()
        self.si = self.site.units == "si"
        self.step: float = LEVEL_STEP[self.si]
        self.count = layout.conduits.size
        self.terrain = analysis.keep(ground_of)
        self.from_node, self.to_node = layout.network.up, layout.network.down
        self.proposed: Flags = layout.is_pipe & ~analysis.keep(existing).conduits
        self.gravity: Flags = layout.is_pipe & ~layout.pumped

        up, down, slope = layout.invert_up.floats, layout.invert_down.floats, layout.slope.floats
        rims = [~np.isnan(self._rims[ends]) for ends in (self.from_node, self.to_node)]
        has_invert = ~np.isnan(up) | ~np.isnan(down)
        near_ground = ~np.isnan(self.ground[self.from_node])
        to_place = (rims[0] & rims[1]) | (np.isnan(slope) & near_ground)
        measured = ~np.isnan(layout.length.floats)
        self.levelled: Flags = has_invert | (to_place & measured) | ~self.gravity
        self.length = np.where(self.levelled, layout.length.floats, _NOMINAL_STEPS * self.step)
        self.given = Design(
            np.where(layout.shape.data == "circle", layout.conduits.floats("diameter"), 0),
            np.where(self.levelled, up, 0),
            np.where(self.levelled, down, -slope * self.length),
        )

        regraded = self.proposed & self.gravity & ~np.isnan(self.length)
        self.keeps_slope = self._fixed("slope") & ~np.isnan(slope)
        self.given_fall = slope * self.length
        self.free_size = self.proposed & (self.given.size != 0)
        self.free_size &= ~self._fixed("diameter") | np.isnan(self.given.size)
        # An existing pipe with no invert cannot say how far its neighbour may move.
        unsurveyed = self.gravity & ~self.proposed
        from_above = layout.network.at_nodes(self.to_node, unsurveyed & np.isnan(down)) > 0
        to_below = layout.network.at_nodes(self.from_node, unsurveyed & np.isnan(up)) > 0
        held_up = self._fixed("invert_up") | self.at_entrance | from_above[self.from_node]
        held_down = self._fixed("invert_down") | self.at_end | to_below[self.to_node]
        held_up, held_down = held_up & ~np.isnan(up), held_down & ~np.isnan(down)
        self.free_up = regraded & self.levelled & ~held_up
        self.free_down = regraded & ~held_down
        self.free: Flags = self.free_size | self.free_up | self.free_down

    def _fixed(self, value: str) -> Flags:
        return np.array(
            [value in names for names in self.layout.conduits.values("fixed", ())], bool
        )

    @cached_property
    def at_end(self) -> Flags:
        """The pipes that discharge to an outfall, a wet well or a channel."""
        onward = self.layout.network.at_nodes(self.from_node, self.gravity) > 0
        return (~onward | self.layout.nodes_of_kind("lift_station"))[self.to_node]

    @cached_property
    def at_entrance(self) -> Flags:
        """The pipes that start in the bed of a stream or a channel."""
        layout = self.layout
        open_ = layout.nodes.flag("headwall").true | layout.nodes.flag("natural_channel").true
        open_ |= layout.network.at_nodes(self.to_node, ~layout.closed) > 0
        return np.asarray(open_[self.from_node] | layout.conduits.has("entrance"))

    @cached_property
    def seamless(self) -> Flags:
        """The pipes that end at a point, where there is no structure."""
        return self.layout.nodes_of_kind("point")[self.to_node]

    def has_ground(self, pipe: int, end: int) -> bool:
        return not np.isnan(self._rims[(self.from_node, self.to_node)[end][pipe]])

    @cached_property
    def _rims(self) -> Floats:
        """The rim of each node, or the ground at a pipe's end where there is none."""
        rims = self.layout.nodes.floats("rim").copy()
        for ends, ground in zip((self.from_node, self.to_node), self.terrain.ends, strict=True):
            lacking = np.isnan(rims[ends]) & ~np.isnan(ground)
            rims[ends[lacking]] = ground[lacking]
        return rims

    @cached_property
    def ground(self) -> Floats:
        """The level that each node's depth counts from: its rim, or else the nearest one."""
        ground = self._rims.copy()
        ends = (self.from_node[self.gravity], self.to_node[self.gravity])
        while True:
            nearby = np.full(ground.size, np.nan)
            for here, there in (ends, ends[::-1]):
                np.fmax.at(nearby, here, ground[there])
            if not (found := np.isnan(ground) & ~np.isnan(nearby)).any():
                return ground
            ground[found] = nearby[found]

    @cached_property
    def below(self) -> Rows:
        """The gravity pipe that each one drains into, or -1. These links make no loop."""
        onward = self.layout.downstream
        linked = self.gravity & ~self.at_end & (onward >= 0) & self.gravity[onward]
        return np.where(linked & ~self.layout.network.in_loop, onward, -1)

    @cached_property
    def above(self) -> list[list[int]]:
        found: list[list[int]] = [[] for _ in range(self.count)]
        for pipe in np.flatnonzero(self.below >= 0).tolist():
            found[self.below[pipe]].append(pipe)
        return found

    @cached_property
    def order(self) -> list[int]:
        """Every conduit, each after the one below it."""
        order: list[int] = np.flatnonzero(self.below < 0).tolist()
        for pipe in order:
            order += self.above[pipe]
        return order

    @cached_property
    def at_node(self) -> list[list[int]]:
        found: list[list[int]] = [[] for _ in range(self.layout.nodes.size)]
        for ends in (self.from_node, self.to_node):
            for conduit, node in enumerate(ends.tolist()):
                found[node].append(conduit)
        return found

    def around(self, place: int) -> list[int]:
        """A node's conduits; or a conduit, and then those that share a node with it."""
        if place >= self.count:
            return self.at_node[place - self.count]
        ends = (self.from_node[place], self.to_node[place])
        return list(dict.fromkeys([place, *(x for node in ends for x in self.at_node[node])]))

    def sizes(self, pipe: int) -> Floats:
        """The sizes that a pipe may be given, rising."""
        if not self.free_size[pipe]:
            return self.given.size[[pipe]]
        return self._catalogues[int(self.gravity[pipe])]

    @cached_property
    def _catalogues(self) -> tuple[Floats, Floats]:
        prices = self.settings.prices
        listed = self.settings.sizes or (prices and [size for size, _ in prices.pipe])
        if listed:
            return np.unique(listed), np.unique(listed)
        # A site in SI may be drawn in inch sizes, and the other way round.
        drawn = self.given.size[self.proposed, None]
        pressure, gravity = (
            np.union1d(own, other[(np.abs(other - drawn) < SAME).any(axis=0)])
            for sizes in (PRESSURE_SIZES, GRAVITY_SIZES)
            for own, other in [(sizes[self.si], sizes[not self.si])]
        )
        return pressure, gravity

    @cached_property
    def complete(self) -> bool:
        """Whether every value that may be chosen was given."""
        free = (self.free_size, self.free_up, self.free_down)
        return not (np.isnan(self.given) & free).any()

    def depths(self, design: Design) -> Floats:
        """Of each conduit's deeper end."""
        ends = self.ground[self.from_node] - design.up, self.ground[self.to_node] - design.down
        return np.where(self.levelled, np.fmax(*ends), np.nan)

    def snapped(self, levels: Floats) -> Floats:
        return np.round(levels / self.step) * self.step

    def pipes(self, designs: Design) -> list[tuple[Pipe, ...]]:
        """The site's pipes under each of several designs. What is unchanged stays as given."""
        resized, *moved = designs.differs(self.given.repeated(len(designs.size)))
        regraded = (moved[0] | moved[1]) & ~np.isnan(designs.fall)
        made = [list(self.site.pipes) for _ in designs.size]
        slopes = designs.fall / self.length
        copies, rows = np.nonzero((resized | regraded) & self.layout.is_pipe)
        columns = (copies, rows, *(x[copies, rows] for x in (resized, regraded, *designs, slopes)))
        levelled, keeps_slope = self.levelled.tolist(), self.keeps_slope.tolist()
        for copy, row, resize, regrade, size, up, down, slope in zip(
            *(column.tolist() for column in columns), strict=True
        ):
            pipe = made[copy][row]
            values = {"diameter": size} if resize and size > 0 else {}
            if regrade:
                values["stated_slope"] = values["fall_rounding"] = None
                stated = pipe.slope is not None or pipe.stated_slope is not None
                values["slope"] = slope if stated or not levelled[row] else None
                kept = pipe.slope if keeps_slope[row] else None
                if kept is not None and abs(slope - kept) * self.length[row] <= self.step:
                    values["slope"] = kept  # the inverts are its own, rounded
                if levelled[row]:
                    values["invert_up"], values["invert_down"] = up, down
            made[copy][row] = _with(pipe, values)
        return list(map(tuple, made))


def _with(pipe: Pipe, values: dict[str, float | None]) -> Pipe:
    """As `model_copy`, which would take most of a search's time."""
    other = object.__new__(Pipe)
    fill = object.__setattr__
    fill(other, "__dict__", pipe.__dict__ | values)
    fill(other, "__pydantic_fields_set__", pipe.__pydantic_fields_set__ | values.keys())
    fill(other, "__pydantic_extra__", None)
    fill(other, "__pydantic_private__", None)
    return other


def colours(groups: Iterable[Iterable[int]]) -> Rows:
    """A number for each group, such that groups with a member in common have different ones.

    >>> colours([[1, 2], [2, 3], [3, 4], [2]]).tolist()
    [0, 1, 0, 2]
    """
    taken: dict[int, set[int]] = {}
    found = []
    for group in groups:
        others = [taken.setdefault(member, set()) for member in group]
        used = set().union(*others)
        found.append(next(colour for colour in range(len(used) + 1) if colour not in used))
        for item in others:
            item.add(found[-1])
    return np.array(found, np.intp)
