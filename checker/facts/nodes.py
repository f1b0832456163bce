"""Facts of nodes."""

import numpy as np

from checker.analysis.stages import Analysis
from checker.analysis.understated import Arrivals
from checker.facts.catalogue import Catalogue
from checker.facts.conduits import system_of
from checker.facts.places import Places
from checker.flows.routing import gather
from checker.model.nodes import Node, Trashrack
from criteria.columns import Column, choose
from criteria.vocabulary import FLAG, Link, text


def _pump_count(a: Analysis) -> Column:
    counts = [len(pumps) or np.nan for pumps in a.layout.nodes.values("pumps")]
    return Column.numbers(counts, "pumps")


def _outflow(a: Analysis) -> Column:
    network = a.layout.network
    leaving, arriving = (
        gather(a.flows.flow, ends, network.node_count) for ends in (network.up, network.down)
    )
    return choose(network.outlet_count > 0, leaving, arriving)


NODE = Catalogue(
    "node",
    "A structure, or a point on the line.",
    lambda a: a.layout.nodes.size,
    lambda a: Places.listed(a.layout.nodes, "node"),
)
NODE.add_fields(Node, lambda a: a.layout.nodes)
NODE.add_fields(Trashrack, lambda a: a.layout.nodes.part("trashrack"), "trashrack_")
add = NODE.add

add(
    "system",
    text("sanitary", "storm"),
    "What the site carries.",
    system_of,
)
add("access", FLAG, "Whether a person can get in here.", lambda a: Column.of(a.alignment.access))
add(
    "access_distance",
    "ft",
    "To the nearest access point, up or down its line.",
    lambda a: a.alignment.distance,
)
add(
    "length",
    "ft",
    "Along the flow: as given, or its diameter; 0 at a point.",
    lambda a: a.structures.length,
)
add(
    "deflection",
    "deg",
    "The turn of its largest inflow; 0 if not given.",
    lambda a: a.structures.deflection,
)
add(
    "wall_angle",
    "deg",
    "Of the walls to the center line: as given, or more if the spans and length need it.",
    lambda a: a.structures.wall_angle,
)
add(
    "size_changes",
    FLAG,
    "Whether its outlet's section differs from its largest inflow's.",
    lambda a: a.structures.size_changes,
)
add(
    "flow_changes",
    FLAG,
    "Whether more or less leaves than its largest inflow brings.",
    lambda a: a.inflows.flow_changes,
)
add("outflow", "cfs", "The flow in its outlets, or at an end in its inlets.", _outflow)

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
add(
    "inflow",
    "cfs",
    "The peak of all that arrives, from loads and inlets.",
    lambda a: a.flows.routed.nodes,
)
add(
    "inflow_from_loads",
    "cfs",
    "That peak from the loads above it, with the flows that are given for conduits left out.",
    lambda a: a.flows.from_loads.nodes,
)
add(
    "assured_inflow",
    "cfs",
    "The least that its outlets must take. Where a given flow joins others and may peak at another"
    " time, that is the largest and half the rest, unless the loads show it to be more or less.",
    lambda a: Arrivals(a).assured,
)
add(
    "site_has_tailwater",
    FLAG,
    "Whether any node of the site has a tailwater.",
    lambda a: Column.of(a.layout.nodes.has("tailwater").any()),
)
add(
    "can_back_up",
    FLAG,
    "Whether backwater from an obstruction, or the losses in a structure, can reach it.",
    lambda a: Column.of(a.backwater.nodes_at_risk),
)
add(
    "piped_share",
    "",
    "The part of its outflow that gravity conduits bring to it.",
    lambda a: Column.of(a.inflows.piped_share),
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

NODE.link("inlet", Link("conduit", "the main inlet"), lambda a: a.confluences.inlet)
NODE.link("main_inflow", Link("conduit", "the largest inflow"), lambda a: a.inflows.main_inflow)
NODE.link("outlet", Link("conduit", "the outlet"), lambda a: a.layout.outlet)
NODE.link("outlets", Link("conduit", "an outlet", many=True), lambda a: a.layout.network.up)
NODE.link("inlets", Link("conduit", "an inlet", many=True), lambda a: a.layout.network.down)
NODE.link("loads", Link("load", "a load", many=True), lambda a: a.layout.load_nodes)
