"""Which parts of a site are already built. Where new work meets old, the joint is new work."""

from typing import NamedTuple

from checker.analysis.stages import Analysis
from checker.hydraulics.constants import Flags


class Existing(NamedTuple):
    """`nodes` are the structures. `joints` are those of them that no proposed conduit touches."""

    conduits: Flags
    nodes: Flags
    joints: Flags


def existing(a: Analysis) -> Existing:
    """Use it through `a.keep`."""
    layout = a.layout
    conduits = layout.conduits.text("status").data == "existing"
    nodes = layout.nodes.text("status").data == "existing"
    if conduits.any():
        layout.assumptions.about(
            ~nodes & layout.nodes_on(conduits) & ~layout.nodes_on(~conduits),
            layout.node_ids,
            "Only existing conduits meet at {}, but without 'status: existing' a node is checked as"
            " new work.",
        )
    return Existing(conduits, nodes, nodes & ~layout.nodes_on(~conduits))
