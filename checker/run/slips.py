"""Inputs that may be meant, but are more often slips that let a design pass."""

import re

import numpy as np

from checker.analysis.assumptions import Assumptions
from checker.analysis.stages import Analysis
from checker_common.units import unit_named

_CORRUGATED = re.compile(r"corrugated (?:metal|steel|alumin)|\b(?:bc)?c[msa]pa?\b", re.IGNORECASE)
_SMOOTH_N = 0.015
# Runoff takes an hour to cross only a large area.
_LONG_TIME = 3600  # s
_SMALL_AREA = 20 * unit_named("acre").factor


def note_slips(a: Analysis, notes: Assumptions) -> None:
    """Call it after the unused fields are listed, since it reads some."""
    layout, network = a.layout, a.layout.network
    loaded = network.at_nodes(layout.load_nodes) > 0
    notes.about(
        loaded & layout.nodes_of_kind("outfall") & (network.at_nodes(network.up) == 0),
        layout.node_ids,
        "The load at {} enters at an outfall, so no conduit carries it. If one should, move the"
        " load to that conduit's upstream node.",
    )
    if a.site.system != "storm":
        return
    if (slow := layout.loads.floats("inlet_time") > _LONG_TIME).any():
        slow &= layout.loads.floats("area") < _SMALL_AREA
        notes.about(
            network.at_nodes(layout.load_nodes, slow) > 0,
            layout.node_ids,
            "The inlet time at {} is over an hour, which is long for so small an area and lessens"
            " its flow. A bare time is in minutes.",
        )
    materials = layout.conduits.values("material")
    if rough := {name for name in set(materials) if name and _CORRUGATED.search(name)}:
        notes.about(
            np.array([name in rough for name in materials]) & (a.wall_n.floats <= _SMOOTH_N),
            layout.conduit_ids,
            "The n of {} is that of a smooth pipe, but the material is corrugated metal. Unless it"
            " is lined, or small and helical, its capacity is overstated.",
        )
