"""The steady water surface of a whole network, by WSPG's method.

A subcritical line is run upstream and a supercritical one downstream, each restarting from critical
depth where it has no solution. The one with more pressure plus momentum holds.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from checker.hydraulics import varied
from checker.hydraulics.constants import Flags, Floats, Rows
from checker.hydraulics.groups import members
from checker.hydraulics.junctions import Balance, Junctions, SideInflows, seamless
from checker.hydraulics.reaches import Reaches
from checker.hydraulics.schedule import schedule
from checker.hydraulics.surface import Surface
from checker.hydraulics.sweep import Links, sweep

_RIPPLE = 0.005  # ft: a rise smaller than this is no jump


class System(NamedTuple):
    """`order` lists the reaches to solve, from upstream down; all below each must be among them.

    For each node, `main_inflow` is the inlet that its junctions start from, and `tailwater` is a
    level that its water does not fall below (-inf for none). `starts_full` marks the reaches
    that are taken to be full at a free outlet. `junctions` are sorted by inlet.

    For drop manholes: a node whose outlet is full stands `drowned_rise` above the outlet's energy
    line (NaN for none), a `free` reach ignores the water that it enters, and `supercritical_start`
    is the depth that each supercritical line begins from when none is carried in.
    """

    reaches: Reaches
    up: Rows
    down: Rows
    order: Sequence[int]
    main_inflow: Rows
    tailwater: Floats
    starts_full: Flags
    junctions: Junctions
    sides: SideInflows
    drowned_rise: Floats
    free: Flags
    supercritical_start: Floats


def solve(system: System) -> Surface:
    with np.errstate(all="ignore"):
        return _Solver(system).solve()


class _Solver:
    def __init__(self, system: System) -> None:
        self.system = system
        self.reaches, self.junctions = system.reaches, system.junctions
        count, junctions = system.up.size, system.junctions
        self.seamless = seamless(junctions, self.reaches)
        self.has_junction = np.bincount(junctions.inlet, minlength=count) > 0
        # A run goes on through a node with one outlet; where flow divides, new runs begin.
        through = np.flatnonzero(
            np.bincount(junctions.inlet, minlength=count)[junctions.inlet] == 1
        )
        self.continues = np.zeros(count, dtype=bool)
        self.continues[junctions.inlet[through]] = True
        self.junction_above = np.full(count, -1)
        self.junction_above[junctions.outlet[through]] = through

        self.lines = varied.Curve(*np.full((3, count, 2 * varied.POINTS), np.nan))
        self.subcritical, self.supercritical = self.lines.halves()
        self.supercritical_from = np.full(
            count, np.nan
        )  # the supercritical line holds upstream of this
        self.depth_up, self.depth_down = np.full(count, np.nan), np.full(count, np.nan)
        self.held_back = np.zeros(count, dtype=bool)
        self.jump_at_end = np.zeros(count, dtype=bool)
        self.level = system.tailwater.copy()

    def solve(self) -> Surface:
        system = self.system
        upward, downward = self.links()
        for stage in schedule(
            system.order, system.up, system.down, system.main_inflow, self.continues
        ):
            sweep(stage, upward, self.go_upstream)
            sweep(stage[::-1], downward, self.go_downstream)
            self.settle_nodes(np.concatenate(stage))
        return Surface.of(
            self.reaches, self.lines, self.supercritical_from, self.level, self.jump_at_end
        )

    def links(self) -> tuple[Links, Links]:
        """Along the runs, for each line. Flow is expected to be uniform, unless it is drowned."""
        reaches, normal, critical = self.reaches, self.reaches.normal, self.reaches.critical
        through = self.junctions[self.junction_above[self.junction_above >= 0]]
        below, above = np.full(normal.size, -1), np.full(normal.size, -1)
        below[through.inlet], above[through.outlet] = through.outlet, through.inlet
        friction = np.nan_to_num(reaches.state(reaches.sections.soffit).friction_slope)
        rise = friction * reaches.length + reaches.invert_up[below] - reaches.invert_up
        return (
            Links(below, np.fmax(normal, critical), np.where(below < 0, np.nan, rise)),
            Links(above, np.where(normal < critical, normal, np.nan), np.nan * rise),
        )

    def balance(self, junctions: Rows) -> Balance:
        return Balance(
            self.junctions[junctions], self.system.sides.of_junctions(junctions), self.reaches
        )

    def go_upstream(self, batch: Rows, handed: Floats) -> Floats:
        """From the depth at the head of the next reach in each run, to that at this one's."""
        system, reaches = self.system, self.reaches[batch]
        nodes, has_junction = system.down[batch], self.has_junction[batch]
        start = (
            np.where(has_junction, system.tailwater[nodes], self.level[nodes]) - reaches.invert_down
        )
        start[system.free[batch]] = 0
        perched = np.ones(batch.size, dtype=bool)
        if has_junction.any():
            junctions, owner = members(self.junctions.inlet, batch)
            outlets = self.junctions.outlet[junctions]
            below = np.where(self.continues[batch[owner]], handed[owner], self.depth_up[outlets])
            below = np.maximum(below, self.reaches.critical[outlets])
            depth = below.copy()
            if (rough := ~self.seamless[junctions]).any():
                depth[rough] = self.balance(junctions[rough]).upstream_depth(below[rough])
            np.fmax.at(start, owner, depth)
            perched[owner[self.reaches.invert_up[outlets] + below > reaches.invert_down[owner]]] = (
                False
            )
        self.held_back[batch] = start > reaches.critical
        least = np.where(
            perched & system.starts_full[batch], reaches.sections.soffit, reaches.critical
        )
        for whole, part in zip(
            self.subcritical, varied.backwater(reaches, np.maximum(start, least)), strict=True
        ):
            whole[batch] = part
        return np.asarray(self.subcritical.depth[batch, -1])

    def go_downstream(self, batch: Rows, handed: Floats) -> Floats:
        """From the supercritical depth at the foot of the reach above, to that at this one's."""
        reaches = self.reaches[batch]
        start, junctions = self.system.supercritical_start[batch], self.junction_above[batch]
        fed = np.flatnonzero(junctions >= 0)
        inlets = self.junctions.inlet[junctions[fed]]
        # A jet that falls in from above the outlet's soffit hands on no momentum.
        in_line = (
            self.reaches.invert_down[inlets] <= (reaches.invert_up + reaches.sections.soffit)[fed]
        )
        arrives_supercritical = ~np.isnan(handed[fed]) & in_line
        fed, inlets = fed[arrives_supercritical], inlets[arrives_supercritical]
        carried = handed[fed]
        if (rough := ~self.seamless[junctions[fed]]).any():
            carried[rough] = self.balance(junctions[fed][rough]).downstream_depth(carried[rough])
        start[fed] = np.fmin(carried, start[fed])

        self.supercritical_from[batch] = reaches.length
        self.depth_up[batch], self.depth_down[batch] = (
            self.subcritical.depth[batch, -1],
            self.subcritical.depth[batch, 0],
        )
        alive = reaches.state(start).specific_force >= self.subcritical.specific_force[
            batch, -1
        ] * (1 - 1e-9)
        if alive.any():
            self.run_supercritical(batch[alive], reaches[alive], start[alive])
        stopped = np.isnan(carried) | (self.supercritical_from[batch[fed]] == reaches.length[fed])
        self.jump_at_end[inlets] = stopped
        return np.where(self.supercritical_from[batch] == 0, self.depth_down[batch], np.nan)

    def run_supercritical(self, rows: Rows, reaches: Reaches, start: Floats) -> None:
        supercritical = varied.supercritical(reaches, start)
        for whole, part in zip(self.supercritical, supercritical, strict=True):
            whole[rows] = part
        ends = np.zeros(rows.size)
        if (met := self.subcritical.depth[rows].max(axis=1) > reaches.critical * (1 + 1e-9)).any():
            subcritical = varied.Curve(*(part[rows[met]] for part in self.subcritical))
            ends[met] = varied.jump_position(
                subcritical, varied.Curve(*(part[met] for part in supercritical))
            )
        self.supercritical_from[rows] = ends
        self.depth_up[rows] = np.where(ends < reaches.length, start, self.depth_up[rows])
        self.depth_down[rows] = np.where(
            ends == 0, supercritical.depth[:, 0], self.depth_down[rows]
        )

    def settle_nodes(self, rows: Rows) -> None:
        """A node's level is the highest of its outlets' and its main inflow's (B-2.1 a(3))."""
        system, reaches = self.system, self.reaches
        np.fmax.at(self.level, system.up[rows], reaches.invert_up[rows] + self.depth_up[rows])
        drowned = rows[~np.isnan(system.drowned_rise[system.up[rows]])]
        drowned = drowned[self.depth_up[drowned] >= reaches.sections.soffit[drowned]]
        if drowned.size:
            depth, above = self.depth_up[drowned], system.up[drowned]
            energy = (
                reaches.invert_up[drowned] + depth + reaches[drowned].state(depth).velocity_head
            )
            np.fmax.at(self.level, above, energy + system.drowned_rise[above])
        nodes, invert = system.down[rows], reaches.invert_down[rows]
        water, has_junction = self.level[nodes], self.has_junction[rows]
        end = invert + self.depth_down[rows]
        arrives_supercritical = self.supercritical_from[rows] == 0
        # Where a run goes on, a jump is a supercritical line that does not get through the node.
        jump = arrives_supercritical & np.where(
            self.continues[rows], self.jump_at_end[rows], water > end + _RIPPLE
        )
        pooled = np.where(
            jump & self.held_back[rows], invert + self.subcritical.depth[rows, 0], end
        )
        jump &= np.maximum(water, pooled) > end + _RIPPLE
        self.jump_at_end[rows] = jump
        joined = (invert < water) | (self.held_back[rows] & (jump | ~arrives_supercritical))
        outfall = np.isneginf(water)
        raised = (has_junction & joined) | outfall
        np.fmax.at(self.level, nodes[raised], pooled[raised])
