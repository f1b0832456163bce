"""Which nodes take water from a gutter, and where each sends what it does not take."""

import numpy as np

from checker.analysis.layout import Layout
from checker.hydraulics.constants import Flags, Rows

STREET_FIELDS = ("gutter", "opening", "bypass_to")


def described(layout: Layout) -> Flags:
    """The nodes that give a gutter, an opening or a bypass."""
    return np.asarray(np.any([layout.nodes.has(name) for name in STREET_FIELDS], axis=0))


def street_inlets(layout: Layout) -> Flags:
    """Those nodes, and every catch basin and inlet but the open end of a pipe or a channel."""
    nodes, network = layout.nodes, layout.network
    open_end = nodes.flag("headwall").true | nodes.flag("natural_channel").true
    open_end |= network.at_nodes(network.up, layout.conduits.has("entrance")) > 0
    open_end |= layout.nodes_on(~layout.closed)
    inlets = layout.nodes_of_kind("catch_basin") | (layout.nodes_of_kind("inlet") & ~open_end)
    return inlets | described(layout)


def bypass_targets(layout: Layout) -> Rows:
    """The row of each node's `bypass_to`, or -1."""
    nodes = layout.nodes
    if not nodes.has("bypass_to").any():
        return np.full(nodes.size, -1, dtype=np.intp)
    return nodes.rows(nodes.references("bypass_to"))
