"""Whether a simulation saw the storm that the design is checked for."""

from collections.abc import Mapping, Sequence

import numpy as np

from checker.analysis.layout import Layout
from checker.hydraulics.constants import Flags, Floats
from checker_common.problems import name_some

_ENOUGH = 0.8  # of a load's or a rain series' peak
_MATERIAL = 0.1  # of what a node would pass on
_TRICKLE = 1e-4  # cfs
_LEVEL_RISE = 0.005  # ft, over the last 4 % of the run
_FLOW_RISE = 0.005  # of the peak, over the same time


def missed(
    layout: Layout,
    results: Mapping[str, np.ndarray],
    expected: Floats,
    computed: Flags,
    heaviest_rain: Mapping[str, float],
) -> list[str]:
    """What a run lacks, if it missed the storm.

    `expected` is the peak of each node's known loads, and `computed` marks the nodes with others.
    """
    network, inflow = layout.network, results["inflow"]
    if not (results["flow"] > _TRICKLE).any():
        return ["a simulation with rain or inflow between its start and end"]
    gauges = zip(results["gauge_names"].tolist(), results["rain"].tolist(), strict=True)
    unseen = [name for name, most in gauges if most < _ENOUGH * heaviest_rain.get(name.upper(), 0)]
    if unseen:
        return [f"a simulation that covers the heaviest rain at gauge {name_some(unseen, 3)}"]

    if computed.any() and not (inflow > 1.01 * expected + _TRICKLE)[computed].any():
        return ["a simulation in which rain runs off"]

    lacking, passed_on = expected - inflow, network.at_nodes(network.up, results["flow"])
    short = (inflow < _ENOUGH * expected) & (lacking > _MATERIAL * (passed_on + lacking))
    short &= network.outlet_count > 0
    if short.any():
        where = _some(short, layout.node_ids)
        return [f"a simulation whose inflow reaches the steady check's load (at {where})"]

    levels = _rising(results["last_heads"], results["head"], _LEVEL_RISE)
    least = np.maximum(_FLOW_RISE * results["flow"], _TRICKLE)
    flows = _rising(results["last_flows"], results["flow"], least)
    if (rising := levels | (network.at_nodes(network.down, flows) > 0)).any():
        where = _some(rising, layout.node_ids)
        return [f"a longer simulation (the water is still rising at {where} when it ends)"]
    return []


def _rising(last: Floats, peak: Floats, least: Floats | float) -> Flags:
    """Whether values climb through the run's last three spans, to their peak or on course for it.

    The spans' means are compared, so that a level which only oscillates does not count.
    """
    first, second, third = last
    rise = third - first
    climbs = (rise > least) & (third >= second) & (second > first - least)
    return np.asarray(climbs & (third + 3 * rise >= peak))


def _some(rows: Flags, ids: Sequence[str]) -> str:
    return name_some([ids[row] for row in np.flatnonzero(rows).tolist()], 3)
