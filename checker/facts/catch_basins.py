"""Facts of catch basins, their connectors and their streets."""

import numpy as np

from checker.analysis.given import Given
from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue
from checker.facts.nodes import NODE
from checker.flows.routing import gather
from checker.hydraulics.constants import Rows
from checker.model.basins import Basin, Strip
from criteria.columns import Column
from criteria.vocabulary import Link


def _streets(a: Analysis) -> tuple[Given, Rows]:
    streets = a.layout.nodes.part("basin").values("street", ())
    strips = Given([strip for street in streets for strip in street])
    return strips, np.repeat(np.arange(len(streets)), list(map(len, streets)))


def _intercepted(a: Analysis) -> Column:
    layout = a.layout
    surface = np.flatnonzero(~layout.loads.has("lateral"))
    total = gather(a.load_flow.take(surface), layout.load_nodes[surface], layout.nodes.size)
    unloaded = layout.network.at_nodes(layout.load_nodes[surface]) == 0
    # A flow given for the connector speaks for the basin too.
    network, flow = layout.network, a.flows.flow.floats
    gained = network.at_nodes(network.up, a.flows.given.flow.floats) - network.at_nodes(
        network.down, flow
    )
    piped = network.at_nodes(
        layout.load_nodes, np.where(layout.loads.has("lateral"), a.load_flow.floats, 0)
    )
    taken = np.fmax(
        np.where(unloaded, np.nan, total.floats),
        np.where(network.outlet_count > 0, gained - piped, np.nan),
    )
    return Column.numbers(
        np.where(total.unknown, np.nan, taken), "a load at the node", total.missing
    )


STRIP = Catalogue(
    "street_strip",
    "A strip of a street's cross-section. Use it as total(street, ...).",
    lambda a: a.keep(_streets)[0].size,
    lambda a: NODE.places(a)[a.keep(_streets)[1]],
)
STRIP.add_fields(Strip, lambda a: a.keep(_streets)[0])

LEG = Catalogue(
    "connector_leg",
    "A conduit on the way from a catch basin to the main. Use it as total(legs, pipe.length).",
    lambda a: a.series.legs[0].size,
    lambda a: NODE.places(a)[a.series.legs[1]],
)
LEG.link("pipe", Link("conduit", "a connector"), lambda a: a.series.legs[0])


def add_basin_facts(node: Catalogue) -> None:
    node.add_fields(Basin, lambda a: a.layout.nodes.part("basin"), "basin_")
    node.add(
        "intercepted_flow",
        "cfs",
        "Its loads from the surface, or what its outlet's given flow adds if more.",
        _intercepted,
    )
    node.add(
        "basins_in_series",
        "",
        "The catch basins from it to the main, itself included.",
        lambda a: a.series.basins,
    )
    node.link(
        "legs",
        Link("connector_leg", "on the way to the main", many=True),
        lambda a: a.series.legs[1],
    )
    node.link("last_leg", Link("conduit", "the connector into the main"), lambda a: a.series.last)
    node.link(
        "street", Link("street_strip", "basin.street", many=True), lambda a: a.keep(_streets)[1]
    )
