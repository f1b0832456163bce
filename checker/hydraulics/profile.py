"""The steady water surface of a whole network.

A subcritical profile is computed upstream and a supercritical one downstream, each restarting from
critical depth where it has no solution. The one with the greater specific force holds (LACFCD
Design Manual: Hydraulic, C-2.2, C-2.3 and F-1.1). Structures are crossed by WSPG's equations,
except where one of `System.methods` has another way.
"""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from checker.hydraulics import varied
from checker.hydraulics.blending import blend, ramp
from checker.hydraulics.chambers import Chambers, Entrances, LevelMethod, Outlets, submergence
from checker.hydraulics.constants import Flags, Floats, Rows
from checker.hydraulics.groups import Groups
from checker.hydraulics.junctions import Balance, Junctions, SideInflows, seamless
from checker.hydraulics.reaches import Reaches
from checker.hydraulics.schedule import schedule
from checker.hydraulics.surface import Surface
from checker.hydraulics.sweep import Links, sweep

if TYPE_CHECKING:
    from checker.hydraulics.pipe_ends import PipeEnds

_RIPPLE = 0.005  # ft. A smaller rise is not reported as a jump.
_SWEEPING = 0.02  # The excess of specific force that sweeps a jump clear of a structure.

_CLEARANCE = 0.5  # ft between the water and a dry overflow, for that to have no effect


class Jets(NamedTuple):
    """A row for each reach, about the jet that it throws into a drop manhole.

    The jet has at most the specific `energy` of free discharge, and loses `head_loss`. What is left
    drives the outlet, with a `weight` that is zero for a reach that ends in no drop manhole.
    """

    weight: Floats
    energy: Floats
    head_loss: Floats

    @classmethod
    def none(cls, count: int) -> "Jets":
        return cls(np.zeros(count), np.full(count, np.nan), np.zeros(count))


class System(NamedTuple):
    """`order` lists the reaches to solve, from upstream down; all below each must be among them.

    For each node, `main_inflow` is the reach that its junctions start from, and `tailwater` is a
    level that its water does not fall below (-inf for none). `junctions` are sorted by inlet.

    For each reach, `starts_full` puts its control no lower than its soffit, `free` makes it ignore
    the water that it enters, and `idle` marks an overflow that carries nothing. `ends` are
    there if HEC-22's procedure sets any, and `entrances` if there is a culvert. Pumps fill the
    `lifted` reaches, so those raise no level at their upstream nodes.
    """

    reaches: Reaches
    up: Rows
    down: Rows
    order: Sequence[int]
    main_inflow: Rows
    tailwater: Floats
    chambers: Chambers
    junctions: Junctions
    sides: SideInflows
    starts_full: Flags
    free: Flags
    idle: Flags
    jets: Jets
    methods: tuple[LevelMethod, ...] = ()
    ends: "PipeEnds | None" = None
    entrances: Entrances | None = None
    lifted: Flags | None = None


def solve(system: System) -> Surface:
    with np.errstate(all="ignore"):
        return _Solver(system).solve()


class _Solver:
    def __init__(self, system: System) -> None:
        self.system = system
        self.reaches, self.junctions = system.reaches, system.junctions
        count, junctions = system.up.size, system.junctions
        self.seamless = seamless(junctions, self.reaches)
        self.junctions_below = Groups(junctions.inlet, count)
        outlets = self.junctions_below.sizes
        self.has_junction = outlets > 0
        # A run goes on through a node with one outlet; where flow divides, new runs begin.
        self.continues = outlets == 1
        through = np.flatnonzero(self.continues[junctions.inlet])
        self.junction_above = np.full(count, -1)
        self.junction_above[junctions.outlet[through]] = through
        self.heads_line = ~system.idle & (np.bincount(junctions.outlet, minlength=count) == 0)
        self.sill = np.full(system.tailwater.size, np.inf)  # of each node's lowest idle outlet
        np.fmin.at(self.sill, system.up[system.idle], self.reaches.invert_up[system.idle])

        # Each reach that is solved has a row of points, and the rest share the last.
        solved = np.sort(np.array(system.order, dtype=np.intp))
        self.line = np.full(count, solved.size)
        self.line[solved] = np.arange(solved.size)
        # The forces are kept apart, so that their memory is freed with the solver.
        points = (min(solved.size + 1, count), 2 * varied.POINTS)
        x, depth = np.zeros((2, *points))
        x[solved.size :] = depth[solved.size :] = np.nan
        self.lines = varied.Curve(x, depth, np.zeros(points))
        self.subcritical, self.supercritical = self.lines.halves()
        # The subcritical depth and specific force at each reach's downstream and upstream end.
        self.held_depth, self.held_force = np.full((2, count, 2), np.nan)
        self.supercritical_from = np.full(count, np.nan)
        self.depth_up, self.depth_down = np.full((2, count), np.nan)
        self.level = system.tailwater.copy()
        # For each reach that leaves a node under one of the `methods`: the depth of that node's
        # water over its invert. It hands this upstream in place of its own depth.
        self.governed = np.zeros(count, dtype=bool)
        for method in system.methods:
            self.governed |= method.governs[system.up]
        self.pool = np.full(count, np.nan)
        # For each main inflow: its node's level with a jump upstream, its level with the jump swept
        # downstream, and the weight of the second.
        self.held_level, self.swept_level = np.full((2, count), np.nan)
        self.swept = np.zeros(count)
        self.jump_at_end = np.zeros(count, dtype=bool)

    def solve(self) -> Surface:
        system = self.system
        upward, downward = self.links()
        uniform_force = self.reaches.state(downward.least).specific_force
        # An idle overflow has no say in its node's level, so nothing waits for it.
        spare_node = system.main_inflow.size
        stages = schedule(
            system.order,
            np.where(system.idle, spare_node, system.up),
            system.down,
            np.append(system.main_inflow, -1),
            self.continues,
        )
        for stage in stages:
            sweep(stage, upward, self.go_upstream)
            rows = np.concatenate(stage)
            # A reach that is held with more force than its uniform flow has should hand on no jet.
            downward.least[rows[self.held_force[rows, 0] > uniform_force[rows]]] = np.nan
            sweep(stage[::-1], downward, self.go_downstream)
            self.settle_nodes(rows)
        hole = system.ends.uniform if system.ends else False
        drawn_from = np.where(hole, self.reaches.invert_up + self.pool, np.nan)
        return Surface.of(
            self.reaches,
            self.lines,
            self.line,
            self.supercritical_from,
            self.level,
            self.jump_at_end,
            drawn_from,
        )

    def links(self) -> tuple[Links, Links]:
        """First estimates for the two sweeps: uniform flow, unless the reach is drowned."""
        reaches, normal, critical = self.reaches, self.reaches.normal, self.reaches.critical
        through = self.junction_above[self.junction_above >= 0]
        inlets, outlets = self.junctions.inlet[through], self.junctions.outlet[through]
        below, above = np.full(normal.size, -1), np.full(normal.size, -1)
        crosses = ~self.governed[outlets] | (self.system.jets.weight[inlets] > 0)
        below[inlets], above[outlets[crosses]] = outlets, inlets[crosses]
        friction = np.nan_to_num(reaches.state(reaches.sections.soffit).friction_slope)
        rise = friction * reaches.length + reaches.invert_up[below] - reaches.invert_up
        return (
            Links(below, np.fmax(normal, critical), np.where(below < 0, np.nan, rise)),
            Links(above, np.where(normal < critical, normal, np.nan), np.nan * rise),
        )

    def balance(self, rows: Rows) -> Balance:
        return Balance(self.junctions[rows], self.system.sides.of_junctions(rows), self.reaches)

    def submerged(self, rows: Rows, outlet_depth: Floats) -> Floats:
        """For some junctions, how far the main inflow runs into an outlet with that depth."""
        reaches, one, two = self.reaches, self.junctions.inlet[rows], self.junctions.outlet[rows]
        drop, soffit = reaches.invert_down[one] - reaches.invert_up[two], reaches.sections.soffit
        return submergence(drop, soffit[one], np.minimum(outlet_depth, soffit[two]))

    def go_upstream(self, batch: Rows, handed: Floats) -> Floats:
        """From the depth at the head of the next reach in each run, to that at this one's."""
        system, reaches = self.system, self.reaches[batch]
        nodes, has_junction = system.down[batch], self.has_junction[batch]
        control = np.where(has_junction, system.tailwater[nodes], self.level[nodes])
        perched = np.ones(batch.size, dtype=bool)
        if has_junction.any():
            rows, owner = self.junctions_below.members(batch)
            outlets = self.junctions.outlet[rows]
            below = np.where(self.governed[outlets], self.pool[outlets], self.depth_up[outlets])
            below = np.where(self.continues[batch[owner]], handed[owner], below)
            below = np.maximum(below, self.reaches.critical[outlets])
            at_inlet, in_node = self.hold_back(rows, below)
            held = np.full(batch.size, np.nan)
            np.fmax.at(held, owner, in_node)
            self.held_level[batch] = held
            np.fmax.at(control, owner, at_inlet)
            reached = self.reaches.invert_up[outlets] + below > reaches.invert_down[owner]
            perched[owner[reached]] = False
        face = np.where(system.free[batch], 0, control - reaches.invert_down)
        # A box that touches its roof stays sealed, so it starts full whatever it enters.
        full = system.starts_full[batch] & (perched | ~reaches.sections.rounded)
        least = np.where(full, reaches.sections.soffit, reaches.critical)
        if system.ends:
            curve = system.ends.backwater(batch, reaches, face, least)
        else:
            curve = varied.backwater(reaches, np.maximum(face, least))
        for whole, part in zip(self.subcritical, curve, strict=True):
            whole[self.line[batch]] = part
        self.held_depth[batch] = curve.depth[:, [0, -1]]
        self.held_force[batch] = curve.specific_force[:, [0, -1]]
        depth: Floats = self.held_depth[batch, -1]
        if not (governed := self.governed[batch]).any():
            return depth
        self.fill_pools(Outlets(batch, system.up[batch], reaches, depth, face))
        return np.where(governed, self.pool[batch], depth)

    def fill_pools(self, outlets: Outlets) -> None:
        """Finds the water that some reaches need above them, by their nodes' methods."""
        for method in self.system.methods:
            if (own := method.governs[outlets.nodes]).any():
                some = outlets.some(own)
                level = method.level(some) + self.system.chambers.rack_loss[some.nodes]
                level = np.fmax(level, self.culvert_headwater(some.rows, some.depth))
                self.pool[some.rows] = level - some.reaches.invert_up

    def hold_back(self, rows: Rows, depth_2: Floats) -> tuple[Floats, Floats]:
        """For some junctions, the subcritical level at the main inflow's end and in the node."""
        chambers, inlets = self.system.chambers, self.junctions.inlet[rows]
        leaving = self.junctions.outlet[rows]
        governed, pool = self.governed[leaving], self.reaches.invert_up[leaving] + depth_2
        if governed.all():
            return pool, pool
        nodes, outlets = self.system.down[inlets], self.reaches[leaving]
        submerged, depth_1 = self.submerged(rows, depth_2), depth_2.copy()
        if (rough := ~self.seamless[rows] & (submerged > 0) & ~governed).any():
            depth_1[rough] = self.balance(rows[rough]).upstream_depth(depth_2[rough])
        level_1 = self.reaches.invert_down[inlets] + np.fmax(depth_1, self.reaches.critical[inlets])
        # B-2.1 a(3): what enters a junction starts from the higher of its two grade lines.
        higher = np.maximum(level_1, pool)
        level_1 = blend(level_1, higher, chambers.rejoining[nodes])
        still = chambers.still_water(nodes, outlets, depth_2)
        least = self.culvert_headwater(leaving, depth_2)
        at_inlet, in_node = (
            np.where(governed, pool, np.fmax(chambers.level(nodes, still, level, submerged), least))
            for level in (level_1, higher)
        )
        return at_inlet, in_node

    def culvert_headwater(self, rows: Rows, depth: Floats) -> Floats:
        """The level that some reaches need above them, if they are culverts; otherwise NaN."""
        system = self.system
        if system.entrances is None:
            return np.full(rows.size, np.nan)
        rack_loss = system.chambers.rack_loss[system.up[rows]]
        return system.entrances.headwater(rows, self.reaches[rows], depth, rack_loss)

    def go_downstream(self, batch: Rows, handed: Floats) -> Floats:
        """From the supercritical depth at the foot of the reach above, to that at this one's."""
        reaches = self.reaches[batch]
        start, rows = reaches.critical.copy(), self.junction_above[batch]
        if (fed := rows >= 0).any():
            start[fed] = self.carry_through(rows[fed], handed[fed])
        if ends := self.system.ends:
            start = ends.entering_depth(batch, reaches, start, self.held_depth[batch, -1])
        self.supercritical_from[batch] = reaches.length
        self.depth_up[batch] = self.held_depth[batch, -1]
        self.depth_down[batch] = self.held_depth[batch, 0]
        opposing = self.held_force[batch, -1]
        if (holds := reaches.state(start).specific_force >= opposing * (1 - 1e-9)).any():
            self.run_supercritical(batch[holds], reaches[holds], start[holds])
        return np.where(self.supercritical_from[batch] == 0, self.depth_down[batch], np.nan)

    def carry_through(self, rows: Rows, arriving: Floats) -> Floats:
        """For some junctions, the depth that the outlet's supercritical profile starts from."""
        inlets, outlets = self.junctions.inlet[rows], self.junctions.outlet[rows]
        start = self.reaches.critical[outlets]
        self.swept[inlets] = 0
        if (jets := ~np.isnan(arriving) & ~self.governed[outlets]).any():
            start[jets] = self.sweep_out(rows[jets], arriving[jets])
        if (falls := self.system.jets.weight[inlets] > 0).any():
            start[falls] = self.leave_drop(inlets[falls], outlets[falls], arriving[falls])
        return start

    def undivided(self, outlets: Rows) -> Floats:
        """No jet crosses a node where flow divides, so it fades as the water nears an overflow."""
        level = self.reaches.invert_up[outlets] + self.held_depth[outlets, -1]
        return ramp((self.sill[self.system.up[outlets]] - level) / _CLEARANCE)

    def sweep_out(self, rows: Rows, depth_1: Floats) -> Floats:
        """The outlet's depth below a supercritical inflow, which may carry its jump onward."""
        inlets, outlets = self.junctions.inlet[rows], self.junctions.outlet[rows]
        one, two = self.reaches[inlets], self.reaches[outlets]
        piped = self.system.chambers.piped[self.system.down[inlets]]
        submerged = self.submerged(rows, self.held_depth[outlets, -1])
        within_soffit = self.submerged(rows, two.sections.soffit)
        down_chute = np.where(two.sections.closed, within_soffit, 1)
        carried = piped * np.where(self.junctions.chute[rows], down_chute, submerged)
        carried *= self.undivided(outlets)

        depth_2 = depth_1.copy()
        if (rough := ~self.seamless[rows] & (carried > 0)).any():
            depth_2[rough] = self.balance(rows[rough]).downstream_depth(depth_1[rough])
        depth_2 = blend(two.critical, np.fmin(depth_2, two.critical), carried)

        excess = np.minimum(
            one.state(depth_1).specific_force / self.held_force[inlets, 0],
            two.state(depth_2).specific_force / self.held_force[outlets, -1],
        )
        self.swept[inlets] = carried * ramp((excess - 1) / _SWEEPING)
        level_1, level_2 = one.invert_down + depth_1, two.invert_up + depth_2
        self.swept_level[inlets] = blend(level_2, np.maximum(level_1, level_2), piped * submerged)
        return depth_2

    def leave_drop(self, inlets: Rows, outlets: Rows, arriving: Floats) -> Floats:
        """The depth at which the energy that a drop manhole leaves over starts its outlet."""
        one, two, jets = self.reaches[inlets], self.reaches[outlets], self.system.jets
        depth = np.where(np.isnan(arriving), self.held_depth[inlets, 0], arriving)
        energy = np.fmin(one.specific_energy(depth), jets.energy[inlets])
        left = one.invert_down + energy - jets.head_loss[inlets] - two.invert_up
        return two.supercritical_depth(
            blend(
                two.specific_energy(two.critical),
                left,
                jets.weight[inlets] * self.undivided(outlets),
            )
        )

    def run_supercritical(self, rows: Rows, reaches: Reaches, start: Floats) -> None:
        lower, lines = varied.supercritical(reaches, start), self.line[rows]
        for whole, part in zip(self.supercritical, lower, strict=True):
            whole[lines] = part
        ends = np.zeros(rows.size)
        if (met := np.maximum(*self.held_depth[rows].T) > reaches.critical * (1 + 1e-9)).any():
            upper = varied.Curve(*(part[lines[met]] for part in self.subcritical))
            ends[met] = varied.jump_position(upper, varied.Curve(*(part[met] for part in lower)))
        if tabled := self.system.ends:
            ends = np.maximum(ends, tabled.last_jump(rows, reaches, self.held_depth[rows, 0]))
        self.supercritical_from[rows] = ends
        self.depth_up[rows] = np.where(ends < reaches.length, start, self.depth_up[rows])
        self.depth_down[rows] = np.where(ends == 0, lower.depth[:, 0], self.depth_down[rows])

    def settle_nodes(self, rows: Rows) -> None:
        """Raises the levels of the nodes at both ends of some reaches that are now solved."""
        system, reaches = self.system, self.reaches
        draining = rows if system.lifted is None else rows[~system.lifted[rows]]
        live = draining[~system.idle[draining]]
        np.fmax.at(self.level, system.up[live], reaches.invert_up[live] + self.depth_up[live])
        np.fmax.at(self.level, system.up[live], self.culvert_headwater(live, self.depth_up[live]))
        np.fmax.at(self.level, system.up[live], reaches.invert_up[live] + self.pool[live])
        heads = draining[self.heads_line[draining] & ~self.governed[draining]]
        still = system.chambers.still_water(system.up[heads], reaches[heads], self.depth_up[heads])
        np.fmax.at(self.level, system.up[heads], still.unpiped)

        nodes, end = system.down[rows], reaches.invert_down[rows] + self.depth_down[rows]
        inside = blend(self.held_level[rows], self.swept_level[rows], self.swept[rows])
        free_outfall = np.isneginf(self.level[nodes])
        np.fmax.at(self.level, nodes, np.where(free_outfall, end, inside))
        stopped = (self.supercritical_from[rows] == 0) & (self.swept[rows] == 0)
        self.jump_at_end[rows] = stopped & ~free_outfall & (self.level[nodes] > end + _RIPPLE)
