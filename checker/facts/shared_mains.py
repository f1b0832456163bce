"""Facts that differ from a station's delivery only where a force main is shared."""

from checker.facts.catalogue import Catalogue


def add_shared_main_facts(conduit: Catalogue, node: Catalogue) -> None:
    conduit.add(
        "least_pumped_flow",
        "cfs",
        "What a force main carries from one station above it, against those that join below it.",
        lambda a: a.flows.pumped_flow(least=True),
    )
    node.add(
        "delivery_alone",
        "cfs",
        "A station's delivery while nothing else flows in its force main.",
        lambda a: a.flows.stations.capacities.alone,
    )
