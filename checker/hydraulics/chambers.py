"""The water in a structure that its main inflow does not drive straight through.

Where the inflow plunges, or the flow comes from the surface, the water comes to rest. It must then
stand high enough to accelerate the outlet's flow again.
"""

from typing import NamedTuple

import numpy as np

from checker.hydraulics.blending import blend, ramp
from checker.hydraulics.constants import Floats, Rows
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

    Where `own_k` is not NaN, the water stands that many velocity heads above the outlet's grade
    line, whatever feeds it. `piped` is zero there.
    """

    piped: Floats
    at_rest: Floats
    entrance: Floats
    rack_loss: Floats
    drowned_rise: Floats
    rejoining: Floats
    own_k: Floats

    def still_water(self, nodes: Rows, outlets: Reaches, depth: Floats) -> StillWater:
        """For some outlets of these `nodes`, with a subcritical `depth` at their upstream ends."""
        grade_line, head = outlets.invert_up + depth, outlets.state(depth).velocity_head
        screened = grade_line + self.rack_loss[nodes]
        driving = screened + headwater(head, self.entrance[nodes])
        drowned = grade_line + head + outlets.fullness(depth) * self.drowned_rise[nodes]
        stated = screened + self.own_k[nodes] * head
        unpiped = np.where(np.isnan(stated), blend(screened, driving, self.at_rest[nodes]), stated)
        return StillWater(unpiped, np.maximum(driving, drowned))

    def level(self, nodes: Rows, still: StillWater, through: Floats, submerged: Floats) -> Floats:
        """Between still water and the level that the main inflow gives by running `through`."""
        return blend(still.unpiped, blend(still.plunged, through, submerged), self.piped[nodes])
