"""Facts of catch basins, their connectors and their streets."""

import numpy as np

from checker.analysis.connectors import Series, series
from checker.analysis.given import Given
from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue
from checker.facts.nodes import NODE
from checker.flows.routing import gather
from checker.hydraulics.constants import Rows
from checker.model.basins import Basin, Strip
from criteria.columns import Column
from criteria.vocabulary import Link


def _series(a: Analysis) -> Series:
    return series(a.layout)


def _streets(a: Analysis) -> tuple[Given, Rows]:
    streets = a.layout.nodes.part("basin").values("street", ())
    strips = Given([strip for street in streets for strip in street])
    return strips, np.repeat(np.arange(len(streets)), list(map(len, streets)))


def _intercepted(a: Analysis) -> Column:
    layout = a.layout
    surface = np.flatnonzero(~layout.loads.has("lateral"))
    total = gather(a.load_flow.take(surface), layout.load_nodes[surface], layout.nodes.size)
    unloaded = layout.network.at_nodes(layout.load_nodes[surface]) == 0
    return Column.of(total.data, total.gaps, {"a load at the node": unloaded})


STRIP = Catalogue(
    "street_strip",
    "A strip of a street's cross-section. Use it as total(street, ...).",
    lambda a: a.keep(_streets)[0].size,
    lambda a, row: NODE.place(a, a.keep(_streets)[1][row]),
)
STRIP.add_fields(Strip, lambda a: a.keep(_streets)[0])

LEG = Catalogue(
    "connector_leg",
    "A conduit on the way from a catch basin to the main. Use it as total(legs, pipe.length).",
    lambda a: a.keep(_series).members.size,
    lambda a, row: NODE.place(a, a.keep(_series).owners[row]),
)
LEG.link("pipe", Link("conduit", "a connector"), lambda a: a.keep(_series).members)


def add_basin_facts(node: Catalogue) -> None:
    node.add_fields(Basin, lambda a: a.layout.nodes.part("basin"), "basin_")
    node.add(
        "intercepted_flow", "cfs", "The sum of its loads that come from the surface.", _intercepted
    )
    node.add(
        "basins_in_series",
        "",
        "The catch basins from it to the main, itself included.",
        lambda a: a.keep(_series).basins,
    )
    node.link(
        "legs",
        Link("connector_leg", "on the way to the main", many=True),
        lambda a: a.keep(_series).owners,
    )
    node.link(
        "last_leg", Link("conduit", "the connector into the main"), lambda a: a.keep(_series).last
    )
    node.link(
        "street", Link("street_strip", "basin.street", many=True), lambda a: a.keep(_streets)[1]
    )
