"""The groups of everything upstream of a conduit or a node."""

from functools import partial

import numpy as np

from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue
from checker.flows.upstream import Upstream
from criteria.vocabulary import Link

_LABELS = {
    "pipe": "a pipe at or above it",
    "conduit": "a conduit at or above it",
    "node": "a node at or above it",
    "load": "a load at or above it",
}


def _upstream(members: str, of_conduits: bool, a: Analysis) -> Upstream:
    layout, network = a.layout, a.layout.network
    if members in ("pipe", "conduit"):
        enters = network.down[layout.is_pipe] if members == "pipe" else network.down
        return Upstream(network, enters, of_conduits, conduits=True)
    enters = layout.load_nodes if members == "load" else np.arange(network.node_count)
    return Upstream(network, enters, of_conduits)


def add_upstream_groups(conduit: Catalogue, node: Catalogue) -> None:
    for members, label in _LABELS.items():
        link = Link(members, label, many=True, overlapping=True)
        for catalogue in (conduit, node):
            groups = partial(_upstream, members, catalogue is conduit)
            catalogue.groups[f"upstream_{members}s"] = (link, groups)
