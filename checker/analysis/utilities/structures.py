"""The structures at nodes, as upright cylinders that a utility or a conduit may strike."""

from typing import NamedTuple

import numpy as np

from checker.analysis.stages import Analysis
from checker.hydraulics.constants import Flags, Floats, Rows

USUAL_RADIUS = 2.0  # ft; how near a structure of no stated size a line must be to be in doubt
NO_FLOOR = "the floor of the wet well"


class Structures(NamedTuple):
    """By node. `floor` is the lowest level that is known; one that is `deeper` goes on below it."""

    present: Flags
    radius: Floats
    floor: Floats
    deeper: Flags

    def under(self, node: Rows, top: Floats) -> Floats:
        """How far a line's top is below the floor; NaN if the structure may reach down to it."""
        gap = self.floor[node] - top
        return np.where(self.deeper[node] & (gap >= 0), np.nan, gap)


def structures(a: Analysis) -> Structures:
    """Use it through `a.keep`. A rectangular wet well is taken as the circle in it."""
    layout, network = a.layout, a.layout.network
    nodes, well = layout.nodes, layout.nodes.part("wet_well").floats
    a.assumptions.about(
        layout.conduits.floats("manholes") > 0,
        layout.conduit_ids,
        "The manholes along {} are given only as a count, so no clash with them is looked for."
        " Make each one a node.",
    )
    # An inlet with a rim is a box in the street, unless it is the open end of a culvert.
    box = layout.nodes_of_kind("inlet") & nodes.has("rim") & ~nodes.flag("headwall").true
    box[network.up[layout.conduits.has("entrance") | ~layout.closed]] = False
    present = box | layout.nodes_of_kind("manhole", "catch_basin", "lift_station", "cleanout")
    if present.any():
        a.assumptions.add(
            "For clashes, each of the site's structures reaches from its rim to its lowest invert"
            " or given floor, with no wall or sump. Two of them are not compared with each other."
        )
    across = np.fmax(well("diameter"), np.minimum(well("length"), well("width")))
    lowest = np.fmin.reduce([well("floor"), well("pump_off"), well("pump_on")])
    floor = np.where(np.isnan(lowest), np.inf, lowest)
    np.minimum.at(floor, network.up, layout.invert_up.floats)
    np.minimum.at(floor, network.down, layout.invert_down.floats)
    deeper = layout.nodes_of_kind("lift_station") & np.isnan(well("floor"))
    return Structures(present, np.fmax(nodes.floats("diameter"), across) / 2, floor, deeper)
