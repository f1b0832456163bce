"""The water in a structure that its main inflow does not drive straight through.

Where the inflow plunges, or the flow comes from the surface, the water comes to rest. It must then
stand high enough to accelerate the outlet's flow again.
"""

from typing import NamedTuple, Protocol

import numpy as np

from checker.hydraulics.blending import blend, ramp
from checker.hydraulics.constants import Flags, Floats, Rows
from checker.hydraulics.reaches import Reaches


def headwater(velocity_head: Floats, entrance: Floats) -> Floats:
    """(1 + Ke) V^2 / 2g: the height of still water above the outlet's grade line.

    LACFCD Design Manual: Hydraulic, D-2.3.1, where the entrance coefficient Ke is 0.2.

    >>> headwater(np.array([1.5]), np.array([0.2])).round(2)
    array([1.8])
    """
    return (1 + entrance) * velocity_head


def submergence(drop: Floats, inlet_height: Floats, outlet_depth: Floats) -> Floats:
    """How far an inflow runs into the outlet's water, from 0 if it plunges to 1.

    It plunges if its invert is above that water. It runs in wholly once its center line is below
    the surface, or once its invert is below half the depth.

    >>> submergence(np.array([0.5, 2.25, 3.0]), np.array([2.0]), np.array([2.5]))
    array([1.     , 0.15625, 0.     ])
    """
    return ramp((outlet_depth - drop) / (np.minimum(inlet_height, outlet_depth) / 2))


class LevelMethod(Protocol):
    """A method that gives one level for a whole structure, from the flow in its outlet.

    It takes the place of WSPG's junction equations at the nodes that it `governs`. Every conduit
    that enters starts from that level, and no supercritical flow is carried across.
    """

    @property
    def governs(self) -> Flags: ...

    def level(self, outlets: "Outlets") -> Floats:
        """The level that each of some outlets needs in the node that it leaves."""
        ...


class Outlets(NamedTuple):
    """Some `reaches`, with their `rows` among all reaches and the `nodes` that they leave.

    `depth` is the subcritical depth at the upstream end, and `face` is that of the water beyond
    the downstream end.
    """

    rows: Rows
    nodes: Rows
    reaches: Reaches
    depth: Floats
    face: Floats

    def some(self, which: Flags) -> "Outlets":
        if which.all():
            return self
        rows, nodes, reaches, depth, face = self
        return Outlets(rows[which], nodes[which], reaches[which], depth[which], face[which])


class Entrances(NamedTuple):
    """A row for each reach: a culvert's entrance `k`, and its `level` under inlet control.

    Both are NaN for any other reach.
    """

    k: Floats
    level: Floats

    def headwater(self, rows: Rows, reaches: Reaches, depth: Floats, rack_loss: Floats) -> Floats:
        """The higher of inlet and outlet control, for some reaches with a `depth` at the inlet."""
        return np.fmax(self.outlet_control(rows, reaches, depth), self.level[rows]) + rack_loss

    def outlet_control(self, rows: Rows, reaches: Reaches, depth: Floats) -> Floats:
        from checker.hydraulics.culverts import outlet_control

        return reaches.invert_up + outlet_control(reaches, depth, self.k[rows])


class StillWater(NamedTuple):
    """The level in a structure if no pipe fed it, and if its pipes all plunged into it."""

    unpiped: Floats
    plunged: Floats


class Chambers(NamedTuple):
    """A row for each node.

    `piped` goes from 0 to 1 as gravity conduits come to bring a material part of its flow. Of the
    remainder, `at_rest` is the part that starts from rest; the other part is taken to arrive along
    the outlet, as at the head of a line that goes on beyond the site. Below a drop manhole's jet,
    a full outlet needs `drowned_rise` above its energy line. `rejoining` goes from 0 to 1 as
    flow that was divided by its heads comes together again, and starts from one level.

    `piped` is zero at the nodes that another method governs.
    """

    piped: Floats
    at_rest: Floats
    entrance: Floats
    rack_loss: Floats
    drowned_rise: Floats
    rejoining: Floats

    def still_water(self, nodes: Rows, outlets: Reaches, depth: Floats) -> StillWater:
        """For some outlets of these `nodes`, with a subcritical `depth` at their upstream ends."""
        grade_line, head = outlets.invert_up + depth, outlets.velocity_head(depth)
        screened = grade_line + self.rack_loss[nodes]
        driving = screened + headwater(head, self.entrance[nodes])
        drowned = grade_line + head + outlets.fullness(depth) * self.drowned_rise[nodes]
        return StillWater(
            blend(screened, driving, self.at_rest[nodes]), np.maximum(driving, drowned)
        )

    def level(self, nodes: Rows, still: StillWater, through: Floats, submerged: Floats) -> Floats:
        """Between still water and the level that the main inflow gives by running `through`."""
        return blend(still.unpiped, blend(still.plunged, through, submerged), self.piped[nodes])
