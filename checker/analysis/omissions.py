"""The nodes at which a flow or a level is unknown, because of something that the site omits."""

import numpy as np

from checker.analysis.given import Given
from checker.hydraulics.constants import Flags
from checker.model import Site


def unknown_inflows(site: Site, nodes: Given) -> dict[str, Flags]:
    everywhere = {item.needs for item in site.omissions if item.flow_anywhere}
    return _at_nodes(site, nodes, "flow_below") | {
        needs: np.ones(nodes.size, dtype=bool) for needs in sorted(everywhere)
    }


def unknown_levels(site: Site, nodes: Given) -> dict[str, Flags]:
    return _at_nodes(site, nodes, "level_above")


def _at_nodes(site: Site, nodes: Given, field: str) -> dict[str, Flags]:
    """Matched by id alone, so that it holds in every copy of the site."""
    named: dict[str, set[str]] = {}
    for item in site.omissions:
        named.setdefault(item.needs, set()).update(getattr(item, field))
    return {
        needs: np.fromiter(map(ids.__contains__, nodes.values("id")), bool, nodes.size)
        for needs, ids in named.items()
        if ids
    }
