"""The ruleset's losses at structures, as the coefficients that SWMM takes.

SWMM has one level at a node, and a fixed K at each end of a conduit and along it. A ruleset's
method need not be a K at all, so each is read off the steady surface: with the design flows and
every pipe full, it is the step in level at that place over the pipe's velocity head.
"""

import numpy as np

from checker.analysis.simulated_surface import steady_with
from checker.analysis.stages import Analysis
from checker.hydraulics.constants import Floats

_DROWNED = 50.0  # ft of water over the highest crown


def loss_coefficients(a: Analysis) -> Floats:
    """Three rows, with a column for each conduit: Kentry, Kexit and Kavg."""
    layout, network = a.layout, a.layout.network
    top = np.nanmax(layout.invert_up.floats + np.nan_to_num(layout.height.floats)) + _DROWNED
    ends = network.at_nodes(network.up, ~layout.pumped) == 0
    full = steady_with(a, a.flows.flow.floats, np.where(ends, top, np.nan)).grades
    surface, flowing = full.surface, a.flows.flow.floats > 0
    head = np.where(flowing, surface.ends.velocity_head[:, 1], np.nan)
    upper = np.where(flowing, surface.reaches.invert_up + surface.depth_up, np.nan)
    lower = surface.reaches.invert_down + surface.depth_down
    # Outlets of one node share its step, which a trickle's own velocity head would blow up.
    step = surface.level - network.highest(network.up, upper)
    entry = (step / network.highest(network.up, head))[network.up]
    leaving = np.clip((lower - surface.level[network.down]) / head, -1, 1)
    # SWMM takes no negative K, so pressure that is regained at the exit comes off the entry.
    at_ends = np.maximum([entry + np.minimum(leaving, 0), leaving], 0)
    piped = layout.closed & ~layout.pumped
    layout.assumptions.about(
        piped & np.isnan(at_ends).any(axis=0) & ~full.structures.inflows.unloaded,
        layout.conduit_ids,
        "The simulation has no losses at the ends of {}, as the steady check gives none.",
    )
    along = np.where(layout.pumped, 0, full.minor_k.floats)
    losses: Floats = np.vstack([np.where(piped, at_ends, 0), along])
    return np.nan_to_num(losses).round(3)
