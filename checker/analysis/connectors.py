"""Following each catch basin's connector pipes down to the main line."""

from typing import NamedTuple

import numpy as np

from checker.analysis.layout import Layout
from checker.hydraulics.constants import Rows
from criteria.columns import Column


class Series(NamedTuple):
    """For each node: the conduits from it to the main, the last of them, and basins on the way.

    `members` and `owners` pair each such conduit with the basin that it serves.
    """

    members: Rows
    owners: Rows
    last: Rows
    basins: Column


def series(layout: Layout) -> Series:
    is_basin = layout.nodes_of_kind("catch_basin").tolist()
    connector = (
        (layout.conduits.text("role").data == "connector") & ~layout.network.unordered
    ).tolist()
    outlet, down = layout.outlet.tolist(), layout.network.down.tolist()
    members, owners = [], []
    last, count = np.full(layout.nodes.size, -1), np.ones(layout.nodes.size)
    for basin in np.flatnonzero(
        layout.nodes_of_kind("catch_basin") & (layout.outlet >= 0)
    ).tolist():
        conduit = outlet[basin]
        while True:
            members.append(conduit)
            owners.append(basin)
            onward = outlet[down[conduit]]
            if onward < 0 or not (connector[conduit] and connector[onward]):
                break
            count[basin] += is_basin[down[conduit]]
            conduit = onward
        last[basin] = conduit
    return Series(
        np.array(members, dtype=np.intp), np.array(owners, dtype=np.intp), last, Column.of(count)
    )
