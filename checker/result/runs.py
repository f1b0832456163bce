"""The network as runs: unbranched lines, each stationed from its downstream end."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from checker import bulk
from checker.result.tables import Row


class Reach(NamedTuple):
    """A conduit with its row of the result, and the stations of its downstream and upper ends."""

    kind: str
    id: str
    row: Row
    station: float
    end: float


def runs(
    pipes: Mapping[str, Row], channels: Mapping[str, Row], node_lengths: Mapping[str, float]
) -> list[list[Reach]]:
    """The conduits whose length and inverts are known. A run follows the largest flow."""
    known = [
        (kind, id_, x, x["from"], x["to"], x["length"], x["flow"] or 0, x["height"] or 0)
        for kind, rows in (("pipe", pipes), ("channel", channels))
        for id_, x in rows.items()
        if not (x["length"] is None or x["invert_up"] is None or x["invert_down"] is None)
    ]
    if not known:
        return []
    kinds, ids, rows, ups, downs, lengths, flows, heights = zip(*known, strict=True)
    inlets: dict[str, list[int]] = {}
    for at in np.lexsort((np.negative(heights), np.negative(flows))).tolist():
        inlets.setdefault(downs[at], []).append(at)
    starts, left = set(ups), [True] * len(ids)
    waiting = [at for node, some in inlets.items() if node not in starts for at in some]
    stations, ends, lines = [0.0] * len(ids), [0.0] * len(ids), []
    for queue in (waiting, list(range(len(ids)))):  # the second picks up loops
        for first in queue:
            line, station, at = [], 0.0, first
            while left[at]:
                line.append(at)
                left[at], stations[at], ends[at] = False, station, station + lengths[at]
                station = ends[at] + node_lengths.get(ups[at], 0)
                at, *others = inlets.pop(ups[at], [at])
                queue += others
            lines.append(line)
    reaches = bulk.named_tuples(Reach, kinds, ids, rows, stations, ends)
    return [[reaches[at] for at in line] for line in lines if line]


def station_text(distance: float, si: bool) -> str:
    """
    >>> station_text(1299.96, False), station_text(45.25, True)
    ('13+00.0', '0+045.2')
    """
    whole, rest = divmod(round(distance, 1), 1000 if si else 100)
    return f"{whole:.0f}+{rest:0{5 if si else 4}.1f}"
