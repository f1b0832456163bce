"""Carrying flows down the network together with the reasons why some are unknown."""

from typing import NamedTuple

import numpy as np

from checker.flows.network import Network
from checker.hydraulics.constants import Flags, Rows
from criteria.columns import Column, Missing, any_missing, merge_missing

NO_SHARE = "share, where the flow divides upstream"
LOOP = "a network with no loop upstream"
NO_LOAD = "a load at or above its upstream node"


class Routed(NamedTuple):
    """What each conduit carries, and all that arrives at each node."""

    conduits: Column
    nodes: Column


class FixedFlows(NamedTuple):
    """The conduits in `rows` carry `flow`, such as a given or pumped one, whatever reaches them."""

    rows: Flags
    flow: Column


def gather(values: Column, nodes: Rows, node_count: int) -> Column:
    """The sum at each node of the values that belong to it."""
    missing = {
        why: np.bincount(nodes, rows, node_count) > 0 for why, rows in values.missing.items()
    }
    total = np.bincount(nodes, np.where(values.unknown, 0, values.data), node_count)
    return Column.of(total.astype(float), missing)


def add(first: Column, second: Column) -> Column:
    return Column.of(first.data + second.data, first.missing, second.missing)


def missing_share(network: Network) -> Missing:
    """Why some conduits have no share."""
    left = {NO_SHARE: np.isnan(network.share) & ~network.divided}
    return merge_missing(left, network.division.missing if network.division else {})


def route(network: Network, inflow: Column, fixed: FixedFlows | None = None) -> Routed:
    """Accumulates the nodes' `inflow`. What is unknown at one place is unknown below it."""
    is_fixed = np.zeros(network.up.size, dtype=bool) if fixed is None else fixed.rows
    inflow = Column.of(inflow.data, inflow.missing, network.unknown_inflows)
    sources = {why: rows[network.up] for why, rows in inflow.missing.items()}
    sources = merge_missing(sources, missing_share(network))
    missing = {why: network.below(rows, stops=is_fixed) for why, rows in sources.items()}
    missing[LOOP] = network.unordered & ~is_fixed
    values = None
    if fixed is not None:
        values = np.where(is_fixed, np.nan_to_num(fixed.flow.floats), np.nan)
        for why, rows in merge_missing(fixed.flow.missing, within=is_fixed).items():
            missing = merge_missing(missing, {why: network.below(rows, stops=is_fixed & ~rows)})
    conduits = Column.of(network.accumulate(np.nan_to_num(inflow.floats), values), missing)
    return Routed(conduits, add(inflow, gather(conduits, network.down, network.node_count)))


def only_where_loaded(network: Network, flows: Routed, nodes: Flags, conduits: Flags) -> Routed:
    """Marks as unknown whatever lies above every loaded node and every given flow.

    A pipe that no load reaches carries an unknown flow, not none.
    """
    nodes = nodes | any_missing(network.unknown_inflows, nodes.size)
    wet = network.below(nodes[network.up] | conduits)
    wet_nodes = nodes | (network.at_nodes(network.down, wet) > 0)

    def marked(column: Column, known: Flags, reason: str) -> Column:
        return Column.of(column.data, merge_missing(column.missing, within=known), {reason: ~known})

    return Routed(
        marked(flows.conduits, wet, NO_LOAD),
        marked(flows.nodes, wet_nodes, "a load at or above the node"),
    )
