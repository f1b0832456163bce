"""Recomputing many variants of a site at once.

The variants are laid side by side as one network of unconnected copies. That costs far less than
checking each alone, and gives the same answers.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from checker.model import Site
from checker.run.plan import Plan

SHARED_SUBJECTS = ("site", "subarea")  # the copies have these in common
_SECTIONS = ("nodes", "pipes", "channels", "links", "loads", "levees")


def with_nodes(plan: Plan) -> Site:
    """The plan's site, with its nodes listed even if they were only implied."""
    nodes = plan.site.nodes or plan.study.analysis.layout.nodes.elements
    return plan.site.model_copy(update={"nodes": nodes})


def side_by_side(plan: Plan, variants: Sequence[Mapping[str, Sequence[Any]]]) -> Plan:
    """The plan for a site made of copies. Each variant holds the lists in which it differs."""
    site = with_nodes(plan)
    sections: dict[str, list[Any]] = {name: [] for name in _SECTIONS}
    copies: dict[str, list[int]] = {name: [] for name in _SECTIONS}
    for copy, own in enumerate(variants):
        for name in _SECTIONS:
            items = own.get(name, getattr(site, name))
            sections[name] += items
            copies[name] += [copy] * len(items)
    origin = site.origin._replace(swmm_model=None, copies=copies, figures=())
    return plan.on(site.model_copy(update={**sections, "origin": origin, "simulation": None}))
