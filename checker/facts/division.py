"""Facts of the outlets of a node where flow divides."""

from checker.analysis.shares import Forks, by_heads
from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue
from checker.flows.routing import missing_share
from criteria.columns import Column, merge_missing
from criteria.vocabulary import FLAG


def _flow_share(a: Analysis) -> Column:
    network = a.layout.network
    unloaded = merge_missing(a.flows.flow.missing, within=network.divided)
    return Column.of(network.share, missing_share(network), unloaded)


def add_share_facts(conduit: Catalogue) -> None:
    add = conduit.add
    add("flow_share", "", "Its part of its upstream node's flow, given or worked out.", _flow_share)
    add(
        "divided_by_heads",
        FLAG,
        "Whether its share is left to be found from the outlets' heads.",
        lambda a: Column.of(by_heads(a)),
    )
    add(
        "division_is_given",
        FLAG,
        "Whether it is one of several gravity outlets, of which any has a given share or flow.",
        lambda a: Column.of(a.keep(Forks).stated),
    )


def add_head_facts(conduit: Catalogue) -> None:
    add = conduit.add
    add(
        "outlet_head",
        "ft",
        "Where flow divides, its subcritical grade line at its upstream end.",
        lambda a: a.keep(Forks).head,
    )
    add(
        "dividing_level",
        "ft",
        "The highest such grade line among that node's outlets that carry flow.",
        lambda a: a.keep(Forks).level,
    )
    add(
        "reverse_head",
        "ft",
        "If it is an outlet that carries nothing, how far its backwater stands above that level.",
        lambda a: a.keep(Forks).reverse_head,
    )
    add(
        "unthrottled_flow",
        "cfs",
        "What it would carry if the outlets' heads alone divided that node's flow.",
        lambda a: a.keep(Forks).unthrottled_flow,
    )
