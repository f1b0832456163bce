"""Flow, velocity and level against time, at the elements that a site names."""

from typing import Any

import numpy as np

from checker.analysis.layout import Layout
from checker.hydraulics.constants import Floats, Rows
from checker.model import Site

_DRY = 0.01  # ft. SWMM gives no velocity to less water than this.
Series = dict[str, dict[str, dict[str, Any]]]


def watched(site: Site, ids: list[str]) -> Rows:
    names = set(site.simulation.watch if site.simulation else ())
    return np.flatnonzero([id_ in names for id_ in ids]) if names else np.zeros(0, np.intp)


def time_series(site: Site, layout: Layout, results: dict[str, Floats], foot: float) -> Series:
    """By kind and id, in a result's units. A conduit's flow is negative where it runs backward."""

    def listed(values: Floats, power: int = 1) -> list[float | None]:
        return [None if np.isnan(x) else x for x in (values * foot**power).tolist()]

    levels, network = results["levels"], layout.network
    found: Series = {"nodes": {}, "pipes": {}, "channels": {}, "links": {}}
    for at, row in enumerate(watched(site, layout.node_ids).tolist()):
        found["nodes"][layout.node_ids[row]] = {
            "hgl": listed(levels[:, row]),
            "inflow": listed(results["node_inflows"][:, at], 3),
        }
    for at, row in enumerate(watched(site, layout.conduit_ids).tolist()):
        flow, depth = results["link_flows"][:, at], results["link_depths"][:, at]
        area = layout.sections[np.full(depth.size, row)].at(np.fmax(depth, _DRY)).area
        found[f"{site.conduits[row].noun}s"][layout.conduit_ids[row]] = {
            "flow": listed(flow, 3),
            "velocity": listed(flow / layout.barrels[row] / area * (depth > _DRY)),
            "depth": listed(depth),
            "level_up": listed(levels[:, network.up[row]]),
            "level_down": listed(levels[:, network.down[row]]),
        }
    return found
