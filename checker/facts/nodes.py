"""Facts of nodes."""

import numpy as np

from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue, Place
from checker.model import Node
from criteria.columns import Column
from criteria.vocabulary import FLAG, Link


def place_of_node(a: Analysis, row: int) -> Place:
    node = a.layout.nodes.elements[row]
    return Place("node", node.id, node.location)


def _pump_count(a: Analysis) -> Column:
    counts = [len(pumps) or np.nan for pumps in a.layout.nodes.values("pumps")]
    return Column.numbers(counts, "pumps")


NODE = Catalogue(
    "node", "A structure, or a point on the line.", lambda a: a.layout.nodes.size, place_of_node
)
NODE.add_fields(Node, lambda a: a.layout.nodes)
add = NODE.add

add(
    "connected",
    FLAG,
    "Whether any conduit reaches or leaves it.",
    lambda a: Column.of(a.layout.network.inlet_count + a.layout.network.outlet_count > 0),
)
add(
    "site_has_outfall",
    FLAG,
    "Whether any node of the site is an outfall.",
    lambda a: Column.of(a.layout.nodes_of_kind("outfall").any()),
)
add("pump_count", "", "Number of pumps at a lift station.", _pump_count)
add(
    "station_flow",
    "cfs",
    "Peak flow into a lift station, with the ruleset's allowance.",
    lambda a: a.flows.station_flow,
)
add(
    "system_head",
    "ft",
    "Static head plus force-main friction at the station flow.",
    lambda a: a.flows.stations.head_at(a.flows.station_flow),
)
add(
    "total_capacity",
    "cfs",
    "What a station delivers with every pump running.",
    lambda a: a.flows.stations.capacities.total,
)
add(
    "firm_capacity",
    "cfs",
    "What it delivers with the largest pump out of service.",
    lambda a: a.flows.stations.capacities.firm,
)
add(
    "delivery",
    "cfs",
    "What it delivers with the smallest pump on standby, or with its only pump.",
    lambda a: a.flows.stations.capacities.delivery,
)

NODE.link("outlet", Link("conduit", "the outlet"), lambda a: a.layout.outlet)
NODE.link("outlets", Link("conduit", "an outlet", many=True), lambda a: a.layout.network.up)
NODE.link("inlets", Link("conduit", "an inlet", many=True), lambda a: a.layout.network.down)
NODE.link("loads", Link("load", "a load", many=True), lambda a: a.layout.load_nodes)
