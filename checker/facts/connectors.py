"""Facts of the connectors that lead from a catch basin to the main line."""

import numpy as np

from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue
from checker.facts.roles import friction_flowing_full, run_velocity_head
from criteria.columns import Column, choose
from criteria.vocabulary import FLAG


def _velocity_heads(a: Analysis) -> Column:
    return a.series.total(choose(a.runs.continues, Column.of(0.0), a.keep(run_velocity_head)))


def _to_next_connector(a: Analysis) -> np.ndarray:
    """Along the main outlets; infinite where no connector enters further down."""
    layout, network = a.layout, a.layout.network
    on_loads = a.inflows.laterals.text("role", "lateral").data == "connector"
    drawn = network.at_nodes(network.down, a.roles.as_connector & a.confluences.from_side)
    enters = (drawn + network.at_nodes(layout.load_nodes, on_loads) > 0).tolist()
    length, distance = layout.length.floats.tolist(), [np.inf] * network.node_count
    main_outlets = layout.outlet[network.up] == np.arange(layout.conduits.size)
    for row, up, down in reversed(list(network.walk(main_outlets))):
        if enters[down]:
            distance[up] = length[row]
        elif distance[down] != np.inf:
            distance[up] = length[row] + distance[down]
    return np.array(distance)


def _connector_distance(a: Analysis) -> Column:
    distance = a.keep(_to_next_connector)
    return Column.numbers(distance, "length", {"a connector downstream": np.isinf(distance)})


def add_connector_facts(node: Catalogue) -> None:
    node.add(
        "series_friction",
        "ft",
        "The friction from a catch basin to the main, flowing full.",
        lambda a: a.series.total(a.keep(friction_flowing_full)),
    )
    node.add(
        "series_velocity_heads",
        "ft",
        "The sum of one velocity head for each connector on that way, flowing full.",
        _velocity_heads,
    )
    node.add(
        "connector_below",
        FLAG,
        "Whether a connector joins the line further down.",
        lambda a: Column.of(~np.isinf(a.keep(_to_next_connector))),
    )
    node.add("connector_distance", "ft", "Along the line to the next one.", _connector_distance)
