"""Whether a simulation saw the storm that the design is checked for."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from checker.analysis.layout import Layout
from checker.hydraulics.constants import Flags, Floats
from checker_common.problems import name_some

_ENOUGH = 0.8  # of a load's or a rain series' peak
_BURST = 0.5  # of the same peak
_MATERIAL = 0.1  # of what a node would pass on
_CYCLES = 4
_TRICKLE = 1e-4  # cfs
_LEVEL_RISE = 0.005  # ft, over the last 4 % of the run
_FLOW_RISE = 0.005  # of the peak, over the same time


class Storm(NamedTuple):
    """What a run should have seen.

    `expected` is the peak of each node's known loads, and `computed` marks the nodes with others.
    `inflows` are by node and `rain` by gauge, each as times and rates. `settled` says that
    the inflows are constant and were brought in before the run, so there is no peak to wait for.
    """

    expected: Floats
    computed: Flags
    inflows: Mapping[int, tuple[Floats, Floats]]
    rain: Mapping[str, tuple[Floats, Floats]]
    settled: bool


def missed(
    layout: Layout, results: Mapping[str, np.ndarray], storm: Storm, end: float
) -> list[str]:
    """What a run lacks, if it missed the storm. `end` is on the clock of the storm's series."""
    network, inflow = layout.network, results["inflow"]
    expected, computed = storm.expected, storm.computed
    if not (results["flow"] > _TRICKLE).any():
        return ["a simulation with rain or inflow between its start and end"]
    unseen = [
        name
        for name, most in zip(results["gauge_names"].tolist(), results["rain"], strict=True)
        if (series := storm.rain.get(name.upper()))
        and (most < _ENOUGH * series[1].max() or _returns(*series, end))
    ]
    if unseen:
        return [f"a simulation that covers the heavy rain at gauge {name_some(unseen, 3)}"]
    if computed.any() and not (inflow > 1.01 * expected + _TRICKLE)[computed].any():
        return ["a simulation in which rain runs off"]

    lacking, passed_on = expected - inflow, network.at_nodes(network.up, results["flow"])
    short = (inflow < _ENOUGH * expected) & (lacking > _MATERIAL * (passed_on + lacking))
    short &= network.outlet_count > 0
    if short.any():
        where = _some(short, layout.node_ids)
        return [f"a simulation whose inflow reaches the steady check's load (at {where})"]

    if later := [node for node, series in storm.inflows.items() if _returns(*series, end)]:
        where = name_some([layout.node_ids[node] for node in later], 3)
        return [f"a longer simulation (the inflow at {where} peaks after it ends)"]

    levels = _rising(results["last_heads"], results["head"], _LEVEL_RISE)
    least = np.maximum(_FLOW_RISE * results["flow"], _TRICKLE)
    flows = _rising(results["last_flows"], results["flow"], least)
    cycles = _cycles(results["levels"], results["last_heads"][1])
    flows &= ~(cycles[network.up] | cycles[network.down])
    rising = levels & ~cycles | (network.at_nodes(network.down, flows) > 0)
    if rising.any() and not storm.settled:
        where = _some(rising, layout.node_ids)
        return [f"a longer simulation (the water is still rising at {where} when it ends)"]
    return []


def _returns(time: Floats, rate: Floats, end: float) -> bool:
    """Whether a series climbs to another large peak after the run has ended."""
    after = np.append(np.interp(end, time, rate), rate[time > end])
    climbed = after > 1.01 * np.minimum.accumulate(after)
    return bool((climbed & (after >= _BURST * rate.max())).any())


def _rising(last: Floats, peak: Floats, least: Floats | float) -> Flags:
    """Whether values climb through the run's last three spans, to their peak or on course for it.

    The spans' means are compared, so that a level which only oscillates does not count.
    """
    first, second, third = last
    rise = third - first
    climbs = (rise > least) & (third >= second) & (second > first - least)
    return np.asarray(climbs & (third + 3 * rise >= peak))


def _cycles(levels: Floats, through: Floats) -> Flags:
    """Whether each level has risen through a value again and again, as with a tide or a pump."""
    above = levels > through
    return np.asarray((above[1:] & ~above[:-1]).sum(axis=0) >= _CYCLES)


def _some(rows: Flags, ids: Sequence[str]) -> str:
    return name_some([ids[row] for row in np.flatnonzero(rows).tolist()], 3)
