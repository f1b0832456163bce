"""The levels that a station pumps from and into, and how far they move in a cycle."""

from typing import NamedTuple

import numpy as np

from checker.analysis.layout import Layout
from checker.hydraulics.constants import Flags, Floats


class Suction(NamedTuple):
    """Each node's `level` for its pumps' capacity. They start `rise` above it.

    Where it `is_bound`, no level is given, and the water is only known to be no higher.
    """

    level: Floats
    rise: Floats
    is_bound: Flags


def suction(layout: Layout) -> Suction:
    """With no `wet_well_level`, the lift is from pump off.

    A given static head may be measured from anywhere in the cycle, so it gives way only to a
    greater lift from pump on. With no level at all, it gives way to the lift from the lowest sewer
    that enters, or else from the rim, since the well is taken to stay below those.
    """
    nodes, well = layout.nodes, layout.nodes.part("wet_well")
    given, on, off = nodes.floats("wet_well_level"), well.floats("pump_on"), well.floats("pump_off")
    stated = nodes.has("static_head")
    level = np.where(np.isnan(given), np.where(stated, np.fmax(on, off), off), given)
    layout.assumptions.about(
        layout.has_pumps & np.isnan(given) & ~stated & ~np.isnan(off),
        layout.node_ids,
        "With no wet_well_level, the lift at {} is measured from the pump-off level.",
    )
    layout.assumptions.about(
        layout.has_pumps & (given > on),
        layout.node_ids,
        "The wet_well_level at {} is above the pump-on level, and the lift is measured from it.",
    )
    sewers = np.where(layout.pumped, np.nan, layout.invert_down.floats)
    lowest = nodes.floats("rim").copy()
    if stated.any():
        np.fmin.at(lowest, layout.load_nodes, layout.loads.part("lateral").floats("invert"))
    np.fmin.at(lowest, layout.network.down, sewers)
    bounded = stated & np.isnan(level) & ~np.isnan(lowest)
    layout.assumptions.about(
        layout.has_pumps & bounded,
        layout.node_ids,
        "The lift at {} is no less than the rise from its rim or its lowest inlet.",
    )
    level = np.where(bounded, lowest, level)
    return Suction(level, np.nan_to_num(np.maximum(on - level, 0)), bounded)


def drawdowns(layout: Layout, ends: Floats) -> Floats:
    """How far the level at each main's end falls as the wet well that it enters is pumped down."""
    nodes, down = layout.nodes, layout.network.down
    low = np.fmin(nodes.part("wet_well").floats("pump_off"), nodes.floats("wet_well_level"))
    low = np.where(layout.nodes_of_kind("lift_station"), low, np.nan)[down]
    fall = ends - np.fmax(layout.invert_down.floats, low)
    return np.where(~np.isnan(low) & (fall > 0), fall, 0)
